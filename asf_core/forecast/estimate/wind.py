"""From the wind of a weather forecast to the wind at the flames."""

from typing import NamedTuple

from asf_core.i18n import Message, msg

WIND_IN_KM_PER_H = {"km/h": 1.0, "m/s": 3.6, "kn": 1.852, "mph": 1.609344}

# Weather forecasts give the wind at 10 m, and the adjustment factors are for the wind at 20 ft.
_10_M_OVER_20_FT = 1.15


class Shelter(NamedTuple):
    """`adjustment` is the US Forest Service's usual wind adjustment factor, from 20 ft to midflame."""

    label: Message
    adjustment: float

    @property
    def share_of_10_m_wind(self) -> float:
        return self.adjustment / _10_M_OVER_20_FT


SHELTERS = {
    "open": Shelter(msg("in the open"), 0.4),
    "scattered_trees": Shelter(msg("among scattered trees"), 0.3),
    "open_forest": Shelter(msg("under open forest"), 0.2),
    "dense_forest": Shelter(msg("under dense forest"), 0.1),
}

# The direction that the wind blows from, in degrees clockwise from north.
COMPASS = {
    0: msg("north"),
    45: msg("north-east"),
    90: msg("east"),
    135: msg("south-east"),
    180: msg("south"),
    225: msg("south-west"),
    270: msg("west"),
    315: msg("north-west"),
}
