"""An editable table of any columns, which loses no edit.

Streamlit's editor keeps its edits as a list of changes to the data that it was first given, and forgets them if that
data changes. So it is given the same base for as long as it stays on screen, and each change to the list is applied
to that base to make the new records.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from asf_core.files import Column
from asf_core.i18n import Translator
from pages.common.cells import Record, label_of, read_typed, record_of, text_of
from pages.common.changes import on_change
from pages.common.text import escape
from pages.common.widgets import MOST_ROWS, table_height

_NAME_PX = 130
_LETTER_PX = 7
_PADDING_PX = 40
_keys = count()


@dataclass(frozen=True)
class Layout:
    """What a grid shows. `columns` maps each heading, such as `efficiency.Ka32`, to its declaration.

    A column with `choices` (value -> text) is a drop-down list. `locked` columns cannot be edited. The first column
    stays in view when the grid scrolls.
    """

    columns: Mapping[str, Column]
    choices: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    locked: Collection[str] = ()
    currency: str = "EUR"
    adds_rows: bool = True


@dataclass(frozen=True)
class _Base:
    key: str
    made_for: tuple[object, ...]
    records: tuple[Record, ...]
    layout: Layout


def show_grid(
    name: str,
    layout: Layout,
    records: Sequence[Record],
    save: Callable[[list[Record]], object],
    tr: Translator,
    version: object = None,
) -> None:
    """`save` gets all the records after each edit, before the page is drawn again. It must be safe to repeat.

    A blank row is an empty record, and a number that cannot be read stays as its text. The grid takes `records` and
    `layout` anew only when `version` changes, so change it whenever they were changed from outside the grid.
    """
    made_for = (version, tr.language, layout.currency)
    base = st.session_state.get(f"base-{name}")
    if base is None or base.made_for != made_for or base.key not in st.session_state:
        base = _Base(f"editor-{name}-{next(_keys)}", made_for, tuple(records) or ({},), layout)
        st.session_state[f"base-{name}"] = base
    columns = base.layout.columns
    st.data_editor(
        pd.DataFrame({heading: _series(heading, column, base.records, tr) for heading, column in columns.items()}),
        **on_change(base.key, lambda changes: save(apply_changes(columns, base.records, changes, tr))),
        column_config={heading: _config(heading, base, tr) for heading in columns},
        num_rows="dynamic" if base.layout.adds_rows else "fixed",
        hide_index=True,
        # A new height would make a new editor, so a short table is left to grow by itself.
        height="content" if len(base.records) < MOST_ROWS else table_height(MOST_ROWS),
        placeholder="",
    )


def apply_changes(
    columns: Mapping[str, Column], base: Sequence[Record], changes: Mapping[str, Any], tr: Translator
) -> list[Record]:
    """The base with the editor's `edited_rows`, `deleted_rows` and `added_rows`."""

    def changed(record: Record, typed: Mapping[str, Any]) -> Record:
        cells = {name: read_typed(cell, columns[name], tr) for name, cell in typed.items() if name in columns}
        record = record_of({**record, **cells})
        # A new row has its ticks off, and nothing else.
        return record if any(cell is not False for cell in record.values()) else {}

    edits = {int(row): typed for row, typed in changes["edited_rows"].items()}
    kept = [changed(each, edits.get(row, {})) for row, each in enumerate(base) if row not in changes["deleted_rows"]]
    return [*kept, *(changed({}, typed) for typed in changes["added_rows"])]


def _series(heading: str, column: Column, records: Sequence[Record], tr: Translator) -> pd.Series:
    default = None if "." in heading else column.default
    cells = [each.get(heading, default) if each else None for each in records]
    if column.kind == "flag":
        return pd.Series([bool(cell) for cell in cells], dtype=bool)
    return pd.Series([text_of(cell, tr) or None for cell in cells], dtype="str")


def _config(heading: str, base: _Base, tr: Translator) -> Any:
    layout = base.layout
    column = layout.columns[heading]
    label = label_of(heading, column, layout.currency, tr)
    common: dict[str, Any] = {
        "help": escape(tr(column.help)),
        "disabled": heading in layout.locked,
        "pinned": heading == next(iter(layout.columns)),
    }
    if column.kind == "flag":
        return st.column_config.CheckboxColumn(label, **common)
    if heading in layout.choices:
        # A value that is not among the choices must stay in view, so that the message about it makes sense.
        others = {str(each[heading]): str(each[heading]) for each in base.records if heading in each}
        texts: dict[Any, str] = {**layout.choices[heading]}
        texts |= {value: text for value, text in others.items() if value not in texts}
        # Left alone, the grid would fit the column to the values, and cut their texts.
        longest = max(map(len, (label, *texts.values())))
        common["width"] = min(_LETTER_PX * longest + _PADDING_PX, 2 * _NAME_PX)
        return st.column_config.SelectboxColumn(label, options=list(texts), format_func=texts.__getitem__, **common)
    return st.column_config.TextColumn(
        label,
        width=_NAME_PX if heading == "name" else None,
        alignment="left" if column.kind == "text" else "right",
        **common,
    )
