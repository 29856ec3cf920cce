"""What is known now about each fire: its size and line or its flow, its priority, and whether it is closed."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from asf_core.decisions import Changes, FireNews
from asf_core.decisions.growth import perimeter_after
from asf_core.files import COLUMNS
from asf_core.model import Fire
from asf_core.views.fires import fire_lines
from pages.common.choices import priority_texts
from pages.common.text import escape
from pages.parts.replan.size import read_size
from pages.parts.replan.steps import Step, no_change, note_filled
from pages.parts.what_if.fields import optional_number
from pages.parts.what_if.study import Study


def ask_progress(study: Study, fire: Fire, after: int, columns: Sequence[DeltaGenerator]) -> Step:
    """The size and the line in two columns, or the flow."""
    if fire.wants_water:
        with columns[0]:
            return _ask_flow(study, fire, after)
    tr = study.tr
    operation = study.plan.operation
    line_so_far = study.plan.outcome.fire_named[fire.name].line_so_far[:after]
    planned_km = line_so_far[-1] if line_so_far else operation.measured_line_km(fire).get(0, 0.0)
    size_label = tr("Size now")
    line_label = tr("Line really built so far (km)")
    meaning = tr(
        "The perimeter (14 km), the area (250 ha), or the perimeter against the forecast (30% larger). "
        "The forecast for now is {km} km. Its growth goes on from the size that you give.",
        km=tr.number(perimeter_after(fire.forecast, after), 2),
    )
    example = tr("14 km, 250 ha or 30% larger")
    size = columns[0].text_input(size_label, placeholder=example, help=meaning, **study.kept(f"size-{fire.name}"))
    planned = tr("As planned: {km}", km=tr.number(planned_km, 2))
    line = columns[1].text_input(line_label, placeholder=planned, **study.kept(f"line-{fire.name}"))
    if not (size.strip() or line.strip()):
        return no_change

    def read(changes: Changes) -> Changes:
        line_km = optional_number(line, _of(fire, line_label), COLUMNS["fire"]["perimeter_km"], tr)
        return _with_news(changes, fire, replace(read_size(size, _of(fire, size_label), tr), line_km=line_km))

    return read


def ask_news(study: Study, fire: Fire, after: int, is_open: bool) -> Step:
    """A panel for one of several fires, under the line that says how it ends in the plan in force."""
    tr = study.tr
    if fire.closed_after is not None:
        return no_change
    summary = next(line.text for line in fire_lines(study.plan, tr) if line.fire == fire.name)
    with st.expander(
        escape(summary), is_open, icon=":material/water_drop:" if fire.wants_water else ":material/mode_heat:"
    ):
        *progress, ranking, marks = st.columns([3, 3, 2, 3])
        read_progress = ask_progress(study, fire, after, progress)
        texts = priority_texts(tr, fire.priority)
        place = list(texts).index(fire.priority)
        priority = ranking.selectbox(
            tr("Priority"), texts, place, str, help=tr("1 is the highest."), **study.kept(f"priority-{fire.name}")
        )
        keeps = tr("The aircraft that are next due at this fire stay with it until it is contained.")
        no_divert = marks.checkbox(tr("No divert"), fire.no_divert, help=keeps, **study.kept(f"no-divert-{fire.name}"))
        ends = tr("It needs no more aircraft, and its damage counts no further.")
        closed = marks.checkbox(
            tr("Close this front" if fire.part_of else "Close this fire"), help=ends, **study.kept(f"close-{fire.name}")
        )
        contained = study.plan.outcome.fire_named[fire.name].contained_period
        if contained is not None and contained <= after:
            st.caption(tr("It counts as contained, as planned. If it is still burning, give its size or its line."))
    decided = FireNews(
        priority=None if priority == fire.priority else priority,
        no_divert=None if no_divert == fire.no_divert else no_divert,
        closed=closed,
    )
    note_filled(study, f"news-{fire.name}", decided != FireNews() or read_progress is not no_change)

    def read(changes: Changes) -> Changes:
        changes = read_progress(changes)
        news = changes.news.get(fire.name, FireNews())
        return _with_news(
            changes, fire, replace(news, priority=decided.priority, no_divert=decided.no_divert, closed=closed)
        )

    return read


def _ask_flow(study: Study, fire: Fire, after: int) -> Step:
    tr = study.tr
    label = tr("Flow wanted from now on (L/h)")
    wanted = fire.forecast[min(after, len(fire.forecast) - 1)].water_l_per_hour or 0
    planned = tr("As planned: {km}", km=tr.number(wanted))
    text = st.text_input(label, placeholder=planned, **study.kept(f"flow-{fire.name}"))
    if not text.strip():
        return no_change

    def read(changes: Changes) -> Changes:
        flow = optional_number(text, _of(fire, label), COLUMNS["fire"]["water_l_per_hour"], tr)
        return _with_news(changes, fire, FireNews(water_l_per_hour=flow))

    return read


def _with_news(changes: Changes, fire: Fire, news: FireNews) -> Changes:
    return changes if news == FireNews() else replace(changes, news={**changes.news, fire.name: news})


def _of(fire: Fire, label: str) -> str:
    return f"{fire.name}, {label}" if fire.name else label
