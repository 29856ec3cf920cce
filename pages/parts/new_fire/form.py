"""The short form for a new fire: where it is, how large, how fast it spreads, and the wind."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from itertools import count
from typing import Any
from zoneinfo import ZoneInfo

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from asf_core import standing
from asf_core.errors import InputError
from asf_core.files import COLUMNS
from asf_core.files.values import read_clock
from asf_core.forecast import FirstReport
from asf_core.forecast.estimate.ellipse import SPREAD_IN_M_PER_MIN
from asf_core.forecast.estimate.first_report import TYPICAL_SPREADS
from asf_core.forecast.estimate.wind import COMPASS, SHELTERS, WIND_IN_KM_PER_H
from asf_core.geography import Gazetteer, time_zone_at
from asf_core.i18n import Translator
from asf_core.model import Place, Position
from asf_core.model.fire import DEFAULT_FUEL
from asf_core.views.vocabulary import fuel_texts
from pages.common.cells import text_of
from pages.common.choices import priority_texts
from pages.common.failures import show_error
from pages.common.fields import choice_field, example, kept, measure_field, number_field, read_field
from pages.common.text import escape
from pages.parts.new_fire.position import position_field, show_position_map
from pages.parts.new_fire.report import NewFire

_HOURS_AHEAD = 6
_FORM_PX = 760
_HA_PER_UNIT = {"ha": 1.0, "acres": 0.40468564224}


@dataclass(frozen=True)
class Answers:
    """`new_fire` is None until the form is complete, and `missing` then names what it lacks.

    `footer` is the place for buttons, under the fields and beside the map.
    """

    new_fire: NewFire | None
    missing: list[str]
    footer: DeltaGenerator


def ask_for_fire(tr: Translator, key: str, **options: Any) -> NewFire | None:
    """`show_form`, for a caller that needs only the fire."""
    return show_form(tr, key, **options).new_fire


def show_form(
    tr: Translator,
    key: str,
    *,
    period_min: float,
    start: datetime | None = None,
    starts_now: bool = False,
    places: Sequence[Place] = (),
    currency: str = "EUR",
    value_per_ha: float | None = None,
    taken: Collection[str] = (),
    needs_position: bool = True,
) -> Answers:
    """The forecast begins at `start`, or if it `starts_now`, at the present time where the fire is.

    The value per hectare is asked for only where it is not given. The weather has no defaults, so that none is used
    unseen. `taken` are the names of the other fires.
    """
    key = f"{key}-{st.session_state.get(f'{key}-cleared', 0)}"
    with st.container(key="form-and-map"):
        fields, beside = st.columns([4, 3], gap="medium") if places else (st.container(width=_FORM_PX), None)
    with fields:
        left, right = st.columns([3, 2])
        with left:
            position = position_field(f"{key}-position", tr)
        with right:
            help = tr("The area that has burnt so far.")
            size = measure_field(tr("Size"), f"{key}-size", _HA_PER_UNIT, tr, help, example(2, tr))
        spread = _ask_spread(key, tr)
        wind, wind_from, shelter = _ask_wind(key, tr)
        left, right = st.columns(2)
        with left:
            label, help = _label_and_help("fuel", tr)
            fuel = choice_field(st.selectbox, label, f"{key}-fuel", fuel_texts(tr), DEFAULT_FUEL, help=help)
        more = st.expander(tr("Name, priority and time") if starts_now else tr("Name and priority"))
        with right if value_per_ha is None else more:
            value = _ask_value(key, currency, value_per_ha, tr)
        with more:
            name, priority = _ask_name(key, _suggested_name(position, places, taken, tr), tr)
            clock, hours = _ask_times(key, starts_now, tr)
        footer = st.container()
    if beside:
        with beside:
            show_position_map(f"{key}-position", position, places, tr)

    position_left_out = not needs_position and not _typed(f"{key}-position")
    needed = {
        tr("the position"): True if position_left_out else position,
        tr("the size"): size,
        tr("the spread"): spread,
        tr("the wind"): wind,
        tr("the value per hectare"): value,
        tr("the hours ahead"): hours,
        tr("the time"): clock if starts_now and _typed(f"{key}-time") else True,
    }
    missing = [what for what, given in needed.items() if given is None]
    if missing or size is None or spread is None or wind is None or value is None or hours is None:
        return Answers(None, missing, footer)
    zone = time_zone_at(position) if position else None
    try:
        new_fire = NewFire(
            name=name,
            priority=priority,
            report=FirstReport(size, spread, wind, wind_from, shelter, fuel, *(position or (None, None))),
            start=_today_at(clock, zone) if starts_now else start,
            time_zone=zone,
            value_per_ha=value,
            duration_min=hours * 60,
            period_min=period_min,
        )
        new_fire.forecast  # noqa: B018 (it raises for figures that give no forecast)
    except InputError as error:
        with fields:
            show_error(error, tr)
        return Answers(None, [], footer)
    return Answers(new_fire, [], footer)


def clear_form(key: str) -> None:
    """The next fire starts from empty fields."""
    st.session_state[f"{key}-cleared"] = st.session_state.get(f"{key}-cleared", 0) + 1


def show_missing(answers: Answers, tr: Translator) -> None:
    """For a button that was pressed too soon. It is never disabled, since its click brings the last value typed."""
    if answers.missing:
        st.warning(tr("Still needed: {fields}.", fields=", ".join(answers.missing)), icon=":material/edit:")


def _ask_spread(key: str, tr: Translator) -> float | str | None:
    """A measured rate wins over a typical one."""
    classes = {name: tr(each.label) for name, each in TYPICAL_SPREADS.items()}
    rates = ", ".join(f"{tr(each.label).lower()} {each.m_per_min:g}" for each in TYPICAL_SPREADS.values())
    help = tr("How fast the head advances. Typical figures, in m/min: {rates}.", rates=rates)
    left, right = st.columns([3, 2])
    with left:
        typical = choice_field(st.segmented_control, tr("Spread"), f"{key}-class", classes, None, help=help)
    with right:
        help = tr("If you have the head's rate of spread, it is used in place of the typical one.")
        measured = measure_field(tr("Or measured"), f"{key}-spread", SPREAD_IN_M_PER_MIN, tr, help, "")
    return measured if _typed(f"{key}-spread") else typical


def _ask_wind(key: str, tr: Translator) -> tuple[float | None, float | None, str]:
    speed, direction, cover = st.columns([4, 3, 4])
    with speed:
        help = tr("As the weather forecast gives it, at 10 m. ASF converts it to the wind at the flames.")
        wind = measure_field(tr("Wind"), f"{key}-wind", WIND_IN_KM_PER_H, tr, help, example(20, tr))
    with direction:
        points = {degrees: tr(label) for degrees, label in COMPASS.items()}
        help = tr("Optional. It only turns the outline on the map.")
        wind_from = choice_field(
            st.selectbox, tr("Wind from"), f"{key}-from", points, None, help=help, placeholder=tr("Not known")
        )
    with cover:
        shelters = {name: tr(each.label) for name, each in SHELTERS.items()}
        help = tr("Trees shelter the flames from the wind.")
        shelter = choice_field(st.selectbox, tr("It burns"), f"{key}-shelter", shelters, "open", help=help)
    return wind, wind_from, shelter


def _ask_value(key: str, currency: str, usual: float | None, tr: Translator) -> float | None:
    value = number_field(
        escape(tr("Value per hectare ({currency})", currency=currency)),
        f"{key}-value",
        tr,
        help=tr("The damage for each hectare that burns."),
        placeholder=example(3000, tr) if usual is None else text_of(usual, tr),
    )
    return value if _typed(f"{key}-value") else usual


def _ask_name(key: str, suggested: str, tr: Translator) -> tuple[str, int]:
    left, right = st.columns(2)
    typed = left.text_input(tr("Name"), max_chars=60, placeholder=suggested, autocomplete="off", **kept(f"{key}-name"))
    with right:
        label, help = _label_and_help("priority", tr)
        priority = choice_field(st.selectbox, label, f"{key}-priority", priority_texts(tr), 1, help=help)
    return " ".join(typed.split()) or suggested, priority


def _ask_times(key: str, starts_now: bool, tr: Translator) -> tuple[time | None, float | None]:
    left, right = st.columns(2)
    with left:
        help = tr("How far the fire table reaches. The fire has to be contained within it.")
        hours = number_field(tr("Hours ahead"), f"{key}-hours", tr, value=str(_HOURS_AHEAD), help=help)
    if not starts_now:
        return None, hours
    with right:
        text = st.text_input(tr("The plan starts at"), placeholder=tr("Now"), autocomplete="off", **kept(f"{key}-time"))
        return read_field(text, read_clock, tr), hours


def _today_at(clock: time | None, zone: str | None) -> datetime:
    """Local time at the fire. Without a time of day, the present minute."""
    now = standing.now().astimezone(ZoneInfo(zone or "UTC")).replace(second=0, microsecond=0, tzinfo=None)
    return now if clock is None else datetime.combine(now.date(), clock)


def _suggested_name(position: Position | None, places: Sequence[Place], taken: Collection[str], tr: Translator) -> str:
    nearest = Gazetteer(places).by_distance(position)[:1] if position else []
    name = (
        tr("Fire near {place}", place=nearest[0].name[:40]) if nearest else tr("Fire {number}", number=len(taken) + 1)
    )
    candidates = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in candidates if each not in taken)


def _label_and_help(name: str, tr: Translator) -> tuple[str, str]:
    column = COLUMNS["fire"][name]
    return tr(column.label), tr(column.help)


def _typed(name: str) -> bool:
    return bool(st.session_state.get(kept(name)["key"], "").strip())
