"""The team's password, kept as a scrypt hash, and the signed tickets that it earns a browser."""

import hashlib
import hmac
import json
import secrets
import tempfile
import unicodedata
from dataclasses import asdict, dataclass
from pathlib import Path

from itsdangerous import TimestampSigner

from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.store import data_dir

MIN_LENGTH = 10
MAX_LENGTH = 200
TICKET_LIFE_S = 24 * 3600
TICKET_COOKIE = "asf_ticket"


@dataclass(frozen=True)
class Password:
    """`ticket_key` is new with each password, so a change signs every browser out."""

    salt: str
    digest: str
    ticket_key: str

    def matches(self, attempt: str) -> bool:
        return hmac.compare_digest(_digest(attempt, self.salt), self.digest)

    def new_ticket(self) -> str:
        return TimestampSigner(self.ticket_key).sign(secrets.token_urlsafe()).decode()

    def honours(self, ticket: str | None) -> bool:
        return TimestampSigner(self.ticket_key).validate(ticket or "", max_age=TICKET_LIFE_S)


def password_path() -> Path:
    return data_dir() / "password.json"


def load_password() -> Password | None:
    """A file that cannot be read raises, and so never leaves the dashboard open."""
    try:
        fields = json.loads(password_path().read_bytes())
        password = Password(**fields)
        if min(len(bytes.fromhex(value)) for value in fields.values()) < 16:
            raise ValueError
    except FileNotFoundError:
        return None
    except (OSError, ValueError, TypeError) as error:
        raise InputError(msg("The password file cannot be read. Set the password again with: asf password")) from error
    return password


def set_password(text: str) -> None:
    if not MIN_LENGTH <= len(text) <= MAX_LENGTH:
        raise InputError(msg("Use a password of {least} to {most} characters.", least=MIN_LENGTH, most=MAX_LENGTH))
    salt = secrets.token_hex(16)
    password = Password(salt, _digest(text, salt), secrets.token_hex(32))
    data_dir().mkdir(mode=0o700, parents=True, exist_ok=True)
    # A temporary file is readable by its owner alone, and the rename is atomic.
    with tempfile.NamedTemporaryFile("w", dir=data_dir(), delete=False) as file:
        json.dump(asdict(password), file)
    Path(file.name).replace(password_path())


def remove_password() -> None:
    password_path().unlink(missing_ok=True)


def _digest(text: str, salt: str) -> str:
    # Keyboards differ in how they compose an ñ or an accent.
    typed = unicodedata.normalize("NFKC", text).encode(errors="replace")
    return hashlib.scrypt(typed, salt=bytes.fromhex(salt), n=2**15, r=8, p=3, maxmem=2**26).hex()
