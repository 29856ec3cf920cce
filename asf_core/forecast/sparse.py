"""A table with a row for each hour, or for any other times, and hectares in place of damage."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.files.sources.formats import read_sheets
from asf_core.files.sources.sheet import Cell, Row
from asf_core.files.sources.upload import Upload
from asf_core.files.tables.cells import parse_cell
from asf_core.files.tables.schema import Heading
from asf_core.files.values import CellError, DecimalMark, DecimalMarkError, input_error
from asf_core.files.values.numbers import settle_decimal, split_number
from asf_core.forecast.growth import M2_PER_HA, Growth, Sample
from asf_core.forecast.questions import DECIMAL_MARKS, PERIMETER_UNITS, Answers, Question
from asf_core.forecast.sparse_layout import AREA, SparseLayout, find_layout, is_known_heading
from asf_core.forecast.times.fields import find_times
from asf_core.forecast.times.readings import Times
from asf_core.i18n import Message, msg

# No fire's edge is this many times as long as that of a circle of its area. Metres read as kilometres are.
MAX_RAGGEDNESS = 30
_MOST_PROBLEMS = 50


@dataclass(frozen=True)
class _Cells:
    """The cells of each known column by its name, and of the others by their heading."""

    known: dict[str, list[Any]]
    others: dict[str, list[Any]]


def read_sparse(upload: Upload, answers: Answers) -> Growth:
    layout = find_layout(read_sheets(upload, is_known_heading), answers)
    cells = _parsed(layout, answers)
    times, time_note = _times(layout, cells, answers)
    order = sorted(range(len(layout.rows)), key=lambda index: times.minutes[index] or 0)
    columns = {name: [values[index] for index in order] for name, values in cells.known.items()}
    samples = _samples([times.minutes[index] or 0 for index in order], columns, layout)
    notes = [time_note, *layout.notes]
    if ignored := [name for name in cells.others if name not in str(time_note.values["field"]).split(" + ")]:
        notes.append(msg("These columns add nothing to the fire table: {names}.", names=", ".join(ignored)[:200]))
    return Growth(samples, times.timeline, tuple(notes), (*layout.sheet.notices, *_unit_warnings(samples, layout)))


def _parsed(layout: SparseLayout, answers: Answers) -> _Cells:
    texts = [cell for row in layout.rows for cell in row.cells if isinstance(cell, str)]
    # With commas between values, a point in a size is a decimal point.
    decimal = settle_decimal(texts) or answers.decimal or ("point" if _has_only_points(layout, texts) else None)
    problems: list[Problem] = []

    def read(row: Row, at: int, heading: Heading | None) -> Any:
        try:
            if heading is None or (heading.key and row.cell(at) == ""):
                return _plain(row.cell(at), decimal)
            return parse_cell(row.cell(at), heading, decimal)
        except CellError as error:
            problems.append(Problem(error.message, row=row.number, column=layout.texts[at]))
            return None

    known = {each.name: [read(row, at, each) for row in layout.rows] for at, each in layout.headings.items()}
    others = {
        text: [read(row, at, None) for row in layout.rows]
        for at, text in enumerate(layout.texts)
        if text and at not in layout.headings
    }
    if problems:
        problems.sort(key=lambda each: each.row or 0)
        unclear = [each for each in problems if isinstance(input_error([each]), DecimalMarkError)]
        raise Question(unclear[0], "decimal", DECIMAL_MARKS) if unclear else InputError(problems[:_MOST_PROBLEMS])
    return _Cells(known, others)


def _has_only_points(layout: SparseLayout, texts: list[str]) -> bool:
    return layout.sheet.separator == "," and not any("," in text and split_number(text) for text in texts)


def _plain(cell: Cell, decimal: DecimalMark | None) -> Any:
    """A number where the cell is one, in either notation; otherwise the cell."""
    written = split_number(cell) if isinstance(cell, str) else None
    if written and not written.unit and (written.proven_mark or written.ambiguous):
        return written.value(decimal)
    return None if cell == "" else cell


def _times(layout: SparseLayout, cells: _Cells, answers: Answers) -> tuple[Times, Message]:
    try:
        times, note = find_times(cells.others, answers)
    except InputError as error:
        error.problems = tuple(
            each if each.index is None else replace(each, row=layout.rows[each.index].number) for each in error.problems
        )
        raise
    problems, seen = [], set()
    for row, minute in zip(layout.rows, times.minutes, strict=True):
        if minute is None or minute in seen:
            message = msg(
                "The time is empty or repeated. Give each row its own, with a date if there are several days."
            )
            problems.append(Problem(message, row=row.number))
        seen.add(minute)
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    return times, note


def _samples(minutes: list[float], columns: dict[str, list[Any]], layout: SparseLayout) -> tuple[Sample, ...]:
    totals = {
        each.name: list(accumulate(columns[each.name]))
        if each.growth or each.name == "damage_cost"
        else columns[each.name]
        for each in layout.headings.values()
        if each.column.required
    }
    samples = []
    for index, minute in enumerate(minutes):
        conditions: dict[str, Any] = {}
        for each in (each for each in layout.headings.values() if each.name not in totals):
            value = columns[each.name][index]
            if each.key is None:
                conditions[each.name] = value
            elif value is not None:
                conditions.setdefault(f"{each.column.name}_of", {})[each.key] = value
        sizes = {name: values[index] for name, values in totals.items()}
        samples.append(
            Sample(minute, sizes["perimeter_km"], sizes.get(AREA.name, 0), None, sizes.get("damage_cost"), conditions)
        )
    return tuple(samples)


def _unit_warnings(samples: tuple[Sample, ...], layout: SparseLayout) -> list[Message]:
    last = samples[-1]
    circle_km = 2 * math.sqrt(math.pi * last.area_ha * M2_PER_HA) / 1000
    if not circle_km or 0.9 * circle_km <= last.perimeter_km <= MAX_RAGGEDNESS * circle_km:
        return []
    if not layout.perimeter_has_unit:
        question = msg("As kilometres, the perimeters do not fit the areas. What is their unit?")
        raise Question(question, "perimeter_unit", PERIMETER_UNITS)
    return [
        msg(
            "A perimeter of {km} km does not fit an area of {ha} ha. Check their units.",
            km=float(last.perimeter_km),
            ha=float(last.area_ha),
        )
    ]
