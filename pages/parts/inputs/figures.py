"""The tab of each aircraft's times and rates at a fire: the derived ones with their working, and the typed ones."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.geography.places import BASES
from asf_core.i18n import Translator
from asf_core.model import PLACE_KINDS
from pages.common.cells import Record
from pages.common.choices import place_texts
from pages.common.draft import Draft
from pages.common.fire_sheets import Sheet
from pages.common.grid import Layout, show_grid
from pages.common.workspace import workspace
from pages.parts.inputs.fire_details import choose_fire
from pages.parts.inputs.problems import problems_around
from pages.parts.inputs.transfers import show_transfers
from pages.parts.inputs.workings import show_workings


def is_needed(draft: Draft) -> bool:
    """One fire with typed figures has them all in the aircraft table."""
    by_fire = any(draft.is_figure_by_fire(name) for each in draft.aircraft for name in each)
    return draft.derives_figures or by_fire or len(draft.sheets) > 1 or any("." in name for name in draft.regulation)


def show_figures(tr: Translator) -> None:
    space = workspace()
    draft = space.draft
    sheet = draft.sheets[space.fire]
    with st.container():
        choose_fire("figures", tr)
        if draft.incident:
            show_workings(draft.incident, sheet.name, tr)
    if draft.derives_figures:
        st.markdown(f"**{tr('Your own figures')}**")
        st.caption(tr("Type a figure or choose a place to overrule what was worked out. Clear the cell to go back."))
    else:
        st.caption(tr("An empty base transit is the regulation's. A rate of 0 keeps an aircraft away from this fire."))
    with problems_around("figures", tr):
        _show_typed(draft, sheet, tr)
    if len(draft.sheets) > 1 or any("." in name for name in draft.regulation):
        show_transfers(tr)


def typed_for(aircraft: Record, sheet: Sheet, columns: list[str]) -> Record:
    """The cells that count at that fire: its own, or else its whole fire's, or else the plain ones."""
    typed: Record = {"name": aircraft.get("name", "")}
    for column in columns:
        if given := [name for name in _headings(column, sheet) if name in aircraft]:
            typed[column] = aircraft[given[0]]
    return typed


def with_typed(draft: Draft, sheet: Sheet, rows: Mapping[str, Record], columns: list[str]) -> Draft:
    """`rows` are by aircraft. A changed cell is kept for this fire alone."""

    def changed(aircraft: Record) -> Record:
        before = typed_for(aircraft, sheet, columns)
        after = rows.get(str(aircraft.get("name")), before)
        record = dict(aircraft)
        for column in (each for each in columns if after.get(each) != before.get(each)):
            name = f"{column}.{sheet.name}" if sheet.name else column
            if column in after:
                record[name] = after[column]
            else:
                record = _cleared(record, column, sheet, draft)
        return record

    return draft.with_records("aircraft", map(changed, draft.aircraft))


def _headings(column: str, sheet: Sheet) -> tuple[str, ...]:
    return f"{column}.{sheet.name}", f"{column}.{sheet.whole}", column


def _cleared(aircraft: Record, column: str, sheet: Sheet, draft: Draft) -> Record:
    """A figure that this fire shared with others stays with those others."""
    others = {
        each.name: typed_for(aircraft, each, [column]) for each in draft.sheets.values() if each.name != sheet.name
    }
    shared = _headings(column, sheet)
    record = {name: cell for name, cell in aircraft.items() if name not in shared}
    for name, typed in others.items():
        if column in typed and typed != typed_for(record, draft.sheets[name], [column]):
            record[f"{column}.{name}"] = typed[column]
    return record


def _show_typed(draft: Draft, sheet: Sheet, tr: Translator) -> None:
    space = workspace()
    names = ["arrival_min", "base_transit_min", "water_l_per_hour" if sheet.wants_water else "line_km_per_hour"]
    choices = {}
    if draft.places:
        near = draft.position_of(sheet.name)
        choices["loads_at"] = place_texts(draft.places, set(PLACE_KINDS) - {"heliport"}, near, tr)
        choices["rests_at"] = place_texts(draft.places, BASES, near, tr)
        names += choices
    columns = {name: replace(COLUMNS["aircraft"][name], required=False) for name in ("name", *names)}

    def save(edited: list[Record]) -> None:
        if sheet.name in space.draft.sheets:
            rows = {str(each["name"]): each for each in edited if "name" in each}
            space.edit(with_typed(space.draft, sheet, rows, names), by="figures")

    records = [typed_for(each, sheet, names) for each in draft.aircraft if "name" in each]
    layout = Layout(columns, choices, locked=("name",), currency=draft.currency, adds_rows=False)
    show_grid("figures", layout, records, save, tr, (space.version_for("figures"), sheet.name))
