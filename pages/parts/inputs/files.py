"""One table's file: uploading it, downloading it, and how it was understood."""

from typing import Literal

import streamlit as st

from asf_core.errors import Table
from asf_core.files.write import short_template_rows, to_csv, to_xlsx
from asf_core.i18n import Translator
from pages.common.text import bullets, decimal_mark
from pages.common.widgets import download, named
from pages.common.workspace import workspace
from pages.parts.inputs.intake import Slot, offer_other_encoding, take_files


def show_file_buttons(table: Table, tr: Translator) -> None:
    """For a horizontal container."""
    draft = workspace().draft
    mark = decimal_mark(tr)
    if table == "fire" and len(draft.sheets) > 1:
        label = tr("A CSV file or a workbook. It replaces this forecast, or all of them if it names its fires.")
    else:
        label = tr("A CSV file or a workbook. It replaces this table.")
    show_upload_button(table, label, tr)
    with st.popover(tr("Download"), icon=":material/download:", key=f"open-download-{table}"):
        files = [
            (tr("This table (CSV)"), lambda: to_csv(draft.rows(table), mark), named(table, ".csv")),
            (
                tr("All three tables (Excel)"),
                draft.workbook,
                named("inputs", ".xlsx"),
            ),
            (
                tr("Template of this table (CSV)"),
                lambda: to_csv(short_template_rows()[table], mark),
                f"{table}-template.csv",
            ),
            (tr("Template of all three (Excel)"), lambda: to_xlsx(short_template_rows()), "template.xlsx"),
        ]
        for number, (label, make, file_name) in enumerate(files):
            download(label, make, file_name, key=f"download-{table}-{number}", type="tertiary")


def show_upload_button(slot: Slot, label: str, tr: Translator) -> None:
    # A new key after each upload closes the popover.
    uploads = st.session_state.get(f"upload-{slot}-emptied")
    with st.popover(tr("Upload"), icon=":material/upload:", key=f"open-upload-{slot}-{uploads or 0}"):
        take_files(label, tr, slot)


def show_origin(table: Table | Literal["places"], tr: Translator, fire: str = "") -> None:
    """How the table's file was read, or how its forecast was made."""
    origins = workspace().draft.origins
    origin = origins.get(f"{table}.{fire}") or origins.get(table)
    if origin and origin.lines:
        title = tr("How the file was understood") if origin.file else tr("How the forecast was made")
        with st.expander(title, icon=":material/description:", expanded=True):
            st.caption(bullets(map(tr, origin.lines)))
            if table != "places":
                offer_other_encoding(table, origin, tr)
