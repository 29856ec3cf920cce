"""Fields that keep their values across a page switch. Each needs a name that no other field has."""

from collections.abc import Callable, Mapping
from datetime import datetime, timedelta
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

import streamlit as st

from asf_core import standing
from asf_core.files.values import CellError, read_number
from asf_core.i18n import Translator
from asf_core.model.validation import number_fault
from pages.common.text import decimal_mark, escape
from pages.common.workspace import workspace

T = TypeVar("T")


def kept(name: str) -> dict[str, Any]:
    return {"key": f"kept-{name}", "persist_state": "session"}


def choice_field(
    widget: Callable[..., Any], label: str, name: str, texts: Mapping[T, str], default: T | None, **options: Any
) -> Any:
    """A radio, a select box or a segmented control.

    Streamlit remembers a choice by its text, and would lose it on a change of language, so it is kept here.
    """
    remembered = f"kept-{name}"
    key = f"{remembered}-{hash(tuple(texts.values()))}"

    def remember() -> None:
        st.session_state[remembered] = st.session_state[key]

    chosen = st.session_state.get(remembered)
    st.session_state[key] = chosen if chosen in texts else default
    options |= {} if widget == st.segmented_control else {"index": None if default is None else 0}
    return widget(label, list(texts), format_func=texts.__getitem__, key=key, on_change=remember, **options)


def number_field(label: str, name: str, tr: Translator, **options: Any) -> float | None:
    """None while it is empty or wrong. It is a text box, since a browser's number box may read 2,5 as 25."""
    return _number(st.text_input(label, autocomplete="off", **kept(name), **options), tr)


def measure_field(
    label: str, name: str, factors: Mapping[str, float], tr: Translator, help: str, placeholder: str
) -> float | None:
    """A number with a choice of units beside it, converted by that unit's factor."""
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        text = st.text_input(label, autocomplete="off", help=help, placeholder=placeholder, **kept(name))
        of = tr("Unit of: {field}", field=label)
        unit = st.selectbox(of, list(factors), label_visibility="collapsed", width=104, **kept(f"unit-of-{name}"))
    number = _number(text, tr)
    return None if number is None else number * factors[unit]


def read_field(text: str, read: Callable[[str], T], tr: Translator) -> T | None:
    """What `read` makes of a field's text. None if it is empty, or wrong, which is then said under the field."""
    # The slot is there with or without a message, so that the fields below keep their place and the cursor.
    slot = st.empty()
    try:
        return read(text) if text.strip() else None
    except CellError as error:
        slot.error(escape(tr(error.message)), icon=":material/error:")
        return None


def read_amount(text: str, tr: Translator) -> float:
    """A number that is not negative. Raises `CellError`."""
    number = read_number(text, decimal=decimal_mark(tr))
    if fault := number_fault("", number):
        raise CellError(fault)
    return number


def _number(text: str, tr: Translator) -> float | None:
    return read_field(text, lambda typed: read_amount(typed, tr), tr)


def value_field(tr: Translator) -> float | None:
    label = escape(tr("Value per hectare ({currency})", currency=workspace().draft.currency))
    return number_field(
        label, "value", tr, help=tr("The damage for each hectare that burns."), placeholder=example(3000, tr)
    )


def example(number: int, tr: Translator) -> str:
    return tr("e.g. {number}", number=number)


def local_now() -> datetime:
    """In the incident's time zone, or else the browser's, to the last five minutes."""
    now = standing.now()
    zone = workspace().draft.rules[1].time_zone
    local = now.astimezone(ZoneInfo(zone)) if zone else now - timedelta(minutes=st.context.timezone_offset or 0)
    return local.replace(minute=local.minute // 5 * 5, second=0, microsecond=0, tzinfo=None)
