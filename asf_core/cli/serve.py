"""`asf serve`: the dashboard."""

from argparse import Namespace
from typing import Any

from asf_core.errors import InputError
from asf_core.i18n import msg


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "serve", help=str(msg("open the dashboard")), description=str(msg("Open the dashboard."))
    )
    parser.add_argument("--port", type=int, metavar="N", help=str(msg("by default 8501, or the next free port")))
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help=str(msg("the address to listen on; any but this machine's own loopback needs a password or OIDC")),
    )
    parser.add_argument(
        "--allowed-host",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME",
        help=str(msg("a name by which others reach the server; it needs a password or OIDC")),
    )
    parser.add_argument("--no-browser", action="store_true", help=str(msg("do not open a browser")))


def run(args: Namespace) -> int:
    from asf_core.server.launch import serve

    if args.port is not None and not 1 <= args.port <= 65535:
        raise InputError(msg("The port must be a number from 1 to 65535."))
    serve(args.host, args.port, args.allowed_host, not args.no_browser, args.tr.language)
    return 0
