"""`asf password`: the team's password for the dashboard."""

import sys
from argparse import Namespace
from getpass import getpass
from typing import Any

from asf_core.errors import InputError
from asf_core.i18n import Translator, msg


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "password",
        help=str(msg("set the password of the dashboard")),
        description=str(msg("Set the password of the dashboard. It is asked for, or read from a pipe.")),
    )
    parser.add_argument("--remove", action="store_true", help=str(msg("remove the password")))


def run(args: Namespace) -> int:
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
