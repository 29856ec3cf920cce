"""The parts that every pair of plans shares: figures in two columns, changed orders, and the other schedule."""

import pandas as pd

from asf_core.decisions.analyses.comparison import paired_fires
from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views import period_end_text
from asf_core.views.analyses.common.changed_orders import changes_by_crew
from asf_core.views.analyses.common.wording import containment_text, minutes_to_containment, signed
from asf_core.views.charts import gantt_chart
from asf_core.views.fires import fire_title, uncontained_fires
from asf_core.views.report import Section

_CHANGES_IN_A_LINE = 3


def figures_table(first: Plan, second: Plan, names: tuple[str, str], tr: Translator) -> pd.DataFrame:
    """The difference is the second less the first, and is left empty where the two cannot be set against each other."""
    currencies = [plan.incident.setting.currency for plan in (first, second)]

    def row(label: str, one: float, other: float, decimals: int = 0) -> list[str]:
        return [label, tr.number(one, decimals), tr.number(other, decimals), signed(other - one, tr, decimals)]

    def cost(label: str, part: str) -> list[str]:
        one = getattr(first.cost, part)
        other = getattr(second.cost, part)
        change = f"{signed(other - one, tr)} {currencies[0]}" if currencies[0] == currencies[1] else ""
        return [label, tr.money(one, currencies[0]), tr.money(other, currencies[1]), change]

    later = minutes_to_containment(second) - minutes_to_containment(first)
    comparable = first.contained and second.contained and first.incident.setting.start == second.incident.setting.start
    rows = [
        [
            tr("Containment"),
            containment_text(first, tr),
            containment_text(second, tr),
            f"{signed(later, tr, 1 if later % 1 else 0)} min" if comparable else "",
        ],
        cost(tr("Total cost"), "total"),
        cost(tr("Flying cost"), "flying"),
        cost(tr("Fire damage"), "damage"),
        row(tr("Resources sent"), len(first.outcome.engaged), len(second.outcome.engaged)),
        row(tr("Shortfall"), first.shortfall, second.shortfall),
    ]
    if any(fire.wants_water for plan in (first, second) for fire in plan.operation.fires):
        rows.append(row(tr("Water missing (L)"), first.outcome.water_shortage_l, second.outcome.water_shortage_l))
    if uncontained_fires(first) or uncontained_fires(second):
        rows.append(row(tr("Line missing (km)"), first.outcome.missing_km, second.outcome.missing_km, 2))
    return pd.DataFrame(rows, columns=[tr("Measure"), *names, tr("Difference")])


def fires_table(first: Plan, second: Plan, names: tuple[str, str], tr: Translator) -> pd.DataFrame:
    """How each fire ends in each plan."""
    rows = []
    for one, other in paired_fires(first.operation, second.operation):
        plan, fire = next((plan, fire) for plan, fire in ((second, other), (first, one)) if fire and fire.name)
        rows.append([fire_title(plan.operation, fire, tr), _ending(first, one, tr), _ending(second, other, tr)])
    return pd.DataFrame(rows, columns=[tr("Fire"), *names])


def both_tables(first: Plan, second: Plan, names: tuple[str, str], tr: Translator) -> list[pd.DataFrame]:
    """The figures, and on a day with several fires how each one ends."""
    several = max(len(first.operation.fires), len(second.operation.fires)) > 1
    return [figures_table(first, second, names, tr), *([fires_table(first, second, names, tr)] if several else [])]


def _ending(plan: Plan, fire: Fire | None, tr: Translator) -> str:
    if fire is None:
        return "—"
    outcome = plan.outcome.fire_named[fire.name]
    if outcome.contained_period:
        return period_end_text(plan.operation.clock, outcome.contained_period, tr)
    if fire.closed_after is not None:
        return tr("Closed")
    if fire.wants_water:
        return tr("{litres} L missing", litres=tr.number(outcome.water_shortage_l))
    return tr("{km} km missing", km=tr.number(outcome.missing_km, 2))


def orders_part(before: Plan, after: Plan, tr: Translator) -> Section:
    """What each crew must hear first. Where there is more, a folded table has it all."""
    title = tr("Changed orders")
    urgent = changes_by_crew(before, after, tr, most=_CHANGES_IN_A_LINE)
    lines = [f"{name}: {text}" for name, text in urgent.items()] or [tr("No order changes.")]
    in_full = changes_by_crew(before, after, tr)
    if in_full == urgent:
        return Section(title, lines)
    table = pd.DataFrame(in_full.items(), columns=[tr("Aircraft name"), tr("Every change")])
    return Section(title, lines, [table], folded=True)


def alternative_parts(before: Plan, after: Plan, names: tuple[str, str], tr: Translator) -> list[Section]:
    return [
        Section(tr("Side by side"), tables=both_tables(before, after, names, tr)),
        Section(tr("Schedule: {name}", name=names[1]), figures=[gantt_chart(after, tr)]),
    ]


def notes_of(plan: Plan, tr: Translator) -> list[str]:
    return [tr(note) for note in plan.notes]
