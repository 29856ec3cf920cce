from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import plotly.graph_objects as go
import pytest

from asf_core import Options, decisions, jobs, solve, store
from asf_core.examples import EXAMPLES
from asf_core.files import plan_text
from asf_core.i18n import ENGLISH
from asf_core.views import charts, outcome_text, time_text
from pages.parts.results import answer, downloads
from pages.parts.results.downloads import report_of
from tests.browser.dashboard import save_incident
from tests.pages.reading import button, draft_in, field, said, upload
from tests.views import days, plans


@cache
def plan_for(example="initial-attack"):
    return solve(EXAMPLES[example].load(), Options(mode="heuristic"))


def save_run(example="initial-attack"):
    return store.add_run(save_incident(plan_for(example).incident), plan_for(example))


def test_each_view_has_its_table_and_the_filters_narrow_orders_and_schedule(visit):
    run = save_run()
    app = visit("results", run=run.id)
    assert outcome_text(plan_for(), ENGLISH) in said(app.success)
    headings = {}
    for view in [tab.label for tab in app.tabs]:
        app.session_state["view-en"] = view
        headings[view] = tuple(app.run().dataframe[0].value.columns)
    assert len(set(headings.values())) == 6

    name = plan_for().outcome.engaged[0]
    app.session_state["view-en"] = "Orders"
    app.run().multiselect(key=f"names-{run.id}").select(name)
    app.session_state["view-en"] = "Orders"
    assert set(app.run().dataframe[0].value["Aircraft name"]) == {name}

    app.select_slider(key=f"times-{run.id}").set_range(0, 1)
    app.session_state["view-en"] = "Schedule"
    app.run().multiselect(key=f"names-{run.id}").set_value([])
    assert set(app.run().dataframe[0].value["From"]) == {time_text(plan_for().incident.clock, 0)}


def test_a_plan_is_stale_only_while_its_inputs_differ(visit):
    run = save_run()
    inputs = visit("inputs", incident=run.incident_id)
    field(inputs, "Required rest").set_value("50").run()
    assert "Out of date" in said(visit("results", run=run.id).warning)
    field(inputs, "Required rest").set_value("40")
    field(inputs, "Incident name").set_value("Another name").run()
    assert "Out of date" not in said(visit("results", run=run.id).warning)


def test_a_what_if_plan_is_marked_but_not_called_stale(visit):
    incident_id = save_incident(replace(plan_for().incident, fire=plan_for().incident.fire[:-1]))
    app = visit("results", run=store.add_run(incident_id, plan_for(), "A longer forecast").id)
    assert "changes that the Inputs page does not show" in said(app.caption)
    assert "Out of date" not in said(app.warning)


def test_searching_further_starts_from_the_plan_on_screen(visit):
    run = save_run()
    button(visit("results", run=run.id), "Search further").click().run()
    assert store.load_task(store.list_runs(run.incident_id)[0].id)["start_from"] == plan_for().schedule


def test_a_fire_that_is_not_contained_leads_to_the_remedies(visit):
    app = visit("results", run=save_run("out-of-reach").id)
    assert "Not contained" in said(app.error)
    assert button(app, "What would contain it?").proto.type == "primary"


def test_a_solve_stopped_in_the_queue_offers_to_solve_again(visit):
    run = jobs.submit_solve(save_incident(), plan_for().incident, Options())
    app = visit("results", run=run.id)
    button(app, "Stop").click().run()
    assert "stopped before it had found a plan" in said(app.run().info)
    assert not app.button(key="solve").disabled


def test_the_report_holds_the_analyses_that_were_run():
    run, task = save_run(), decisions.make_task(plan_for(), decisions.MeasureMargin(), 10)
    result = decisions.run_task(task)
    heading = f">{decisions.report_sections([result], ENGLISH)[0].title}</h2>"
    assert heading not in report_of(run, plan_for(), ENGLISH)
    store.add_analysis(run.id, task, result)
    assert heading in report_of(run, plan_for(), ENGLISH)


def test_an_uploaded_plan_opens_with_its_inputs(visit):
    app = upload(visit("home"), "new", ("plan.json", plan_text(plan_for()).encode()))
    assert outcome_text(plan_for(), ENGLISH) in said(app.success)
    assert draft_in(app).incident == plan_for().incident


def test_a_link_to_deleted_work_says_so(visit):
    assert "has been deleted" in said(visit("results", incident="gone", run="gone").warning)


def test_an_unexpected_error_is_a_plain_message_and_is_logged(visit, monkeypatch, caplog):
    monkeypatch.setattr(answer, "key_figures", lambda *_: 1 / 0)
    app = visit("results", run=save_run().id)
    assert "Something went wrong" in said(app.error)
    assert not app.exception
    assert "ZeroDivisionError" in caplog.text


def saved(plan):
    return store.add_run(save_incident(plan.operation), plan)


def test_routine_notes_do_not_crowd_out_a_warning(visit):
    rounded = plans.helicopter(arrival_min=15, base_transit_min=5, flown_today_min=5, max_flight_min=125)
    app = visit("results", run=saved(plans.plan_of("FFWF", rounded, setting=plans.START)).id)
    assert "Daylight was not checked" in said(app.warning)
    assert "rounded" not in said(app.warning)
    assert "rounded" in said(app.markdown)


@pytest.mark.parametrize(
    ("plan", "tabs"),
    [
        (days.fronts_plan, ["Schedule", "Water", "Orders", "Compliance", "At work"]),
        (days.diverted_plan, ["Schedule", "Orders", "Compliance", "Line and perimeter", "At work", "Line per period"]),
    ],
)
def test_a_day_has_only_the_tabs_that_it_can_fill(visit, plan, tabs):
    run = saved(plan())
    app = visit("results", run=run.id)
    assert [tab.label for tab in app.tabs] == tabs
    for tab in tabs:
        app.session_state["view-en"] = tab
        app.session_state[f"orders-{run.id}"] = "fire"
        assert "Something went wrong" not in said(app.run().error)
    assert ("What would contain it?" in [each.label for each in app.button]) == (plan is days.diverted_plan)


def test_replan_is_the_main_button_once_the_orders_are_issued(visit, monkeypatch):
    run = save_run()
    assert "Replan" not in [each.label for each in visit("results", run=run.id).button]
    monkeypatch.setattr(downloads, "standing", SimpleNamespace(is_issued=lambda run_id: run_id == run.id))
    app = visit("results", run=run.id)
    assert button(app, "Replan").proto.type == "primary"
    assert {each.proto.type for each in app.get("download_button")} == {"secondary", "tertiary"}


def test_a_view_is_built_once_and_only_if_it_is_on_screen(visit, monkeypatch):
    built = []
    for name in ("gantt_chart", "line_chart"):
        monkeypatch.setattr(charts, name, lambda *_, name=name, **__: built.append(name) or go.Figure())
    monkeypatch.setattr(downloads, "render_report", lambda *_: built.append("report"))
    run = save_run()
    visit("results", run=run.id).run()
    visit("results", run=run.id)
    assert built == ["gantt_chart"]
