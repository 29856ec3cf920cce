"""Uploaded files on their way into the open incident. One that cannot be read changes nothing."""

from dataclasses import dataclass
from typing import Literal, NoReturn

import streamlit as st

from asf_core import store
from asf_core.errors import AsfError, InputError, Table
from asf_core.files import COLUMNS, DecimalMark, DecimalMarkError, Reading, Upload, read_plan, read_tables
from asf_core.files.stored.json_values import read_json
from asf_core.files.tables.book import TABLE_NAMES
from asf_core.i18n import Translator, msg
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.store.archive import KIND
from pages.common.draft import Draft
from pages.common.failures import show_error
from pages.common.runs import save_and_show
from pages.common.text import escape
from pages.common.uploads import drop_box
from pages.common.workspace import go_to, workspace
from pages.parts.saved.incidents import open_saved

# Where files are dropped: on one table, on any table of the open incident, on a new incident, or on saved work.
Slot = Table | Literal["any", "new", "import"]


@dataclass(frozen=True)
class Refusal:
    """A file that was not taken. It is kept, so that it can be read again with the answer to a question."""

    upload: Upload
    error: AsfError
    slot: Slot
    incident_id: str | None


def take_files(label: str, tr: Translator, slot: Slot) -> None:
    if uploads := drop_box(label, tr, f"upload-{slot}", several=slot in ("any", "new")):
        _refusals().clear()
        _take(uploads, slot, tr)


def show_refusals(tr: Translator, slot: Slot) -> None:
    here = [each for each in _refusals() if (each.slot, each.incident_id) == (slot, workspace().incident_id)]
    for number, refusal in enumerate(here):
        title = escape(tr("{file} was not loaded. Your data is as it was.", file=refusal.upload.name))
        show_error(refusal.error, tr, title)
        if asks := isinstance(refusal.error, DecimalMarkError):
            st.markdown(f"**{tr('Which is the decimal mark in this file?')}**")
        with st.container(horizontal=True, vertical_alignment="center"):
            if asks:
                _offer_decimal_marks(refusal, f"{slot}-{number}", tr)
            if st.button(tr("Dismiss"), key=f"dismiss-{slot}-{number}", type="tertiary", icon=":material/close:"):
                _refusals().remove(refusal)
                st.rerun()


def _offer_decimal_marks(refusal: Refusal, key: str, tr: Translator) -> None:
    answers: dict[DecimalMark, str] = {
        "comma": tr("Comma: 1.000 is a thousand, 1,000 is one"),
        "point": tr("Point: 1,000 is a thousand, 1.000 is one"),
    }
    for mark, label in answers.items():
        if st.button(label, key=f"{mark}-{key}"):
            _refusals().remove(refusal)
            _take([refusal.upload], refusal.slot, tr, mark)


def _refusals() -> list[Refusal]:
    return st.session_state.setdefault("refusals", [])


def _take(uploads: list[Upload], slot: Slot, tr: Translator, decimal: DecimalMark | None = None) -> NoReturn:
    space = workspace()
    readings: list[Reading] = []
    refused = []
    for upload in uploads:
        try:
            if slot == "import" or (slot not in COLUMNS and upload.name.lower().endswith(".json")):
                _open_json(upload, len(uploads), tr)
            readings.append(_read(upload, slot, decimal, readings))
        except AsfError as error:
            refused.append((upload, error))
    begins = slot == "new" and bool(readings)
    if readings:
        draft = Draft() if begins else space.draft
        for reading in readings:
            draft = draft.with_reading(reading)
        (space.begin if begins else space.replace_draft)(draft)
    waiting = [(each.upload, each.error) for each in _refusals()] if begins else []
    _refusals().extend(Refusal(*each, "any" if begins else slot, space.incident_id) for each in refused + waiting)
    if begins:
        go_to("inputs")
    st.rerun()


def _read(upload: Upload, slot: Slot, decimal: DecimalMark | None, earlier: list[Reading]) -> Reading:
    reading = read_tables(upload, next((table for table in COLUMNS if table == slot), None), decimal=decimal)
    for other in earlier:
        for table in reading.understood.keys() & other.understood.keys():
            message = msg(
                "It holds {table}, and so does {other}, which was used. Upload one file for each table.",
                table=TABLE_NAMES[table],
                other=other.understood[table].file,
            )
            raise InputError(message)
    return reading


def _open_json(upload: Upload, dropped: int, tr: Translator) -> NoReturn:
    """An exported incident or a plan. Either becomes a new saved incident."""
    if dropped > 1:
        raise InputError(msg("A saved plan or incident is complete in itself. Upload it alone."))
    if read_json(upload).get("kind") == KIND:
        open_saved(store.import_incident(upload.data, Draft.from_json).id)
    plan = read_plan(upload)
    workspace().begin(Draft.of(plan.incident))
    save_and_show(plan, tr("From {file}", file=upload.name)[:MAX_NAME_LENGTH])
