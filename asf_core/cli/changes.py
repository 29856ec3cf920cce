"""From the options of `asf replan` to the changes that they stand for."""

from argparse import Namespace
from collections import defaultdict
from dataclasses import asdict, replace
from itertools import combinations
from typing import Any

from asf_core.cli.common import notation_from, number_from
from asf_core.cli.moments import period_from
from asf_core.decisions import Changes, FireNews
from asf_core.decisions.changes import TypedFigures, lone_fire_name, new_fires
from asf_core.decisions.changes.placing import FIGURES
from asf_core.errors import InputError, Problem
from asf_core.files import COLUMNS, DecimalMark, Reading, read_tables
from asf_core.files.fleet import read_fleet, read_places, read_types
from asf_core.files.tables.fires import MISSING_PERIODS
from asf_core.files.values.questions import input_error
from asf_core.geography import CATALOGUE
from asf_core.i18n import msg
from asf_core.model import Fire, Operation
from asf_core.model.figures import route_key
from asf_core.model.notices import about_forecast

_FIRE = COLUMNS["fire"]
_MINUTES = COLUMNS["aircraft"]["arrival_min"]
# Each option that takes a number: its field of `FireNews`, and the column whose cells its values are read like.
_NUMBERS = {
    "--perimeter-km": ("perimeter_km", _FIRE["perimeter_km"]),
    "--area-ha": ("area_ha", _FIRE["damage_cost"]),
    "--line-km": ("line_km", _FIRE["perimeter_km"]),
    "--flow": ("water_l_per_hour", _FIRE["water_l_per_hour"]),
    "--priority": ("priority", _FIRE["priority"]),
}


def changes_from(args: Namespace, operation: Operation) -> Changes:
    changes = Changes(
        period_from("--after", args.after, operation),
        grounded=tuple(args.ground),
        call_outs=dict(_call_out(each, args.decimal) for each in args.call_out),
        news=_news(args),
        from_now=args.from_now,
        lone_fire=args.name or lone_fire_name(operation, args.tr),
        call_back=not args.no_call_back,
    )
    if args.fire:
        reading = _fire_table(args)
        changes = replace(changes, fires=reading.fires or (), notices=tuple(map(about_forecast, reading.notices)))
        _require_lone_fire_told(operation, changes, bool(args.name))
    elif args.from_now:
        raise InputError(msg("--from-now is about a new forecast. Give its file with --fire."))
    if args.add:
        reading = read_tables(args.add, "aircraft", **asdict(notation_from(args)))
        changes = replace(changes, added=reading.aircraft or (), notices=(*changes.notices, *reading.notices))
    if args.places:
        places = read_places(args.places, args.place_kind, decimal=args.decimal, encoding=args.encoding)
        changes = replace(changes, places=tuple(places.records), notices=(*changes.notices, *places.notices))
    if args.types:
        own = read_types(args.types, decimal=args.decimal, encoding=args.encoding).records
        changes = replace(changes, catalogue=(*own, *CATALOGUE))
    added = new_fires(operation, changes)
    figures = _figures(args.figures, added, args.decimal) if args.figures else ()
    return replace(changes, figures=figures, transfers=_transfers(args, operation, changes))


def _news(args: Namespace) -> dict[str, FireNews]:
    told: dict[str, dict[str, Any]] = defaultdict(dict)
    for option, (field, column) in _NUMBERS.items():
        for text in getattr(args, option.removeprefix("--").replace("-", "_")):
            name, _, value = text.rpartition("=")
            told[name][field] = number_from(option, value, column, args.decimal)
    for text in args.larger:
        name, _, value = text.removesuffix("%").rpartition("=")
        size = number_from("--larger", value.lstrip("+-"), _FIRE["damage_cost"], args.decimal)
        told[name]["percent_larger"] = -size if value.startswith("-") else size
    for names, field, flag in (
        (args.no_divert, "no_divert", True),
        (args.divert, "no_divert", False),
        (args.close, "closed", True),
    ):
        for name in names:
            told[name][field] = flag
    return {name: FireNews(**fields) for name, fields in told.items()}


def _call_out(text: str, decimal: DecimalMark | None) -> tuple[str, float]:
    name, _, minutes = text.rpartition("=")
    if not name:
        raise InputError(msg("--call-out {value} lacks the minutes to arrive. Write NAME=MIN.", value=text))
    return name, number_from(f"--call-out {name}", minutes, _MINUTES, decimal)


def _fire_table(args: Namespace) -> Reading:
    try:
        return read_tables(args.fire, "fire", **asdict(notation_from(args)))
    except InputError as error:
        if all(each.message.template != MISSING_PERIODS.template for each in error.problems):
            raise
        # Merely numbering it from 1 would shift it into the past.
        hint = msg(
            "Keep the plan's period numbers, and add the periods flown. "
            "Or, for a forecast that starts now, number it from 1 and add --from-now."
        )
        raise input_error([*error.problems, Problem(hint)]) from error


def _require_lone_fire_told(operation: Operation, changes: Changes, has_name: bool) -> None:
    """Were the plan's own fire among several under another name, it would be counted twice."""
    names = [fire.name for fire in changes.fires]
    if "" in operation.fire_named and len(names) > 1 and changes.lone_fire not in names and not has_name:
        raise InputError(
            msg(
                "The plan's fire has no name, and the table has {names}. Add --name with the one that it is, "
                "or with another name if they are all new.",
                names=", ".join(names),
            )
        )


def _figures(path: str, added: list[Fire], decimal: DecimalMark | None) -> tuple[TypedFigures, ...]:
    """Only the columns that name a new fire count."""
    return tuple(
        TypedFigures(each.name, fire.name, *(fire.pick(getattr(each, f"{column}_of"), None) for column in FIGURES))
        for each in read_fleet(path, decimal=decimal).records
        for fire in added
    )


def _transfers(args: Namespace, operation: Operation, changes: Changes) -> dict[str, float]:
    """A time without names is for every flight to or from a new fire that has none of its own."""
    transfers = {}
    for text in args.transfer_min:
        key, _, value = text.rpartition("=")
        transfers[key] = number_from("--transfer-min", value, _MINUTES, args.decimal)
    if (usual := transfers.pop("", None)) is not None:
        added = [fire.name for fire in new_fires(operation, changes)]
        names = [*(name or changes.lone_fire for name in operation.fire_named), *added]
        for here, there in combinations(names, 2):
            if there in added and route_key(there, here) not in transfers:
                transfers.setdefault(route_key(here, there), usual)
    return transfers
