"""Zip archives, unpacked in memory and under a cap."""

import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from asf_core.files.sources.upload import MEGABYTE, Upload, file_error
from asf_core.i18n import msg

MAX_UNPACKED_BYTES = 25 * MEGABYTE
MAX_MEMBERS = 1000


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unzip(upload: Upload, max_bytes: int = MAX_UNPACKED_BYTES) -> dict[str, bytes]:
    """Each member's name and content. Nothing is written to disk."""
    try:
        with ZipFile(BytesIO(upload.data)) as archive:
            members = [each for each in archive.infolist() if not each.filename.endswith("/")]
            if len(members) > MAX_MEMBERS or sum(each.file_size for each in members) > max_bytes:
                too_large = msg(
                    "Unpacked, the file is larger than {most} MB or has more than {parts} parts. "
                    "Remove what is not needed.",
                    most=max_bytes // MEGABYTE,
                    parts=MAX_MEMBERS,
                )
                raise file_error(upload.name, too_large)
            # Only these methods stop at the size asked for, whatever a member really holds.
            if any(each.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for each in members):
                raise BadZipFile
            return {each.filename: archive.open(each).read(each.file_size + 1) for each in members}
    except (BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, OverflowError):
        damaged = msg("The file is damaged, locked by a password or packed in an unusual way. Save it again.")
        raise file_error(upload.name, damaged) from None
