"""Each result in words, tables and charts. The dashboard and the report show the same `Section`."""

from collections.abc import Callable
from typing import Any

from asf_core import decisions
from asf_core.decisions.showing import alternatives, comparison, remedies, risks, trade_off
from asf_core.i18n import Translator
from asf_core.views.report import Section

_SECTIONS: dict[type, Callable[[Any, Translator], Section]] = {
    decisions.Replan: alternatives.replan_section,
    decisions.PricedConditions: alternatives.conditions_section,
    decisions.OwnSchedule: alternatives.own_schedule_section,
    decisions.EarlyRestPlan: alternatives.early_rests_section,
    decisions.TradeOff: trade_off.trade_off_section,
    decisions.Margin: risks.margin_section,
    decisions.WorsePlan: risks.worse_forecast_section,
    decisions.Losses: risks.losses_section,
    decisions.Remedies: remedies.remedies_section,
    decisions.Comparison: comparison.comparison_section,
}


def section_of(result: object, tr: Translator) -> Section:
    """Its first paragraph is the answer."""
    return _SECTIONS[type(result)](result, tr)
