"""What is legal but needs a second look. A caution asks the planner to act; a remark is routine."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches

from asf_core.i18n import Message, msg
from asf_core.model.aircraft import Aircraft
from asf_core.model.fields import roundings
from asf_core.model.fire import Fire
from asf_core.model.itinerary import Activity, Itinerary, Leg
from asf_core.model.operation import Operation
from asf_core.model.periods import Limits, round_down, round_up

PLAUSIBLE_KM_PER_HOUR = 50
PLAUSIBLE_PERIMETER_KM = 2000
_NAMES_SHOWN = 6
_ROUNDING = {"up": round_up, "down": round_down}


def incident_notices(operation: Operation) -> list[Message]:
    return [*cautions(operation), *remarks(operation)]


def cautions(operation: Operation) -> list[Message]:
    checks = (_unmatched_efficiency, _implausible_units, _suspect_fires, _suspect_aircraft, _transit_fills_sortie)
    found = (notice for check in checks for notice in check(operation))
    # Without a start the plan has no clock times, and only its compliance table speaks of daylight.
    daylight = unchecked_daylight(operation) if operation.setting.start or _has_position(operation) else None
    return [*filter(None, [daylight]), *(each for each in operation.notices if not is_routine(each)), *found]


def remarks(operation: Operation) -> list[Message]:
    return [*filter(is_routine, operation.notices), *_rounding(operation)]


def routine(notice: Message) -> Message:
    """Mark a remark on the files as one that asks for no action. The mark is not shown."""
    return replace(notice, values={**notice.values, "tone": "routine"})


def is_routine(notice: Message) -> bool:
    return notice.values.get("tone") == "routine"


def about_forecast(notice: Message) -> Message:
    """Mark a remark on the fire table, so that it goes when a replan replaces that table. The mark is not shown."""
    return replace(notice, values={**notice.values, "about": "forecast"})


def is_about_forecast(notice: Message) -> bool:
    return notice.values.get("about") == "forecast"


def unchecked_daylight(operation: Operation) -> Message | None:
    """Says so, and what is missing, if nothing keeps an aircraft from flying in the dark."""
    if operation.setting.last_light is not None or all(each.is_ground for each in operation.aircraft):
        return None
    unchecked = [fire for fire in operation.fires if operation.clock.sun_at(operation.position_of(fire)) is None]
    if not unchecked:
        return None
    if operation.setting.start is None:
        return msg("Daylight was not checked. Give the start and the fire's position, or the last light.")
    if len(unchecked) == len(operation.fires):
        return msg("Daylight was not checked, so this plan may fly in the dark. Give the fire's position.")
    names = listed(fire.name for fire in unchecked)
    return msg("Daylight was not checked at {names}, so this plan may fly in the dark. Give a position.", names=names)


def coordination_notices(operation: Operation, itineraries: Mapping[str, Itinerary]) -> Iterator[Message]:
    """Says when a fire, with all its fronts, reaches the regulation's threshold for a coordination aircraft."""
    fleet = [itineraries[each.name] for each in operation.aircraft if not each.is_ground]
    wholes = dict.fromkeys(fire.whole for fire in operation.fires)
    for whole in wholes:
        its_legs = [
            [leg for leg in legs if operation.fire_named[leg.destination.fire].whole == whole] for legs in fleet
        ]
        if notice := _coordination(operation, [legs for legs in its_legs if legs]):
            yield msg("{name}: {message}", name=whole, message=notice) if len(wholes) > 1 else notice


def _coordination(operation: Operation, fleet: list[list[Leg]]) -> Message | None:
    regulation = operation.regulation
    flights = (leg for legs in fleet for leg in legs if leg.activity is not Activity.REST)
    flying = Counter(time for leg in flights for time in range(leg.start, leg.end))
    dispatches = sorted(legs[0].start for legs in fleet)
    reached = []
    if at_once := regulation.coordination_at_once:
        reached += [
            (time, msg("{count} aircraft are flying at once", count=count))
            for time, count in flying.items()
            if count >= at_once
        ]
    if 0 < (threshold := regulation.coordination_dispatched) <= len(dispatches):
        time = dispatches[threshold - 1]
        reached.append(
            (time, msg("{count} aircraft have been dispatched", count=sum(each <= time for each in dispatches)))
        )
    if not reached:
        return None
    time, reason = min(reached, key=lambda each: each[0])
    when = operation.clock.label(time if operation.setting.start else time + 1)
    return msg("A coordination aircraft is needed from {when}, when {reason}.", when=when, reason=reason)


def listed(names: Iterable[str]) -> str:
    """The first few."""
    names = list(names)
    return ", ".join(names[:_NAMES_SHOWN]) + (", …" if len(names) > _NAMES_SHOWN else "")


def _unmatched_efficiency(operation: Operation) -> Iterator[Message]:
    forecasts = (forecast for fire in operation.fires for forecast in fire.forecast)
    named = dict.fromkeys(name for each in forecasts for name in (*each.efficiency_of, *each.edge_efficiency_of))
    without = [name for name in operation.by_name if name not in named]
    unmatched = [name for name in named if name not in operation.by_name]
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
    return msg("Efficiency is ignored for names that are not in the fleet: {names}.", names=listed(names))


def _implausible_units(operation: Operation) -> Iterator[Message]:
    rate = max(
        operation.figures(each, fire).line_km_per_hour for each in operation.aircraft for fire in operation.fires
    )
    perimeter = max(forecast.perimeter_km for fire in operation.fires for forecast in fire.forecast)
    if rate > PLAUSIBLE_KM_PER_HOUR or perimeter > PLAUSIBLE_PERIMETER_KM:
        yield msg(
            "Line rates up to {rate} km/h and a perimeter up to {perimeter} km are implausible as kilometres. "
            "If both are in metres the plan is the same; if only one is, correct it.",
            rate=rate,
            perimeter=perimeter,
        )


def _has_position(operation: Operation) -> bool:
    return any(operation.position_of(fire) for fire in operation.fires)


def _suspect_fires(operation: Operation) -> Iterator[Message]:
    for fire in operation.fires:
        for notice in _suspect_forecast(fire, operation.history.sized.get(fire.name, 0)):
            yield msg("{name}: {message}", name=fire.name, message=notice) if fire.name else notice


def _suspect_forecast(fire: Fire, sized_after: int) -> Iterator[Message]:
    perimeters = [each.perimeter_km for each in fire.forecast]
    # A size that was reported may well be below the forecast for the period before it.
    compared = range(max(1, sized_after), len(perimeters))
    if shrinks := [str(index + 1) for index in compared if perimeters[index] < perimeters[index - 1]]:
        yield msg(
            "The perimeter shrinks in period {periods}. It should be the whole perimeter, not its growth.",
            periods=listed(shrinks),
        )
    highest = (max([each.efficiency, *each.efficiency_of.values()]) for each in fire.forecast)
    if high := [str(period) for period, efficiency in enumerate(highest, 1) if efficiency > 1]:
        yield msg("Efficiency is above 100% in period {periods}. Check it.", periods=listed(high))


def _suspect_aircraft(operation: Operation) -> Iterator[Message]:
    fleet = [each for each in operation.aircraft if not each.left_out]
    if names := [each.name for each in fleet if each.flown_since_rest_min > each.flown_today_min]:
        yield msg(
            "More flown since the last rest than today: {names}. Check the time flown today.", names=listed(names)
        )
    on_duty = [each for each in fleet if each.on_duty_min is not None]
    if names := [each.name for each in on_duty if (each.on_duty_min or 0) < each.flown_today_min]:
        yield msg("More flown today than time on duty: {names}. Check the time on duty.", names=listed(names))
    if names := [
        each.name for each in fleet if not any(has_time_to_work(operation, each, fire) for fire in operation.fires)
    ]:
        yield msg(
            "The forecast, window, daylight or daily limit leaves no time to arrive and work for: {names}.",
            names=listed(names),
        )


def has_time_to_work(operation: Operation, aircraft: Aircraft, fire: Fire) -> bool:
    """False only if the aircraft cannot arrive at that fire, work one period and fly home within its limits."""
    limits = operation.limits_at(aircraft, fire)
    if limits.on_scene and limits.first_available > operation.history.joined.get(aircraft.name, 0) + 1:
        return bool(operation.history.after)
    first = max(1 if operation.history.after else limits.first_available, limits.first_light)
    last = min(limits.last_available, limits.last_light, len(fire.forecast) + limits.base_transit)
    time_left = min(last - first + 1, limits.engaged_left, limits.flight_left)
    return time_left > limits.arrival + limits.base_transit


def _transit_fills_sortie(operation: Operation) -> Iterator[Message]:
    def fills(limits: Limits) -> bool:
        return limits.takes_breaks and limits.max_flight <= 2 * limits.base_transit

    fleet = [each for each in operation.aircraft if not each.left_out]
    if names := [
        each.name for each in fleet if all(fills(operation.limits_at(each, fire)) for fire in operation.fires)
    ]:
        yield msg(
            "The flights between base and fire fill a whole sortie, leaving no time to work after a rest: {names}. "
            "Check the base transit, or use shorter periods.",
            names=listed(names),
        )


def _rounding(operation: Operation) -> Iterator[Message]:
    """One remark for each column whose times are not whole periods."""
    period = operation.regulation.period_min
    changes: dict[Message, dict[str, None]] = {}
    for record in (operation.regulation, *operation.aircraft):
        for column, (side, label) in roundings(record).items():
            for fire, minutes in {"": getattr(record, column) or 0, **getattr(record, f"{column}_of", {})}.items():
                rounded = _ROUNDING[side](minutes, period) * period
                if abs(rounded - minutes) > 1e-6:
                    whose = getattr(record, "name", "") + (f" ({fire})" if fire else "")
                    change = f"{whose} {round(minutes, 1):g} → {rounded:g}"
                    changes.setdefault(label, {})[change.strip()] = None
    for label, texts in changes.items():
        yield msg(
            "{what}: rounded to whole periods of {period} min, on the safe side: {changes}.",
            what=label,
            period=period,
            changes=listed(texts),
        )
