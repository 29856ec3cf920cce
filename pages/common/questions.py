"""The question that a file leaves open, with a button or a list for its answers."""

from typing import Any

import streamlit as st

from asf_core.errors import AsfError
from asf_core.files.fleet import PlaceKindError
from asf_core.files.sources.encodings import ENCODINGS
from asf_core.files.values import DateOrderError, DecimalMarkError, EncodingError
from asf_core.i18n import Translator


def place_kinds(tr: Translator) -> dict[str, str]:
    return {
        "heliport": tr("Heliport"),
        "airfield": tr("Airfield"),
        "water": tr("Water for buckets"),
        "open_water": tr("Open water"),
    }


def ask(error: AsfError, key: str, tr: Translator) -> dict[str, Any]:
    """Once the planner has answered, the keyword with which to read the file again. Until then, nothing."""
    if isinstance(error, EncodingError):
        names = {name: f"{tr(label)} ({name})" for name, label in ENCODINGS.items()}
        label = f"**{tr('In which encoding was this file saved?')}**"
        chosen = st.selectbox(
            label, list(names), None, names.__getitem__, key, placeholder=tr("Choose or type"), width=400
        )
        return {"encoding": chosen} if chosen else {}
    if isinstance(error, DecimalMarkError):
        marks = {
            "comma": tr("Comma: 1.000 is a thousand, 1,000 is one"),
            "point": tr("Point: 1,000 is a thousand, 1.000 is one"),
        }
        return _pressed("decimal", tr("Which is the decimal mark in this file?"), marks, key)
    if isinstance(error, DateOrderError):
        orders = {True: tr("The day: 05/09 is 5 September"), False: tr("The month: 05/09 is 9 May")}
        return _pressed("day_first", tr("Which comes first in this file's dates?"), orders, key)
    if isinstance(error, PlaceKindError):
        return _pressed("place_kind", tr("What are the places that do not say?"), place_kinds(tr), key)
    return {}


def _pressed(keyword: str, question: str, answers: dict[Any, str], key: str) -> dict[str, Any]:
    st.markdown(f"**{question}**")
    with st.container(horizontal=True):
        return {keyword: answer for answer, label in answers.items() if st.button(label, key=f"{answer}-{key}")}
