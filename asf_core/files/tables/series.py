"""What can be settled only by looking at a whole column."""

import re
from collections import Counter

from asf_core.files.sources.sheet import shown
from asf_core.files.tables.layout import Layout, listed
from asf_core.files.tables.parsed import Parsed
from asf_core.files.values.units import fold
from asf_core.i18n import msg
from asf_core.model.notices import routine

_BARE_CLOCK = re.compile(r"(1\d|2[0-3])([0-5]\d)(\.0)?")


def drop_other_positions(layout: Layout) -> None:
    """A column headed Position or Location may hold anything. Without a digit it is not coordinates."""
    for at, heading in list(layout.headings.items()):
        is_optional = heading.name == "position" and "latitude" not in layout.schema.required
        if is_optional and not any(re.search(r"\d.*\d", shown(row.cell(at))) for row in layout.rows):
            del layout.headings[at]
            layout.ignored.append(heading.text)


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
        parsed.layout.notices.append(routine(same))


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
