"""A subproblem as a MILP in Pyomo, on the arcs that can still matter. `docs/dev/model.md` has the maths."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.core.expr.numeric_expr import LinearExpression

from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.solvers.bounds.coupling import NO_ROW
from asf_core.solvers.bounds.prices import Pricing
from asf_core.solvers.exact.choices import Choices
from asf_core.solvers.network.finishing import fastest_work
from asf_core.solvers.network.problem import Floats, Indices
from asf_core.solvers.network.timetable import Timetable

Terms = list[tuple[float, Any]]
# Well above what a solver's tolerances could add to a row.
MARGIN = 1e-4


class DutyModel:
    """`fly[arc]` counts the aircraft on an arc, and `hold[team, time]` those over the fire that do not work.

    A *team* is the kinds of one crew that work equally fast, so that it does not matter which of them holds.
    `give_up` stands for having nothing better than the cutoff: it meets every row by itself. Starting from it gives
    the solver an incumbent to prune with, even when the best plan so far is in another subproblem.
    The objective is the criterion less its constant, times `scale`.
    """

    def __init__(self, pricing: Pricing, choices: Choices, cutoff: float, scale: float) -> None:
        self.pricing = pricing
        self.problem = pricing.problem
        self.choices = choices
        self.model = model = pyo.ConcreteModel()
        most = choices.counts[choices.kinds].tolist()
        model.fly = pyo.Var(range(len(most)), domain=pyo.NonNegativeIntegers, bounds=lambda _, arc: (0, most[arc]))
        model.hold = pyo.Var(pyo.Any, dense=False, domain=pyo.NonNegativeReals)
        model.total = pyo.VarList(domain=pyo.NonNegativeIntegers)
        model.give_up = pyo.Var(domain=pyo.Binary)
        self.fly = list(model.fly.values())
        self.variables = [self._declared(*each) for each in pricing.coupling.variables]
        self.team = self._teams()
        self.work = choices.work(self.problem)

        self._one_duty_each()
        self._daily_limits()
        self._hold_only_if_there()
        self._coupling_rows()
        self._team_totals()
        self._objective(cutoff, scale)

    @property
    def gave_up(self) -> bool:
        return bool(self.model.give_up.value > 0.5)

    def _declared(self, name: str, index: tuple[int, ...], upper: float, whole: bool) -> Any:
        if not hasattr(self.model, name):
            self.model.add_component(name, pyo.Var(pyo.Any, dense=False, domain=pyo.Integers if whole else pyo.Reals))
        variable = getattr(self.model, name)[index]
        variable.bounds = (0, upper)
        return variable

    def _constrain(self, name: str, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Add a row to the constraint of that name. Giving up meets it, and leaves nothing over that could earn."""
        given = lower if math.isinf(upper) else min(max(0, lower), upper)
        terms = terms + _nonzero([(given, self.model.give_up)])
        if not hasattr(self.model, name):
            self.model.add_component(name, pyo.ConstraintList())
        if terms:
            getattr(self.model, name).add((float(lower), _sum(terms), float(upper)))

    def _teams(self) -> Indices:
        """For each kind, the first kind of its team."""
        problem = self.problem
        first: dict[object, int] = {}
        keys = ((problem.crew[each], problem.rate[each].tobytes()) for each in problem.leaders)
        return np.array([first.setdefault(key, kind) for kind, key in enumerate(keys)])

    def _one_duty_each(self) -> None:
        """As many aircraft leave each node as reach it, and all of a kind leave its source."""
        choices = self.choices
        flow: dict[int, Terms] = defaultdict(list)
        for variable, tail, head in zip(self.fly, choices.tails.tolist(), choices.heads.tolist(), strict=True):
            flow[tail].append((1, variable))
            flow[head].append((-1, variable))
        supply = dict(zip(choices.sources.tolist(), choices.counts.tolist(), strict=True))
        for node in sorted({*flow, *supply} - set(choices.sinks.tolist())):
            self._constrain("one_duty_each", flow[node], supply.get(node, 0), supply.get(node, 0))

    def _daily_limits(self) -> None:
        """For the kinds whose paths do not keep them by themselves."""
        arcs = self.choices.arcs
        for kind, limits in self.choices.limits_left.items():
            own = self.choices.kinds == kind
            for used, limit in zip((arcs["flight"] + arcs["rest"], arcs["flight"]), limits, strict=True):
                if limit < self.problem.width:
                    terms = _nonzero(zip((used * own).tolist(), self.fly, strict=True))
                    self._constrain("daily_limits", terms, upper=limit)

    def _hold_only_if_there(self) -> None:
        """Holding is of use only where more can come than may work."""
        if not self.pricing.may_hold:
            return
        problem, choices = self.problem, self.choices
        arcs, _, times, _ = self.work
        kinds = choices.kinds[arcs]
        can_come = np.zeros((len(choices.counts), problem.periods))
        can_come[kinds, times] = choices.counts[kinds]
        group = problem.group[problem.leaders]
        crowded = np.array([can_come[group == each].sum(axis=0) > most for each, most in enumerate(problem.most[0])])
        there: dict[tuple[int, int], Terms] = defaultdict(list)
        chosen = crowded[group[kinds], times]
        for arc, team, time in np.column_stack([arcs, self.team[kinds], times])[chosen].tolist():
            there[team, time].append((1, self.fly[arc]))
        for cell, terms in there.items():
            self._constrain("hold_only_if_there", [*terms, (-1, self.model.hold[cell])], lower=0)

    def _coupling_rows(self) -> None:
        pricing, problem = self.pricing, self.problem
        arcs, fires, times, output = self.work
        rows, amounts = pricing.coupling.entries(problem.leaders[self.choices.kinds[arcs]], fires, times, output)
        by_row = _gathered(rows, np.broadcast_to(arcs, rows.shape), amounts, self.fly)

        teams, times = np.array(list(self.model.hold), np.intp).reshape(-1, 2).T
        aircraft = problem.leaders[teams]
        rows, amounts = pricing.coupling.entries(aircraft, 0 * times, times, problem.rate[aircraft, 0, times])
        held = _gathered(
            rows, np.broadcast_to(np.arange(len(times)), rows.shape), -amounts, [*self.model.hold.values()]
        )

        for index, row in enumerate(pricing.coupling.rows):
            own = [(amount, self.variables[key]) for key, amount in row.terms.items() if key >= 0]
            cost = self._flying_cost(pricing.cost_in_row[index])
            self._constrain(row.name, own + by_row[index] + held[index] + cost, row.lower, row.upper)

    def _flying_cost(self, weight: float) -> Terms:
        if not weight:
            return []
        return _nonzero(zip((weight * self.choices.costs(self.problem)).tolist(), self.fly, strict=True))

    def _team_totals(self) -> None:
        """Totals for each team and for the fleet. They add no rule, but settle far more when branched on."""
        arcs = self.choices.arcs
        team = self.team[self.choices.kinds]
        at_fire = arcs["leaves"] - arcs["arrives"]
        call_outs = arcs["engages"]
        visits = np.sign(at_fire)
        periods_by_fire = [at_fire * (arcs["fire"] == each) for each in np.unique(arcs["fire"])]
        for owners, figures in ((team, [call_outs, visits, *periods_by_fire]), (0 * team, [call_outs, visits])):
            for amounts in figures:
                for terms in _gathered(owners, np.arange(len(arcs)), amounts, self.fly).values():
                    if len(terms) > 1:
                        self._constrain("team_totals", [*terms, (-1, self.model.total.add())], 0, 0)

    def _objective(self, cutoff: float, scale: float) -> None:
        pricing = self.pricing
        own = _nonzero(zip((scale * pricing.variable_cost).tolist(), self.variables, strict=True))
        giving_up = (scale * (cutoff - pricing.constant), self.model.give_up)
        self.model.value = pyo.Objective(expr=_sum([*self._flying_cost(scale * pricing.cost_weight), *own, giving_up]))

    def burn_until_the_end(self) -> None:
        """Keep each fire's line below its perimeter before its end. Not for a model with holds.

        Without these rows the model is a relaxation: a fire may be contained sooner than it says.
        """
        problem, coupling = self.problem, self.pricing.coupling
        arcs, fires, times, output = self.work
        for fire in np.flatnonzero(problem.to_contain).tolist():
            scale = coupling.scale[fire]
            last_end = coupling.ends[fire][-1]
            for period in range(max(problem.reported[fire] + 1, problem.now), min(last_end, problem.closes[fire] + 1)):
                built = np.bincount(arcs, output * (fires == fire) * (times < period), len(self.fly))
                terms = _nonzero(zip((scale * built).tolist(), self.fly, strict=True))
                below = scale * (problem.line_to_contain(fire, period) - LINE_TOLERANCE_KM) - MARGIN
                # An end that has come by then lifts the limit to all that could be built.
                lift = max(0.0, scale * coupling.estimates.most_output[fire, :period].sum() - below)
                ended = (key for end, each in coupling.ends_in[fire].items() if end <= period for key in each)
                terms += _nonzero((-lift, self.variables[key]) for key in ended)
                self._constrain("burns_until_its_end", terms, upper=below)

    def timetable(self) -> Timetable:
        """The duties in the variables' values."""
        timetable = self.choices.timetable(self.problem, [round(each.value or 0) for each in self.fly])
        return fastest_work(self.problem, timetable) if self.pricing.may_hold else timetable


def _gathered(rows: Indices, columns: Indices, amounts: Floats, variables: list[Any]) -> dict[int, Terms]:
    """The terms of each row, from a list of entries in which a row and column may come more than once."""
    used = rows != NO_ROW
    places, same = np.unique(rows[used] * len(variables) + columns[used], return_inverse=True)
    by_row: dict[int, Terms] = defaultdict(list)
    for place, amount in zip(places.tolist(), np.bincount(same, amounts[used]).tolist(), strict=True):
        if abs(amount) > 1e-12:
            by_row[place // len(variables)].append((amount, variables[place % len(variables)]))
    return by_row


def _nonzero(terms: Iterable[tuple[float, Any]]) -> Terms:
    return [term for term in terms if abs(term[0]) > 1e-12]


def _sum(terms: Terms) -> LinearExpression:
    return LinearExpression(linear_coefs=[float(term[0]) for term in terms], linear_vars=[term[1] for term in terms])
