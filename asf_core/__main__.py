import sys

from asf_core.cli import main

sys.exit(main())
