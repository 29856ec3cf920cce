"""A table with a row for each hour, or for any other times, and hectares in place of damage.

It is found and read like any other table. Only its times, and the unit of its areas, are settled here.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.files.sources.sheet import Cell
from asf_core.files.sources.upload import Upload
from asf_core.files.tables.book import NoTableError, find_table
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.header import is_total_damage, running_total
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.parsed import Parsed
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Column, Heading, Schema
from asf_core.files.values import CellError, DecimalMark, DecimalMarkError
from asf_core.files.values.numbers import Written, settle_decimal, split_number
from asf_core.files.values.questions import WHICH_DECIMAL_MARK
from asf_core.files.values.units import unit_factor
from asf_core.forecast.growth import M2_PER_HA, Growth, Sample
from asf_core.forecast.questions import AREA_UNITS, DECIMAL_MARKS, PERIMETER_UNITS, Answers, Question
from asf_core.forecast.sources.field_names import area_unit_in, name_words
from asf_core.forecast.times.choice import find_times
from asf_core.forecast.times.readings import Times
from asf_core.i18n import Message, msg
from asf_core.model.validation import MAX_PERIODS

# No fire's edge is this many times as long as that of a circle of its area. Metres read as kilometres are.
MAX_RAGGEDNESS = 30

PERIMETER = "perimeter_km"
DAMAGE = "damage_cost"
AREA = "area_ha"
_SIZES = (PERIMETER, AREA, DAMAGE)
_CONDITIONS = ("efficiency", "min_aircraft", "max_aircraft")
_AREA_COLUMN = Column(AREA, "area", msg("Burnt area"), msg("The whole area burnt by that time."))
_AREA_WORDS = {"area", "superficie", "size"}
_ADDED_WORDS = {"added", "new", "growth", "increment", "increase", "incremento", "nueva", "nuevas", "anadida"}


def _area_heading(text: str) -> Heading | None:
    parts = set(name_words(text))
    is_area = (parts & _AREA_WORDS or area_unit_in(text)) and "per" not in parts and not text[:1].isdigit()
    return Heading(_AREA_COLUMN, text, growth=bool(parts & _ADDED_WORDS)) if is_area else None


# Either the area or the damage will do, so no column is required until the headings have been seen.
_FIRE = SCHEMAS["fire"]
_SCHEMA = Schema(
    msg("a table of times, perimeters and areas"),
    (*(replace(_FIRE.named[name], required=False) for name in (PERIMETER, DAMAGE, *_CONDITIONS)), _AREA_COLUMN),
    max_rows=MAX_PERIODS + 1,
    growth={PERIMETER: _FIRE.growth[PERIMETER]},
    match=_area_heading,
    sheet_names=_FIRE.sheet_names,
    keeps_others=True,
)


def read_sparse(upload: Upload, answers: Answers) -> Growth:
    layout = _layout(upload, answers)
    unit_notes = _settle_units(layout, answers)
    parsed, others = _parsed(layout, answers)
    times, time_note = _times(parsed, others, answers)
    samples = _samples(parsed, times)
    notes = [time_note, *unit_notes]
    if ignored := [name for name in others if name not in times.columns]:
        notes.append(msg("These columns add nothing to the fire table: {names}.", names=", ".join(ignored)[:200]))
    warnings = (*layout.notices, *_unit_warnings(samples, layout, answers))
    return Growth(samples, times.timeline, tuple(notes), warnings)


def _layout(upload: Upload, answers: Answers) -> Layout:
    not_a_forecast = msg(
        "This is not a shapefile, GeoPackage, KML, GeoJSON or raster of arrival times, nor a table with columns such "
        "as time, perimeter_km and area_ha. Check the file and its headings."
    )
    try:
        layout = find_table(upload, _SCHEMA, answers.encoding)
    except NoTableError as error:
        raise InputError(not_a_forecast) from error
    found = {heading.name for heading in layout.headings.values()}
    if PERIMETER not in found or not found & {AREA, DAMAGE}:
        total = next(filter(is_total_damage, layout.others.values()), None)
        raise InputError(Problem(running_total(total), row=layout.heading_row(0)) if total else not_a_forecast)
    columns = (replace(each, required=each.name in found & {*_SIZES}, unless=()) for each in _SCHEMA.columns)
    layout.schema = replace(_SCHEMA, columns=tuple(columns))
    if not layout.problems and not 2 <= len(layout.rows) <= _SCHEMA.max_rows:
        raise InputError(msg("The table needs from 2 to {most} rows, one for each time.", most=_SCHEMA.max_rows))
    return layout


def _place_of(layout: Layout, name: str) -> int | None:
    return next((at for at, heading in layout.headings.items() if heading.name == name), None)


def _perimeter_has_unit(heading: Heading) -> bool:
    return heading.factor != 1 or "km" in name_words(heading.text)


def _settle_units(layout: Layout, answers: Answers) -> list[Message]:
    """Gives the headings their factors, and says how each size is read."""
    notes = []
    for at, heading in layout.headings.items():
        if heading.name == PERIMETER and answers.perimeter_unit:
            layout.headings[at] = replace(heading, factor=unit_factor("km", [answers.perimeter_unit]))
        elif heading.name == PERIMETER and not _perimeter_has_unit(heading):
            notes.append(msg("{column} is read in kilometres.", column=heading.text))
        elif heading.name == DAMAGE:
            added = msg(
                "{column} is the damage added since the row before. No value per hectare is used.", column=heading.text
            )
            notes.append(added)
        elif heading.name == AREA:
            unit = answers.area_unit or area_unit_in(heading.text) or _unit_in_cells(layout, at)
            if unit is None:
                question = msg("What is the unit of the column {column}?", column=heading.text)
                raise Question(question, "area_unit", AREA_UNITS)
            layout.headings[at] = replace(heading, factor=unit_factor("area", [unit]))
            notes.append(_area_note(heading, unit))
    return notes


def _area_note(heading: Heading, unit: str) -> Message:
    meaning = msg("the area added since the row before") if heading.growth else msg("the whole area burnt by that time")
    return msg("{column} is {meaning}, in {unit}.", column=heading.text, meaning=meaning, unit=AREA_UNITS[unit])


def _unit_in_cells(layout: Layout, at: int) -> str | None:
    units = {area_unit_in(number.unit) for number in _written(layout, at)}
    return units.pop() if len(units) == 1 else None


def _written(layout: Layout, at: int | None) -> list[Written]:
    """The numbers of a column that are written as text."""
    cells = [row.cell(at) for row in layout.rows] if at is not None else []
    return [number for cell in cells if isinstance(cell, str) and (number := split_number(cell))]


def _parsed(layout: Layout, answers: Answers) -> tuple[Parsed, dict[str, list[Any]]]:
    """The known columns, and the cells of the others by heading. The times are among those."""
    parsed = parse(layout, _decimal_mark(layout, answers))
    others: dict[str, list[Any]] = {}
    for at, text in layout.others.items():
        others[text] = []
        for row in parsed.rows:
            try:
                others[text].append(_plain(row.cell(at), parsed.decimal))
            except CellError as error:
                parsed.problems.append(Problem(error.message, row=row.number, column=text))
    try:
        return parsed.sound(), others
    except DecimalMarkError as error:
        unclear = next(each for each in error.problems if each.message.template == WHICH_DECIMAL_MARK.template)
        raise Question(unclear, "decimal", DECIMAL_MARKS) from error


def _decimal_mark(layout: Layout, answers: Answers) -> DecimalMark | None:
    """What the times or the perimeters show. The table's reader looks only at the other sizes' own digits."""
    texts = (cell for row in layout.rows for at in layout.others if isinstance(cell := row.cell(at), str))
    if mark := answers.decimal or settle_decimal(text for text in texts if "," in text):
        return mark
    at = _place_of(layout, PERIMETER)
    in_km = at is not None and layout.headings[at].factor == 1
    # With commas between values, 4.000 is not four thousand kilometres. Amounts of money are still asked about.
    shows_point = any(each.ambiguous and each.own_mark == "point" for each in _written(layout, at))
    money_unclear = any(each.ambiguous for each in _written(layout, _place_of(layout, DAMAGE)))
    return "point" if layout.sheet.separator == "," and in_km and shows_point and not money_unclear else None


def _plain(cell: Cell, decimal: DecimalMark | None) -> Any:
    """A number where the cell is one, in either notation; otherwise the cell."""
    written = split_number(cell) if isinstance(cell, str) else None
    if written and not written.unit and (written.proven_mark or written.ambiguous):
        return written.value(decimal)
    return None if cell == "" else cell


def _times(parsed: Parsed, others: dict[str, list[Any]], answers: Answers) -> tuple[Times, Message]:
    try:
        times, note = find_times(others, answers)
    except InputError as error:
        error.problems = tuple(
            each if each.index is None else replace(each, row=parsed.rows[each.index].number) for each in error.problems
        )
        raise
    seen = set()
    for index, minute in enumerate(times.minutes):
        if minute is None or minute in seen:
            repeated = msg(
                "The time is empty or repeated. Give each row its own, with a date if there are several days."
            )
            parsed.refuse(repeated, index)
        seen.add(minute)
    parsed.sound()
    return times, note


def _samples(parsed: Parsed, times: Times) -> tuple[Sample, ...]:
    rows = dict(sorted(zip(times.minutes, parsed.values, strict=True), key=lambda each: each[0] or 0))
    sizes = {}
    for heading in parsed.layout.headings.values():
        if heading.name in _SIZES:
            values = [row[heading.name] for row in rows.values()]
            sizes[heading.name] = list(accumulate(values)) if heading.growth or heading.name == DAMAGE else values
    return tuple(
        Sample(
            minute or 0,
            perimeter_km=sizes[PERIMETER][index],
            area_ha=sizes[AREA][index] if AREA in sizes else 0,
            damage=sizes[DAMAGE][index] if DAMAGE in sizes else None,
            conditions=_conditions(row),
        )
        for index, (minute, row) in enumerate(rows.items())
    )


def _conditions(row: dict[str, Any]) -> dict[str, Any]:
    """As the arguments of a `FirePeriod`."""
    conditions: dict[str, Any] = {}
    for column, value in row.items():
        name, keyed, key = column.partition(".")
        if name in _CONDITIONS and not keyed:
            conditions[name] = value
        elif name in _CONDITIONS and value is not None:
            conditions.setdefault(f"{name}_of", {})[key] = value
    return conditions


def _unit_warnings(samples: tuple[Sample, ...], layout: Layout, answers: Answers) -> Iterator[Message]:
    last = samples[-1]
    circle_km = 2 * math.sqrt(math.pi * last.area_ha * M2_PER_HA) / 1000
    if not circle_km or 0.9 * circle_km <= last.perimeter_km <= MAX_RAGGEDNESS * circle_km:
        return
    perimeter = next(heading for heading in layout.headings.values() if heading.name == PERIMETER)
    if not (answers.perimeter_unit or _perimeter_has_unit(perimeter)):
        question = msg("As kilometres, the perimeters do not fit the areas. What is their unit?")
        raise Question(question, "perimeter_unit", PERIMETER_UNITS)
    yield msg(
        "A perimeter of {km} km does not fit an area of {ha} ha. Check their units.",
        km=float(last.perimeter_km),
        ha=float(last.area_ha),
    )
