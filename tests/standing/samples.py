"""A synthetic fleet, and hand-made plans for it in 10-minute periods."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from asf_core import Aircraft, FirePeriod, Incident, Plan, Regulation, Setting, standing, store
from asf_core.model import History, Place

MADRID = ZoneInfo("Europe/Madrid")
DAY = date(2027, 7, 15)
HOME = Place("Home", "heliport", 42.0, -7.5)
AWAY = Place("Away", "airfield", 42.3, -7.9)
PLACES = (HOME, AWAY, Place("Lake", "water", 42.25, -7.85))
FLEET = (Aircraft("H1", type="Bell 412", base="Home"), Aircraft("H2", type="Bell 412", base="Home"))
TWO_SORTIES = "FWWWWWWWWWWFRRRRFWWF"


def at(clock, days=0):
    return datetime.combine(DAY + timedelta(days), time.fromisoformat(clock), MADRID)


def flight(take_off, landing, name="H1", days=0, **more):
    return standing.Flight(name, at(take_off, days), landing and at(landing, days), **more)


def plan(start, duties, after=0, before=None, **rules):
    """Each aircraft is 10 minutes from a fire that nothing contains, and rests at Away."""
    aircraft = tuple(Aircraft(name, 1000, 1, 10, rests_at="Away", base="Home") for name in duties)
    setting = Setting(start=at(start).replace(tzinfo=None), time_zone="Europe/Madrid")
    regulation = Regulation(early_rest=True, **rules)
    incident = Incident(aircraft, (FirePeriod(500, 0),) * 60, regulation, setting, places=PLACES)
    return Plan(replace(incident, history=History(after, before or {})), duties)


def run_of(made, incident_id=None, name="Ridge"):
    return store.add_run(incident_id or store.create_incident(name, {}).id, made)


def issued(made, incident_id=None, name="Ridge"):
    run = run_of(made, incident_id, name)
    standing.issue(run.id)
    return run


def status(clock, name="H1", days=0, **rules):
    regulation = replace(standing.load().regulation, **rules)
    return next(each for each in standing.fleet_at(at(clock, days), regulation).statuses if each.aircraft.name == name)


def logged(name="H1", days=0):
    """The day's flights, as `14:00-16:00`."""
    flights = [each for each in standing.flights_on(DAY + timedelta(days)) if each.aircraft == name]
    return [
        "-".join(f"{end.astimezone(MADRID):%H:%M}" for end in (each.take_off, each.landing) if end) for each in flights
    ]
