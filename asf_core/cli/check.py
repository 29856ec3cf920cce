"""`asf check`: audit and cost a schedule."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any

from asf_core.audit import Audit, check
from asf_core.cli.common import add_input_arguments, incident_from, input_paths
from asf_core.cli.console import complain, say
from asf_core.cli.output import STDOUT, add_output_options, check_fire_reports, check_outputs, deliver, write_json
from asf_core.files.schedule import is_json, read_schedule
from asf_core.files.sources.upload import load
from asf_core.files.stored import format_2
from asf_core.files.stored.conversion import restored
from asf_core.files.stored.json_values import MAX_JSON_BYTES, read_json
from asf_core.files.stored.plan_json import naming_file
from asf_core.i18n import msg, plural
from asf_core.model import Fire, FirePeriod, History, Operation
from asf_core.plan import Plan

# What a replan may have changed of a fire, beside its forecast.
_DECIDED = ("priority", "reported_after", "closed_after", "no_divert")
_FORECAST = ("perimeter_km", "damage_cost", "water_l_per_hour")
_SAME_KM = 1e-6


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "check",
        help=str(msg("check a plan against the rules")),
        description=str(msg("Name each rule that a plan breaks, or give its cost if it breaks none.")),
    )
    add_input_arguments(parser)
    help = msg("a JSON file with the key schedule, and visits for several fires; or the exported CSV or workbook")
    parser.add_argument("--plan", required=True, metavar="PLAN", help=str(help))
    add_output_options(parser)


def run(args: Namespace) -> int:
    tr = args.tr
    check_outputs(args, [*input_paths(args), args.plan])
    incident, _ = incident_from(args)
    check_fire_reports(args, incident)
    upload = load(args.plan, MAX_JSON_BYTES)
    with naming_file(upload):
        saved = read_json(upload).get("incident") if is_json(upload) else None
        saved = saved if isinstance(saved, dict) else {}
        incident = _with_history(incident, saved)
        resized = _with_reported_sizes(incident, saved)
    schedule, visits = read_schedule(upload, incident, encoding=args.encoding)
    show = complain if args.json == STDOUT else say
    if incident.history != History():
        show(
            tr(
                "Checked as a replan, with the plan file's history up to period {period}.",
                period=incident.history.after,
            )
        )
    if resized != incident:
        incident = resized
        show(tr("The perimeter follows the size that was reported when it was replanned."))
    if _has_other_forecast(incident, saved):
        show(tr("The plan was made for another forecast. It is checked against the one that you named."))
    audit = check(incident, schedule, visits)
    if audit.legal:
        show(tr("The plan keeps every rule."))
        deliver(Plan(incident, schedule, visits=visits), args, extra_json={"legal": True, "violations": []})
        return 0
    count = plural(
        "The plan breaks the rules in {count} place:",
        "The plan breaks the rules in {count} places:",
        len(audit.violations),
    )
    show(tr(count), *(f"  {line}" for line in audit.describe(tr)))
    write_json(args.json, {"legal": False, "violations": _violations(audit, args)})
    return 1


def _with_history(operation: Operation, saved: dict[str, Any]) -> Operation:
    """A replan is judged with its past, the aircraft that joined during the day, and what was decided of its fires."""
    if not saved.get("history"):
        return operation
    history = restored(format_2.History, saved["history"], "incident.history")
    if history == History():
        return operation
    absent = history.joined.keys() - operation.by_name.keys()
    fleet = restored(tuple[format_2.Aircraft, ...], saved.get("aircraft", []), "incident.aircraft") if absent else ()
    joined = [each for each in fleet if each.name in absent]
    planned = {
        each.name: each for each in restored(tuple[format_2.Fire, ...], saved.get("fires", []), "incident.fires")
    }
    fires = [_as_decided(fire, planned.get(fire.name, fire)) for fire in operation.fires]
    return operation.with_fires(fires, aircraft=(*operation.aircraft, *joined), history=history)


def _as_decided(fire: Fire, planned: Fire) -> Fire:
    return replace(fire, **{name: getattr(planned, name) for name in _DECIDED})


def _with_reported_sizes(operation: Operation, saved: dict[str, Any]) -> Operation:
    """`replan --perimeter-km` writes no fire file, so the forecast that it corrected is corrected here too."""
    sized = operation.history.sized
    if not sized:
        return operation
    fires = restored(tuple[format_2.Fire, ...], saved.get("fires", []), "incident.fires")
    planned = {fire.name: fire.forecast for fire in fires}
    planned[""] = restored(tuple[format_2.FirePeriod, ...], saved.get("fire", []), "incident.fire")
    return operation.with_fires(
        [
            _resized(fire, planned.get(fire.name, ()), sized[fire.name]) if fire.name in sized else fire
            for fire in operation.fires
        ]
    )


def _resized(fire: Fire, planned: Sequence[FirePeriod], now: int) -> Fire:
    """With the plan's perimeters, if they grow from `now` on as this forecast does. Another forecast stands."""
    if len(planned) != len(fire.forecast):
        return fire
    pairs = list(zip(fire.forecast, planned, strict=True))
    errors = [theirs.perimeter_km - ours.perimeter_km for ours, theirs in pairs[max(0, now - 1) :]]
    if not errors or max(errors) - min(errors) > _SAME_KM:
        return fire
    return replace(fire, forecast=tuple(replace(ours, perimeter_km=theirs.perimeter_km) for ours, theirs in pairs))


def _has_other_forecast(operation: Operation, saved: dict[str, Any]) -> bool:
    try:
        forecasts = [each["forecast"] for each in saved["fires"]] if "fires" in saved else [saved["fire"]]
        planned = [[tuple(map(period.get, _FORECAST)) for period in forecast] for forecast in forecasts]
    except (LookupError, TypeError, AttributeError):  # the check needs nothing of it
        return False
    return planned != [list(map(attrgetter(*_FORECAST), fire.forecast)) for fire in operation.fires]


def _violations(audit: Audit, args: Namespace) -> list[dict[str, Any]]:
    return [
        {"rule": each.rule.value, "aircraft": each.aircraft, "period": each.period, "message": args.tr(each.message)}
        for each in audit.violations
    ]
