"""`asf examples`: list the examples, or copy one, a regulation preset or the templates into a folder."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from asf_core.cli.console import say
from asf_core.cli.output import cannot_write, write_file
from asf_core.examples import EXAMPLES, PRESETS
from asf_core.files.sources.upload import file_error
from asf_core.files.write import short_template_rows, to_csv
from asf_core.i18n import msg
from asf_core.views.text import aligned

_TEMPLATES = "templates"


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("examples", help=str(msg("list or copy the examples, presets and templates")))
    names = (*EXAMPLES, *PRESETS, _TEMPLATES)
    parser.add_argument("name", nargs="?", choices=names, metavar="NAME", help=str(msg("the one to copy")))
    help = msg("where to put its files; the current folder by default")
    parser.add_argument("folder", nargs="?", default=".", type=Path, metavar="FOLDER", help=str(help))


def run(args: Namespace) -> int:
    tr = args.tr
    if args.name is None:
        titles = [(key, tr(each.title)) for key, each in EXAMPLES.items()]
        titles += [(key, tr("Regulation preset: {title}", title=each.title)) for key, each in PRESETS.items()]
        say(*aligned([*titles, (_TEMPLATES, tr("The three files, to fill in"))]))
        return 0
    files = {args.folder / name: data for name, data in _files(args.name).items()}
    if taken := next((path for path in files if path.exists()), None):
        raise file_error(str(taken), msg("This file already exists. Choose another folder."))
    try:
        args.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(args.folder, error) from None
    for path, data in files.items():
        write_file(path, data)
        say(str(path))
    return 0


def _files(name: str) -> dict[str, bytes]:
    if name == _TEMPLATES:
        return {f"{table}.csv": to_csv(rows) for table, rows in short_template_rows().items()}
    paths = (*EXAMPLES[name].paths, EXAMPLES[name].places) if name in EXAMPLES else (PRESETS[name].path,)
    return {path.name: path.read_bytes() for path in paths if path}
