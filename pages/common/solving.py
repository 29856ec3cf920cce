"""The next step, and the button that solves with its options."""

from dataclasses import replace
from typing import Any, NoReturn

import streamlit as st

from asf_core import jobs
from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.solvers.backends import SOLVER_NAMES, installed_solvers
from asf_core.store import Job
from pages.common.changes import on_change
from pages.common.failures import errors_shown
from pages.common.faults import errors_of
from pages.common.runs import show_run
from pages.common.widgets import button_group
from pages.common.workspace import DEFAULT_OPTIONS, workspace

_MOST_SECONDS = 3600


def next_step(tr: Translator) -> str:
    draft = workspace().draft
    if workspace().conflict:
        return tr("Next: choose a version.")
    if len(draft.missing) == 2:
        return tr("Next: upload the aircraft and the fire forecast, or type them in.")
    if errors := errors_of(draft):
        return tr(plural("Next: correct {count} error.", "Next: correct {count} errors.", len(errors)))
    if draft.problems:
        return tr("Next: fill in the empty cells.")
    if draft.missing == ["aircraft"]:
        return tr("Next: upload the aircraft, or type them in.")
    if draft.missing:
        return tr("Next: upload the fire forecast, or make one.")
    return tr("Everything is ready. Next: solve.")


def solve_buttons(tr: Translator, label: str) -> None:
    """The options, and the button that solves the inputs."""
    space = workspace()
    modes = {"exact": tr("Exact"), "heuristic": tr("Heuristic")}
    mode = modes[space.options.mode].lower() + (" (2017)" if space.options.published else "")
    summary = tr("Options: {mode}, {seconds} s", mode=mode, seconds=space.options.time_limit)
    ready = space.draft.incident is not None and not space.conflict
    with button_group():
        with st.popover(summary, icon=":material/tune:", key="options"):
            _show_options(modes, tr)
        pressed = st.button(label, key="solve", type="primary", icon=":material/play_arrow:", disabled=not ready)
    if pressed:
        with errors_shown(tr):
            solve_now()


def solve_now() -> NoReturn:
    space = workspace()
    assert space.incident_id is not None and space.draft.incident is not None
    show_run(jobs.submit_solve(space.incident_id, space.draft.incident, space.options).id)


def search_further_button(run: Job, plan: Plan, tr: Translator) -> None:
    """Goes on from an unproven plan, in exact mode and for longer."""
    seconds = min(max(2 * round(plan.seconds), DEFAULT_OPTIONS.time_limit), _MOST_SECONDS)
    explanation = tr("Up to {seconds} s in exact mode, to find a better plan or prove this one.", seconds=seconds)
    if st.button(tr("Search further"), help=explanation, icon=":material/search:"):
        with errors_shown(tr):
            options = replace(workspace().options, mode="exact", published=False, time_limit=seconds)
            show_run(jobs.submit_solve(run.incident_id, plan.incident, options, run.name, plan).id)


def _show_options(modes: dict[str, str], tr: Translator) -> None:
    options = workspace().options
    captions = [tr("Finds the cheapest plan, and proves it."), tr("A good plan sooner, without a proof.")]
    place = list(modes).index(options.mode)
    st.radio(tr("Method"), list(modes), place, modes.__getitem__, captions=captions, **_sets("mode"))
    st.number_input(
        tr("Time limit (s)"),
        1,
        _MOST_SECONDS,
        min(max(round(options.time_limit), 1), _MOST_SECONDS),
        step=5,
        help=tr("The search ends sooner if it is done. At the limit you get the best plan so far."),
        **_sets("time_limit"),
    )
    with st.expander(tr("Advanced")):
        _show_advanced(tr)


def _show_advanced(tr: Translator) -> None:
    options, solvers = workspace().options, installed_solvers()
    slower = tr("For comparison. They are much slower, and cover only the paper's problem.")
    st.checkbox(tr("Use the 2017 paper's own methods"), options.published, help=slower, **_sets("published"))
    unused = not (options.published and options.mode == "heuristic")
    rounds = tr("Rounds of the paper's heuristic")
    st.number_input(rounds, 1, value=options.max_rounds, disabled=unused, **_sets("max_rounds"))
    repeats = tr("The heuristic repeats its result for the same seed.")
    st.number_input(tr("Seed"), 0, 2**31 - 1, min(options.seed, 2**31 - 1), help=repeats, **_sets("seed"))
    place = solvers.index(options.solver) if options.solver in solvers else 0
    st.selectbox(tr("Solver"), solvers, place, SOLVER_NAMES.__getitem__, **_sets("solver"))


def _sets(option: str) -> dict[str, Any]:
    """The keywords that tie a widget to one of the workspace's options."""
    space = workspace()

    def keep(value: Any) -> None:
        space.options = replace(space.options, **{option: value})

    return on_change(f"option-{option}-{space.incident_id}-{space.run_id}-{space.tr.language}", keep)
