"""What losing each aircraft would do."""

import pandas as pd

from asf_core.decisions.analyses.losses import Loss, Losses
from asf_core.i18n import Translator, msg
from asf_core.plan import Plan, rank
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.side_by_side import notes_of
from asf_core.views.analyses.common.wording import certainty_text, containment_text, price_text, signed
from asf_core.views.report import Section


def losses_section(result: Losses, tr: Translator) -> Section:
    before = result.before
    columns = [
        tr("Lost"),
        tr("Line missing (km)"),
        tr("Containment after a replan"),
        tr("Extra cost ({currency})", currency=before.incident.setting.currency),
        tr("Shortfall"),
        tr("Sent instead"),
        tr("Certainty"),
    ]
    table = pd.DataFrame([_loss_row(before, loss, tr) for loss in result.losses], columns=columns)
    if not any(table[tr("Sent instead")]):
        del table[tr("Sent instead")]
    meaning = tr(
        "Each row takes one aircraft away for the rest of the plan. “Line missing” is the gap left at the planned "
        "containment time if the others keep their orders. The other columns are the best new plan without it."
    )
    notes = [f"{loss.name}: {note}" for loss in result.losses if loss.plan for note in notes_of(loss.plan, tr)]
    return Section(tr("Losing an aircraft"), [_worst_loss(result, tr), meaning, *notes], [table])


def _loss_row(before: Plan, loss: Loss, tr: Translator) -> list[object]:
    plan, missing = loss.plan, round(loss.missing_km, 2)
    if plan is None:
        return [loss.name, missing, tr("Not solved in time"), None, None, "", None]
    containment = containment_text(plan, tr)
    if not plan.contained and not plan.proven_uncontainable:
        containment = tr("None found")
    extra = signed(plan.cost.total - before.cost.total, tr) if plan.contained == before.contained else ""
    instead = ", ".join(name for name in plan.outcome.engaged if name not in before.outcome.engaged)
    return [loss.name, missing, containment, extra, plan.shortfall, instead, certainty_text(plan, tr)]


def _worst_loss(result: Losses, tr: Translator) -> str:
    solved = {loss.name: loss.plan for loss in result.losses if loss.plan}
    if not solved:
        return tr("No loss was solved.") if result.losses else tr("No aircraft has work left in this plan.")
    if result.before.contained and (vital := [name for name, plan in solved.items() if not plan.contained]):
        if all(solved[name].proven_uncontainable for name in vital):
            return tr("The fire cannot be contained if any one of these is lost: {names}.", names=", ".join(vital))
        return tr("No plan was found to contain the fire if any one of these is lost: {names}.", names=", ".join(vital))
    name = max(solved, key=lambda name: rank(solved[name].incident, solved[name].outcome))
    if all(loss.plan and loss.plan.proven_optimal for loss in result.losses):
        return price_text(result.before, solved[name], tr("The worst to lose is {name}:", name=name), tr)
    return price_text(
        result.before, solved[name], tr("By the plans found, the worst to lose is {name}:", name=name), tr
    )


def _plans(result: Losses, tr: Translator) -> dict[str, Plan]:
    return {tr("Without {name}", name=loss.name): loss.plan for loss in result.losses if loss.plan}


VIEW = View(
    Losses,
    losses_section,
    _plans,
    question=Question(
        label=msg("Losing an aircraft"),
        intro=msg("What would it do to lose one aircraft? To lose one in mid-plan, ground it on the Replan page."),
        button=msg("Show each loss"),
        place=40,
        applies=lambda plan: bool(plan.outcome.engaged),
    ),
)
