"""What a schedule achieves and costs. Every figure comes from the duty strings and visits."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import TypeVar

from asf_core.model.fire import Fire
from asf_core.model.operation import Operation
from asf_core.model.schedule import Schedule, Visit, Visits, engagements

Number = TypeVar("Number", int, float)

LINE_TOLERANCE_KM = 1e-6


@dataclass(frozen=True)
class Cost:
    flight: float
    fixed: float
    damage: float

    @property
    def flying(self) -> float:
        """What the resources cost, without the damage."""
        return self.flight + self.fixed

    @property
    def total(self) -> float:
        return self.flying + self.damage


@dataclass(frozen=True)
class FireOutcome:
    """One fire or front. Series hold one value for each period of its forecast, period 1 first."""

    name: str
    contained_period: int | None
    last_period: int  # the containment period, the period after which it was closed, or the end of its forecast
    shortfall: int
    line_km: float
    missing_km: float
    damage: float
    water_shortage_l: float
    line_per_period: tuple[float, ...]
    line_so_far: tuple[float, ...]
    water_wanted_l: tuple[float, ...]
    water_dropped_l: tuple[float, ...]  # counted only where water is wanted
    at_work: dict[str, tuple[int, ...]]  # by group

    @property
    def contained(self) -> bool:
        return self.contained_period is not None


@dataclass(frozen=True)
class Outcome:
    """The whole day, summed over its fires. Series hold one value for each period, period 1 first.

    The day is contained when the last of the fires that are to be contained is.
    """

    contained_period: int | None
    last_period: int  # the last in which any fire may be worked
    shortfall: int
    line_km: float
    missing_km: float
    cost: Cost
    engaged: tuple[str, ...]
    line_per_period: tuple[float, ...]
    line_so_far: tuple[float, ...]
    at_work: dict[str, tuple[int, ...]]  # by group
    fires: tuple[FireOutcome, ...] = ()
    water_shortage_l: float = 0.0

    @property
    def contained(self) -> bool:
        return self.contained_period is not None

    @cached_property
    def fire_named(self) -> dict[str, FireOutcome]:
        return {fire.name: fire for fire in self.fires}


def evaluate(incident: Operation, schedule: Schedule, visits: Visits | None = None) -> Outcome:
    """Measure a schedule without judging it."""
    runs = incident.runs_of_work(schedule, visits)
    fires = tuple(_fire_outcome(incident, fire, runs) for fire in incident.fires)
    flight = fixed = 0.0
    for aircraft in incident.aircraft:
        duty = schedule.get(aircraft.name, "")
        flight += incident.period_cost(aircraft) * (len(duty) - duty.count("."))
        fixed += aircraft.fixed_cost * len(engagements(duty))

    ends = [each.contained_period for fire, each in zip(incident.fires, fires, strict=True) if fire.to_be_contained]
    line_until_the_end = (each.line_so_far + each.line_so_far[-1:] * incident.periods for each in fires)
    return Outcome(
        contained_period=max(filter(None, ends)) if ends and all(ends) else None,
        last_period=max(each.last_period for each in fires),
        shortfall=sum(each.shortfall for each in fires),
        line_km=sum(each.line_km for each in fires),
        missing_km=sum(each.missing_km for each in fires),
        cost=Cost(flight, fixed, sum(each.damage for each in fires)),
        engaged=tuple(each.name for each in incident.aircraft if schedule.get(each.name, "").strip(".")),
        line_per_period=_summed(each.line_per_period for each in fires),
        line_so_far=_summed(line[: incident.periods] for line in line_until_the_end),
        at_work={group: _summed(each.at_work[group] for each in fires) for group in incident.groups},
        fires=fires,
        water_shortage_l=sum(each.water_shortage_l for each in fires),
    )


def _fire_outcome(operation: Operation, fire: Fire, runs: Mapping[str, Sequence[Visit]]) -> FireOutcome:
    periods = len(fire.forecast)
    built = [0.0] * periods
    dropped = [0.0] * periods
    at_work = {group: [0] * periods for group in operation.groups}
    done = dropped if fire.wants_water else built
    for aircraft in operation.aircraft:
        figures = operation.figures(aircraft, fire)
        rate = figures.water_l_per_hour if fire.wants_water else figures.line_km_per_hour
        in_a_period = rate * operation.regulation.period_min / 60
        for run in (each for each in runs[aircraft.name] if each.fire == fire.name):
            for period in range(run.first, min(run.last, periods) + 1):
                at_edge = period in (run.first, run.last)
                done[period - 1] += in_a_period * fire.forecast[period - 1].share(aircraft.name, at_edge)
                at_work[aircraft.group][period - 1] += 1

    so_far = _line_so_far(operation.measured_line_km(fire), built)
    contained_period = _first_contained(operation, fire, so_far)
    last = contained_period or fire.last_period
    burning = range(fire.reported_after + 1, last + 1)
    wanted = [operation.wanted_l(period, fire) if period in burning else 0.0 for period in range(1, periods + 1)]
    still_open = fire.to_be_contained and contained_period is None
    return FireOutcome(
        name=fire.name,
        contained_period=contained_period,
        last_period=last,
        shortfall=sum(
            max(0, operation.least_at_work(group, period, fire) - counts[period - 1])
            for group, counts in at_work.items()
            for period in burning
        ),
        line_km=so_far[last - 1] if last else 0.0,
        missing_km=max(0.0, fire.forecast[-1].perimeter_km - so_far[-1]) if still_open else 0.0,
        damage=float(sum(fire.forecast[period - 1].damage_cost for period in burning)),
        water_shortage_l=sum(max(0.0, want - got) for want, got in zip(wanted, dropped, strict=True)),
        line_per_period=tuple(built),
        line_so_far=tuple(so_far),
        water_wanted_l=tuple(wanted),
        water_dropped_l=tuple(dropped),
        at_work={group: tuple(counts) for group, counts in at_work.items()},
    )


def _line_so_far(measured: Mapping[int, float], built: list[float]) -> list[float]:
    line = measured.get(0, 0.0)
    so_far = []
    for period, added in enumerate(built, start=1):
        line = measured.get(period, line + added)
        so_far.append(line)
    return so_far


def _first_contained(operation: Operation, fire: Fire, so_far: list[float]) -> int | None:
    history = operation.history
    if fire.name in history.contained:
        return history.contained[fire.name]
    if not fire.to_be_contained:
        return None
    # A replan shows that the fire was still burning, whatever a newer forecast says of the past.
    for period in range(max(fire.reported_after + 1, history.after), fire.last_period + 1):
        if so_far[period - 1] >= fire.forecast[period - 1].perimeter_km - LINE_TOLERANCE_KM:
            return period
    return None


def _summed(series: Iterable[Sequence[Number]]) -> tuple[Number, ...]:
    return tuple(sum(values) for values in zip_longest(*series, fillvalue=0))
