"""Changing how a fire grows from some time on, and leaving what has burnt by then as it is."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from asf_core.model import FirePeriod, Outline

Forecast = tuple[FirePeriod, ...]

# The perimeter of an ellipse twice as long as it is wide, over the square root of its area.
TYPICAL_SHAPE = 3.865
_HA_PER_KM2 = 100


def perimeter_after(forecast: Sequence[FirePeriod], period: int) -> float:
    """The perimeter when that period ends. A table does not give it for the start, so its first growth is run back."""
    if period:
        return forecast[min(period, len(forecast)) - 1].perimeter_km
    first = forecast[0].perimeter_km
    growth = forecast[1].perimeter_km - first if len(forecast) > 1 else 0.0
    return max(0.0, first - max(0.0, growth))


def shape_of(outline: Outline) -> float:
    """The perimeter over the square root of the area, which is the same at any size. Typical without an outline."""
    length = area = 0.0
    for ring in outline:
        # A fire is small enough for degrees to serve as a plane, once those of longitude are shortened.
        east = math.cos(math.radians(ring[0][1])) if ring else 1.0
        points = [((longitude - ring[0][0]) * east, latitude - ring[0][1]) for longitude, latitude in ring]
        sides = list(pairwise(points + points[:1]))
        length += sum(math.dist(start, end) for start, end in sides)
        area += abs(sum(start[0] * end[1] - end[0] * start[1] for start, end in sides)) / 2
    return length / math.sqrt(area) if area else TYPICAL_SHAPE


def perimeter_of_area(area_ha: float, shape: float) -> float:
    """In km."""
    return shape * math.sqrt(area_ha / _HA_PER_KM2)


def with_growth_scaled(forecast: Forecast, factor: float, since: int) -> Forecast:
    """After period `since`, each period adds `factor` times as much perimeter, and as much damage."""
    if factor == 1:
        return forecast
    burnt = perimeter_after(forecast, since)
    scaled = list(forecast[:since])
    for period, each in enumerate(forecast[since:], start=since + 1):
        # Some tables put all the damage done before the start into period 1.
        growing = min(each.damage_cost, forecast[1].damage_cost) if period == 1 < len(forecast) else each.damage_cost
        scaled.append(
            replace(
                each,
                perimeter_km=max(0.0, burnt + factor * (each.perimeter_km - burnt)),
                damage_cost=each.damage_cost + (factor - 1) * growing,
            )
        )
    return tuple(scaled)


def with_perimeter_now(forecast: Forecast, now: int, perimeter_km: float, known: int) -> Forecast:
    """The perimeter is as reported when period `now` ends, and the forecast's growth goes on from it.

    The error is spread over the periods since `known`, when the perimeter was last known. Damage stays as forecast.
    """
    error = perimeter_km - perimeter_after(forecast, now)
    burnt = min(perimeter_after(forecast, known), perimeter_km)

    def corrected(period: int, km: float) -> float:
        if period >= now:
            return max(0.0, km + error)
        if period <= known:
            return km
        share = (period - known) / (now - known)
        return min(perimeter_km, max(burnt, km + share * error))

    return tuple(
        replace(each, perimeter_km=corrected(period, each.perimeter_km))
        for period, each in enumerate(forecast, start=1)
    )


def continued_by(forecast: Forecast, now: int, rest_of_day: Forecast, known: int) -> Forecast:
    """The periods flown, followed by a forecast whose period 1 starts now."""
    flown = extended(forecast, now)[:now]
    if flown:
        flown = with_perimeter_now(flown, now, perimeter_after(rest_of_day, 0), known)
    return (*flown, *rest_of_day)


def extended(forecast: Forecast, periods: int) -> Forecast:
    """At least that many periods. In the added ones nothing grows and nobody is needed."""
    last = forecast[-1]
    idle = FirePeriod(last.perimeter_km, water_l_per_hour=None if last.water_l_per_hour is None else 0.0)
    return forecast + (idle,) * (periods - len(forecast))
