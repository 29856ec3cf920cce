"""The outlook: its line, and a table of the cases."""

import pandas as pd

from asf_core.decisions.analyses.margin import margin
from asf_core.decisions.analyses.outlook import NOTHING_GROWS, Outlook
from asf_core.decisions.scenarios import growing_fires
from asf_core.i18n import Translator, msg
from asf_core.views import Tone
from asf_core.views.analyses import Question, View
from asf_core.views.analyses.common.outlook_words import (
    breaking_cases,
    contains_something,
    outlook_line,
    outlook_notes,
    outlook_rows,
    shown_plan,
)
from asf_core.views.analyses.common.spare_line import margin_text
from asf_core.views.report import Section


def outlook_section(result: Outlook, tr: Translator) -> Section:
    line = " ".join(sentence.text for sentence in outlook_line(result, tr))
    spare = [margin_text(margin(result.before), tr)] if contains_something(result.before) else []
    return Section(tr("Outlook"), [line, *outlook_notes(result, tr), *spare], [pd.DataFrame(outlook_rows(result, tr))])


def _tone(result: Outlook) -> Tone | None:
    return None if all(map(shown_plan, breaking_cases(result))) else "caution"


VIEW = View(
    Outlook,
    outlook_section,
    tone=_tone,
    question=Question(
        label=msg("Outlook"),
        intro=msg("Forecasts of spread are commonly 35% to 75% out, and mostly too low. What could a replan still do?"),
        place=20,
        obstacle=lambda plan: None if growing_fires(plan.operation) else NOTHING_GROWS,
    ),
)
