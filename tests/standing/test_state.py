from dataclasses import replace
from datetime import UTC, datetime, time

import pytest

from asf_core import standing
from tests.standing.samples import AWAY, FLEET, MADRID, TWO_SORTIES, at, flight, issued, plan, status


def said(clock, days=0):
    return " ".join(map(str, standing.fleet_at(at(clock, days)).notices))


def with_h1(**changes):
    standing.save(aircraft=(replace(FLEET[0], **changes), FLEET[1]))


def test_an_idle_fleet_is_ready_at_its_base_with_its_types_figures():
    state = standing.fleet_at(at("14:00"))
    assert state.notices == ()
    assert [(each.condition, each.place) for each in state.statuses] == [("ready", "Home")] * 2
    assert all(each.tank_l and each.available_from is None and not each.flown_today_min for each in state.aircraft)


def test_a_second_fire_sees_the_first_ones_aircraft_as_busy_and_all_their_orders_as_flown():
    issued(plan("14:00", {"H1": TWO_SORTIES, "H2": ""}))
    busy = status("14:40")
    assert (busy.condition, busy.free_at, busy.place) == ("busy", at("18:00"), "Away")
    assert busy.aircraft.available_from == 200  # it lands at 17:20, and then rests
    assert busy.aircraft.flown_today_min == 200  # as within one plan, the rest between sorties counts
    assert (busy.aircraft.latitude, busy.aircraft.longitude) == AWAY.position
    assert status("14:40", max_duty_min=720).aircraft.flown_today_min == 160
    assert status("14:40", "H2").condition == "ready"
    assert said("14:40").endswith("landed and rested: H1 (18:00).")


@pytest.mark.parametrize(
    ("clock", "condition", "available_from", "rested"),
    [
        ("13:00", "busy", 130, 0),  # it has not yet taken off
        ("14:30", "busy", 40, 0),  # it lands just then
        ("14:45", "resting", None, 15),
        ("15:10", "ready", None, 0),
    ],
)
def test_it_is_free_only_after_a_whole_rest(clock, condition, available_from, rested):
    standing.record([flight("14:00", "14:30")])
    found = status(clock)
    assert (found.condition, found.aircraft.available_from, found.aircraft.rested_min) == (
        condition,
        available_from,
        rested,
    )
    assert found.aircraft.flown_today_min == 30


def test_duty_runs_from_the_first_take_off_even_while_it_waits():
    standing.record([flight("08:00", "09:00")])
    aircraft = status("14:00", max_duty_min=720).aircraft
    assert (aircraft.flown_today_min, aircraft.on_duty_min, aircraft.available_until) == (60, 360, 360)
    late = status("20:30", max_duty_min=720)
    assert (late.condition, late.aircraft.left_out) == ("out_of_hours", True)


def test_the_next_morning_it_is_fresh_at_its_base_and_yesterday_counts_over_several_days():
    issued(plan("14:00", {"H1": TWO_SORTIES}))
    morning = status("08:00", days=1)
    assert (morning.condition, morning.place, morning.aircraft.latitude) == ("ready", "Home", None)
    assert (morning.aircraft.flown_today_min, morning.aircraft.flown_earlier_days_min) == (0, 160)
    assert [status("08:00", days=days).aircraft.flown_earlier_days_min for days in (27, 28)] == [160, 0]


def test_midnight_alone_ends_neither_a_rest_nor_a_day():
    standing.record([flight("22:00", "23:50")])
    aircraft = status("00:10", days=1).aircraft
    assert (aircraft.rested_min, aircraft.flown_today_min, aircraft.flown_earlier_days_min) == (20, 110, 0)


def test_a_flight_across_midnight_counts_once_and_keeps_it_busy():
    standing.record([standing.Flight("H1", at("23:30"), at("01:00", 1)), flight("01:40", "02:00", days=1)])
    before, after = status("23:00"), status("09:00", days=1)
    assert (before.free_at, before.aircraft.flown_today_min) == (at("02:40", 1), 110)
    assert (after.aircraft.flown_today_min, after.aircraft.flown_earlier_days_min) == (110, 0)


def test_the_day_is_the_fleets_wherever_the_server_or_the_fire_is():
    standing.save(time_zone="Australia/Sydney")
    standing.record([standing.Flight("H1", datetime(2027, 1, 9, 21, tzinfo=UTC), datetime(2027, 1, 9, 23, tzinfo=UTC))])
    afternoon = standing.fleet_at(datetime(2027, 1, 10, 5, tzinfo=UTC))
    assert afternoon.aircraft[0].flown_today_min == 120


def test_the_change_to_winter_time_loses_no_hour():
    take_off, landing = (datetime(2027, 10, 31, hour, 30, tzinfo=MADRID) for hour in (1, 3))
    standing.record([standing.Flight("H1", take_off, landing)])
    assert standing.fleet_at(datetime(2027, 10, 31, 12, tzinfo=MADRID)).aircraft[0].flown_today_min == 180


def test_a_time_without_a_zone_is_refused():
    with pytest.raises(ValueError, match="no time zone"):
        standing.fleet_at(datetime(2027, 7, 15, 14))


def test_orders_for_tomorrow_leave_it_free_today_but_keep_their_hours():
    standing.record([flight("08:00", "10:00", days=1)])
    aircraft = status("14:00").aircraft
    assert (aircraft.available_from, aircraft.available_until) == (None, 18 * 60 - 40)
    assert (aircraft.flown_today_min, aircraft.flown_earlier_days_min) == (0, 120)


def test_an_opening_balance_counts_whole_until_its_last_day_has_left_the_window(set_now):
    with_h1(flown_earlier_days_min=4000)
    standing.record([flight("10:00", "11:00", days=-3), flight("10:00", "11:30", days=2)])
    set_now(at("09:00", 10))
    with_h1(flown_earlier_days_min=4000, fixed_cost=1)  # another change does not renew it
    assert [status("09:00", days=days).aircraft.flown_earlier_days_min for days in (5, 26, 27)] == [4090, 4090, 90]


def test_a_balance_never_hides_flights_that_the_log_knows():
    with_h1(flown_earlier_days_min=30)
    standing.record([flight("10:00", "12:00", days=-1)])
    assert status("14:00").aircraft.flown_earlier_days_min == 120


def test_each_aircraft_that_cannot_be_had_is_named():
    with_h1(left_out=True)
    standing.record([flight("13:00", None, "H2", days=-2)])
    assert [each.left_out for each in standing.fleet_at(at("14:00")).aircraft] == [True, True]
    assert (
        said("14:00") == "Left out, because the log has a take-off without a landing: H2. Grounded, and left out: H1."
    )


def test_an_aircraft_at_a_limit_is_named():
    with_h1(flown_earlier_days_min=80 * 60)
    assert said("14:00") == "No hours left today: H1."


def test_its_own_hours_still_hold():
    with_h1(available_from=time(15), available_until=time(19))
    assert (status("14:00").aircraft.available_from, status("14:00").aircraft.available_until) == (60, 300)
    assert status("19:30").aircraft.left_out


@pytest.mark.parametrize(("days", "balance"), [(26, 4000), (27, 0)])
def test_a_balance_is_shown_for_exactly_as_long_as_it_counts(set_now, days, balance):
    with_h1(flown_earlier_days_min=4000)
    set_now(at("09:00", days))
    fleet = standing.load()
    assert fleet.without_spent_balance(fleet.aircraft[0]).flown_earlier_days_min == balance
    assert status("09:00", days=days).aircraft.flown_earlier_days_min == balance
