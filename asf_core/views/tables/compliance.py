"""Each resource's use of its limits, as the audit measured it."""

from collections.abc import Collection

import pandas as pd

from asf_core.audit import Usage
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.stretches import engaged_aircraft
from asf_core.views.tables.plan import resource_heading
from asf_core.views.times import last_light, time_text

NOT_APPLICABLE = "–"


def compliance_table(plan: Plan, tr: Translator, aircraft: Collection[str] | None = None) -> pd.DataFrame:
    """Cells read `110 / 120`: used, then the limit. A limit that applies to nobody has no column."""
    clock, used = plan.incident.clock, engaged_aircraft(plan, aircraft)
    usages = [plan.audit.usage[each.name] for each in used]
    limits: dict[str, list[tuple[float | None, float | None]]] = {
        tr("Longest sortie / limit (min)"): [(each.longest_sortie_min, each.max_flight_min) for each in usages],
        tr("Shortest rest / required (min)"): [(each.shortest_rest_min, each.rest_min) for each in usages],
        tr("Used today / limit (min)"): [(each.daily_min, each.max_daily_min) for each in usages],
        tr("On duty / limit (min)"): [(each.duty_min, each.max_duty_min) for each in usages],
    }
    table = pd.DataFrame({resource_heading(plan, tr): [each.name for each in used]})
    for heading, pairs in limits.items():
        if any(limit is not None for _, limit in pairs):
            table[heading] = [_against(minutes, limit, tr) for minutes, limit in pairs]
    table[tr("Left today (min)")] = [_minutes_left(each) for each in usages]
    if (dark := last_light(clock)) is not None:
        landings = [None if each.is_ground else len(plan.schedule[each.name].rstrip("R.")) for each in used]
        table[tr("Last landing / last light")] = [
            f"{time_text(clock, landing)} / {time_text(clock, dark)}" if landing else NOT_APPLICABLE
            for landing in landings
        ]
    return table


def compliance_note(plan: Plan, tr: Translator) -> str:
    """How to read the table."""
    with_duty_limit = {each.max_duty_min is not None for each in plan.audit.usage.values()}
    sentences = [tr("The plan has passed the audit of every rule. Times include what was flown before it starts.")]
    if with_duty_limit == {False}:
        sentences.append(tr("Rests count towards the daily limit."))
    elif with_duty_limit:
        sentences.append(tr("Rests count towards the duty limit where there is one, and otherwise the daily limit."))
    return " ".join(sentences)


def _against(minutes: float | None, limit: float | None, tr: Translator) -> str:
    if minutes is None or limit is None:
        return NOT_APPLICABLE
    return tr("{used} / {limit}", used=float(minutes), limit=float(limit))


def _minutes_left(usage: Usage) -> float:
    left = usage.max_daily_min - usage.daily_min
    return left if usage.max_duty_min is None else min(left, usage.max_duty_min - usage.duty_min)
