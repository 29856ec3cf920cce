"""What the records' fields share: kinds of value, and the side to which minutes round."""

from dataclasses import field, fields
from datetime import time
from typing import Any, Literal, NamedTuple

from asf_core.i18n import Message

# Minutes after the plan starts, or a clock time on the day that it starts.
Moment = float | time


class Rounding(NamedTuple):
    """The safe side of a time that is not a whole number of periods, and the time's name for the notice."""

    side: Literal["up", "down"]
    label: Message


def minutes(side: Literal["up", "down"], label: Message, default: float | None = None) -> Any:
    """A field in minutes."""
    return field(default=default, metadata={"rounding": Rounding(side, label)})


def keyed() -> Any:
    """A `<column>_of` field: values that replace the plain column's for one aircraft, group or fire."""
    return field(default_factory=dict, hash=False)


def roundings(record: Any) -> dict[str, Rounding]:
    """The fields of a record that hold minutes, each with its safe side."""
    return {each.name: each.metadata["rounding"] for each in fields(record) if "rounding" in each.metadata}
