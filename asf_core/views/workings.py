"""How each derived figure came about, in words."""

from dataclasses import dataclass

from asf_core.geography import Course, Working, workings
from asf_core.i18n import Translator
from asf_core.model import Operation, Place
from asf_core.views.fires import FireChoice, fires_in

# What a type of aircraft fills in, on which the derived figures rest.
_TYPICAL = {"tank_l", "cruise_km_per_hour", "turnaround_min"}


@dataclass(frozen=True)
class WorkingText:
    """One aircraft at one fire. `typical` says that a figure of its type, and not its own, went into it."""

    aircraft: str
    fire: str
    arrival: str
    loading: str
    base_transit: str
    typical: bool


def working_texts(operation: Operation, tr: Translator, fire: FireChoice = None) -> list[WorkingText]:
    fires = {each.name for each in fires_in(operation, fire)}
    return [
        WorkingText(
            aircraft=each.aircraft.name,
            fire=each.fire.name,
            arrival=_flight(each, "arrival_min", each.base, each.approach, tr),
            loading=_loading(each, tr),
            base_transit=_flight(each, "base_transit_min", each.rests_at, each.to_rest, tr),
            typical=bool(_TYPICAL.intersection(each.aircraft.derived)),
        )
        for each in workings(operation)
        if each.fire.name in fires and each.figures.may_work
    ]


def working_note(operation: Operation, tr: Translator) -> str:
    """How sure the derived figures are."""
    derived = {column.partition(".")[0] for each in operation.aircraft for column in each.derived}
    sentences = [tr("Flights are taken as straight lines at cruising speed, with no wind.")]
    if derived & {*_TYPICAL, "cost_per_hour"}:
        sentences.append(tr("A tank, speed, turnaround or cost that you did not give is typical of the type."))
    if "line_km_per_hour" in derived:
        sentences.append(
            tr(
                "The line rate is a rule of thumb of the US Forest Service: 53 m of line for 1,000 L in short grass, "
                "and less in heavier fuel."
            )
        )
    return " ".join(sentences)


def _flight(working: Working, column: str, place: Place | None, course: Course | None, tr: Translator) -> str:
    """`Laza, 23 km: 9 min`."""
    minutes = tr("{minutes} min", minutes=float(round(getattr(working.figures, column), 1)))
    if column not in working.derived or course is None:
        return tr("{figure}, as given", figure=minutes)
    return f"{_place_text(place, course, tr)}: {minutes}"


def _loading(working: Working, tr: Translator) -> str:
    """`Reservoir, 4.5 km: 12 drops an hour, 0.54 km/h`."""
    column = "water_l_per_hour" if working.fire.wants_water else "line_km_per_hour"
    figures = working.figures
    if working.fire.wants_water:
        rate = f"{tr.number(figures.water_l_per_hour)} L/h"
    else:
        rate = f"{tr.number(figures.line_km_per_hour, 2)} km/h"
    if column not in working.derived:
        return tr("{figure}, as given", figure=rate)
    drops = working.drops_per_hour
    if "water_l_per_hour" not in working.derived or working.to_water is None or drops is None:
        return tr("{litres} L/h, as given: {rate}", litres=tr.number(figures.water_l_per_hour), rate=rate)
    place = _place_text(working.loads_at, working.to_water, tr)
    return tr("{place}: {drops} drops an hour, {rate}", place=place, drops=float(round(drops, 1)), rate=rate)


def _place_text(place: Place | None, course: Course, tr: Translator) -> str:
    distance = f"{tr.number(course.km, 1 if course.km < 10 else 0)} km"
    return f"{place.name}, {distance}" if place else distance
