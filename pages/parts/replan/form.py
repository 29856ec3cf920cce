"""The form that asks what time it is and what has changed.

Each part draws its widgets and returns a function that reads them, so that a fault is reported on the click.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pandas as pd
import streamlit as st

from asf_core.decisions import Changes, changed_incident, replan_periods, task_kind
from asf_core.decisions.changes import is_engaged
from asf_core.errors import InputError
from asf_core.files import COLUMNS, DecimalMark, Upload, frames, read_tables
from asf_core.files.values import DecimalMarkError
from asf_core.model.periods import round_up
from asf_core.plan import Plan
from asf_core.views.analyses.common.wording import instant_text
from pages.common.cells import label_of, read_typed
from pages.common.text import escape
from pages.common.uploads import kept_upload
from pages.common.workspace import workspace
from pages.parts.what_if.fields import kept_table, typed_number
from pages.parts.what_if.study import Study

Step = Callable[[Changes], Changes]

_ADDED_COLUMNS = ("name", "cost_per_hour", "line_km_per_hour", "arrival_min", "fixed_cost")
_STATE_COLUMNS = ("flown_since_rest_min", "flown_today_min")


def ask_changes(study: Study) -> tuple[int, Callable[[], Changes]]:
    """The periods flown, and a function that gives the changes or raises `InputError`."""
    plan, tr = study.plan, study.tr
    when, grounding, measuring = st.columns([2, 3, 3])
    periods = replan_periods(plan)
    after = when.selectbox(
        tr("Time now"),
        periods,
        periods.index(_likely_now(plan)),
        lambda period: instant_text(plan.incident, period, tr),
        help=tr("What has been flown until then stays as it is."),
        **study.kept("now"),
    )
    with grounding:
        usable = [each.name for each in plan.incident.aircraft if not each.left_out]
        meaning = tr("A grounded aircraft works no more and flies home.")
        grounded = study.choose_aircraft(tr("Ground these aircraft"), usable, "grounded", help=meaning)
    with measuring:
        steps = [_ask_line(study, after)]
    with st.expander(tr("A new forecast"), _holds(study, "new-fire", "fire-from-inputs"), icon=":material/air:"):
        steps.append(_ask_forecast(study))
    with st.expander(
        tr("Call out a released or unused aircraft"), _holds(study, "called"), icon=":material/flight_takeoff:"
    ):
        steps.append(_ask_call_outs(study, after))
    with st.expander(tr("Add aircraft"), _holds(study, "added-filled"), icon=":material/add:"):
        steps.append(_ask_added(study))

    def read() -> Changes:
        changes = Changes(after, grounded=grounded)
        for step in steps:
            changes = step(changes)
        changed_incident(plan, changes)  # a fault is shown at once, and no job is made
        return changes

    return after, read


def _holds(study: Study, *names: str) -> bool:
    """Whether a panel held a change when the page was opened. It then starts open, so that none is sent unseen."""
    state, key, language = st.session_state, f"open-{names[0]}-{study.run.id}", study.tr.language
    # The button's key is forgotten on a page switch, and a change of language draws the panels anew.
    if f"run-{task_kind(Changes)}" not in state or state.get(key, ("",))[0] != language:
        state[key] = language, any(state.get(study.kept(name)["key"]) for name in names)
    return state[key][1]


def _likely_now(plan: Plan) -> int:
    """The real time, if the plan is being flown as we speak."""
    incident, periods = plan.incident, replan_periods(plan)
    start, zone = incident.setting.start, incident.setting.time_zone
    if start is not None:
        now = datetime.now(ZoneInfo(zone) if zone else None).replace(tzinfo=None)
        if (
            now > start
            and (period := round_up((now - start).total_seconds() / 60, incident.clock.period_min)) in periods
        ):
            return period
    return periods[min(1, len(periods) - 1)]


def _ask_line(study: Study, after: int) -> Step:
    plan, tr = study.plan, study.tr
    planned = plan.outcome.line_so_far[after - 1] if after else plan.incident.history.line_km.get(0, 0.0)
    label = tr("Line really built so far (km)")
    text = st.text_input(label, placeholder=tr("As planned: {km}", km=tr.number(planned, 2)), **study.kept("line"))
    if not text.strip():
        return lambda changes: changes
    return lambda changes: replace(changes, line_km=typed_number(text, label, COLUMNS["fire"]["perimeter_km"], tr))


def _ask_forecast(study: Study) -> Step:
    incident, tr, draft = study.plan.incident, study.tr, workspace().draft
    start = instant_text(incident, 0, tr)
    minutes = float(incident.regulation.period_min)
    st.caption(
        escape(
            tr("It must cover the whole day from {start}, in periods of {minutes} min.", start=start, minutes=minutes)
        )
    )
    upload = kept_upload(tr("Fire file"), tr, f"new-fire-{study.run.id}")
    regulation, setting = draft.rules
    fits = (regulation.period_min, setting.start) == (minutes, incident.setting.start)
    from_inputs = st.checkbox(
        tr("Use the forecast that is now on the Inputs page"),
        disabled=bool(upload) or not fits or draft.forecast in ((), incident.fire),
        help=tr("Edit or make a forecast there first. It must keep this plan's start and period length."),
        **study.kept("fire-from-inputs"),
    )
    decimal = None
    if upload and _is_ambiguous(upload):
        marks: dict[DecimalMark, str] = {
            "comma": tr("Comma: 1.000 is a thousand, 1,000 is one"),
            "point": tr("Point: 1,000 is a thousand, 1.000 is one"),
        }
        kept = study.kept(f"decimal-{hash(upload.data)}")
        decimal = st.radio(tr("Which is the decimal mark in this file?"), list(marks), None, marks.__getitem__, **kept)

    def read(changes: Changes) -> Changes:
        if upload:
            reading = read_tables(upload, "fire", decimal=decimal)
            return replace(changes, fire=reading.fire, notices=reading.notices)
        return replace(changes, fire=draft.forecast) if from_inputs and fits and draft.forecast else changes

    return read


def _is_ambiguous(upload: Upload) -> bool:
    try:
        read_tables(upload, "fire")
    except InputError as error:
        return isinstance(error, DecimalMarkError)
    return False


def _ask_call_outs(study: Study, after: int) -> Step:
    plan, tr = study.plan, study.tr
    st.caption(
        tr("Each call-out pays the fixed cost, and what it has flown today still counts. It is sent only if it helps.")
    )
    idle = [name for name in plan.schedule if not is_engaged(plan, name, after)]
    names = study.choose_aircraft(tr("Aircraft that can be called out"), idle, "called")

    def label(name: str) -> str:
        return tr("{name}: minutes to arrive", name=name)

    with st.container(horizontal=True):
        typed = {name: st.text_input(label(escape(name)), width=260, **study.kept(f"arrival-{name}")) for name in names}
    column = COLUMNS["aircraft"]["arrival_min"]
    return lambda changes: replace(
        changes, call_outs={name: typed_number(text, label(name), column, tr) for name, text in typed.items()}
    )


def _ask_added(study: Study) -> Step:
    incident, tr = study.plan.incident, study.tr
    own = ("group", "rest_min") if incident.groups != ("",) else ()
    columns = {name: COLUMNS["aircraft"][name] for name in (*_ADDED_COLUMNS, *_STATE_COLUMNS, *own)}
    labels = {name: label_of(name, column, incident.setting.currency, tr) for name, column in columns.items()}
    st.caption(tr("One row for each. Give the arrival time and the time flown as of now."))
    table = kept_table(
        f"added-{study.run.id}",
        pd.DataFrame({name: pd.Series([""], dtype="str") for name in columns}),
        {
            name: st.column_config.TextColumn(labels[name], help=escape(tr(column.help)))
            for name, column in columns.items()
        },
        tr,
    )
    st.session_state[study.kept("added-filled")["key"]] = table.fillna("").to_numpy().any()

    def read(changes: Changes) -> Changes:
        rows = [
            {name: read_typed(cell, columns[name], tr) for name, cell in row.items()}
            for row in table.fillna("").to_dict("records")
        ]
        if not any(cell is not None for row in rows for cell in row.values()):
            return changes
        try:
            return replace(changes, added=frames.aircraft_from_frame(pd.DataFrame(rows, dtype=object)))
        except InputError as error:
            raise InputError(replace(each, column=labels.get(each.column or "")) for each in error.problems) from None

    return read
