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

from asf_core.errors import InputError
from asf_core.i18n import Message, Translator, msg
from asf_core.model.notices import coordination_notices
from asf_core.plan import Plan
from asf_core.views.answer import outcome_text, resources_text, tone
from asf_core.views.charts import chart_config
from asf_core.views.fires import fire_lines, fires_in, whole_fires
from asf_core.views.proof import proof_text
from asf_core.views.report.inputs import inputs_section
from asf_core.views.report.method import method_section
from asf_core.views.report.results import result_sections
from asf_core.views.report.section import Section
from asf_core.views.stretches import engaged_aircraft
from asf_core.views.summary import key_figures
from asf_core.views.tables.formatting import as_text, is_number
from asf_core.views.times import date_time_text

_HERE = Path(__file__).parent
_FOOTER_LETTERS = 60


def render_report(plan: Plan, tr: Translator, sections: Iterable[Section] = (), fire: str | None = None) -> str:
    """The whole report, to be saved as UTF-8. `sections` come after the plan's own and before the inputs.

    With the name of a `fire` or a front, it is the report for that one's commander.
    """
    setting = plan.operation.setting
    fires = fires_in(plan.operation, fire)
    if not fires:
        names = ", ".join(filter(None, whole_fires(plan.operation))) or "–"
        raise InputError(
            msg("This plan has no fire named {name}. Its fires are: {names}.", name=str(fire), names=names)
        )
    scripts = _scripts()
    # A day that began with one fire has that fire's name, which would mislead in the title of another's report.
    day = "" if fire and setting.name in whole_fires(plan.operation) else setting.name
    name = " · ".join(filter(None, [fire, day]))
    start = date_time_text(setting.start, tr) if setting.start else ""
    outcome, proof = (outcome_text(plan, tr), proof_text(plan, tr)) if fire is None else _answer_for(plan, fire, tr)
    return _template().render(
        language=tr.language,
        words={
            "kind": tr("Wildfire suppression plan"),
            "contents": tr("Contents"),
            "warnings": tr("Warnings"),
            "past": tr("Past"),
            "table": tr("Show as a table"),
            "empty": tr("Nothing to list."),
            "print": tr("Print"),
            "no_script": tr("The charts need JavaScript. The tables hold the same figures."),
        },
        name=name,
        start=start,
        footer=_css_text(" · ".join(filter(None, ["ASF", name[:_FOOTER_LETTERS], start]))),
        outcome=outcome,
        proof=proof,
        tone=tone(plan, fire),
        fire_lines=fire_lines(plan, tr, fire) if len(fires) > 1 else [],
        key_figures=key_figures(plan, tr, fire),
        warnings=[tr(each) for each in _cautions(plan, fire)],
        sections=[
            *result_sections(plan, tr, fire),
            *sections,
            inputs_section(plan, tr, fire),
            method_section(plan, tr),
        ],
        grid=lambda table: _grid(table, tr),
        is_all_folded=_is_all_folded,
        figure_data=_figure_data,
        config=chart_config(tr),
        scripts=scripts.values(),
        script_hashes=" ".join(scripts),
    )


def _cautions(plan: Plan, fire: str | None) -> list[Message]:
    """Without the coordination aircraft that other fires need."""
    wholes = {each.whole for each in fires_in(plan.operation, fire)}
    coordination = coordination_notices(plan.operation, plan.itineraries)
    elsewhere = [each for each in coordination if "name" in each.values and each.values["name"] not in wholes]
    return [each for each in plan.cautions if each not in elsewhere]


def _answer_for(plan: Plan, fire: str, tr: Translator) -> tuple[str, str]:
    """How one fire ends, led by its front that fares worst, and who is sent there."""
    resources = resources_text(plan, tr, [each.name for each in engaged_aircraft(plan, fire=fire)])
    scope = tr("With {resources}. This is one part of the day's plan.", resources=resources)
    return fire_lines(plan, tr, fire)[0].text, scope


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


def _is_all_folded(section: Section) -> bool:
    """Such a section would print as a bare heading."""
    if section.subsections:
        return all(map(_is_all_folded, section.subsections))
    return section.folded and not (section.figures or section.facts)


def _grid(table: pd.DataFrame, tr: Translator) -> dict[str, Any]:
    return {
        "headings": [str(heading) for heading in table.columns],
        "numeric": [any(map(is_number, column)) for _, column in table.items()],
        "rows": as_text(table, tr).to_numpy().tolist(),
    }


def _figure_data(figure: go.Figure) -> Any:
    return json.loads(figure.to_json())
