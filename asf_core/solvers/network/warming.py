"""Makes the networks' compiled code ready ahead of a solve."""

import numpy as np

from asf_core.model import Aircraft, FirePeriod, Incident
from asf_core.solvers.network.networks import build_networks
from asf_core.solvers.network.paths import Tariff, best_duties, reduced_costs, write_arcs
from asf_core.solvers.network.problem import Problem


def warm_up() -> None:
    problem = Problem(Incident((Aircraft("any", 1, 1, 0),), (FirePeriod(1, 1),)))
    networks = build_networks(problem, problem.closes, may_hold=True, stopped=lambda: False)
    by_kind = np.zeros(1)
    by_time = np.zeros((1, 1, 2))
    times = np.zeros((1, 1), np.intp)
    tariff = Tariff(by_kind, by_kind, by_time, by_time, by_kind, by_time > 0, times, times)
    duties, _ = best_duties(networks, tariff, by_kind == 0, 1, problem.width)
    reduced_costs(networks, tariff, 1.0, False)
    write_arcs(networks.arcs[:0].copy(), tariff.holds[0], duties[0, 0])
