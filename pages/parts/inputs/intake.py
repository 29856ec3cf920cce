"""Uploaded files on their way into the open incident. One that cannot be read changes nothing."""

from dataclasses import dataclass, field, replace
from typing import Literal, NoReturn

import streamlit as st

from asf_core import store
from asf_core.errors import AsfError, InputError, Table
from asf_core.files import COLUMNS, Reading, Upload, read_plan, read_tables
from asf_core.files.fleet import read_places
from asf_core.files.sources.features import is_map
from asf_core.files.stored.json_values import read_json
from asf_core.files.tables.columns import SCHEMAS
from asf_core.i18n import Translator, msg, plural
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.store.archive import KIND
from pages.common.draft import Draft
from pages.common.failures import show_error
from pages.common.origin import Origin
from pages.common.questions import Answers, ask_about, ask_encoding
from pages.common.runs import save_and_show
from pages.common.text import escape
from pages.common.uploads import drop_box
from pages.common.workspace import go_to, workspace
from pages.parts.saved.incidents import open_saved

# Where files are dropped: on one table, on any table of the open incident, on a new incident, or on saved work.
Slot = Table | Literal["places", "any", "new", "import"]


@dataclass(frozen=True)
class Offered:
    """A file, with the answers given about it so far. It is kept, so that it can be read again with another."""

    upload: Upload
    answers: Answers = field(default_factory=dict)

    def answered(self, more: Answers) -> "Offered":
        return replace(self, answers=self.answers | more)


@dataclass(frozen=True)
class Refusal:
    offered: Offered
    error: AsfError
    slot: Slot
    incident_id: str | None


def take_files(label: str, tr: Translator, slot: Slot) -> None:
    if uploads := drop_box(label, tr, f"upload-{slot}", several=slot in ("any", "new")):
        _refusals().clear()
        _take([Offered(each) for each in uploads], slot, tr)


def show_refusals(tr: Translator, slot: Slot) -> None:
    here = [each for each in _refusals() if (each.slot, each.incident_id) == (slot, workspace().incident_id)]
    for number, refusal in enumerate(here):
        title = escape(tr("{file} was not loaded. Your data is as it was.", file=refusal.offered.upload.name))
        show_error(refusal.error, tr, title)
        if answer := ask_about(refusal.error, f"{slot}-{number}", tr):
            _refusals().remove(refusal)
            _take([refusal.offered.answered(answer)], slot, tr)
        if st.button(tr("Dismiss"), key=f"dismiss-{slot}-{number}", type="tertiary", icon=":material/close:"):
            _refusals().remove(refusal)
            st.rerun()


def offer_other_encoding(table: Table, origin: Origin, tr: Translator) -> None:
    """For a text file whose encoding had to be guessed, while this session still has the file."""
    offered = _taken().get((workspace().incident_id, origin.file))
    if offered is None or not origin.encoding or (origin.encoding.startswith("UTF") and not origin.notices):
        return
    st.caption(tr("If names look wrong, choose another encoding. The table is then read afresh, without your edits."))
    if answer := ask_encoding(origin.encoding, table, tr):
        _take([offered.answered(answer)], table, tr)


def _refusals() -> list[Refusal]:
    return st.session_state.setdefault("refusals", [])


def _taken() -> dict[tuple[str | None, str], Offered]:
    """The open incident's files, by its id and their names."""
    return st.session_state.setdefault("files-taken", {})


def _take(files: list[Offered], slot: Slot, tr: Translator) -> NoReturn:
    space = workspace()
    readings: list[tuple[Offered, Reading]] = []
    refused = []
    for each in files:
        try:
            if slot == "import" or (slot in ("any", "new") and _is_saved_work(each.upload)):
                _open_json(each.upload, len(files), tr)
            readings.append((each, _read(each, slot, [reading for _, reading in readings])))
        except AsfError as error:
            refused.append((each, error))
    begins = slot == "new" and bool(readings)
    if begins:
        space.begin(_with_readings(Draft(), readings))
        refused += [(each.offered, each.error) for each in _refusals()]
    elif readings:
        space.replace_draft(_with_readings(space.draft, readings, space.fire))
    earlier = {key: each for key, each in _taken().items() if key[0] == space.incident_id}
    st.session_state["files-taken"] = earlier | {(space.incident_id, each.upload.name): each for each, _ in readings}
    _refusals().extend(Refusal(*each, "any" if begins else slot, space.incident_id) for each in refused)
    if begins:
        go_to("inputs")
    st.rerun()


def _with_readings(draft: Draft, readings: list[tuple[Offered, Reading]], fire: str = "") -> Draft:
    """Several files of places, such as one of bases and one of water, add up."""
    for _, reading in readings:
        draft = draft.with_reading(reading, fire)
    maps = [(each.upload.name, reading) for each, reading in readings if reading.places is not None]
    if not maps:
        return draft
    lines = [
        plural("{file} gave {count} place.", "{file} gave {count} places.", len(reading.places or ()), file=file)
        for file, reading in maps
    ]
    notices = [notice for _, reading in maps for notice in reading.other_notices]
    draft = replace(draft, places=tuple(place for _, reading in maps for place in reading.places or ()))
    return draft.with_origin("places", Origin(tuple(lines), tuple(notices), maps[0][0]))


def _read(offered: Offered, slot: Slot, earlier: list[Reading]) -> Reading:
    if slot == "places":
        answers = dict(offered.answers)
        places = read_places(offered.upload, answers.pop("place_kind", None), **answers)
        return Reading({}, places=places.records, other_notices=places.notices)
    reading = read_tables(offered.upload, next((table for table in COLUMNS if table == slot), None), **offered.answers)
    for other in earlier:
        for table in reading.understood.keys() & other.understood.keys():
            message = msg(
                "It holds {table}, and so does {other}, which was used. Upload one file for each table.",
                table=SCHEMAS[table].title,
                other=other.understood[table].file,
            )
            raise InputError(message)
    return reading


def _is_saved_work(upload: Upload) -> bool:
    return upload.name.lower().endswith(".json") and not is_map(upload)


def _open_json(upload: Upload, dropped: int, tr: Translator) -> NoReturn:
    """An exported incident or a plan. Either becomes a new saved incident."""
    if dropped > 1:
        raise InputError(msg("A saved plan or incident is complete in itself. Upload it alone."))
    if read_json(upload).get("kind") == KIND:
        open_saved(store.import_incident(upload.data, Draft.from_json).id)
    plan = read_plan(upload)
    workspace().begin(Draft.of(plan.incident))
    save_and_show(plan, tr("From {file}", file=upload.name)[:MAX_NAME_LENGTH])
