"""The audit and the cost of the planner's own schedule."""

from typing import cast

import plotly.graph_objects as go

from asf_core.decisions.analyses.own_schedule import OwnSchedule
from asf_core.i18n import Translator, msg, plural
from asf_core.plan import Plan
from asf_core.views import Tone, outcome_text, span_text, tone
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.side_by_side import alternative_parts, orders_part
from asf_core.views.analyses.common.wording import price_text
from asf_core.views.charts import gantt_chart, style
from asf_core.views.report import Section


def own_schedule_section(result: OwnSchedule, tr: Translator) -> Section:
    title = tr("Your own schedule")
    before = result.before
    plan = result.plan
    if plan is None:
        faults = rules_broken(result, tr)
        answer = plural(
            "This schedule breaks the rules in {count} place, and must not be flown.",
            "This schedule breaks the rules in {count} places, and must not be flown.",
            len(faults),
        )
        cost = tr.money(result.audit.outcome.cost.total, before.incident.setting.currency)
        return Section(
            title,
            [tr(answer), tr("As written, it would cost {amount}.", amount=cost)],
            subsections=[Section(tr("Rules broken"), faults, figures=[own_schedule_chart(result, tr)])],
        )
    return Section(
        title,
        [
            f"{tr('This schedule keeps every rule.')} {outcome_text(plan, tr)}",
            price_text(before, plan, tr("Against this plan:"), tr, as_found=True),
        ],
        subsections=[*alternative_parts(before, plan, (tr("This plan"), title), tr), orders_part(before, plan, tr)],
    )


def rules_broken(result: OwnSchedule, tr: Translator) -> list[str]:
    """One line for each, with the time at which it is broken."""
    lines = []
    for each in result.audit.violations:
        when = span_text(result.operation.clock, each.period - 1, each.period, tr) if each.period else None
        place = ", ".join(filter(None, [each.aircraft, when]))
        lines.append(f"{place}: {tr(each.message)}" if place else tr(each.message))
    return lines


def own_schedule_chart(result: OwnSchedule, tr: Translator) -> go.Figure:
    """The usual Gantt chart, with a cross wherever an aircraft breaks a rule."""
    as_written = cast(Plan, result)  # it has the legs and the outcome, which are all that the chart reads
    figure = gantt_chart(as_written, tr)
    axis = figure.layout.yaxis
    row_of = dict(zip(axis.ticktext, axis.tickvals, strict=True))
    broken = [
        each for each in result.audit.violations if each.period and style.short_label(each.aircraft or "") in row_of
    ]
    if broken:
        figure.add_scatter(
            name=tr("Rule broken"),
            x=[(each.period or 0) - 0.5 for each in broken],
            y=[row_of[style.short_label(each.aircraft or "")] for each in broken],
            mode="markers",
            marker={"symbol": "x", "size": 14, "color": style.VERMILION, "line": {"color": "white", "width": 1}},
            **style.hover([style.chart_text(tr(each.message)) for each in broken]),
        )
    return figure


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
        intro=msg("Edit the times. Each change is checked against every rule and costed."),
        place=60,
    ),
)
