"""The audit and the cost of the planner's own schedule."""

from asf_core.decisions.analyses.own_schedule import OwnSchedule
from asf_core.i18n import Translator, msg, plural
from asf_core.views import Tone, outcome_text, tone
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.side_by_side import alternative_parts, orders_part
from asf_core.views.analyses.common.wording import price_text
from asf_core.views.report import Section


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
            price_text(before, plan, tr("Against this plan:"), tr, as_found=True),
        ],
        subsections=[*alternative_parts(before, plan, (tr("This plan"), title), tr), orders_part(before, plan, tr)],
    )


def _tone(result: OwnSchedule) -> Tone:
    if result.plan is None:
        return "bad"
    return "good" if tone(result.plan) == "good" else "caution"


VIEW = View(
    OwnSchedule,
    own_schedule_section,
    plans=lambda result, tr: {tr("Your own schedule"): result.plan} if result.plan else {},
    tone=_tone,
    question=Question(
        label=msg("Your own schedule"),
        intro=msg("Edit this schedule or paste another, and have it checked against every rule and costed."),
        button=msg("Check this schedule"),
        place=60,
    ),
)
