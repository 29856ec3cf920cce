"""Where a sparse table's headings are, and what they mean."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from asf_core.errors import InputError, Problem
from asf_core.files.sources.sheet import Row, Sheet, shown
from asf_core.files.tables.header import is_total_damage, running_total
from asf_core.files.tables.headings import match_heading
from asf_core.files.tables.schema import Column, Heading
from asf_core.files.values.units import unit_factor
from asf_core.forecast.measures import HA_PER_UNIT, area_unit_in, name_words
from asf_core.forecast.questions import AREA_UNITS, PERIMETER_UNITS, Answers, Question
from asf_core.i18n import Message, msg
from asf_core.model.validation import MAX_PERIODS

# Of the kinds of column, an amount is the one that is a plain number.
AREA = Column("area_ha", "money", msg("Burnt area"), msg("The whole area burnt by that time."), required=True)

_AREA_WORDS = {"area", "superficie", "size"}
_ADDED_WORDS = {"added", "new", "growth", "increment", "increase", "incremento", "nueva", "nuevas", "anadida"}
_TITLE_ROWS = 30


@dataclass(frozen=True)
class SparseLayout:
    """`texts` are all the headings, and `headings` the known ones by position."""

    sheet: Sheet
    texts: list[str]
    headings: dict[int, Heading]
    rows: list[Row]
    perimeter_has_unit: bool
    notes: tuple[Message, ...]


def is_known_heading(text: str) -> bool:
    return _heading(text) is not None


def find_layout(sheets: list[Sheet], answers: Answers) -> SparseLayout:
    for sheet in sheets:
        for position, row in enumerate(sheet.rows[:_TITLE_ROWS]):
            texts = [shown(cell) for cell in row.cells]
            headings = {at: heading for at, text in enumerate(texts) if (heading := _heading(text))}
            names = {heading.name for heading in headings.values()}
            _refuse_running_total(texts, headings, row)
            if "perimeter_km" in names and names & {AREA.name, "damage_cost"}:
                if problems := list(_problems(headings, row, sheet.rows[position + 1 :])):
                    raise InputError(problems)
                return _with_units(sheet, texts, headings, sheet.rows[position + 1 :], answers)
    raise InputError(
        msg(
            "This is not a shapefile, KML, KMZ or GeoJSON, nor a table with columns such as time, perimeter_km and "
            "area_ha. Check the file and its headings."
        )
    )


def _refuse_running_total(texts: list[str], headings: dict[int, Heading], top: Row) -> None:
    usable = {heading.name for heading in headings.values() if not heading.bad_unit}
    total = next(filter(is_total_damage, texts), None)
    if total and "perimeter_km" in usable and not usable & {AREA.name, "damage_cost"}:
        raise InputError([Problem(running_total(total), row=top.number)])


def _heading(text: str) -> Heading | None:
    if heading := match_heading("fire", text):
        return None if heading.name == "period" else heading
    parts = set(name_words(text))
    is_area = (parts & _AREA_WORDS or area_unit_in(text)) and "per" not in parts and not text[:1].isdigit()
    return Heading(AREA, text, growth=bool(parts & _ADDED_WORDS)) if is_area else None


def _problems(headings: dict[int, Heading], top: Row, rows: list[Row]) -> Iterator[Problem]:
    seen = set()
    for heading in headings.values():
        if heading.bad_unit:
            yield Problem(msg("This unit is not known. Use km for the perimeter."), row=top.number, column=heading.text)
        if heading.name in seen:
            yield Problem(
                msg("An earlier column holds the same thing. Remove one."), row=top.number, column=heading.text
            )
        seen.add(heading.name)
    if not 2 <= len(rows) <= MAX_PERIODS + 1:
        yield Problem(msg("The table needs from 2 to {most} rows, one for each time.", most=MAX_PERIODS + 1))
    elif wide := [row for row in rows if len(row.cells) > len(top.cells)]:
        yield Problem(msg("This row has more cells than there are headings. Check its commas."), row=wide[0].number)


def _with_units(
    sheet: Sheet, texts: list[str], headings: dict[int, Heading], rows: list[Row], answers: Answers
) -> SparseLayout:
    place = {heading.name: at for at, heading in headings.items()}
    perimeter = headings[place["perimeter_km"]]
    unit = answers.perimeter_unit or next(
        (each for each in PERIMETER_UNITS if each in name_words(perimeter.text)), None
    )
    if answers.perimeter_unit:
        headings[place["perimeter_km"]] = replace(perimeter, factor=unit_factor("km", [answers.perimeter_unit]))
    notes = []
    if not (stated := bool(unit) or perimeter.factor != 1):
        notes.append(msg("{column} is read in kilometres.", column=perimeter.text))
    if AREA.name in place:
        area = headings[place[AREA.name]]
        if not (unit := answers.area_unit or area_unit_in(area.text)):
            raise Question(msg("What is the unit of the column {column}?", column=area.text), "area_unit", AREA_UNITS)
        headings[place[AREA.name]] = replace(area, factor=HA_PER_UNIT[unit])
        meaning = (
            msg("the area added since the row before") if area.growth else msg("the whole area burnt by that time")
        )
        notes.append(msg("{column} is {meaning}, in {unit}.", column=area.text, meaning=meaning, unit=AREA_UNITS[unit]))
    if "damage_cost" in place:
        column = texts[place["damage_cost"]]
        notes.append(
            msg("{column} is the damage added since the row before. No value per hectare is used.", column=column)
        )
    return SparseLayout(sheet, texts, headings, rows, stated, tuple(notes))
