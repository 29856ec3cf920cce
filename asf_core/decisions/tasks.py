"""Any analysis as JSON in and JSON out, so that a worker process can run it and the store can keep it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from asf_core.decisions.budget import DEFAULT_SECONDS, Budget, Step
from asf_core.decisions.changes import Changes
from asf_core.decisions.comparison import CompareWith, Comparison, compare
from asf_core.decisions.conditions import Conditions, PricedConditions, price_conditions
from asf_core.decisions.margins import Margin, MeasureMargin, margin
from asf_core.decisions.own_schedule import OwnSchedule, PastedSchedule, audit_schedule
from asf_core.decisions.remedies import FindRemedies, Remedies, find_remedies
from asf_core.decisions.replanning import Replan, replan
from asf_core.decisions.trade_offs import TimeAgainstMoney, TradeOff, trade_off
from asf_core.decisions.what_ifs import (
    EarlyRestPlan,
    EarlyRests,
    LoseAircraft,
    Losses,
    WorseForecast,
    WorsePlan,
    losses,
    plan_for_worse,
    plan_with_early_rests,
)
from asf_core.errors import InputError
from asf_core.files import plan_from_json, plan_to_json
from asf_core.files.stored.json_values import from_json, to_json
from asf_core.i18n import msg
from asf_core.plan import Plan

Json = dict[str, Any]


@dataclass(frozen=True)
class _Analysis:
    request: type
    result: type
    run: Callable[[Plan, Any, Budget], object]


_ANALYSES = {
    "replan": _Analysis(Changes, Replan, replan),
    "conditions": _Analysis(Conditions, PricedConditions, price_conditions),
    "own_schedule": _Analysis(PastedSchedule, OwnSchedule, lambda plan, pasted, _: audit_schedule(plan, pasted)),
    "trade_off": _Analysis(TimeAgainstMoney, TradeOff, lambda plan, _, budget: trade_off(plan, budget)),
    "margin": _Analysis(MeasureMargin, Margin, lambda plan, *_: margin(plan)),
    "worse_forecast": _Analysis(WorseForecast, WorsePlan, plan_for_worse),
    "losses": _Analysis(LoseAircraft, Losses, losses),
    "remedies": _Analysis(FindRemedies, Remedies, lambda plan, _, budget: find_remedies(plan, budget)),
    "early_rests": _Analysis(EarlyRests, EarlyRestPlan, lambda plan, _, budget: plan_with_early_rests(plan, budget)),
    "comparison": _Analysis(CompareWith, Comparison, lambda plan, request, _: compare(plan, request)),
}


def task_kind(request_type: type) -> str:
    return next(kind for kind, analysis in _ANALYSES.items() if analysis.request is request_type)


def make_task(plan: Plan, request: object, time_limit: float = DEFAULT_SECONDS) -> Json:
    """The type of the request, such as `Changes` or `Conditions`, says which analysis to run."""
    return {
        "kind": task_kind(type(request)),
        "plan": plan_to_json(plan),
        "request": to_json(type(request), request),
        "time_limit": time_limit,
    }


def run_task(
    task: Json, *, on_progress: Callable[[Json], None] | None = None, should_stop: Callable[[], bool] | None = None
) -> Json:
    """Progress is a `Step` as JSON. A task that is stopped returns what it has found, if that is anything."""
    analysis = _analysis(task)
    report = (lambda step: on_progress(to_json(Step, step))) if on_progress else None
    budget = Budget(task.get("time_limit", DEFAULT_SECONDS), report, should_stop)
    result = analysis.run(plan_from_json(task.get("plan")), read_request(task), budget)
    return {"kind": task["kind"], "request": task.get("request", {}), "result": to_json(analysis.result, result)}


def read_request(task: Json) -> Any:
    """The typed request of a task, or of what `run_task` returned."""
    return from_json(_analysis(task).request, task.get("request", {}), "request")


def read_result(answer: Json) -> Any:
    """The typed result in what `run_task` returned. Each plan in it is audited again."""
    return from_json(_analysis(answer).result, answer.get("result"), "result")


def _analysis(data: Json) -> _Analysis:
    if (kind := str(data.get("kind"))) not in _ANALYSES:
        raise InputError(msg("{kind} is not an analysis that this version knows. Update ASF.", kind=kind[:60]))
    return _ANALYSES[kind]
