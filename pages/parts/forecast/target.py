"""The fire that a forecast is for, and what using the forecast does to the incident."""

from dataclasses import replace
from datetime import datetime

import streamlit as st

from asf_core.forecast import Forecast
from asf_core.geography import course, time_zone_at
from asf_core.i18n import Translator
from asf_core.model import Fire, FirePeriod
from pages.common.draft import Draft, Origin
from pages.common.workspace import workspace
from pages.parts.inputs.fire_details import choose_fire

_NEARBY_KM = 1


def ask_which_fire(tr: Translator) -> None:
    """Only on a day with several."""
    if _has_several(workspace().draft):
        st.caption(tr("The forecast is for:"))
        choose_fire("make-forecast", tr)


def target_fire() -> Fire | None:
    space = workspace()
    return next((fire for fire in space.draft.fires if fire.name == space.fire), None)


def shared_start() -> datetime | None:
    """The start of a day with several fires, which one fire's forecast cannot move."""
    draft = workspace().draft
    return draft.rules[1].start if _has_several(draft) else None


def mismatch(forecast: Forecast, tr: Translator) -> str | None:
    """A warning, where the forecast's clock is not the day's."""
    start = shared_start()
    if start is None or forecast.start in (None, start):
        return None
    return tr(
        "The day's plan starts at {day}, and this forecast at {own}. Its first period will count as the day's first.",
        day=f"{start:%Y-%m-%d %H:%M}",
        own=f"{forecast.start:%Y-%m-%d %H:%M}",
    )


def consequences(forecast: Forecast, tr: Translator) -> list[str]:
    space = workspace()
    draft = space.draft
    fire = target_fire()
    said = []
    if fire and fire.wants_water:
        said.append(tr("It replaces the flow of water wanted at {name}.", name=space.fire))
    elif fire and any(each != FirePeriod(each.perimeter_km, each.damage_cost) for each in fire.forecast):
        said.append(tr("It replaces the present fire table, with its efficiencies and its least and most at work."))
    elif draft.count("fire"):
        said.append(tr("It replaces the present fire table."))
    if _has_several(draft):
        said.append(tr("The other fires stay as they are."))
    elif (start := draft.rules[1].start) and forecast.start not in (None, start):
        said.append(tr("The incident's start moves from {time}.", time=f"{start:%Y-%m-%d %H:%M}"))
    if position := forecast.position:
        place = f"{position.latitude:.4f}, {position.longitude:.4f}"
        said.append(tr("The fire's position, {position}, and its outline come from the file.", position=place))
        if (before := draft.position_of(space.fire)) and (km := course(before, position).km) > _NEARBY_KM:
            said.append(tr("That is {km} km from where it is now.", km=round(km, 1)))
    return said


def use_forecast(forecast: Forecast) -> None:
    space = workspace()
    position = forecast.position
    # An outline that came with the old forecast would show another fire.
    draft = replace(
        space.draft, outlines={name: each for name, each in space.draft.outlines.items() if name != space.fire}
    )
    origin = Origin(forecast.growth.notes, forecast.warnings)
    draft = draft.with_fire(forecast.fire, origin, space.fire, position, forecast.outline)
    if forecast.start and not shared_start():
        draft = draft.with_values({"start": forecast.start})
    if position and not draft.value("time_zone"):
        draft = draft.with_values({"time_zone": time_zone_at(position)})
    space.replace_draft(draft)


def _has_several(draft: Draft) -> bool:
    return len(draft.sheets) > 1
