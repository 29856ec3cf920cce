"""`asf serve`: the dashboard."""

import argparse

from asf_core.errors import InputError
from asf_core.i18n import msg


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> argparse.ArgumentParser:
    parser = subparsers.add_parser("serve", help="open the dashboard", description="Open the dashboard.")
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next one that is free")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help="the address to listen on (default: this machine alone); any other needs a password or OIDC",
    )
    parser.add_argument(
        "--allowed-host",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME",
        help="a name by which others reach the server, such as asf.example.org; needs a password or OIDC",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    return parser


def run(args: argparse.Namespace) -> int:
    from asf_core.server.launch import serve

    if args.port is not None and not 1 <= args.port <= 65535:
        raise InputError(msg("The port must be a number from 1 to 65535."))
    serve(args.host, args.port, args.allowed_host, not args.no_browser, args.tr.language)
    return 0
