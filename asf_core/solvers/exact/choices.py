"""Reduced-cost fixing: the few arcs that a better plan could use, as the Pyomo model needs them.

A plan that uses an arc is worth at least the Lagrangian bound plus that arc's reduced cost.
"""

import math
from collections import defaultdict
from functools import partial
from typing import NamedTuple

import numpy as np

from asf_core.solvers.network.building import Arcs, NetworkTooLargeError
from asf_core.solvers.network.networks import Networks
from asf_core.solvers.network.paths import Tariff, reduced_costs, write_arcs
from asf_core.solvers.network.problem import Floats, Indices, Problem
from asf_core.solvers.network.timetable import OFF, Timetable

# How many arcs between states may stand for one arc between nodes, on average.
MOST_COPIES = 3
# No solver would finish a larger model, and it would take gigabytes.
MOST_ARCS = 60_000


class Choices(NamedTuple):
    """Arcs between states, so that every path keeps the daily limits; but between nodes for the kinds in
    `limits_left`, which need rows for those limits. `sources`, `sinks` and `counts` are by kind.
    """

    arcs: Arcs
    kinds: Indices
    tails: Indices
    heads: Indices
    sources: Indices
    sinks: Indices
    counts: Indices
    limits_left: dict[int, tuple[int, int]]  # the periods engaged, and the periods of flight

    def costs(self, problem: Problem) -> Floats:
        arcs, aircraft = self.arcs, problem.leaders[self.kinds]
        hourly = problem.period_cost[aircraft] * (arcs["flight"] + arcs["rest"])
        costs: Floats = hourly + problem.fixed_cost[aircraft] * arcs["engages"]
        return costs

    def work(self, problem: Problem) -> tuple[Indices, Indices, Indices, Floats]:
        """Like `work_done`, for each arc's periods at a fire."""
        arcs = self.arcs
        lengths = (arcs["leaves"] - arcs["arrives"] + arcs["resumes"]).astype(np.intp)
        arc = np.repeat(np.arange(len(arcs)), lengths)
        step = np.arange(len(arc)) - (np.cumsum(lengths) - lengths)[arc]
        resumes = arcs["resumes"][arc]
        time = arcs["arrives"][arc] - resumes + step
        cell = (problem.leaders[self.kinds[arc]], arcs["fire"][arc].astype(np.intp), time)
        output = np.where((step == 0) | (step == lengths[arc] - 1), problem.edge_rate[cell], problem.rate[cell])
        return arc, cell[1], time, np.where(time < problem.now, problem.resume_gain[cell[0]], output)

    def timetable(self, problem: Problem, flow: list[int]) -> Timetable:
        """Split a flow, which it uses up, into one path for each aircraft."""
        leaving: dict[int, list[int]] = defaultdict(list)
        for arc, (tail, aircraft) in enumerate(zip(self.tails.tolist(), flow, strict=True)):
            leaving[tail] += [arc] * aircraft
        timetable = np.full((len(problem.names), problem.width), OFF, np.int16)
        nobody_holds = np.zeros(problem.perimeter.shape, np.bool_)
        for duty, kind in zip(timetable, problem.kind_of, strict=True):
            path = [leaving[self.sources[kind]].pop()]
            while self.heads[path[-1]] != self.sinks[kind]:
                path.append(leaving[self.heads[path[-1]]].pop())
            write_arcs(self.arcs[path], nobody_holds, duty)
        return timetable


def best_choices(networks: Networks, tariff: Tariff, counts: Indices, gap: float, most: int) -> tuple[Choices, float]:
    """The arcs with a reduced cost below `gap`, or the best `most` of them and all that tie with those.

    Also returns a reduced cost that every other arc has at least, which is infinite if there is no other below `gap`.
    Raises `NetworkTooLargeError` past `MOST_ARCS`.
    """
    reduced, _ = reduced_costs(networks, tariff, gap, False)
    depth = _depth(reduced, most)
    if (reduced < depth).sum() > MOST_ARCS:
        raise NetworkTooLargeError
    networks = networks.only(reduced < depth)
    reduced, uses = reduced_costs(networks, tariff, min(depth, gap), True)
    arc, tail, head = uses[:, :3].T.astype(np.intp)
    all_kinds = networks.kind_of(networks.arcs["tail"])

    # Where states would multiply the arcs of a single aircraft, a row for each limit makes the smaller model.
    per_kind = partial(np.bincount, minlength=len(counts))
    by_rows = (counts == 1) & (per_kind(all_kinds[arc]) > MOST_COPIES * per_kind(all_kinds[np.isfinite(reduced)]))
    by_state = ~by_rows[all_kinds[arc]]
    plain = np.flatnonzero(by_rows[all_kinds] & np.isfinite(reduced))
    first_state = networks.first_node[-1] + np.append(0, np.cumsum(networks.states))
    offset = first_state[all_kinds[arc[by_state]]]
    tails = np.append(offset + tail[by_state], networks.arcs["tail"][plain])
    heads = np.append(offset + head[by_state], networks.arcs["head"][plain])
    arc = np.append(arc[by_state], plain)
    reduced = np.append(uses[by_state, 3], reduced[plain])

    depth = min(depth, _depth(reduced, most))
    kept = reduced < depth
    if kept.sum() > MOST_ARCS:
        raise NetworkTooLargeError
    choices = Choices(
        arcs=networks.arcs[arc[kept]],
        kinds=all_kinds[arc[kept]],
        tails=tails[kept],
        heads=heads[kept],
        sources=np.where(by_rows, networks.first_node[:-1], first_state[:-1]),
        sinks=np.where(by_rows, networks.first_node[1:], first_state[1:]) - 1,
        counts=counts,
        limits_left={
            kind: (networks.engaged_left[kind], networks.flight_left[kind]) for kind in np.flatnonzero(by_rows).tolist()
        },
    )
    return choices, depth


def _depth(reduced: Floats, most: int) -> float:
    """A reduced cost that about `most` arcs are below. It lies in a clear gap, since the arcs of one path may differ
    by float noise.
    """
    ordered = np.sort(reduced[np.isfinite(reduced)])
    if len(ordered) <= 1.3 * most:
        return math.inf
    steps = np.flatnonzero(np.diff(ordered[most:]) > 1e-7 * (1 + ordered[most]))
    return float(ordered[most + steps[0] : most + steps[0] + 2].mean()) if steps.size else math.inf
