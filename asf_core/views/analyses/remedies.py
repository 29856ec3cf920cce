"""The section on what would contain the fire."""

import pandas as pd

from asf_core.decisions.analyses.remedies import Remedies, Remedy
from asf_core.decisions.levers import furthest_arrival_min
from asf_core.i18n import Translator, msg, plural
from asf_core.views import duration_text
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.wording import certainty_text, containment_text
from asf_core.views.fires import uncontained_fires
from asf_core.views.report import Section


def remedies_section(result: Remedies, tr: Translator) -> Section:
    paragraphs = [_answer(result, tr)]
    if len(result.before.operation.fires) > 1:
        paragraphs.append(tr("A remedy counts only if it contains every fire."))
    if any(each.like for each in result.confirmed):
        paragraphs.append(tr("Extra aircraft are called now, fully rested, and have not flown today."))
    failed = [each for each in result.tried if not each.plan]
    parts = [
        Section(title, [f"{remedy_name(each, tr)}." for each in failed if each.proven is proven])
        for title, proven in ((tr("Proven not to be enough"), True), (tr("Not settled in the time allowed"), False))
    ]
    return Section(
        tr("What would contain the fire"),
        paragraphs,
        [_table(result, tr)] if result.confirmed else [],
        subsections=[each for each in parts if each.paragraphs],
    )


def remedy_name(remedy: Remedy, tr: Translator) -> str:
    more_at_work = tr("Raise the maximum at work by {count}", count=remedy.amount)
    if remedy.like is None:
        return {
            "more_search": tr("Change nothing: a longer search found a plan"),
            "no_cap": tr("Lift your cap on flying cost"),
            "early_rests": tr("Allow early rests"),
            "most_at_work": more_at_work,
        }[remedy.lever]
    extra = tr(
        plural(
            "Add {count} like {name}, {duration} away",
            "Add {count} like {name}, each {duration} away",
            remedy.amount,
            name=remedy.like.name,
            duration=duration_text(furthest_arrival_min(remedy.like), tr),
        )
    )
    if remedy.lever == "extra_aircraft":
        return extra
    return tr("{extra}, and raise the maximum at work by {count}", extra=extra, count=remedy.amount)


def _answer(result: Remedies, tr: Translator) -> str:
    if not result.confirmed:
        return tr("No remedy was found that contains the fire within the forecast.")
    return tr(
        plural(
            "{count} remedy contains the fire. A solve has confirmed it.",
            "{count} remedies contain the fire, each without the others. A solve has confirmed every one.",
            len(result.confirmed),
        )
    )


def _table(result: Remedies, tr: Translator) -> pd.DataFrame:
    rows = [
        [
            remedy_name(each, tr),
            _least_text(each, tr),
            containment_text(each.plan, tr),
            round(each.plan.cost.total),
            each.plan.shortfall,
            certainty_text(each.plan, tr),
        ]
        for each in result.tried
        if each.plan
    ]
    cost = tr("Total cost ({currency})", currency=result.before.incident.setting.currency)
    columns = [tr("Remedy"), tr("Would less do?"), tr("Containment"), cost, tr("Shortfall"), tr("Certainty")]
    return pd.DataFrame(rows, columns=columns)


def _least_text(remedy: Remedy, tr: Translator) -> str:
    if remedy.lever in ("more_search", "no_cap", "early_rests"):
        return ""
    return tr("no, proven") if remedy.proven else tr("perhaps")


VIEW = View(
    Remedies,
    remedies_section,
    plans=lambda result, tr: {remedy_name(each, tr): each.plan for each in result.confirmed},
    tone=lambda result: "good" if result.confirmed else "bad",
    question=Question(
        label=msg("What would contain it?"),
        intro=msg("ASF tries more aircraft at work at once, extra aircraft of each type, and early rests."),
        button=msg("Find what would contain it"),
        place=10,
        applies=lambda plan: bool(uncontained_fires(plan)),
    ),
)
