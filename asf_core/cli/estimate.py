"""The options of `asf forecast` that make a quick estimate, in place of a file."""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from datetime import datetime, time
from typing import TYPE_CHECKING, TypeVar

from asf_core.errors import InputError
from asf_core.files.values import CellError, read_number, read_position
from asf_core.i18n import msg
from asf_core.model.fire import FUEL_FACTORS

if TYPE_CHECKING:
    from asf_core.forecast import FirstReport, Forecast

T = TypeVar("T")

NO_VALUE = msg("Add --value-per-ha, the damage for each hectare that burns.")
_DEFAULT_DURATION_MIN = 360
_OPTIONS = ("size_ha", "burning_min", "spread", "wind", "midflame_wind", "wind_from", "shelter", "position")
_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"


def add_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(str(msg("quick estimate, with no file")))
    add = group.add_argument
    add("--size-ha", metavar="N", help=str(msg("the area that has burnt when the plan starts")))
    add("--burning-min", metavar="N", help=str(msg("in place of the size: how long the fire has burnt by then")))
    help = msg("the head's rate of spread in m/min, or with a unit (0.5km/h), or slow, moderate, fast or very_fast")
    add("--spread", metavar="RATE", help=str(help))
    help = msg("the wind at 10 m, as a weather forecast gives it: in km/h, or with a unit (7m/s, 15kn, 17mph)")
    add("--wind", metavar="SPEED", help=str(help))
    shelters = ("open", "scattered_trees", "open_forest", "dense_forest")
    add("--shelter", choices=shelters, help=str(msg("what shelters the fire from that wind; open by default")))
    add("--midflame-wind", metavar="SPEED", help=str(msg("in place of --wind: the wind at the flames")))
    add("--wind-from", metavar="DIRECTION", help=str(msg("where the wind blows from: degrees, or a point such as SW")))
    add("--position", metavar="LAT,LON", help=str(msg("where the fire is, such as 42.35,-7.86")))
    add("--fuel", choices=tuple(FUEL_FACTORS), help=str(msg("what is burning")))


def refuse_options(args: Namespace) -> None:
    """With a file, they would be ignored."""
    if given := [_flag(name) for name in _OPTIONS if getattr(args, name) is not None]:
        raise InputError(msg("{flag} is for the quick estimate. Give it or a file, but not both.", flag=given[0]))


def make_estimate(args: Namespace, start: float | time | datetime) -> Forecast:
    from asf_core.forecast import Answers
    from asf_core.forecast.times.fields import zone_of

    report = _first_report(args)
    if args.value_per_ha is None:
        raise InputError(NO_VALUE)
    if start != 0 and not isinstance(start, datetime):
        raise InputError(msg("For an estimate, --start takes a date and time, such as 2026-08-14T14:30."))
    zone_of(Answers(time_zone=args.time_zone))  # refuses an unknown one
    return report.forecast(
        value_per_ha=args.value_per_ha,
        duration_min=_DEFAULT_DURATION_MIN if args.duration_min is None else args.duration_min,
        period_min=args.period_min,
        start=start if isinstance(start, datetime) else None,
    )


def _first_report(args: Namespace) -> FirstReport:
    from asf_core.forecast import FirstReport
    from asf_core.forecast.estimate.ellipse import SPREAD_IN_M_PER_MIN
    from asf_core.forecast.estimate.first_report import TYPICAL_SPREADS
    from asf_core.forecast.estimate.wind import WIND_IN_KM_PER_H

    one_extent = (args.size_ha is None) != (args.burning_min is None)
    one_wind = (args.wind is None) != (args.midflame_wind is None)
    if not (one_extent and one_wind and args.spread):
        raise InputError(
            msg(
                "Give a file of perimeters. Or, for a quick estimate, give --spread, either --size-ha or "
                "--burning-min, and either --wind or --midflame-wind."
            )
        )
    position = _read(args, "position", read_position)
    wind = _read(args, "wind" if args.wind else "midflame_wind", lambda text: _speed(text, WIND_IN_KM_PER_H, args))
    spread = args.spread
    if spread not in TYPICAL_SPREADS:
        spread = _read(args, "spread", lambda text: _speed(text, SPREAD_IN_M_PER_MIN, args))
    report = FirstReport(
        area_ha=_read(args, "size_ha", lambda text: read_number(text, "area", args.decimal)) or 0,
        spread=spread,
        wind_km_per_h=wind or 0,
        wind_from_deg=_read(args, "wind_from", _direction),
        shelter=(args.shelter or "open") if args.wind else None,
        fuel=args.fuel,
        latitude=position.latitude if position else None,
        longitude=position.longitude if position else None,
    )
    minutes = _read(args, "burning_min", lambda text: read_number(text, "minutes", args.decimal))
    return report if minutes is None else report.after(minutes)


def _read(args: Namespace, name: str, read: Callable[[str], T]) -> T | None:
    try:
        return None if (text := getattr(args, name)) is None else read(text)
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=_flag(name), message=error.message)) from None


def _speed(text: str, factors: Mapping[str, float], args: Namespace) -> float:
    """In the first of those units, unless it names another."""
    number, *unit = re.split(r"\s*(?=[A-Za-z])", text.strip(), maxsplit=1)
    if unit and (not number or unit[0].lower() not in factors):
        raise CellError(msg("“{value}” is not a speed in one of: {units}.", value=text, units=", ".join(factors)))
    return read_number(number, decimal=args.decimal) * (factors[unit[0].lower()] if unit else 1)


def _direction(text: str) -> float:
    point = text.strip().upper().replace("O", "W")  # oeste
    points = _POINTS.split()
    return points.index(point) * 360 / len(points) if point in points else read_number(text, "degrees")


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
