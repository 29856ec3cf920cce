"""Numbers typed as text, and read as a file's are, so that `2,5` and `1:30` work."""

from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from asf_core.errors import InputError
from asf_core.files import Column
from asf_core.files.tables.cells import read_typed
from asf_core.files.values import CellError
from asf_core.i18n import Translator, msg
from pages.common.text import decimal_mark


def typed_number(text: str, label: str, like: Column, tr: Translator) -> float:
    """Raises `InputError`, naming the field by its label."""
    try:
        return read_typed(text, like, decimal_mark(tr))
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=label, message=error.message)) from None


def kept_table(key: str, empty: pd.DataFrame, columns: dict[str, Any], tr: Translator) -> pd.DataFrame:
    """An editable table that outlasts a page switch and a change of language.

    The editor must be given the same data for as long as it is on screen, so its rows become that data only afterwards.
    """
    state = st.session_state
    editor, language, base = state.get(f"{key}-base", ("", "", empty))
    if language != tr.language or editor not in state:
        # Under its old key the browser would add the same rows again.
        editor, base = f"{key}-{uuid4().hex}", state.get(key, empty).reset_index(drop=True)
        state[f"{key}-base"] = editor, tr.language, base
    state[key] = st.data_editor(
        base, column_config=columns, num_rows="dynamic", hide_index=True, placeholder="", key=editor
    )
    return state[key]
