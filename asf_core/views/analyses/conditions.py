"""What the planner's conditions cost."""

from asf_core.decisions.analyses.conditions import PricedConditions
from asf_core.i18n import Translator, msg
from asf_core.model import Demands
from asf_core.views import outcome_text, tone
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.side_by_side import alternative_parts, orders_part
from asf_core.views.analyses.common.wording import demands_text, price_text
from asf_core.views.report import Section


def conditions_section(result: PricedConditions, tr: Translator) -> Section:
    asked = result.conditions
    free = result.free
    plan = result.plan
    demands = Demands(asked.required, None, asked.deadline, asked.max_flying_cost)
    title = tr("Your conditions")
    conditions = demands_text(demands, free.incident, tr, asked.excluded)
    if plan is None:
        answer = (
            tr("Proven: no plan can meet these conditions. Relax one of them.")
            if result.impossible
            else tr("No plan that meets these conditions was found in the time allowed. One may still exist.")
        )
        return Section(title, [answer, conditions])
    against = (
        tr("Against the best plan without conditions:")
        if free.proven_optimal
        else tr("Against the best plan found without conditions:")
    )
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


VIEW = View(
    PricedConditions,
    conditions_section,
    plans=lambda result, tr: {tr("Your conditions"): result.plan} if result.plan else {},
    tone=lambda result: "bad" if not result.plan or tone(result.plan) == "bad" else None,
    explains_plans=True,
    question=Question(
        label=msg("Your conditions"),
        intro=msg("You have the last word. Set your conditions, and see what they cost."),
        button=msg("Price these conditions"),
        place=50,
    ),
)
