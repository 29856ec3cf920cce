"""Warnings about what is legal but needs a second look."""

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from asf_core.i18n import Message, msg
from asf_core.model.incident import Incident, Schedule
from asf_core.model.outcome import engagements
from asf_core.model.periods import round_down, round_up

PLAUSIBLE_KM_PER_HOUR = 50
PLAUSIBLE_PERIMETER_KM = 2000
_NAMES_SHOWN = 6
_ROUNDED_UP = ("arrival_min", "base_transit_min", "rest_min", "flown_since_rest_min", "flown_today_min", "on_duty_min")
_ROUNDED_DOWN = ("max_flight_min", "max_daily_min", "max_duty_min", "rested_min")


def incident_notices(incident: Incident) -> list[Message]:
    checks = (
        _unmatched_efficiency,
        _implausible_units,
        _suspect_fire,
        _suspect_aircraft,
        _transit_fills_sortie,
        _rounding,
    )
    return [*incident.notices, *(notice for check in checks for notice in check(incident))]


def schedule_notices(incident: Incident, schedule: Schedule) -> Iterator[Message]:
    """Says when a plan reaches the regulation's threshold for a coordination aircraft."""
    regulation = incident.regulation
    duties = [schedule.get(each.name, "") for each in incident.aircraft if not each.is_ground]
    flying = Counter(index for duty in duties for index, letter in enumerate(duty) if letter in "FW")
    dispatches = sorted(engagements(duty)[0][0] - 1 for duty in duties if duty.strip("."))
    reached = []
    if at_once := regulation.coordination_at_once:
        reason = msg("{count} aircraft are flying at once", count=at_once)
        reached += [(index, reason) for index, count in flying.items() if count >= at_once]
    if 0 < (dispatched := regulation.coordination_dispatched) <= len(dispatches):
        reached.append((dispatches[dispatched - 1], msg("{count} aircraft have been dispatched", count=dispatched)))
    if reached:
        index, reason = min(reached, key=lambda each: each[0])
        when = incident.clock.label(index if incident.setting.start else index + 1)
        yield msg("A coordination aircraft is needed from {when}, when {reason}.", when=when, reason=reason)


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(names[:_NAMES_SHOWN]) + (", …" if len(names) > _NAMES_SHOWN else "")


def _unmatched_efficiency(incident: Incident) -> Iterator[Message]:
    named = dict.fromkeys(name for forecast in incident.fire for name in forecast.efficiency_of)
    without = [name for name in incident.by_name if name not in named]
    unmatched = [name for name in named if name not in incident.by_name]
    for name in unmatched[:_NAMES_SHOWN]:
        if close := get_close_matches(name, without, n=1):
            yield msg(
                "The fire table has an efficiency for {name}, who is not in the fleet, so it is ignored. "
                "Did you mean {close}? That one uses the general efficiency.",
                name=name,
                close=close[0],
            )
        else:
            yield _ignored_efficiency([name])
    if unmatched[_NAMES_SHOWN:]:
        yield _ignored_efficiency(unmatched[_NAMES_SHOWN:])


def _ignored_efficiency(names: list[str]) -> Message:
    return msg("Efficiency is ignored for names that are not in the fleet: {names}.", names=_listed(names))


def _implausible_units(incident: Incident) -> Iterator[Message]:
    rate = max(aircraft.line_km_per_hour for aircraft in incident.aircraft)
    perimeter = max(forecast.perimeter_km for forecast in incident.fire)
    if rate > PLAUSIBLE_KM_PER_HOUR or perimeter > PLAUSIBLE_PERIMETER_KM:
        yield msg(
            "Line rates up to {rate} km/h and a perimeter up to {perimeter} km are implausible as kilometres. "
            "If both are in metres the plan is the same; if only one is, correct it.",
            rate=rate,
            perimeter=perimeter,
        )


def _suspect_fire(incident: Incident) -> Iterator[Message]:
    fire = incident.fire
    if shrinks := [str(t + 1) for t in range(1, len(fire)) if fire[t].perimeter_km < fire[t - 1].perimeter_km]:
        yield msg(
            "The perimeter shrinks in period {periods}. It should be the whole perimeter, not its growth.",
            periods=_listed(shrinks),
        )
    if high := [str(t) for t, each in enumerate(fire, 1) if max([each.efficiency, *each.efficiency_of.values()]) > 1]:
        yield msg("Efficiency is above 100% in period {periods}. Check it.", periods=_listed(high))


def _suspect_aircraft(incident: Incident) -> Iterator[Message]:
    fleet = [each for each in incident.aircraft if not each.left_out]
    if names := [each.name for each in fleet if each.flown_since_rest_min > each.flown_today_min]:
        yield msg("More flown since the last rest than today: {names}. Check flown_today_min.", names=_listed(names))
    if names := [
        each.name for each in fleet if each.on_duty_min is not None and each.on_duty_min < each.flown_today_min
    ]:
        yield msg("More flown today than time on duty: {names}. Check on_duty_min.", names=_listed(names))
    if names := [each.name for each in fleet if _never_available(incident, each.name)]:
        yield msg(
            "The forecast, window, daylight or daily limit leaves no time to arrive and work for: {names}.",
            names=_listed(names),
        )


def _transit_fills_sortie(incident: Incident) -> Iterator[Message]:
    names = [
        name
        for name, limits in incident.limits.items()
        if limits.takes_breaks and limits.max_flight <= 2 * limits.base_transit and not incident.by_name[name].left_out
    ]
    if names:
        yield msg(
            "The flights between base and fire fill a whole sortie, leaving no time to work after a rest: {names}. "
            "Check base_transit_min, or use shorter periods.",
            names=_listed(names),
        )


def _never_available(incident: Incident, name: str) -> bool:
    limits = incident.limits[name]
    first = max(limits.first_available, limits.first_light)
    if limits.arrival == 0 and limits.first_available > incident.history.joined.get(name, 0) + 1:
        return True
    time_left = min(
        min(limits.last_available, limits.last_light, incident.periods + limits.base_transit) - first + 1,
        limits.max_daily - limits.flown_today,
        limits.max_daily if limits.max_duty is None else limits.max_duty - limits.on_duty,
    )
    return time_left <= limits.arrival + limits.base_transit


def _rounding(incident: Incident) -> Iterator[Message]:
    period = incident.regulation.period_min
    for column in (*_ROUNDED_UP, *_ROUNDED_DOWN):
        rounding = round_up if column in _ROUNDED_UP else round_down
        changes = []
        for record in (incident.regulation, *incident.aircraft):
            minutes = getattr(record, column, None) or 0
            if abs((rounded := rounding(minutes, period) * period) - minutes) > 1e-6:
                changes.append(f"{getattr(record, 'name', '')} {minutes:g} → {rounded:g}".strip())
        if changes:
            yield msg(
                "{column} is rounded to whole periods of {period} min, on the safe side: {changes}.",
                column=column,
                period=period,
                changes=_listed(changes),
            )
