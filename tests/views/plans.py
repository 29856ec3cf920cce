"""Synthetic plans, written by hand, for the tests of the views."""

from dataclasses import replace
from datetime import datetime, time

from asf_core import Aircraft, FirePeriod, Incident, Plan, Regulation, Setting
from asf_core.i18n import Translator
from asf_core.model import CallOut, History

EN, ES = Translator("en"), Translator("es")
START = Setting(name="Monte Alto", start=datetime(2026, 8, 14, 14, 0))
AWKWARD_NAMES = ("<b>x</b>", "</script><script>alert(1)</script>", "=1+1", "%{x}", "$a$", "007", "{name} &amp;")


def helicopter(name="H1", **changes):
    """It builds 1 km and costs 100 in each period, and is two periods away."""
    return replace(Aircraft(name, 600, 6, 20, fixed_cost=500), **changes)


def crew(name="Crew", **changes):
    return helicopter(name, rest_min=0, **changes)


def fire(perimeter_km, periods=30, **changes):
    return (FirePeriod(perimeter_km, 100, **changes),) * periods


def plan_of(duties, *fleet, perimeter_km=1000, forecast=None, **incident):
    """A plan for one duty string of H1, or for a schedule. By default the fire is too large to contain."""
    schedule = {"H1": duties} if isinstance(duties, str) else duties
    fleet = fleet or tuple(helicopter(name) for name in schedule)
    return Plan(Incident(fleet, forecast or fire(perimeter_km), **incident), schedule)


def small_plan(**incident):
    """Contained in period 6 for 2,900: 1,300 hourly, 1,000 fixed and 600 of damage."""
    return plan_of({"H1": "FFWWWWF", "H2": ".FFWWWF", "Spare": ""}, perimeter_km=7, **incident)


def evening_plan():
    """Every activity, two groups, some shortfall, and a crew that contains the fire after last light."""
    setting = replace(START, start=datetime(2026, 8, 14, 18, 0), last_light=time(21, 30))
    setting = replace(setting, latitude=42.3, longitude=-7.9, time_zone="Europe/Madrid")
    return plan_of(
        {"H1": "FFWWWFFWWWWFRRRRFWWWF", "H2": "...FFWWWF", "Crew": "FFF" + "W" * 21 + "F"},
        helicopter(group="air"),
        helicopter("H2", group="air", available_from=time(18, 30)),
        crew(group="ground", arrival_min=30),
        forecast=fire(34, min_aircraft_of={"ground": 1}, max_aircraft_of={"air": 2}),
        setting=setting,
    )


def replanned_plan():
    """Replanned after period 10: H1 is called out again, and H2 turns back on its way to the fire."""
    history = History(10, {"H1": "FFWWF", "H2": "........FFFFWWF"}, call_outs=(CallOut("H1", 10, 10),))
    return plan_of(
        {"H1": "FFWWF.....FWWWF", "H2": "........FFF"},
        helicopter(),
        helicopter("H2", arrival_min=40, left_out=True),
        perimeter_km=5,
        history=history,
        setting=START,
    )


def awkward_plan():
    """Markup and formulas wherever a user can type."""
    return plan_of(
        dict.fromkeys(AWKWARD_NAMES, "FFWF"),
        *(helicopter(name, group=AWKWARD_NAMES[index % 2]) for index, name in enumerate(AWKWARD_NAMES)),
        perimeter_km=len(AWKWARD_NAMES),
        setting=replace(START, name='<img src="x.png"></title>', currency="<i>$</i>"),
    )


def large_plan(count=100):
    schedule = {f"H{number}": "." * (number % 12) + "FFWWWWWWWWWFRRRRFWF" for number in range(1, count + 1)}
    return plan_of(schedule, regulation=Regulation(max_aircraft=count), perimeter_km=20 * count, setting=START)
