"""On the Plan page: issuing a plan's orders, what speaks against that, and withdrawing them."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from asf_core import standing
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.standing import Clash, Issue, Standing
from asf_core.standing.clock import MINUTE, clock_text
from asf_core.standing.sorties import start_of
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
            _show_issued(in_force, plan, fleet, tr)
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


def _show_issued(in_force: Issue, plan: Plan, fleet: Standing, tr: Translator) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        issued = tr("Orders issued at {time}", time=_time_of(in_force, fleet))
        st.markdown(f":green-badge[:material/check: {escape(issued)}]", width="content")
        if st.button(tr("Withdraw the orders"), type="tertiary", icon=":material/undo:"):
            confirm_withdrawal(in_force.incident_id, tr)
    if grounded := _grounded_with_work(plan, fleet):
        st.error(
            escape(tr("Grounded, but still has orders: {names}. Replan.", names=", ".join(grounded))),
            icon=":material/block:",
        )
    if plan.operation.history.after:
        _offer_to_ground(plan, fleet, tr)


def _offer_to_ground(plan: Plan, fleet: Standing, tr: Translator) -> None:
    """A replan grounds an aircraft for its own incident. Only the planner knows whether it may fly elsewhere."""
    left_out = [fleet.aircraft_named(each.name) for each in plan.operation.aircraft if each.left_out]
    if not any(left_out):
        return
    usable = {each.name for each in standing.fleet_at(standing.now()).aircraft if not each.left_out}
    names = [each.name for each in left_out if each and each.name in usable]
    if not names:
        return
    risk = tr("Out of this plan, but other fires can still book: {names}.", names=", ".join(names))
    st.warning(escape(risk), icon=":material/warning:")
    with st.container(horizontal=True):
        for name in names:
            if st.button(escape(tr("Ground {name} in the fleet", name=name)), icon=":material/block:"):
                aircraft = [replace(each, left_out=True) if each.name == name else each for each in fleet.aircraft]
                standing.save(fleet, aircraft=aircraft)
                st.rerun()


def _grounded_with_work(plan: Plan, fleet: Standing) -> list[str]:
    operation = plan.operation
    passed = max(0, int((standing.now() - start_of(operation, fleet.zone)) / MINUTE // operation.regulation.period_min))
    ahead = (name for name, duty in plan.schedule.items() if "W" in duty[max(passed, operation.history.after) :])
    return [name for name in ahead if (kept := fleet.aircraft_named(name)) and kept.left_out]


def _offer(run: Job, plan: Plan, in_force: Issue | None, fleet: Standing, tr: Translator) -> None:
    """A refusal shows before the click, since orders can be read out without it. Doubts wait for the click."""
    refusals = standing.refusals(run.incident_id, plan)
    with st.container(horizontal=True, vertical_alignment="center"):
        label = tr("Issue these orders")
        if st.button(label, key="issue-orders", type="primary", icon=":material/campaign:", disabled=bool(refusals)):
            _attempt(run.id)
        st.caption(escape(_effect(plan, in_force, fleet, tr)), width="stretch")
    met: Sequence[Clash] = st.session_state.get(f"clashes-{run.id}", ())
    refusals = refusals or tuple(each for each in met if each.refuses)
    if refusals:
        reasons = bullets(tr(each.message) for each in refusals)
        st.error(reasons, title=tr("Do not fly this plan: it clashes with the fleet's log"), icon=":material/block:")
    elif met:
        doubts = bullets(tr(each.message) for each in met)
        st.warning(doubts, title=tr("Check this before you issue the orders"), icon=":material/warning:")
    else:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        _offer_a_new_plan(in_force, tr)
        if not refusals and st.button(tr("Issue them all the same")):
            _attempt(run.id, met)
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
