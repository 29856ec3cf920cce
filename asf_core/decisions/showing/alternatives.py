"""Sections for the analyses that end in one other plan."""

from asf_core.decisions.conditions import PricedConditions
from asf_core.decisions.own_schedule import OwnSchedule
from asf_core.decisions.replanning import Replan
from asf_core.decisions.showing.side_by_side import alternative_parts, notes_of, orders_part
from asf_core.decisions.what_ifs import EarlyRestPlan
from asf_core.decisions.wording import changes_text, demands_text, instant_text, price_text
from asf_core.i18n import Translator, plural
from asf_core.model import Demands
from asf_core.views import headline, outcome_text
from asf_core.views.report import Section


def replan_section(result: Replan, tr: Translator) -> Section:
    before, plan = result.before, result.plan
    return Section(
        tr("Replan from {when}", when=instant_text(plan.incident, result.changes.after, tr)),
        [
            headline(plan, tr),
            changes_text(result.changes, tr),
            price_text(before, plan, tr("Against the plan before:"), tr),
            *notes_of(plan, tr),
            *map(tr, result.changes.notices),
        ],
        subsections=[
            orders_part(before, plan, tr),
            *alternative_parts(before, plan, (tr("Before"), tr("New plan")), tr),
        ],
    )


def conditions_section(result: PricedConditions, tr: Translator) -> Section:
    asked, free, plan = result.conditions, result.free, result.plan
    demands = Demands(asked.required, None, asked.deadline, asked.max_flying_cost)
    title, conditions = tr("Your conditions"), demands_text(demands, free.incident, tr, asked.excluded)
    if plan is None:
        answer = (
            tr("Proven: no plan can meet these conditions. Relax one of them.")
            if result.impossible
            else tr("No plan that meets these conditions was found in the time allowed. One may still exist.")
        )
        return Section(title, [answer, conditions])
    against = tr("Against the free optimum:") if free.proven_optimal else tr("Against the best free plan found:")
    return Section(
        title,
        [f"{outcome_text(plan, tr)} {price_text(free, plan, against, tr)}", conditions, _proof(result, tr)],
        subsections=[
            *alternative_parts(free, plan, (tr("Without conditions"), title), tr),
            orders_part(free, plan, tr),
        ],
    )


def _proof(result: PricedConditions, tr: Translator) -> str:
    if result.plan and result.plan.proven_optimal:
        return tr("Proven: no plan does better under these conditions.")
    return tr("A better plan under these conditions may exist.")


def own_schedule_section(result: OwnSchedule, tr: Translator) -> Section:
    title, before, plan = tr("Your own schedule"), result.before, result.plan
    if plan is None:
        faults = result.audit.describe(tr)
        answer = plural(
            "This schedule breaks the rules in {count} place, and must not be flown.",
            "This schedule breaks the rules in {count} places, and must not be flown.",
            len(faults),
        )
        cost = tr.money(result.audit.outcome.cost.total, before.incident.setting.currency)
        return Section(
            title,
            [tr(answer), tr("As written, it would cost {amount}.", amount=cost)],
            subsections=[Section(tr("Rules broken"), faults)],
        )
    return Section(
        title,
        [
            f"{tr('This schedule keeps every rule.')} {outcome_text(plan, tr)}",
            price_text(before, plan, tr("Against this plan:"), tr),
        ],
        subsections=[*alternative_parts(before, plan, (tr("This plan"), title), tr), orders_part(before, plan, tr)],
    )


def early_rests_section(result: EarlyRestPlan, tr: Translator) -> Section:
    before, plan, title = result.before, result.plan, tr("With early rests")
    return Section(
        title,
        [
            price_text(before, plan, tr("Against this plan:"), tr),
            headline(plan, tr),
            tr("A full rest may then follow a sortie of any length. Confirm that the operator's manual allows it."),
            *notes_of(plan, tr),
        ],
        subsections=alternative_parts(before, plan, (tr("This plan"), title), tr),
    )
