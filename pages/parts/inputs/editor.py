"""An editable table that loses no edit.

Streamlit's editor keeps its edits as a list of changes to the data that it was first given, and forgets them if that
data changes. So it is given the same base for as long as it stays on screen, and each change to the list is applied
to that base to make the draft.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from asf_core.files import column_of
from asf_core.i18n import Translator
from pages.common.changes import on_change
from pages.common.draft import Grid, Record, in_table_order, record_of
from pages.common.text import escape
from pages.common.widgets import table_height
from pages.common.workspace import workspace
from pages.parts.inputs.cells import label_of, read_typed, text_of

EVERYDAY: dict[Grid, tuple[str, ...]] = {
    "aircraft": ("name", "left_out", "cost_per_hour", "line_km_per_hour", "arrival_min", "fixed_cost"),
    "fire": ("period", "perimeter_km", "damage_cost", "efficiency", "min_aircraft"),
}
_SPARE_ROWS = 4
_NAME_PX = 130
_keys = count()


@dataclass(frozen=True)
class _Base:
    key: str
    made_for: tuple[object, ...]
    records: tuple[Record, ...]
    names: tuple[str, ...]


def show_editor(grid: Grid, extra: Sequence[str], tr: Translator) -> None:
    """Shows the everyday columns, those in use, and `extra`."""
    draft = workspace().draft
    made_for = (workspace().generation, tr.language, draft.currency, *extra)
    base = st.session_state.get(f"base-{grid}")
    if base is None or base.made_for != made_for or base.key not in st.session_state:
        names = dict.fromkeys([*EVERYDAY[grid], *in_table_order(grid, [*columns_in_use(grid), *extra])])
        base = _Base(f"editor-{grid}-{next(_keys)}", made_for, draft.records(grid), tuple(names))
        st.session_state[f"base-{grid}"] = base
    st.data_editor(
        pd.DataFrame({name: _series(grid, name, base.records, tr) for name in base.names}),
        **on_change(base.key, lambda changes: _save(grid, base, changes, tr)),
        column_config={name: _config(grid, name, draft.currency, tr) for name in base.names},
        num_rows="dynamic",
        height=table_height(max(len(base.records) + 1, _SPARE_ROWS)),
        placeholder="",
    )


def columns_in_use(grid: Grid) -> set[str]:
    cells = (cell for record in workspace().draft.records(grid) for cell in record.items())
    return {name for name, cell in cells if "." in name or cell != column_of(grid, name).default}


def apply_changes(grid: Grid, base: Sequence[Record], changes: Mapping[str, Any], tr: Translator) -> list[Record]:
    """The base with the editor's `edited_rows`, `deleted_rows` and `added_rows`. Periods are numbered by position."""

    def changed(record: Record, typed: Mapping[str, Any]) -> Record:
        cells = {name: read_typed(cell, column_of(grid, name), tr) for name, cell in typed.items() if name != "_index"}
        record = record_of({**record, **cells})
        return record if any(cell is not False for name, cell in record.items() if name != "period") else {}

    edits = {int(row): typed for row, typed in changes["edited_rows"].items()}
    kept = [changed(each, edits.get(row, {})) for row, each in enumerate(base) if row not in changes["deleted_rows"]]
    records = [*kept, *(changed({}, typed) for typed in changes["added_rows"])]
    if grid == "fire":
        periods = count(1.0)
        return [record and {**record, "period": next(periods)} for record in records]
    return records


def _save(grid: Grid, base: _Base, changes: Mapping[str, Any], tr: Translator) -> None:
    space = workspace()
    draft = space.draft.with_records(grid, apply_changes(grid, base.records, changes, tr))
    # The periods after a deleted one have new numbers, which only a new base can show.
    (space.replace_draft if grid == "fire" and changes["deleted_rows"] else space.edit)(draft)


def _series(grid: Grid, name: str, records: Sequence[Record], tr: Translator) -> pd.Series:
    column = column_of(grid, name)
    if name == "ground":
        return pd.Series([bool(each.get(name, each.get("rest_min") == 0)) for each in records], dtype=bool)
    cells = [each.get(name, column.default if each and "." not in name else None) for each in records]
    if column.kind == "flag":
        return pd.Series([bool(cell) for cell in cells], dtype=bool)
    return pd.Series([text_of(cell, tr) for cell in cells], dtype="str")


def _config(grid: Grid, name: str, currency: str, tr: Translator) -> Any:
    column = column_of(grid, name)
    label, explanation = label_of(name, column, currency, tr), escape(tr(column.help))
    if column.kind == "flag":
        return st.column_config.CheckboxColumn(label, help=explanation)
    return st.column_config.TextColumn(
        label,
        help=explanation,
        width=_NAME_PX if name == "name" else None,
        pinned=name in ("name", "period"),
        disabled=name == "period",
        alignment="left" if column.kind == "text" else "right",
    )
