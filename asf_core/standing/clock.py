"""The present time, and the small sums of instants that the log needs."""

import os
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from pathlib import Path

MINUTE = timedelta(minutes=1)
DAY = timedelta(days=1)


def now() -> datetime:
    """The present, in UTC. For an exercise or a test, `ASF_NOW_FILE` names a file that holds it, with its offset."""
    chosen = os.environ.get("ASF_NOW_FILE")
    if chosen and Path(chosen).is_file():
        return datetime.fromisoformat(Path(chosen).read_text(encoding="utf-8").strip()).astimezone(UTC)
    return datetime.now(UTC)


def midnight(day: date, zone: tzinfo) -> datetime:
    """The instant at which that day begins."""
    return datetime.combine(day, time(), zone).astimezone(UTC)


def clock_text(moment: datetime, zone: tzinfo, today: date) -> str:
    """`16:40`, with the date before it on another day."""
    local = moment.astimezone(zone)
    return f"{local:%H:%M}" if local.date() == today else f"{local:%Y-%m-%d %H:%M}"
