"""The fields that both ways of making a forecast use. They keep their values across a page switch."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import streamlit as st

from asf_core.files.numbers import CellError, not_a_number, split_number
from asf_core.i18n import Translator
from asf_core.validation import number_fault
from pages.common.text import decimal_mark, escape
from pages.common.workspace import workspace


def kept(name: str) -> dict[str, Any]:
    return {"key": f"forecast-{name}", "persist_state": "session"}


def number_field(label: str, name: str, tr: Translator, **options: Any) -> float | None:
    """None while it is empty or wrong. It is a text box, since a browser's number box may read 2,5 as 25."""
    text = st.text_input(label, autocomplete="off", **kept(name), **options).strip()
    if not text:
        return None
    written = split_number(text)
    try:
        if written is None or written.unit:
            raise CellError(not_a_number(text))
        number = written.value(decimal_mark(tr))
        if fault := number_fault(name, number):
            raise CellError(fault)
    except CellError as error:
        st.error(escape(tr(error.message)), icon=":material/error:")
        return None
    return number


def measure_field(
    label: str, name: str, factors: Mapping[str, float], tr: Translator, help: str, placeholder: str
) -> float | None:
    """A number with a choice of units beside it, converted by that unit's factor."""
    number_column, unit_column = st.container(key=f"measure-{name}").columns([5, 2])
    with number_column:
        number = number_field(label, name, tr, help=help, placeholder=placeholder)
    unit_label = tr("Unit of: {field}", field=label)
    unit = unit_column.selectbox(unit_label, list(factors), label_visibility="hidden", **kept(f"{name}-unit"))
    return None if number is None else number * factors[unit]


def value_field(tr: Translator) -> float | None:
    label = escape(tr("Value per hectare ({currency})", currency=workspace().draft.currency))
    return number_field(
        label, "value", tr, help=tr("The damage for each hectare that burns."), placeholder=example(3000, tr)
    )


def example(number: int, tr: Translator) -> str:
    return tr("e.g. {number}", number=number)


def local_now() -> datetime:
    """In the incident's time zone, or else the browser's, to the last five minutes."""
    now, zone = datetime.now(UTC), workspace().draft.rules[1].time_zone
    local = now.astimezone(ZoneInfo(zone)) if zone else now - timedelta(minutes=st.context.timezone_offset or 0)
    return local.replace(minute=local.minute // 5 * 5, second=0, microsecond=0, tzinfo=None)
