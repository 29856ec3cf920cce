"""`asf check`: audit and cost a schedule."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from asf_core.audit import Audit, check
from asf_core.cli.common import add_input_arguments, incident_from, input_paths
from asf_core.cli.console import complain, say
from asf_core.cli.output import STDOUT, add_output_options, check_outputs, deliver, write_json
from asf_core.files.stored.json_values import from_json, read_json
from asf_core.files.stored.plan_json import naming_file, schedule_from_json
from asf_core.i18n import msg, plural
from asf_core.model import Aircraft, History, Incident
from asf_core.plan import Plan


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "check",
        help=str(msg("check a plan against the rules")),
        description=str(msg("Name each rule that a plan breaks, or give its cost if it breaks none.")),
    )
    add_input_arguments(parser)
    parser.add_argument(
        "--plan", required=True, metavar="PLAN.json", help=str(msg("a JSON file with the key schedule"))
    )
    add_output_options(parser)


def run(args: Namespace) -> int:
    tr = args.tr
    check_outputs(args, [*input_paths(args), args.plan])
    incident, _ = incident_from(args)
    with naming_file(args.plan):
        data = read_json(args.plan)
        schedule, incident = schedule_from_json(data), _with_history(incident, data.get("incident"))
    show = complain if args.json == STDOUT else say
    if incident.history != History():
        show(
            tr(
                "Checked as a replan, with the plan file's history up to period {period}.",
                period=incident.history.after,
            )
        )
    if _has_other_forecast(incident, data.get("incident")):
        show(tr("The plan was made for another forecast. It is checked against the one that you named."))
    audit = check(incident, schedule)
    if audit.legal:
        show(tr("The plan keeps every rule."))
        deliver(Plan(incident, schedule), args, extra_json={"legal": True, "violations": []})
        return 0
    count = plural(
        "The plan breaks the rules in {count} place:",
        "The plan breaks the rules in {count} places:",
        len(audit.violations),
    )
    show(tr(count), *(f"  {line}" for line in audit.describe(tr)))
    write_json(args.json, {"legal": False, "violations": _violations(audit, args)})
    return 1


def _with_history(incident: Incident, saved: Any) -> Incident:
    """A replan is judged with its past, and with the aircraft that joined during the day."""
    if not isinstance(saved, dict) or not saved.get("history"):
        return incident
    history = from_json(History, saved["history"], "incident.history")
    absent = history.joined.keys() - incident.by_name.keys()
    fleet = from_json(tuple[Aircraft, ...], saved.get("aircraft", []), "incident.aircraft") if absent else ()
    joined = [each for each in fleet if each.name in absent]
    return replace(incident, aircraft=(*incident.aircraft, *joined), history=history)


def _has_other_forecast(incident: Incident, saved: Any) -> bool:
    fire = saved.get("fire") if isinstance(saved, dict) else None
    if not isinstance(fire, list) or not all(isinstance(each, dict) for each in fire):
        return False
    planned = [(each.get("perimeter_km"), each.get("damage_cost")) for each in fire]
    return planned != [(each.perimeter_km, each.damage_cost) for each in incident.fire]


def _violations(audit: Audit, args: Namespace) -> list[dict[str, Any]]:
    return [
        {"rule": each.rule.value, "aircraft": each.aircraft, "period": each.period, "message": args.tr(each.message)}
        for each in audit.violations
    ]
