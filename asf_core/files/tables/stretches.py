"""A schedule as a table: a row for each stretch, as it is exported, or a duty string for each aircraft."""

import re
from collections import defaultdict
from datetime import time
from typing import NamedTuple

from asf_core.files.tables.cells import EMPTY_CELL
from asf_core.files.tables.parsed import Parsed, Values
from asf_core.files.tables.schema import Heading, Schema, column
from asf_core.files.tables.spellings import spelt_as
from asf_core.files.values import CellError, read_clock
from asf_core.files.values.times import parse_duration
from asf_core.files.values.units import heading_key
from asf_core.i18n import LANGUAGES, Message, Translator, msg
from asf_core.model import Operation, Visit
from asf_core.model.clock import END_OF_DAY
from asf_core.model.validation import MAX_PERIODS, unknown_aircraft, unknown_fire

_LONGEST_DUTY = 2 * MAX_PERIODS
_DAYS_LATER = re.compile(r"(.*?) ?\(?\+(\d+) ?d\)?")
_ACTIVITIES = {msg("Work"): "W", msg("Transit"): "F", msg("Travel"): "F", msg("Holding"): "F", msg("Rest"): "R"}
_OTHER_WORDS = {"w": "W", "f": "F", "r": "R", "flight": "F", "vuelo": "F"}  # release 1.0.0 exported the last two


def _keys(text: Message) -> set[str]:
    """A schedule is exported in the reader's language."""
    return {heading_key(Translator(language)(text)) for language in LANGUAGES}


def _in_any_language(text: str) -> Heading | None:
    return next((Heading(each) for each in STRETCHES.columns if heading_key(text) in _keys(each.label)), None)


# fmt: off
STRETCHES = Schema(
    msg("a schedule"),
    (
        column("aircraft", "text", msg("Aircraft name"), msg("Its name in the fleet."),
               "name, resource, nombre, aeronave, medio, recurso", required=True),
        column("activity", "text", msg("Activity"), msg("Work, Transit, Holding or Rest."),
               required=True, unless=("duty",)),
        column("fire", "text", msg("Fire"), msg("The fire's name, where there are several.")),
        column("front", "text", msg("Front"), msg("The front's name, where the fire has fronts.")),
        column("from", "text", msg("From"), msg("A clock time such as 14:30."), "start, inicio"),
        column("until", "text", msg("Until"), msg("A clock time such as 14:30."), "to, end, fin"),
        column("first", "count", msg("First period"), msg("In place of a clock time.")),
        column("last", "count", msg("Last period"), msg("In place of a clock time.")),
        column("duty", "text", msg("Duty string"), msg("A letter for each period, in place of all the rest.")),
    ),
    max_rows=20_000,
    match=_in_any_language,
    sheet_names=("schedule", "programacion", "programa", "horario"),
    keeps_others=True,
)
# fmt: on


class WrittenSchedule(NamedTuple):
    """What a file says, not yet audited."""

    schedule: dict[str, str]
    visits: dict[str, tuple[Visit, ...]]


class _Fault(Exception):
    def __init__(self, column: str, message: Message) -> None:
        self.column = column
        self.message = message


def schedule_of(parsed: Parsed, operation: Operation) -> WrittenSchedule:
    """Raises `InputError` with each row that does not fit the operation's fleet, fires or periods."""
    days = _Days(operation)
    for index, values in enumerate(parsed.sound().values):
        try:
            days.add(values)
        except _Fault as fault:
            parsed.refuse(fault.message, index, fault.column)
    parsed.sound()
    schedule = {
        name: "".join(letters.get(at, ".") for at in range(max(letters, default=-1) + 1))
        for name, letters in days.letters.items()
    }
    visits = {name: tuple(sorted(own, key=lambda each: each.first)) for name, own in days.visits.items()}
    return WrittenSchedule(schedule, visits)


class _Days:
    """Each aircraft's day, as its rows come in. An instant is the number of periods that have passed."""

    def __init__(self, operation: Operation) -> None:
        self.letters: dict[str, dict[int, str]] = defaultdict(dict)
        self.visits: dict[str, list[Visit]] = defaultdict(list)
        self._operation = operation
        self._letter_of = _OTHER_WORDS | {key: letter for word, letter in _ACTIVITIES.items() for key in _keys(word)}
        self._instants: dict[time, list[tuple[int, int]]] = defaultdict(list)
        clock = operation.clock
        reach = operation.periods + round(12 * 60 / clock.period_min)  # the flight home may outlast the forecast
        for instant in range(min(reach, _LONGEST_DUTY)):
            if (local := clock.at(instant)) and clock.setting.start:
                shown = local.time().replace(microsecond=0, second=local.second if clock.period_min % 1 else 0)
                self._instants[shown].append((instant, (local.date() - clock.setting.start.date()).days))

    def add(self, row: Values) -> None:
        name = spelt_as(row["aircraft"], self._operation.by_name)
        if name not in self._operation.by_name:
            raise _Fault("aircraft", unknown_aircraft(name))
        if row.get("duty") and not row.get("activity"):
            start = 0
            letters = self._duty(row["duty"])
        else:
            start, end = self._span(row, max(self.letters[name], default=-1) + 1)
            letters = self._letter(row.get("activity")) * (end - start)
        if any(at in self.letters[name] for at in range(start, start + len(letters))):
            raise _Fault("aircraft", msg("{name} has another row for this time. Correct one of them.", name=name))
        if "W" in letters and len(self._operation.fires) > 1:
            self.visits[name].append(Visit(self._fire(row), start + 1, start + len(letters)))
        self.letters[name].update(enumerate(letters, start))

    def _duty(self, text: str) -> str:
        duty = text.replace("…", "...").replace(" ", "").upper()
        if duty.strip(".FWR") or len(duty) > _LONGEST_DUTY:
            raise _Fault("duty", msg("This is not a duty string. Use only . F W and R, one for each period."))
        return duty

    def _letter(self, activity: str | None) -> str:
        if letter := self._letter_of.get(heading_key(activity or "")):
            return letter
        unknown = msg(
            "“{value}” is not an activity. Enter Work, Transit, Holding or Rest.", value=(activity or "")[:60]
        )
        raise _Fault("activity", unknown if activity else EMPTY_CELL)

    def _fire(self, row: Values) -> str:
        column = "front" if row.get("front") else "fire"
        name = spelt_as(
            row.get(column) or "", {each for fire in self._operation.fires for each in (fire.name, fire.whole)}
        )
        fronts = [each.name for each in self._operation.fires if each.whole == name]
        if name in self._operation.fire_named or len(fronts) == 1:
            return name if name in self._operation.fire_named else fronts[0]
        if fronts or not name:
            raise _Fault("front" if fronts else "fire", msg("Say at which fire or front this work is done."))
        raise _Fault(column, unknown_fire(name))

    def _span(self, row: Values, so_far: int) -> tuple[int, int]:
        by_period = row.get("first") is not None and row.get("last") is not None
        start = row["first"] - 1 if by_period else self._instant(row, "from", so_far)
        end = row["last"] if by_period else self._instant(row, "until", start + 1)
        if not 0 <= start < end <= _LONGEST_DUTY:
            backwards = msg("This stretch must end after it starts, and lie within the day. Correct it.")
            raise _Fault("last" if by_period else "until", backwards)
        return start, end

    def _instant(self, row: Values, column: str, expected: int) -> int:
        """An hour that the clocks repeat is taken the first time that it comes from `expected` on."""
        if not (text := row.get(column)):
            raise _Fault(column, EMPTY_CELL)
        try:
            instants = self._from_start(text) if text.startswith("+") else self._by_the_clock(text)
        except CellError as error:
            raise _Fault(column, error.message) from None
        if not instants:
            period = self._operation.regulation.period_min
            between = msg(
                "No period begins or ends at {time}. Use a time that is whole periods of {period} min after the start.",
                time=text[:60],
                period=period,
            )
            raise _Fault(column, between)
        return next((each for each in instants if each >= expected), instants[0])

    def _from_start(self, text: str) -> list[int]:
        minutes = parse_duration(text[1:])
        periods = (minutes or 0) / self._operation.regulation.period_min
        return [round(periods)] if minutes is not None and abs(periods - round(periods)) < 0.02 else []

    def _by_the_clock(self, text: str) -> list[int]:
        if self._operation.setting.start is None:
            raise CellError(msg("A clock time needs the incident's start. Set the start, or give the periods."))
        later = _DAYS_LATER.fullmatch(text)
        clock = read_clock(later[1] if later else text)
        found = self._instants.get(time(0) if clock == END_OF_DAY else clock, [])
        day = int(later[2]) if later else min((day for _, day in found), default=0)
        return [instant for instant, each in found if each == day]
