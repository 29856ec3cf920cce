"""The rule of access: this machine alone, or else a login."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from ipaddress import ip_address

from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.server.oidc import Oidc, load_oidc
from asf_core.server.password import Password, load_password

LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")
UNKNOWN_HOST = msg("ASF does not answer to this name. Its operator can add it with --allowed-host.")
HOST_HEADER = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+?)\.?)(?::[0-9]{1,5})?")


@dataclass(frozen=True)
class Logins:
    """Where both are set, both are asked for."""

    password: Password | None
    oidc: Oidc | None


@dataclass(frozen=True)
class Policy:
    """Where the server listens, and the names that it answers to. No address means every address."""

    address: str | None
    hosts: tuple[str, ...]

    def answers_to(self, host_header: str) -> bool:
        name = host_name(host_header)
        return name is not None and any(_matches(name, pattern.lower()) for pattern in self.hosts or LOOPBACK_NAMES)

    def logins(self, headers: Mapping[str, str] | None = None) -> Logins:
        """What a visitor must pass. Raises if others could reach the server and there is nothing to pass."""
        logins = Logins(load_password(), load_oidc())
        proxied = any(header in (headers or {}) for header in PROXY_HEADERS)
        if (proxied or not all_loopback([self.address or "", *self.hosts])) and not (logins.password or logins.oidc):
            raise InputError(
                msg(
                    "ASF does not serve other machines without a login. "
                    "Set a password with the command asf password, or set up OIDC."
                )
            )
        return logins


def host_name(host_header: str) -> str | None:
    """The name or address in a Host header, without brackets or port. None if it is malformed."""
    found = HOST_HEADER.fullmatch(host_header.lower())
    return (found[1] or found[2]) if found else None


def all_loopback(names: Iterable[str]) -> bool:
    try:
        return all(name.lower() == "localhost" or ip_address(name).is_loopback for name in names)
    except ValueError:
        return False


def _matches(name: str, pattern: str) -> bool:
    return pattern in ("*", name) or (pattern.startswith("*.") and name.endswith(pattern[1:]))
