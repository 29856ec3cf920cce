"""One table's file: uploading it, downloading it, and how it was understood."""

import streamlit as st

from asf_core.errors import Table
from asf_core.files import COLUMNS, template_rows, to_csv, to_xlsx
from asf_core.i18n import Translator
from pages.common.text import bullets, decimal_mark
from pages.common.widgets import download, named
from pages.common.workspace import workspace
from pages.parts.inputs.intake import take_files


def show_file_buttons(table: Table, tr: Translator) -> None:
    """For a horizontal container."""
    space, mark = workspace(), decimal_mark(tr)
    draft = space.draft
    # A new key after each upload closes the popover.
    uploads = st.session_state.get(f"upload-{table}-emptied")
    with st.popover(tr("Upload"), icon=":material/upload:", key=f"open-upload-{table}-{uploads or 0}"):
        take_files(tr("A CSV file or a workbook. It replaces this table."), tr, table)
    with st.popover(tr("Download"), icon=":material/download:", key=f"open-download-{table}"):
        files = [
            (tr("This table (CSV)"), lambda: to_csv(draft.rows(table), mark), named(table, ".csv")),
            (
                tr("All three tables (Excel)"),
                lambda: to_xlsx({each: draft.rows(each) for each in COLUMNS}),
                named("inputs", ".xlsx"),
            ),
            (tr("Template of this table (CSV)"), lambda: to_csv(template_rows()[table], mark), f"{table}-template.csv"),
            (tr("Template of all three (Excel)"), lambda: to_xlsx(template_rows()), "template.xlsx"),
        ]
        for number, (label, make, file_name) in enumerate(files):
            download(label, make, file_name, key=f"download-{table}-{number}", type="tertiary")


def show_origin(table: Table, tr: Translator) -> None:
    origin = workspace().draft.origins.get(table)
    if origin and origin.lines:
        with st.expander(tr("How the file was understood"), icon=":material/description:", expanded=True):
            st.caption(bullets(map(tr, origin.lines)))
