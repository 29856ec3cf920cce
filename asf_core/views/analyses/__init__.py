"""Each analysis's result in words, tables and charts. The dashboard and the report show the same `Section`.

Each module here declares a `VIEW`. They are imported on first use, since pandas and Plotly are slow to import.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from asf_core.decisions.registry import Analysis, analyses, declared_in
from asf_core.decisions.tasks import Json, read_result
from asf_core.i18n import Message, Translator, msg
from asf_core.plan import Plan
from asf_core.views import Tone

if TYPE_CHECKING:
    from asf_core.views.report import Section


_WORK_IT_OUT = msg("Work it out")


@dataclass(frozen=True)
class Question:
    """How the What if page offers an analysis. Questions are listed in the order of their `place`.

    One that does not apply to a plan is left out. One with an obstacle is listed, and says why it cannot be run.
    """

    label: Message
    intro: Message
    button: Message = _WORK_IT_OUT
    place: int = 100
    applies: Callable[[Plan], bool] = lambda plan: True
    obstacle: Callable[[Plan], Message | None] = lambda plan: None


@dataclass(frozen=True)
class View:
    """How to show one type of result. The first paragraph of its `section` is the answer, which `tone` colours.

    `plans` names those in the result that may be opened as runs. With `explains_plans`, the result goes along into
    the report of such a run.
    """

    result: type
    section: Callable[[Any, Translator], Section]
    plans: Callable[[Any, Translator], dict[str, Plan]] = lambda result, tr: {}
    tone: Callable[[Any], Tone | None] = lambda result: None
    explains_plans: bool = False
    question: Question | None = None


@cache
def views() -> dict[type, View]:
    """Every view, by the type of result that it shows."""
    return {each.result: each for each in declared_in(__name__, "VIEW")}


def view_of(result: object) -> View:
    return views()[type(result)]


def section_of(result: object, tr: Translator) -> Section:
    return view_of(result).section(result, tr)


def questions_for(plan: Plan) -> list[tuple[Analysis, Question]]:
    """What may be asked about this plan."""
    offered = [(each, question) for each in analyses().values() if (question := views()[each.result].question)]
    return sorted((each for each in offered if each[1].applies(plan)), key=lambda each: each[1].place)


def report_sections(results: Iterable[Json], tr: Translator) -> list[Section]:
    """A section for each answer of `run_task`. Of those that asked the same question, the first is kept."""
    distinct: dict[str, Json] = {}
    for each in results:
        distinct.setdefault(repr((each.get("kind"), each.get("request"))), each)
    return [section_of(read_result(each), tr) for each in distinct.values()]
