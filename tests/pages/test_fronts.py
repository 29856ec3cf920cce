"""A fire that cannot be contained, as fronts with a flow of water."""

from dataclasses import replace
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from asf_core import InputError, Options, Plan, solve, standing, store
from asf_core.decisions.changes import changed_incident
from asf_core.decisions.tasks import read_request
from asf_core.examples import EXAMPLES
from pages.common.draft import Draft
from pages.parts.fronts.needs import Need, Step, needs_of, with_fronts
from pages.parts.fronts.rates import with_rates
from tests.browser.dashboard import save_incident
from tests.pages.reading import button, draft_in, field, said

LARGE = EXAMPLES["large-fire"].load()
LOST = EXAMPLES["out-of-reach"].load()


def flows(fire):
    return [each.water_l_per_hour for each in fire.forecast]


def may_serve(day, front):
    fire = day.fire_named[front]
    return {
        each.name for each in day.aircraft if day.figures(each, fire).may_work and day.most_at_work(each.group, 1, fire)
    }


def test_a_plain_fire_that_is_not_contained_becomes_fronts_and_can_be_had_back(visit):
    incident_id = save_incident(LOST, "Ridge")
    store.add_run(incident_id, Plan(LOST, {each.name: "" for each in LOST.aircraft}))
    app = visit("results", incident=incident_id).button(key="offer-fronts").click().run()
    app.switch_page("pages/fronts.py")
    assert "Enter the water wanted for: Front 1" in said(app.button(key="solve-fronts").click().run().warning)
    field(app, "Water wanted").set_value("10000")
    assert f"Enter the litres an hour of {LOST.aircraft[0].name}" in said(
        app.button(key="solve-fronts").click().run().error
    )

    space = app.session_state["workspace"]
    names = [each.name for each in LOST.aircraft]
    space.draft = with_rates(
        space.draft, [{"name": name, "water_l_per_hour": 9000.0, "helicopter": name != names[4]} for name in names]
    )
    assert "One helicopter" in said(app.run().markdown)
    button(app, "Change the flow later").click().run()
    field(app, "Wanted from then").set_value("4000")
    next(each for each in app.checkbox if each.label == "Helicopters only").check()
    next(each for each in app.checkbox if "apart" in each.label).check()
    app.button(key="add-front").click().run()
    app.text_input[-2].set_value("5000")
    assert "Enter the flight from one front to another" in said(app.button(key="solve-fronts").click().run().error)
    field(app, "Flight from one front").set_value("3")
    app.button(key="solve-fronts").click().run()

    day = store.load_incident(space.run_id)
    assert [(each.part_of, each.name) for each in day.fires] == [("Ridge", "Front 1"), ("Ridge", "Front 2")]
    assert flows(day.fires[0]) == [10000] * 9 + [4000] * 9
    assert may_serve(day, "Front 2") - may_serve(day, "Front 1") == {names[4]}
    assert day.regulation.separate_groups
    assert set(day.groups) == {"helicopters", "aeroplanes"}

    app = visit("fronts", incident=incident_id).button(key="no-fronts").click().run()
    assert draft_in(app).incident.fire == LOST.fire


def test_fronts_that_are_saved_unchanged_stay_as_they_were(visit):
    app = visit("fronts", incident=save_incident(LARGE, LARGE.setting.name))
    assert [each.value for each in app.checkbox if each.label == "Helicopters only"] == [False, False, True]
    assert draft_in(app.button(key="save-fronts").click().run()).incident == LARGE


def test_a_front_gets_its_water_point_and_keeps_its_figures_under_a_new_name():
    draft = Draft.of(LARGE)
    draft = draft.with_records("aircraft", [draft.aircraft[0] | {"arrival_min.South": 44.0}, *draft.aircraft[1:]])
    _, south, village = needs_of(draft, "Black Ridge")
    needs = [
        replace(south, name="North", loads_at="Pine Tank"),
        replace(village, helicopters_only=False),
        Need("East", (Step(1, 7000),), helicopters_only=True),
    ]
    day = with_fronts(draft, "Black Ridge", needs).incident
    figures = day.figures(day.aircraft[0], day.fire_named["North"])
    assert (figures.arrival_min, figures.loads_at) == (44, "Pine Tank")
    assert flows(day.fire_named["North"]) == flows(LARGE.fire_named["South"])
    assert may_serve(day, "Village") == set(day.by_name)
    assert may_serve(day, "East") == may_serve(LARGE, "Village")


def test_one_fire_of_several_becomes_fronts_while_the_others_are_to_be_contained():
    several = EXAMPLES["several-fires"].load()
    draft = Draft.of(several)
    day = with_fronts(draft, "Stone Bridge", [Need("Head", (Step(3, 9000),))]).incident
    assert [each.name for each in day.fires] == ["Oak Hill", "Head", "Long Meadow"]
    assert flows(day.fires[1])[:4] == [0, 0, 9000, 9000]
    assert (day.fires[1].priority, day.fires[1].latitude) == (several.fires[1].priority, several.fires[1].latitude)
    with pytest.raises(InputError, match="Oak Hill is used twice"):
        with_fronts(draft, "Stone Bridge", [Need("Oak Hill")])


@pytest.mark.parametrize("key", ["region", "out-of-reach"])
def test_a_fire_whose_orders_are_being_flown_turns_to_fronts_from_now(visit, set_now, key):
    incident = EXAMPLES[key].load()
    start = incident.setting.start.replace(tzinfo=ZoneInfo(incident.setting.time_zone))
    set_now(start.isoformat())
    standing.load_example()
    typed = (
        incident.aircraft
        if key == "region"
        else tuple(replace(each, water_l_per_hour=9000) for each in incident.aircraft)
    )
    incident_id = save_incident(replace(incident, aircraft=typed))
    plan = solve(incident, Options(mode="heuristic", time_limit=1))
    run = store.add_run(incident_id, plan)
    standing.issue(run.id)
    set_now((start + timedelta(minutes=30)).isoformat())

    app = visit("fronts", incident=incident_id)
    field(app, "Water wanted").set_value("10000")
    assert not button(app, "Replan from now").click().run().error
    (job,) = store.list_analyses(run.id)
    day = changed_incident(plan, read_request(store.load_task(job.id)))
    closed, front = day.fires
    assert closed.closed_after == front.reported_after == day.history.after == 30 / incident.regulation.period_min
    assert (front.closed_after, flows(front)[-1]) == (None, 10000)
    assert all(day.figures(each, front).water_l_per_hour > 0 for each in day.aircraft)
    assert day.history.schedule == plan.schedule
