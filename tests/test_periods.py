import pytest

from asf_core.model.periods import round_down, round_up
from tests.tiny import incident, plane


@pytest.mark.parametrize(
    ("column", "field", "periods"),
    [
        ("arrival_min", "arrival", 3),
        ("base_transit_min", "base_transit", 3),
        ("rest_min", "rest", 3),
        ("flown_since_rest_min", "flown_since_rest", 3),
        ("flown_today_min", "flown_today", 3),
        ("on_duty_min", "on_duty", 3),
        ("max_flight_min", "max_flight", 2),
        ("max_daily_min", "max_daily", 2),
        ("max_duty_min", "max_duty", 2),
        ("rested_min", "rested", 2),
    ],
)
def test_times_round_to_the_safe_side(column, field, periods):
    for minutes in (21, 29):
        assert getattr(incident(plane(**{column: minutes})).limits["a"], field) == periods
    assert getattr(incident(plane(**{column: 20})).limits["a"], field) == 2


def test_a_window_holds_only_whole_periods():
    limits = incident(plane(available_from=15, available_until=55)).limits["a"]
    assert (limits.first_available, limits.last_available) == (3, 5)


def test_float_noise_does_not_cost_a_period():
    assert (round_up(2.1, 0.7), round_down(0.7 * 3, 0.7)) == (3, 3)


def test_an_own_limit_of_zero_is_not_the_regulations():
    limits = incident(plane(base_transit_min=0, rest_min=0)).limits["a"]
    assert (limits.base_transit, limits.takes_breaks) == (0, False)
