"""A simulator's files or a sparse table: taking them, and asking what they leave open.

Other pages use `ask_for_growth` and `ask_for_scenarios` too. Each use needs a `key` of its own.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

import streamlit as st

from asf_core.errors import InputError
from asf_core.files import Upload
from asf_core.forecast import Answers, Growth, Question, read_growth, read_scenarios
from asf_core.forecast.questions import UNITS
from asf_core.forecast.sources.kinds import SIDECARS, stem_of, suffix_of
from asf_core.forecast.times.choice import OneTimeError
from asf_core.geography import time_zone_at
from asf_core.i18n import Translator
from pages.common.fields import choice_field
from pages.common.text import escape
from pages.common.uploads import drop_box
from pages.common.workspace import workspace

_MOST_RADIO_CHOICES = 6
_NAMES_SHOWN = 4

Growths = dict[str, Growth]


@dataclass
class _Chosen:
    """The files dropped, and what came of reading them with each set of answers."""

    uploads: list[Upload]
    id: str = field(default_factory=lambda: uuid4().hex)
    readings: dict[Answers, Growths | InputError] = field(default_factory=dict)

    def read(self, reader: Callable[[list[Upload], Answers], Growths], answers: Answers) -> Growths | InputError:
        if answers not in self.readings:
            try:
                self.readings[answers] = reader(self.uploads, answers)
            except InputError as error:
                self.readings[answers] = error.with_traceback(None)
        return self.readings[answers]

    def goes_with(self, uploads: list[Upload]) -> bool:
        """The parts of a shapefile may arrive one by one, and so may the files of a series."""
        stems = {stem_of(each.name) for each in self.uploads}
        parts = all(stem_of(each.name) in stems for each in uploads) and any(
            suffix_of(each.name) in SIDECARS for each in (*self.uploads, *uploads)
        )
        return parts or any(isinstance(each, OneTimeError) for each in self.readings.values())


def ask_for_growth(tr: Translator, key: str) -> Growth | None:
    """An upload box and its questions. None until the files are read. Raises `InputError` if they cannot be."""
    label = tr(
        "Perimeters with times (shapefile, GeoPackage, KML, GeoJSON) in one file or several, a raster of arrival "
        "times (GeoTIFF, .asc), or a table of time, perimeter and hectares. Zip large files."
    )
    chosen = _take_files(label, key, tr, always_add=False)
    growths = chosen and _read_asking(chosen, lambda files, answers: {"": read_growth(files, answers)}, tr)
    return growths[""] if growths else None


def ask_for_scenarios(tr: Translator, key: str) -> Growths | None:
    """Like `ask_for_growth`, for several runs, percentiles or probabilities, by name."""
    label = tr("Several runs of a simulator, or one file with several scenarios or probabilities.")
    chosen = _take_files(label, key, tr, always_add=True)
    return _read_asking(chosen, read_scenarios, tr) if chosen else None


def files_id(key: str) -> str | None:
    """It changes with the files under that key, so fields that are named with it start afresh. None without files."""
    chosen = st.session_state.get(f"{key}-files")
    return chosen.id if chosen else None


def _take_files(label: str, key: str, tr: Translator, *, always_add: bool) -> _Chosen | None:
    kept_as = f"{key}-files"
    chosen: _Chosen | None = st.session_state.get(kept_as)
    if uploads := drop_box(label, tr, f"{key}-upload", several=True):
        if chosen and (always_add or chosen.goes_with(uploads)):
            names = {each.name for each in uploads}
            uploads = [*(each for each in chosen.uploads if each.name not in names), *uploads]
        st.session_state[kept_as] = _Chosen(uploads)
        st.rerun()
    if chosen is None:
        return None
    names_shown = [each.name for each in chosen.uploads[:_NAMES_SHOWN]] + ["…"] * (len(chosen.uploads) > _NAMES_SHOWN)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        st.markdown(f":material/description: **{escape(', '.join(names_shown))}**")
        if st.button(tr("Remove"), key=f"{key}-remove", type="tertiary", icon=":material/close:"):
            del st.session_state[kept_as]
            st.rerun()
    return chosen


def _read_asking(chosen: _Chosen, reader: Callable[[list[Upload], Answers], Growths], tr: Translator) -> Growths | None:
    """Each question stays on the page with its answer, so that the answer can be changed."""
    given: dict[str, Any] = {"time_zone": workspace().draft.rules[1].time_zone}
    while isinstance(result := chosen.read(reader, Answers(**given)), Question) and result.topic not in given:
        given[result.topic] = _ask(result, chosen.id, tr)
        if given[result.topic] is None:
            return None
    if not isinstance(result, InputError):
        first = next(iter(result.values()))
        answers = Answers(**given)
        answers = replace(answers, time_zone=answers.time_zone or _local_zone(first))
        result = chosen.read(reader, replace(answers, units=answers.units or _other_units(first, chosen.id, tr)))
    if isinstance(result, InputError):
        raise InputError(result.problems)
    return result


def _local_zone(growth: Growth) -> str | None:
    """Times with an offset, such as UTC, are shown as the clocks at the fire show them."""
    position = growth.position_at(0)
    return time_zone_at(position) if position and growth.timeline.origin and growth.timeline.origin.tzinfo else None


def _other_units(growth: Growth, files_id: str, tr: Translator) -> str | None:
    """The planner's correction of units that were told from evidence."""
    if not growth.units_inferred:
        return None
    label = tr("The file does not state the units of its coordinates. They seem to be:")
    texts = {units: tr(text) for units, text in UNITS.items()}
    units = choice_field(st.selectbox, label, f"inferred-{files_id}", texts, growth.units_inferred)
    return None if units == growth.units_inferred else units


def _ask(question: Question, files_id: str, tr: Translator) -> str | None:
    label = escape(tr(question.problems[0].message))
    texts = {choice: text if isinstance(text, str) else tr(text) for choice, text in question.choices.items()}
    name = f"{question.topic}-{files_id}"
    if len(texts) > _MOST_RADIO_CHOICES:
        return choice_field(st.selectbox, label, name, texts, None, placeholder=tr("Choose or type"))
    return choice_field(st.radio, label, name, {choice: escape(text) for choice, text in texts.items()}, None)
