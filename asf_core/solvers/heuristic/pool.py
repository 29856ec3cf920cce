"""The duties that a local search chooses from: those that the relaxation uses, and those that it prices best."""

import numpy as np

from asf_core.solvers.bounds.prices import arc_lengths
from asf_core.solvers.bounds.relaxation import Relaxation
from asf_core.solvers.network.duties import Flights
from asf_core.solvers.network.graph import Indices, stack_paths
from asf_core.solvers.network.sorties import SINK

DUTIES_PER_AIRCRAFT = 100
PRICE_NOISE = 0.02


class Pool:
    """Arrays are indexed by single aircraft and then by duty. Rows are padded to one length; `real` marks the rest."""

    def __init__(self, relaxation: Relaxation, rng: np.random.Generator) -> None:
        goal, graph, fleet = relaxation.goal, relaxation.graph, relaxation.goal.fleet
        generated, weights = relaxation.duties()
        kept = (weights > 1e-6) | (graph.head[generated[:, 0]] == SINK)
        # Noise spreads the pool over duties that the prices cannot tell apart.
        length = arc_lengths(goal, graph, relaxation.prices) + rng.random(len(graph)) * PRICE_NOISE * goal.unit
        paths = stack_paths([generated[kept], graph.shortest_paths(length, DUTIES_PER_AIRCRAFT)])
        paths, first_seen, same = np.unique(paths, axis=0, return_index=True, return_inverse=True)
        weight = np.bincount(same.ravel()[: kept.sum()], np.maximum(0, weights[kept]), len(paths))

        kind = graph.kind[paths[:, 0]]
        slots = np.full((len(fleet.kinds), min(DUTIES_PER_AIRCRAFT, np.bincount(kind).max())), -1)
        for index, row in enumerate(slots):
            own = np.flatnonzero(kind == index)
            own = own[np.argsort(first_seen[own])][: len(row)]
            row[: len(own)] = own
        self._graph, self._paths, self._slots = graph, paths, slots[fleet.kind_of]
        self.real = self._slots >= 0
        self.cost = graph.path_cost(paths)[self._slots]
        self.present = graph.presence(paths, goal.period)[self._slots].astype(np.float32)
        self._weight = np.cumsum((weight[self._slots] + 1e-9) * self.real, axis=1)

    def draw(self, rng: np.random.Generator) -> Indices:
        """A duty for each aircraft, by rounding the LP's solution at random."""
        return (self._weight < rng.random((len(self._weight), 1)) * self._weight[:, -1:]).sum(axis=1)

    def flights(self, choice: Indices) -> Flights:
        paths = self._paths[self._slots[np.arange(len(choice)), choice]]
        return [self._graph.table[path[path >= 0]] for path in paths]
