from dataclasses import replace

import pytest

from asf_core import InputError, Plan, solve, standing, store
from asf_core.decisions import Changes, FireNews, LookAhead, Scenario, make_task, read_request, run_task
from asf_core.examples import EXAMPLES
from asf_core.i18n import ENGLISH, Translator
from pages.parts.replan.size import read_size
from tests.browser.dashboard import save_incident
from tests.decisions.samples import on_a_growing_fire, on_two_fires, on_two_fronts, small_fire, two_of_three
from tests.pages.reading import button, field, said


def test_a_replan_takes_the_inputs_forecast_only_when_it_is_another_and_is_ticked(visit):
    plan, larger = two_of_three(), small_fire(14)
    same = store.add_run(save_incident(plan.incident), plan)
    assert visit("replan", run=same.id).checkbox[0].disabled

    for ticked, changes in ((False, Changes(1)), (True, Changes(1, fire=larger.fire))):
        run = store.add_run(save_incident(larger), plan)
        app = visit("replan", run=run.id)
        app.checkbox[0].set_value(ticked).run()
        button(app, "Plan the rest again").click().run()
        assert store.load_task(store.list_analyses(run.id)[0].id) == make_task(plan, changes)


def test_a_forecast_with_other_periods_cannot_be_ticked(visit):
    larger = small_fire(14)
    other = replace(larger, regulation=replace(larger.regulation, period_min=5))
    assert visit("replan", run=store.add_run(save_incident(other), two_of_three()).id).checkbox[0].disabled


def test_a_comparison_goes_into_the_open_plans_report_and_out_again(visit):
    incident_id = save_incident(small_fire())
    other, run = (store.add_run(incident_id, plan) for plan in (solve(small_fire(8)), two_of_three()))
    visit("compare", run=run.id).toggle[0].set_value(True).run()
    assert [len(store.list_analyses(each.id)) for each in (other, run)] == [0, 1]
    app = visit("compare", run=run.id)
    assert app.toggle[0].value
    app.toggle[0].set_value(False).run()
    assert store.list_analyses(run.id) == []


def test_a_discarded_result_leaves_the_page_and_the_plan_stays(visit):
    run = store.add_run(save_incident(small_fire()), two_of_three())
    task = make_task(two_of_three(), Changes(2, grounded=("near",)))
    store.add_analysis(run.id, task, run_task(task))
    app = visit("replan", run=run.id)
    assert "The plan in force" not in said(app.subheader)
    button(app, "Discard").click().run()
    assert "The plan in force" in said(app.subheader)
    assert store.list_analyses(run.id) == []
    assert store.load_plan(run.id).schedule == two_of_three().schedule


def saved(plan):
    return store.add_run(save_incident(plan.incident), plan)


def asked(app, run, label="Plan the rest again"):
    button(app, label).click().run()
    assert said(app.error) == ""
    return read_request(store.load_task(store.list_analyses(run.id)[0].id))


def test_compare_does_not_pick_another_fire_for_a_single_run(visit):
    saved(on_a_growing_fire())
    app = visit("compare", run=saved(two_of_three()).id)
    assert app.selectbox[0].value is None
    assert "This incident has a single run" in said(app.info)


@pytest.mark.parametrize(
    ("text", "language", "news"),
    [
        ("14 km", "en", FireNews(perimeter_km=14)),
        ("2,5km", "es", FireNews(perimeter_km=2.5)),
        ("250 HA", "en", FireNews(area_ha=250)),
        ("30% larger", "en", FireNews(percent_larger=30)),
        ("+30 %", "en", FireNews(percent_larger=30)),
        ("10 % menor", "es", FireNews(percent_larger=-10)),
    ],
)
def test_a_size_as_the_radio_gives_it(text, language, news):
    assert read_size(text, "Size", Translator(language)) == news


@pytest.mark.parametrize("text", ["14", "2 km larger", "-3 ha", "30% of it", "-30% larger", "big", "1.2.3 km"])
def test_a_size_that_could_be_misread_is_refused(text):
    with pytest.raises(InputError, match="Size: "):
        read_size(text, "Size", ENGLISH)


def test_a_size_below_what_has_burnt_makes_no_job(visit):
    run = saved(on_a_growing_fire())
    app = visit("replan", run=run.id)
    field(app, "Size now").set_value("3 km")
    assert "less than has already burnt" in said(button(app, "Plan the rest again").click().run().error)
    assert store.list_analyses(run.id) == []


def test_the_time_follows_the_clock_until_another_is_chosen(visit, set_now):
    set_now("2026-08-14T15:14+00:00")
    app = visit("replan", run=saved(two_of_three()).id)
    assert app.selectbox[0].value == 2
    set_now("2026-08-14T16:21+00:00")
    assert app.run().selectbox[0].value == 9
    assert "counts as burning until then" in said(app.caption)
    app.selectbox[0].set_value(4).run()
    set_now("2026-08-14T16:31+00:00")
    assert app.run().selectbox[0].value == 4


def test_each_of_several_fires_takes_its_own_news(visit):
    run = saved(on_two_fires())
    app = visit("replan", run=run.id)
    app.checkbox(f"no-divert-A-{run.id}").check()
    app.selectbox(f"priority-A-{run.id}").set_value(2)
    app.checkbox(f"close-B-{run.id}").check()
    assert asked(app, run).news == {"A": FireNews(priority=2, no_divert=True), "B": FireNews(closed=True)}


def test_a_fronts_flow_is_changed(visit):
    run = saved(on_two_fronts())
    app = visit("replan", run=run.id)
    field(app, "Flow wanted").set_value("9000")
    assert asked(app, run).news == {"North": FireNews(water_l_per_hour=9000)}


def test_a_fire_is_added_from_its_position_with_the_saved_places(visit):
    standing.load_example()
    operation = EXAMPLES["region"].load()
    run = saved(Plan(operation, {}))
    app = visit("replan", run=run.id)
    app.segmented_control[-1].set_value("report").run()
    fire = operation.fires[0]
    field(app, "Position").set_value(f"{fire.latitude + 0.1}, {fire.longitude}")
    next(each for each in app.text_input if each.label == "Size").set_value("2")
    field(app, "Or measured").set_value("3")
    field(app, "Wind").set_value("10")
    field(app, "Value per hectare").set_value("3000")
    changes = asked(app, run)
    assert (len(changes.fires), changes.from_now, changes.transfers) == (1, True, {})
    assert {place.kind for place in changes.places} >= {"heliport", "water"}


def test_the_outlook_is_queued_once_the_plan_is_shown_and_then_gives_its_line(visit):
    run = saved(on_a_growing_fire())
    assert "Working out what happens" in said(visit("results", run=run.id).markdown)
    (job,) = store.list_analyses(run.id)
    store.delete_job(job.id)
    task = make_task(on_a_growing_fire(), LookAhead((Scenario(factor=1.35), Scenario(factor=8))))
    store.add_analysis(run.id, task, run_task(task))
    app = visit("results", run=run.id)
    assert ":orange[:material/warning: **If the fire grows 700% faster, nothing contains it" in said(app.markdown)
    button(app, "Plan for that case").click().run()
    planned = store.load_incident(store.list_runs(run.incident_id)[0].id)
    assert planned.fire[1].perimeter_km == pytest.approx(5 + 1.35)


def test_an_analysts_runs_become_named_scenarios_and_must_cover_the_plan(visit):
    run = saved(on_a_growing_fire())
    task = make_task(on_a_growing_fire(), LookAhead((Scenario(),)))
    store.add_analysis(run.id, task, run_task(task))

    def with_runs(last_minute):
        app = visit("what_if", run=run.id)
        tables = {
            name: f"minutes,perimeter_km,area_ha\n0,5,100\n{last_minute},{km},300\n"
            for name, km in (("p50", 9), ("p90", 19))
        }
        app.file_uploader[0].set_value(
            [(f"{name}.csv", text.encode(), "text/csv") for name, text in tables.items()]
        ).run()
        field(app, "Value per hectare").set_value("100")
        return app

    assert "does not cover the plan's 14 periods" in said(
        button(with_runs(60), "Work out the outlook").click().run().error
    )
    request = asked(with_runs(140), run, "Work out the outlook")
    assert [(each.name, each.forecasts[""][-1].perimeter_km) for each in request.scenarios] == [("p50", 9), ("p90", 19)]


def test_what_if_opens_on_a_question_that_can_be_answered(visit):
    assert visit("what_if", run=saved(on_two_fronts()).id).segmented_control[-1].value == "losses"
