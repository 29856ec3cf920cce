"""Compares the message catalogues with the source. `python -m tests.catalogues [PATH...]` lists every fault.

A missing message is printed as a catalogue entry that is ready to fill. Paths narrow the list to those files.
A catalogue with plurals needs its language's header, such as `Plural-Forms: nplurals=2; plural=(n != 1);`.
"""

import ast
import sys
from collections import defaultdict
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileParser, write_po
from jinja2 import Environment
from jinja2.ext import extract_from_ast

from asf_core.i18n import LANGUAGES, PLACEHOLDER

ROOT = Path(__file__).resolve().parents[1]
MARKERS = ("msg", "plural", "tr")
TEMPLATE_SUFFIXES = (".html", ".j2", ".jinja")


@dataclass(frozen=True)
class Fault:
    kind: str
    path: str
    message: str | tuple[str, str]

    def __str__(self):
        return f"{self.path}: {self.kind}: {self.message!r}"


def find_faults(root=ROOT):
    used, faults = {}, []
    for path in source_files(root):
        name = path.relative_to(root).as_posix()
        text = path.read_text(encoding="utf-8")
        for message in python_messages(text) if path.suffix == ".py" else template_messages(text):
            if isinstance(message, ast.AST):
                faults.append(Fault("not a literal", name, ast.unparse(message)))
            else:
                used.setdefault(message, name)
    for language in LANGUAGES.keys() - {"en"}:
        faults += catalogue_faults(root, language, used)
    return faults


def source_files(root):
    paths = [*root.glob("app.py"), *root.glob("asf_core/**/*"), *root.glob("pages/**/*")]
    return sorted(path for path in paths if path.suffix in (".py", *TEMPLATE_SUFFIXES))


def python_messages(text):
    """Each marked message, or the node of an f-string. Babel's extractor would take `tr(names["a"])` for one."""
    calls = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call) and node.args]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        marker = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if marker == "plural":
            forms = [each.value if isinstance(each, ast.Constant) else None for each in call.args[:2]]
            yield tuple(forms) if all(forms) else call
        elif marker in MARKERS:
            yield from _literals(call.args[0])


def _literals(node):
    if isinstance(node, ast.IfExp):
        yield from _literals(node.body)
        yield from _literals(node.orelse)
    elif isinstance(node, ast.JoinedStr):
        yield node
    elif isinstance(node, ast.Constant) and node.value:
        yield node.value


def template_messages(text):
    for _, marker, arguments in extract_from_ast(Environment().parse(text), MARKERS):
        arguments = arguments if isinstance(arguments, tuple) else (arguments,)
        if arguments and arguments[0]:
            yield arguments[:2] if marker == "plural" else arguments[0]


class _EveryEntry(Catalog):
    """A plain `Catalog` merges repeated entries in silence."""

    def __init__(self, path):
        super().__init__()
        self.entries = []
        PoFileParser(self, abort_invalid=True).parse(path.read_text(encoding="utf-8").splitlines())

    def __setitem__(self, key, entry):
        if entry.id:
            self.entries.append(entry)
        else:
            super().__setitem__(key, entry)  # the header, which sets the number of plural forms


def catalogue_faults(root, language, used):
    translated, seen = set(), set()
    for path in sorted(root.glob(f"asf_core/locale/{language}/LC_MESSAGES/*.po")):
        name, catalogue = path.relative_to(root).as_posix(), _EveryEntry(path)
        yield from (Fault("obsolete", name, entry.id) for entry in catalogue.obsolete.values())
        for entry in catalogue.entries:
            english, forms = _forms(entry.id), _forms(entry.string)
            if english[0] in seen:
                yield Fault("duplicated", name, entry.id)
            seen.add(english[0])
            if entry.id not in used:
                yield Fault("obsolete", name, entry.id)
            elif all(forms) and not entry.fuzzy:
                translated.add(entry.id)
                if _placeholders(english) != _placeholders(forms):
                    yield Fault("placeholders differ", name, entry.id)
    yield from (Fault("missing", name, message) for message, name in used.items() if message not in translated)


def _forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def _placeholders(forms):
    names = [set(PLACEHOLDER.findall(form)) for form in forms]
    if len(names) > 1:
        names[0].discard("count")  # a singular may spell out "one"
        return [names[0], *{frozenset(each) for each in names[1:]}]  # a language may have several plurals
    return names


def blank_entries(messages):
    catalogue, file = Catalog(), BytesIO()
    for message in messages:
        catalogue.add(message).flags.clear()
    write_po(file, catalogue, width=0, omit_header=True)
    return file.getvalue().decode()


def main(paths):
    faults = [fault for fault in find_faults() if not paths or fault.path.startswith(tuple(paths))]
    missing = defaultdict(list)
    for fault in faults:
        if fault.kind == "missing":
            missing[fault.path].append(fault.message)
        else:
            print(f"# {fault}")
    for path, messages in missing.items():
        print(f"# {path}\n{blank_entries(messages)}", end="")
    print(f"# {len(faults)} faults")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main([Path(each).as_posix() for each in sys.argv[1:]]))
