"""Time against money: the best plan for each possible containment time."""

from dataclasses import dataclass, replace

from asf_core.decisions.budget import Attempt, Budget, Solves
from asf_core.decisions.conditions import best_under
from asf_core.decisions.stored import StoredPlan
from asf_core.i18n import msg
from asf_core.incident import Incident
from asf_core.plan import Plan, rank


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
    incident = optimum.incident
    attempts = {period: Attempt(None) for period in _most_useful_first(optimum)}
    for known in (plan, optimum):
        if known.contained_period:
            attempts[known.contained_period] = Attempt(known)
    _search(incident, attempts, solves)
    ordered = sorted(attempts.items())
    return TradeOff(
        plan,
        tuple(attempt.plan for _, attempt in ordered if attempt.plan),
        tuple(period for period, attempt in ordered if not attempt.plan and not attempt.impossible),
        best_is_proven=optimum.proven_optimal or all(each.settled for each in attempts.values()),
    )


def _most_useful_first(optimum: Plan) -> list[int]:
    incident = optimum.incident
    periods = range(max(1, incident.history.after), incident.periods + 1)
    return sorted(periods, key=lambda period: abs(period - optimum.outcome.last_period))


def _search(incident: Incident, attempts: dict[int, Attempt], solves: Solves) -> None:
    """A first round gives every period its share. A second spends what is left on those still open."""
    for _ in range(2):
        still_open = [period for period, attempt in attempts.items() if not attempt.settled]
        for done, period in enumerate(still_open):
            if solves.stopped:
                return
            solves.begin(msg("Containment: {when}", when=incident.clock.label(period)), done, len(still_open))
            known = attempts[period].plan
            exactly_then = replace(incident, demands=replace(incident.demands, not_before=period, deadline=period))
            attempts[period] = solves.best(
                exactly_then, 1 / (len(still_open) - done), known.schedule if known else None
            )
