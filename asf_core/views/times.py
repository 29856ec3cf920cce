"""Times as a planner reads them. An instant is the number of periods that have passed, so period t ends at t."""

import math
from collections.abc import Sequence
from datetime import datetime

from babel.dates import format_date
from babel.lists import format_list

from asf_core.i18n import Translator
from asf_core.model import Fire, Operation
from asf_core.model.clock import Clock


def time_text(clock: Clock, instant: float) -> str:
    """`14:20`, or `+1:20` from the start of the plan if the incident has no start time."""
    minutes = instant * clock.period_min
    with_seconds = clock.period_min % 1 != 0
    local, start = clock.after_minutes(minutes), clock.setting.start
    if local is None or start is None:
        hours, seconds = divmod(round(abs(minutes) * 60, 3), 3600)
        text = f"{'-' if minutes < 0 else '+'}{hours:.0f}:{seconds // 60:02.0f}"
        return f"{text}:{seconds % 60:02.0f}" if with_seconds else text
    text = f"{local:%H:%M:%S}" if with_seconds else f"{local:%H:%M}"
    days = (local.date() - start.date()).days
    return f"{text} ({days:+} d)" if days else text


def period_end_text(clock: Clock, period: int, tr: Translator) -> str:
    """`14:20`, or `period 9`."""
    return time_text(clock, period) if clock.setting.start else tr(clock.label(period))


def moment_text(clock: Clock, period: int, tr: Translator) -> str:
    """The end of a period inside a sentence: `at 14:20`, or `in period 9`."""
    if clock.setting.start:
        return tr("at {time}", time=time_text(clock, period))
    return tr("in period {period}", period=period)


def span_text(clock: Clock, start: int, end: int, tr: Translator) -> str:
    """`14:10–14:40`, or `periods 2–4`."""
    if clock.setting.start:
        return f"{time_text(clock, start)}–{time_text(clock, end)}"
    if end - start == 1:
        return tr(clock.label(end))
    return tr("periods {first}–{last}", first=start + 1, last=end)


def between_text(clock: Clock, start: int, end: int, tr: Translator) -> str:
    """A span inside a sentence: `from 15:20 to 15:40`, or `in periods 9–10`."""
    if clock.setting.start:
        return tr("from {start} to {end}", start=time_text(clock, start), end=time_text(clock, end))
    if end - start == 1:
        return moment_text(clock, end, tr)
    return tr("in periods {first}–{last}", first=start + 1, last=end)


def list_text(parts: Sequence[str], tr: Translator) -> str:
    """`a, b and c`."""
    return format_list(parts, locale="en_GB" if tr.language == "en" else tr.language)


def date_time_text(local: datetime, tr: Translator) -> str:
    return f"{format_date(local, 'd MMM y', locale=tr.language)} {local:%H:%M}"


def duration_text(minutes: float, tr: Translator) -> str:
    """`2 h 10 min`."""
    hours, rest = divmod(round(float(minutes), 2), 60)
    parts = [tr("{hours} h", hours=int(hours))] if hours else []
    if rest or not hours:
        parts.append(tr("{minutes} min", minutes=rest))
    return " ".join(parts)


def last_light(clock: Clock) -> float | None:
    """The instant by which aircraft must be on the ground, if there is one."""
    return clock.last_light_min / clock.period_min if math.isfinite(clock.last_light_min) else None


def earliest_last_light(operation: Operation, fires: Sequence[Fire]) -> float | None:
    """Like `last_light`, at whichever of the fires is dark first."""
    minutes = min(operation.clock.light_at(operation.position_of(each)).last for each in fires)
    return minutes / operation.clock.period_min if math.isfinite(minutes) else None
