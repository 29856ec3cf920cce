"""ASF: plans for aerial wildfire suppression. `docs/dev/api.md` says what is public."""

from asf_core.audit import Audit, Rule, Violation, check
from asf_core.errors import AsfError, InputError, NoPlanError
from asf_core.files import read_incident, read_plan
from asf_core.model import (
    Aircraft,
    Cost,
    Demands,
    Fire,
    FirePeriod,
    History,
    Incident,
    Operation,
    Outcome,
    Place,
    Regulation,
    Setting,
    Visit,
)
from asf_core.options import Options
from asf_core.plan import IllegalPlanError, Plan
from asf_core.solvers import Progress, solve

__all__ = [
    "Aircraft",
    "AsfError",
    "Audit",
    "Cost",
    "Demands",
    "Fire",
    "FirePeriod",
    "History",
    "IllegalPlanError",
    "Incident",
    "InputError",
    "NoPlanError",
    "Operation",
    "Options",
    "Outcome",
    "Place",
    "Plan",
    "Progress",
    "Regulation",
    "Rule",
    "Setting",
    "Violation",
    "Visit",
    "check",
    "read_incident",
    "read_plan",
    "solve",
]
