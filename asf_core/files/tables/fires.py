"""The fire table's rows as fires: one run of periods for each fire or front."""

from itertools import accumulate, groupby, pairwise

from asf_core.files.sources.sheet import Row
from asf_core.files.tables.cells import EMPTY_CELL
from asf_core.files.tables.columns import PER_FIRE_COLUMNS, PERIOD_COLUMNS
from asf_core.files.tables.layout import listed
from asf_core.files.tables.parsed import Parsed, Values, arguments_of
from asf_core.files.values.units import fold
from asf_core.i18n import Message, msg
from asf_core.model import Fire, FirePeriod
from asf_core.model.validation import MAX_PERIODS

MISSING_PERIODS = msg("These periods are missing: {periods}. Number the rows 1, 2, 3 and so on.")
_UNNAMED_FIRE = "Fire"  # that of fronts in a table without a `fire` column
_SHARED_BY_FRONTS = ("priority", "fuel", "no_divert")
_FORECAST = {each.name for each in PERIOD_COLUMNS} - {"period"}


def fires_of(parsed: Parsed) -> tuple[Fire, ...]:
    """Puts `parsed` in the order of the fires and their periods, and adds the faults that span several rows to it."""
    _fill_names_down(parsed.values)
    _unify_names(parsed)
    _put_in_order(parsed)
    runs = [list(run) for _, run in groupby(range(len(parsed.values)), lambda index: _names(parsed.values[index]))]
    shared: dict[str, Values] = {}
    fires = []
    for run in runs:
        whole, front = _names(parsed.values[run[0]])
        _check_periods(parsed, run, front or whole)
        _check_need(parsed, run)
        own = _own_values(parsed, run)
        own = shared.setdefault(whole, {name: own[name] for name in _SHARED_BY_FRONTS if name in own}) | own
        part_of = (whole or _UNNAMED_FIRE) if front else ""
        fires.append(Fire(front or whole, _forecast(parsed, run), part_of=part_of, **own))
    return tuple(fires) or (Fire("", ()),)


def _names(values: Values) -> tuple[str, str]:
    return values.get("fire", ""), values.get("front", "")


def _fill_names_down(rows: list[Values]) -> None:
    """A name may stand in the first row of its run alone."""
    for above, row in pairwise(rows):
        follows = row.get("period") == above.get("period", 0) + 1
        if not row.get("fire") and (follows or row.get("front")):
            row["fire"] = above.get("fire", "")
        if follows and not row.get("front") and row.get("fire") == above.get("fire", ""):
            row["front"] = above.get("front", "")


def _unify_names(parsed: Parsed) -> None:
    """Names that differ only in case or accents are one, unless each has its own run of periods."""
    runs: dict[tuple[str, ...], list[Values]] = {}
    for row in parsed.values:
        runs.setdefault(tuple(fold(name).rstrip(".") for name in _names(row)), []).append(row)
    for first, *others in runs.values():
        if len({row.get("period") for row in (first, *others)}) > len(others):
            for row in others:
                row["fire"], row["front"] = _names(first)


def _put_in_order(parsed: Parsed) -> None:
    rank = {names: at for at, names in enumerate(dict.fromkeys(map(_names, parsed.values)))}
    order = sorted(
        range(len(parsed.values)),
        key=lambda index: (rank[_names(parsed.values[index])], parsed.values[index].get("period", 0)),
    )
    moved_to = {index: at for at, index in enumerate(order)}
    parsed.rows = [parsed.rows[index] for index in order]
    parsed.values = [parsed.values[index] for index in order]
    parsed.unread = {(moved_to[index], name) for index, name in parsed.unread}


def _check_periods(parsed: Parsed, run: list[int], name: str) -> None:
    def refuse(message: Message, index: int) -> None:
        parsed.refuse(msg("{name}: {message}", name=name, message=message) if name else message, index, "period")

    first_of: dict[int, int] = {}
    for index in run:
        if (period := parsed.values[index].get("period")) and first_of.setdefault(period, index) != index:
            first: Row = parsed.rows[first_of[period]]
            refuse(
                msg("Period {period} is also in row {row}. Keep one row for it.", period=period, row=first.number),
                index,
            )
    if len(run) > MAX_PERIODS or parsed.layout.problems or any("period" not in parsed.values[index] for index in run):
        return
    gaps = [(before + 1, period - 1) for before, period in pairwise([0, *first_of]) if period > before + 1]
    if gaps:
        missing = listed([str(low) if low == high else f"{low}–{high}" for low, high in gaps])
        refuse(Message(MISSING_PERIODS.template, {"periods": missing}), first_of[gaps[0][1] + 1])


def _check_need(parsed: Parsed, run: list[int]) -> None:
    """In a table with flows, a fire without one still needs its perimeter and its damage."""
    headings = {each.name: each for each in parsed.layout.headings.values()}
    if "water_l_per_hour" not in headings:
        return

    def empty(name: str) -> list[int]:
        return [at for at in run if parsed.values[at].get(name) is None and (at, name) not in parsed.unread]

    without_flow = empty("water_l_per_hour")
    if without_flow == run == empty("perimeter_km"):
        neither = msg("This needs a perimeter to contain, or a flow of water to keep up. Fill in one of them.")
        parsed.refuse(neither, run[0], "water_l_per_hour")
    elif without_flow == run:
        for name in ("perimeter_km", "damage_cost"):
            for index in empty(name)[: None if name in headings else 1]:
                parsed.refuse(EMPTY_CELL, index, name)
    elif without_flow and parsed.layout.sheet.file:
        parsed.layout.notices.append(
            msg(
                "{file}: “{heading}” is empty in row {rows}, so no water is wanted there.",
                file=parsed.layout.sheet.place,
                heading=headings["water_l_per_hour"].text,
                rows=listed([str(parsed.rows[index].number) for index in without_flow]),
            )
        )


def _own_values(parsed: Parsed, run: list[int]) -> Values:
    """What holds for the whole run, from whichever of its rows gives it."""
    own: Values = {}
    for column in (each for each in PER_FIRE_COLUMNS if each.name not in ("fire", "front")):
        cells = {index: parsed.values[index].get(column.name) for index in run}
        given = [index for index, cell in cells.items() if cell not in (None, "")]
        if not given:
            continue
        if column.kind == "flag":  # an editor gives no for every tick that is off
            own[column.name] = any(cells.values())
            continue
        own[column.name] = cells[given[0]]
        if differing := [index for index in given if cells[index] != own[column.name]]:
            differs = msg(
                "This differs from row {row}, but holds for the whole fire or front. Give it once.",
                row=parsed.rows[given[0]].number,
            )
            parsed.refuse(differs, differing[0], column.name)
    return own


def _forecast(parsed: Parsed, run: list[int]) -> tuple[FirePeriod, ...]:
    rows = [
        {
            name: cell
            for name, cell in arguments_of(parsed.values[index]).items()
            if name.removesuffix("_of") in _FORECAST
        }
        for index in run
    ]
    if any(heading.growth for heading in parsed.layout.headings.values()):
        for row, total in zip(rows, list(accumulate(row.get("perimeter_km", 0.0) for row in rows)), strict=True):
            row["perimeter_km"] = round(total, 9)
    return tuple(FirePeriod(**row) for row in rows)
