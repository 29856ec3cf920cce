"""Help and usage errors in the user's language. argparse follows only the system's locale, and ships no Spanish."""

import argparse
import re
from typing import Any, NoReturn

from asf_core.i18n import Translator, msg

# argparse's own words. Any that it changes, or that are not here, stay in English.
_HELP = (msg("positional arguments"), msg("options"), msg("show this help message and exit"))
_ERRORS = (
    msg("the following arguments are required: {names}"),
    msg("unrecognized arguments: {names}"),
    msg("argument {name}: expected one argument"),
    msg("argument {name}: invalid choice: {value} (choose from {choices})"),
    msg("argument {name}: invalid float value: {value}"),
    msg("argument {name}: invalid int value: {value}"),
)


def parser_class(tr: Translator) -> type[argparse.ArgumentParser]:
    class Formatter(argparse.HelpFormatter):
        def _split_lines(self, text: str, width: int) -> list[str]:
            return super()._split_lines(tr(text), width)

        def _fill_text(self, text: str, width: int, indent: str) -> str:
            return super()._fill_text(tr(text), width, indent)

        def start_section(self, heading: str | None) -> None:
            super().start_section(heading and tr(heading))

        def add_usage(self, usage: str | None, actions: Any, groups: Any, prefix: str | None = None) -> None:
            super().add_usage(usage, actions, groups, f"{tr('usage')}: " if prefix is None else prefix)

    class Parser(argparse.ArgumentParser):
        def __init__(self, **options: Any) -> None:
            super().__init__(**{**options, "formatter_class": Formatter})

        def error(self, message: str) -> NoReturn:
            super().error(_translated(message, tr))

    return Parser


def _translated(message: str, tr: Translator) -> str:
    for known in _ERRORS:
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+?)", re.escape(known.template))
        if found := re.fullmatch(pattern, message):
            return tr(known.template, **found.groupdict())
    return message
