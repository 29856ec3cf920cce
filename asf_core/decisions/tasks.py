"""Any analysis as JSON in and JSON out, so that a worker process can run it and the store can keep it."""

from collections.abc import Callable
from typing import Any

from asf_core.decisions.budget import DEFAULT_SECONDS, Budget, Step
from asf_core.decisions.registry import Analysis, analyses
from asf_core.errors import InputError
from asf_core.files import plan_from_json, plan_to_json
from asf_core.files.stored.json_values import from_json, to_json
from asf_core.i18n import msg
from asf_core.plan import Plan

Json = dict[str, Any]


def task_kind(request_type: type) -> str:
    """The name under which the analysis that takes such a request is stored."""
    return next(kind for kind, analysis in analyses().items() if analysis.request is request_type)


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


def _analysis(data: Json) -> Analysis:
    if (kind := str(data.get("kind"))) not in analyses():
        raise InputError(msg("{kind} is not an analysis that this version knows. Update ASF.", kind=kind[:60]))
    return analyses()[kind]
