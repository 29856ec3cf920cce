"""What one aircraft is held to, in minutes, straight from the input.

The solvers plan with limits that are converted to periods. The audit never sees those, so a fault there cannot hide.
"""

import math

from asf_core.model import Aircraft, Fire, Operation
from asf_core.model.figures import from_base_min, transfer_min
from asf_core.model.regulation import own_limit

_NOISE_MIN = 1e-7


def exceeds(minutes: float, limit: float) -> bool:
    return minutes > limit + _NOISE_MIN


class Terms:
    """Limits are as typed. A time that is needed, or was flown earlier, counts up to the end of its last period."""

    def __init__(self, operation: Operation, aircraft: Aircraft) -> None:
        self.operation = operation
        self.aircraft = aircraft
        self.period_min = operation.regulation.period_min
        self.max_flight_min = self.limit("max_flight_min") or 0.0
        self.rest_min = self.limit("rest_min") or 0.0
        self.takes_breaks = exceeds(self.rest_min, 0)
        self.flown_since_rest_min = self.filled(aircraft.flown_since_rest_min)
        self.on_ground = aircraft.rested_min > 0 or self.is_full_sortie(self.flown_since_rest_min)
        # The period for which the carried-over state was given.
        self.first_period = operation.history.joined.get(aircraft.name, 0) + 1

    def limit(self, name: str) -> float | None:
        return own_limit(self.aircraft, self.operation.regulation, name)

    def minutes(self, periods: int) -> float:
        return periods * self.period_min

    def filled(self, minutes: float) -> float:
        """The minutes in the periods that this much time reaches into."""
        return minutes if math.isinf(minutes) else self.minutes(math.ceil((minutes - _NOISE_MIN) / self.period_min))

    def is_full_sortie(self, flown_min: float) -> bool:
        return exceeds(flown_min + self.period_min, self.max_flight_min)

    def arrival_min(self, fire: Fire) -> float:
        return self.filled(self.operation.figures(self.aircraft, fire).arrival_min)

    def transit_min(self, fire: Fire) -> float:
        return self.filled(self.operation.figures(self.aircraft, fire).base_transit_min)

    def transfer_min(self, origin: Fire, destination: Fire) -> float:
        return self.filled(transfer_min(self.aircraft, self.operation.regulation, origin, destination))

    def from_base_min(self, origin: Fire, destination: Fire) -> float:
        if origin is destination:
            return self.transit_min(origin)
        return sum(map(self.filled, from_base_min(self.aircraft, self.operation.regulation, origin, destination)))
