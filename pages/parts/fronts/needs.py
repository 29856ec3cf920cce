"""What each front asks for, read from a draft and written into it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple

from asf_core.decisions.flows import is_helicopter
from asf_core.files import editing
from asf_core.geography import with_type
from asf_core.model import Aircraft
from pages.common.cells import Record, record_of
from pages.common.day import checked_name, names_taken, renamed
from pages.common.draft import Draft
from pages.common.fire_sheets import Sheet, rows_of
from pages.common.origin import SET_ASIDE

FLOW = "water_l_per_hour"
# What a fire's forecast says that would be wrong for each of its fronts. Efficiencies and maxima carry over.
_NOT_FOR_FRONTS = ("perimeter_km", "damage_cost", "min_aircraft")


class Step(NamedTuple):
    """The flow that is wanted from that period on."""

    period: int
    l_per_hour: float


@dataclass(frozen=True)
class Need:
    """`was` is the name under which the draft has this front, or None for a new one."""

    name: str
    steps: tuple[Step, ...] = ()
    loads_at: str = ""
    helicopters_only: bool = False
    was: str | None = None


def fleet_of(draft: Draft) -> list[Aircraft]:
    """With their types filled in. Raises `InputError` for any error but in a water rate, which is typed here."""
    rows = [{name: cell for name, cell in each.items() if name != FLOW} for each in draft.aircraft]
    needed = {"line_km_per_hour": 0.0}  # a table may have had water rates in its place
    return [
        with_type(each, draft.catalogue)
        for each in editing.aircraft_from_rows([needed | each for each in rows if each])
    ]


def parts_of(draft: Draft, fire: str) -> list[Sheet]:
    """The fire's fronts, or else the fire itself."""
    return [each for each in draft.sheets.values() if each.whole == fire]


def needs_of(draft: Draft, fire: str) -> list[Need]:
    aeroplanes = _aeroplanes(draft)
    return [
        Need(
            name=sheet.name if sheet.is_front else "",
            steps=_steps(sheet.periods),
            loads_at=str(sheet.details.get("loads_at", "")),
            helicopters_only=_keeps_away(draft, sheet, aeroplanes),
            was=sheet.name,
        )
        for sheet in parts_of(draft, fire)
        if sheet.wants_water
    ]


def with_fronts(draft: Draft, fire: str, needs: Sequence[Need]) -> Draft:
    """The named fire as these fronts. Its own forecast is set aside; fronts that are to be contained stay as they are.

    Raises `InputError` for a name that cannot be used.
    """
    parts = parts_of(draft, fire)
    replaced = {each.name: each for each in parts if each.wants_water or not each.is_front}
    taken = names_taken(draft) - replaced.keys() | {fire}
    for need in needs:
        taken.add(checked_name(need.name, taken))
    if fire in replaced and not replaced[fire].wants_water:
        draft = _with_forecast_set_aside(draft, replaced[fire])
    fronts = [_front(need, fire, replaced.get(need.was or ""), parts[0]) for need in needs]
    new_names = dict.fromkeys(replaced) | {need.was: need.name for need in needs} | {fire: fire}
    draft = _with_parts_replaced(draft, list(replaced), fronts, new_names)
    aeroplanes = _aeroplanes(draft)
    for need in needs:
        if need.helicopters_only != _keeps_away(draft, draft.sheets[need.name], aeroplanes):
            change = _with_aeroplanes_barred if need.helicopters_only else _with_aeroplanes_allowed
            draft = change(draft, draft.sheets[need.name], aeroplanes)
    return draft


def without_fronts(draft: Draft, fire: str) -> Draft:
    """The fire with the forecast that was set aside for its fronts."""
    parts = parts_of(draft, fire)
    whole = Sheet(parts[0].details, draft.set_aside[fire]).with_details(front=None, loads_at=None)
    names = [each.name for each in parts]
    draft = _with_parts_replaced(draft, names, [whole], dict.fromkeys(names))
    origins = {f"fire.{fire}" if key == f"{SET_ASIDE}.{fire}" else key: each for key, each in draft.origins.items()}
    return replace(
        draft, origins=origins, set_aside={name: each for name, each in draft.set_aside.items() if name != fire}
    )


def _steps(periods: Sequence[Record]) -> tuple[Step, ...]:
    flows = [(number, each.get(FLOW, 0.0)) for number, each in enumerate(filter(None, periods), start=1)]
    runs = groupby(flows, key=lambda each: each[1])
    return tuple(Step(next(run)[0], flow if isinstance(flow, float) else 0.0) for flow, run in runs)


def _front(need: Need, fire: str, present: Sheet | None, model: Sheet) -> Sheet:
    """A new front takes its length, place and priority from `model`, which is the fire or its first front."""
    periods = [each for each in (present or model).periods if each]
    if present is None:
        periods = [
            {name: cell for name, cell in each.items() if name.partition(".")[0] not in _NOT_FOR_FRONTS}
            for each in periods
        ]
    steps = sorted(need.steps, key=lambda step: step.period)

    def wanted(period: int) -> float:
        return next((step.l_per_hour for step in reversed(steps) if step.period <= period), 0.0)

    sheet = (present or model).with_details(fire=fire, front=need.name, loads_at=need.loads_at)
    return sheet.with_periods({**each, FLOW: wanted(number)} for number, each in enumerate(periods, start=1))


def _with_forecast_set_aside(draft: Draft, sheet: Sheet) -> Draft:
    own = {f"fire.{sheet.name}", *(["fire"] if len(draft.sheets) == 1 else [])}
    origins = {f"{SET_ASIDE}.{sheet.name}" if key in own else key: each for key, each in draft.origins.items()}
    return replace(draft, origins=origins, set_aside={**draft.set_aside, sheet.name: sheet.periods})


def _with_parts_replaced(draft: Draft, old: list[str], new: list[Sheet], new_names: dict[Any, str | None]) -> Draft:
    """`new` takes the place of `old` in the table. Figures that are kept by name follow `new_names`."""
    sheets = list(draft.sheets.values())
    others = [each for each in sheets if each.name not in old]
    place = next((at for at, each in enumerate(sheets) if each.name in old), len(sheets))
    draft = renamed(draft.with_records("fire", rows_of(others)), lambda name: new_names.get(name, name), set(old))
    return draft.with_records("fire", rows_of([*others[:place], *new, *others[place:]]))


def _aeroplanes(draft: Draft) -> dict[str, str | None]:
    """Each one's name, with the column that limits its group if that has nothing but aeroplanes."""
    fleet = fleet_of(draft)
    aeroplanes = [each for each in fleet if not each.is_ground and not is_helicopter(each)]
    mixed = {"", *(each.group for each in fleet if each not in aeroplanes)}
    return {each.name: None if each.group in mixed else f"max_aircraft.{each.group}" for each in aeroplanes}


def _keeps_away(draft: Draft, front: Sheet, aeroplanes: dict[str, str | None]) -> bool:
    rates = {each.get("name"): each.get(f"{FLOW}.{front.name}") for each in draft.aircraft}
    barred = (rates.get(name) == 0 or _is_closed(front, limit) for name, limit in aeroplanes.items())
    return bool(aeroplanes) and all(barred)


def _is_closed(front: Sheet, limit: str | None) -> bool:
    return limit is not None and all(each.get(limit) == 0 for each in front.periods)


def _with_aeroplanes_barred(draft: Draft, front: Sheet, aeroplanes: dict[str, str | None]) -> Draft:
    """By their group if they have one, which also holds for one that joins it later. Else by a rate of 0."""
    limits = dict.fromkeys(filter(None, aeroplanes.values()), 0.0)
    draft = draft.with_sheet(front.with_periods(each | limits for each in front.periods))
    return _with_rate(draft, {name for name, limit in aeroplanes.items() if limit is None}, front.name, 0.0)


def _with_aeroplanes_allowed(draft: Draft, front: Sheet, aeroplanes: dict[str, str | None]) -> Draft:
    closed = {limit: None for limit in aeroplanes.values() if limit and _is_closed(front, limit)}
    draft = draft.with_sheet(front.with_periods(record_of({**each, **closed}) for each in front.periods))
    barred = {str(each["name"]) for each in draft.aircraft if each.get(f"{FLOW}.{front.name}") == 0}
    return _with_rate(draft, barred & aeroplanes.keys(), front.name, None)


def _with_rate(draft: Draft, names: set[str], front: str, rate: float | None) -> Draft:
    def changed(record: Record) -> Record:
        return record_of({**record, f"{FLOW}.{front}": rate}) if record.get("name") in names else record

    return draft.with_records("aircraft", map(changed, draft.aircraft))
