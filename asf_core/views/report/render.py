"""Sections -> HTML."""

import base64
import hashlib
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
import plotly.graph_objects as go
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from plotly.offline import get_plotlyjs

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.answer import outcome_text, proof_text, tone
from asf_core.views.charts import chart_config
from asf_core.views.report.inputs import inputs_section
from asf_core.views.report.method import method_section
from asf_core.views.report.results import result_sections
from asf_core.views.report.section import Section
from asf_core.views.summary import key_figures
from asf_core.views.tables.formatting import as_text, is_number
from asf_core.views.times import date_time_text

_HERE = Path(__file__).parent
_FOOTER_LETTERS = 60


def render_report(plan: Plan, tr: Translator, sections: Iterable[Section] = ()) -> str:
    """The whole report, to be saved as UTF-8. `sections` come after the plan's own and before the inputs."""
    setting, scripts = plan.incident.setting, _scripts()
    start = date_time_text(setting.start, tr) if setting.start else ""
    return _template().render(
        language=tr.language,
        words={
            "kind": tr("Wildfire suppression plan"),
            "contents": tr("Contents"),
            "warnings": tr("Warnings"),
            "table": tr("Show as a table"),
            "empty": tr("Nothing to list."),
            "print": tr("Print"),
            "no_script": tr("The charts need JavaScript. The tables hold the same figures."),
        },
        name=setting.name,
        start=start,
        footer=_css_text(" · ".join(filter(None, ["ASF", setting.name[:_FOOTER_LETTERS], start]))),
        outcome=outcome_text(plan, tr),
        proof=proof_text(plan, tr),
        tone=tone(plan),
        key_figures=key_figures(plan, tr),
        warnings=[tr(each) for each in plan.warnings],
        sections=[*result_sections(plan, tr), *sections, inputs_section(plan.incident, tr), method_section(plan, tr)],
        grid=lambda table: _grid(table, tr),
        figure_data=_figure_data,
        config=chart_config(tr),
        scripts=scripts.values(),
        script_hashes=" ".join(scripts),
    )


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(_HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.get_template("report.html")


@cache
def _scripts() -> dict[str, str]:
    """The only scripts that the page may run, by the hash that its content security policy gives."""
    scripts = {}
    for source in (get_plotlyjs(), (_HERE / "report.js").read_text(encoding="utf-8")):
        # A browser hashes a script after it has turned every line end into \n.
        script = source.replace("\r\n", "\n").replace("\r", "\n")
        scripts[f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"] = script
    return scripts


def _css_text(text: str) -> str:
    """The inside of a CSS string, with every character as its code so that none can end the string."""
    return "".join(f"\\{ord(character):06x}" for character in text)


def _grid(table: pd.DataFrame, tr: Translator) -> dict[str, Any]:
    return {
        "headings": [str(heading) for heading in table.columns],
        "numeric": [any(map(is_number, column)) for _, column in table.items()],
        "rows": as_text(table, tr).to_numpy().tolist(),
    }


def _figure_data(figure: go.Figure) -> Any:
    return json.loads(figure.to_json())
