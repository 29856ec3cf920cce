"""ASF: plans for aerial wildfire suppression."""

from asf_core.audit import Audit, Rule, Violation, check
from asf_core.errors import AsfError, InputError, NoPlanError
from asf_core.files import read_incident, read_plan
from asf_core.model import Aircraft, Demands, FirePeriod, Incident, Regulation, Setting
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.solvers import Progress, solve

__all__ = [
    "Aircraft",
    "AsfError",
    "Audit",
    "Demands",
    "FirePeriod",
    "Incident",
    "InputError",
    "NoPlanError",
    "Options",
    "Plan",
    "Progress",
    "Regulation",
    "Rule",
    "Setting",
    "Violation",
    "check",
    "read_incident",
    "read_plan",
    "solve",
]
