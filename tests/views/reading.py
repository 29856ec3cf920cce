"""What a table or a report holds."""

import json
import re

from plotly.offline import get_plotlyjs

from asf_core.views.report import render_report
from tests.views.plans import EN


def rows(table):
    return table.to_numpy().tolist()


def report(plan, tr=EN, sections=(), fire=None):
    """The report without the chart library, which it must hold exactly once."""
    before, after = render_report(plan, tr, sections, fire).split(get_plotlyjs())
    return before + after


def titles(page):
    return re.findall(r"<h2>(.*?)</h2>", page)


def figures(page):
    return [json.loads(found) for found in re.findall(r'<script type="application/json">(.*?)</script>', page)]
