"""What early rests would save."""

from dataclasses import replace

from asf_core.decisions.analyses.early_rests import EarlyRestPlan
from asf_core.i18n import Translator, msg
from asf_core.views import headline
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.side_by_side import alternative_parts, notes_of
from asf_core.views.analyses.common.wording import price_text
from asf_core.views.report import Section


def early_rests_section(result: EarlyRestPlan, tr: Translator) -> Section:
    before = result.before
    plan = result.plan
    title = tr("With early rests")
    return Section(
        title,
        [
            _answer(result, tr),
            headline(plan, tr),
            tr("A full rest may then follow a sortie of any length. Confirm that the operator's manual allows it."),
            *notes_of(plan, tr),
        ],
        subsections=alternative_parts(before, plan, (tr("This plan"), title), tr),
    )


def _answer(result: EarlyRestPlan, tr: Translator) -> str:
    # A schedule that was never optimised can be beaten with or without early rests.
    before = replace(result.before, options=result.plan.options) if result.before.options is None else result.before
    return price_text(before, result.plan, tr("Against this plan:"), tr)


VIEW = View(
    EarlyRestPlan,
    early_rests_section,
    plans=lambda result, tr: {tr("With early rests"): result.plan},
    question=Question(
        label=msg("Early rests"),
        intro=msg(
            "The regulation now lets a crew rest only after a sortie of full length. What if it could rest sooner?"
        ),
        button=msg("Plan with early rests"),
        place=70,
        applies=lambda plan: not (plan.incident.regulation.early_rest or plan.incident.regulation.whole_sorties),
    ),
)
