"""The answer in plain words."""

from collections.abc import Collection

from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.views.fires import (
    TONES_WORST_FIRST,
    FireChoice,
    Tone,
    fire_lines,
    fire_title,
    fire_tone,
    fires_in,
    is_plain,
    km_missing_text,
    short_fronts,
    uncontained_fires,
    water_gaps,
    water_text,
)
from asf_core.views.proof import proof_text
from asf_core.views.times import between_text, duration_text, moment_text, time_text


def headline(plan: Plan, tr: Translator) -> str:
    """`Contained at 17:20 with 7 aircraft, for 25,530 EUR. Proven the cheapest plan.`"""
    return f"{outcome_text(plan, tr)} {proof_text(plan, tr)}"


def tone(plan: Plan, fire: FireChoice = None) -> Tone:
    """How to colour the headline: as the fire that fares worst."""
    return min((fire_tone(plan, each) for each in fires_in(plan.operation, fire)), key=TONES_WORST_FIRST.index)


def outcome_text(plan: Plan, tr: Translator) -> str:
    """The first half of the headline: what the plan achieves and costs."""
    resources = resources_text(plan, tr)
    cost = tr.money(plan.cost.total, plan.operation.setting.currency)
    if is_plain(plan.operation) and plan.contained:
        return _contained_text(plan, resources, cost, tr)
    if plan.options is not None and uncontained_fires(plan):
        effort = tr("Best effort with {resources}, for {cost}.", resources=resources, cost=cost)
    else:
        effort = tr("With {resources}, for {cost}.", resources=resources, cost=cost)
    if len(plan.operation.fires) > 1:
        results = [_fires_text(plan, tr), _fronts_text(plan, tr)]
    else:
        results = [_uncontained_text(plan, tr) if is_plain(plan.operation) else fire_lines(plan, tr)[0].text]
    return " ".join(filter(None, [*results, effort]))


def resources_text(plan: Plan, tr: Translator, names: Collection[str] | None = None) -> str:
    """`7 aircraft and 2 ground resources`: those that the plan uses, or else `names`."""
    names = plan.outcome.engaged if names is None else names
    on_ground = sum(plan.operation.by_name[name].is_ground for name in names)
    flying = len(names) - on_ground
    aircraft = tr(plural("{count} aircraft", "{count} aircraft", flying)) if flying else tr("no aircraft")
    if not on_ground:
        return aircraft
    ground = tr(plural("{count} ground resource", "{count} ground resources", on_ground))
    return tr("{aircraft} and {ground}", aircraft=aircraft, ground=ground) if flying else ground


def _contained_text(plan: Plan, resources: str, cost: str, tr: Translator) -> str:
    clock = plan.operation.clock
    last = plan.outcome.last_period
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


def _uncontained_text(plan: Plan, tr: Translator) -> str:
    return tr(
        "Not contained when the forecast ends, {when}: {missing} of line missing.",
        when=moment_text(plan.operation.clock, plan.outcome.last_period, tr),
        missing=km_missing_text(plan.outcome.missing_km, tr),
    )


def _fires_text(plan: Plan, tr: Translator) -> str:
    """Of the fires that are to be contained. One with several fronts counts once, when they all are."""
    fires = [each for each in plan.operation.fires if each.to_be_contained]
    if len(fires) <= 1:
        return "".join(line.text for line in fire_lines(plan, tr) if fires and line.fire == fires[0].name)
    total = len({each.whole for each in fires})
    lost = len({each.whole for each in uncontained_fires(plan)})
    if total == 1 and lost:
        return tr(
            "{count} of {total} fronts contained.", count=len(fires) - len(uncontained_fires(plan)), total=len(fires)
        )
    if lost:
        return tr(
            plural(
                "{count} of {total} fires contained.", "{count} of {total} fires contained.", total - lost, total=total
            )
        )
    when = moment_text(plan.operation.clock, plan.outcome.contained_period or 0, tr)
    if total == 1:
        return tr("Every front contained, the last {when}.", when=when)
    if total == 2:
        return tr("Both fires contained, the last {when}.", when=when)
    return tr("All {count} fires contained, the last {when}.", count=total, when=when)


def _fronts_text(plan: Plan, tr: Translator) -> str:
    """Of the fronts that want water."""
    fronts = [each for each in plan.operation.fires if each.wants_water]
    short = short_fronts(plan)
    if len(short or fronts) == 1:
        return water_text(plan, (short or fronts)[0], tr)
    if not short:
        return tr("Every front gets all the water that it wants.") if fronts else ""
    gap = water_gaps(plan.outcome.fire_named[short[0].name])[0]
    return tr(
        "{count} of {total} fronts are short of water, first {front} {when}.",
        count=len(short),
        total=len(fronts),
        front=fire_title(plan.operation, short[0], tr),
        when=between_text(plan.operation.clock, gap.start, gap.end, tr),
    )
