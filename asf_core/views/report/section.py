"""A part of the report."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
import plotly.graph_objects as go

from asf_core.views.briefings import Briefing


@dataclass(frozen=True, eq=False)
class Section:
    """Shown as the title, paragraphs, labelled `facts`, figures, `notes`, `briefings`, tables and subsections.

    All text is plain and already translated; the report escapes it, and formats the tables' numbers. A user's text
    inside a figure must have been through `chart_text`. `folded` tables open on a click, and print only if open.
    """

    title: str
    paragraphs: Sequence[str] = ()
    tables: Sequence[pd.DataFrame] = ()
    figures: Sequence[go.Figure] = ()
    facts: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()
    subsections: Sequence["Section"] = ()
    folded: bool = False
    briefings: Sequence[Briefing] = ()
