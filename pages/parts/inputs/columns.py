"""Which columns a grid shows: the everyday ones, those in use, and those that the planner adds."""

from collections.abc import Iterable, Sequence

import streamlit as st

from asf_core.files import Column, column_of
from asf_core.i18n import Translator
from pages.common.cells import Record, label_of
from pages.common.draft import Grid, in_table_order
from pages.common.workspace import workspace


def choose_columns(
    grid: Grid, everyday: Sequence[str], records: Iterable[Record], offered: Sequence[str], tr: Translator
) -> tuple[dict[str, Column], list[str]]:
    """Shows the button that adds any of `offered`. Returns all the columns to show, and those that were added."""
    currency = workspace().draft.currency
    cells = {cell for record in records for cell in record.items()}
    in_use = {
        name for name, cell in cells if name in offered and ("." in name or cell != column_of(grid, name).default)
    }
    key = f"columns-{grid}-{tr.language}-{currency}"
    hidden = set(offered) - {*everyday, *in_use} | set(st.session_state.get(key, ()))
    with st.popover(tr("More columns"), icon=":material/view_column:"):
        added = st.multiselect(
            tr("Columns to add. Those that hold a value are always shown."),
            [name for name in offered if name in hidden],
            format_func=lambda name: label_of(name, column_of(grid, name), currency, tr),
            key=key,
            select_all=False,
            placeholder=tr("Choose columns"),
            persist_state="session",
        )
    names = dict.fromkeys([*everyday, *in_table_order(grid, [*in_use, *added])])
    return {name: column_of(grid, name) for name in names}, added


def keyed_in_use(records: Iterable[Record]) -> list[str]:
    """Columns such as `efficiency.Ka32`."""
    return list(dict.fromkeys(name for record in records for name in record if "." in name))
