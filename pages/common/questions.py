"""The questions that a file can leave open, as controls."""

from typing import Any

import streamlit as st

from asf_core.errors import AsfError
from asf_core.files.fleet import PlaceKindError
from asf_core.files.sources.encodings import ENCODINGS
from asf_core.files.values import DateOrderError, DecimalMarkError, EncodingError
from asf_core.i18n import Translator
from asf_core.views.vocabulary import kind_texts

# Keywords for `read_tables`.
Answers = dict[str, Any]


def ask_about(error: AsfError, key: str, tr: Translator) -> Answers:
    """Show the question that the error stands for, if any. Returns the answer in the run in which it is given."""
    if isinstance(error, DecimalMarkError):
        marks = {
            "comma": tr("Comma: 1.000 is a thousand, 1,000 is one"),
            "point": tr("Point: 1,000 is a thousand, 1.000 is one"),
        }
        return _ask(tr("Which is the decimal mark in this file?"), "decimal", marks, key)
    if isinstance(error, DateOrderError):
        orders = {True: tr("The day: 05/09 is 5 September"), False: tr("The month: 05/09 is 9 May")}
        return _ask(tr("Which comes first in this file's dates?"), "day_first", orders, key)
    if isinstance(error, PlaceKindError):
        return _ask(tr("What are the places that do not say?"), "place_kind", kind_texts(tr), key)
    return ask_encoding(None, key, tr) if isinstance(error, EncodingError) else {}


def ask_encoding(present: str | None, key: str, tr: Translator) -> Answers:
    texts = {name: f"{tr(label)} ({name})" for name, label in ENCODINGS.items()}
    if present and present not in texts:
        texts[present] = present
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.selectbox(
            tr("In which encoding was this file saved?"),
            list(texts),
            list(texts).index(present) if present else None,
            texts.__getitem__,
            key=f"encoding-{key}-{present}-{tr.language}",
            placeholder=tr("Choose or type"),
            width=320,
        )
        again = st.button(tr("Read it again"), key=f"read-again-{key}", disabled=chosen in (None, present))
    return {"encoding": chosen} if again else {}


def _ask(question: str, keyword: str, answers: dict[Any, str], key: str) -> Answers:
    st.markdown(f"**{question}**")
    with st.container(horizontal=True):
        pressed = [value for value, label in answers.items() if st.button(label, key=f"{value}-{key}")]
    return {keyword: pressed[0]} if pressed else {}
