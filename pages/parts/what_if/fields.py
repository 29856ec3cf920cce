"""Fields that are read when a button is pressed, with the reader of files, so that `2,5` and `1:30` work."""

from collections.abc import Sequence

import streamlit as st

from asf_core.errors import InputError
from asf_core.files import Column
from asf_core.files.tables.cells import read_typed
from asf_core.files.values import CellError
from asf_core.i18n import Translator, msg
from pages.common.cells import Record
from pages.common.grid import Layout, show_grid
from pages.common.text import decimal_mark


def typed_number(text: str, label: str, like: Column, tr: Translator) -> float:
    """Raises `InputError`, naming the field by its label."""
    try:
        return read_typed(text, like, decimal_mark(tr))
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=label, message=error.message)) from None


def optional_number(text: str, label: str, like: Column, tr: Translator) -> float | None:
    return typed_number(text, label, like, tr) if text.strip() else None


def kept_grid(
    key: str, layout: Layout, tr: Translator, first: Sequence[Record] = (), version: object = None
) -> list[Record]:
    """The records of an editable table, which outlast a page switch. Each `version` starts anew from `first`."""
    state = st.session_state
    if key not in state or state[f"{key}-version"] != version:
        state[key] = list(first)
        state[f"{key}-version"] = version
    show_grid(key, layout, state[key], lambda records: state.update({key: records}), tr, version)
    return state[key]
