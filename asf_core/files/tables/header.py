"""A table's headings: which are known, and which are unknown, repeated or missing."""

import re

from asf_core.files.sources.sheet import shown
from asf_core.files.tables.columns import IMPLIED_HEADINGS, RULE_COLUMNS
from asf_core.files.tables.headings import match_heading, near_miss
from asf_core.files.tables.layout import Layout, listed
from asf_core.files.tables.schema import Heading
from asf_core.files.values.units import fold
from asf_core.i18n import Message, msg

_MAX_SUGGESTIONS = 50
_LIMITS = {"last_light", *(column.name for column in RULE_COLUMNS)}
_TOTAL = re.compile(r"cumul|total")
_DAMAGE = re.compile(r"damage|dano|nvc")
_AVAILABLE = re.compile(r"(available|availability|disponible|disponibilidad|operativ[oa]|in service)\??( ?\(.*)?")
_VAGUE_REST = re.compile(r"(rest[ _]time|(tiempo[ _]de[ _])?descanso)([ _]min(utos)?| ?[(\[].*)?")


def name_columns(layout: Layout, texts: dict[int, str]) -> None:
    """Fill in `headings`, and note those that are unknown, repeated or missing."""
    found = {at: heading for at, text in texts.items() if (heading := match_heading(layout.schema, text))}
    taken: dict[str, Heading] = {}
    for at, heading in sorted(found.items(), key=lambda each: each[1].weak):
        if first := taken.get(heading.name):
            if not heading.weak or first.text == heading.text:
                twice = msg("“{other}” already gives {name}. Keep only one.", other=first.text, name=heading.name)
                layout.refuse(twice, layout.heading_row(at), heading.text)
            continue
        taken[heading.name] = layout.headings[at] = heading
        if heading.bad_unit:
            layout.refuse(_bad_unit(heading), layout.heading_row(at), heading.text)
    layout.headings = dict(sorted(layout.headings.items()))
    _refuse_vague_rest(layout, taken)
    layout.others = {at: text for at, text in texts.items() if text and at not in layout.headings}
    unknown = {at: text for at, text in layout.others.items() if not _is_implied(text)}
    meant = {} if layout.schema.keeps_others else _note_unknown(layout, unknown, set(taken))
    missing = [name for name in layout.schema.needed(taken.values()) if name not in taken]
    if layout.table == "aircraft" and "base" in taken and {"line_km_per_hour", "arrival_min"} <= set(missing):
        missing = [name for name in missing if name == "name"] + ["type"]  # which gives all the rest
    for name in missing:
        layout.refuse(_missing(name, meant.get(name), layout.ignored), layout.heading_row(0))


def _missing(name: str, meant: str | None, ignored: list[str]) -> Message:
    if name == "damage_cost" and (total := next(filter(is_total_damage, ignored), None)):
        return running_total(total)
    if meant:
        return msg("The column {name} is missing. If “{heading}” is it, rename it.", name=name, heading=meant)
    if ignored:
        return msg(
            "The column {name} is missing. Add it, or rename the one that holds it. Not known: {headings}.",
            name=name,
            headings=listed([f"“{each}”" for each in ignored]),
        )
    return msg("The column {name} is missing. Add it.", name=name)


def is_total_damage(text: str) -> bool:
    return bool(_TOTAL.search(fold(text)) and _DAMAGE.search(fold(text)))


def running_total(heading: str) -> Message:
    """Renaming such a column would count each period's damage again in every later one."""
    return msg(
        "“{heading}” looks like a running total. Give the damage added in each period alone, under damage_cost.",
        heading=heading,
    )


def _is_implied(text: str) -> bool:
    return text.upper() in IMPLIED_HEADINGS


def _refuse_vague_rest(layout: Layout, taken: dict[str, Heading]) -> None:
    """If it meant the rest taken so far, its zeros would let every aircraft fly without a break."""
    rest = taken.get("rest_min")
    if layout.table == "aircraft" and rest and "rested_min" not in taken and _VAGUE_REST.fullmatch(fold(rest.text)):
        unclear = msg("Head this column rest_min if it is the rest required, or rested_min if it is the rest taken.")
        layout.refuse(unclear, layout.heading_row(0), rest.text)


def _bad_unit(heading: Heading) -> Message:
    if heading.name == "damage_cost" and is_total_damage(heading.text):
        return running_total(heading.text)
    if unit := heading.column.unit():
        return msg(
            "The unit in this heading is unclear. Give the values in {unit}, under {name}.",
            unit=unit,
            name=heading.name,
        )
    return msg("The unit in this heading is unclear. Head the column {name}.", name=heading.name)


def _note_unknown(layout: Layout, unknown: dict[int, str], taken: set[str]) -> dict[str, str]:
    """Say what is ignored. Returns the columns that were nearly named, each with its heading."""
    meant = {}
    plain = []
    file = layout.sheet.place
    for count, (at, text) in enumerate(unknown.items()):
        layout.ignored.append(heading := shown(text))
        if layout.table == "aircraft" and _AVAILABLE.fullmatch(fold(text).lstrip("¿")):
            layout.notices.append(
                msg(
                    "{file}: the column “{heading}” was ignored. To keep an aircraft out of the plan, put yes under "
                    "left_out. For its hours, use available_from and available_until.",
                    file=file,
                    heading=heading,
                )
            )
        elif not (name := near_miss(layout.schema, text, taken) if count < _MAX_SUGGESTIONS else None):
            plain.append(f"“{heading}”")
        elif (
            layout.table == "regulation" and name in _LIMITS
        ):  # going on would plan under the default in place of the user's limit
            unclear = msg(
                "“{heading}” is not a parameter. Did you mean {name}? Rename or remove it.", heading=heading, name=name
            )
            layout.refuse(unclear, layout.heading_row(at))
        else:
            meant[name] = heading
            layout.notices.append(
                msg(
                    "{file}: the column “{heading}” was ignored. Did you mean {name}?",
                    file=file,
                    heading=heading,
                    name=name,
                )
            )
    if plain:
        layout.notices.append(msg("{file}: not known, and so ignored: {headings}.", file=file, headings=listed(plain)))
    return meant
