"""The two methods of Rodríguez-Veiga, Ginzo-Villamayor and Casas-Méndez (2017), in that paper's symbols.

Their rules are narrower than ours, so nothing that they prove holds for the plan. See docs/published.md.
"""

from asf_core.errors import NoPlanError
from asf_core.i18n import Message, msg
from asf_core.solvers.published.heuristic import run_heuristic
from asf_core.solvers.published.model import printed_model, read_duties
from asf_core.solvers.published.parameters import Parameters
from asf_core.solvers.published.running import OutOfTimeError, offer, solve_within
from asf_core.solvers.published.scope import require_paper_problem
from asf_core.solvers.search import Search

SOLVED = msg("The published model was solved to its optimum. Its rules are narrower, so a cheaper plan may exist.")


def run(search: Search) -> None:
    require_paper_problem(search.incident)
    method = _run_model if search.options.mode == "exact" else _run_heuristic
    try:
        note = method(search, Parameters(search.incident))
    except OutOfTimeError:
        note = _stopped(search)
    if search.best is None:
        raise NoPlanError(note)
    search.notes.append(note)


def _run_model(search: Search, p: Parameters) -> Message:
    model = printed_model(p, search)
    result = solve_within(search, model, lambda: offer(search, read_duties(p, model)))
    return SOLVED if result.status == "optimal" else _not_contained()


def _run_heuristic(search: Search, p: Parameters) -> Message:
    rounds = run_heuristic(search, p)
    if not search.contained:
        return _not_contained()
    return msg("The published heuristic ended in round {round}. A cheaper plan may exist.", round=rounds)


def _not_contained() -> Message:
    return msg(
        "The published method found no plan that contains the fire. Its rules are narrower, so one may still exist. "
        "Switch the published method off to get the best possible plan."
    )


def _stopped(search: Search) -> Message:
    if search.best is None:
        return msg("The published method was stopped before it found a plan. Allow more time, or switch it off.")
    return msg("The published method was stopped before it finished. A cheaper plan may exist.")
