"""The flights between fires."""

from dataclasses import replace
from itertools import combinations

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.i18n import Translator, msg
from pages.common.cells import Record
from pages.common.draft import Draft
from pages.common.grid import Layout, show_grid
from pages.common.workspace import workspace
from pages.parts.inputs.forms import show_field

_COLUMN = "transfer_min"


def show_transfers(tr: Translator) -> None:
    space = workspace()
    st.markdown(f"**{tr('Flights between fires')}**")
    if space.draft.derives_figures:
        st.caption(tr("Left empty, they follow from the fires' positions and each aircraft's speed."))
    routes = _routes(space.draft)
    transfer = COLUMNS["regulation"][_COLUMN]
    name = replace(COLUMNS["fire"]["fire"], label=msg("Between"), help=msg("Both ways, unless both are listed."))

    def save(edited: list[Record]) -> None:
        minutes = {route: each.get(_COLUMN) for route, each in zip(routes, edited, strict=True)}
        space.edit(space.draft.with_values(minutes), by="transfers")

    pairs, any_two = st.columns([3, 2])
    with pairs:
        records = [_record(route, text, space.draft) for route, text in routes.items()]
        layout = Layout({"route": name, _COLUMN: transfer}, locked=("route",), adds_rows=False)
        show_grid("transfers", layout, records, save, tr, (space.version_for("transfers"), *routes))
    with any_two:
        show_field(_COLUMN, tr, tr("Between any two that are left empty (min)"))


def _routes(draft: Draft) -> dict[str, str]:
    """The text for each parameter: one for every pair of fires, and any others that are typed."""
    typed = [name for name in draft.regulation if name.startswith(f"{_COLUMN}.")]
    routes: dict[str, str] = {}
    for here, there in combinations(draft.sheets, 2):
        out = f"{_COLUMN}.{here}.{there}"
        back = f"{_COLUMN}.{there}.{here}"
        if out in typed and back in typed:
            routes |= {out: f"{here} → {there}", back: f"{there} → {here}"}
        else:
            routes[back if back in typed else out] = f"{here} ↔ {there}"
    return routes | {name: name.partition(".")[2].replace(".", " ↔ ") for name in typed if name not in routes}


def _record(route: str, text: str, draft: Draft) -> Record:
    return {"route": text} | ({_COLUMN: draft.regulation[route]} if route in draft.regulation else {})
