"""The sortie model in Pyomo, for one goal on the arcs that can still matter. `docs/dev/model.md` has the maths."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.core.expr.numeric_expr import LinearExpression

from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.solvers.bounds.goal import Goal
from asf_core.solvers.network.duties import Flags, Flights, over_fire
from asf_core.solvers.network.graph import Graph
from asf_core.solvers.network.sorties import ENGAGES, SINK, spread

Terms = list[tuple[float, Any]]


class SortieModel:
    """`fly[arc]` counts the aircraft on an arc; `hold[team, time]` those over the fire that do not work.

    A team is the kinds of one group that build line equally fast, since it does not matter which of them holds.
    `give_up` stands for having nothing better than the cutoff: it meets every row by itself. Starting from it gives
    the solver an incumbent to prune with, even when the best plan so far has another last period.
    With `burns_throughout`, the fire may not be contained before the goal says so.
    """

    def __init__(self, goal: Goal, graph: Graph, cutoff: float, burns_throughout: bool) -> None:
        self.goal, self.graph, self.fleet, self.burns_throughout = goal, graph, goal.fleet, burns_throughout
        # Otherwise the fastest always work, and `hold` can be continuous.
        self.chooses_who_works = burns_throughout or bool(self.fleet.incident.demands.required)
        counts = self.fleet.count[graph.kind].tolist()
        model = self.model = pyo.ConcreteModel()
        model.fly = pyo.Var(range(len(graph)), domain=pyo.NonNegativeIntegers, bounds=lambda _, arc: (0, counts[arc]))
        holding = pyo.NonNegativeIntegers if self.chooses_who_works else pyo.NonNegativeReals
        model.hold = pyo.Var(pyo.Any, dense=False, domain=holding)
        model.short = pyo.Var(pyo.Any, dense=False, domain=pyo.NonNegativeReals)
        model.totals = pyo.VarList(domain=pyo.NonNegativeIntegers)
        model.give_up = pyo.Var(domain=pyo.Binary)
        model.rows = pyo.ConstraintList()
        self.fly = list(model.fly.values())

        self._one_duty_each()
        self._teams()
        self._least_and_most_at_work()
        self._line_reaches_target()
        self._demands()
        self._team_totals()
        self._objective(cutoff)

    @property
    def gave_up(self) -> bool:
        return self.model.give_up.value > 0.5

    def _row(self, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> None:
        terms = terms + _nonzero([(min(max(0, lower), upper), self.model.give_up)])
        if terms and (lower > -math.inf or upper < math.inf):
            self.model.rows.add((float(lower), _sum(terms), float(upper)))

    def _one_duty_each(self) -> None:
        flow: dict[int, Terms] = defaultdict(list)
        for variable, tail, head in zip(self.fly, self.graph.tail.tolist(), self.graph.head.tolist(), strict=True):
            flow[tail].append((1, variable))
            flow[head].append((-1, variable))
        supply = dict(zip(self.graph.sources.tolist(), self.fleet.count.tolist(), strict=True))
        for node in sorted({*flow, *supply} - {SINK}):
            self._row(flow[node], supply.get(node, 0), supply.get(node, 0))

    def _teams(self) -> None:
        """Sets `working[team, time]`: the terms that count the team's aircraft at work."""
        fleet, graph, goal = self.fleet, self.graph, self.goal
        leaders: dict[object, int] = {}
        self.team = np.array(
            [
                leaders.setdefault(index if kind.profile.must_work else (kind.group, kind.rates), index)
                for index, kind in enumerate(fleet.kinds)
            ]
        )
        arcs, steps = spread(graph.leaves - graph.arrives)
        kinds, times = graph.kind[arcs], graph.arrives[arcs] + steps
        self.working: dict[tuple[int, int], Terms] = defaultdict(list)
        for arc, team, time in zip(arcs.tolist(), self.team[kinds].tolist(), times.tolist(), strict=True):
            self.working[team, time].append((1, self.fly[arc]))

        can_come = np.zeros(goal.rate.shape)
        can_come[kinds, times] = fleet.count[kinds]
        self.crowded = np.array(
            [can_come[fleet.group == group].sum(axis=0) > most for group, most in enumerate(goal.most)]
        )
        for (team, time), terms in self.working.items():
            if self.crowded[fleet.group[team], time] or self.burns_throughout:
                terms.append((-1, self.model.hold[team, time]))
                self._row(terms, lower=0)

    def _least_and_most_at_work(self) -> None:
        goal, at_work = self.goal, defaultdict[tuple[int, int], Terms](list)
        for (team, time), terms in self.working.items():
            at_work[int(self.fleet.group[team]), time] += terms
        for (group, time), least in np.ndenumerate(goal.least):
            short = [(1.0, self.model.short[group, time])] if least else []
            most = goal.most[group, time] if self.crowded[group, time] else math.inf
            self._row(at_work[group, time] + short, least or -math.inf, most)
        self._row([(1, short) for short in self.model.short.values()], upper=goal.max_shortfall)

    def _line(self, period: int, weight: float) -> Terms:
        """The line built up to a period, times a weight."""
        rate = self.goal.rate[:, :period] * weight
        held = [(-rate[team, time], hold) for (team, time), hold in self.model.hold.items() if time < period]
        running = np.pad(np.cumsum(rate, axis=1), ((0, 0), (1, 0)))
        kind, arrives, leaves = self.graph.kind, self.graph.arrives.clip(max=period), self.graph.leaves.clip(max=period)
        return _nonzero([*zip((running[kind, leaves] - running[kind, arrives]).tolist(), self.fly, strict=True), *held])

    def _line_reaches_target(self) -> None:
        # In tenths of a typical period's line, the solver's tolerance is well below the contract's.
        scale = 10 / self.fleet.typical_rate
        self._row(self._line(self.goal.period, scale), lower=self.goal.line * scale)

    def _flying_cost(self, weight: float) -> Terms:
        return _nonzero(zip((self.graph.cost * weight).tolist(), self.fly, strict=True))

    def _demands(self) -> None:
        fleet = self.fleet
        self._row(self._flying_cost(1), upper=fleet.budget)
        for index in (index for index, kind in enumerate(fleet.kinds) if kind.profile.must_work):
            self._row([term for time in range(self.goal.period) for term in self.working.get((index, time), [])], 1)
        last_burning = self.goal.period - (self.goal.aim.line is None) if self.burns_throughout else 0
        for period in range(max(1, fleet.now), last_burning + 1):
            scale = 10 / fleet.typical_rate
            below_perimeter = (fleet.line_to_contain(period) - LINE_TOLERANCE_KM) * scale - 1e-4
            self._row(self._line(period, scale), upper=below_perimeter)

    def _team_totals(self) -> None:
        """Each team's call-outs and periods over the fire. They add no rule, but settle far more when branched on."""
        graph = self.graph
        for team in np.unique(self.team):
            for amount in (graph.table[:, ENGAGES], graph.leaves - graph.arrives):
                terms = _nonzero(zip((amount * (self.team[graph.kind] == team)).tolist(), self.fly, strict=True))
                if len(terms) > 1:
                    self._row([*terms, (-1, self.model.totals.add())], 0, 0)

    def _objective(self, cutoff: float) -> None:
        aim = self.goal.aim
        shortfall = _nonzero((aim.shortfall_weight, short) for short in self.model.short.values())
        terms = self._flying_cost(aim.cost_weight) + shortfall + self._line(self.goal.period, -aim.line_weight)
        self.model.value = pyo.Objective(expr=_sum([*terms, (cutoff - self.goal.constant, self.model.give_up)]))

    def solution(self) -> tuple[Flights, Flags | None]:
        """The flights in the variables' values, and who works if the model chose that."""
        graph, flights = self.graph, []
        flow = [round(variable.value or 0) for variable in self.fly]
        for kind in self.fleet.kind_of:
            node, path = graph.sources[kind], []
            while node != SINK:
                leaving = range(graph.first_arc[node], graph.first_arc[node] + graph.degree[node])
                path.append(next(arc for arc in leaving if flow[arc]))
                flow[path[-1]] -= 1
                node = graph.head[path[-1]]
            flights.append(graph.table[path])
        if not self.chooses_who_works:
            return flights, None
        works = over_fire(self.fleet, flights)
        for (team, time), hold in self.model.hold.items():
            there = np.flatnonzero(works[:, time] & (self.team[self.fleet.kind_of] == team))
            works[there[: round(hold.value or 0)], time] = False
        return flights, works


def _nonzero(terms: Iterable[tuple[float, Any]]) -> Terms:
    return [term for term in terms if abs(term[0]) > 1e-12]


def _sum(terms: Terms) -> LinearExpression:
    return LinearExpression(linear_coefs=[float(term[0]) for term in terms], linear_vars=[term[1] for term in terms])
