"""The answer in plain words. It claims a proof only where the plan carries one."""

import math
from typing import Literal

from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.views.times import duration_text, moment_text, time_text

Tone = Literal["good", "caution", "bad"]


def headline(plan: Plan, tr: Translator) -> str:
    """`Contained at 17:20 with 7 aircraft, for 25,530 EUR. Proven the cheapest plan.`"""
    return f"{outcome_text(plan, tr)} {proof_text(plan, tr)}"


def tone(plan: Plan) -> Tone:
    """How to colour the headline."""
    if not plan.contained:
        return "bad"
    return "caution" if plan.shortfall else "good"


def outcome_text(plan: Plan, tr: Translator) -> str:
    """The first half of the headline: what the plan achieves and costs."""
    clock, last = plan.incident.clock, plan.outcome.last_period
    resources, cost = resources_text(plan, tr), tr.money(plan.cost.total, plan.incident.setting.currency)
    if not plan.contained:
        when, missing = moment_text(clock, last, tr), missing_text(plan, tr)
        result = tr(
            "Not contained when the forecast ends, {when}: {missing} of line missing.", when=when, missing=missing
        )
        if plan.options is None:
            return result + " " + tr("With {resources}, for {cost}.", resources=resources, cost=cost)
        return result + " " + tr("Best effort with {resources}, for {cost}.", resources=resources, cost=cost)
    if clock.setting.start:
        when = time_text(clock, last)
        return tr("Contained at {when} with {resources}, for {cost}.", when=when, resources=resources, cost=cost)
    return tr(
        "Contained in period {period} (after {duration}) with {resources}, for {cost}.",
        period=last,
        duration=duration_text(last * clock.period_min, tr),
        resources=resources,
        cost=cost,
    )


def proof_text(plan: Plan, tr: Translator) -> str:
    """The second half of the headline: what is known about better plans."""
    sentences = _contained_proof(plan, tr) if plan.contained else _uncontained_proof(plan, tr)
    return " ".join(sentences)


def resources_text(plan: Plan, tr: Translator) -> str:
    """`7 aircraft and 2 ground resources`."""
    on_ground = sum(plan.incident.by_name[name].is_ground for name in plan.outcome.engaged)
    flying = len(plan.outcome.engaged) - on_ground
    aircraft = tr(plural("{count} aircraft", "{count} aircraft", flying)) if flying else tr("no aircraft")
    if not on_ground:
        return aircraft
    ground = tr(plural("{count} ground resource", "{count} ground resources", on_ground))
    return tr("{aircraft} and {ground}", aircraft=aircraft, ground=ground) if flying else ground


def missing_text(plan: Plan, tr: Translator) -> str:
    """A fire that is not contained never lacks 0.00 km."""
    return f"{tr.number(max(0.01, plan.outcome.missing_km), 2)} km"


def _contained_proof(plan: Plan, tr: Translator) -> list[str]:
    scope = _scope(plan, tr)
    if not plan.proven_optimal:
        less_shortfall = (
            [tr("A plan with less shortfall may exist.")] if plan.shortfall and not plan.proven_least_shortfall else []
        )
        return [_why_unproven(plan, tr), _possible_saving(plan, tr), *less_shortfall]
    if not plan.shortfall:
        return [tr("Proven the cheapest plan{scope}.", scope=scope)]
    if plan.incident.regulation.shortfall_price is None:
        return [tr("Proven the cheapest of the plans with the least shortfall{scope}.", scope=scope)]
    return [tr("Proven the cheapest plan{scope}, counting the shortfall charge.", scope=scope)]


def _uncontained_proof(plan: Plan, tr: Translator) -> list[str]:
    scope = _scope(plan, tr)
    if not plan.proven_uncontainable:
        return [_why_unproven(plan, tr), tr("A plan that contains the fire may still exist.")]
    cannot = tr("Proven: this fleet cannot contain the fire within the forecast{scope}.", scope=scope)
    if plan.proven_optimal:
        return [cannot, tr("No plan does better than this one.")]
    return [cannot, tr("A better effort than this one may exist.")]


def _scope(plan: Plan, tr: Translator) -> str:
    """What a proof takes as given, to follow the claim."""
    conditions = " " + tr("under your conditions") if plan.incident.demands else ""
    past = ", " + tr("given what has been flown") if plan.incident.history.after else ""
    return conditions + past


def _why_unproven(plan: Plan, tr: Translator) -> str:
    if plan.options is None:
        return tr("This schedule passes the rules, but it has not been optimised.")
    if plan.ending == "running":
        return tr("The search is still running.")
    if plan.ending == "cancelled":
        return tr("The search was stopped early.")
    if plan.options.mode == "heuristic":
        return tr("Found by the quick heuristic.")
    if plan.ending == "time_limit":
        return tr("The search reached its time limit.")
    return tr("The search ended without a proof.")


def _possible_saving(plan: Plan, tr: Translator) -> str:
    if plan.gap is None:
        return tr("A cheaper plan may exist.")
    return tr(
        "A better plan could save at most {percent}% ({amount}){scope}.",
        percent=tr.number(_round_up(100 * plan.gap, 1), 1),
        amount=tr.money(_round_up(plan.gap * plan.cost.total, 0), plan.incident.setting.currency),
        scope=_scope(plan, tr),
    )


def _round_up(value: float, decimals: int) -> float:
    return math.ceil(round(value * 10**decimals, 6)) / 10**decimals
