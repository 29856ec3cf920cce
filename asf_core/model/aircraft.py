"""An aircraft or a ground resource, in the planner's units."""

from collections.abc import Mapping
from dataclasses import dataclass

from asf_core.i18n import msg
from asf_core.model.fields import Moment, keyed, minutes

# A helicopter with a bucket, an aeroplane that scoops, and one that is filled at an airfield.
LOADS_BY = ("bucket", "scoop", "land")


@dataclass(frozen=True)
class Aircraft:
    """An aircraft or a ground resource. A limit that is None is the regulation's.

    A `*_of` mapping replaces the plain figure for one fire or front. A figure that is None has to be given there, or
    derived by `asf_core.geography`, which lists the columns that it filled in `derived`.
    """

    name: str
    cost_per_hour: float | None = None
    line_km_per_hour: float | None = None
    arrival_min: float | None = minutes("up", msg("Arrival"))
    fixed_cost: float = 0.0
    flown_since_rest_min: float = minutes("up", msg("Flown since rest"), 0.0)
    rested_min: float = minutes("down", msg("Rested so far"), 0.0)
    flown_today_min: float = minutes("up", msg("Flown today"), 0.0)
    on_duty_min: float | None = minutes("up", msg("On duty today"))
    group: str = ""
    max_flight_min: float | None = minutes("down", msg("Longest flight"))
    rest_min: float | None = minutes("up", msg("Required rest"))
    max_daily_min: float | None = minutes("down", msg("Daily limit"))
    base_transit_min: float | None = minutes("up", msg("Base transit"))
    max_duty_min: float | None = minutes("down", msg("Duty limit"))
    available_from: Moment | None = None
    available_until: Moment | None = None
    ground: bool | None = None
    left_out: bool = False

    # The limit over several days, and the flight on the days before today that counts against it.
    max_rolling_min: float | None = None
    flown_earlier_days_min: float = 0.0

    # Several fires, and fronts.
    water_l_per_hour: float | None = None
    on_scene: bool | None = None  # False lets it join later although its arrival is 0
    arrival_min_of: Mapping[str, float] = keyed()
    base_transit_min_of: Mapping[str, float] = keyed()
    line_km_per_hour_of: Mapping[str, float] = keyed()
    water_l_per_hour_of: Mapping[str, float] = keyed()

    # What figures are derived from. The position is where it is now, if not at its base.
    type: str = ""
    loads_by: str = ""
    tank_l: float | None = None
    cruise_km_per_hour: float | None = None
    turnaround_min: float | None = None
    start_min: float | None = minutes("up", msg("Time to take off"))  # from the call to take-off
    base: str = ""
    latitude: float | None = None
    longitude: float | None = None
    loads_at: str = ""
    rests_at: str = ""
    loads_at_of: Mapping[str, str] = keyed()
    rests_at_of: Mapping[str, str] = keyed()

    # Only ever derived, and keyed `<from>.<to>`: the flight from one fire to another, and from its rest base.
    transfer_min_of: Mapping[str, float] = keyed()
    from_base_min_of: Mapping[str, float] = keyed()
    derived: tuple[str, ...] = ()  # column names, such as `tank_l` or `arrival_min.North`

    @property
    def is_ground(self) -> bool:
        """Ground resources travel, and work on after dark. Unless stated, they are those whose own rest is 0."""
        return self.rest_min == 0 if self.ground is None else self.ground
