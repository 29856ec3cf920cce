"""`asf password`: the team's password for the dashboard."""

import argparse
import sys
from getpass import getpass

from asf_core.errors import InputError
from asf_core.i18n import Translator, msg


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> argparse.ArgumentParser:
    parser = subparsers.add_parser(
        "password",
        help="set the password of the dashboard",
        description="Set the password of the dashboard. It is asked for, or read from a pipe.",
    )
    parser.add_argument("--remove", action="store_true", help="remove the password")
    return parser


def run(args: argparse.Namespace) -> int:
    from asf_core.server.password import remove_password, set_password

    tr = args.tr
    if args.remove:
        remove_password()
        print(tr("The password is removed."))
    else:
        set_password(_ask(tr) if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n"))
        print(tr("The password is set. Everyone must sign in with it from now on."))
    return 0


def _ask(tr: Translator) -> str:
    try:
        first, second = getpass(tr("New password:") + " "), getpass(tr("The same again:") + " ")
    except EOFError:
        return ""
    if first != second:
        raise InputError(msg("The two passwords differ. Nothing was changed."))
    return first
