"""How far the forecast may be wrong before the orders fail."""

import math

from asf_core.decisions.analyses.margin import Margin
from asf_core.i18n import Translator
from asf_core.views.analyses import View
from asf_core.views.report import Section


def margin_section(result: Margin, tr: Translator) -> Section:
    perimeter = (
        tr("This plan holds however much larger the perimeter is, since the forecast has none.")
        if result.perimeter is None
        else tr("This plan holds if the perimeter is up to {percent}% larger.", percent=_percent(result.perimeter, tr))
    )
    efficiency = (
        tr("It does not depend on the efficiency from here on.")
        if result.efficiency is None
        else tr(
            "It holds if, instead, the efficiency is up to {percent}% lower.", percent=_percent(result.efficiency, tr)
        )
    )
    meaning = tr(
        "It builds {km} km more line than it needs. Past the margin, these same orders no longer contain the fire. "
        "The cheapest plan buys no spare line, so to have more, plan for a worse forecast.",
        km=tr.number(_round_down(result.spare_km, 3), 3),
    )
    return Section(tr("Margin"), [f"{perimeter} {efficiency}", meaning])


def _percent(fraction: float, tr: Translator) -> str:
    """Rounded down, so that the plan holds at the figure that is shown."""
    return tr.number(_round_down(100 * fraction, 2), 2)


def _round_down(value: float, decimals: int) -> float:
    return math.floor(round(value * 10**decimals, 6)) / 10**decimals


VIEW = View(Margin, margin_section)
