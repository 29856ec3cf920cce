"""How each derived figure came about, for a planner to check."""

from dataclasses import dataclass

from asf_core.geography import formulas
from asf_core.geography.deriving import is_derived
from asf_core.geography.earth import Course, course
from asf_core.model import Aircraft, Figures, Fire, Operation, Place, Position
from asf_core.model.places import position_from

_COLUMNS = ("arrival_min", "base_transit_min", "water_l_per_hour", "line_km_per_hour")


@dataclass(frozen=True)
class Working:
    """One aircraft at one fire. A part that is not known is None. `derived` names the figures that were not typed."""

    aircraft: Aircraft
    fire: Fire
    figures: Figures
    derived: tuple[str, ...]
    base: Place | None  # where it starts; None if it has a position of its own
    approach: Course | None  # from where it starts to the fire
    loads_at: Place | None
    to_water: Course | None  # from the fire
    rests_at: Place | None
    to_rest: Course | None  # from the fire

    @property
    def drops_per_hour(self) -> float | None:
        speed = self.aircraft.cruise_km_per_hour
        turnaround = self.aircraft.turnaround_min
        if self.to_water is None or not speed or turnaround is None:
            return None
        cycle = formulas.cycle_min(self.to_water.km, speed, turnaround)
        return 60 / cycle if cycle else None


def origin_of(operation: Operation, aircraft: Aircraft) -> Position | None:
    """Where it is at the start."""
    base = operation.place_named.get(aircraft.base)
    return position_from(aircraft.latitude, aircraft.longitude) or (base.position if base else None)


def working_of(operation: Operation, aircraft: Aircraft, fire: Fire) -> Working:
    figures = operation.figures(aircraft, fire)
    position = operation.position_of(fire)
    origin = origin_of(operation, aircraft)
    loads_at = operation.place_named.get(figures.loads_at)
    rests_at = operation.place_named.get(figures.rests_at)
    return Working(
        aircraft=aircraft,
        fire=fire,
        figures=figures,
        derived=tuple(column for column in _COLUMNS if is_derived(aircraft, column, fire)),
        base=operation.place_named.get(aircraft.base) if aircraft.latitude is None else None,
        approach=course(origin, position) if origin and position else None,
        loads_at=loads_at,
        to_water=course(position, loads_at.position) if position and loads_at else None,
        rests_at=rests_at,
        to_rest=course(position, rests_at.position) if position and rests_at else None,
    )


def workings(operation: Operation) -> list[Working]:
    """Those in which anything was derived, fire by fire."""
    fleet = [each for each in operation.aircraft if each.derived]
    every = (working_of(operation, aircraft, fire) for fire in operation.fires for aircraft in fleet)
    return [each for each in every if each.derived]
