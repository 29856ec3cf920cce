"""Where compiled code is kept, and whether some process is making it. This module does not import the compiler."""

import os
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from asf_core.i18n import msg

COMPILING = msg("Compiling the solver. This takes up to a minute, and happens once.")
# An older marker was left by a process that was killed.
MARKER_SECONDS = 180


@cache
def cache_folder() -> Path | None:
    """The first folder that can be written to. With none, every process compiles for itself."""
    chosen = os.environ.get("ASF_CACHE_DIR")
    for parent in (Path(chosen) if chosen else user_cache_path("asf"), Path(__file__).parent / "__pycache__"):
        with suppress(OSError):
            folder = parent / "compiled"
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def mark_compiling(begun: bool) -> None:
    if folder := cache_folder():
        with suppress(OSError):
            if begun:
                (folder / "compiling").touch()
            else:
                (folder / "compiling").unlink()


def is_compiling() -> bool:
    if folder := cache_folder():
        with suppress(OSError):
            return time.time() - (folder / "compiling").stat().st_mtime < MARKER_SECONDS
    return False
