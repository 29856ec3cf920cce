"""The analyses that exist. There is no list to keep: each module in `analyses/` declares one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from asf_core.decisions.budget import Budget
from asf_core.plan import Plan


@dataclass(frozen=True)
class Analysis:
    """`request` and `result` are frozen dataclasses. They are stored as JSON under `kind`, which must never change."""

    kind: str
    request: type
    result: type
    run: Callable[[Plan, Any, Budget], object]


@cache
def analyses() -> dict[str, Analysis]:
    """Every analysis, by kind."""
    return {each.kind: each for each in declared_in("asf_core.decisions.analyses", "ANALYSIS")}


def declared_in(package: str, name: str) -> list[Any]:
    """What each module of a package holds under that name. A module without it is a mistake, and raises."""
    modules = (each.name for each in iter_modules(import_module(package).__path__) if not each.ispkg)
    return [getattr(import_module(f"{package}.{module}"), name) for module in modules]
