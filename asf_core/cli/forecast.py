"""`asf forecast`: from a simulator's output, a sparse table or a first report, to the fire file."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from datetime import UTC, datetime, time, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

from asf_core.cli import estimate
from asf_core.cli.common import add_notation_options, number_from
from asf_core.cli.console import complain, say
from asf_core.cli.output import check_writable, warning_lines, write_file
from asf_core.errors import InputError, Problem
from asf_core.files import fire_rows, to_csv, to_xlsx
from asf_core.files.sources.upload import file_error
from asf_core.files.tables.columns import COLUMNS
from asf_core.files.values.times import read_stamp, time_of_day
from asf_core.geography import time_zone_at
from asf_core.i18n import Message, msg
from asf_core.model import Regulation

if TYPE_CHECKING:  # the geometry libraries are slow to import, and other commands do without them
    from asf_core.forecast import Forecast, Question

_MOST_CHOICES = 30


def add_parser(subparsers: Any) -> None:
    description = msg(
        "Make the fire file from a simulator's perimeters or arrival times, from a table with a few times, or, with "
        "no file, from a quick estimate."
    )
    parser = subparsers.add_parser(
        "forecast", help=str(msg("make the fire file from perimeters, or estimate it")), description=str(description)
    )
    add = parser.add_argument
    help = msg(
        "files, a folder or a zip: perimeters (shapefile, GeoPackage, KML, KMZ, GeoJSON), a raster of arrival times "
        "(GeoTIFF, ESRI ASCII), or a table of times, perimeters and areas"
    )
    add("perimeters", metavar="PERIMETERS", nargs="*", help=str(help))
    add("--value-per-ha", metavar="N", help=str(msg("the damage for each hectare that burns")))
    add("--out", required=True, metavar="FIRE.csv", help=str(msg("the fire file to write, as CSV or .xlsx")))
    help = msg("also write a regulation file with the period, the start and the fire's position")
    add("--regulation-out", metavar="REGULATION.csv", help=str(help))
    help = msg("the length of a period, as in the regulation; 10 by default")
    add("--period-min", default=str(Regulation.period_min), metavar="N", help=str(help))
    help = msg("when the plan starts: 14:30, 2026-08-14T14:30, or minutes after the first perimeter (the default is 0)")
    add("--start", default="0", metavar="TIME", help=str(help))
    help = msg("how long the fire table lasts; by default, to the last perimeter, or 6 h for an estimate")
    add("--duration-min", metavar="N", help=str(help))
    add("--extrapolate", action="store_true", help=str(msg("let --duration-min run past the last perimeter")))
    add("--time-zone", metavar="ZONE", help=str(msg("the incident's time zone, such as Europe/Madrid")))
    add_notation_options(parser)
    estimate.add_options(parser)
    _add_answers(parser)


def _add_answers(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(str(msg("answers, for what a file leaves open"))).add_argument
    add("--units", choices=("m", "ft", "degrees"), help=str(msg("the units of the coordinates")))
    add("--time-field", metavar="NAME", help=str(msg("the field that holds the times")))
    add("--time-unit", choices=("min", "h", "s", "days", "hhmm"), help=str(msg("the unit of times that are numbers")))
    add("--layer", metavar="NAME", help=str(msg("the file, run or layer to read where there are several")))
    add("--scenario", metavar="NAME", help=str(msg("the scenario, probability or band to read in a file")))
    add("--perimeter-unit", choices=("km", "m", "mi", "ch"), help=str(msg("the unit of a table's perimeters")))
    add("--area-unit", choices=("ha", "km2", "m2", "acres"), help=str(msg("the unit of a table's areas")))


def run(args: Namespace) -> int:
    _check_outputs(args)
    _read_numbers(args)
    forecast = _from_files(args) if args.perimeters else estimate.make_estimate(args, _start(args.start))
    _write_table(args.out, "fire", fire_rows(forecast.fire))
    said = [forecast.summary, *forecast.growth.notes, *_position_notes(forecast, args)]
    said.append(msg("The fire file is {path}.", path=args.out))
    warnings = list(forecast.warnings)
    if args.regulation_out:
        _write_table(args.regulation_out, "regulation", _regulation_rows(forecast, args))
        said.append(msg("The regulation file is {path}. Give both to asf solve.", path=args.regulation_out))
    elif args.period_min != Regulation.period_min:
        warnings.append(msg("Solve it with period_min = {minutes} in the regulation file.", minutes=args.period_min))
    say(*map(args.tr, said))
    complain(*warning_lines(warnings, args.tr))
    return 0


def _check_outputs(args: Namespace) -> None:
    from asf_core.forecast.sources.gather import source_files

    taken = {Path(str(each)).resolve() for each in source_files(args.perimeters)}
    for path in filter(None, (args.out, args.regulation_out)):
        if Path(path).resolve() in taken:
            raise file_error(path, msg("This file is already an input or another output. Choose another name."))
        check_writable(path)
        taken.add(Path(path).resolve())


def _read_numbers(args: Namespace) -> None:
    money = COLUMNS["fire"]["damage_cost"]
    minutes = COLUMNS["regulation"]["period_min"]
    for name, column in (("value_per_ha", money), ("period_min", minutes), ("duration_min", minutes)):
        if (text := getattr(args, name)) is not None:
            setattr(args, name, number_from(f"--{name.replace('_', '-')}", text, column, args.decimal))


def _from_files(args: Namespace) -> Forecast:
    from asf_core.forecast import Answers, Question, Window, make_forecast, read_growth
    from asf_core.forecast.table import PastTheForecastError

    estimate.refuse_options(args)
    window = Window(_start(args.start), args.duration_min, args.period_min, args.extrapolate)
    answers = Answers(**{each.name: getattr(args, each.name) for each in fields(Answers)})
    try:
        growth = read_growth(args.perimeters, answers)
        if args.value_per_ha is None and not growth.states_damage:
            raise InputError(estimate.NO_VALUE)
        return make_forecast(growth, args.value_per_ha or 0, window)
    except Question as error:
        raise with_how_to_answer(error) from error
    except PastTheForecastError as error:
        raise InputError([*error.problems, Problem(msg("To allow it, add --extrapolate."))]) from error


def with_how_to_answer(question: Question) -> InputError:
    """Each topic has a flag of the same name."""
    flag = f"--{question.topic.replace('_', '-')}"
    choices = [f'"{each}"' if " " in each or "*" in each else each for each in list(question.choices)[:_MOST_CHOICES]]
    hint = msg("To answer, add {flag} with one of: {choices}.", flag=flag, choices=", ".join(choices))
    return InputError([*question.problems, Problem(hint)])


def _start(text: str) -> float | time | datetime:
    if text.removeprefix("+").isdecimal():  # only whole minutes: 14.30 would be meant as a clock time
        return float(text)
    stamp = read_stamp(text, day_first=True)
    if isinstance(stamp, timedelta) and (clock := time_of_day(stamp.total_seconds() / 60)) is not None:
        return clock
    if isinstance(stamp, datetime) and read_stamp(text, day_first=False) in (stamp, None):
        return stamp
    raise InputError(msg("--start takes 14:30, 2026-08-14T14:30 or whole minutes, and not “{value}”.", value=text))


def _position_notes(forecast: Forecast, args: Namespace) -> list[Message]:
    if (position := forecast.position) is None:
        return []
    # As text, so that the figures can be copied into a file in any language.
    notes = [
        msg(
            "The fire is at latitude {latitude}, longitude {longitude}.",
            latitude=f"{position.latitude:.5f}",
            longitude=f"{position.longitude:.5f}",
        )
    ]
    if not args.regulation_out:
        notes.append(msg("To plan with that position, add --regulation-out regulation.csv."))
    return notes


def _regulation_rows(forecast: Forecast, args: Namespace) -> list[tuple[str, Any]]:
    """Only what the forecast knows, so that every other parameter keeps its default."""
    position = forecast.position
    zone = args.time_zone or (position and time_zone_at(position))
    timeline = forecast.growth.timeline
    start = timeline.at(forecast.minutes[0]) if timeline.dated else None
    if start and start.tzinfo:
        start = start.astimezone(ZoneInfo(zone) if zone else UTC)
        zone = zone or "UTC"
    values = {
        "period_min": forecast.period_min,
        "start": start and f"{start:%Y-%m-%d %H:%M}",
        "time_zone": zone,
        "latitude": position and position.latitude,
        "longitude": position and position.longitude,
        "fuel": args.fuel,
    }
    return [("parameter", "value"), *((name, value) for name, value in values.items() if value is not None)]


def _write_table(path: str, sheet: str, rows: Any) -> None:
    write_file(path, to_xlsx({sheet: rows}) if path.lower().endswith(".xlsx") else to_csv(rows))
