"""Charts, tables and downloads in the page's theme and the reader's language."""

from collections.abc import Callable
from mimetypes import guess_type
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from asf_core.files import safe_file_name
from asf_core.i18n import Translator
from asf_core.views.charts import chart_config
from asf_core.views.tables import styled
from pages.common.workspace import workspace

_ROW_PX = 35
MOST_ROWS = 16
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def show_chart(figure: go.Figure, tr: Translator, key: str | None = None, **options: Any) -> Any:
    """`options` go to `st.plotly_chart`, whose result is returned."""
    return st.plotly_chart(figure, config=chart_config(tr), key=key, **options)


def show_table(table: pd.DataFrame, tr: Translator) -> None:
    st.dataframe(styled(table, tr), hide_index=True, height=table_height(len(table)), placeholder="")


def table_height(rows: int) -> int:
    return _ROW_PX * (min(max(rows, 1), MOST_ROWS) + 1) + 3


def button_group() -> DeltaGenerator:
    """Buttons that stay together when the row around them wraps."""
    return st.container(horizontal=True, vertical_alignment="center", width="content")


def download(label: str, make: Callable[[], bytes | str], file_name: str, **options: Any) -> None:
    """`make` runs on the click, in another thread, so it may not use Streamlit. `options` go to the button."""
    mime = _XLSX if file_name.endswith(".xlsx") else guess_type(file_name)[0]
    st.download_button(label, make, file_name, mime, on_click="ignore", icon=":material/download:", **options)


def named(what: str, suffix: str) -> str:
    """A safe file name that begins with the open incident's."""
    return safe_file_name(f"{workspace().name[:40]} {what}", suffix)
