"""The planner's whole input: a fleet, its fires and the figures between them. An `Operation` that exists is valid."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import product
from typing import Any

from asf_core.errors import InputError
from asf_core.i18n import Message
from asf_core.model.aircraft import Aircraft
from asf_core.model.clock import Clock
from asf_core.model.daylight import Light
from asf_core.model.figures import Figures, figures_at
from asf_core.model.fire import Fire, FirePeriod
from asf_core.model.history import Demands, History
from asf_core.model.periods import Limits, Route, limits_in_periods, route_in_periods
from asf_core.model.places import Place, Position, position_from
from asf_core.model.regulation import Regulation, Setting
from asf_core.model.schedule import Schedule, Visit, Visits, runs_of_work
from asf_core.model.validation import find_problems


@dataclass(frozen=True)
class Operation:
    """A fleet, its fires and the rules. Periods count from 1. `notices` are remarks on how the files were read.

    Where a method takes a `fire`, it may be left out if there is only one.
    """

    aircraft: tuple[Aircraft, ...]
    fires: tuple[Fire, ...]
    regulation: Regulation = Regulation()
    setting: Setting = Setting()
    demands: Demands = Demands()
    history: History = field(default_factory=History)
    notices: tuple[Message, ...] = field(default=(), compare=False)
    places: tuple[Place, ...] = ()

    def __post_init__(self) -> None:
        if problems := find_problems(self):
            raise InputError(problems)

    def with_fires(self, fires: Iterable[Fire], **changes: Any) -> "Operation":
        """Like `dataclasses.replace`, with other fires. One plain fire without a name gives an `Incident`."""
        parts = {each.name: getattr(self, each.name) for each in fields(Operation) if each.name != "fires"} | changes
        return operation_of(tuple(fires), **parts)

    @cached_property
    def fire(self) -> tuple[FirePeriod, ...]:
        """The forecast of the only fire."""
        return self._only(None).forecast

    @cached_property
    def periods(self) -> int:
        """The length of the longest forecast."""
        return max(len(fire.forecast) for fire in self.fires)

    @cached_property
    def by_name(self) -> dict[str, Aircraft]:
        return {aircraft.name: aircraft for aircraft in self.aircraft}

    @cached_property
    def fire_named(self) -> dict[str, Fire]:
        return {fire.name: fire for fire in self.fires}

    @cached_property
    def place_named(self) -> dict[str, Place]:
        return {place.name: place for place in self.places}

    @cached_property
    def groups(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(aircraft.group for aircraft in self.aircraft))

    @cached_property
    def priorities(self) -> tuple[int, ...]:
        """The priorities that the fires have, highest first."""
        return tuple(sorted({fire.priority for fire in self.fires}))

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.setting, self.regulation.period_min)

    def position_of(self, fire: Fire) -> Position | None:
        return position_among(fire, self.fires)

    def light(self, aircraft: Aircraft, fire: Fire | None = None) -> Light:
        """When it may fly for that fire: the daylight that the fire and its rest base both have."""
        fire = self._only(fire)
        here = self._light_at[fire.name]
        base = self.place_named.get(self.figures(aircraft, fire).rests_at)
        return here if base is None else here.shared_with(self.clock.light_at(base.position))

    @cached_property
    def _light_at(self) -> dict[str, Light]:
        return {fire.name: self.clock.light_at(self.position_of(fire)) for fire in self.fires}

    def figures(self, aircraft: Aircraft, fire: Fire | None = None) -> Figures:
        fire = self._only(fire)
        if self.by_name.get(aircraft.name) is aircraft and self.fire_named.get(fire.name) is fire:
            return self._own_figures[aircraft.name, fire.name]
        return figures_at(aircraft, fire, self.regulation)

    @cached_property
    def _own_figures(self) -> dict[tuple[str, str], Figures]:
        """Every audit asks for them many times."""
        pairs = product(self.by_name.values(), self.fire_named.values())
        return {(aircraft.name, fire.name): figures_at(aircraft, fire, self.regulation) for aircraft, fire in pairs}

    @cached_property
    def limits(self) -> dict[str, Limits]:
        """Each aircraft's limits and carried-over state in whole periods, at the first fire."""
        return {each.name: self.limits_at(each, self.fires[0]) for each in self.aircraft}

    def limits_at(self, aircraft: Aircraft, fire: Fire | None = None) -> Limits:
        return limits_in_periods(self, aircraft, self._only(fire))

    def route(self, aircraft: Aircraft, origin: Fire, destination: Fire) -> Route:
        return route_in_periods(aircraft, self.regulation, origin, destination)

    def line_km(self, aircraft: Aircraft, period: int, fire: Fire | None = None, edge: bool = False) -> float:
        """The line that it builds by working in that period. `edge` is for the first and last of a run of work."""
        fire = self._only(fire)
        rate = fire.pick(aircraft.line_km_per_hour_of, aircraft.line_km_per_hour) or 0.0
        return rate * self.regulation.period_min / 60 * fire.forecast[period - 1].share(aircraft.name, edge)

    def water_l(self, aircraft: Aircraft, period: int, fire: Fire | None = None, edge: bool = False) -> float:
        """The water that it drops by working in that period."""
        fire = self._only(fire)
        rate = fire.pick(aircraft.water_l_per_hour_of, aircraft.water_l_per_hour) or 0.0
        return rate * self.regulation.period_min / 60 * fire.forecast[period - 1].share(aircraft.name, edge)

    def wanted_l(self, period: int, fire: Fire | None = None) -> float:
        return (self._only(fire).forecast[period - 1].water_l_per_hour or 0.0) * self.regulation.period_min / 60

    def period_cost(self, aircraft: Aircraft) -> float:
        return (aircraft.cost_per_hour or 0.0) * self.regulation.period_min / 60

    def least_at_work(self, group: str, period: int, fire: Fire | None = None) -> int:
        forecast = self._only(fire).forecast[period - 1]
        return forecast.min_aircraft_of.get(group, forecast.min_aircraft)

    def most_at_work(self, group: str, period: int, fire: Fire | None = None) -> int:
        forecast = self._only(fire).forecast[period - 1]
        most = forecast.max_aircraft_of.get(group, forecast.max_aircraft)
        return self.regulation.max_aircraft if most is None else most

    def measured_line_km(self, fire: Fire) -> dict[int, float]:
        """The line that was measured at a fire, by the period at whose end."""
        plain = self.history.line_km if len(self.fires) == 1 else {}
        return {**plain, **self.history.line_km_of.get(fire.name, {})}

    def runs_of_work(self, schedule: Schedule, visits: Visits | None = None) -> dict[str, tuple[Visit, ...]]:
        """For each aircraft, one visit for each unbroken run of work at one fire."""
        names, visits = list(self.fire_named), visits or {}
        return {name: runs_of_work(schedule.get(name, ""), visits.get(name, ()), names) for name in self.by_name}

    @cached_property
    def kept_at(self) -> dict[str, Fire]:
        """The aircraft that a no-divert fire keeps: those next due there, or with no plan in force, on scene there."""
        history, kept = self.history, {}
        for fire in (each for each in self.fires if each.no_divert):
            for aircraft in self.aircraft:
                due = [each.fire for each in history.visits.get(aircraft.name, ()) if each.last > history.after]
                if due[:1] == [fire.name] if history.schedule else self.figures(aircraft, fire).on_scene:
                    kept[aircraft.name] = fire
        return kept

    def _only(self, fire: Fire | None) -> Fire:
        if fire is None and len(self.fires) != 1:
            raise ValueError("This operation has several fires: say which one.")
        return fire or self.fires[0]


@dataclass(frozen=True, init=False)
class Incident(Operation):
    """An operation with one fire, given by its forecast alone. The setting has its position and fuel."""

    fires: tuple[Fire, ...] = field(init=False, repr=False, compare=False)
    fire: tuple[FirePeriod, ...] = field(kw_only=True)

    def __init__(
        self,
        aircraft: tuple[Aircraft, ...],
        fire: tuple[FirePeriod, ...],
        regulation: Regulation = Operation.regulation,
        setting: Setting = Operation.setting,
        demands: Demands = Operation.demands,
        history: History | None = None,
        notices: tuple[Message, ...] = (),
        places: tuple[Place, ...] = (),
    ) -> None:
        object.__setattr__(self, "fire", fire)
        fires = (lone_fire(fire, setting),)
        super().__init__(aircraft, fires, regulation, setting, demands, history or History(), notices, places)


def operation_of(fires: tuple[Fire, ...], **parts: Any) -> Operation:
    """An `Incident` if that can hold all that there is to say of the fires, and otherwise an `Operation`."""
    if len(fires) == 1 and fires[0] == lone_fire(fires[0].forecast, parts["setting"]):
        return Incident(fire=fires[0].forecast, **parts)
    return Operation(fires=fires, **parts)


def lone_fire(forecast: tuple[FirePeriod, ...], setting: Setting) -> Fire:
    """The fire of an `Incident`."""
    fire = Fire("", forecast, fuel=setting.fuel, outline=setting.outline)
    return replace(fire, latitude=setting.latitude, longitude=setting.longitude)


def position_among(fire: Fire, fires: Iterable[Fire]) -> Position | None:
    """Where a fire is. A front without a position of its own takes the first that its fire has."""
    same_fire = (fire, *(each for each in fires if each.whole == fire.whole))
    return next(filter(None, (position_from(each.latitude, each.longitude) for each in same_fire)), None)
