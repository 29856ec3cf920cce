"""Sentences that set one plan against another."""

import math
from collections.abc import Iterator

from asf_core.decisions.changes import Changes
from asf_core.i18n import Translator, plural
from asf_core.model import Demands, Incident
from asf_core.plan import Plan
from asf_core.views import duration_text, period_end_text, time_text


def signed(value: float, tr: Translator, decimals: int = 0) -> str:
    rounded = round(value, decimals)
    return ("+" if rounded > 0 else "−" if rounded < 0 else "") + tr.number(abs(rounded), decimals)


def minutes_to_containment(plan: Plan) -> float:
    return plan.outcome.last_period * plan.incident.regulation.period_min


def price_text(before: Plan, after: Plan, against: str, tr: Translator) -> str:
    """What `after` gains or loses. `against` names `before`, and opens the sentence."""
    if before.contained != after.contained:
        return f"{against} " + (tr("it contains the fire.") if after.contained else tr("containment is lost."))
    parts = [_cost_change(before, after, tr), *_other_changes(before, after, tr)]
    return f"{against} {'; '.join(parts)}."


def _cost_change(before: Plan, after: Plan, tr: Translator) -> str:
    extra = after.cost.total - before.cost.total
    if abs(extra) < 0.005:
        return tr("the same cost")
    amount = tr.money(abs(extra), after.incident.setting.currency, 2 if abs(extra) < 10 else 0)
    if before.cost.total and (percent := 100 * abs(extra) / before.cost.total) >= 0.05:
        amount = tr("{amount} ({percent}%)", amount=amount, percent=tr.number(percent, 1))
    return tr("{amount} more", amount=amount) if extra > 0 else tr("{amount} less", amount=amount)


def _other_changes(before: Plan, after: Plan, tr: Translator) -> Iterator[str]:
    if after.contained:
        later = minutes_to_containment(after) - minutes_to_containment(before)
        duration = duration_text(abs(later), tr)
        if later > 0:
            yield tr("contained {duration} later", duration=duration)
        else:
            yield tr("contained {duration} sooner", duration=duration) if later else tr("contained at the same time")
    elif round(more := after.outcome.missing_km - before.outcome.missing_km, 2):
        yield tr("line missing {km} km", km=signed(more, tr, 2))
    if after.shortfall != before.shortfall:
        yield tr("shortfall {after}, not {before}", after=after.shortfall, before=before.shortfall)


def containment_text(plan: Plan, tr: Translator) -> str:
    if plan.contained_period is None:
        return tr("Not contained")
    return period_end_text(plan.incident.clock, plan.contained_period, tr)


def certainty_text(plan: Plan, tr: Translator) -> str:
    """How much better a plan could be, for a table's cell."""
    if plan.proven_optimal:
        return tr("proven best")
    if plan.gap is None:
        return tr("not proven")
    return tr("within {percent}%", percent=tr.number(math.ceil(1000 * plan.gap) / 10, 1))


def instant_text(incident: Incident, instant: int, tr: Translator) -> str:
    """`16:10`, or `+1:20 (after period 8)`: orders give times and charts give periods, so both are needed."""
    time = time_text(incident.clock, instant)
    if incident.setting.start or not instant:
        return time
    return tr("{time} (after period {period})", time=time, period=instant)


def changes_text(changes: Changes, tr: Translator) -> str:
    """What a replan was told."""
    parts = []
    if changes.grounded:
        parts.append(tr("Grounded: {names}.", names=", ".join(changes.grounded)))
    if changes.added:
        parts.append(tr("Added: {names}.", names=", ".join(each.name for each in changes.added)))
    for name, minutes in changes.call_outs.items():
        parts.append(tr("{name} can be called out, {duration} away.", name=name, duration=duration_text(minutes, tr)))
    if changes.line_km is not None:
        parts.append(tr("Line measured: {km} km.", km=float(changes.line_km)))
    if changes.fire is not None:
        count = len(changes.fire)
        parts.append(tr(plural("New forecast of {count} period.", "New forecast of {count} periods.", count)))
    return " ".join(parts) or tr("Nothing has changed.")


def demands_text(demands: Demands, incident: Incident, tr: Translator, excluded: tuple[str, ...] = ()) -> str:
    parts = []
    if demands.required:
        parts.append(tr("Must work: {names}.", names=", ".join(demands.required)))
    if excluded:
        parts.append(tr("Must not be used: {names}.", names=", ".join(excluded)))
    if demands.deadline is not None:
        when = period_end_text(incident.clock, demands.deadline, tr)
        exact = demands.not_before == demands.deadline
        parts.append(tr("Chosen containment: {when}.", when=when) if exact else tr("Deadline: {when}.", when=when))
    if demands.max_flying_cost is not None:
        cap = tr.money(demands.max_flying_cost, incident.setting.currency)
        parts.append(tr("Flying cost at most {amount}.", amount=cap))
    return " ".join(parts) or tr("No conditions.")
