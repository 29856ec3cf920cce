"""Time against money: the best plan for each possible containment time."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

from asf_core.decisions.analyses.conditions import NOTHING_TO_CONTAIN, best_under
from asf_core.decisions.budget import AT_ONCE, Attempt, Budget, Solves
from asf_core.decisions.certainty import CLOSE_ENOUGH
from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.plan import Plan, rank

# With very many periods, good plans for those near the optimum are worth more than poor ones for all.
_LEAST_SHARE = 0.04
# Few periods need an equal share of the time, and a search that is cut short must start again, so each may take more.
_SHARES = 2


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
        return min(self.points, key=_merit, default=None)


def trade_off(plan: Plan, budget: Budget | None = None) -> TradeOff:
    """For each period, the best plan that contains the fire exactly then: least shortfall, then least cost.

    With several fires, the best plan that has contained them all by then, up to the time of the best plan of all.
    """
    if not any(fire.to_be_contained for fire in plan.operation.fires):
        raise InputError(NOTHING_TO_CONTAIN)
    solves = Solves(plan, budget)
    solves.begin(msg("Finding the best plan without conditions"))
    any_time = replace(plan.incident.demands, not_before=None, deadline=None)
    optimum = best_under(plan, any_time, solves, share=0.3, gap=CLOSE_ENOUGH)
    if optimum.proven_uncontainable:
        return TradeOff(plan, (), ())
    incident = optimum.incident
    middle = optimum.contained_period or incident.periods
    last = incident.periods if len(incident.fires) == 1 else middle
    periods = range(_too_early(optimum, solves) + 1, last + 1)
    attempts = {period: Attempt(None) for period in sorted(periods, key=lambda period: abs(period - middle))}
    attempts |= {known.contained_period: Attempt(known) for known in (plan, optimum) if known.contained_period}
    for _ in range(2):  # what the quick periods leave of their share goes to those still undecided
        _try_each(optimum, attempts, solves)
    plans = solves.polished({period: each.plan for period, each in attempts.items() if each.plan}, looser=optimum)
    undecided = tuple(sorted(_undecided(attempts)))
    all_proven = not undecided and all(each.proven_optimal for each in plans.values())
    best_is_proven = all_proven or any(each.proven_optimal and each.incident == incident for each in plans.values())
    return TradeOff(plan, _one_for_each_time(plans.values()), undecided, best_is_proven)


def _too_early(optimum: Plan, solves: Solves) -> int:
    """A period by which it is proven that no plan contains the fire. One proof then settles all before it."""
    incident = optimum.incident
    ruled_out = max(0, incident.history.after - 1)
    possible = optimum.contained_period or incident.periods + 1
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


def _try_each(optimum: Plan, attempts: dict[int, Attempt], solves: Solves) -> None:
    """A few periods at a time, each starting from a plan of an earlier round, so that timing changes no result."""
    incident = optimum.incident
    periods = _undecided(attempts)

    def search(period: int, share: float) -> Attempt:
        then = replace(incident.demands, not_before=period if len(incident.fires) == 1 else None, deadline=period)
        start = _nearest(attempts, period)
        return solves.best(replace(incident, demands=then), share, start, gap=CLOSE_ENOUGH, looser=optimum)

    for done in range(0, len(periods), AT_ONCE):
        if solves.stopped:
            return
        together = periods[done : done + AT_ONCE]
        solves.begin(msg("Containment: {when}", when=incident.clock.label(together[0])), done, len(periods))
        share = min(1.0, max(_LEAST_SHARE, _SHARES * AT_ONCE / (len(periods) - done)))
        found = solves.side_by_side([partial(search, period, share) for period in together])
        attempts.update(zip(together, found, strict=True))


def _nearest(attempts: dict[int, Attempt], period: int) -> Plan | None:
    """The plan for the time nearest to this one, which a search needs to change least."""
    solved = (each for each, attempt in attempts.items() if attempt.plan)
    nearest = min(solved, key=lambda each: abs(each - period), default=None)
    return None if nearest is None else attempts[nearest].plan


def _one_for_each_time(plans: Iterable[Plan]) -> tuple[Plan, ...]:
    """With several fires, the best plans for two deadlines may contain the last fire at the same time."""
    best: dict[int, Plan] = {}
    for plan in sorted(plans, key=_merit):
        best.setdefault(plan.contained_period or 0, plan)
    return tuple(best[period] for period in sorted(best))


def _merit(plan: Plan) -> tuple[tuple[float, ...], bool]:
    """Of equal plans, the one that needs no condition to be the best comes first."""
    return rank(plan.incident, plan.outcome), bool(plan.incident.demands)


ANALYSIS = Analysis("trade_off", TimeAgainstMoney, TradeOff, lambda plan, _, budget: trade_off(plan, budget))
