"""The Orders tab: by aircraft to read over the radio, in time order, or by fire."""

from collections.abc import Sequence

import streamlit as st

from asf_core.views import tables
from asf_core.views.briefings import Briefing, briefings
from asf_core.views.directions import has_places
from asf_core.views.fires import fire_title, fires_in
from pages.common.text import escape
from pages.common.widgets import show_table
from pages.parts.results.drawn import Drawn
from pages.parts.results.filters import choose_rows


def show_orders(drawn: Drawn, fire: str | None) -> None:
    tr = drawn.tr
    operation = drawn.plan.operation
    layouts = {"aircraft": tr("By aircraft"), "time": tr("In time order")}
    if len(operation.fires) > 1:
        layouts["fire"] = tr("By fire")
    layout = st.segmented_control(
        tr("Orders"),
        list(layouts),
        default="aircraft" if has_places(operation) or len(operation.fires) > 1 else "time",
        required=True,
        format_func=layouts.__getitem__,
        key=f"orders-{drawn.run_id}",
        label_visibility="collapsed",
        persist_state="page",
    )
    rows, view = choose_rows(drawn)
    with view:
        if layout == "aircraft":
            _show_briefings(drawn(briefings, **rows, fire=fire), drawn)
        elif layout == "time":
            show_table(drawn(tables.orders_table, **rows, fire=fire), tr)
        else:
            for index, each in enumerate(fires_in(operation, fire)):
                st.subheader(escape(fire_title(operation, each, tr)))
                _show_briefings(drawn(briefings, **rows, fire=each.name), drawn, index)


def _show_briefings(shown: Sequence[Briefing], drawn: Drawn, key: int = 0) -> None:
    """All in one element, since there may be a hundred. Calls that are over are greyed."""
    blocks = []
    for briefing in shown:
        lines = [f"**{escape(briefing.aircraft)}**", ""]
        for call in briefing.calls:
            order = escape(f"{call.time} {call.order}.")
            if call.past:
                lines.append(f"- :gray[{escape(drawn.tr('Past'))}: {order}]")
            else:
                lines.append(f"- **{order}** {escape(call.details)}")
        blocks.append("\n".join(lines))
    st.container(key=f"briefings-{key}").markdown("\n\n".join(blocks) or drawn.tr("Nothing to list."))
