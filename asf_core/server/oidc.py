"""Settings for Streamlit's OpenID Connect login, and who may enter through it."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.store import data_dir

AUTH_KEYS = ("redirect_uri", "cookie_secret", "client_id", "client_secret", "server_metadata_url")


@dataclass(frozen=True)
class Oidc:
    """`auth` is Streamlit's `[auth]` table. Anyone may have an account at a provider, hence the two lists."""

    auth: Mapping[str, Any]
    emails: frozenset[str]
    domains: frozenset[str]

    def admits(self, user: Mapping[str, Any]) -> bool:
        email = str(user.get("email") or "").lower()
        # Some providers vouch for every address, and send no such claim.
        verified = str(user.get("email_verified", True)).lower() == "true"
        return verified and (email in self.emails or email.partition("@")[2] in self.domains)


def oidc_path() -> Path:
    return data_dir() / "oidc.toml"


def load_oidc() -> Oidc | None:
    """A file that is incomplete raises, and so never leaves the dashboard open."""
    try:
        settings = tomllib.loads(oidc_path().read_text(encoding="utf-8-sig"))
        auth, allow = settings.get("auth", {}), settings.get("allow", {})
        missing = [key for key in AUTH_KEYS if not auth.get(key)]
        oidc = Oidc(auth, _entries(allow.get("emails", [])), _entries(allow.get("domains", [])))
    except FileNotFoundError:
        return None
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise InputError(msg("oidc.toml cannot be read ({reason}). Correct it.", reason=str(error))) from error
    if missing:
        raise InputError(msg("oidc.toml lacks {keys} under [auth]. Add them.", keys=", ".join(missing)))
    if not oidc.emails and not oidc.domains:
        raise InputError(msg("oidc.toml lets nobody in. List emails or domains under [allow]."))
    if not (find_spec("authlib") and find_spec("httpx")):
        raise InputError(msg('The OIDC login is not installed. Install it with: pip install "streamlit[auth]"'))
    return oidc


def _entries(listed: str | list[str]) -> frozenset[str]:
    entries = [listed] if isinstance(listed, str) else listed
    return frozenset(entry.strip().lower().removeprefix("@") for entry in entries) - {""}
