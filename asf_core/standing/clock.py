"""The present time, and the small sums of instants that the log needs."""

import os
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from pathlib import Path

from asf_core.errors import InputError
from asf_core.i18n import msg

MINUTE = timedelta(minutes=1)
DAY = timedelta(days=1)


def now() -> datetime:
    """The present, in UTC. For an exercise or a test, `ASF_NOW_FILE` names a file that holds it, with its offset."""
    chosen = os.environ.get("ASF_NOW_FILE")
    if not chosen or not Path(chosen).is_file():
        return datetime.now(UTC)
    try:
        return datetime.fromisoformat(Path(chosen).read_text(encoding="utf-8").strip()).astimezone(UTC)
    except ValueError as error:
        raise InputError(msg("{path} does not hold a time such as 2027-07-15T14:00+02:00.", path=chosen)) from error


def midnight(day: date, zone: tzinfo) -> datetime:
    """The instant at which that day begins."""
    return datetime.combine(day, time(), zone).astimezone(UTC)


def clock_text(moment: datetime, zone: tzinfo, today: date) -> str:
    """`16:40`, with the date before it on another day."""
    local = moment.astimezone(zone)
    return f"{local:%H:%M}" if local.date() == today else f"{local:%Y-%m-%d %H:%M}"
