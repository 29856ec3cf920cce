"""`asf read`: show how the files are understood, without solving."""

from argparse import Namespace
from typing import Any

from asf_core.cli.common import add_input_arguments, incident_from, input_paths
from asf_core.cli.console import complain, say
from asf_core.cli.output import STDOUT, add_json_option, check_outputs, write_json
from asf_core.files.stored.plan_json import incident_to_json
from asf_core.i18n import msg
from asf_core.model.notices import cautions, remarks
from asf_core.views.text import warning_lines, working_lines


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("read", help=str(msg("show how the files are understood, without solving")))
    add_input_arguments(parser)
    add_json_option(parser)


def run(args: Namespace) -> int:
    tr = args.tr
    check_outputs(args, input_paths(args))
    incident, understood = incident_from(args)
    show = complain if args.json == STDOUT else say
    for summary, *details in (each.lines for each in understood):
        show(tr(summary), *(f"  {tr(line)}" for line in details))
    if working := working_lines(incident, tr):
        show("", *working, "")
    show(*warning_lines(cautions(incident), tr), *(tr("Note: {note}", note=each) for each in remarks(incident)))
    write_json(args.json, incident_to_json(incident))
    return 0
