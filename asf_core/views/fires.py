"""The fires and fronts of a plan: what they are called, and how each one ends."""

from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from asf_core.i18n import Translator, plural
from asf_core.model import Fire, Operation
from asf_core.model.outcome import FireOutcome
from asf_core.plan import Plan
from asf_core.views.times import between_text, list_text, moment_text

Tone = Literal["good", "caution", "bad"]
TONES_WORST_FIRST: tuple[Tone, ...] = ("bad", "caution", "good")

# The name of a front, or of a fire with all its fronts; several such names; or None for the whole day.
FireChoice = str | tuple[str, ...] | None

_NOISE_L = 1e-6
_GAPS_NAMED = 3
_LONGEST_CODE = 2  # such a name does not stand alone in a sentence
_WORDS_FOR_FRONT = {"front", "flank", "frente", "flanco"}


@dataclass(frozen=True)
class FireLine:
    """`text` names the fire and says how it ends. `detail` gives the figures behind that."""

    fire: str
    tone: Tone
    text: str
    detail: str


@dataclass(frozen=True)
class Gap:
    """Periods `start + 1` to `end`, in each of which less water is dropped than is wanted."""

    start: int
    end: int
    litres: float


def is_plain(operation: Operation) -> bool:
    """One fire, to be contained: the day needs no line for each fire."""
    return len(operation.fires) == 1 and operation.fires[0].to_be_contained


def fires_in(operation: Operation, fire: FireChoice = None) -> list[Fire]:
    chosen = (fire,) if isinstance(fire, str) else fire
    return [each for each in operation.fires if chosen is None or each.name in chosen or each.whole in chosen]


def perimeter_fires(operation: Operation, fire: FireChoice = None) -> list[Fire]:
    return [each for each in fires_in(operation, fire) if not each.wants_water]


def water_fronts(operation: Operation, fire: FireChoice = None) -> list[Fire]:
    return [each for each in fires_in(operation, fire) if each.wants_water]


def whole_fires(operation: Operation) -> list[str]:
    """The names of the fires, each once however many fronts it has."""
    return list(dict.fromkeys(each.whole for each in operation.fires))


def fire_title(operation: Operation, fire: Fire, tr: Translator) -> str:
    """`Laza`, `Fire A`, or `North front` with its fire in brackets if the day has others."""
    if not fire.name:
        return tr("The fire")
    if not fire.part_of:
        return fire.name if len(fire.name) > _LONGEST_CODE else tr("Fire {name}", name=fire.name)
    front = fire.name
    if _WORDS_FOR_FRONT.isdisjoint(front.casefold().split()):
        front = tr("{name} front" if len(front) > _LONGEST_CODE else "Front {name}", name=front)
    return f"{front} ({fire.part_of})" if len(whole_fires(operation)) > 1 else front


def fire_lines(plan: Plan, tr: Translator, fire: FireChoice = None) -> list[FireLine]:
    """One line for each fire or front, those in trouble first."""
    lines = [_line(plan, each, tr) for each in sorted(fires_in(plan.operation, fire), key=lambda each: each.priority)]
    return sorted(lines, key=lambda line: TONES_WORST_FIRST.index(line.tone))


def fire_tone(plan: Plan, fire: Fire) -> Tone:
    outcome = plan.outcome.fire_named[fire.name]
    if fire.to_be_contained and not outcome.contained:
        return "bad"
    return "caution" if outcome.shortfall or water_gaps(outcome) else "good"


def uncontained_fires(plan: Plan) -> list[Fire]:
    return [each for each in plan.operation.fires if fire_tone(plan, each) == "bad"]


def short_fronts(plan: Plan) -> list[Fire]:
    """Those that get less water than they want, in the order in which they run short."""
    gaps = {each.name: water_gaps(each) for each in plan.outcome.fires}
    return sorted((each for each in plan.operation.fires if gaps[each.name]), key=lambda each: gaps[each.name][0].start)


def water_missing(outcome: FireOutcome) -> list[float]:
    """The litres wanted and not dropped, in each period."""
    missing = (
        wanted - dropped for wanted, dropped in zip(outcome.water_wanted_l, outcome.water_dropped_l, strict=True)
    )
    return [litres if litres > _NOISE_L else 0.0 for litres in missing]


def water_gaps(outcome: FireOutcome) -> list[Gap]:
    missing = water_missing(outcome)
    runs = [list(run) for short, run in groupby(range(len(missing)), lambda index: missing[index] > 0) if short]
    return [Gap(run[0], run[-1] + 1, sum(missing[index] for index in run)) for run in runs]


def water_text(plan: Plan, fire: Fire, tr: Translator) -> str:
    """`North front is short from 15:20 to 15:40.`"""
    gaps = water_gaps(plan.outcome.fire_named[fire.name])
    title = fire_title(plan.operation, fire, tr)
    if not gaps:
        return tr("{front} gets all the water that it wants.", front=title)
    named = gaps if len(gaps) <= _GAPS_NAMED else gaps[: _GAPS_NAMED - 1]
    times = [between_text(plan.operation.clock, gap.start, gap.end, tr) for gap in named]
    if more := len(gaps) - len(named):
        times.append(tr(plural("{count} more time", "{count} more times", more)))
    return tr("{front} is short {when}.", front=title, when=list_text(times, tr))


def km_missing_text(km: float, tr: Translator) -> str:
    """A fire that is not contained never lacks 0.00 km."""
    return f"{tr.number(max(0.01, km), 2)} km"


def litres_missing_text(litres: float, tr: Translator) -> str:
    """A front that is short never lacks 0 L."""
    return f"{tr.number(max(1, litres))} L"


def _line(plan: Plan, fire: Fire, tr: Translator) -> FireLine:
    outcome = plan.outcome.fire_named[fire.name]
    sent = sum(any(visit.fire == fire.name for visit in visits) for visits in plan.visits.values())
    details = [tr(plural("{count} resource sent", "{count} resources sent", sent)) if sent else tr("Nobody sent")]
    if water_gaps(outcome):
        missing = litres_missing_text(outcome.water_shortage_l, tr)
        wanted = tr.number(sum(outcome.water_wanted_l))
        details.append(tr("{missing} missing of {wanted} L", missing=missing, wanted=wanted))
    if outcome.shortfall:
        details.append(tr("shortfall of {count}", count=outcome.shortfall))
    if len(plan.operation.priorities) > 1:
        details.append(tr("priority {priority}", priority=fire.priority))
    if fire.no_divert:
        details.append(tr("no divert"))
    return FireLine(fire.name, fire_tone(plan, fire), _ending_text(plan, fire, tr), " · ".join(details))


def _ending_text(plan: Plan, fire: Fire, tr: Translator) -> str:
    outcome = plan.outcome.fire_named[fire.name]
    title = fire_title(plan.operation, fire, tr)
    when = moment_text(plan.operation.clock, outcome.last_period, tr)
    if outcome.contained:
        return tr("{fire} is contained {when}.", fire=title, when=when)
    if fire.closed_after is not None:
        closed = tr("{fire} was closed {when}.", fire=title, when=when)
        return f"{water_text(plan, fire, tr)} {closed}" if water_gaps(outcome) else closed
    if fire.wants_water:
        return water_text(plan, fire, tr)
    return tr(
        "{fire} is not contained: {missing} of line missing when its forecast ends, {when}.",
        fire=title,
        missing=km_missing_text(outcome.missing_km, tr),
        when=when,
    )
