"""The incident that a new fire makes with the standing fleet, as it is at that moment."""

import math
from dataclasses import replace
from datetime import UTC, timedelta
from zoneinfo import ZoneInfo

from asf_core import standing
from asf_core.decisions.levers import TODAYS_STATE
from asf_core.errors import InputError
from asf_core.files import editing
from asf_core.files.tables.records import values_of
from asf_core.i18n import msg
from asf_core.model import Position, Setting
from asf_core.standing import FleetState, Standing
from asf_core.standing.fleet import name_key
from pages.common.cells import Record, record_of
from pages.common.completing import completed
from pages.common.draft import Draft
from pages.common.fire_sheets import Sheet, rows_of
from pages.common.origin import Origin
from pages.parts.new_fire.report import NewFire

# Flights are rounded up to whole periods, so a flight of 12 minutes is planned as 15.
PERIOD_MIN = 5.0
# What the day's log knows better than a table that was made earlier.
_STATE = (*TODAYS_STATE, "latitude", "longitude")
_COUNTED_IN_PERIODS = ("reported_after", "closed_after")


def period_for(usual: Standing) -> float:
    return min(PERIOD_MIN, usual.regulation.period_min)


def fleet_for(new_fire: NewFire) -> FleetState:
    assert new_fire.start is not None
    return standing.fleet_at(new_fire.start.replace(tzinfo=ZoneInfo(new_fire.time_zone or "UTC")))


def draft_for(new_fire: NewFire, usual: Standing) -> Draft:
    """Early rests are allowed, since flights derived from positions seldom fill a sortie exactly."""
    fire = new_fire.fire
    fleet = fleet_for(new_fire)
    regulation = replace(usual.regulation, period_min=new_fire.period_min, early_rest=True)
    setting = Setting(fire.name, new_fire.start, new_fire.time_zone, currency=usual.currency, fuel=fire.fuel)
    draft = Draft(regulation=record_of(editing.regulation_values(regulation, setting)))
    draft = draft.with_aircraft(fleet.aircraft, Origin(notices=fleet.notices))
    assert fire.latitude is not None and fire.longitude is not None
    position = Position(fire.latitude, fire.longitude)
    draft = draft.with_fire(fire.forecast, new_fire.origin, position=position, outline=fire.outline)
    return completed(draft, Draft())


def from_now(draft: Draft) -> Draft:
    """The same incident from the next period on, with each aircraft of the standing fleet as it then is.

    Figures that were typed stay. Raises `InputError` if the incident has no start, or a forecast is over.
    """
    regulation, setting = draft.rules
    if setting.start is None:
        raise InputError(msg("This incident has no start time. Enter one under Name, time and place."))
    zone = ZoneInfo(setting.time_zone) if setting.time_zone else standing.load().zone
    period = timedelta(minutes=regulation.period_min)
    began = setting.start.replace(tzinfo=zone).astimezone(UTC)
    passed = max(0, math.ceil((standing.now() - began) / period))
    start = (began + passed * period).astimezone(zone)
    fleet = standing.fleet_at(start, regulation)
    present = {name_key(each.name): values_of(each) for each in fleet.aircraft}

    def updated(record: Record) -> Record:
        state = present.get(name_key(str(record.get("name", ""))))
        return record_of(record | {name: state[name] for name in _STATE}) if state else record

    draft = draft.with_records("fire", rows_of(_shortened(each, passed) for each in draft.sheets.values()))
    set_aside = {name: Sheet({}).with_periods(periods[passed:]).periods for name, periods in draft.set_aside.items()}
    draft = replace(draft, set_aside=set_aside).with_records("aircraft", map(updated, draft.aircraft))
    return draft.with_origin("aircraft", Origin(notices=fleet.notices)).with_values(
        {"start": start.replace(tzinfo=None)}
    )


def _shortened(sheet: Sheet, passed: int) -> Sheet:
    if not (periods := [each for each in sheet.periods if each][passed:]):
        raise InputError(msg("The forecast is over. Report the fire again on the first screen."))
    counted = {
        name: cell for name, cell in sheet.details.items() if name in _COUNTED_IN_PERIODS and isinstance(cell, float)
    }
    return sheet.with_periods(periods).with_details(**{name: max(0, cell - passed) for name, cell in counted.items()})
