"""`asf replan`: keep what has been flown, and plan the rest of the day again."""

from argparse import ArgumentParser, Namespace
from typing import Any

from asf_core.cli import outlook
from asf_core.cli.common import add_notation_options, add_place_options
from asf_core.cli.output import add_output_options, check_outputs, deliver
from asf_core.cli.watch import Watch
from asf_core.files import read_plan
from asf_core.i18n import Message, msg
from asf_core.options import Options


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "replan",
        help=str(msg("plan the rest of the day again")),
        description=str(msg("Keep what has been flown, plan the rest again, and list the orders that change.")),
    )
    add = parser.add_argument
    add("plan", metavar="PLAN.json", help=str(msg("the plan in force, which is left as it is")))
    help = msg("the last period that has been flown, or the time now, such as 16:10")
    add("--after", required=True, metavar="PERIOD", help=str(help))
    _add_fire_options(parser)
    _add_fleet_options(parser)
    _add_new_fire_options(parser)
    help = msg("exact proves the best plan (the default); heuristic is quicker")
    add("--mode", choices=("exact", "heuristic"), default=Options.mode, help=str(help))
    help = msg("stop after this long and keep the best plan; 60 by default")
    add("--time-limit", type=float, default=Options.time_limit, metavar="SECONDS", help=str(help))
    add_place_options(parser)
    add_notation_options(parser)
    outlook.add_options(parser)
    add_output_options(parser)


def run(args: Namespace) -> int:
    # The analyses are slow to import, and `asf --help` needs none of them.
    from asf_core.cli.changes import changes_from
    from asf_core.decisions import Budget, replan
    from asf_core.views.analyses.common.changed_orders import change_lines
    from asf_core.views.analyses.common.news import replan_lines

    tr = args.tr
    check_outputs(
        args, [args.plan, args.fire, args.add, args.places, args.types, args.figures, *outlook.input_paths(args)]
    )
    before = read_plan(args.plan)
    changes = changes_from(args, before.operation)
    with Watch(tr) as watch:
        result = replan(before, changes, Budget(args.time_limit, should_stop=watch.should_stop, mode=args.mode))
    orders = change_lines(before, result.plan, tr)
    lines = [*replan_lines(result, tr), ""]
    lines += [f"{tr('Changed orders')}:", *orders] if orders else [tr("No order changes.")]
    ahead = outlook.work_out(result.plan, outlook.request_from(args, result.plan.operation), args)
    deliver(
        result.plan, args, [*lines, *ahead.lines], {"changed_orders": orders, **ahead.json}, [result, *ahead.results]
    )
    return 0


def _add_fire_options(parser: ArgumentParser) -> None:
    about = msg("With several fires, write NAME=VALUE. Each of these but the first two may be repeated.")
    group = parser.add_argument_group(str(msg("the fires")), str(about))
    help = msg("a fire table from period 1: new forecasts, and new fires under names that the plan does not have")
    group.add_argument("--fire", metavar="FIRE", help=str(help))
    group.add_argument("--from-now", action="store_true", help=str(msg("period 1 of that table starts now")))
    _repeatable(group, "--perimeter-km", "KM", msg("the perimeter now; the forecast's growth goes on from it"))
    _repeatable(group, "--area-ha", "HA", msg("the area now, in place of the perimeter"))
    _repeatable(group, "--larger", "PERCENT", msg("how much larger the perimeter is than forecast for now"))
    _repeatable(group, "--line-km", "KM", msg("all the line that has really been built so far"))
    _repeatable(group, "--flow", "L_PER_HOUR", msg("the flow of water that a front wants from now on"))
    _repeatable(group, "--priority", "N", msg("a fire's priority; 1 is the highest"))
    _repeatable(group, "--no-divert", "NAME", msg("a fire that keeps the aircraft assigned to it"))
    _repeatable(group, "--divert", "NAME", msg("a fire whose aircraft may be diverted again"))
    _repeatable(group, "--close", "NAME", msg("a fire that needs no more aircraft"))


def _add_fleet_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(str(msg("the fleet")))
    _repeatable(group, "--ground", "NAME", msg("an aircraft that works no more and flies home; may be repeated"))
    help = msg("a released or unused aircraft that may be called out, and its minutes to arrive; may be repeated")
    _repeatable(group, "--call-out", "NAME=MIN", help)
    help = msg("do not call back released aircraft whose position is known")
    group.add_argument("--no-call-back", action="store_true", help=str(help))
    group.add_argument(
        "--add", metavar="AIRCRAFT", help=str(msg("a file of aircraft to add, with their state as of now"))
    )


def _add_new_fire_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(str(msg("the figures for new fires")))
    _repeatable(
        group, "--transfer-min", "[FROM.TO=]MIN", msg("the flight between two fires, or from each new one to any other")
    )
    help = msg("an aircraft table with columns for the new fires, such as arrival_min.<fire>")
    group.add_argument("--figures", metavar="AIRCRAFT", help=str(help))
    help = msg("what to call the plan's only fire, if it has no name; by default, the incident's name")
    group.add_argument("--name", default="", metavar="NAME", help=str(help))


def _repeatable(group: Any, option: str, metavar: str, help: Message) -> None:
    group.add_argument(option, action="append", default=[], metavar=metavar, help=str(help))
