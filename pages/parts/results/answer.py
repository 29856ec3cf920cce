"""The answer in words and figures, and whether it still holds."""

import streamlit as st

from asf_core import store
from asf_core.i18n import Translator
from asf_core.model.notices import coordination_notices
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views import key_figures, outcome_text, proof_text, shortfall_text, tone
from asf_core.views.fires import fire_lines
from pages.common.failures import errors_shown
from pages.common.runs import same_inputs
from pages.common.solving import next_step, solve_buttons
from pages.common.text import bullets, escape
from pages.common.workspace import link_to, workspace
from pages.parts.results.drawn import Drawn

_WARNINGS_IN_VIEW = 3
_ICONS = {"good": ":material/check_circle:", "caution": ":material/warning:", "bad": ":material/local_fire_department:"}
_COLOURS = {"good": "green", "caution": "orange", "bad": "red"}


def show_no_plan(run: Job | None, tr: Translator) -> None:
    space = workspace()
    if run is None:
        st.title(tr("No plan yet"))
    elif run.has_result:
        with errors_shown(tr):
            store.load_plan(run.id)  # says why the saved plan no longer opens
    elif not run.error:
        st.info(tr("The search was stopped before it had found a plan."), icon=":material/stop_circle:")
    st.write(next_step(tr))
    with st.container(horizontal=True, vertical_alignment="center"):
        if space.draft.incident:
            solve_buttons(tr, tr("Solve"))
        link_to("inputs", tr("Go to the inputs"), ":material/arrow_forward:")
        if space.incident_id is None:
            link_to("home", tr("Try an example"), ":material/play_arrow:")


def _is_stale(run: Job, plan: Plan) -> bool:
    """A run with a name, such as a replan, may differ from the inputs by design. Only a later edit outdates it."""
    draft = workspace().draft
    outdated = not run.name or draft.edited > run.created.timestamp()
    return outdated and not same_inputs(plan.incident, draft.incident)


def show_staleness(run: Job, plan: Plan, tr: Translator) -> None:
    draft = workspace().draft
    with st.container(key="staleness", horizontal=True, vertical_alignment="center"):
        if _is_stale(run, plan):
            st.warning(tr("Out of date: the inputs have changed since this plan was made."), icon=":material/history:")
            if draft.incident:
                solve_buttons(tr, tr("Solve again"))
            else:
                link_to("inputs", tr("Correct the inputs"), ":material/arrow_forward:")
        elif not same_inputs(plan.incident, draft.incident):
            st.caption(f":material/alt_route: {tr('This plan includes changes that the Inputs page does not show.')}")


def show_answer(run: Job, plan: Plan, tr: Translator) -> None:
    """The headline, and a line for each fire if there are several."""
    alert = {"good": st.success, "caution": st.warning, "bad": st.error}[tone(plan)]
    details = [proof_text(plan, tr), shortfall_text(plan, tr) if plan.shortfall else ""]
    with st.container(key="answer"):
        if run.name:
            st.caption(escape(run.name))
        alert(escape(" ".join(details)), title=escape(outcome_text(plan, tr)), icon=_ICONS[tone(plan)])
    if len(plan.operation.fires) > 1:
        lines = [
            f"- :{_COLOURS[each.tone]}[{_ICONS[each.tone]}] {escape(each.text)} :gray[:small[{escape(each.detail)}]]"
            for each in fire_lines(plan, tr)
        ]
        st.container(key="fires").markdown("\n".join(lines))


def show_warnings(plan: Plan, tr: Translator) -> None:
    """Those that ask the planner to act. Routine notes wait at the foot of the page."""
    # Each fire may need a coordination aircraft, which must not push "may fly in the dark" out of view.
    repeated = list(coordination_notices(plan.operation, plan.itineraries))[1:]
    in_view = _WARNINGS_IN_VIEW + len(repeated)
    warnings = [tr(each) for each in plan.cautions]
    with st.container(key="warnings"):
        if warnings:
            st.warning(bullets(warnings[:in_view]), icon=":material/warning:")
        if more := warnings[in_view:]:
            st.expander(tr("More warnings ({count})", count=len(more))).markdown(bullets(more))


def show_figures(drawn: Drawn) -> None:
    tr = drawn.tr
    st.subheader(tr("The plan in figures"))
    figures = {each.key: each for each in drawn(key_figures)}
    timing = figures.pop("seconds", None)
    with st.container(key="figures", horizontal=True):
        for figure in figures.values():
            with st.container(border=True, gap="xxsmall"):
                st.metric(escape(figure.label), escape(figure.value))
                st.caption(escape(figure.note))
    if timing:
        st.caption(escape(f"{timing.label}: {timing.value} · {timing.note}"))
    if remarks := [tr(each) for each in drawn.plan.remarks]:
        st.expander(tr("Notes ({count})", count=len(remarks)), icon=":material/info:").markdown(bullets(remarks))
