from dataclasses import replace

import pytest

from asf_core import InputError, standing
from tests.standing.samples import DAY, FLEET, PLACES, TWO_SORTIES, at, flight, issued, logged, plan, status


def test_real_times_replace_the_ordered_ones_and_can_be_imported_again():
    issued(plan("14:00", {"H1": TWO_SORTIES}))
    real = [flight("14:07", "15:52", "h1"), flight("09:00", "09:30", "H2", landed_at="away")]
    assert [standing.record(real), standing.record(real)] == [1, 2]
    assert (logged(), logged("H2")) == (["14:07-15:52", "16:40-17:20"], ["09:00-09:30"])
    found = [(each.fire, each.landed_at, each.ordered) for each in standing.flights_on(DAY)]
    assert found == [("", "Away", False), ("Ridge", "Away", False), ("Ridge", "Away", True)]


def test_a_take_off_alone_keeps_an_ordered_landing_and_otherwise_waits_for_one(set_now):
    issued(plan("14:00", {"H1": "FWWWWF"}))
    set_now(at("14:10"))
    standing.record([flight("14:06", None), flight("14:08", None, "H2")])
    assert (logged(), logged("H2"), status("14:10", "H2").condition) == (["14:06-15:00"], ["14:08"], "not_landed")
    standing.record([flight("14:08", "14:50", "H2")])
    assert logged("H2") == ["14:08-14:50"]


@pytest.mark.parametrize(
    ("wrong", "column", "message"),
    [
        (flight("12:00", "13:00", "H9"), "aircraft", "no aircraft named H9"),
        (flight("12:00", "11:00"), "landing", "not after the take-off"),
        (standing.Flight("H1", at("12:00"), at("13:00", 1)), "landing", "more than a day"),
        (flight("12:00", "13:00", landed_at="Awai"), "landed_at", "Did you mean Away"),
        (flight("12:00", "13:00", landed_at="Lake"), "landed_at", "Lake is not a heliport or airfield"),
        (flight("09:30", "10:30"), "take_off", "H1 is already flying then, since 09:00"),
    ],
)
@pytest.mark.parametrize("write", [standing.record, lambda flights: standing.correct([], flights)])
def test_a_wrong_flight_is_named_and_nothing_is_saved(write, wrong, column, message):
    with pytest.raises(InputError, match=message) as error:
        write([flight("09:00", "10:00"), wrong])
    assert [(each.index, each.column) for each in error.value.problems] == [(1, column)]
    assert logged() == []


def test_a_correction_of_flights_that_have_changed_since_is_refused():
    standing.record([flight("09:00", "10:00")])
    seen = standing.flights_on(DAY)
    standing.correct(seen, [replace(seen[0], landing=at("10:20"))])
    with pytest.raises(standing.ChangedError):
        standing.correct(seen, [])
    assert logged() == ["09:00-10:20"]


def test_a_correction_leaves_alone_what_another_tab_has_added():
    standing.record([flight("09:00", "10:00")])
    seen = standing.flights_on(DAY)
    issued(plan("14:00", {"H1": "FWF"}))
    standing.correct(seen, [])
    assert logged() == ["14:00-14:30"]


def test_two_tabs_may_change_different_parts_of_the_fleet_but_not_the_same(fleet):
    standing.save(fleet, places=PLACES[:2])
    standing.save(fleet, aircraft=FLEET[:1])
    with pytest.raises(standing.ChangedError):
        standing.save(fleet, places=PLACES[:1])
    assert (standing.load().places, standing.load().aircraft) == (PLACES[:2], FLEET[:1])


def test_a_renamed_aircraft_keeps_its_hours(set_now):
    standing.save(aircraft=[replace(FLEET[0], flown_earlier_days_min=600)])
    standing.record([flight("09:00", "10:00")])
    set_now(at("14:00", 1))
    saved = standing.save(aircraft=[replace(FLEET[0], name="Alfa", flown_earlier_days_min=600)], renamed={"H1": "Alfa"})
    assert status("14:00", "Alfa").aircraft.flown_today_min == 60
    assert saved.balanced_on == {"Alfa": DAY}


def test_two_spellings_of_one_name_are_one_aircraft():
    with pytest.raises(InputError, match="Duplicate name h 1"):
        standing.save(aircraft=[FLEET[0], replace(FLEET[1], name="h 1")])


def test_without_a_setting_the_time_zone_is_the_first_bases():
    assert str(standing.save(time_zone=None).zone) == "Europe/Madrid"


def test_a_clock_file_without_a_time_is_named(set_now):
    set_now("teatime")
    with pytest.raises(InputError, match=r"now\.txt does not hold a time"):
        standing.now()
