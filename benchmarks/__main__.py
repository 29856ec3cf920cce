"""Measure ASF against its targets, and print Markdown. Use an idle machine."""

import argparse
import os
import platform
import sys
from collections.abc import Sequence
from importlib.metadata import version

from benchmarks import fronts, one_fire, paper, region

COMMANDS = {"one-fire": one_fire, "region": region, "fronts": fronts, "paper": paper}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    commands = parser.add_subparsers(required=True)
    for name, module in COMMANDS.items():
        command = commands.add_parser(name, help=str(module.__doc__).splitlines()[0], description=module.__doc__)
        add = command.add_argument
        add("--cases", nargs="+", metavar="TEXT", default=[""], help="only cases whose name contains one of these")
        add("--time-limit", type=_seconds, metavar="SECONDS", help="one limit for every run, in place of the usual")
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    args = parser.parse_args(arguments)
    print(_machine(), flush=True)
    if not args.run(args):
        print("No case matches. Check --cases and the other options.", file=sys.stderr)
        return 2
    return 0


def _seconds(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError("enter a number of seconds above 0")
    return float(text)


def _machine() -> str:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numba", "highspy", "pyomo"))
    return (
        f"# Benchmarks\n\n{os.cpu_count()} cores, {platform.system()} on {platform.machine()}, "
        f"Python {platform.python_version()}, {libraries}."
    )


if __name__ == "__main__":
    sys.exit(main())
