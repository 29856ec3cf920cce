"""The tab of the fire table: one forecast at a time, and with several fires the choice among them."""

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.i18n import Translator
from asf_core.views.charts import forecast_chart
from pages.common.cells import Record
from pages.common.draft import Draft
from pages.common.fire_sheets import DETAILS, NAMING, Sheet
from pages.common.grid import Layout, show_grid
from pages.common.widgets import show_chart
from pages.common.workspace import link_to, workspace
from pages.parts.inputs.columns import choose_columns, keyed_in_use
from pages.parts.inputs.files import show_file_buttons, show_origin
from pages.parts.inputs.fire_details import choose_fire, show_details
from pages.parts.inputs.intake import show_refusals
from pages.parts.inputs.problems import problems_around

_TO_CONTAIN = ("period", "perimeter_km", "damage_cost", "efficiency", "min_aircraft")
_TO_HOLD = ("period", "water_l_per_hour", "efficiency")


def show_fires(tr: Translator, in_view: bool) -> None:
    space = workspace()
    draft = space.draft
    with st.container():
        if space.fire:
            choose_fire("forecast", tr)
            show_details(tr)
    sheet = draft.sheets[space.fire]
    with st.container(horizontal=True, vertical_alignment="center"):
        show_file_buttons("fire", tr)
        everyday = _TO_HOLD if sheet.wants_water else _TO_CONTAIN
        columns, added = choose_columns("fire", everyday, sheet.periods, _offered(draft, sheet), tr)
        _show_links(draft, sheet, tr)
    with st.container():
        show_refusals(tr, "fire")
    with st.container(key="fire-and-chart"):
        table, chart = st.columns([3, 2])
    regulation, setting = draft.rules
    with table:
        with problems_around("fire", tr):
            layout = Layout(columns, locked=("period",), currency=draft.currency)
            version = (space.generation, sheet.name, *added)
            show_grid("fire", layout, sheet.periods, lambda edited: _save(sheet.name, edited), tr, version)
        st.caption(
            tr("One row for each period of {minutes} min, as set under Regulation.", minutes=regulation.period_min)
        )
    with chart:
        if in_view and (fire := next((each for each in draft.fires if each.name == sheet.name), None)):
            show_chart(forecast_chart(fire.forecast, tr, regulation.period_min, setting), tr, "forecast-chart")
    show_origin("fire", tr, sheet.name)


def _show_links(draft: Draft, sheet: Sheet, tr: Translator) -> None:
    if not sheet.wants_water:
        link_to("forecast", icon=":material/air:")
    if draft.count("fire"):
        link_to("add_fire", icon=":material/add:")
        link_to("fronts", icon=":material/water_drop:")


def _offered(draft: Draft, sheet: Sheet) -> list[str]:
    plain = [name for name in COLUMNS["fire"] if name not in (*NAMING, *DETAILS)]
    groups = dict.fromkeys(each["group"] for each in draft.aircraft if "group" in each)
    limits = [f"{limit}.{group}" for group in groups for limit in ("min_aircraft", "max_aircraft")]
    efficiencies = [f"efficiency.{each['name']}" for each in draft.aircraft if "name" in each]
    return list(dict.fromkeys([*plain, *limits, *efficiencies, *keyed_in_use(sheet.periods)]))


def _save(name: str, records: list[Record]) -> None:
    space = workspace()
    if name not in space.draft.sheets:
        return
    sheet = space.draft.sheets[name].with_periods(records)
    # The periods after a deleted one have new numbers, which only a fresh grid can show.
    pairs = zip(records, sheet.periods, strict=True)
    if any(new and old.get("period", new["period"]) != new["period"] for old, new in pairs):
        space.replace_draft(space.draft.with_sheet(sheet))
    else:
        space.edit(space.draft.with_sheet(sheet))
