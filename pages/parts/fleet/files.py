"""Uploading and downloading the standing fleet. A file says itself which table it holds."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from asf_core import standing
from asf_core.errors import AsfError
from asf_core.files import Upload, to_csv, to_xlsx
from asf_core.files.write import Rows
from asf_core.i18n import Translator
from asf_core.standing import Standing
from asf_core.standing.exchange import Imported, template_rows
from pages.common.failures import show_error
from pages.common.questions import ask_about
from pages.common.text import bullets, decimal_mark, escape
from pages.common.uploads import drop_box
from pages.common.widgets import download
from pages.parts.fleet.today import chosen_day

_KEY = "upload-fleet"


@dataclass(frozen=True)
class _Attempt:
    """A refused file is kept, so that it can be read again with the answer to a question."""

    upload: Upload
    outcome: Imported | AsfError
    answers: dict[str, Any] = field(default_factory=dict)


def show_file_buttons(fleet: Standing, tr: Translator) -> None:
    """For a horizontal container."""
    # A new key after each upload closes the popover.
    with st.popover(
        tr("Upload"), icon=":material/upload:", key=f"open-{_KEY}-{st.session_state.get(f'{_KEY}-emptied', 0)}"
    ):
        label = tr("Aircraft, places, types or flights, as CSV or a workbook. Places may be KML, GPX or GeoJSON.")
        if uploads := drop_box(label, tr, _KEY, several=True):
            _take(uploads)
    with st.popover(tr("Download"), icon=":material/download:"):
        _show_downloads(fleet, tr)


def show_attempts(tr: Translator) -> None:
    """What became of the last upload."""
    attempts: list[_Attempt] = st.session_state.get("fleet-attempts", [])
    for number, attempt in enumerate(attempts):
        file = attempt.upload.name
        if isinstance(attempt.outcome, AsfError):
            show_error(attempt.outcome, tr, escape(tr("{file} was not loaded. Your data is as it was.", file=file)))
            if answer := ask_about(attempt.outcome, f"fleet-{id(attempt)}", tr):
                attempts[number] = _attempt(attempt.upload, attempt.answers | answer)
                st.rerun()
            continue
        taken = escape(tr("From {file}: {tables}.", file=file, tables=", ".join(map(tr, attempt.outcome.taken))))
        if attempt.outcome.notices:
            st.warning(bullets(map(tr, attempt.outcome.notices)), title=taken, icon=":material/warning:")
        else:
            st.success(taken, icon=":material/check:")
    if attempts and st.button(tr("Dismiss"), type="tertiary", icon=":material/close:"):
        attempts.clear()
        st.rerun()


def _take(uploads: list[Upload]) -> None:
    attempts = [_attempt(each, {}) for each in uploads]
    if len(attempts) > 1:  # flights may have come before the aircraft that they name
        attempts = [_attempt(each.upload, {}) if isinstance(each.outcome, AsfError) else each for each in attempts]
    st.session_state["fleet-attempts"] = attempts
    st.rerun()


def _attempt(upload: Upload, answers: dict[str, Any]) -> _Attempt:
    try:
        imported = standing.import_file(upload, chosen_day(standing.load()), **answers)
    except AsfError as error:
        return _Attempt(upload, error, answers)
    return _Attempt(replace(upload, data=b""), imported)


def _show_downloads(fleet: Standing, tr: Translator) -> None:
    mark = decimal_mark(tr)
    day = chosen_day(fleet)

    def sheets() -> dict[str, Rows]:
        return standing.export_rows(fleet, standing.flights_on(max(day, fleet.today()), fleet.regulation.rolling_days))

    def one_table(sheet: str) -> bytes:
        rows = standing.export_rows(fleet, standing.flights_on(day)).get(sheet)
        return to_csv(rows or template_rows()[sheet][:1], mark)

    download(
        tr("Everything, with the recent flights (Excel)"), lambda: to_xlsx(sheets()), "fleet.xlsx", type="tertiary"
    )
    for sheet, label in {
        "aircraft": tr("Aircraft (CSV)"),
        "places": tr("Places (CSV)"),
        "types": tr("Types (CSV)"),
        "flights": tr("The day's flights (CSV)"),
    }.items():
        download(label, partial(one_table, sheet), f"{sheet}.csv", type="tertiary")
    download(tr("Template (Excel)"), lambda: to_xlsx(template_rows()), "fleet-template.xlsx", type="tertiary")
