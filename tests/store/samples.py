"""A synthetic incident whose cheapest plan is known, and a dearer plan for it."""

from asf_core import Options, Plan
from tests import tiny

INCIDENT = tiny.incident(tiny.plane("cheap"), tiny.plane("dear", cost_per_hour=1200), fire=tiny.fire(2, periods=8))
BEST = Plan(INCIDENT, {"cheap": "FWWF"}, proven_optimal=True, lower_bound=430, options=Options())
FIRST_FOUND = Plan(INCIDENT, {"dear": "FWWF"}, lower_bound=415, options=Options(), ending="running")
DRAFT = {"aircraft": [{"name": "Año'; DROP TABLE incidents; --", "cost_per_hour": None}], "fire": []}
