"""`--outlook`: what a replan could still do if the forecast is wrong. The analyses are imported only on demand."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from asf_core.cli.common import notation_from, number_from
from asf_core.cli.moments import period_from
from asf_core.cli.watch import Watch
from asf_core.errors import InputError
from asf_core.files import COLUMNS, read_tables
from asf_core.i18n import Translator, msg
from asf_core.model import Operation
from asf_core.plan import Plan

if TYPE_CHECKING:
    from asf_core.decisions import LookAhead, Outlook, Scenario
    from asf_core.decisions.analyses.outlook import Case


@dataclass(frozen=True)
class Addition:
    """What the outlook adds to the terminal, to the JSON and to the report."""

    lines: list[str] = field(default_factory=list)
    json: dict[str, Any] = field(default_factory=dict)
    results: list[object] = field(default_factory=list)


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(str(msg("the outlook"))).add_argument
    help = msg("also work out what a replan could do if the fire grows slower or faster than forecast")
    add("--outlook", action="store_true", help=str(help))
    help = msg("when you expect to know how it grows, as a period or a clock time; within an hour by default")
    add("--known-after", metavar="PERIOD", help=str(help))
    help = msg("a fire table of your own, in place of the usual three cases; may be repeated")
    add("--scenario", action="append", default=[], metavar="[NAME=]FIRE", help=str(help))
    add("--weight", action="append", default=[], metavar="N", help=str(msg("one for each scenario, in their order")))


def input_paths(args: Namespace) -> list[str]:
    return [_name_and_path(each)[1] for each in args.scenario]


def request_from(args: Namespace, operation: Operation) -> LookAhead | None:
    """None if no outlook is asked for. Raises `InputError` for one that does not fit the day."""
    if not (args.outlook or args.scenario or args.weight or args.known_after):
        return None
    from asf_core.decisions.analyses.outlook import LookAhead, require_answerable
    from asf_core.decisions.scenarios import USUAL_SCENARIOS

    if args.weight and len(args.weight) != len(args.scenario):
        raise InputError(msg("Give a weight to every scenario, or to none."))
    weights = [number_from("--weight", each, COLUMNS["fire"]["damage_cost"], args.decimal) for each in args.weight]
    scenarios = [_scenario(text, weights[index] if weights else None, args) for index, text in enumerate(args.scenario)]
    known_after = period_from("--known-after", args.known_after, operation) if args.known_after else None
    request = LookAhead(tuple(scenarios) or USUAL_SCENARIOS, known_after)
    require_answerable(request, operation)
    return request


def work_out(plan: Plan, request: LookAhead | None, args: Namespace) -> Addition:
    """It has a time limit of its own, as long as the plan's."""
    if request is None:
        return Addition()
    from asf_core.decisions import Budget, outlook

    with Watch(args.tr) as watch:
        result = outlook(plan, request, Budget(args.time_limit, should_stop=watch.should_stop, mode=args.mode))
    cases = [_case_json(plan, case, args.tr) for case in result.cases]
    return Addition(_lines(result, args.tr), {"outlook": {"known_after": result.known_after, "cases": cases}}, [result])


def _name_and_path(text: str) -> tuple[str, str]:
    name, named, path = text.partition("=")
    return (name, path) if named and not Path(text).exists() else (Path(text).stem, text)


def _scenario(text: str, weight: float | None, args: Namespace) -> Scenario:
    from asf_core.decisions import Scenario

    name, path = _name_and_path(text)
    fires = read_tables(path, "fire", **asdict(notation_from(args))).fires or ()
    return Scenario(name, forecasts={fire.name: fire.forecast for fire in fires}, weight=weight)


def _lines(result: Outlook, tr: Translator) -> list[str]:
    from asf_core.views.analyses.common.outlook_words import outlook_line, outlook_notes, outlook_rows

    rows = outlook_rows(result, tr)
    table = [list(rows[0]), *(list(row.values()) for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    aligned = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    line = " ".join(sentence.text for sentence in outlook_line(result, tr))
    return ["", f"{tr('Outlook')}: {line}", *aligned, *outlook_notes(result, tr)]


def _case_json(before: Plan, case: Case, tr: Translator) -> dict[str, Any]:
    from asf_core.views.analyses.common.changed_orders import newly_sent
    from asf_core.views.analyses.common.outlook_words import scenario_name

    plan = case.plan
    latest = case.latest
    return {
        "name": scenario_name(case.scenario, tr),
        "factor": None if case.scenario.forecasts else case.scenario.factor,
        "weight": case.scenario.weight,
        "orders_hold": case.holds,
        "contained_period": plan.contained_period if plan else None,
        "extra_cost": round(plan.cost.total - before.cost.total, 2) if plan else None,
        "gap": plan.gap if plan else None,
        "aircraft_to_add": newly_sent(before, plan) if plan else [],
        "latest_replan_after": latest.after if latest and latest.plan else None,
        "latest_is_proven": latest.proven if latest else None,
    }
