"""The tab of the bases and water points that the figures are derived from."""

from dataclasses import replace

import streamlit as st

from asf_core.errors import InputError
from asf_core.files import to_csv
from asf_core.files.fleet import PLACES, place_rows, records_from_rows
from asf_core.files.tables.cells import EMPTY_CELL
from asf_core.i18n import Translator
from asf_core.views.charts import places_map
from asf_core.views.vocabulary import kind_texts
from pages.common.cells import Record, record_of
from pages.common.draft import Draft
from pages.common.failures import show_faults
from pages.common.grid import Layout, show_grid
from pages.common.text import decimal_mark
from pages.common.widgets import download, named, show_chart
from pages.common.workspace import workspace
from pages.parts.inputs.files import show_origin, show_upload_button
from pages.parts.inputs.intake import show_refusals

_COLUMNS = ("name", "kind", "latitude", "longitude")
_UNSAVED = "unsaved-places"


def is_needed(draft: Draft) -> bool:
    return bool(draft.places) or draft.derives_figures


def show_places(tr: Translator) -> None:
    space = workspace()
    draft = space.draft
    mark = decimal_mark(tr)
    with st.container(horizontal=True, vertical_alignment="center"):
        show_upload_button("places", tr("A table, or a KML, GPX or GeoJSON file. It replaces these places."), tr)
        download(tr("Download"), lambda: to_csv(place_rows(draft.places), mark), named("places", ".csv"))
    with st.container():
        show_refusals(tr, "places")
    with st.container(key="places-and-map"):
        table, chart = st.columns(2)
    with table:
        layout = Layout({name: PLACES.named[name] for name in _COLUMNS}, {"kind": kind_texts(tr)})
        show_grid("places", layout, [record_of(vars(each)) for each in draft.places], _save, tr, space.generation)
        _show_unsaved(tr)
        st.caption(tr("These places belong to this incident. Those that every new fire uses are on the Fleet page."))
    with chart:
        if draft.places:
            show_chart(places_map(draft.places, tr, draft.position_of(space.fire)), tr, "places-map")
    show_origin("places", tr)


def _save(records: list[Record]) -> None:
    """A table with a wrong or unfinished row waits in the grid until it is mended."""
    space = workspace()
    try:
        places = records_from_rows(PLACES, records) if any(records) else ()
    except InputError as error:
        st.session_state[_UNSAVED] = (space.generation, error.problems)
        return
    st.session_state.pop(_UNSAVED, None)
    space.edit(replace(space.draft, places=places).with_origin("places", space.draft.origins.get("places")))


def _show_unsaved(tr: Translator) -> None:
    generation, problems = st.session_state.get(_UNSAVED, (None, ()))
    with st.container():
        if generation == workspace().generation:
            show_faults([each.describe(tr) for each in problems if each.message != EMPTY_CELL])
            st.info(
                tr("The places are saved once every row has a name, a kind and a position."), icon=":material/edit:"
            )
