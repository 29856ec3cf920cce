"""The arithmetic from distances to minutes and rates. `docs/fleet.md` explains it, with its sources."""

# The US Forest Service's planning rule, one chain of line for 100 US gallons. It is a rule of thumb.
METRES_PER_LITRE = 0.053143


def flight_min(km: float, cruise_km_per_hour: float) -> float:
    return 60 * km / cruise_km_per_hour


def cycle_min(water_km: float, cruise_km_per_hour: float, turnaround_min: float) -> float:
    """From one drop to the next."""
    return 2 * flight_min(water_km, cruise_km_per_hour) + turnaround_min


def water_l_per_hour(tank_l: float, cycle: float) -> float:
    return tank_l * 60 / cycle


def line_km_per_hour(water: float, fuel_factor: float) -> float:
    return water * METRES_PER_LITRE * fuel_factor / 1000
