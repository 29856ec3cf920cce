"""What losing each aircraft would do."""

import pandas as pd

from asf_core.decisions.analyses.losses import Loss, Losses
from asf_core.decisions.certainty import CLOSE_ENOUGH, SAME_COST, is_close, possible_saving
from asf_core.i18n import Translator, msg
from asf_core.plan import Plan, rank
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.changed_orders import newly_sent
from asf_core.views.analyses.common.side_by_side import notes_of
from asf_core.views.analyses.common.wording import certainty_text, containment_text, extra_cost_text, price_text
from asf_core.views.fires import uncontained_fires
from asf_core.views.report import Section


def losses_section(result: Losses, tr: Translator) -> Section:
    table = pd.DataFrame([_loss_row(result.before, loss, tr) for loss in result.losses])
    if len(table) and not any(table[tr("Sent instead")]):
        del table[tr("Sent instead")]
    meaning = tr(
        "Each row takes one aircraft away for the rest of the plan. “Line missing” is the gap left at the planned "
        "containment time if the others keep their orders. The other columns are the best new plan without it."
    )
    if not any(fire.to_be_contained for fire in result.before.operation.fires):
        meaning = tr(
            "Each row takes one aircraft away for the rest of the plan, and gives the best plan found without it."
        )
    answer = _worst_loss(result, tr)
    unsolved = [loss.name for loss in result.losses if loss.plan is None]
    if 0 < len(unsolved) < len(result.losses):
        answer += " " + tr("Not solved in time, and perhaps worse: {names}.", names=", ".join(unsolved))
    notes = [f"{loss.name}: {note}" for loss in result.losses if loss.plan for note in notes_of(loss.plan, tr)]
    return Section(tr("Losing an aircraft"), [answer, meaning, *notes], [table])


def _loss_row(before: Plan, loss: Loss, tr: Translator) -> dict[str, object]:
    plan = loss.plan
    fires = before.operation.fires
    row: dict[str, object] = {tr("Lost"): loss.name}
    if any(fire.to_be_contained for fire in fires):
        row[tr("Line missing (km)")] = round(loss.missing_km, 2)
        row[tr("Containment after a replan")] = _containment(plan, tr)
    if any(fire.wants_water for fire in fires):
        row[tr("Water missing (L)")] = plan and round(plan.outcome.water_shortage_l)
    comparable = plan and len(uncontained_fires(plan)) == len(uncontained_fires(before))
    extra = tr("Extra cost ({currency})", currency=before.operation.setting.currency)
    return row | {
        extra: extra_cost_text(before, plan, tr) if plan and comparable else "",
        tr("Shortfall"): plan and plan.shortfall,
        tr("Sent instead"): ", ".join(newly_sent(before, plan)) if plan else "",
        tr("Certainty"): certainty_text(plan, tr) if plan else tr("Not solved in time"),
    }


def _containment(plan: Plan | None, tr: Translator) -> str:
    if plan is None:
        return ""
    if len(plan.operation.fires) == 1 and not plan.contained and not plan.proven_uncontainable:
        return tr("None found")
    return containment_text(plan, tr)


def _worst_loss(result: Losses, tr: Translator) -> str:
    before = result.before
    solved = {loss.name: loss.plan for loss in result.losses if loss.plan}
    if not solved:
        return tr("No loss was solved.") if result.losses else tr("No aircraft has work left in this plan.")
    if vital := {name: plan for name, plan in solved.items() if before.contained and not plan.contained}:
        return _vital_text(vital, tr)
    if all(loss.plan and loss.plan.proven_optimal for loss in result.losses):
        name = max(solved, key=lambda name: rank(solved[name].operation, solved[name].outcome))
        return price_text(before, solved[name], tr("The worst to lose is {name}:", name=name), tr)
    # The dearest plan may only be the one whose search was cut shortest. What is proven tells the worst loss.
    proven = {name: _proven_harm(before, plan) for name, plan in solved.items()}
    name = max(proven, key=proven.__getitem__)
    if proven[name] > _proven_harm(before, before):
        return price_text(
            before, solved[name], tr("As far as the search got, the worst to lose is {name}:", name=name), tr
        )
    if len(solved) == len(result.losses) and all(is_close(plan, CLOSE_ENOUGH) for plan in solved.values()):
        return tr("No single loss makes a difference that is certain: each costs at most about 1% more.")
    return tr(
        "The search did not get far enough to tell what any loss costs. Allow more time, or choose fewer aircraft."
    )


def _vital_text(vital: dict[str, Plan], tr: Translator) -> str:
    if proven := ", ".join(name for name, plan in vital.items() if plan.proven_uncontainable):
        if len(next(iter(vital.values())).operation.fires) > 1:
            return tr("Not every fire can be contained if any one of these is lost: {names}.", names=proven)
        return tr("The fire cannot be contained if any one of these is lost: {names}.", names=proven)
    return tr(
        "The search ended before it found a containing plan without these, though one may exist: {names}.",
        names=", ".join(vital),
    )


def _proven_harm(before: Plan, plan: Plan) -> tuple[float, ...]:
    """A rank that no longer search could improve on."""
    usual = rank(before.operation, before.outcome)
    if plan is before:
        return usual
    found = rank(plan.operation, plan.outcome)
    if found[:-1] != usual[:-1] and not is_close(plan, 1.0):
        return usual
    return (*found[:-1], found[-1] - possible_saving(plan) - 2 * SAME_COST)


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
