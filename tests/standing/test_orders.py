from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from asf_core import InputError, Options, Plan, Setting, standing, store
from asf_core.jobs import queue
from tests.standing.samples import DAY, FLEET, TWO_SORTIES, at, flight, issued, logged, plan, run_of, status

FIRST = {"H1": TWO_SORTIES, "H2": ""}


def clashes_of(run):
    before = standing.flights_on(DAY)
    with pytest.raises(standing.ClashError) as error:
        standing.issue(run.id)
    assert standing.flights_on(DAY) == before
    assert not standing.is_issued(run.id)
    return error.value.clashes


def refusal(run):
    clashes = clashes_of(run)
    with pytest.raises(standing.ClashError):
        standing.issue(run.id, despite=clashes)
    return " ".join(str(each.message) for each in clashes if each.refuses)


def warning(run):
    clashes = clashes_of(run)
    standing.issue(run.id, despite=clashes)
    return " ".join(str(each.message) for each in clashes)


def test_each_sortie_of_the_fleets_aircraft_goes_into_the_log_once():
    run = issued(plan("14:00", {"h-1": TWO_SORTIES, "Visitor": "FWF"}))
    standing.issue(run.id)
    assert logged() == ["14:00-16:00", "16:40-17:20"]
    assert {(each.aircraft, each.fire, each.landed_at) for each in standing.flights_on(DAY)} == {
        ("H1", "Ridge", "Away")
    }
    assert standing.is_issued(run.id)
    assert [each.run_id for each in standing.orders_under_way()] == [run.id]


def test_a_replan_replaces_the_future_and_keeps_the_corrected_past(set_now):
    first = issued(plan("14:00", FIRST))
    seen = standing.flights_on(DAY)
    standing.correct(seen, [replace(seen[0], landing=at("15:50")), seen[1]])
    set_now(at("16:12"))
    second = issued(plan("14:00", {"H1": "FWWWWWWWWWWFR", "H2": "." * 14 + "FWWF"}, 13, FIRST), first.incident_id)
    assert (logged(), logged("H2")) == (["14:00-15:50"], ["16:20-17:00"])
    assert (standing.is_issued(first.id), standing.issued_run(first.incident_id)) == (False, second.id)


@pytest.mark.parametrize("now", ["14:25", "14:30", "14:36"])
def test_a_replan_in_mid_flight_leaves_one_flight_whenever_it_is_issued(set_now, now):
    first = issued(plan("14:00", FIRST))
    set_now(at(now))
    issued(plan("14:00", {"H1": "FWWWWF", "H2": ""}, 3, FIRST), first.incident_id)
    assert logged() == ["14:00-15:00"]


def test_new_orders_before_any_take_off_leave_no_trace_of_the_old():
    first = issued(plan("14:00", {"H1": ".FWWF", "H2": ""}))
    issued(plan("14:00", {"H1": "", "H2": ".FWWF"}), first.incident_id)
    assert (logged(), logged("H2")) == ([], ["14:10-14:50"])


def test_a_fresh_plan_cannot_undo_what_was_flown_and_says_what_it_does_not_count(set_now):
    first = issued(plan("14:00", FIRST))
    set_now(at("15:30"))
    said = warning(run_of(plan("15:30", {"H1": "FWWWWWF"}), first.incident_id))
    assert "H1 would fly 160 min from 14:00 without a whole rest" in said
    assert "H1 has flown 90 min for this incident that this plan does not count" in said
    assert logged() == ["14:00-16:40"]


def test_withdrawn_orders_leave_what_was_flown_and_the_way_home(set_now):
    run = issued(plan("14:00", FIRST))
    set_now(at("14:45"))
    standing.withdraw(run.incident_id)
    assert logged() == ["14:00-14:55"]
    assert standing.issued_run(run.incident_id) is None
    assert status("14:45").free_at == at("15:35")


def test_hours_flown_outlive_their_incident():
    store.delete_incident(issued(plan("14:00", FIRST)).incident_id)
    assert status("19:00").aircraft.flown_today_min == 200
    assert standing.orders_under_way() == []


def test_a_busy_aircraft_is_refused_by_name():
    issued(plan("14:00", FIRST))
    assert refusal(run_of(plan("14:40", {"H1": "FWF", "H2": "FWF"}))) == "H1 is busy from 14:00 until 17:20 (Ridge)."


def test_an_aircraft_grounded_since_the_plan_was_made_is_refused_by_name():
    run = run_of(plan("14:00", {"H1": "FWF", "H2": ""}))
    standing.save(aircraft=[replace(each, left_out=True) for each in FLEET])
    assert refusal(run) == "H1 is grounded."


def test_a_replan_that_only_brings_a_grounded_aircraft_home_is_issued(set_now):
    first = issued(plan("14:00", FIRST))
    set_now(at("14:30"))
    standing.save(aircraft=[replace(FLEET[0], left_out=True), FLEET[1]])
    issued(plan("14:00", {"H1": "FWWF", "H2": "...FWWF"}, 3, FIRST), first.incident_id)
    assert logged() == ["14:00-14:40"]


@pytest.mark.parametrize(
    ("flights", "rules", "reason"),
    [
        ([("12:00", "13:50")], {}, "H1 would fly 170 min from 12:00 without a whole rest"),
        ([("15:10", "17:00")], {}, "H1 would fly 170 min from 14:00 without a whole rest"),
        ([("09:00", "11:00")], {"max_daily_min": 170}, "H1 would reach 180 min today; the limit is 170"),
        ([("07:00", "07:10")], {"max_duty_min": 470}, "H1 would be on duty for 480 min"),
        ([("09:00", None)], {}, "H1 took off at 09:00, and the log has no landing"),
    ],
)
def test_flights_that_the_plan_did_not_know_of_count_against_every_limit(flights, rules, reason):
    run = run_of(plan("14:00", {"H1": "FWWWWF"}, **rules))
    standing.record([flight(*each) for each in flights])
    assert reason in refusal(run)


def test_the_limit_over_several_days_holds_for_a_plan_that_has_none():
    standing.save(aircraft=[replace(FLEET[0], flown_earlier_days_min=79.5 * 60)])
    assert "H1 would reach 80.5 h of flight in 28 days; the limit is 80 h" in refusal(
        run_of(plan("14:00", {"H1": "FWWWWF"}))
    )


def test_late_orders_and_a_moved_aircraft_are_issued_only_once_the_warning_was_seen(set_now):
    standing.record([flight("10:00", "11:00", landed_at="Away")])
    set_now(at("14:20"))
    said = warning(run_of(plan("14:00", {"H1": "FWWWWF"})))
    assert "H1 will be at Away" in said
    assert "The take-offs of H1 have passed, the first at 14:00" in said


def test_of_two_tabs_that_book_one_aircraft_only_one_succeeds():
    def attempt(run):
        try:
            return bool(standing.issue(run.id))
        except standing.ClashError:
            return False

    runs = [run_of(plan("14:00", {"H1": "FWWF"})) for _ in range(4)]
    with ThreadPoolExecutor(4) as tabs:
        assert sum(tabs.map(attempt, runs)) == 1
    assert logged() == ["14:00-14:40"]


def test_a_plan_needs_a_start_and_must_be_finished():
    made = plan("14:00", FIRST)
    timeless = run_of(Plan(replace(made.incident, setting=Setting()), made.schedule))
    with pytest.raises(InputError, match="Set the incident's start"):
        standing.issue(timeless.id)
    with pytest.raises(InputError, match="Only a finished plan"):
        standing.issue(queue.add_solve(timeless.incident_id, made.incident, Options(), "", None).id)


def test_a_plan_in_another_time_zone_is_logged_at_its_true_time():
    made = plan("13:00", {"H1": "FWF"})
    lisbon = replace(made.incident, setting=replace(made.incident.setting, time_zone="Europe/Lisbon"))
    issued(Plan(lisbon, made.schedule))
    assert logged() == ["14:00-14:30"]


def test_a_replan_does_without_aircraft_that_were_grounded_or_sent_elsewhere_since(set_now):
    made = plan("14:00", {"H1": TWO_SORTIES, "H2": ""})
    run = issued(made)
    assert standing.withheld(run.incident_id, made, 3) == ((), ())
    issued(plan("14:10", {"H2": "FWF"}))
    assert standing.withheld(run.incident_id, made, 3).names == ("H2",)
    standing.save(aircraft=[replace(FLEET[0], left_out=True), FLEET[1]])
    names, notices = standing.withheld(run.incident_id, made, 3)
    assert names == ("H1", "H2")
    assert [str(each).rpartition(": ")[2] for each in notices] == ["H1.", "H2."]


def test_a_replan_keeps_an_aircraft_whose_earlier_flights_the_plan_knows():
    standing.record([flight("09:00", "10:00", "H2")])
    made = plan("14:00", FIRST)
    knowing = replace(
        made.incident, aircraft=tuple(replace(each, flown_today_min=60) for each in made.incident.aircraft)
    )
    assert standing.withheld(run_of(made).incident_id, Plan(knowing, made.schedule), 3).names == ()


def test_the_fleets_limit_is_counted_over_the_fleets_number_of_days(fleet):
    standing.save(regulation=replace(fleet.regulation, max_rolling_min=150, rolling_days=6))
    standing.record([flight("10:00", "12:00", days=-6), flight("10:00", "12:00", "H2", days=-5)])
    assert refusal(run_of(plan("14:00", {"H1": "FWWF", "H2": "FWWF"}))).startswith(
        "H2 would reach 2.67 h of flight in 6"
    )
