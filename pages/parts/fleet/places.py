"""Bases and water points, in a table and on a map."""

from dataclasses import replace

import streamlit as st

from asf_core import standing
from asf_core.errors import InputError, Problem
from asf_core.files.fleet import PLACES, place_rows, records_from_rows
from asf_core.files.tables.cells import EMPTY_CELL
from asf_core.geography.names import folded
from asf_core.geography.places import BASES
from asf_core.i18n import Translator, plural
from asf_core.model import Place
from asf_core.standing import Standing
from asf_core.views.charts import places_map
from asf_core.views.vocabulary import kind_texts
from pages.common.grid import Layout
from pages.common.widgets import show_chart
from pages.parts.fleet.editing import Edit, records_of, show_editor
from pages.parts.saved.dialogs import confirm_deletion

MOST_SHOWN = 300
_COLUMNS = {name: PLACES.named[name] for name in ("name", "kind", "latitude", "longitude")}


def show_places(fleet: Standing, tr: Translator) -> None:
    st.caption(tr("Where aircraft are based, rest and load. Aeroplanes scoop only from open water."))
    table, chart = st.container(key="places-and-map").columns(2)
    with table:
        with st.container():
            wanted = _search(fleet, tr) if len(fleet.places) > MOST_SHOWN else None
        _show_table(fleet, wanted, tr)
    if fleet.places:
        with chart:
            show_chart(places_map(fleet.places, tr, aircraft=fleet.aircraft), tr, "fleet-map")


def _search(fleet: Standing, tr: Translator) -> str:
    water = len(fleet.places) - len(fleet.bases)
    label = tr(plural("Search {count} water point by name", "Search {count} water points by name", water))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        wanted = st.text_input(label, key="fleet-search", icon=":material/search:")
        if st.button(tr("Delete all water points"), type="tertiary", icon=":material/delete:"):
            question = tr("Delete all water points? The bases stay.")
            confirm_deletion(question, lambda: standing.save(fleet, places=fleet.bases), tr)
    return folded(wanted)


def _show_table(fleet: Standing, wanted: str | None, tr: Translator) -> None:
    """Of very many places, it holds the bases or those that were searched for."""

    def shown(places: tuple[Place, ...]) -> list[Place]:
        if wanted is None:
            return list(places)
        found = (each for each in places if (wanted in folded(each.name) if wanted else each.kind in BASES))
        return list(found)[:MOST_SHOWN]

    def save(edit: Edit[tuple[Place, ...]]) -> tuple[Place, ...]:
        _require_names(edit)
        edited = records_from_rows(PLACES, edit.cells) if any(edit.cells) else ()
        in_grid = set(shown(edit.first))
        places = [each for each in edit.first if each not in in_grid]
        first_row = next((index for index, each in enumerate(edit.first) if each in in_grid), len(places))
        places[first_row:first_row] = edited
        return standing.save(replace(fleet, places=edit.stored), edit.renamed(), places=places).places

    layout = Layout(_COLUMNS, {"kind": kind_texts(tr)})
    show_editor(
        "fleet-places",
        layout,
        fleet.places,
        lambda: records_of(place_rows(shown(fleet.places))),
        save,
        tr,
        subset=wanted,
    )


def _require_names(edit: Edit[tuple[Place, ...]]) -> None:
    """A file's places are numbered if they have no name. One that is being typed will get one."""
    empty = (
        (index, name) for index, each in enumerate(edit.cells) for name in ("name", "kind") if each and name not in each
    )
    if problems := [Problem(EMPTY_CELL, index=index, column=name) for index, name in empty]:
        raise InputError(problems)
