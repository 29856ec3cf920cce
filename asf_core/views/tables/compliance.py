"""Each resource's use of its limits, as the audit measured it."""

import math
from collections.abc import Collection

import pandas as pd

from asf_core.audit import Usage
from asf_core.i18n import Translator
from asf_core.model import Aircraft
from asf_core.model.itinerary import Activity
from asf_core.model.notices import unchecked_daylight
from asf_core.plan import Plan
from asf_core.views.fires import FireChoice
from asf_core.views.stretches import engaged_aircraft
from asf_core.views.tables.common import NOT_APPLICABLE, resource_heading
from asf_core.views.times import time_text


def compliance_table(
    plan: Plan, tr: Translator, aircraft: Collection[str] | None = None, fire: FireChoice = None
) -> pd.DataFrame:
    """Cells read `110 / 120`: used, then the limit. A limit that applies to nobody has no column.

    With `fire` it has the resources that serve that fire, each with its whole day.
    """
    operation = plan.operation
    used = engaged_aircraft(plan, aircraft, fire)
    usages = [plan.audit.usage[each.name] for each in used]
    limits: dict[str, list[tuple[float | None, float | None]]] = {
        tr("Longest sortie / limit (min)"): [(each.longest_sortie_min, each.max_flight_min) for each in usages],
        tr("Shortest rest / required (min)"): [(each.shortest_rest_min, each.rest_min) for each in usages],
        tr("Used today / limit (min)"): [(each.daily_min, each.max_daily_min) for each in usages],
        tr("On duty / limit (min)"): [(each.duty_min, each.max_duty_min) for each in usages],
        tr("Flown in {days} days / limit (h)", days=operation.regulation.rolling_days): [
            (_hours(each.rolling_min), _hours(each.max_rolling_min)) for each in usages
        ],
    }
    table = pd.DataFrame({resource_heading(operation, tr): [each.name for each in used]})
    for heading, pairs in limits.items():
        if any(limit is not None for _, limit in pairs):
            table[heading] = [_against(minutes, limit, tr) for minutes, limit in pairs]
    table[tr("Left today (min)")] = [_minutes_left(each) for each in usages]
    landings = [_last_landing(plan, each, tr) for each in used]
    # Without a start there are no clock times, and the note alone says that daylight was not checked.
    if any(each != NOT_APPLICABLE for each in landings):
        table[tr("Last landing / last light")] = landings
    return table


def compliance_note(plan: Plan, tr: Translator) -> str:
    """How to read the table, and what was not checked."""
    if unchecked := unchecked_daylight(plan.operation):
        sentences = [tr(unchecked), tr("The plan has passed the audit of every other rule.")]
    else:
        sentences = [tr("The plan has passed the audit of every rule.")]
    sentences.append(tr("Times include what was flown before it starts."))
    with_duty_limit = {each.max_duty_min is not None for each in plan.audit.usage.values()}
    if with_duty_limit == {False}:
        sentences.append(tr("Rests count towards the daily limit."))
    elif with_duty_limit:
        sentences.append(tr("Rests count towards the duty limit where there is one, and otherwise the daily limit."))
    return " ".join(sentences)


def _hours(minutes: float | None) -> float | None:
    return None if minutes is None else round(minutes / 60, 2)


def _against(used: float | None, limit: float | None, tr: Translator) -> str:
    if used is None or limit is None:
        return NOT_APPLICABLE
    return tr("{used} / {limit}", used=float(used), limit=float(limit))


def _minutes_left(usage: Usage) -> float:
    """Under the tightest of its limits."""
    pairs = (
        (usage.daily_min, usage.max_daily_min),
        (usage.duty_min, usage.max_duty_min),
        (usage.rolling_min, usage.max_rolling_min),
    )
    return min(limit - used for used, limit in pairs if used is not None and limit is not None)


def _last_landing(plan: Plan, aircraft: Aircraft, tr: Translator) -> str:
    """Against the last light of the place where it lands."""
    operation = plan.operation
    clock = operation.clock
    flights = [each for each in plan.itineraries[aircraft.name] if each.activity is not Activity.REST]
    if aircraft.is_ground or not flights:
        return NOT_APPLICABLE
    fire = operation.fire_named[flights[-1].destination.fire]
    landing = time_text(clock, flights[-1].end)
    dark = operation.light(aircraft, fire).last
    if math.isfinite(dark):
        return f"{landing} / {time_text(clock, dark / clock.period_min)}"
    if clock.setting.start and clock.sun_at(operation.position_of(fire)) is None:
        return f"{landing} / {tr('unchecked')}"
    return NOT_APPLICABLE
