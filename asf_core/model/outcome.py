"""What a schedule achieves and costs. Every figure comes from the duty strings."""

import re
from dataclasses import dataclass

from asf_core.model.incident import Incident, Schedule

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
class Outcome:
    """Series hold one value for each period of the forecast, period 1 first."""

    contained_period: int | None
    last_period: int  # the containment period, or the end of the forecast
    shortfall: int
    line_km: float
    missing_km: float
    cost: Cost
    engaged: tuple[str, ...]
    line_per_period: tuple[float, ...]
    line_so_far: tuple[float, ...]
    at_work: dict[str, tuple[int, ...]]  # by group

    @property
    def contained(self) -> bool:
        return self.contained_period is not None


def engagements(duty: str) -> list[tuple[int, str]]:
    """Each unbroken engagement in a duty string, with its first period."""
    return [(found.start() + 1, found[0]) for found in re.finditer(r"[^.]+", duty)]


def evaluate(incident: Incident, schedule: Schedule) -> Outcome:
    """Measure a schedule without judging it."""
    built = [0.0] * incident.periods
    at_work = {group: [0] * incident.periods for group in incident.groups}
    flight = fixed = 0.0
    for aircraft in incident.aircraft:
        duty = schedule.get(aircraft.name, "")
        flight += incident.period_cost(aircraft) * (len(duty) - duty.count("."))
        fixed += aircraft.fixed_cost * len(engagements(duty))
        for index, letter in enumerate(duty[: incident.periods]):
            if letter == "W":
                built[index] += incident.line_km(aircraft, index + 1)
                at_work[aircraft.group][index] += 1

    so_far = _line_so_far(incident, built)
    contained_period = _first_contained(incident, so_far)
    last = contained_period or incident.periods
    return Outcome(
        contained_period=contained_period,
        last_period=last,
        shortfall=sum(
            max(0, incident.least_at_work(group, period) - counts[period - 1])
            for group, counts in at_work.items()
            for period in range(1, last + 1)
        ),
        line_km=so_far[last - 1],
        missing_km=0.0 if contained_period else incident.fire[-1].perimeter_km - so_far[-1],
        cost=Cost(flight, fixed, float(sum(forecast.damage_cost for forecast in incident.fire[:last]))),
        engaged=tuple(each.name for each in incident.aircraft if schedule.get(each.name, "").strip(".")),
        line_per_period=tuple(built),
        line_so_far=tuple(so_far),
        at_work={group: tuple(counts) for group, counts in at_work.items()},
    )


def _line_so_far(incident: Incident, built: list[float]) -> list[float]:
    measured = incident.history.line_km
    line, so_far = measured.get(0, 0.0), []
    for period, added in enumerate(built, start=1):
        line = measured.get(period, line + added)
        so_far.append(line)
    return so_far


def _first_contained(incident: Incident, so_far: list[float]) -> int | None:
    # A replan shows that the fire was still burning, whatever a newer forecast says of the past.
    for period in range(max(1, incident.history.after), incident.periods + 1):
        if so_far[period - 1] >= incident.fire[period - 1].perimeter_km - LINE_TOLERANCE_KM:
            return period
    return None
