"""A plan as lines for a terminal."""

from collections.abc import Iterable, Sequence

from asf_core.i18n import Message, Translator
from asf_core.model import Operation
from asf_core.plan import Plan
from asf_core.views.answer import headline
from asf_core.views.briefings import briefings
from asf_core.views.fires import FireChoice, fire_lines
from asf_core.views.summary import key_figures
from asf_core.views.unused import unused_lines
from asf_core.views.workings import working_note, working_texts


def plan_lines(plan: Plan, tr: Translator) -> list[str]:
    """The answer with a line for each fire, then the warnings, the figures, the duty strings and who stays at home."""
    lines = [headline(plan, tr)]
    if len(plan.operation.fires) > 1:
        lines += [f"  {each.text} ({each.detail})" for each in fire_lines(plan, tr)]
    lines += warning_lines(plan.cautions, tr)
    figures = [(each.label, each.value + (f"  ({each.note})" if each.note else "")) for each in key_figures(plan, tr)]
    lines += ["", *aligned(figures), *_duty_lines(plan, tr)]
    if unused := unused_lines(plan, tr):
        lines += ["", tr("Not used") + ":", *(f"  {each}" for each in unused)]
    if plan.remarks:
        lines += ["", *(tr("Note: {note}", note=each) for each in plan.remarks)]
    return lines


def order_lines(plan: Plan, tr: Translator, fire: FireChoice = None) -> list[str]:
    """The orders that are not yet over, aircraft by aircraft."""
    lines = []
    for briefing in briefings(plan, tr, fire=fire):
        if calls := [each for each in briefing.calls if not each.past]:
            lines += [briefing.aircraft, *(f"  {each.time}  {each.order}. {each.details}".rstrip() for each in calls)]
    return lines


def working_lines(operation: Operation, tr: Translator) -> list[str]:
    """How each derived figure came about, and how sure they are. Empty if none was derived."""
    lines = []
    for each in working_texts(operation, tr):
        title = ", ".join(filter(None, [each.aircraft, each.fire]))
        figures = [(tr("Arrival"), each.arrival), (tr("Loading and rate"), each.loading)]
        lines.append(f"{title} ({tr('typical figures')})" if each.typical else title)
        lines += [f"  {line}" for line in aligned([*figures, (tr("Base transit"), each.base_transit)])]
    return [*lines, working_note(operation, tr)] if lines else []


def warning_lines(warnings: Iterable[Message], tr: Translator) -> list[str]:
    return [tr("Warning: {warning}", warning=warning) for warning in warnings]


def aligned(pairs: Sequence[tuple[str, str]]) -> list[str]:
    width = max(len(label) for label, _ in pairs)
    return [f"{label:<{width}}  {text}" for label, text in pairs]


def _duty_lines(plan: Plan, tr: Translator) -> list[str]:
    duties = [(name, duty) for name, duty in plan.schedule.items() if duty]
    if not duties:
        return []
    if len(plan.operation.fires) > 1:
        width = max(len(duty) for _, duty in duties)
        duties = [(name, f"{duty:<{width}}  {_visits_text(plan, name)}".rstrip()) for name, duty in duties]
    legend = tr(
        "One letter for each {minutes} min: F flying or travelling, W working, R resting, . not engaged.",
        minutes=plan.operation.regulation.period_min,
    )
    return ["", *aligned(duties), legend]


def _visits_text(plan: Plan, aircraft: str) -> str:
    return ", ".join(f"{each.fire} {each.first}–{each.last}" for each in plan.visits.get(aircraft, ()))
