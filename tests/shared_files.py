"""Reference files that belong to other projects, and so live outside this one."""

import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"

# In CI a missing folder must fail, not skip.
needs_shared = pytest.mark.skipif(
    not SHARED.is_dir() and not os.environ.get("CI"), reason="the reference files in ../shared are absent"
)
