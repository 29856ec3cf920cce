"""The form for a new fire on the first screen, and the ways on from it."""

from dataclasses import replace

import streamlit as st

from asf_core import standing, store
from asf_core.i18n import Translator
from asf_core.model import Position, Setting
from asf_core.model.clock import Clock
from asf_core.plan import Plan
from asf_core.standing import Standing
from asf_core.store import Job
from asf_core.views.times import last_light, time_text
from pages.common.failures import errors_shown, show_faults
from pages.common.runs import plan_of
from pages.common.solving import solve_now
from pages.common.text import bullets, escape
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.new_fire.first_plan import draft_for, fleet_for, period_for
from pages.parts.new_fire.form import clear_form, show_form, show_missing
from pages.parts.new_fire.report import NewFire
from pages.parts.replan.new_fire import add_fire_and_replan

_KEY = "new-fire"
_PLAY = ":material/play_arrow:"
_MOST_DAYS_OFFERED = 3


def show_new_fire(usual: Standing, tr: Translator) -> None:
    st.subheader(tr("New fire"))
    under_way = _under_way()
    answers = show_form(
        tr,
        _KEY,
        period_min=period_for(usual),
        starts_now=True,
        places=usual.places,
        currency=usual.currency,
        value_per_ha=usual.value_per_ha,
        taken=[fire.name or plan.operation.setting.name for _, plan in under_way for fire in plan.operation.fires],
    )
    new_fire = answers.new_fire
    with answers.footer, errors_shown(tr):
        with st.container(horizontal=True, vertical_alignment="center"):
            joined = [(run, plan) for run, plan in under_way if _join_button(run, tr)]
            label = tr("Plan it on its own") if under_way else tr("Plan this fire")
            plans = st.button(label, "plan-new-fire", type="secondary" if under_way else "primary", icon=_PLAY)
            checks = st.button(tr("Check the inputs first"), "check-new-fire", type="tertiary")
        with st.container():
            if (joined or plans or checks) and new_fire is None:
                show_missing(answers, tr)
            elif joined and new_fire:
                _add_to_the_day(*joined[0], new_fire, usual, tr)
            elif (plans or checks) and new_fire:
                _begin(new_fire, usual, tr, solve=plans)
        if under_way:
            st.caption(
                tr("Added to the day, it may draw aircraft from other fires. On its own, it gets only free ones.")
            )
        _show_what_is_assumed(new_fire, bool(under_way), tr)


def _under_way() -> list[tuple[Job, Plan]]:
    runs = (store.get_job(each.run_id) for each in standing.orders_under_way()[:_MOST_DAYS_OFFERED])
    return [(run, plan) for run in runs if (plan := plan_of(run))]


def _join_button(run: Job, tr: Translator) -> bool:
    label = escape(tr("Add it to “{name}”", name=store.get_incident(run.incident_id).name))
    return st.button(label, f"join-{run.id}", type="primary", icon=":material/add:")


def _add_to_the_day(run: Job, plan: Plan, new_fire: NewFire, usual: Standing, tr: Translator) -> None:
    if not _is_sound(new_fire, usual, tr):
        return
    workspace().open_run(run.id)
    clear_form(_KEY)
    add_fire_and_replan(run, plan, replace(new_fire, period_min=plan.operation.regulation.period_min), tr)


def _begin(new_fire: NewFire, usual: Standing, tr: Translator, solve: bool) -> None:
    """An incident with errors is begun only for a planner who asks to see its inputs."""
    if solve and not _is_sound(new_fire, usual, tr):
        return
    if usual.value_per_ha is None:
        standing.save(value_per_ha=new_fire.value_per_ha)
    workspace().begin(draft_for(new_fire, usual))
    clear_form(_KEY)
    if solve:
        solve_now()
    go_to("inputs")


def _is_sound(new_fire: NewFire, usual: Standing, tr: Translator) -> bool:
    """Says what is wrong, if anything is."""
    problems = draft_for(new_fire, usual).problems
    show_faults(list(dict.fromkeys(tr(each.message) for each in problems)))
    if any(each.table == "aircraft" for each in problems):
        link_to("fleet", tr("Correct the fleet"), ":material/arrow_forward:")
    return not problems


def _show_what_is_assumed(new_fire: NewFire | None, may_join: bool, tr: Translator) -> None:
    """Who cannot come at once, and what has filled itself in."""
    fleet = fleet_for(new_fire) if new_fire else standing.fleet_at(standing.now())
    if fleet.notices:
        title = tr("If you plan it on its own") if may_join else None
        st.info(bullets(map(tr, fleet.notices)), title=title, icon=":material/flight:")
    if new_fire is None or new_fire.report.latitude is None or new_fire.report.longitude is None:
        return
    position = Position(new_fire.report.latitude, new_fire.report.longitude)
    clock = Clock(Setting("", new_fire.start, new_fire.time_zone, *position), new_fire.period_min)
    said = [tr("The plan starts at {time} ({zone}).", time=time_text(clock, 0), zone=new_fire.time_zone or "UTC")]
    if (sunset := last_light(clock)) is not None:
        said.append(tr("Aircraft must be on the ground by {time}.", time=time_text(clock, sunset)))
    st.caption(escape(" ".join([*said, tr(new_fire.forecast.growth.notes[-1])])))
