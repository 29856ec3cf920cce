"""Your own schedule: a table of clock times, with its Gantt chart and its audit beside it."""

from dataclasses import replace

import streamlit as st

from asf_core import store
from asf_core.decisions import OwnSchedule, PastedSchedule, read_request, task_kind
from asf_core.decisions.analyses.own_schedule import as_pasted, require_readable
from asf_core.errors import InputError
from asf_core.files.schedule import STRETCHES, read_schedule, schedule_from_rows
from asf_core.i18n import Translator
from asf_core.model import Activity, Operation
from asf_core.views import activity_name, time_text
from asf_core.views.analyses import view_of
from asf_core.views.analyses.own_schedule import own_schedule_chart, own_schedule_section, rules_broken
from pages.common.cells import Record
from pages.common.failures import errors_shown, show_error, show_faults
from pages.common.grid import Layout
from pages.common.uploads import drop_box
from pages.common.widgets import show_chart
from pages.parts.what_if.fields import kept_grid
from pages.parts.what_if.sections import show_answer, show_parts
from pages.parts.what_if.study import Study

# As the reader of schedules takes them in any language.
_ACTIVITIES = {
    Activity.WORK: "Work",
    Activity.FLIGHT: "Transit",
    Activity.TRAVEL: "Travel",
    Activity.HOLD: "Holding",
    Activity.REST: "Rest",
}


def show_own_schedule(study: Study) -> None:
    tr = study.tr
    plan = study.plan
    key = f"own-schedule-{study.run.id}"
    version, first = st.session_state.setdefault(f"{key}-first", (0, OwnSchedule(plan, plan.schedule, plan.visits)))
    table, beside = st.container(key="own-schedule").columns([6, 5], gap="medium")
    with table:
        records = kept_grid(key, _layout(plan.operation, tr), tr, _records(first), version)
        st.caption(tr("One row for each stretch. Each aircraft's rows follow one another without a gap."))
        with st.expander(tr("Start from a file, or again from this plan"), icon=":material/upload:"), errors_shown(tr):
            if start := _ask_start(study, key):
                st.session_state[f"{key}-first"] = version + 1, start
                st.rerun()
    with beside, st.container(key="result-own_schedule"):
        try:
            result = OwnSchedule(plan, *schedule_from_rows(records, plan.operation))
        except InputError as error:
            labels = {name: tr(column.label) for name, column in STRETCHES.named.items()}
            show_error(InputError(replace(each, column=labels.get(each.column or "")) for each in error.problems), tr)
            return
        section = own_schedule_section(result, tr)
        show_answer(section, view_of(result).tone(result))
        show_faults(rules_broken(result, tr))
        show_chart(own_schedule_chart(result, tr), tr, "own-gantt")
        _show_actions(study, result)
    if result.plan and (result.plan.schedule, result.plan.visits) != (plan.schedule, plan.visits):
        show_parts(replace(section, subsections=[each for each in section.subsections if not each.figures]), key, tr)


def _ask_start(study: Study, key: str) -> OwnSchedule | None:
    """Another schedule to fill the table with. Raises `InputError` for a file that is none."""
    tr = study.tr
    plan = study.plan
    uploads = drop_box(tr("An exported schedule (CSV or Excel), or a plan (JSON)"), tr, f"{key}-file")
    if st.button(tr("Undo all my changes"), icon=":material/undo:"):
        return OwnSchedule(plan, plan.schedule, plan.visits)
    if not uploads:
        return None
    uploaded = OwnSchedule(plan, *read_schedule(uploads[0], plan.operation))
    require_readable(uploaded)
    return uploaded


def _show_actions(study: Study, result: OwnSchedule) -> None:
    tr = study.tr
    request = as_pasted(result)
    saved = any(read_request(store.load_task(job.id)) == request for job in study.analyses(task_kind(PastedSchedule)))
    with st.container(horizontal=True, vertical_alignment="center"):
        keeps = tr("It is saved as a new run. The current one is kept.")
        if result.plan and st.button(tr("Use this plan"), help=keeps, icon=":material/check:"):
            study.open_plan(result.plan, tr("Your own schedule"))
        label = tr("It is in the report") if saved else tr("Put this in the report")
        if st.button(label, key="report-own-schedule", type="tertiary", icon=":material/description:", disabled=saved):
            study.run_here(request)
            st.rerun()


def _layout(operation: Operation, tr: Translator) -> Layout:
    names = ["aircraft", "activity", "from", "until", *(["fire"] if len(operation.fires) > 1 else [])]
    offered = (
        each for each in Activity if each is not Activity.TRAVEL or any(one.is_ground for one in operation.aircraft)
    )
    choices = {
        "aircraft": {name: name for name in operation.by_name},
        "activity": {_ACTIVITIES[each]: activity_name(each, tr) for each in offered},
        "fire": {name: name for name in operation.fire_named},
    }
    return Layout({name: STRETCHES.named[name] for name in names}, choices)


def _records(schedule: OwnSchedule) -> list[Record]:
    operation = schedule.operation
    records: list[Record] = []
    for name, legs in schedule.itineraries.items():
        for leg in legs:
            at_fire = len(operation.fires) > 1 and leg.destination.kind == "fire"
            records.append(
                {
                    "aircraft": name,
                    "activity": _ACTIVITIES[leg.activity],
                    **({"fire": leg.destination.fire} if at_fire else {}),
                    "from": time_text(operation.clock, leg.start),
                    "until": time_text(operation.clock, leg.end),
                }
            )
    return records
