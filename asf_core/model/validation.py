"""What makes an incident unusable. All faults are found together."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields
from datetime import time
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

from asf_core.errors import Problem, Table
from asf_core.i18n import Message, msg
from asf_core.model.periods import own_limit

if TYPE_CHECKING:
    from asf_core.model.incident import Aircraft, FirePeriod, Incident

MAX_RESOURCES = 500
MAX_PERIODS = 1000
MAX_NAME_LENGTH = 100
MAX_NUMBER = 1e12
MAX_MINUTES = 100_000
MAX_EFFICIENCY = 2
MIN_PERIOD_MIN = 0.5

Faults = Iterator[tuple[str, Message]]


def find_problems(incident: Incident) -> list[Problem]:
    if problems := list(_size_problems(incident)):
        return problems
    problems = _located(_regulation_faults(incident), "regulation") + _located(_setting_faults(incident), "regulation")
    clock_works = not problems
    seen: set[str] = set()
    for index, aircraft in enumerate(incident.aircraft):
        problems += _located(_name_faults(aircraft.name, seen), "aircraft", index)
        problems += _located(_aircraft_faults(aircraft, incident, clock_works), "aircraft", index)
    for index, forecast in enumerate(incident.fire):
        problems += _located(_fire_faults(forecast, index + 1, incident), "fire", index)
    problems += _located(_empty_group_faults(incident), "fire")
    return problems + [Problem(fault) for fault in (*_demand_faults(incident), *_history_faults(incident))]


def number_fault(column: str, value: float) -> Message | None:
    """What is wrong with a number in that column, whatever the other cells hold."""
    if value != value or abs(value) == float("inf"):
        return msg("{value} is not a finite number. Enter an ordinary number.", value=str(value))
    if column in ("latitude", "longitude"):
        most = 90 if column == "latitude" else 180
        if abs(value) > most:
            return msg("{value} is out of range. Enter degrees from -{most} to {most}.", value=value, most=most)
    elif value < 0:
        return msg("{value} is negative. Enter 0 or more.", value=value)
    elif column.startswith("efficiency") and value > MAX_EFFICIENCY:
        return msg("An efficiency of {value} is not a fraction. For 95%, enter 0.95 or 95%.", value=value)
    elif value > (MAX_MINUTES if column.endswith(("_min", "_from", "_until", "_light")) else MAX_NUMBER):
        return msg("{value} is too large. Check its units.", value=value)
    elif column.startswith(("min_aircraft", "max_aircraft", "coordination")) and value != int(value):
        return msg("{value} is not a count of aircraft. Enter a whole number.", value=value)
    return None


def _located(faults: Faults, table: Table, index: int | None = None) -> list[Problem]:
    return [Problem(message, table, index, column) for column, message in faults]


def _size_problems(incident: Incident) -> Iterator[Problem]:
    if not incident.aircraft:
        yield Problem(msg("There are no aircraft. Add a row for each one."), "aircraft")
    if not incident.fire:
        yield Problem(msg("There are no periods. Add a row for each one."), "fire")
    if len(incident.aircraft) > MAX_RESOURCES:
        yield Problem(msg("There are more than {most} resources. Remove some.", most=MAX_RESOURCES), "aircraft")
    if len(incident.fire) > MAX_PERIODS:
        yield Problem(msg("There are more than {most} periods. Use longer periods.", most=MAX_PERIODS), "fire")


def _number_faults(record: Any) -> Faults:
    for name in (each.name for each in fields(record)):
        value = getattr(record, name)
        cells = {name: value}
        if name.endswith("_of"):
            cells = {f"{name.removesuffix('_of')}.{key}": cell for key, cell in value.items()}
        for column, cell in cells.items():
            if isinstance(cell, int | float) and (fault := number_fault(column, cell)):
                yield column, fault


def _regulation_faults(incident: Incident) -> Faults:
    regulation = incident.regulation
    yield from _number_faults(regulation)
    if 0 <= regulation.period_min < MIN_PERIOD_MIN:
        yield "period_min", msg("A period must last at least {least} min.", least=MIN_PERIOD_MIN)
    elif regulation.rest_min > 0 and 0 <= regulation.max_flight_min < regulation.period_min:
        yield "max_flight_min", _shorter_than_a_period(regulation.max_flight_min)


def _shorter_than_a_period(minutes: float) -> Message:
    return msg("A flight limit of {value} min is less than one period. Enter it in minutes.", value=minutes)


def _needs_start() -> Message:
    return msg("A clock time needs the incident's start. Set the start, or enter minutes from the start.")


def _setting_faults(incident: Incident) -> Faults:
    setting = incident.setting
    yield from _number_faults(setting)
    for column, text in (("name", setting.name), ("currency", setting.currency)):
        if len(text) > MAX_NAME_LENGTH:
            yield column, _too_long()
    if setting.start and (setting.start.tzinfo or not 1900 <= setting.start.year <= 2200):
        yield "start", msg("Enter the start as a local date and time, such as 2026-08-14 15:30.")
    if setting.time_zone:
        try:
            ZoneInfo(setting.time_zone)
        except (KeyError, ValueError, OSError):
            yield "time_zone", msg("{zone} is not a time zone. Use a name like Europe/Madrid.", zone=setting.time_zone)
    if setting.latitude is not None or setting.longitude is not None:
        for column in ("latitude", "longitude", "start", "time_zone"):
            if getattr(setting, column) in (None, ""):
                yield column, msg("Sunset needs latitude, longitude, start and time zone. Fill this in too.")
    if isinstance(setting.last_light, time) and setting.start is None:
        yield "last_light", _needs_start()


def _too_long() -> Message:
    return msg("This text is longer than {most} characters. Shorten it.", most=MAX_NAME_LENGTH)


def _name_faults(name: str, seen: set[str]) -> Faults:
    if not name.strip():
        yield "name", msg("The name is empty. Give every aircraft a name.")
    elif len(name) > MAX_NAME_LENGTH:
        yield "name", _too_long()
    elif name in seen:
        yield "name", msg("Duplicate name {name}. Give every aircraft a different name.", name=name)
    seen.add(name)


def _aircraft_faults(aircraft: Aircraft, incident: Incident, clock_works: bool) -> Faults:
    yield from _number_faults(aircraft)
    if len(aircraft.group) > MAX_NAME_LENGTH:
        yield "group", _too_long()
    flight_limit = aircraft.max_flight_min
    takes_breaks = own_limit(aircraft, incident.regulation, "rest_min")
    if takes_breaks and flight_limit is not None and 0 <= flight_limit < incident.regulation.period_min:
        yield "max_flight_min", _shorter_than_a_period(flight_limit)
    opens, closes = aircraft.available_from, aircraft.available_until
    for column, moment in (("available_from", opens), ("available_until", closes)):
        if isinstance(moment, time) and incident.setting.start is None:
            clock_works = False
            yield column, _needs_start()
    if not clock_works or opens is None or closes is None:
        return
    if incident.clock.minutes(closes) < incident.clock.minutes(opens):
        yield (
            "available_until",
            msg(
                "The window of {name} ends before it starts. Correct it; past midnight, enter minutes from the start.",
                name=aircraft.name,
            ),
        )


def _fire_faults(forecast: FirePeriod, period: int, incident: Incident) -> Faults:
    yield from _number_faults(forecast)
    for group in incident.groups:
        least, most = incident.least_at_work(group, period), incident.most_at_work(group, period)
        if least > most >= 0:
            yield (
                f"min_aircraft.{group}" if group in forecast.min_aircraft_of else "min_aircraft",
                msg(
                    "The least at work ({least}) is above the most ({most}). Lower it, or raise max_aircraft.",
                    least=least,
                    most=most,
                ),
            )
            break


def _empty_group_faults(incident: Incident) -> Faults:
    for limit in ("min_aircraft", "max_aircraft"):
        named = dict.fromkeys(group for forecast in incident.fire for group in getattr(forecast, f"{limit}_of"))
        for group in (group for group in named if group not in incident.groups):
            yield (
                f"{limit}.{group}",
                msg("The group {group} has no members. Put a resource in it, or remove this column.", group=group),
            )


def unknown_aircraft(name: str) -> Message:
    return msg("There is no aircraft named {name} in the fleet. Check its spelling.", name=name)


def _demand_faults(incident: Incident) -> Iterator[Message]:
    demands = incident.demands
    yield from (fault for _, fault in _number_faults(demands))
    for name in demands.required:
        if name not in incident.by_name:
            yield unknown_aircraft(name)
        elif incident.by_name[name].left_out:
            yield msg("{name} is both required and left out. Choose one.", name=name)
    for period in (demands.not_before, demands.deadline):
        if period is not None and not 1 <= period <= incident.periods:
            yield _outside_forecast(period, incident)


def _outside_forecast(period: int, incident: Incident) -> Message:
    return msg("Period {period} is outside the forecast, which ends in {last}.", period=period, last=incident.periods)


def _history_faults(incident: Incident) -> Iterator[Message]:
    history = incident.history
    named = {*history.schedule, *history.joined, *(call.name for call in history.call_outs)}
    yield from (unknown_aircraft(name) for name in sorted(named - incident.by_name.keys()))
    if not 0 <= history.after <= incident.periods:
        yield _outside_forecast(history.after, incident)
    for period in (*history.line_km, *history.joined.values(), *(call.after for call in history.call_outs)):
        if not 0 <= period <= history.after:
            yield msg("A change is dated period {period}, which has not been flown yet.", period=period)
    yield from filter(None, (number_fault("line_km", line) for line in history.line_km.values()))
    for call in history.call_outs:
        if not 0 < call.arrival_min <= MAX_MINUTES:
            yield msg("The new call-out of {name} needs an arrival time above 0 min.", name=call.name)
