"""An option that names a moment of the plan."""

import re

from asf_core.errors import InputError
from asf_core.files.values import CellError, read_clock
from asf_core.i18n import msg
from asf_core.model import Operation
from asf_core.model.periods import round_up

_MINUTES_IN_A_DAY = 24 * 60


def period_from(option: str, text: str, operation: Operation) -> int:
    """A period's number, or a clock time. The period under way then counts as flown, as it was ordered."""
    if re.fullmatch(r"[+-]?\d{1,9}", text.strip()):
        return int(text)
    try:
        clock = read_clock(text.strip())
    except CellError:
        clock = None
    start = operation.setting.start
    if clock is None or start is None:
        fault = msg(
            "{option} {value} is not a period. Give its number, or a clock time if the incident has a start.",
            option=option,
            value=text,
        )
        raise InputError(fault)
    minutes = operation.clock.minutes(clock) % _MINUTES_IN_A_DAY
    if minutes > operation.periods * operation.regulation.period_min:
        raise InputError(
            msg("{value} is outside this plan, which starts at {start}.", value=text, start=f"{start:%H:%M}")
        )
    return round_up(minutes, operation.regulation.period_min)
