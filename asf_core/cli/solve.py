"""`asf solve`: from files to a plan."""

from argparse import Namespace
from typing import Any

from asf_core.cli import outlook
from asf_core.cli.common import add_input_arguments, add_search_options, incident_from, input_paths, options_from
from asf_core.cli.output import add_output_options, check_fire_reports, check_outputs, deliver
from asf_core.cli.watch import Watch
from asf_core.i18n import msg
from asf_core.solvers import solve


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "solve",
        help=str(msg("find the best plan")),
        description=str(msg("Find the best plan. Ctrl-C stops the search and keeps the best plan so far.")),
    )
    add_input_arguments(parser)
    add_search_options(parser)
    outlook.add_options(parser)
    add_output_options(parser)


def run(args: Namespace) -> int:
    options = options_from(args)
    check_outputs(args, [*input_paths(args), *outlook.input_paths(args)])
    incident, understood = incident_from(args)
    check_fire_reports(args, incident)
    look_ahead = outlook.request_from(args, incident)
    with Watch(args.tr) as watch:
        plan = solve(incident, options, on_progress=watch.on_progress, should_stop=watch.should_stop)
    ahead = outlook.work_out(plan, look_ahead, args)
    lines = [args.tr(each.lines[0]) for each in understood]
    deliver(plan, args, [*lines, *ahead.lines], ahead.json, ahead.results)
    return 0
