"""The chart and table of time against money."""

from itertools import groupby

import pandas as pd
import plotly.graph_objects as go

from asf_core.decisions.analyses.conditions import NOTHING_TO_CONTAIN
from asf_core.decisions.analyses.trade_off import TradeOff
from asf_core.decisions.certainty import CLOSE_ENOUGH, is_close
from asf_core.i18n import Translator, msg
from asf_core.plan import Plan
from asf_core.views import period_end_text
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.wording import certainty_text, containment_text, price_text
from asf_core.views.charts import style
from asf_core.views.charts.timeline import time_axis
from asf_core.views.report import Section


def trade_off_section(result: TradeOff, tr: Translator) -> Section:
    title = tr("Time against money")
    best = result.best
    if best is None:
        none = tr("No plan that contains the fire was found.")
        return Section(title, [none if result.undecided else tr("Proven: no plan contains the fire at any time.")])
    paragraphs = [_best_text(result, best, tr), _earliest_text(result, best, tr), *_cautions(result, best, tr)]
    return Section(title, paragraphs, [_table(result, best, tr)], [trade_off_chart(result, tr)])


def trade_off_chart(result: TradeOff, tr: Translator) -> go.Figure:
    """One stacked bar for each containment period, which is its x. Marks above tell the best and the doubtful."""
    best = result.best
    points = result.points
    assert best is not None
    periods = [_period(plan) for plan in points]
    details = style.hover([_details(plan, tr) for plan in points])
    figure = style.new_figure(tr, height=400)
    for name, part, fill in (
        (tr("Flying cost"), "flying", style.bar_fill(style.BLUE)),
        (tr("Fire damage"), "damage", style.bar_fill(style.ORANGE, "/")),
    ):
        figure.add_bar(name=name, x=periods, y=[getattr(plan.cost, part) for plan in points], marker=fill, **details)
    top = max(plan.cost.total for plan in points) or 1
    others = [plan for plan in points if plan is not best]
    marks = (
        (tr("Best"), [best], "star", style.GREEN, 0.05),
        (
            tr("More shortfall"),
            [plan for plan in others if plan.shortfall > best.shortfall],
            "x",
            style.VERMILION,
            0.05,
        ),
        (
            tr("Not proven"),
            [plan for plan in points if not is_close(plan, CLOSE_ENOUGH)],
            "circle-open",
            style.GREY,
            0.11,
        ),
    )
    for name, plans, symbol, colour, lift in marks:
        if plans:
            figure.add_scatter(
                name=name,
                x=[_period(plan) for plan in plans],
                y=[plan.cost.total + lift * top for plan in plans],
                mode="markers",
                marker={"symbol": symbol, "color": colour, "size": 16 if symbol == "star" else 9},
                **style.hover([_details(plan, tr) for plan in plans]),
            )
    axis = time_axis(best.incident.clock, (periods[0] - 0.7, periods[-1] + 0.7), tr)
    if best.incident.setting.start:
        axis["title"] = {"text": tr("Containment")}
    currency = style.chart_text(best.incident.setting.currency)
    figure.update_layout(barmode="stack", xaxis=axis, yaxis={"title": {"text": currency}, "range": [0, 1.16 * top]})
    return figure


def _period(plan: Plan) -> int:
    """When its last fire is contained. Its fronts may go on for longer."""
    return plan.contained_period or plan.outcome.last_period


def _details(plan: Plan, tr: Translator) -> str:
    currency = style.chart_text(plan.incident.setting.currency)
    cost = plan.cost
    lines = [
        f"<b>{containment_text(plan, tr)}: {tr.money(cost.total, currency)}</b>",
        f"{tr('Flying cost')}: {tr.money(cost.flying, currency)}",
        f"{tr('Fire damage')}: {tr.money(cost.damage, currency)}",
        f"{tr('Resources sent')}: {len(plan.outcome.engaged)}",
        f"{tr('Shortfall')}: {plan.shortfall}",
    ]
    return "<br>".join(lines)


def _best_text(result: TradeOff, best: Plan, tr: Translator) -> str:
    when = containment_text(best, tr)
    amount = tr.money(best.cost.total, best.incident.setting.currency)
    if result.best_is_proven:
        return tr("Best time to contain the fire: {when}, for {amount}.", when=when, amount=amount)
    return tr("Best time found to contain the fire: {when}, for {amount}.", when=when, amount=amount)


def _earliest_text(result: TradeOff, best: Plan, tr: Translator) -> str:
    earliest = result.points[0]
    proven = not any(period < _period(earliest) for period in result.undecided)
    if earliest is best:
        return tr("No plan contains it sooner.") if proven else tr("No plan was found that contains it sooner.")
    when = containment_text(earliest, tr)
    against = (
        tr("The earliest possible is {when}. Against the best:", when=when)
        if proven
        else tr("The earliest found is {when}. Against the best:", when=when)
    )
    return price_text(best, earliest, against, tr)


def _cautions(result: TradeOff, best: Plan, tr: Translator) -> list[str]:
    cautions = []
    if len(best.operation.fires) > 1:
        cautions.append(
            tr("Each time is that of the last fire to be contained. A later time than the best saves nothing.")
        )
    if any(plan.cost.total < best.cost.total - 0.005 for plan in result.points):
        cautions.append(tr("A lower bar is not the best when it has more shortfall: too few aircraft at work."))
    if not all(is_close(plan, CLOSE_ENOUGH) for plan in result.points):
        cautions.append(tr("Where a bar is marked as not proven, a better plan may exist for that time."))
    elif not all(plan.proven_optimal for plan in result.points):
        cautions.append(tr("Every bar is within 1% of the cheapest plan for its time."))
    if result.undecided:
        cautions.append(tr("Not settled in the time allowed: {times}.", times=_ranges(result, tr)))
    return cautions


def _ranges(result: TradeOff, tr: Translator) -> str:
    clock = result.before.incident.clock
    texts = []
    for _, run in groupby(enumerate(result.undecided), key=lambda each: each[1] - each[0]):
        periods = [period for _, period in run]
        texts.append(" – ".join(period_end_text(clock, end, tr) for end in sorted({periods[0], periods[-1]})))
    return ", ".join(texts)


def _table(result: TradeOff, best: Plan, tr: Translator) -> pd.DataFrame:
    currency = best.incident.setting.currency
    return pd.DataFrame(
        {
            tr("Containment"): containment_text(plan, tr),
            tr("Total cost ({currency})", currency=currency): round(plan.cost.total),
            tr("Flying cost"): round(plan.cost.flying),
            tr("Fire damage"): round(plan.cost.damage),
            tr("Resources sent"): len(plan.outcome.engaged),
            tr("Shortfall"): plan.shortfall,
            tr("Certainty"): certainty_text(plan, tr),
        }
        for plan in result.points
    )


def _plans(result: TradeOff, tr: Translator) -> dict[str, Plan]:
    return {tr("Containment: {when}", when=containment_text(plan, tr)): plan for plan in result.points}


VIEW = View(
    TradeOff,
    trade_off_section,
    _plans,
    explains_plans=True,
    question=Question(
        label=msg("Time against money"),
        intro=msg(
            "What would it cost to contain the fire sooner, or later? Each possible time gets its cheapest plan."
        ),
        button=msg("Draw the chart"),
        place=30,
        applies=lambda plan: not plan.proven_uncontainable,
        obstacle=lambda plan: (
            None if any(fire.to_be_contained for fire in plan.operation.fires) else NOTHING_TO_CONTAIN
        ),
    ),
)
