"""The networks of the whole fleet as one acyclic graph, and shortest paths through it."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from asf_core.solvers.network import sorties
from asf_core.solvers.network.fleet import Fleet
from asf_core.solvers.network.sorties import SINK, SOURCE, Network, NetworkTooLargeError, build_network, spread
from asf_core.solvers.network.stances import Profile

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

MAX_ARCS = 1_500_000


# Whole duties, as rows of arc numbers padded with -1.
Paths = NDArray[np.intp]


def stack_paths(parts: list[Paths]) -> Paths:
    width = max(part.shape[1] for part in parts)
    return np.concatenate([np.pad(part, ((0, 0), (0, width - part.shape[1])), constant_values=-1) for part in parts])


class Graph:
    """Arcs are sorted by the time of their tail, and then by tail. Every kind has its own source."""

    def __init__(self, fleet: Fleet, table: NDArray[np.int32], kind: Indices, times: Indices, sources: Indices) -> None:
        self.fleet, self.table, self.kind, self.node_times, self.sources = fleet, table, kind, times, sources
        self.tail, self.head = table[:, sorties.TAIL].astype(np.intp), table[:, sorties.HEAD].astype(np.intp)
        self.arrives, self.leaves = table[:, sorties.ARRIVES], table[:, sorties.LEAVES]
        self.needs = table[:, sorties.NEEDS].copy()
        engaged = table[:, sorties.FLIGHT] + table[:, sorties.REST]
        self.cost = fleet.period_cost[kind] * engaged + fleet.fixed_cost[kind] * table[:, sorties.ENGAGES]
        width = fleet.periods + 1
        self._from_cell, self._to_cell = kind * width + self.arrives, kind * width + self.leaves

        firsts = np.flatnonzero(np.diff(self.tail, prepend=-1))
        tails = self.tail[firsts]
        self.first_arc, self.degree = np.zeros(len(times), np.intp), np.zeros(len(times), np.intp)
        self.first_arc[tails], self.degree[tails] = firsts, np.diff(firsts, append=len(table))
        self._layers = []
        edges = [*np.flatnonzero(np.diff(times[tails], prepend=-2)), len(tails)]
        for low, high in pairwise(edges):
            arcs = slice(firsts[low], firsts[high] if high < len(firsts) else len(table))
            self._layers.append((arcs, self.head[arcs], tails[low:high], firsts[low:high] - firsts[low]))

    def __len__(self) -> int:
        return len(self.table)

    def subgraph(self, keep: NDArray[np.bool_]) -> "Graph":
        return Graph(self.fleet, self.table[keep], self.kind[keep], self.node_times, self.sources)

    def collected(self, per_period: Floats) -> Floats:
        """For each arc, the sum of its kind's values over the periods that it spends at the fire."""
        running = np.zeros((len(per_period), self.fleet.periods + 1))
        np.cumsum(per_period, axis=1, out=running[:, 1 : per_period.shape[1] + 1])
        return running.take(self._to_cell) - running.take(self._from_cell)

    def to_sink(self, length: Floats) -> Floats:
        """The shortest distance from every node to the end of the day."""
        distance = np.full(len(self.node_times), np.inf)
        distance[SINK] = 0
        for arcs, heads, tails, offsets in reversed(self._layers):
            distance[tails] = np.minimum.reduceat(length[arcs] + distance[heads], offsets)
        return distance

    def detours(self, length: Floats) -> Floats:
        """For each arc, how much longer the best path through it is than its kind's best path."""
        onward, so_far = self.to_sink(length), np.full(len(self.node_times), np.inf)
        so_far[self.sources] = 0
        for arcs, heads, _, _ in self._layers:
            np.minimum.at(so_far, heads, so_far[self.tail[arcs]] + length[arcs])
        return so_far[self.tail] + length + onward[self.head] - onward[self.sources][self.kind]

    def best_by_opening(self, length: Floats, onward: Floats, below: Floats, most: int) -> Paths:
        """For each kind, up to `most` paths shorter than its limit, each the best for a different first arc."""
        through = length + onward[self.head]
        first = np.arange(self.degree[self.sources].sum())
        first = first[through[first] < below[self.kind[first]]]
        first = first[_lowest(through[first], self.kind[first], most)]
        best_arc = np.full(len(onward), -1)
        tight = np.flatnonzero(through == onward[self.tail])
        best_arc[self.tail[tight]] = tight
        steps = [first]
        while ((step := np.where(steps[-1] < 0, -1, best_arc[self.head[steps[-1]]])) >= 0).any():
            steps.append(step)
        return np.column_stack(steps)

    def shortest_paths(self, length: Floats, most: int) -> Paths:
        """The `most` shortest paths of each kind: a beam search, exact since the distance onward is known."""
        onward = self.to_sink(length)
        excess = np.full(len(self), np.inf)
        np.subtract(length + onward[self.head], onward[self.tail], out=excess, where=np.isfinite(onward[self.tail]))
        node, kind, total = self.sources, np.arange(len(self.sources)), onward[self.sources]
        arcs = np.empty((len(node), 0), np.intp)
        while (node != SINK).any():
            parent, step = spread(np.where(node == SINK, 1, self.degree[node]))
            arc = np.where(node[parent] == SINK, -1, self.first_arc[node[parent]] + step)
            total = total[parent] + np.where(arc < 0, 0, excess[arc])
            keep = _lowest(total, kind[parent], most)
            keep = keep[np.isfinite(total[keep])]
            parent, arc, total = parent[keep], arc[keep], total[keep]
            node, kind = np.where(arc < 0, SINK, self.head[arc]), kind[parent]
            arcs = np.column_stack([arcs[parent], arc])
        return arcs

    def presence(self, arcs: Paths, period: int) -> NDArray[np.bool_]:
        """For each path, the periods in which it is over the fire."""
        path, step = np.nonzero((arcs >= 0) & (self.leaves[arcs] > 0))
        changes = np.zeros((len(arcs), period + 1), np.int8)
        changes[path, self.arrives[arcs[path, step]]] = 1
        changes[path, self.leaves[arcs[path, step]]] = -1
        return np.cumsum(changes[:, :period], axis=1, dtype=np.int8) > 0

    def path_cost(self, arcs: Paths) -> Floats:
        return np.where(arcs < 0, 0, self.cost[arcs]).sum(axis=1)


def _lowest(values: Floats, owners: Indices, most: int) -> Indices:
    """The positions of each owner's lowest values, by owner and then by value."""
    order = np.lexsort((values, owners))
    return order[spread(np.bincount(owners))[1] < most]


def build_graph(fleet: Fleet, horizon: int, stride: int, stopped: Callable[[], bool]) -> Graph:
    """Raises `NetworkTooLargeError` past `MAX_ARCS`, or when the search is stopped."""
    networks: dict[Profile, Network] = {}
    tables, times, sources = [], [np.array([horizon])], []
    nodes = arcs = 1
    for kind in fleet.kinds:
        if kind.profile not in networks:
            networks[kind.profile] = build_network(kind.profile, horizon, stride, MAX_ARCS - arcs, stopped)
        network = networks[kind.profile]
        table = network.arcs.copy()
        ends = table[:, : sorties.HEAD + 1]
        ends[ends != SINK] += nodes - SOURCE
        tables.append(table)
        times.append(network.node_times[SOURCE:])
        sources.append(nodes)
        nodes, arcs = nodes + len(times[-1]), arcs + len(table)
        if arcs > MAX_ARCS:
            raise NetworkTooLargeError
    table, node_times = np.concatenate(tables), np.concatenate(times)
    owners = np.repeat(np.arange(len(tables)), [len(each) for each in tables])
    order = np.lexsort((table[:, sorties.TAIL], node_times[table[:, sorties.TAIL]]))
    return Graph(fleet, table[order], owners[order], node_times, np.array(sources))
