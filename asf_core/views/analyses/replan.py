"""A replan: what it was told, and the orders that change."""

from asf_core.decisions.analyses.replan import Replan
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views import headline, time_text, tone
from asf_core.views.analyses import View
from asf_core.views.analyses.common.news import replan_lines
from asf_core.views.analyses.common.side_by_side import alternative_parts, notes_of, orders_part
from asf_core.views.analyses.common.wording import instant_text
from asf_core.views.report import Section


def replan_section(result: Replan, tr: Translator) -> Section:
    before = result.before
    plan = result.plan
    return Section(
        tr("Replan from {when}", when=instant_text(plan.incident, result.changes.after, tr)),
        [
            headline(plan, tr),
            *replan_lines(result, tr),
            *notes_of(plan, tr),
            *(tr(notice) for notice in plan.operation.notices if notice not in before.operation.notices),
        ],
        subsections=[
            orders_part(before, plan, tr),
            *alternative_parts(before, plan, (tr("Before"), tr("New plan")), tr),
        ],
    )


def _plans(result: Replan, tr: Translator) -> dict[str, Plan]:
    return {tr("Replan from {when}", when=time_text(result.plan.incident.clock, result.changes.after)): result.plan}


VIEW = View(Replan, replan_section, _plans, tone=lambda result: tone(result.plan), explains_plans=True)
