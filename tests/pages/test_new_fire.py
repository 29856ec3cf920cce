"""The form for a new fire, with the synthetic region as the standing fleet."""

from dataclasses import replace
from datetime import datetime

import pytest

from asf_core import InputError, Options, solve, standing, store
from asf_core.model import Place
from pages.parts.new_fire.first_plan import from_now
from tests.pages.reading import button, draft_in, field, said

AFTERNOON = "2027-07-15T14:00:20+02:00"


@pytest.fixture
def fleet(set_now):
    set_now(AFTERNOON)
    return standing.load_example()


def reported(app, position="42° 18' N 7° 24' W", spread="5"):
    for label, text in {"Position": position, "Size": "2", "Or measured": spread, "Wind": "20"}.items():
        field(app, label).set_value(text)
    return app


def planned(app):
    return app.button(key="plan-new-fire").click().run()


def test_without_a_fleet_the_first_screen_leads_to_it(visit):
    app = visit("home")
    assert not app.text_input
    assert app.button(key="to-fleet").click().run().session_state["workspace"].page == "fleet"


def test_four_values_give_a_run_with_everything_else_filled_in(visit, fleet):
    grounded = replace(fleet.aircraft[0], left_out=True)
    standing.save(aircraft=(grounded, *fleet.aircraft[1:]))
    app = planned(visit("home"))
    assert "Still needed: the position, the size, the spread, the wind." in said(app.warning)
    assert grounded.name in said(app.info)

    reported(app).run()
    assert "14:00 (Europe/Madrid). Aircraft must be on the ground by 22:04" in said(app.caption)
    assert "taken as 7 km/h at the flames, for a fire in the open" in said(app.caption)
    incident = store.load_incident(planned(app).session_state["workspace"].run_id)
    assert (incident.setting.start, incident.setting.latitude) == (datetime(2027, 7, 15, 14), 42.3)
    assert (incident.regulation.period_min, incident.regulation.early_rest) == (5, True)
    assert incident.regulation.max_rolling_min == fleet.regulation.max_rolling_min
    assert incident.setting.outline
    assert incident.aircraft[0].left_out
    assert any(grounded.name in str(each) for each in incident.notices)
    assert all(
        {"arrival_min", "base_transit_min", "line_km_per_hour"} <= set(each.derived) for each in incident.aircraft
    )


@pytest.mark.parametrize(
    ("position", "change", "words"),
    [
        ("-7.4, 42.3", {}, "seem to be swapped"),
        ("95, 10", {}, "95"),
        ("42.3, -7.4", {"type": "Zeppelin"}, "Hotel 1 is of the type Zeppelin"),
        ("42.3, -7.4", {"base": "Atlantis"}, "Hotel 1: there is no place named Atlantis"),
        ("42.3, -7.4", None, "Hotel 1 has nowhere to load"),
    ],
)
def test_what_stands_in_the_way_is_named_and_nothing_is_begun(visit, fleet, position, change, words):
    if change is None:
        standing.save(places=fleet.bases)
    else:
        standing.save(aircraft=(replace(fleet.aircraft[0], **change), *fleet.aircraft[1:]))
    app = planned(reported(visit("home"), position))
    assert words in said(app.error)
    assert field(app, "Position").value == position
    assert not store.list_incidents()


def test_the_value_per_hectare_is_asked_for_once(visit, fleet):
    standing.save(value_per_ha=None)
    app = planned(reported(visit("home")))
    assert "the value per hectare" in said(app.warning)
    field(app, "Value per hectare").set_value("2500")
    planned(app)
    assert standing.load().value_per_ha == 2500


def test_an_incident_takes_only_the_water_near_it_and_more_when_its_fire_moves(visit, fleet):
    ponds = [Place(f"Pond {number}", "water", 42 + number / 1000, -7.4) for number in range(1, 900)]
    standing.save(places=(*fleet.bases, *ponds))
    app = reported(visit("home")).button(key="check-new-fire").click().run()
    assert len(draft_in(app).places) < 50
    assert draft_in(app).incident.aircraft[0].loads_at == "Pond 300"
    incident = draft_in(field(app, "Latitude").set_value("42.7").run()).incident
    assert incident.aircraft[0].loads_at == "Pond 700"
    assert not incident.setting.outline, "the outline would be where the fire no longer is"


def test_a_fire_can_join_the_day_whose_orders_are_under_way(visit, fleet, set_now):
    app = reported(visit("home"), spread="9").button(key="check-new-fire").click().run()
    space = app.session_state["workspace"]
    run = store.add_run(space.incident_id, solve(space.draft.incident, Options(mode="heuristic", time_limit=1)))
    standing.issue(run.id)
    set_now("2027-07-15T14:20+02:00")
    app = button(reported(visit("home"), "42.1, -7.7").run(), "Add it to").click().run()
    assert app.session_state["workspace"].query["run"] == run.id
    assert app.session_state["workspace"].page == "replan"
    assert len(store.list_incidents()) == 1
    assert len(store.list_analyses(run.id)) == 1


def test_an_incident_can_be_moved_on_to_the_present(visit, fleet, set_now):
    draft = draft_in(reported(visit("home")).button(key="check-new-fire").click().run())
    standing.save(aircraft=(replace(fleet.aircraft[0], left_out=True), *fleet.aircraft[1:]))
    set_now("2027-07-15T14:12+02:00")
    later = from_now(draft).incident
    assert later.setting.start == datetime(2027, 7, 15, 14, 15)
    assert later.fire == draft.incident.fire[3:]
    assert later.aircraft[0].left_out
    set_now("2027-07-15T23:00+02:00")
    with pytest.raises(InputError, match="The forecast is over"):
        from_now(draft)
