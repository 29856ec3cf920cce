"""Time against money: the best plan for each possible containment time."""

from dataclasses import dataclass, replace

from asf_core.decisions.analyses.conditions import best_under
from asf_core.decisions.budget import Attempt, Budget, Solves
from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.i18n import msg
from asf_core.model import Incident
from asf_core.plan import Plan, rank

# With very many periods, good plans for those near the optimum are worth more than poor ones for all.
_LEAST_SHARE = 0.04


@dataclass(frozen=True)
class TimeAgainstMoney:
    """Asks for the trade-off. Required aircraft and a cap on flying cost stay in force; a deadline does not."""


@dataclass(frozen=True)
class TradeOff:
    """`points` holds one plan for each containment period, earliest first.

    `undecided` periods have neither a plan nor a proof that there is none. The others cannot be met.
    """

    before: StoredPlan
    points: tuple[StoredPlan, ...]
    undecided: tuple[int, ...]
    best_is_proven: bool = False

    @property
    def best(self) -> Plan | None:
        # Of equal plans, the one that needs no condition to be the best.
        return min(
            self.points, key=lambda plan: (rank(plan.incident, plan.outcome), bool(plan.incident.demands)), default=None
        )


def trade_off(plan: Plan, budget: Budget | None = None) -> TradeOff:
    """For each period, the best plan that contains the fire exactly then: least shortfall, then least cost."""
    solves = Solves(plan, budget)
    solves.begin(msg("Finding the best plan without conditions"))
    optimum = best_under(plan, replace(plan.incident.demands, not_before=None, deadline=None), solves, share=0.3)
    if optimum.proven_uncontainable:
        return TradeOff(plan, (), ())
    incident, middle = optimum.incident, optimum.outcome.last_period
    periods = range(_too_early(optimum, solves) + 1, incident.periods + 1)
    attempts = {period: Attempt(None) for period in sorted(periods, key=lambda period: abs(period - middle))}
    attempts |= {known.contained_period: Attempt(known) for known in (plan, optimum) if known.contained_period}
    for _ in range(2):  # what the quick periods leave of their share goes to those still undecided
        _try_each(incident, attempts, solves)
    plans = solves.polished({period: each.plan for period, each in attempts.items() if each.plan})
    undecided = tuple(sorted(_undecided(attempts)))
    proven = optimum.proven_optimal or (not undecided and all(each.proven_optimal for each in plans.values()))
    return TradeOff(plan, tuple(plans[period] for period in sorted(plans)), undecided, proven)


def _too_early(optimum: Plan, solves: Solves) -> int:
    """A period by which it is proven that no plan contains the fire. One proof then settles all before it."""
    incident = optimum.incident
    ruled_out, possible = max(0, incident.history.after - 1), optimum.contained_period or incident.periods + 1
    solves.begin(msg("Finding the earliest time"))
    while possible - ruled_out > 1 and not solves.stopped:
        period = (ruled_out + possible) // 2
        by_then = replace(incident, demands=replace(incident.demands, deadline=period))
        if solves.any_containing(by_then, _LEAST_SHARE).impossible:
            ruled_out = period
        else:
            possible = period
    return ruled_out


def _undecided(attempts: dict[int, Attempt]) -> list[int]:
    return [period for period, attempt in attempts.items() if not attempt.plan and not attempt.impossible]


def _try_each(incident: Incident, attempts: dict[int, Attempt], solves: Solves) -> None:
    periods = _undecided(attempts)
    for done, period in enumerate(periods):
        if solves.stopped:
            return
        solves.begin(msg("Containment: {when}", when=incident.clock.label(period)), done, len(periods))
        exactly_then = replace(incident, demands=replace(incident.demands, not_before=period, deadline=period))
        attempts[period] = solves.best(exactly_then, max(_LEAST_SHARE, 1 / (len(periods) - done)))


ANALYSIS = Analysis("trade_off", TimeAgainstMoney, TradeOff, lambda plan, _, budget: trade_off(plan, budget))
