"""Each part of the form draws its widgets and returns a step that reads them, so that a fault shows on the click."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from asf_core import standing
from asf_core.decisions import Changes, changed_incident
from asf_core.decisions.changes import new_fires
from asf_core.plan import Plan
from pages.parts.what_if.study import Study

Step = Callable[[Changes], Changes]


def no_change(changes: Changes) -> Changes:
    return changes


def note_filled(study: Study, name: str, filled: object) -> None:
    """Tell the form whether a panel holds a change."""
    st.session_state[study.kept(name)["key"]] = bool(filled)


def completed(plan: Plan, changes: Changes) -> Changes:
    """With the saved places and types that new fires and aircraft need. Raises `InputError`, so that no job is made."""
    if not (changes.added or new_fires(plan.operation, changes)):
        changed_incident(plan, changes)
        return changes
    saved = standing.load()
    changes = replace(changes, places=tuple(saved.places), catalogue=tuple(saved.types))
    # Of thousands of water points, the task carries only those that the day uses.
    return replace(changes, places=changed_incident(plan, changes).places)
