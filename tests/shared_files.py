"""Reference files that belong to other projects, and so live outside this one."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
# Our own synthetic cases are in the repository: fleet/ and region/, each with its expected.csv.
CASES = Path(__file__).resolve().parents[1] / "benchmarks" / "cases"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference files in ../shared are absent")
