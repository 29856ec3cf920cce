"""From `asf serve` to `streamlit run app.py`."""

import os
import runpy
import signal
import socket
import sys
from collections.abc import Sequence

import psutil

from asf_core import store
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.resources import APP_DIR
from asf_core.server.policy import LOOPBACK_NAMES, Policy, host_name

DEFAULT_PORTS = range(8501, 8521)
WILDCARDS = ("0.0.0.0", "::")
OPEN_BROWSER = "--open-browser"


def serve(address: str, port: int | None, allowed_hosts: Sequence[str], open_browser: bool, language: str) -> None:
    """Run the dashboard until it is stopped. Whatever would keep it from working raises before it starts."""
    policy = policy_for(address, allowed_hosts)
    policy.logins()
    store.list_incidents()
    flags = [f"--server.address={address}", f"--server.port={free_port(address, port)}"]
    flags += [f"--server.allowedHosts={name}" for name in policy.hosts]
    arguments = [language, OPEN_BROWSER] if open_browser else [language]
    signal.signal(signal.SIGINT, lambda *_: sys.exit(0))  # Ctrl+C is the ordinary way out
    # In this process, so that whatever ends `asf` ends the server too.
    sys.argv = ["streamlit", "run", str(APP_DIR / "app.py"), *flags, "--", *arguments]
    runpy.run_module("streamlit", run_name="__main__")


def policy_for(address: str, allowed_hosts: Sequence[str]) -> Policy:
    own_names = _machine_names() if address in WILDCARDS else [address]
    return Policy(address, tuple(dict.fromkeys([*LOOPBACK_NAMES, *own_names, *map(_host_pattern, allowed_hosts)])))


def free_port(address: str, wanted: int | None) -> int:
    """The port asked for, or else the first default one that is free."""
    reason = ""
    for port in [wanted] if wanted else DEFAULT_PORTS:
        try:
            socket.create_server((address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET).close()
        except OSError as error:
            reason = os.strerror(error.errno) if error.errno and error.errno > 0 else str(error)
        else:
            return port
    raise InputError(
        msg(
            "ASF cannot listen at {url} ({reason}). Choose another --port or --host.",
            url=url_of(address, wanted or DEFAULT_PORTS[0]),
            reason=reason,
        )
    )


def url_of(address: str, port: int) -> str:
    name = "localhost" if address in WILDCARDS else address
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def _host_pattern(text: str) -> str:
    prefix = "*." if text.startswith("*.") else ""
    name = host_name(text.removeprefix(prefix))
    if name is None:
        raise InputError(msg("{name} is not a host name. Write it like asf.example.org.", name=text))
    return prefix + name


def _machine_names() -> list[str]:
    name = socket.gethostname().lower()
    addresses = [
        each.address.partition("%")[0]
        for interface in psutil.net_if_addrs().values()
        for each in interface
        if each.family in (socket.AF_INET, socket.AF_INET6)
    ]
    return [name, f"{name}.local", *addresses]
