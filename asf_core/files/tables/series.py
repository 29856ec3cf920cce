"""What can be settled only by looking at a whole column."""

import re
from collections import Counter
from itertools import accumulate

from asf_core.files.sources.sheet import Row, shown
from asf_core.files.tables.layout import Layout, listed
from asf_core.files.tables.parsed import Parsed
from asf_core.files.values.units import fold
from asf_core.i18n import Message, msg
from asf_core.model.validation import MAX_PERIODS

MISSING_PERIODS = msg("These periods are missing: {periods}. Number the rows 1, 2, 3 and so on.")
_BARE_CLOCK = re.compile(r"(1\d|2[0-3])([0-5]\d)(\.0)?")


def order_periods(parsed: Parsed) -> None:
    first_row: dict[int, Row] = {}
    for index, (row, values) in enumerate(zip(parsed.rows, parsed.values, strict=True)):
        if (period := values.get("period")) and (first := first_row.setdefault(period, row)) is not row:
            repeated = msg(
                "Period {period} is also in row {row}. Keep one row for it.", period=period, row=first.number
            )
            parsed.refuse(repeated, index, "period")
    if len(parsed.rows) > MAX_PERIODS or parsed.layout.problems or any("period" not in each for each in parsed.values):
        return
    periods = sorted(first_row)
    gaps = [
        (before + 1, period - 1) for before, period in zip([0, *periods], periods, strict=False) if period > before + 1
    ]
    if gaps:
        missing = listed([str(low) if low == high else f"{low}–{high}" for low, high in gaps])
        message = Message(MISSING_PERIODS.template, {"periods": missing})
        parsed.refuse(message, parsed.rows.index(first_row[gaps[0][1] + 1]), "period")
    if not parsed.problems:
        order = sorted(range(len(parsed.rows)), key=lambda index: parsed.values[index]["period"])
        parsed.rows, parsed.values = [parsed.rows[at] for at in order], [parsed.values[at] for at in order]


def sum_growth(parsed: Parsed) -> None:
    if any(heading.growth for heading in parsed.layout.headings.values()):
        totals = accumulate([values.get("perimeter_km", 0.0) for values in parsed.values])
        for values, total in zip(parsed.values, totals, strict=True):
            values["perimeter_km"] = round(total, 9)


def unify_groups(parsed: Parsed) -> None:
    """Two spellings of one group would each be allowed the most at work."""
    groups = Counter(values["group"] for values in parsed.values if values.get("group"))
    usual: dict[str, str] = {}
    spelling = {group: usual.setdefault(fold(group).rstrip("."), group) for group, _ in groups.most_common()}
    for values in (each for each in parsed.values if each.get("group")):
        values["group"] = spelling[values["group"]]
    if changes := listed([f"{written} → {group}" for written, group in spelling.items() if written != group]):
        same = msg(
            "{file}: these spellings were taken as one group: {changes}.",
            file=parsed.layout.sheet.place,
            changes=changes,
        )
        parsed.layout.notices.append(same)


def note_gaps(layout: Layout) -> None:
    """An empty cell may have been meant as "the same again", or have been forgotten."""
    for at, heading in layout.headings.items() if layout.sheet.file else ():
        if layout.table == "regulation":
            matters = isinstance(heading.column.default, int | float) and layout.rows[0].cell(at) == ""
            empty = [str(layout.row_of.get(at, layout.rows[0].number))] if matters else []
        else:
            watched = heading.name in ("efficiency", "min_aircraft", "group")
            empty = [str(row.number) for row in layout.rows if row.cell(at) == ""] if watched else []
            matters = 0 < len(empty) < len(layout.rows)
        if matters:
            layout.notices.append(
                msg(
                    "{file}: “{heading}” is empty in row {rows}, so its default applies there.",
                    file=layout.sheet.place,
                    heading=heading.text,
                    rows=listed(empty),
                )
            )


def note_bare_clocks(layout: Layout) -> None:
    """Aviators write 21:30 as 2130. Read as minutes, such a last light or window would hardly ever bind."""
    for at, heading in layout.headings.items() if layout.sheet.file else ():
        cells = (shown(row.cell(at)) for row in layout.rows if heading.column.kind == "moment")
        if found := next(filter(None, map(_BARE_CLOCK.fullmatch, cells)), None):
            layout.notices.append(
                msg(
                    "{file}: {value} under “{heading}” was read as minutes from the start. "
                    "If it is a clock time, write {clock}.",
                    file=layout.sheet.place,
                    value=found[1] + found[2],
                    heading=heading.text,
                    clock=f"{found[1]}:{found[2]}",
                )
            )
