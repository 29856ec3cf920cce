"""The rows that tie the aircraft together, declared once for the master problem, its bound and the Pyomo model.

`docs/dev/model.md` states them by these names.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from asf_core.solvers.bounds.estimates import NOT_CONTAINED, Ends, Estimates
from asf_core.solvers.criteria import Criterion, Measure, Objective
from asf_core.solvers.network.problem import Floats, Indices, Problem

# A linear expression maps each variable's number to its coefficient. Two more keys stand for 1 and the flying cost.
Linear = dict[int, float]
ONE, FLYING_COST = -1, -2
NO_ROW = -1
# The three rows in which a period of work can count.
LEAST, MOST, SEPARATE = range(3)
# Output is counted in tenths of a typical period's, so that a solver's tolerance is well below the rules'.
_TENTHS = 10
# The same line or water, summed in another order, can differ by float noise.
_NOISE = 1e-7


class Variable(NamedTuple):
    """It runs from 0 to `upper`."""

    name: str
    subscript: tuple[int, ...]
    upper: float
    whole: bool = False


class Row(NamedTuple):
    """`lower <= terms + what the duties add <= upper`. With `elastic`, a first set of duties may well miss it."""

    name: str
    subscript: tuple[int, ...]
    terms: Linear
    lower: float
    upper: float
    elastic: bool


def combined(*parts: tuple[float, Linear]) -> Linear:
    """The sum of expressions, each times its factor."""
    total: Linear = defaultdict(float)
    for factor, terms in parts:
        for key, coefficient in terms.items():
            total[key] += factor * coefficient
    return {key: coefficient for key, coefficient in total.items() if coefficient}


def summed(parts: Iterable[Linear]) -> Linear:
    return combined(*((1, each) for each in parts))


class Coupling:
    """The variables and rows for one objective, with each fire's end chosen from `ends`.

    A period of work by crew c at fire f and time t adds 1 to each row in `work_rows[:, f, c, t]`, and its output
    times `scale[f]` to `output_row[f, c, t]`. A duty's flying cost counts in the rows that have `FLYING_COST`.
    """

    def __init__(self, problem: Problem, estimates: Estimates, objective: Objective, ends: Ends) -> None:
        self.problem = problem
        self.estimates = estimates
        self.ends = ends
        self.variables: list[Variable] = []
        self.rows: list[Row] = []
        cells = (len(ends), len(problem.crews), problem.periods)
        self.work_rows = np.full((3, *cells), NO_ROW)
        self.output_row = np.full(cells, NO_ROW)
        self.scale = _TENTHS / problem.typical_output
        # By fire, the times until which it surely burns and may burn.
        self.surely_until = np.minimum([own[0] for own in ends], problem.closes)
        self.until = np.minimum([own[-1] for own in ends], problem.closes)

        fires = range(len(ends))
        self.ends_in = [self._one_end(fire) for fire in fires]
        self._parts = [self._needs_of(fire) for fire in fires]
        self._flying_budget()
        for index, (criterion, most) in enumerate(objective.limits):
            self._no_worse(index, criterion, most)
        self.objective = self._expression(objective.criterion)
        self.unit = self._unit_of(objective.criterion)

    def _variable(self, name: str, index: tuple[int, ...], upper: float, whole: bool = False) -> Linear:
        self.variables.append(Variable(name, index, float(upper), whole))
        return {len(self.variables) - 1: 1.0}

    def _row(
        self,
        name: str,
        index: tuple[int, ...],
        terms: Linear,
        lower: float = -math.inf,
        upper: float = math.inf,
        elastic: bool = False,
    ) -> int:
        constant = terms.get(ONE, 0.0)
        variable_terms = {key: each for key, each in terms.items() if key != ONE}
        self.rows.append(Row(name, index, variable_terms, lower - constant, upper - constant, elastic))
        return len(self.rows) - 1

    def _one_end(self, fire: int) -> dict[int, Linear]:
        """Each fire has exactly one of its ends."""
        own = self.ends[fire]
        if len(own) == 1:
            return {own[0]: {ONE: 1.0}}
        ends_in = {end: self._variable("ends_in", (fire, end), 1, whole=True) for end in own}
        self._row("one_end", (fire,), summed(ends_in.values()), 1, 1)
        return ends_in

    def burning(self, fire: int, time: int) -> Linear:
        """1 if the fire has not been contained before the period that starts at this time."""
        if time < self.ends[fire][0]:
            return {ONE: 1.0}
        return {key: 1.0 for end, chosen in self.ends_in[fire].items() if end > time for key in chosen}

    def _needs_of(self, fire: int) -> dict[Measure, Linear]:
        """Add a fire's rows, and return its part in each criterion."""
        problem = self.problem
        times = range(problem.opens[fire], self.until[fire])
        sides = {time: self._one_group(fire, time) for time in times}
        short = [self._at_work(fire, time, sides[time]) for time in times]
        shortfall = summed([{ONE: problem.past_shortfall[fire]}, *short])
        burns_on = self.ends_in[fire].get(NOT_CONTAINED, {}) if problem.to_contain[fire] else {}
        unpriced = self._unpriced(fire, shortfall, burns_on)
        price = problem.operation.regulation.shortfall_price or 0
        damage = combined(*((problem.damage[fire, :end].sum(), each) for end, each in self.ends_in[fire].items()))
        return {
            Measure.UNCONTAINED: burns_on,
            Measure.SHORTFALL: unpriced,
            Measure.SHORTAGE: self._water_wanted(fire, sides) if problem.wants_water[fire] else {},
            Measure.LINE: combined((-1, self._line_built(fire, burns_on))) if problem.to_contain[fire] else {},
            Measure.COST: combined((1, damage), (price, shortfall), (-price, unpriced)),
        }

    def _one_group(self, fire: int, time: int) -> dict[int, Linear]:
        """With separate groups, one flying crew has the fire in each period. Returns each crew's choice."""
        problem = self.problem
        most = problem.most[fire, :, time]
        rivals = [index for index, crew in enumerate(problem.crews) if not crew.is_ground and most[crew.group]]
        if not problem.operation.regulation.separate_groups or len(rivals) < 2:
            return {}
        sides = {crew: self._variable("has_the_air", (fire, crew, time), 1, whole=True) for crew in rivals}
        self._row(
            "one_group", (fire, time), combined((1, summed(sides.values())), (-1, self.burning(fire, time))), 0, 0
        )
        for crew, side in sides.items():
            room = combined((-most[problem.crews[crew].group], side))
            row = self._row("separate_groups", (fire, crew, time), room, upper=0)
            self.work_rows[SEPARATE, fire, crew, time] = row
        return sides

    def _at_work(self, fire: int, time: int, sides: dict[int, Linear]) -> Linear:
        """While the fire burns, each group has its least and most at work. Returns the shortfall."""
        problem = self.problem
        burning = self.burning(fire, time)
        shortfall: Linear = {}
        for group, crews in enumerate(problem.crews_of_group):
            index = (fire, group, time)
            least = problem.least[index]
            most = problem.most[index]
            short = self._variable("short", index, least) if least else {}
            shortfall |= short
            limited = most and not all(crew in sides for crew in crews)
            if ONE in burning and limited and least <= most < problem.group_sizes[group]:
                row = self._row("at_work", index, short, least or -math.inf, most)
                self.work_rows[LEAST, fire, crews, time] = row
                continue
            if least:
                row = self._row("least_at_work", index, combined((1, short), (-least, burning)), lower=0)
                self.work_rows[LEAST, fire, crews, time] = row
            if (limited and (ONE not in burning or most < problem.group_sizes[group])) or not most:
                row = self._row("most_at_work", index, combined((-most, burning)), upper=0)
                self.work_rows[MOST, fire, crews, time] = row
        return shortfall

    def _unpriced(self, fire: int, shortfall: Linear, burns_on: Linear) -> Linear:
        """The shortfall that ranks ahead of cost: with a price, only that of a fire which is not contained."""
        problem = self.problem
        if problem.operation.regulation.shortfall_price is None or ONE in burns_on:
            return shortfall
        if not burns_on:
            return {}
        most = problem.past_shortfall[fire] + problem.least[fire].sum()
        unpriced = self._variable("unpriced_shortfall", (fire,), most)
        priced = combined((1, shortfall), (-1, unpriced))
        self._row("unpriced_if_burning", (fire,), combined((1, unpriced), (-most, burns_on)), upper=0)
        self._row("priced_if_contained", (fire,), combined((1, priced), (most, burns_on)), upper=most)
        self._row("priced_is_positive", (fire,), priced, lower=0)
        return unpriced

    def _line_built(self, fire: int, burns_on: Linear) -> Linear:
        """The line reaches the perimeter by the fire's end. Returns the line if it is not contained.

        With several ends there is a row for each, and `line_in_hand` carries what is left over to the next.
        """
        problem, scale = self.problem, self.scale[fire]
        past = problem.past_line[fire]
        most_by = past + np.append(0, np.cumsum(self.estimates.most_output[fire]))
        open_line: Linear = {}
        if burns_on:
            could_be_contained = problem.closes[fire] >= max(problem.now, problem.reported[fire] + 1)
            perimeter = problem.perimeter[fire, problem.closes[fire] - 1] if could_be_contained else math.inf
            most = scale * min(most_by[-1], perimeter)
            open_line = self._variable("line_if_burning", (fire,), most)
            if ONE not in burns_on:
                self._row("no_line_if_contained", (fire,), combined((1, open_line), (-most, burns_on)), upper=0)

        contained = {end: each for end, each in self.ends_in[fire].items() if end != NOT_CONTAINED}
        perimeters = {end: past + problem.line_to_contain(fire, end) for end in contained}
        checks = sorted({*contained, int(self.until[fire])})
        brought: Linear = {ONE: scale * past}
        for previous, period in zip([0, *checks], checks, strict=False):
            # A later end needs now whatever the periods until then could not build.
            needs = ((perimeters[end] - max(0, most_by[end] - most_by[period]), end) for end in contained)
            needed = combined(*((scale * max(0.0, km), contained[end]) for km, end in needs))
            if period == checks[-1]:
                terms = combined((1, brought), (-1, needed), (-1, open_line))
                row = self._row("line_built", (fire, period), terms, lower=0, elastic=True)
            else:
                in_hand = self._variable("line_in_hand", (fire, period), scale * most_by[period])
                terms = combined((1, brought), (-1, needed), (-1, in_hand))
                row = self._row("line_built", (fire, period), terms, lower=0, elastic=True)
                brought = combined((1, in_hand), (1, needed))
            self.output_row[fire, :, previous:period] = row
        return combined((1 / scale, open_line))

    def _water_wanted(self, fire: int, sides: dict[int, dict[int, Linear]]) -> Linear:
        """What is wanted in each period is dropped, or is missing. Returns the water shortage."""
        problem, scale = self.problem, self.scale[fire]
        wanted = problem.wanted[fire] - problem.past_water[fire]
        first = max(0, problem.now - 1)  # a run that goes on makes the period just past yield more
        missing = [{ONE: scale * wanted[:first].clip(min=0).sum()}]
        on_the_ground = problem.rate[problem.is_ground, fire].any() or problem.edge_rate[problem.is_ground, fire].any()
        for time in range(first, self.until[fire]):
            if not problem.wanted[fire, time]:
                continue
            # Stated for each crew that may have the air, one crew's water cannot make up for the other's.
            shares = {} if on_the_ground else sides.get(time, {})
            for crew, share in shares.items() or [(None, {ONE: 1.0})]:
                index = (fire, -1 if crew is None else crew, time)
                missing.append(self._variable("missing_water", index, scale * problem.wanted[fire, time]))
                terms = combined((1, missing[-1]), (-scale * wanted[time], share))
                row = self._row("water_wanted", index, terms, lower=0)
                self.output_row[fire, slice(None) if crew is None else crew, time] = row
        return combined((1 / scale, summed(missing)))

    def _flying_budget(self) -> None:
        problem = self.problem
        if math.isfinite(problem.budget):
            unit = problem.typical_cost
            self._row("flying_budget", (), {FLYING_COST: 1 / unit}, upper=problem.budget / unit, elastic=True)

    def _no_worse(self, index: int, criterion: Criterion, most: float) -> None:
        terms = self._expression(criterion)
        if set(terms) - {ONE}:
            scale = 1 if criterion.is_count else _TENTHS / self._unit_of(criterion)
            noise = 0 if criterion.is_count else _NOISE
            self._row("no_worse", (index,), combined((scale, terms)), upper=scale * (most + noise), elastic=True)

    def _expression(self, criterion: Criterion) -> Linear:
        problem = self.problem
        counted = (fire for fire, priority in enumerate(problem.priority) if criterion.priority in (None, priority))
        parts = [self._parts[fire][criterion.measure] for fire in counted]
        if criterion.measure is Measure.COST:
            parts.append({FLYING_COST: 1.0, ONE: problem.past_flying_cost})
        return summed(parts)

    def _unit_of(self, criterion: Criterion) -> float:
        """About what one aircraft changes in the criterion in one period."""
        problem = self.problem
        match criterion.measure:
            case Measure.COST:
                damage = problem.damage.mean(axis=1).sum() / len(problem.names)
                price = problem.operation.regulation.shortfall_price or 0
                return float(problem.typical_cost + damage + price / len(problem.names))
            case Measure.LINE:
                return float(problem.typical_output[~problem.wants_water].mean() if problem.to_contain.any() else 1)
            case Measure.SHORTAGE:
                return float(problem.typical_output[problem.wants_water].mean())
        return 1.0 if criterion.measure is Measure.SHORTFALL else 0.1

    def entries(self, aircraft: Indices, fire: Indices, time: Indices, output: Floats) -> tuple[Indices, Floats]:
        """The rows in which periods of work count, and by how much. Each has four, some of them `NO_ROW`."""
        problem = self.problem
        crew = problem.crew[aircraft]
        rows = np.vstack([self.work_rows[:, fire, crew, time], self.output_row[fire, crew, time]])
        amounts = np.ones(rows.shape)
        amounts[-1] = self.scale[fire] * np.minimum(output, problem.useful_output[fire, time])
        return rows, amounts
