"""The price of planning for a worse forecast."""

from asf_core.decisions.analyses.worse_forecast import WorseForecast, WorsePlan
from asf_core.i18n import Translator
from asf_core.views import headline, tone
from asf_core.views.analyses import View
from asf_core.views.analyses.common.side_by_side import alternative_parts, notes_of, orders_part
from asf_core.views.analyses.common.wording import price_text
from asf_core.views.report import Section


def worse_forecast_name(forecast: WorseForecast, tr: Translator) -> str:
    parts = []
    if forecast.perimeter_percent or not forecast.efficiency_percent:
        parts.append(tr("Perimeter +{percent}%", percent=float(forecast.perimeter_percent)))
    if forecast.efficiency_percent:
        parts.append(tr("Efficiency −{percent}%", percent=float(forecast.efficiency_percent)))
    return ", ".join(parts)


def worse_forecast_section(result: WorsePlan, tr: Translator) -> Section:
    before = result.before
    plan = result.plan
    name = worse_forecast_name(result.forecast, tr)
    return Section(
        tr("A worse forecast: {name}", name=name),
        [
            price_text(before, plan, tr("Against this plan:"), tr),
            headline(plan, tr),
            tr("The damage in each period is taken as forecast."),
            *notes_of(plan, tr),
        ],
        subsections=[*alternative_parts(before, plan, (tr("This plan"), name), tr), orders_part(before, plan, tr)],
    )


VIEW = View(
    WorsePlan,
    worse_forecast_section,
    plans=lambda result, tr: {worse_forecast_name(result.forecast, tr): result.plan},
    tone=lambda result: "bad" if tone(result.plan) == "bad" else None,
)
