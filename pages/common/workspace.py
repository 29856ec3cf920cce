"""What one browser tab has open. Every change goes to the store at once, and the URL says where to find it."""

import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from threading import Lock
from typing import Any, NoReturn

import streamlit as st

from asf_core import store
from asf_core.i18n import LANGUAGES, Translator
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.options import Options
from pages.common.completing import completed
from pages.common.draft import Draft
from pages.common.navigation import TITLES, script_of

DEFAULT_OPTIONS = Options(time_limit=30)
EDITING_PAGES = ("inputs", "fronts")


@dataclass
class Workspace:
    """`generation` rises when the draft is replaced from outside the editors, which then start afresh.

    When someone else has saved first, `draft` is kept as the incident `copy_id` until the user chooses a version.
    """

    incident_id: str | None = None
    run_id: str | None = None
    name: str = ""
    draft: Draft = field(default_factory=Draft)
    revision: int = 0
    generation: int = 0
    copy_id: str | None = None
    options: Options = DEFAULT_OPTIONS
    page: str = ""
    tab: str = ""
    chosen_fire: str = ""
    edits: Counter[str] = field(default_factory=Counter)
    chosen_language: str | None = None
    pending: dict[str, Callable[[Any], object]] = field(default_factory=dict)
    # An interrupted run of the page may still be saving when the next one starts.
    lock: Lock = field(default_factory=Lock)

    @property
    def conflict(self) -> bool:
        return self.copy_id is not None

    @property
    def fire(self) -> str:
        """The name of the fire or front that is being worked on, which is empty for a lone fire."""
        return self.chosen_fire if self.chosen_fire in self.draft.sheets else self.draft.fire_names[0]

    @property
    def tr(self) -> Translator:
        browser = (st.context.locale or "").replace("_", "-").partition("-")[0].lower()
        # Spain's other languages have no catalogue, and their speakers read Spanish.
        spoken = "es" if browser in ("ca", "gl", "eu", "ast") else browser
        return Translator(self.chosen_language or (spoken if spoken in LANGUAGES else "en"))

    @property
    def query(self) -> dict[str, str]:
        parts = {"incident": self.incident_id, "run": self.run_id, "lang": self.chosen_language}
        return {name: value for name, value in parts.items() if value}

    def write_url(self) -> None:
        if st.query_params.to_dict() != self.query:
            st.query_params.from_dict(self.query)

    def open_incident(self, incident_id: str) -> None:
        """Open a saved incident at its latest run."""
        self._load(incident_id)
        self.run_id = None
        self.options = DEFAULT_OPTIONS
        if runs := store.list_runs(incident_id):
            self.open_run(runs[0].id)
        self.write_url()

    def open_run(self, run_id: str) -> None:
        run = store.get_job(run_id)
        if run.incident_id != self.incident_id:
            self._load(run.incident_id)
        self.run_id = run.run_id or run.id
        self.options = run.options or self.options
        self.write_url()

    def close(self) -> None:
        """The next change starts a new incident."""
        self.incident_id = self.run_id = self.copy_id = None
        self.name = ""
        self.draft = Draft()
        self.options = DEFAULT_OPTIONS
        self.generation += 1
        self.tab = self.chosen_fire = ""
        self.write_url()

    def begin(self, draft: Draft) -> None:
        """Start a new incident. The one that was open stays saved."""
        self.close()
        self.edit(draft)

    def version_for(self, grid: str) -> tuple[int, int]:
        """It changes with every edit by another named grid, which may show the same cells."""
        return self.generation, self.edits.total() - self.edits[grid]

    def edit(self, draft: Draft, by: str = "") -> None:
        """Save a change that the editors on screen already show. `by` names the grid that made it."""
        if draft != self.draft:
            self.edits[by] += bool(by)
            renamed = draft.name != self.draft.name
            self.draft = replace(completed(draft, self.draft), edited=time.time())
            self._save(renamed)

    def replace_draft(self, draft: Draft) -> None:
        self.edit(draft)
        self.generation += 1

    def refresh(self, take_changes: bool) -> None:
        """Catch up with the store. Raises `NotFoundError` if the incident has been deleted."""
        if self.incident_id is None:
            return
        saved = store.get_incident(self.incident_id)
        self.name = saved.name
        if take_changes and saved.revision != self.revision and not self.conflict:
            self._load(saved.id)
        runs = [run.id for run in store.list_runs(saved.id)]
        if self.run_id not in runs:
            self.run_id = runs[0] if runs else None

    def keep_mine(self) -> None:
        """End a conflict in this tab's favour. The other version becomes an incident of its own."""
        assert self.incident_id is not None
        theirs, self.revision = store.load_draft(self.incident_id)
        store.create_incident(self.tr("{name} (other version)", name=self.name[:70]), theirs)
        self._save(renamed=True)

    def take_theirs(self) -> None:
        """End a conflict in the other's favour. This tab's version stays as an incident of its own."""
        assert self.incident_id is not None
        self._load(self.incident_id)

    def _load(self, incident_id: str) -> None:
        saved = store.get_incident(incident_id)
        self.draft, self.revision = _saved_draft(incident_id, saved.revision)
        self.incident_id = incident_id
        self.name = saved.name
        self.copy_id = None
        self.generation += 1

    def _save(self, renamed: bool) -> None:
        name = self.draft.name[:MAX_NAME_LENGTH]
        document = self.draft.to_json()
        outdated = self.copy_id
        try:
            if self.incident_id is None:
                saved = store.create_incident(name or self.tr("Unnamed incident"), document)
                self.incident_id = saved.id
                self.name = saved.name
                self.revision = saved.revision
            else:
                self.revision = store.save_draft(self.incident_id, document, self.revision)
                if renamed and name:
                    store.rename_incident(self.incident_id, name)
            self.copy_id = None
        except store.ConflictError:
            self.copy_id = store.create_incident(self.tr("{name} (my version)", name=self.name[:70]), document).id
        except store.NotFoundError:
            self.incident_id = self.run_id = None
            self._save(renamed)
            st.toast(self.tr("Someone deleted this incident. Your version has been saved as a new one."))
        if outdated:
            _discard_if_untouched(outdated)
        self.write_url()


@lru_cache(maxsize=16)
def _saved_draft(incident_id: str, _listed_revision: int) -> tuple[Draft, int]:
    """A draft never changes, so every visitor shares one that has been read and checked."""
    document, revision = store.load_draft(incident_id)
    return Draft.from_json(document), revision


def _discard_if_untouched(incident_id: str) -> None:
    with suppress(store.NotFoundError):
        saved = store.get_incident(incident_id)
        if saved.revision == 1 and not saved.runs:
            store.delete_incident(incident_id)


def workspace() -> Workspace:
    return st.session_state.setdefault("workspace", Workspace())


def go_to(page: str) -> NoReturn:
    st.switch_page(script_of(page), query_params=workspace().query)


def link_to(page: str, label: str | None = None, icon: str | None = None) -> None:
    """A link that keeps the incident open, even in a new tab. `label` is Markdown."""
    space = workspace()
    label = label or space.tr(TITLES[page])
    if space.page not in (*EDITING_PAGES, "fleet"):
        st.page_link(script_of(page), label=label, icon=icon, query_params=space.query)
    # A button's click brings along the cell that was just typed. A link's can overtake it, and it is lost.
    elif st.button(label, icon=icon, type="tertiary") and page != space.page:
        go_to(page)
