"""The `asf` command. Each subcommand is a module with `add_parser(subparsers)` and `run(args) -> int`.

Every command gets `--lang`, and its translator as `args.tr`. Help text marked with `msg` is translated too.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from asf_core.cli.console import complain, prepare_streams
from asf_core.cli.usage import parser_class
from asf_core.errors import AsfError, InputError
from asf_core.files.fleet import PlaceKindError
from asf_core.files.tables.operation import NO_PLACES
from asf_core.files.values import DateOrderError, DecimalMarkError, EncodingError
from asf_core.i18n import LANGUAGES, Translator, msg

COMMANDS = ("solve", "check", "replan", "forecast", "read", "examples", "serve", "password")
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
# By the error that asks a question: the option that answers it, and how to use that.
_HOW_TO_ANSWER = {
    DecimalMarkError: ("decimal", msg("To answer, add --decimal point (1,000.5) or --decimal comma (1.000,5).")),
    DateOrderError: (
        "date_order",
        msg("To answer, add --date-order dmy (day first) or --date-order mdy (month first)."),
    ),
    EncodingError: ("encoding", msg("To answer, add --encoding and a name such as Windows-1250.")),
    PlaceKindError: ("place_kind", msg("To answer for all such places, add --place-kind and one of those kinds.")),
}


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    tr = _translator(argv)
    try:
        parser = _parser(tr)
        args = parser.parse_args(argv)
        if args.command is None:
            parser.print_help(sys.stderr)
            return BAD_INPUT
        args.tr, args.lang = tr, tr.language
        return import_module(f"{__name__}.{args.command}").run(args)
    except AsfError as error:
        complain(*(problem.describe(tr) for problem in error.problems))
        for question, (option, hint) in _HOW_TO_ANSWER.items():
            if isinstance(error, question) and hasattr(args, option):
                complain(tr(hint))
        if any(problem.message == NO_PLACES for problem in error.problems):
            complain(tr("To give them, add --places and the file."))
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except KeyboardInterrupt:
        complain(tr("Stopped."))
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("ASF_DEBUG"):
            raise
        complain(tr("ASF failed unexpectedly ({reason}). Set ASF_DEBUG=1 to see where.", reason=repr(error)))
        return FAILED


def _translator(argv: Sequence[str] | None) -> Translator:
    """The language is needed before the other arguments, for their help."""
    early = argparse.ArgumentParser(add_help=False, exit_on_error=False)
    early.add_argument("--lang", choices=LANGUAGES, default="en")
    with suppress(argparse.ArgumentError):
        return Translator(early.parse_known_args(argv)[0].lang)
    return Translator()


def _parser(tr: Translator) -> argparse.ArgumentParser:
    parser = parser_class(tr)(prog="asf", description=str(msg("Plan aerial wildfire suppression.")))
    parser.add_argument("--version", action=_Version, nargs=0, help=str(msg("show the version")))
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name in COMMANDS:
        import_module(f"{__name__}.{name}").add_parser(subparsers)
    for each in (parser, *subparsers.choices.values()):
        each.add_argument("--lang", choices=LANGUAGES, help=str(msg("the language of messages and output")))
    return parser


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import PackageNotFoundError, version

        try:
            print("asf", version("asf"))
        except PackageNotFoundError:
            import tomllib

            from asf_core.resources import APP_DIR

            print("asf", tomllib.loads((APP_DIR / "pyproject.toml").read_text("utf-8"))["project"]["version"])
        parser.exit()
