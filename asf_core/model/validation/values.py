"""Faults of single values, and the words that several tables share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from asf_core.errors import Problem, Table
from asf_core.i18n import Message, msg
from asf_core.model.fire import FUEL_FACTORS, Fuel, fuel_factor

if TYPE_CHECKING:
    pass

MAX_NAME_LENGTH = 100
MAX_NUMBER = 1e12
MAX_MINUTES = 100_000
MAX_EFFICIENCY = 2
MIN_PERIOD_MIN = 0.5

# A column, and what is wrong in it.
Faults = Iterator[tuple[str, Message]]


def number_fault(column: str, value: float) -> Message | None:
    """What is wrong with a number in that column, whatever the other cells hold."""
    column = column.partition(".")[0]
    if value != value or abs(value) == float("inf"):
        return msg("{value} is not a finite number. Enter an ordinary number.", value=str(value))
    if column in ("latitude", "longitude"):
        most = 90 if column == "latitude" else 180
        if abs(value) > most:
            return msg("{value} is out of range. Enter degrees from -{most} to {most}.", value=value, most=most)
    elif value < 0:
        return msg("{value} is negative. Enter 0 or more.", value=value)
    elif column.endswith("efficiency") and value > MAX_EFFICIENCY:
        return msg("An efficiency of {value} is not a fraction. For 95%, enter 0.95 or 95%.", value=value)
    elif value > (MAX_MINUTES if column.endswith(("_min", "_from", "_until", "_light")) else MAX_NUMBER):
        return msg("{value} is too large. Check its units.", value=value)
    elif column.startswith(("min_aircraft", "max_aircraft", "coordination")) and value != int(value):
        return msg("{value} is not a count of aircraft. Enter a whole number.", value=value)
    return None


def located(faults: Faults, table: Table, index: int | None = None) -> list[Problem]:
    return [Problem(message, table, index, column) for column, message in faults]


def number_faults(record: Any, but: tuple[str, ...] = ()) -> Faults:
    for name in (each.name for each in fields(record) if each.name not in but):
        value = getattr(record, name)
        cells = {name: value}
        if name.endswith("_of"):
            cells = {f"{name.removesuffix('_of')}.{key}": cell for key, cell in value.items()}
        for column, cell in cells.items():
            if isinstance(cell, int | float) and (fault := number_fault(column, cell)):
                yield column, fault


def shorter_than_a_period(minutes: float) -> Message:
    return msg("A flight limit of {value} min is less than one period. Enter it in minutes.", value=minutes)


def needs_start() -> Message:
    return msg("A clock time needs the incident's start. Set the start, or enter minutes from the start.")


def unknown_aircraft(name: str) -> Message:
    return msg("There is no aircraft named {name} in the fleet. Check its spelling.", name=name)


def unknown_fire(name: str) -> Message:
    return msg("There is no fire or front named {name}. Check its spelling.", name=name)


def text_faults(**texts: str) -> Faults:
    for column, text in texts.items():
        if len(text) > MAX_NAME_LENGTH:
            yield column, msg("This text is longer than {most} characters. Shorten it.", most=MAX_NAME_LENGTH)


def position_faults(name: str, latitude: float | None, longitude: float | None) -> Faults:
    """The faults of the position of something that has a name."""
    for column, degrees in (("latitude", latitude), ("longitude", longitude)):
        if degrees is not None:
            fault = number_fault(column, degrees)
        elif (latitude, longitude) != (None, None):
            fault = msg("A position needs both a latitude and a longitude. Fill this in too.")
        else:
            fault = None
        if fault:
            yield column, msg("{name}: {message}", name=name, message=fault)


def fuel_faults(fuel: Fuel) -> Faults:
    if fuel_factor(fuel) is None:
        yield (
            "fuel",
            msg(
                "{fuel} is not a fuel. Enter a factor such as 0.7, or one of: {fuels}.",
                fuel=str(fuel),
                fuels=", ".join(FUEL_FACTORS),
            ),
        )
