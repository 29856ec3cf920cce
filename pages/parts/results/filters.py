"""The choice of fire, resources and time that narrows the views."""

from functools import partial
from typing import TypedDict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from asf_core.views import Periods, time_text
from asf_core.views.fires import fire_title, whole_fires
from asf_core.views.stretches import plan_end
from pages.parts.results.drawn import Drawn

_FEW_ROWS = 12


class Filters(TypedDict):
    aircraft: tuple[str, ...] | None
    periods: Periods | None


def choose_fire(drawn: Drawn) -> str | None:
    """A fire or a front, for every tab. A day with one fire has no choice to make."""
    operation = drawn.plan.operation
    tr = drawn.tr
    if len(operation.fires) == 1:
        return None
    wholes = whole_fires(operation)
    titles = {name: name for name in wholes if len(wholes) > 1}
    titles |= {each.name: fire_title(operation, each, tr) for each in operation.fires if each.part_of}
    return st.selectbox(
        tr("Show one fire") if len(wholes) > 1 else tr("Show one front"),
        list(titles),
        index=None,
        format_func=titles.__getitem__,
        key=f"fire-{drawn.run_id}",
        placeholder=tr("All fires") if len(wholes) > 1 else tr("All fronts"),
        width=360,
        persist_state="page",
    )


def choose_rows(drawn: Drawn) -> tuple[Filters, DeltaGenerator]:
    """The filters that the schedule and the orders share, and the place for what they narrow."""
    above = st.container()
    view = st.container()
    # A short view needs no filter, and should be in sight at once.
    with above if len(drawn.plan.outcome.engaged) > _FEW_ROWS else st.container():
        return _filters(drawn), view


def _filters(drawn: Drawn) -> Filters:
    tr = drawn.tr
    who, when = st.columns(2, gap="large")
    names = who.multiselect(
        tr("Show only these"),
        drawn.plan.outcome.engaged,
        key=f"names-{drawn.run_id}",
        placeholder=tr("All resources"),
        persist_state="page",
        select_all=False,  # its label cannot be translated
    )
    with when:
        return Filters(aircraft=tuple(names) or None, periods=_choose_periods(drawn))


def _choose_periods(drawn: Drawn) -> Periods | None:
    """By the clock or by period, as the chart's axis is."""
    tr = drawn.tr
    clock = drawn.plan.operation.clock
    last = max(2, plan_end(drawn.plan))
    key = f"times-{drawn.run_id}"
    if clock.setting.start:
        label = tr("Show only this time")
        texts = partial(time_text, clock)
        start, end = st.select_slider(label, range(last + 1), (0, last), texts, key=key, persist_state="page")
        first = min(start + 1, last)
    else:
        first, end = st.slider(tr("Show only these periods"), 1, last, (1, last), key=key, persist_state="page")
    return None if (first, end) == (1, last) else (first, max(first, end))
