"""The printed model, (1)-(17). `p` holds the parameters and `v` the variables."""

from typing import Any

import pyomo.core as pyo

from asf_core.solvers.published.parameters import Parameters
from asf_core.solvers.published.running import Rows, add_rows
from asf_core.solvers.search import Search


def printed_model(p: Parameters, search: Search) -> Any:
    v = fire_variables(p)
    v.s, v.fl, v.r, v.er, v.e, v.u, v.w = (pyo.Var(p.I, p.T, domain=pyo.Binary) for _ in range(7))
    v.z = pyo.Var(p.I, domain=pyo.Binary)  # correction 1
    v.objective = pyo.Objective(expr=cost(p, v))
    for rows in (containment, least_at_work, most_at_work):
        add_rows(v, rows.__name__, rows(p, v), search)
    for each in (auxiliaries, approach, start, flight_home, flight_counter, rests, base_transit, daily_limit, logic):
        add_rows(v, each.__name__, (row for i in p.I for row in each(p, v, i)), search)
    return v


def fire_variables(p: Parameters) -> Any:
    v = pyo.ConcreteModel()
    v.y = pyo.Var([0, *p.T], domain=pyo.Binary)
    v.y[0].setlb(1)
    v.mu = pyo.Var(p.T, domain=pyo.NonNegativeReals)
    return v


def total(p: Parameters, variable: Any, i: str, first: int, last: int) -> Any:
    return sum(variable[i, j] for j in p.periods(first, last))


def auxiliaries(p: Parameters, v: Any, i: str) -> Rows:
    """u, w and z. HiGHS is faster with them as variables than with their definitions substituted."""
    for t in p.T:
        yield v.u[i, t] == total(p, v.s, i, 1, t) - total(p, v.e, i, 1, t - 1)
        yield v.w[i, t] == v.u[i, t] - v.r[i, t] - v.fl[i, t]
    yield v.z[i] == total(p, v.e, i, 1, p.m)


def cost(p: Parameters, v: Any) -> Any:
    """(1)"""
    return (
        sum(p.C[i] * v.u[i, t] for i in p.I for t in p.T)
        + sum(p.P[i] * v.z[i] for i in p.I)
        + sum(p.NVC[t] * v.y[t - 1] for t in p.T)
        + sum(p.M_prime * v.mu[t] for t in p.T)
    )


def containment(p: Parameters, v: Any) -> Rows:
    """(2) and (3)"""

    def line(t: int) -> Any:
        return sum(p.PR[i, j] * v.w[i, j] for i in p.I for j in p.periods(1, t))

    yield sum(p.PER[t] * v.y[t - 1] for t in p.T) <= line(p.m)
    for t in p.T:
        yield p.M * v.y[t] >= p.SP[t] * v.y[t - 1] - line(t)


def approach(p: Parameters, v: Any, i: str) -> Rows:
    """(4)"""
    # (4) counts a rest of any length as progress, and misses one that the flight home forces.
    may_arrive_too_soon = p.A[i] + p.CFP[i] + p.FBRP > p.FP or (p.CFP[i] > 0 and p.FBRP == 0)
    for t in p.T:
        yield total(p, v.s, i, t - p.l[i] + 1, t) - v.r[i, t] <= v.fl[i, t]
        if may_arrive_too_soon and p.N[i]:
            yield total(p, v.fl, i, 1, t - 1) >= p.N[i] * v.w[i, t]  # correction 4


def start(p: Parameters, v: Any, i: str) -> Rows:
    """(5)"""
    if p.A[i] == 0:
        yield v.s[i, 1] + (p.m + 1) * total(p, v.s, i, 2, p.m) <= p.m * v.z[i]
    else:
        yield total(p, v.s, i, 1, p.m) <= v.z[i]


def flight_home(p: Parameters, v: Any, i: str) -> Rows:
    """(6)"""
    for t in p.T:
        yield (total(p, v.fl, i, t - p.FBRP + 1, t) if t >= p.FBRP else 0) >= p.FBRP * v.e[i, t]


def flight_counter(p: Parameters, v: Any, i: str) -> Rows:
    """(7) and (8)"""
    airborne = 0 < p.CFP[i] < p.FP
    for t in p.T:
        cr = sum(
            (t + 1 - j + (p.FP if airborne and j > 1 else p.CFP[i] - p.CRP[i])) * v.s[i, j]
            - (t - j) * v.e[i, j]
            - v.r[i, j]
            - p.FP * v.er[i, j]
            for j in p.periods(1, t)
        )
        yield (0, cr, p.FP)


def rests(p: Parameters, v: Any, i: str) -> Rows:
    """(9) and (10)"""
    for t in p.T:
        length = p.RP if t >= p.RP else max(p.RP - p.CRP[i], t)  # correction 5
        yield total(p, v.r, i, t - p.RP + 1, t) >= length * v.er[i, t]
        yield v.r[i, t] <= (total(p, v.er, i, t, t + p.RP) if t + p.RP <= p.m else 0)


def base_transit(p: Parameters, v: Any, i: str) -> Rows:
    """(11), whose three cases are one window that the forecast cuts short at either end."""
    for t in p.T:
        window = p.periods(t - p.FBRP, t + p.FBRP)
        yield sum(v.r[i, j] + v.fl[i, j] for j in window) >= len(window) * v.r[i, t]


def daily_limit(p: Parameters, v: Any, i: str) -> Rows:
    """(12)"""
    yield total(p, v.u, i, 1, p.m) <= p.DFP - p.CTFP[i]


def least_at_work(p: Parameters, v: Any) -> Rows:
    """(13)"""
    for t in p.T:
        yield sum(v.w[i, t] for i in p.I) >= p.nMin[t] * v.y[t - 1] - v.mu[t]


def most_at_work(p: Parameters, v: Any) -> Rows:
    """(14)"""
    for t in p.T:
        yield sum(v.w[i, t] for i in p.I) <= p.nMax * v.y[t - 1]


def logic(p: Parameters, v: Any, i: str) -> Rows:
    """(15), (16) and (17)"""
    yield sum(t * v.e[i, t] for t in p.T) >= sum(t * v.s[i, t] for t in p.T)
    yield total(p, v.w, i, 1, p.m) >= v.z[i]
    for t in p.T:
        yield v.r[i, t] + v.fl[i, t] <= v.u[i, t]


def read_duties(p: Parameters, v: Any) -> dict[str, str]:
    def letter(i: str, t: int) -> str:
        return "R" if v.r[i, t].value else "F" if v.fl[i, t].value else "W" if v.w[i, t].value else "."

    return {i: "".join(letter(i, t) for t in p.T) for i in p.I}
