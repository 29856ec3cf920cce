"""`asf replan`: keep what has been flown, and plan the rest of the day again."""

import re
from argparse import Namespace
from dataclasses import replace
from datetime import time
from typing import TYPE_CHECKING, Any

from asf_core.cli.common import add_decimal_option, number_from
from asf_core.cli.output import add_output_options, check_outputs, deliver, write_file
from asf_core.cli.watch import Watch
from asf_core.errors import InputError, Problem
from asf_core.files import DecimalMark, Reading, read_plan, read_tables
from asf_core.files.tables.columns import COLUMNS
from asf_core.files.tables.fires import MISSING_PERIODS
from asf_core.files.values import input_error
from asf_core.i18n import msg
from asf_core.model import Incident
from asf_core.model.periods import round_up
from asf_core.options import Options

if TYPE_CHECKING:
    from asf_core.decisions import Changes, Replan


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "replan",
        help=str(msg("plan the rest of the day again")),
        description=str(msg("Keep what has been flown, plan the rest again, and list the orders that change.")),
    )
    add = parser.add_argument
    add("plan", metavar="PLAN.json", help=str(msg("the plan in force, which is left as it is")))
    help = msg("the last period that has been flown, or the time now, such as 16:10")
    add("--after", required=True, metavar="PERIOD", help=str(help))
    add("--fire", metavar="FIRE", help=str(msg("a new forecast for the whole day, from period 1")))
    add("--line-km", metavar="KM", help=str(msg("all the line that has really been built so far")))
    help = msg("an aircraft that works no more and flies home; may be repeated")
    add("--ground", action="append", default=[], metavar="NAME", help=str(help))
    help = msg("a released or unused aircraft that may be called out, and its minutes to arrive; may be repeated")
    add("--call-out", action="append", default=[], metavar="NAME=MIN", help=str(help))
    add("--add", metavar="AIRCRAFT", help=str(msg("a file of aircraft to add, with their state as of now")))
    help = msg("exact proves the best plan (the default); heuristic is quicker")
    add("--mode", choices=("exact", "heuristic"), default=Options.mode, help=str(help))
    help = msg("stop after this long and keep the best plan; 60 by default")
    add("--time-limit", type=float, default=Options.time_limit, metavar="SECONDS", help=str(help))
    add_decimal_option(parser)
    add_output_options(parser)


def run(args: Namespace) -> int:
    from asf_core.decisions import Budget, replan

    check_outputs(args, [args.plan, args.fire, args.add])
    plan = read_plan(args.plan)
    changes = _changes(args, plan.incident)
    with Watch(args.tr) as watch:
        result = replan(plan, changes, Budget(args.time_limit, should_stop=watch.should_stop, mode=args.mode))
    _deliver(result, args)
    return 0


def _changes(args: Namespace, incident: Incident) -> "Changes":
    from asf_core.decisions import Changes

    changes = Changes(
        _period(args.after, incident),
        grounded=tuple(args.ground),
        call_outs=dict(_call_out(each, args.decimal) for each in args.call_out),
    )
    if args.line_km is not None:
        line_km = number_from("--line-km", args.line_km, COLUMNS["fire"]["perimeter_km"], args.decimal)
        changes = replace(changes, line_km=line_km)
    if args.fire:
        reading = _new_forecast(args.fire, args.decimal)
        changes = replace(changes, fire=reading.fire, notices=reading.notices)
    if args.add:
        reading = read_tables(args.add, "aircraft", decimal=args.decimal)
        changes = replace(changes, added=reading.aircraft or (), notices=(*changes.notices, *reading.notices))
    return changes


def _period(text: str, incident: Incident) -> int:
    if re.fullmatch(r"[+-]?\d{1,9}", text.strip()):
        return int(text)
    clock = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", text.strip())
    if not clock or incident.setting.start is None:
        message = msg(
            "--after {value} is not a period. Give its number, or a clock time if the incident has a start.", value=text
        )
        raise InputError(message)
    minutes = incident.clock.minutes(time(int(clock[1]), int(clock[2]))) % (24 * 60)
    if minutes > incident.periods * incident.regulation.period_min:
        start = f"{incident.setting.start:%H:%M}"
        raise InputError(msg("{value} is outside this plan, which starts at {start}.", value=text, start=start))
    # The period under way is flown as it was ordered.
    return round_up(minutes, incident.regulation.period_min)


def _call_out(text: str, decimal: DecimalMark | None) -> tuple[str, float]:
    name, _, minutes = text.rpartition("=")
    if not name:
        raise InputError(msg("--call-out {value} lacks the minutes to arrive. Write NAME=MIN.", value=text))
    return name, number_from(f"--call-out {name}", minutes, COLUMNS["aircraft"]["arrival_min"], decimal)


def _new_forecast(path: str, decimal: DecimalMark | None) -> Reading:
    try:
        return read_tables(path, "fire", decimal=decimal)
    except InputError as error:
        if all(each.message.template != MISSING_PERIODS.template for each in error.problems):
            raise
        # Numbering a forecast that begins now from 1 would shift it into the past.
        hint = msg("A new forecast covers the whole day. Keep the plan's period numbers, and add the periods flown.")
        raise input_error([*error.problems, Problem(hint)]) from error


def _deliver(result: "Replan", args: Namespace) -> None:
    from asf_core.views.analyses.common.changed_orders import change_lines
    from asf_core.views.analyses.common.news import replan_lines

    tr, before, plan = args.tr, result.before, result.plan
    orders = change_lines(before, plan, tr)
    lines = [*replan_lines(result, tr), ""]
    lines += [f"{tr('Changed orders')}:", *orders] if orders else [tr("No order changes.")]
    deliver(plan, Namespace(**{**vars(args), "report": None}), lines, {"changed_orders": orders})
    if args.report:
        from asf_core.views.analyses import section_of  # pandas and Plotly are slow to import
        from asf_core.views.report import render_report

        write_file(args.report, render_report(plan, tr, [section_of(result, tr)]).encode())
