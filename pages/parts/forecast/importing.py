"""A file of perimeters or a sparse table: taking it, asking what it leaves open, and choosing the stretch to plan."""

from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any
from uuid import uuid4

import streamlit as st

from asf_core.errors import InputError
from asf_core.files import Upload, to_csv
from asf_core.forecast import Answers, Forecast, Growth, Question, make_forecast, read_growth
from asf_core.forecast.questions import UNITS
from asf_core.forecast.sources.kinds import SIDECARS
from asf_core.i18n import Translator
from pages.common.fields import choice_field, value_field
from pages.common.text import decimal_mark, escape
from pages.common.uploads import drop_box
from pages.common.widgets import download
from pages.common.workspace import workspace
from pages.parts.forecast.timing import ask_for_window, on_the_clock

_CHOSEN = "forecast-files"
_TEMPLATE = [("time", "perimeter_km", "area_ha"), ("14:00", 0.9, 5), ("15:00", 2.1, 28), ("16:00", 3.4, 70)]
_MOST_RADIO_CHOICES = 6


@dataclass
class _Chosen:
    """The files last dropped, and what came of reading them with each set of answers."""

    uploads: list[Upload]
    id: str = field(default_factory=lambda: uuid4().hex)
    readings: dict[Answers, Growth | InputError] = field(default_factory=dict)

    def read(self, answers: Answers) -> Growth | InputError:
        if answers not in self.readings:
            try:
                self.readings[answers] = read_growth(self.uploads, answers)
            except InputError as error:
                self.readings[answers] = error.with_traceback(None)
        return self.readings[answers]


def ask_for_file(tr: Translator) -> Forecast | None:
    chosen = _take_files(tr)
    if chosen is None:
        template = to_csv(_TEMPLATE, decimal_mark(tr))
        download(tr("Download a sample table"), lambda: template, "hourly-forecast.csv", type="tertiary")
        return None
    st.markdown(f":material/description: **{escape(', '.join(each.name for each in chosen.uploads))}**")
    growth = _read_asking(chosen, tr)
    if growth is None:
        return None
    growth = on_the_clock(growth)
    value = 0 if growth.states_damage else value_field(tr)
    window = ask_for_window(growth, chosen.id, tr)
    return None if value is None or window is None else make_forecast(growth, value, window)


def _take_files(tr: Translator) -> _Chosen | None:
    label = tr(
        "Perimeters with times: a zipped shapefile (FARSITE, FlamMap), KML or KMZ (WISE, Prometheus), or GeoJSON. "
        "Or a CSV or Excel table of time, perimeter and hectares."
    )
    chosen = st.session_state.get(_CHOSEN)
    if uploads := drop_box(label, tr, "forecast-upload", several=True):
        # The parts of a shapefile may arrive one by one.
        files = {each.name: each for each in (*(chosen.uploads if chosen else ()), *uploads)}
        names = [PurePath(name.lower()) for name in files]
        one_shapefile = all(name.suffix in (".shp", *SIDECARS) and name.stem == names[0].stem for name in names)
        st.session_state[_CHOSEN] = _Chosen(list(files.values()) if one_shapefile else uploads)
        st.rerun()
    return chosen


def _read_asking(chosen: _Chosen, tr: Translator) -> Growth | None:
    """Each question stays on the page with its answer, so that the answer can be changed."""
    given: dict[str, Any] = {"time_zone": workspace().draft.rules[1].time_zone}
    while isinstance(result := chosen.read(Answers(**given)), Question) and result.topic not in given:
        given[result.topic] = _ask(result, chosen.id, tr)
        if given[result.topic] is None:
            return None
    if isinstance(result, Growth) and result.units_inferred:
        label = tr("The file does not state the units of its coordinates. They seem to be:")
        texts = {units: tr(text) for units, text in UNITS.items()}
        units = choice_field(st.selectbox, label, f"inferred-{chosen.id}", texts, result.units_inferred)
        if units != result.units_inferred:
            result = chosen.read(replace(Answers(**given), units=units))
    if isinstance(result, InputError):
        raise InputError(result.problems)
    return result


def _ask(question: Question, files_id: str, tr: Translator) -> str | None:
    label = escape(tr(question.problems[0].message))
    texts = {choice: text if isinstance(text, str) else tr(text) for choice, text in question.choices.items()}
    name = f"{question.topic}-{files_id}"
    if len(texts) > _MOST_RADIO_CHOICES:
        return choice_field(st.selectbox, label, name, texts, None, placeholder=tr("Choose or type"))
    return choice_field(st.radio, label, name, {choice: escape(text) for choice, text in texts.items()}, None)
