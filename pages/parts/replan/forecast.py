"""A new forecast for fires that the plan has: from a file, or from the Inputs page."""

from dataclasses import dataclass, replace

import streamlit as st

from asf_core.decisions import Changes
from asf_core.errors import InputError
from asf_core.files import read_tables
from asf_core.i18n import Message, msg
from asf_core.model import Fire
from asf_core.model.notices import about_forecast
from asf_core.views.analyses.common.wording import instant_text
from pages.common.failures import show_error
from pages.common.questions import ask_about
from pages.common.uploads import kept_upload
from pages.common.workspace import workspace
from pages.parts.replan.steps import Step, no_change
from pages.parts.what_if.study import Study


@dataclass(frozen=True)
class FireTable:
    """Forecasts by fire. With `from_now` their period 1 starts now, and otherwise with the plan."""

    fires: tuple[Fire, ...]
    from_now: bool
    notices: tuple[Message, ...] = ()


def ask_forecast(study: Study, after: int) -> Step:
    tr = study.tr
    uploaded = ask_fire_table(study, "new-forecast", after, usually_from_now=False)
    on_inputs = _table_on_inputs(study, after)
    from_inputs = st.checkbox(
        tr("Use the forecast that is now on the Inputs page"),
        disabled=uploaded is not None or on_inputs is None,
        help=tr("Edit or make a forecast there first. It must keep this plan's periods, and start by now."),
        **study.kept("fire-from-inputs"),
    )
    table = uploaded or (on_inputs if from_inputs else None)
    if table is None:
        return no_change
    fires = () if isinstance(table, InputError) else _named_as_in_the_plan(study, table.fires)

    def read(changes: Changes) -> Changes:
        if isinstance(table, InputError):
            raise table
        changes = replace(changes, from_now=table.from_now, notices=(*changes.notices, *table.notices))
        if len(study.plan.operation.fires) == 1 and [fire.name for fire in fires] == [""]:
            return replace(changes, fire=fires[0].forecast)
        if unknown := [fire.name for fire in fires if fire.name not in study.plan.operation.fire_named]:
            fault = msg(
                "This plan has no fire named {names}. Give a new one under “Add a fire”.", names=", ".join(unknown)
            )
            raise InputError(fault)
        return replace(changes, fires=fires)

    return read


def ask_fire_table(study: Study, key: str, after: int, usually_from_now: bool) -> FireTable | InputError | None:
    """An upload with its questions. What is wrong with the file is shown at once, and returned."""
    tr = study.tr
    operation = study.plan.operation
    upload = kept_upload(tr("Fire file"), tr, study.kept(key)["key"])
    if upload is None:
        st.caption(tr("A fire table in periods of {minutes} min.", minutes=float(operation.regulation.period_min)))
        return None
    starts = {
        False: tr("With the plan, at {time}", time=instant_text(operation, 0, tr)),
        True: tr("Now, at {time}", time=instant_text(operation, after, tr)),
    }
    label = tr("Its period 1 starts")
    # A widget forgets its choice when its texts change, as they do with the time now.
    chosen = study.kept(f"{key}-from-now")["key"]
    place = int(st.session_state.get(chosen, usually_from_now))
    from_now = st.session_state[chosen] = st.radio(
        label, list(starts), place, starts.__getitem__, horizontal=True, key=f"{chosen}-{after}"
    )
    answers = st.session_state.setdefault(f"{chosen}-answers-{hash(upload.data)}", {})
    try:
        reading = read_tables(upload, "fire", **answers)
    except InputError as error:
        show_error(error, tr)
        if answer := ask_about(error, key, tr):
            answers |= answer
            st.rerun()
        return error
    return FireTable(reading.fires or (), from_now, tuple(map(about_forecast, reading.notices)))


def _table_on_inputs(study: Study, after: int) -> FireTable | None:
    """The forecasts there that differ from the plan's, if their periods line up with it."""
    operation = study.plan.operation
    draft = workspace().draft
    regulation, setting = draft.rules
    if regulation.period_min != operation.regulation.period_min:
        return None
    starts = [operation.clock.at(period) for period in range(after + 1)]
    if setting.start not in starts:
        return None
    later = starts.index(setting.start)
    known = {fire.forecast for fire in operation.fires}
    fires = [fire for fire in draft.fires if later or fire.forecast not in known]
    if later:
        fires = [replace(fire, forecast=fire.forecast[after - later :]) for fire in fires]
    origin = draft.origins.get("fire")
    notices = tuple(map(about_forecast, origin.notices)) if origin else ()
    return FireTable(tuple(fires), bool(later), notices) if fires else None


def _named_as_in_the_plan(study: Study, fires: tuple[Fire, ...]) -> tuple[Fire, ...]:
    """A table of one fire is for the plan's only fire, whatever it calls it. Among several, the planner says which."""
    known = list(study.plan.operation.fire_named)
    if len(fires) != 1 or (fires[0].name in known):
        return fires
    if len(known) == 1:
        return (replace(fires[0], name=known[0]),)
    name = st.selectbox(
        study.tr("For which fire?"), known, None, placeholder=study.tr("Choose a fire"), **study.kept("forecast-for")
    )
    return (replace(fires[0], name=name or ""),)
