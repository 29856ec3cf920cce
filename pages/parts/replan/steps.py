"""Each part of the form draws its widgets and returns a step that reads them, so that a fault shows on the click."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from asf_core import standing
from asf_core.decisions import Changes, changed_incident
from asf_core.decisions.changes import new_fires
from asf_core.plan import Plan
from pages.common.workspace import workspace
from pages.parts.what_if.study import Study

Step = Callable[[Changes], Changes]


def no_change(changes: Changes) -> Changes:
    return changes


def note_filled(study: Study, name: str, filled: object) -> None:
    """Tell the form whether a panel holds a change."""
    st.session_state[study.kept(name)["key"]] = bool(filled)


def completed(plan: Plan, changes: Changes) -> Changes:
    """With the saved places and types that new fires and aircraft need. Raises `InputError`, so that no job is made.

    Aircraft that have been grounded, or sent elsewhere, since the plan was made are left out of it.
    """
    changes = _without_withheld(plan, changes)
    if not (changes.added or new_fires(plan.operation, changes)):
        changed_incident(plan, changes)
        return changes
    saved = standing.load()
    changes = replace(changes, places=tuple(saved.places), catalogue=tuple(saved.types))
    # Of thousands of water points, the task carries only those that the day uses.
    return replace(changes, places=changed_incident(plan, changes).places)


def _without_withheld(plan: Plan, changes: Changes) -> Changes:
    withheld = standing.withheld(workspace().incident_id or "", plan, changes.after)
    return replace(
        changes,
        grounded=tuple(dict.fromkeys((*changes.grounded, *withheld.names))),
        call_outs={name: minutes for name, minutes in changes.call_outs.items() if name not in withheld.names},
        notices=(*changes.notices, *withheld.notices),
    )
