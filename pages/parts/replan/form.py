"""The form that asks what time it is and what has changed."""

from collections.abc import Callable

import streamlit as st

from asf_core.decisions import Changes, task_kind
from pages.parts.replan import aircraft, fires, forecast, new_fire
from pages.parts.replan.moment import ask_time
from pages.parts.replan.steps import completed
from pages.parts.what_if.study import Study


def ask_changes(study: Study) -> tuple[int, Callable[[], Changes]]:
    """The periods flown, and a function that gives the changes or raises `InputError`."""
    tr = study.tr
    operation = study.plan.operation
    lone = len(operation.fires) == 1
    when, grounding, *beside = st.columns([2, 3, 3, 3] if lone else [2, 9])
    with when:
        after = ask_time(study)
    with grounding:
        steps = [aircraft.ask_grounded(study)]
    if lone:
        steps.append(fires.ask_progress(study, operation.fires[0], after, beside))
    else:
        steps += [fires.ask_news(study, fire, after, _holds(study, f"news-{fire.name}")) for fire in operation.fires]
    with st.expander(tr("A new forecast"), _holds(study, "new-forecast", "fire-from-inputs"), icon=":material/air:"):
        steps.append(forecast.ask_forecast(study, after))
    with st.expander(tr("Add a fire"), _holds(study, "adding-fire"), icon=":material/local_fire_department:"):
        steps.append(new_fire.ask_new_fires(study, after))
    calling = tr("Call out a released or unused aircraft")
    with st.expander(calling, _holds(study, "called"), icon=":material/flight_takeoff:"):
        steps.append(aircraft.ask_call_outs(study, after))
    with st.expander(tr("Add aircraft"), _holds(study, "added-filled"), icon=":material/add:"):
        steps.append(aircraft.ask_added(study))

    def read() -> Changes:
        changes = Changes(after)
        for step in steps:
            changes = step(changes)
        return completed(study.plan, changes)

    return after, read


def _holds(study: Study, *names: str) -> bool:
    """Whether a panel held a change when the page was opened. It then starts open, so that none is sent unseen."""
    state = st.session_state
    key = f"open-{names[0]}-{study.run.id}"
    # The button's key is forgotten on a page switch, and a change of language draws the panels anew.
    if f"run-{task_kind(Changes)}" not in state or state.get(key, ("",))[0] != study.tr.language:
        state[key] = study.tr.language, any(state.get(study.kept(name)["key"]) for name in names)
    return state[key][1]
