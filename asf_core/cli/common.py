"""Arguments that several commands share."""

from argparse import ArgumentParser, Namespace

from asf_core.errors import InputError
from asf_core.files.read import InputFiles, read_and_explain
from asf_core.files.tables.cells import parse_cell
from asf_core.files.tables.schema import Column, Heading
from asf_core.files.tables.summary import Understanding
from asf_core.files.values import CellError, DecimalMark, DecimalMarkError, Notation
from asf_core.files.values.numbers import not_a_number, split_number
from asf_core.i18n import msg
from asf_core.model import PLACE_KINDS, Operation
from asf_core.options import Options


def add_input_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("aircraft", metavar="AIRCRAFT", help=str(msg("the aircraft file, or one workbook with all the tables")))
    add("fire", metavar="FIRE", nargs="?", help=str(msg("the fire file")))
    add("regulation", metavar="REGULATION", nargs="?", help=str(msg("the regulation file; Spain's rules by default")))
    add_place_options(parser)
    add_notation_options(parser)


def add_place_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    help = msg("bases and water points (a table, KML, KMZ, GPX or GeoJSON), from which missing figures are derived")
    add("--places", metavar="FILE", help=str(help))
    add("--place-kind", choices=PLACE_KINDS, help=str(msg("the kind of the places that do not say what they are")))
    add("--types", metavar="FILE", help=str(msg("aircraft types that add to the catalogue, or replace its own")))


def add_notation_options(parser: ArgumentParser) -> None:
    help = msg("the decimal mark of a file that leaves a number such as 1.000 unclear")
    parser.add_argument("--decimal", choices=("point", "comma"), help=str(help))
    help = msg("the order in a date such as 05/09/2026: dmy puts the day first, and mdy the month")
    parser.add_argument("--date-order", choices=("dmy", "mdy"), help=str(help))
    help = msg("the encoding of text files that are not Unicode, such as Windows-1250; detected by default")
    parser.add_argument("--encoding", metavar="NAME", help=str(help))


def notation_from(args: Namespace) -> Notation:
    return Notation(args.decimal, args.date_order and args.date_order == "dmy", args.encoding)


def number_from(option: str, text: str, column: Column, decimal: DecimalMark | None) -> float:
    """An option's number, in any form that a cell of this column may take."""
    written = split_number(text := text.strip())
    if written and written.ambiguous and decimal is None and column.kind != "km":  # no line is 1,000 km long
        raise DecimalMarkError(
            msg("{name}: the separator in “{value}” may mark decimals or thousands.", name=option, value=text)
        )
    try:
        value = parse_cell(text, Heading(column), decimal or (written.own_mark if written else None)) if text else None
        if value is None:
            raise CellError(not_a_number(text))
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=option, message=error.message)) from None
    return value


def input_paths(args: Namespace) -> list[str | None]:
    return [args.aircraft, args.fire, args.regulation, args.places, args.types]


def incident_from(args: Namespace) -> tuple[Operation, list[Understanding]]:
    files = InputFiles(args.aircraft, args.fire, args.regulation, args.places, args.types, args.place_kind)
    return read_and_explain(files, notation_from(args))


def add_search_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    default = Options()
    help = msg("exact proves the best plan (the default); heuristic is quicker")
    add("--mode", choices=("exact", "heuristic"), default=default.mode, help=str(help))
    help = msg("stop after this long and keep the best plan; 60 by default")
    add("--time-limit", type=float, default=default.time_limit, metavar="SECONDS", help=str(help))
    add("--solver", default=default.solver, metavar="NAME", help=str(msg("highs (the default), scip or gurobi")))
    add("--seed", type=int, default=default.seed, metavar="N", help=str(msg("the seed of the heuristic's choices")))
    add("--published", action="store_true", help=str(msg("use the 2017 paper's own method for the mode")))
    help = msg("the most rounds of the 2017 paper's heuristic; 10 by default")
    add("--max-rounds", type=int, default=default.max_rounds, metavar="N", help=str(help))


def options_from(args: Namespace) -> Options:
    options = Options(args.mode, args.time_limit, args.solver.lower(), args.published, args.seed, args.max_rounds)
    if options.solver != Options().solver:
        from asf_core.solvers.backends import require_solver

        require_solver(options.solver)
    return options
