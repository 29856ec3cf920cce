"""The fields of one front."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import count

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from asf_core.files import COLUMNS
from asf_core.files.tables.cells import read_typed
from asf_core.i18n import Translator
from pages.common.cells import text_of
from pages.common.fields import choice_field, example, kept, read_field
from pages.common.text import decimal_mark
from pages.parts.fronts.needs import FLOW, Need, Step

_ids = count()


@dataclass
class Card:
    """A front on screen. `first` and `changes` are what its fields start from; the fields hold what is typed."""

    first: Need
    id: int = field(default_factory=lambda: next(_ids))
    changes: dict[int, tuple[int, float | None]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.changes = {next(_ids): step for step in self.first.steps[1:]}


@dataclass(frozen=True)
class Filled:
    """`need` has only the flows that are typed. `advice` is the place beside them for help with the figure."""

    need: Need
    complete: bool
    advice: DeltaGenerator


def show_card(
    card: Card, times: dict[int, str], water_points: dict[str, str], remove: Callable[[], None] | None, tr: Translator
) -> Filled:
    """`times` names the start of each period."""
    key = f"front-{card.id}"
    first = card.first
    with st.container(border=True, key=key):
        fields, advice = st.columns([3, 2], gap="medium")
    with fields:
        left, right = st.columns(2)
        name = left.text_input(tr("Front"), first.name, max_chars=60, autocomplete="off", **kept(f"{key}-name"))
        with right:
            flow = _flow_field(tr("Water wanted (L/h)"), f"{key}-flow", first.steps[0][1] if first.steps else None, tr)
        flows = [(1, flow), *(_show_change(card, change, times, tr) for change in list(card.changes))]
        loads_at = _ask_water_point(key, first.loads_at, water_points, tr)
        with st.container(horizontal=True, vertical_alignment="center"):
            only = st.checkbox(tr("Helicopters only"), first.helicopters_only, **kept(f"{key}-helicopters"))
            if len(times) > 1:
                add = partial(_add_change, card, max(period for period, _ in flows), len(times))
                st.button(
                    tr("Change the flow later"),
                    f"{key}-change",
                    on_click=add,
                    type="tertiary",
                    icon=":material/schedule:",
                )
            if remove:
                st.button(
                    tr("Remove this front"), f"{key}-remove", on_click=remove, type="tertiary", icon=":material/delete:"
                )
    steps = tuple(Step(period, flow) for period, flow in flows if flow is not None)
    return Filled(Need(" ".join(name.split()), steps, loads_at, only, first.was), len(steps) == len(flows), advice)


def _flow_field(label: str, key: str, present: float | None, tr: Translator) -> float | None:
    text = st.text_input(label, text_of(present, tr), placeholder=example(20000, tr), autocomplete="off", **kept(key))
    return read_field(text, lambda typed: read_typed(typed, COLUMNS["fire"][FLOW], decimal_mark(tr)), tr)


def _show_change(card: Card, change: int, times: dict[int, str], tr: Translator) -> tuple[int, float | None]:
    key = f"front-{card.id}-change-{change}"
    period, flow = card.changes[change]
    left, right = st.columns(2)
    with left, st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        later = {number: text for number, text in times.items() if number > 1}
        period = choice_field(st.selectbox, tr("From"), f"{key}-time", later, period)
        st.button(
            "",
            f"{key}-remove",
            help=tr("Remove this change"),
            on_click=partial(_remove_change, card, change),
            type="tertiary",
            icon=":material/close:",
        )
    with right:
        return period, _flow_field(tr("Wanted from then (L/h)"), f"{key}-flow", flow, tr)


def _add_change(card: Card, latest: int, periods: int) -> None:
    card.changes[next(_ids)] = ((latest + periods + 1) // 2, None)


def _remove_change(card: Card, change: int) -> None:
    card.changes.pop(change, None)


def _ask_water_point(key: str, present: str, water_points: dict[str, str], tr: Translator) -> str:
    if not water_points and not present:
        return ""
    texts = {"": tr("The nearest that each aircraft can use"), **water_points}
    texts.setdefault(present, present)
    help = tr("An aircraft that cannot load there uses the nearest place where it can.")
    return choice_field(st.selectbox, tr("Water point"), f"{key}-water", texts, present, help=help)
