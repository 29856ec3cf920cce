"""The outlook in sentences: the one line under a plan's headline, and the cells of its table."""

from dataclasses import dataclass

from asf_core.decisions.analyses.margin import margin
from asf_core.decisions.analyses.outlook import Case, Outlook
from asf_core.decisions.scenarios import Scenario, growing_fires, outcome_as_ordered
from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.views.analyses.common.changed_orders import newly_sent, order_changes
from asf_core.views.analyses.common.spare_line import spare_line_text
from asf_core.views.analyses.common.wording import containment_text, extra_cost_text
from asf_core.views.fires import uncontained_fires
from asf_core.views.times import list_text, moment_text, time_text

_NAMES_IN_A_LINE = 3


@dataclass(frozen=True)
class Sentence:
    """`warns` where nothing would contain the fire."""

    text: str
    warns: bool = False


def outlook_line(result: Outlook, tr: Translator) -> list[Sentence]:
    """The spare line, the mildest case that breaks the plan, and the mildest that nothing would contain."""
    if not contains_something(result.before):
        rescued = [case for case in result.cases if case.plan]
        return [_case_sentence(result, rescued[-1], tr)] if rescued else [Sentence(_no_case_helps(result, tr), True)]
    sentences = [Sentence(spare_line_text(margin(result.before), tr))]
    broken = breaking_cases(result)
    if not broken and uncontained_fires(result.before):
        return [*sentences, Sentence(tr("Those stay contained in every case that was tried."))]
    if not broken:
        return [*sentences, Sentence(tr("Its orders hold in every case that was tried."))]
    lost = next((case for case in broken if shown_plan(case) is None), None)
    told = [broken[0], *([lost] if lost and lost is not broken[0] else [])]
    return [*sentences, *(_case_sentence(result, case, tr) for case in told)]


def contains_something(plan: Plan) -> bool:
    return any(plan.outcome.fire_named[fire.name].contained for fire in growing_fires(plan.operation))


def breaking_cases(result: Outlook) -> list[Case]:
    """Those in which the orders fail, the mildest first."""
    broken = (case for case in result.cases if not case.holds)
    return sorted(broken, key=lambda case: outcome_as_ordered(result.before, case.scenario).missing_km)


def shown_plan(case: Case) -> Plan | None:
    """The replan when the growth is known, or else the last one that is in time."""
    return case.plan or (case.latest.plan if case.latest else None)


def scenario_name(scenario: Scenario, tr: Translator) -> str:
    percent = abs(round(100 * (scenario.factor - 1)))
    if scenario.name or not percent:
        return scenario.name or tr("As forecast")
    return tr("{percent}% faster" if scenario.factor > 1 else "{percent}% slower", percent=percent)


def outlook_rows(result: Outlook, tr: Translator) -> list[dict[str, str]]:
    """One row for each case, by column heading."""
    before = result.before
    total_weight = sum(case.scenario.weight or 0 for case in result.cases)
    rows = []
    for case in result.cases:
        plan = shown_plan(case)
        row = {tr("Growth"): scenario_name(case.scenario, tr)}
        if total_weight:
            row[tr("Probability")] = f"{tr.number(100 * (case.scenario.weight or 0) / total_weight)}%"
        extra = tr("Extra cost ({currency})", currency=before.operation.setting.currency)
        row[tr("Containment")] = _containment_cell(case, tr)
        row[extra] = extra_cost_text(before, plan, tr) if plan else ""
        row[tr("Aircraft to add")] = (", ".join(newly_sent(before, plan)) or tr("none")) if plan else ""
        row[tr("Latest replan")] = _latest_cell(before, case, tr)
        rows.append(row)
    return rows


def outlook_notes(result: Outlook, tr: Translator) -> list[str]:
    """What the table takes as given, and the chances where weights were given."""
    when = time_text(result.before.operation.clock, result.known_after)
    notes = [tr("In each case the orders stand until {time}, and the rest of the day is planned again.", time=when)]
    if any(case.plan and case.latest and case.latest.after > result.known_after for case in result.cases):
        notes.append(tr("The latest replan still contains it, but may do so later and at more cost than is shown."))
    if not all(case.scenario.forecasts for case in result.cases):
        notes.append(tr("Only the growth and its damage are scaled, and not what has already burnt."))
    if result.withheld:
        notes.append(
            tr("No replan counts on these, which are grounded or elsewhere: {names}.", names=", ".join(result.withheld))
        )
    if total := sum(case.scenario.weight or 0 for case in result.cases):
        holds = sum(case.scenario.weight or 0 for case in result.cases if case.holds)
        rescued = sum(case.scenario.weight or 0 for case in result.cases if case.holds or case.plan)
        chances = tr(
            "By your weights, the orders hold as they are with a probability of {holds}%. With a replan at {time}, "
            "a containing plan was found for {rescued}%.",
            holds=tr.number(100 * holds / total),
            time=when,
            rescued=tr.number(100 * rescued / total),
        )
        notes.append(chances)
    return notes


def _containment_cell(case: Case, tr: Translator) -> str:
    if case.plan:
        return containment_text(case.plan, tr)
    if plan := shown_plan(case):
        return tr("{when}, with the latest replan", when=containment_text(plan, tr))
    if case.holds:
        return tr("As planned or sooner")
    return tr("Not contained") if case.impossible else tr("None found")


def _latest_cell(before: Plan, case: Case, tr: Translator) -> str:
    latest = case.latest
    if latest is None:
        return tr("not needed")
    if latest.plan is None:
        return tr("too late already") if latest.proven else tr("none found")
    time = time_text(before.operation.clock, latest.after)
    return time if latest.proven else tr("{time} (later is not ruled out)", time=time)


def _no_case_helps(result: Outlook, tr: Translator) -> str:
    if all(case.latest and case.latest.proven and not case.latest.plan for case in result.cases):
        return tr("No replan would contain it in any case that was tried.")
    if any(map(shown_plan, result.cases)):
        return tr("It could be contained in some cases, but only with a replan before the growth is known.")
    return tr("No containing plan was found in any case that was tried.")


def _case_sentence(result: Outlook, case: Case, tr: Translator) -> Sentence:
    before = result.before
    several = len(growing_fires(before.operation)) > 1
    condition = _condition(case.scenario, several, tr)
    plan = shown_plan(case)
    if plan is None:
        if not (case.latest and case.latest.proven):
            return Sentence(tr("{condition}, no containing plan was found.", condition=condition), True)
        if several:
            return Sentence(
                tr(
                    "{condition}, one more fire is lost whatever is sent."
                    if uncontained_fires(before)
                    else "{condition}, a fire is lost whatever is sent.",
                    condition=condition,
                ),
                True,
            )
        return Sentence(tr("{condition}, nothing contains it within the forecast.", condition=condition), True)
    last = max(fire.last_period for fire in plan.outcome.fires if fire.contained)
    when = moment_text(plan.operation.clock, last, tr)
    outcome = tr("the last is contained {when}" if several else "it is contained {when}", when=when)
    if several and uncontained_fires(plan):
        outcome = tr("as many fires are contained as planned, the last {when}", when=when)
    if not (changes := order_changes(before, plan)):
        return Sentence(tr("{condition}, {outcome}.", condition=condition, outcome=outcome))
    return Sentence(
        tr(
            "{condition}, {outcome} provided {step}.",
            condition=condition,
            outcome=outcome,
            step=_step(before, plan, case, changes[0].first_matters, tr),
        )
    )


def _condition(scenario: Scenario, several: bool, tr: Translator) -> str:
    if scenario.name:
        return tr("In the scenario “{name}”", name=scenario.name)
    growth = scenario_name(scenario, tr)
    growth = growth[:1].lower() + growth[1:]
    return tr("If the fires grow {growth}" if several else "If the fire grows {growth}", growth=growth)


def _step(before: Plan, plan: Plan, case: Case, first_change: int, tr: Translator) -> str:
    """By the time of the first order that differs; or of the replan, where aircraft need notice before they fly."""
    operation = plan.operation
    called = newly_sent(before, plan)
    by = min(first_change, case.latest.after) if case.latest else first_change
    if any(each.start_min for each in operation.aircraft) or operation.history.call_outs:
        by = operation.history.after
    time = time_text(operation.clock, by)
    if not called:
        return tr("you replan by {time}", time=time)
    if len(called) > _NAMES_IN_A_LINE:
        return tr("{count} more aircraft are called by {time}", count=len(called), time=time)
    names = list_text(called, tr)
    return tr(
        plural("{names} is called by {time}", "{names} are called by {time}", len(called), names=names, time=time)
    )
