"""How far the forecast may be wrong before the orders fail."""

from asf_core.decisions.analyses.margin import Margin
from asf_core.i18n import Translator
from asf_core.views.analyses import View
from asf_core.views.analyses.common.spare_line import margin_text
from asf_core.views.report import Section


def margin_section(result: Margin, tr: Translator) -> Section:
    meaning = tr(
        "Past the margin, these same orders no longer contain the fire. "
        "The cheapest plan buys no spare line, so to have more, plan for a faster fire."
    )
    return Section(tr("Margin"), [margin_text(result, tr), meaning])


VIEW = View(Margin, margin_section)
