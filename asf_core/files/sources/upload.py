"""Files as bytes with a name, wherever they come from."""

import re
import unicodedata
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 5 * MEGABYTE
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)


Source = Upload | str | PathLike[str]


def name_of(source: Source) -> str:
    return source.name if isinstance(source, Upload) else str(source)


def file_error(file: str | None, message: Message, row: int | None = None) -> InputError:
    return InputError(Problem(message, file=file, row=row))


def load(source: Source, max_bytes: int = MAX_FILE_BYTES) -> Upload:
    """The bytes of a path or an upload. No more than the limit is ever read."""
    if not isinstance(source, Upload):
        source = Upload(str(source), _read(Path(source), max_bytes + 1))
    if len(source.data) > max_bytes:
        too_large = msg("The file is larger than {most} MB. Remove what is not needed.", most=max_bytes // MEGABYTE)
        raise file_error(source.name, too_large)
    return source


def _read(path: Path, size: int) -> bytes:
    try:
        if path.is_dir():
            raise file_error(str(path), msg("This is a folder. Give the path of a file."))
        with path.open("rb") as file:
            return file.read(size)
    except (FileNotFoundError, ValueError):
        raise file_error(str(path), msg("There is no such file. Check its name and folder.")) from None
    except OSError as error:
        raise file_error(str(path), msg("The file cannot be read ({reason}).", reason=str(error.strerror))) from None


def safe_file_name(name: str, suffix: str = "", fallback: str = "incident") -> str:
    """A user's text as a file name that is harmless on every system. `suffix` includes its dot."""
    stem = re.sub(r"[\W_]+", "-", unicodedata.normalize("NFKC", name))[:60].strip("-") or fallback
    return f"{fallback}-{stem}{suffix}" if _WINDOWS_DEVICES.fullmatch(stem) else stem + suffix
