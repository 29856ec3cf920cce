"""Columns that several tables have."""

from collections.abc import Sequence
from typing import Any

from asf_core.i18n import Translator
from asf_core.model import Operation
from asf_core.views.times import span_text

Columns = dict[str, Sequence[Any]]

NOT_APPLICABLE = "–"


def resource_heading(operation: Operation, tr: Translator) -> str:
    return tr("Resource") if any(each.is_ground for each in operation.aircraft) else tr("Aircraft name")


def fire_columns(operation: Operation, names: Sequence[str | None], tr: Translator) -> Columns:
    """The fire of each row, and its front if the day has any. A lone fire needs no column. None leaves a blank."""
    if len(operation.fires) == 1:
        return {}
    fires = [None if name is None else operation.fire_named[name] for name in names]
    columns: Columns = {tr("Fire"): [each.whole if each else "" for each in fires]}
    if any(each.part_of for each in operation.fires):
        columns[tr("Front")] = [each.name if each and each.part_of else "" for each in fires]
    return columns


def period_column(operation: Operation, periods: Sequence[int], tr: Translator) -> Columns:
    clock = operation.clock
    if clock.setting.start:
        return {tr("Time"): [span_text(clock, period - 1, period, tr) for period in periods]}
    return {tr("Period"): list(periods)}
