"""Several fires, places and derived figures on the Inputs page."""

from dataclasses import replace

import pytest

from asf_core import InputError, standing
from asf_core.examples import EXAMPLES
from asf_core.files import Upload, read_tables
from asf_core.geography import CATALOGUE
from asf_core.model import Fire, Place
from pages.common.day import with_another_fire, with_fire_renamed, without_fire
from pages.common.draft import Draft
from pages.parts.inputs.figures import typed_for, with_typed
from tests.browser.dashboard import save_incident
from tests.pages.reading import button, draft_in, field, open_tab, said, upload

PLAIN = EXAMPLES["initial-attack"].load()
SEVERAL = EXAMPLES["several-fires"].load()
FIGURES = ["arrival_min", "line_km_per_hour", "loads_at"]


def typing(draft, fire, aircraft, **cells):
    """What the grid of one fire's figures saves. None clears a cell."""
    sheet = draft.sheets[fire]
    row = typed_for(next(each for each in draft.aircraft if each["name"] == aircraft), sheet, FIGURES) | cells
    return with_typed(draft, sheet, {aircraft: {name: cell for name, cell in row.items() if cell is not None}}, FIGURES)


def two_typed_fires():
    draft = with_another_fire(Draft.of(PLAIN), Fire("B", PLAIN.fire), "A")
    for each in PLAIN.aircraft:
        draft = typing(draft, "B", each.name, arrival_min=50.0)
    return draft.with_values({"transfer_min.A.B": 15})


def test_three_plain_tables_show_nothing_of_places_or_other_fires(visit):
    app = visit("inputs", incident=save_incident())
    assert [each.label for each in app.tabs] == [
        "Aircraft and crews",
        "Fire forecast",
        "Regulation",
        "Name, time and place",
    ]
    assert not any(each.label == "Priority" for each in app.selectbox)


def test_a_places_file_beside_the_three_tables_gives_figures_with_their_working(visit):
    example = EXAMPLES["region"]
    app = upload(visit("home"), "new", *((path.name, path.read_bytes()) for path in (example.places, *example.paths)))
    assert draft_in(app).incident == example.load()
    assert "drops an hour" in open_tab(app, "figures").table[0].value.to_string()


def test_places_that_do_not_say_what_they_are_are_asked_about(visit):
    point = b'{"type": "Feature", "properties": {"name": "X"}, "geometry": {"type": "Point", "coordinates": [-7, 42]}}'
    app = upload(visit("home"), "new", ("points.json", b'{"type": "FeatureCollection", "features": [%s]}' % point))
    (place,) = draft_in(button(app, "Heliport").click().run()).places
    assert (place.name, place.kind) == ("X", "heliport")


def test_a_typed_figure_wins_for_its_fire_alone_until_it_is_cleared():
    draft = typing(Draft.of(SEVERAL), "Oak Hill", "Hotel 1", arrival_min=33.0, loads_at="Pine Tank")
    day = draft.incident
    here, there = (day.figures(day.aircraft[0], fire) for fire in day.fires[:2])
    assert (here.arrival_min, here.loads_at) == (33, "Pine Tank")
    assert here.line_km_per_hour < SEVERAL.figures(SEVERAL.aircraft[0], SEVERAL.fires[0]).line_km_per_hour
    assert there == SEVERAL.figures(SEVERAL.aircraft[0], SEVERAL.fires[1])
    assert typing(draft, "Oak Hill", "Hotel 1", arrival_min=None, loads_at=None).incident == SEVERAL


def test_clearing_a_figure_that_the_fires_shared_leaves_it_to_the_others():
    first = PLAIN.aircraft[0]
    draft = typing(two_typed_fires(), "B", first.name, line_km_per_hour=None)
    assert draft.aircraft[0]["line_km_per_hour.A"] == first.line_km_per_hour
    assert [each.column for each in draft.problems] == ["line_km_per_hour.B"]


def test_a_second_fire_asks_for_its_own_arrivals_and_then_for_the_transfer(visit):
    app = visit("add_fire", incident=save_incident())
    for label, text in {"Size": "1", "Or measured": "3", "Wind": "10", "Value per hectare": "2000"}.items():
        field(app, label).set_value(text)
    app.button(key="add-fire").click().run()
    assert draft_in(app).fire_names == ["Test fire", "Fire 2"]
    assert "fill in the empty cells. See: Times and rates" in said(app.subheader)
    assert f"“Arrival: Fire 2” is still to be entered for: {PLAIN.aircraft[0].name}" in said(app.info)
    assert not app.error

    (problem,) = two_typed_fires().with_values({"transfer_min.A.B": None}).problems
    assert "The flight between A and B is not known" in str(problem.message)
    day = two_typed_fires().incident
    assert [day.figures(each, day.fires[0]) for each in day.aircraft] == list(map(PLAIN.figures, PLAIN.aircraft))
    assert day.fires[0].latitude == PLAIN.setting.latitude


def test_renaming_or_removing_a_fire_takes_its_figures_along():
    draft = two_typed_fires()
    day = with_fire_renamed(draft, "B", "St. Mary").incident
    assert day.aircraft[0].arrival_min_of == {"A": PLAIN.aircraft[0].arrival_min, "St. Mary": 50}
    assert day.regulation.transfer_min_of == {"A.St. Mary": 15}
    alone = without_fire(draft, "A").incident
    assert (alone.aircraft[0].arrival_min_of, alone.regulation.transfer_min_of) == ({"B": 50}, {})
    with pytest.raises(InputError, match="used twice"):
        with_fire_renamed(draft, "B", "a")


def test_one_fire_of_several_is_edited_and_the_others_stay(visit):
    app = visit("inputs", incident=save_incident(SEVERAL))
    app.session_state["workspace"].chosen_fire = "Stone Bridge"
    next(each for each in app.run().selectbox if each.label == "Priority").set_value(4)
    field(app, "Position").set_value("42 12 N, 7 30 W").run()
    upload(app, "fire", ("new.csv", b"period,perimeter_km,damage_cost\n1,1,10\n2,1,10\n"))
    first, edited, last = draft_in(app).incident.fires
    assert (edited.priority, edited.latitude, edited.longitude, len(edited.forecast)) == (4, 42.2, -7.5, 2)
    assert (first, last) == (SEVERAL.fires[0], SEVERAL.fires[2])

    field(app, "Name").set_value("Oak Hill").run()
    assert "used twice" in said(app.error)
    assert not app.run().error
    assert draft_in(app.button(key="remove-fire").click().run()).fire_names == ["Oak Hill", "Long Meadow"]


def test_a_plans_own_types_come_with_it_into_a_draft():
    draft = Draft.of(SEVERAL)
    larger = replace(draft.catalogue[0], tank_l=5000)
    day = replace(draft, types=(larger,)).incident
    assert day != SEVERAL
    assert Draft.of(day).incident == day


def test_an_example_is_the_same_whatever_the_standing_fleet_has(visit):
    fire = SEVERAL.fires[0]
    pond = Place("Next door", "open_water", fire.latitude, fire.longitude + 0.001)
    standing.save(places=(pond,), types=[replace(each, tank_l=1) for each in CATALOGUE])
    app = visit("home").button(key="example-several-fires").click().run()
    assert draft_in(app).incident.aircraft == SEVERAL.aircraft


def test_a_fire_with_a_forecast_to_be_typed_is_kept_and_is_no_error(visit):
    app = visit("add_fire", incident=save_incident(SEVERAL))
    app.session_state["kept-way"] = "table"
    app.run().button(key="add-fire").click().run()
    assert draft_in(app).fire_names[-1] == "Fire 4"
    assert "Fire 4, period 1 still needs: Perimeter (km), Damage (EUR)." in said(app.info)
    assert not app.error


def test_a_lone_fire_keeps_the_water_point_that_its_table_names():
    table = Upload("fire.csv", b"period,perimeter_km,damage_cost,loads_at\n1,1,1,Pine Tank\n2,1,1,\n")
    draft = Draft.of(EXAMPLES["region"].load()).with_reading(read_tables(table))
    assert draft.incident.aircraft[0].loads_at == "Pine Tank"


def test_tables_with_types_ask_for_the_places_that_they_lack(visit):
    example = EXAMPLES["region"]
    app = upload(visit("home"), "new", *((path.name, path.read_bytes()) for path in example.paths))
    assert "there is no place named Ridge Heliport" in said(app.error)
    assert draft_in(upload(app, "any", ("places.csv", example.places.read_bytes()))).incident == example.load()
