"""Small synthetic incidents. With 10-minute periods, `plane()` builds 1 km and costs 100 in each period."""

from dataclasses import fields

from asf_core import Aircraft, FirePeriod, Incident, Regulation

SHORT_DAY = {"max_flight_min": 40, "rest_min": 20, "max_daily_min": 200, "base_transit_min": 10}


def plane(name="a", **values):
    return Aircraft(name, **{"cost_per_hour": 600, "line_km_per_hour": 6, "arrival_min": 10, **values})


def fire(perimeter_km=100, periods=20, **values):
    return (FirePeriod(perimeter_km, **{"damage_cost": 10, **values}),) * periods


def incident(*aircraft, fire=fire(), **values):  # noqa: B008
    """Keywords are fields of `Incident` or of its regulation: sorties of 4 periods, rests of 2, a transit of 1."""
    parts = {each.name: values.pop(each.name) for each in fields(Incident) if each.name in values}
    return Incident(aircraft or (plane(),), tuple(fire), Regulation(**{**SHORT_DAY, **values}), **parts)
