"""The standing fleet at one moment, as a table."""

from datetime import date

import pandas as pd

from asf_core.i18n import Translator, plural
from asf_core.model.regulation import own_limit
from asf_core.standing import FleetState, Standing, Status
from asf_core.standing.clock import clock_text
from asf_core.views.times import duration_text


def fleet_table(state: FleetState, standing: Standing, tr: Translator) -> pd.DataFrame:
    """The time flown includes that of orders which are still to be flown."""
    today = standing.today()
    window = tr(plural("In {count} day", "In {count} days", standing.regulation.rolling_days))
    columns = [tr("Aircraft"), tr("Now"), tr("Where"), tr("Flown today"), window]
    rows = [
        [
            each.aircraft.name,
            _condition_text(each, standing, today, tr),
            each.place,
            duration_text(round(each.tally.flight_min), tr),
            _window_text(each, standing, tr),
        ]
        for each in state.statuses
    ]
    return pd.DataFrame(rows, columns=columns)


def _window_text(status: Status, standing: Standing, tr: Translator) -> str:
    flown = duration_text(round(status.tally.flight_min + status.tally.other_days_min), tr)
    limit = own_limit(status.aircraft, standing.regulation, "max_rolling_min")
    return flown if limit is None or status.aircraft.is_ground else f"{flown} / {duration_text(limit, tr)}"


def _condition_text(status: Status, standing: Standing, today: date, tr: Translator) -> str:
    free = clock_text(status.free_at, standing.zone, today) if status.free_at else ""
    return {
        "ready": tr("Ready"),
        "resting": tr("Resting until {time}", time=free),
        "busy": tr("Busy, free at {time}", time=free) if free else tr("Busy"),
        "out_of_hours": tr("No hours left"),
        "not_landed": tr("No landing logged"),
        "grounded": tr("Grounded"),
    }[status.condition]
