"""Where a plan goes: the terminal, and the files that were asked for."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from asf_core.cli.console import complain, say
from asf_core.errors import InputError
from asf_core.files.sources.upload import file_error
from asf_core.files.stored.json_values import json_text
from asf_core.files.stored.plan_json import plan_to_json
from asf_core.i18n import msg
from asf_core.model import Operation
from asf_core.model.validation import unknown_fire
from asf_core.plan import Plan
from asf_core.views.text import order_lines, plan_lines, warning_lines

STDOUT = "-"


def add_json_option(parser: ArgumentParser) -> None:
    help = msg("write the result as JSON; with -, to standard output and nothing else")
    parser.add_argument("--json", metavar="PATH|-", help=str(help))


def add_output_options(parser: ArgumentParser) -> None:
    add_json_option(parser)
    parser.add_argument("--report", metavar="PATH.html", help=str(msg("write the report")))
    help = msg("write the report of one fire alone, for its commander; may be repeated")
    parser.add_argument(
        "--fire-report", nargs=2, action="append", default=[], metavar=("FIRE", "PATH.html"), help=str(help)
    )
    parser.add_argument("--orders", action="store_true", help=str(msg("show the orders too, aircraft by aircraft")))
    parser.add_argument("--csv", metavar="PATH.csv", help=str(msg("write the schedule as CSV")))
    parser.add_argument("--xlsx", metavar="PATH.xlsx", help=str(msg("write the schedule as an Excel workbook")))


def check_outputs(args: Namespace, inputs: Iterable[str | None] = ()) -> None:
    """Refuse now what would fail, or destroy an input, after the search."""
    paths = [getattr(args, name, None) for name in ("report", "csv", "xlsx")]
    paths += [path for _, path in getattr(args, "fire_report", ())]
    if STDOUT in paths:
        raise InputError(msg("Only --json can write to standard output. Give the path of a file."))
    taken = {Path(each).resolve() for each in inputs if each}
    for path in (each for each in (args.json, *paths) if each not in (None, STDOUT)):
        check_writable(path)
        if Path(path).resolve() in taken:
            raise file_error(path, msg("This file is already an input or another output. Choose another name."))
        taken.add(Path(path).resolve())


def check_fire_reports(args: Namespace, operation: Operation) -> None:
    known = {name for fire in operation.fires for name in (fire.name, fire.whole) if name}
    if unknown := [name for name, _ in args.fire_report if name not in known]:
        raise InputError(msg("{name}: {message}", name="--fire-report", message=unknown_fire(unknown[0])))


def check_writable(path: str | Path) -> None:
    try:
        existed = Path(path).exists() or Path(path).is_symlink()
        if not Path(path).is_fifo():
            Path(path).open("ab").close()
        if not existed:
            Path(path).unlink()
    except OSError as error:
        raise cannot_write(path, error) from None


def write_file(path: str | Path, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise cannot_write(path, error) from None


def cannot_write(path: str | Path, error: OSError) -> InputError:
    message = msg("This cannot be written ({reason}). Choose another path.", reason=str(error.strerror))
    return file_error(str(path), message)


def write_json(path: str | None, data: Any) -> None:
    if path == STDOUT:
        say(json_text(data))
    elif path:
        write_file(path, f"{json_text(data)}\n".encode())


def deliver(
    plan: Plan,
    args: Namespace,
    extra_lines: Iterable[str] = (),
    extra_json: Mapping[str, Any] | None = None,
    analyses: Iterable[object] = (),
) -> None:
    """Show the plan, with `extra_lines` after it, and write the files that `add_output_options` offers."""
    tr = args.tr
    orders = ["", *order_lines(plan, tr)] if args.orders else []
    if args.json == STDOUT:
        complain(*warning_lines(plan.cautions, tr), *orders)
    else:
        extra_lines = list(extra_lines)
        say(*plan_lines(plan, tr), *orders, *(["", *extra_lines] if extra_lines else []))
    if args.json:
        write_json(args.json, {**plan_to_json(plan, tr), **(extra_json or {})})
    check_fire_reports(args, plan.operation)
    for fire, path in [*([(None, args.report)] if args.report else []), *args.fire_report]:
        from asf_core.views.analyses import section_of
        from asf_core.views.report import render_report  # pandas and Plotly are slow to import

        sections = [] if fire else [section_of(each, tr) for each in analyses]
        write_file(path, render_report(plan, tr, sections, fire=fire).encode())
    if args.csv or args.xlsx:
        from asf_core.views.exports import schedule_csv, schedule_xlsx

        for path, export in ((args.csv, schedule_csv), (args.xlsx, schedule_xlsx)):
            if path:
                write_file(path, export(plan, tr))
