"""The two-problem heuristic. Problem 1 selects aircraft for given start times; Problem 2 re-times the selection."""

from collections.abc import Iterator
from typing import Any

import pyomo.core as pyo

from asf_core.solvers.published.model import containment, cost, fire_variables, least_at_work
from asf_core.solvers.published.parameters import Parameters
from asf_core.solvers.published.running import Rows, add_rows, offer, solve_within
from asf_core.solvers.search import Search

Starts = dict[str, int]


def run_heuristic(search: Search, p: Parameters) -> int:
    """Offer each round's plan that keeps to the most at work, and return the number of rounds."""
    S1 = dict.fromkeys(p.I, 1)
    tried: list[Starts] = []
    while True:
        tried.append(S1)
        selection = _select(search, p, {i: work_pattern(p, i, S1[i]) for i in p.I})
        if selection is None:
            break
        I_select, m_select, slack = selection
        if not slack or len(tried) == search.options.max_rounds:
            break
        retimed = _retime(search, p, I_select, m_select, tried)
        if retimed is None:
            break
        S1 = S1 | retimed
    return len(tried)


def work_pattern(p: Parameters, i: str, start: int) -> str:
    """The duty of an aircraft that starts then and works all that (4), (6)-(12) allow. `W` is Work[i, t]."""
    first_sortie = "F" * min(p.FP - (p.CFP[i] - p.CRP[i]), 2 * p.m)
    first_rest = "R" * (p.RP - p.CRP[i])
    day = "." * (start - 1) + first_sortie + first_rest
    while len(day) < p.m:
        day += "F" * p.FP + "R" * p.RP
    day = day[: min(p.m, start - 1 + p.DFP - p.CTFP[i])]
    if (late_rest := day.find("R", max(0, p.m - p.RP))) >= 0:  # (10)
        day = day[:late_rest]

    def works(t: int) -> bool:
        arrived = t >= start + p.l[i] and day.count("F", 0, t - 1) >= p.N[i]
        return arrived and t + p.FBRP <= len(day) and "R" not in day[max(0, t - 1 - p.FBRP) : t + p.FBRP]

    return "".join("W" if works(t) else letter for t, letter in enumerate(day, start=1))


def _work_periods(pattern: str) -> list[int]:
    return [t for t, letter in enumerate(pattern, start=1) if letter == "W"]


def _excess_penalty(p: Parameters) -> float:
    """One aircraft too many is illegal, so it outweighs every cost and all shortfall."""
    return p.above_any_cost + p.M_prime * sum(p.nMin.values())


def _select(search: Search, p: Parameters, patterns: dict[str, str]) -> tuple[list[str], int, bool] | None:
    """Problem 1: the aircraft, their end times and the containment period, at least cost."""
    Work = {i: _work_periods(patterns[i]) for i in p.I}
    ends = {i: [t + p.FBRP for t in Work[i]] for i in p.I}  # (6), (12) and (16)
    v = fire_variables(p)
    v.e = pyo.Var([(i, t) for i in p.I for t in ends[i]], domain=pyo.Binary)
    v.w = pyo.Var(p.I, p.T, domain=pyo.Binary)
    v.excess = pyo.Var(p.T, domain=pyo.NonNegativeReals)

    def ends_from(i: str, first: int) -> Any:
        return sum(v.e[i, j] for j in ends[i] if j >= first)

    v.u = pyo.Expression(p.I, p.T, rule=lambda _, i, t: ends_from(i, t) if t > patterns[i].count(".") else 0)
    v.z = pyo.Expression(p.I, rule=lambda _, i: ends_from(i, 1))
    v.objective = pyo.Objective(expr=cost(p, v) + _excess_penalty(p) * sum(v.excess.values()))

    def rows() -> Rows:
        yield from (w == (ends_from(i, t + p.FBRP) if t in Work[i] else 0) for (i, t), w in v.w.items())
        yield from containment(p, v)
        yield from (v.z[i] <= 1 for i in p.I if ends[i])
        yield from least_at_work(p, v)
        yield from (sum(v.w[i, t] for i in p.I) <= p.nMax * v.y[t - 1] + v.excess[t] for t in p.T)

    def duties() -> dict[str, str]:
        return {i: patterns[i][: t - p.FBRP] for (i, t), e in v.e.items() if e.value}

    def offer_if_feasible() -> None:
        if not _any(v.excess):
            offer(search, duties())

    add_rows(v, "rows", rows(), search)
    if not solve_within(search, v, offer_if_feasible).has_solution:
        return None
    m_select = next((t for t in p.T if not v.y[t].value), p.m)
    return list(duties()), m_select, _any(v.excess) or _any(v.mu)


def _any(slack: Any) -> bool:
    return any(each.value > 0.5 for each in slack.values())


def _retime(search: Search, p: Parameters, I_select: list[str], m_select: int, tried: list[Starts]) -> Starts | None:
    """Problem 2: start times not yet tried that build the most line by `m_select`."""
    if not I_select:
        return None
    T = p.periods(1, m_select)
    # (5) binds an aircraft on scene to period 1, and (11) one that carries flight over.
    starts = {i: [1] if p.A[i] == 0 or p.CFP[i] else T for i in I_select}
    Work = {(i, j): set(_work_periods(work_pattern(p, i, j))) for i in I_select for j in starts[i]}
    v = pyo.ConcreteModel()
    v.s = pyo.Var(list(Work), domain=pyo.Binary)
    v.mu, v.excess = (pyo.Var(T, domain=pyo.NonNegativeReals) for _ in range(2))

    def at_work(t: int) -> Iterator[tuple[str, Any]]:
        return ((i, v.s[i, j]) for (i, j), periods in Work.items() if t in periods)

    line = sum(p.PR[i, t] * s for t in T for i, s in at_work(t))
    v.objective = pyo.Objective(expr=line - p.M * sum(v.mu[t] + v.excess[t] for t in T), sense=pyo.maximize)

    def rows() -> Rows:
        yield from (sum(v.s[i, j] for j in starts[i]) == 1 for i in I_select)
        for t in T:
            yield sum(s for _, s in at_work(t)) >= p.nMin[t] - v.mu[t]
            yield sum(s for _, s in at_work(t)) <= p.nMax + v.excess[t]
        for S1 in tried:
            if all(S1[i] in starts[i] for i in I_select):
                yield sum(v.s[i, S1[i]] for i in I_select) <= len(I_select) - 1

    add_rows(v, "rows", rows(), search)
    if not solve_within(search, v).has_solution:
        return None
    return {i: j for (i, j), s in v.s.items() if s.value}
