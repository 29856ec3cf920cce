"""The next step, and the button that solves with its options."""

from dataclasses import replace
from typing import Any, NoReturn

import streamlit as st

from asf_core import jobs
from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.solvers.backends import SOLVER_NAMES, installed_solvers
from pages.common.changes import on_change
from pages.common.draft import Draft
from pages.common.failures import errors_shown
from pages.common.runs import open_run, show_run
from pages.common.workspace import workspace

_MOST_SECONDS = 3600


def next_step(draft: Draft, tr: Translator) -> str:
    if len(draft.missing) == 2:
        return tr("Next: upload the aircraft and the fire forecast, or type them in.")
    if draft.problems:
        return tr(plural("Next: correct {count} error.", "Next: correct {count} errors.", len(draft.problems)))
    if draft.missing == ["aircraft"]:
        return tr("Next: upload the aircraft, or type them in.")
    if draft.missing:
        return tr("Next: upload the fire forecast, or make one.")
    return tr("Everything is ready. Next: solve.")


def solve_buttons(tr: Translator, label: str, further: Plan | None = None) -> None:
    """The options and the solve button, for a horizontal container. It solves the inputs, or improves `further`."""
    space = workspace()
    modes = {"exact": tr("Exact"), "heuristic": tr("Heuristic")}
    mode, seconds = modes[space.options.mode], space.options.time_limit
    with st.popover(
        tr("Options: {mode}, {seconds} s", mode=mode.lower(), seconds=seconds), icon=":material/tune:", key="options"
    ):
        _show_options(modes, tr)
    ready = further is not None or (space.draft.incident is not None and not space.conflict)
    kind: Any = "secondary" if further else "primary"
    if st.button(label, key="solve", type=kind, icon=":material/play_arrow:", disabled=not ready):
        with errors_shown(tr):
            solve_now(further)


def solve_now(further: Plan | None = None) -> NoReturn:
    space, run = workspace(), open_run()
    incident = further.incident if further else space.draft.incident
    assert space.incident_id is not None and incident is not None
    # The paper's methods are there to be compared, so they get no head start.
    start_from = further.schedule if further and not space.options.published else None
    name = run.name if run and further else ""
    show_run(jobs.submit_solve(space.incident_id, incident, space.options, name, start_from).id)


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

    return on_change(f"option-{option}-{space.run_id}", keep)
