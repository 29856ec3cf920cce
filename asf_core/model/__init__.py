"""The records that every other part works on: the planner's input, and what a schedule makes of it."""

from asf_core.model.aircraft import LOADS_BY, Aircraft
from asf_core.model.fields import Moment
from asf_core.model.figures import Figures
from asf_core.model.fire import Fire, FirePeriod, Fuel, Outline
from asf_core.model.history import CallOut, Demands, History
from asf_core.model.itinerary import Activity, Itinerary, Leg, Spot
from asf_core.model.naming import with_fire_named
from asf_core.model.operation import Incident, Operation
from asf_core.model.outcome import Cost, FireOutcome, Outcome
from asf_core.model.places import PLACE_KINDS, Place, Position
from asf_core.model.regulation import Regulation, Setting
from asf_core.model.schedule import Schedule, Visit, Visits

__all__ = [
    "LOADS_BY",
    "PLACE_KINDS",
    "Activity",
    "Aircraft",
    "CallOut",
    "Cost",
    "Demands",
    "Figures",
    "Fire",
    "FireOutcome",
    "FirePeriod",
    "Fuel",
    "History",
    "Incident",
    "Itinerary",
    "Leg",
    "Moment",
    "Operation",
    "Outcome",
    "Outline",
    "Place",
    "Position",
    "Regulation",
    "Schedule",
    "Setting",
    "Spot",
    "Visit",
    "Visits",
    "with_fire_named",
]
