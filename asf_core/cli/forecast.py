"""`asf forecast`: from timed perimeters, or a sparse table, to the fire file."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from asf_core.cli.common import add_decimal_option, number_from
from asf_core.cli.console import complain, say
from asf_core.cli.output import warning_lines, write_file
from asf_core.errors import InputError, Problem
from asf_core.files import fire_rows, to_csv, to_xlsx
from asf_core.files.sources.upload import file_error
from asf_core.files.tables.columns import COLUMNS
from asf_core.files.values.times import read_stamp, time_of_day
from asf_core.i18n import msg
from asf_core.model import Regulation

if TYPE_CHECKING:
    from asf_core.forecast import Forecast


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "forecast",
        help=str(msg("make the fire file from perimeters")),
        description=str(msg("Make the fire file from a simulator's perimeters, or from a table with a few times.")),
    )
    add = parser.add_argument
    help = msg("a shapefile (.shp or .zip), KML, KMZ or GeoJSON, or a table of times, perimeters and areas")
    add("perimeters", metavar="PERIMETERS", help=str(help))
    add("--value-per-ha", metavar="N", help=str(msg("the damage for each hectare that burns")))
    add("--out", required=True, metavar="FIRE.csv", help=str(msg("the fire file to write, as CSV or .xlsx")))
    help = msg("the length of a period, as in the regulation; 10 by default")
    add("--period-min", default=str(Regulation.period_min), metavar="N", help=str(help))
    help = msg("when the plan starts: 14:30, 2026-08-14T14:30, or minutes after the first perimeter (the default is 0)")
    add("--start", default="0", metavar="TIME", help=str(help))
    help = msg("how long the fire table lasts; by default, to the last perimeter")
    add("--duration-min", metavar="N", help=str(help))
    add("--extrapolate", action="store_true", help=str(msg("let --duration-min run past the last perimeter")))
    add("--time-zone", metavar="ZONE", help=str(msg("the incident's time zone, such as Europe/Madrid")))
    _add_answers(parser)


def _add_answers(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--units", choices=("m", "ft", "degrees"), help=str(msg("the units of the coordinates")))
    add("--time-field", metavar="NAME", help=str(msg("the field that holds the times")))
    add("--time-unit", choices=("min", "h", "s", "days", "hhmm"), help=str(msg("the unit of times that are numbers")))
    add("--date-order", choices=("dmy", "mdy"), help=str(msg("whether the day or the month comes first")))
    add("--layer", metavar="NAME", help=str(msg("the file to read in an archive that has several")))
    add("--scenario", metavar="NAME", help=str(msg("the scenario to read in a file that has several")))
    add("--perimeter-unit", choices=("km", "m", "mi", "ch"), help=str(msg("the unit of a table's perimeters")))
    add("--area-unit", choices=("ha", "km2", "m2", "acres"), help=str(msg("the unit of a table's areas")))
    add_decimal_option(parser)


def run(args: Namespace) -> int:
    from asf_core.forecast.sources.gather import source_files  # the geometry libraries are slow to import

    if Path(args.out).resolve() in {Path(str(each)).resolve() for each in source_files(args.perimeters)}:
        raise file_error(args.out, msg("This file is already an input or another output. Choose another name."))
    _read_numbers(args)
    forecast = _forecast(args)
    rows = fire_rows(forecast.fire)
    write_file(args.out, to_xlsx({"fire": rows}) if args.out.lower().endswith(".xlsx") else to_csv(rows))
    tr, warnings = args.tr, list(forecast.warnings)
    if args.period_min != Regulation.period_min:
        warnings.append(msg("Solve it with period_min = {minutes} in the regulation file.", minutes=args.period_min))
    say(tr(forecast.summary), *map(tr, forecast.growth.notes), tr("The fire file is {path}.", path=args.out))
    complain(*warning_lines(warnings, tr))
    return 0


def _read_numbers(args: Namespace) -> None:
    money, minutes = COLUMNS["fire"]["damage_cost"], COLUMNS["regulation"]["period_min"]
    for name, column in (("value_per_ha", money), ("period_min", minutes), ("duration_min", minutes)):
        if (text := getattr(args, name)) is not None:
            setattr(args, name, number_from(f"--{name.replace('_', '-')}", text, column, args.decimal))


def _forecast(args: Namespace) -> Forecast:
    from asf_core.forecast import Answers, Question, Window, make_forecast, read_growth
    from asf_core.forecast.table import PastTheForecastError

    window = Window(_start(args.start), args.duration_min, args.period_min, args.extrapolate)
    try:
        growth = read_growth(
            args.perimeters, Answers(**{each.name: getattr(args, each.name, None) for each in fields(Answers)})
        )
        if args.value_per_ha is None and not growth.states_damage:
            raise InputError(msg("Add --value-per-ha, the damage for each hectare that burns."))
        return make_forecast(growth, args.value_per_ha or 0, window)
    except Question as error:
        flag, choices = f"--{error.topic.replace('_', '-')}", ", ".join(list(error.choices)[:30])
        hint = msg("To answer, add {flag} with one of: {choices}.", flag=flag, choices=choices)
        raise InputError([*error.problems, Problem(hint)]) from error
    except PastTheForecastError as error:
        raise InputError([*error.problems, Problem(msg("To allow it, add --extrapolate."))]) from error


def _start(text: str) -> float | time | datetime:
    stamp = read_stamp(text, True)
    if text.removeprefix("+").isdecimal():  # only whole minutes: 14.30 would be meant as a clock time
        return float(text)
    if isinstance(stamp, timedelta) and (clock := time_of_day(stamp.total_seconds() / 60)) is not None:
        return clock
    if isinstance(stamp, datetime) and read_stamp(text, False) in (stamp, None):
        return stamp
    raise InputError(msg("--start takes 14:30, 2026-08-14T14:30 or whole minutes, and not “{value}”.", value=text))
