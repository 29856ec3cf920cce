"""On the Plan page: issuing a plan's orders, what speaks against that, and withdrawing them."""

from collections.abc import Sequence

import streamlit as st

from asf_core import standing
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.standing import Clash, Issue, Standing
from asf_core.standing.clock import clock_text
from asf_core.store import Job
from pages.common.access import require_access
from pages.common.failures import errors_shown
from pages.common.solving import solve_now
from pages.common.text import bullets, escape
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.new_fire.first_plan import from_now


def show_issue(run: Job, plan: Plan, tr: Translator) -> bool:
    """Nothing for a plan that has no aircraft of the standing fleet. Returns whether it offers to issue them."""
    with st.container(key="issue"), errors_shown(tr):
        fleet = standing.load()
        in_force = standing.issue_of(run.incident_id)
        if in_force and in_force.run_id == run.id:
            _show_issued(in_force, fleet, tr)
        elif in_force or any(fleet.aircraft_named(name) for name, duty in plan.schedule.items() if duty):
            _offer(run, plan, in_force, fleet, tr)
            return True
    return False


def confirm_withdrawal(incident_id: str, tr: Translator) -> None:
    @st.dialog(tr("Withdraw the orders"))
    def dialog() -> None:
        require_access(tr)
        st.write(tr("Aircraft in the air are taken to fly home, and later flights leave the log. Tell the crews."))
        with errors_shown(tr), st.container(horizontal=True):
            if st.button(tr("Keep the orders"), type="primary"):
                st.rerun()
            if st.button(tr("Withdraw them"), icon=":material/undo:"):
                standing.withdraw(incident_id)
                st.rerun()

    dialog()


def _show_issued(in_force: Issue, fleet: Standing, tr: Translator) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        issued = tr("Orders issued at {time}", time=_time_of(in_force, fleet))
        st.markdown(f":green-badge[:material/check: {escape(issued)}]", width="content")
        if st.button(tr("Withdraw the orders"), type="tertiary", icon=":material/undo:"):
            confirm_withdrawal(in_force.incident_id, tr)


def _offer(run: Job, plan: Plan, in_force: Issue | None, fleet: Standing, tr: Translator) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(tr("Issue these orders"), key="issue-orders", type="primary", icon=":material/campaign:"):
            _attempt(run.id)
        st.caption(escape(_effect(plan, in_force, fleet, tr)), width="stretch")
    clashes: Sequence[Clash] = st.session_state.get(f"clashes-{run.id}", ())
    if not clashes:
        return
    if refusing := [tr(each.message) for each in clashes if each.refuses]:
        st.error(bullets(refusing), title=tr("These orders were not issued"), icon=":material/block:")
    else:
        doubts = bullets(tr(each.message) for each in clashes)
        st.warning(doubts, title=tr("Check this before you issue the orders"), icon=":material/warning:")
    with st.container(horizontal=True, vertical_alignment="center"):
        _offer_a_new_plan(in_force, tr)
        if not refusing and st.button(tr("Issue them all the same")):
            _attempt(run.id, clashes)
        link_to("fleet", tr("See the fleet and its log"), ":material/arrow_forward:")


def _offer_a_new_plan(in_force: Issue | None, tr: Translator) -> None:
    """Only a replan knows what the orders in force have flown."""
    space = workspace()
    if in_force:
        if st.button(tr("Replan the orders in force"), icon=":material/update:"):
            space.open_run(in_force.run_id)
            go_to("replan")
    elif space.draft.incident and st.button(tr("Plan again from now"), icon=":material/refresh:"):
        space.replace_draft(from_now(space.draft))
        if space.draft.problems:
            go_to("inputs")
        solve_now()


def _attempt(run_id: str, despite: Sequence[Clash] = ()) -> None:
    st.session_state.pop(f"clashes-{run_id}", None)
    try:
        standing.issue(run_id, despite)
    except standing.ClashError as error:
        st.session_state[f"clashes-{run_id}"] = error.clashes
    st.rerun()


def _effect(plan: Plan, in_force: Issue | None, fleet: Standing, tr: Translator) -> str:
    if in_force:
        effect = tr("Not issued. The orders of {time} are still in force.", time=_time_of(in_force, fleet))
    else:
        effect = tr("Books these aircraft in the fleet's log, so that other plans see them as busy.")
    strangers = [name for name, duty in plan.schedule.items() if duty and not fleet.aircraft_named(name)]
    if strangers:
        effect += " " + tr("Not in the fleet, and so not logged: {names}.", names=", ".join(strangers))
    return effect


def _time_of(issue: Issue, fleet: Standing) -> str:
    return clock_text(issue.issued, fleet.zone, fleet.today())
