from dataclasses import replace

from asf_core import solve, store
from asf_core.decisions import Changes, make_task, run_task
from tests.browser.dashboard import save_incident
from tests.decisions.samples import small_fire, two_of_three
from tests.pages.reading import button, said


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
