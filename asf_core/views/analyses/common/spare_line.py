"""The margin in words."""

import math

from asf_core.decisions.analyses.margin import Margin
from asf_core.i18n import Translator
from asf_core.views.fires import uncontained_fires

# Below this share of the perimeter, spare line is smaller than anyone could measure on the ground.
NO_SPARE_LINE = 0.01


def spare_line_text(result: Margin, tr: Translator) -> str:
    """`This plan has no spare line.`"""
    none = result.perimeter is not None and result.perimeter < NO_SPARE_LINE
    length = _length(result.spare_km, tr)
    if uncontained_fires(result.before):
        some = tr("The fires that this plan does contain have at least {length} of spare line.", length=length)
        return tr("Among the fires that this plan does contain, one has no spare line.") if none else some
    return tr("This plan has no spare line.") if none else tr("This plan has {length} of spare line.", length=length)


def margin_text(result: Margin, tr: Translator) -> str:
    """The margin in figures, or in words where they would all be 0."""
    if result.perimeter is None:
        return tr("This plan holds however much larger the perimeter is, since the forecast has none.")
    if not _round_down(100 * result.perimeter, 2):
        return tr(
            "This plan builds just the line that it needs, so any larger perimeter or lower efficiency breaks it."
        )
    perimeter = tr(
        "This plan builds {length} more line than it needs, and holds if the perimeter is up to {percent}% larger.",
        length=_length(result.spare_km, tr),
        percent=_percent(result.perimeter, tr),
    )
    if result.efficiency is None:
        return f"{perimeter} {tr('It does not depend on the efficiency from here on.')}"
    lower = _percent(result.efficiency, tr)
    return f"{perimeter} {tr('It holds if, instead, the efficiency is up to {percent}% lower.', percent=lower)}"


def _length(km: float, tr: Translator) -> str:
    return f"{tr.number(_round_down(1000 * km, 0))} m" if km < 1 else f"{tr.number(_round_down(km, 1), 1)} km"


def _percent(fraction: float, tr: Translator) -> str:
    """Rounded down, so that the plan holds at the figure that is shown."""
    return tr.number(_round_down(100 * fraction, 2), 2)


def _round_down(value: float, decimals: int) -> float:
    return math.floor(round(value * 10**decimals, 6)) / 10**decimals
