"""Records synthetic saved work as release 1.0.0 writes it. Run it in a checkout of that release (commit d0c11da):

PYTHONPATH=. ASF_DATA_DIR=AN/EMPTY/FOLDER python PATH/TO/record_saved_work.py OUTPUT/FOLDER
"""

import gzip
import json
import sys
from dataclasses import replace
from pathlib import Path

from asf_core import Options, decisions, files, jobs, store
from asf_core.examples import EXAMPLES
from pages.common.draft import Draft
from pages.common.navigation import TITLES


def solved(name, example):
    draft = Draft()
    for path in EXAMPLES[example].paths:
        draft = draft.with_reading(files.read_tables(path))
    saved = store.create_incident(name, draft.with_values({"incident_name": name}).to_json())
    run = jobs.wait(jobs.submit_solve(saved.id, draft.incident, Options()).id, 600)
    return run, store.load_plan(run.id)


def analyse(run, plan, request):
    job = jobs.wait(jobs.submit_analysis(run.id, decisions.make_task(plan, request, 30)).id, 600)
    assert job.status == "done", job.error
    return job


def contained_fire():
    run, plan = solved("Contained", "initial-attack")
    used = [name for name, duty in plan.schedule.items() if duty]
    extra = replace(plan.incident.aircraft[0], name="Added", arrival_min=20)
    changes = decisions.Changes(2, line_km=0.1, grounded=(used[0],), added=(extra,))
    replan = analyse(run, plan, changes)
    replanned = decisions.read_result(store.load_result(replan.id)).plan
    second = store.add_run(run.incident_id, replanned, "Replanned")
    store.add_analysis(second.id, store.load_task(replan.id), store.load_result(replan.id), "origin")
    for request in (
        decisions.Conditions(excluded=(used[0],)),
        decisions.PastedSchedule(decisions.schedule_text(plan)),
        decisions.TimeAgainstMoney(),
        decisions.MeasureMargin(),
        decisions.WorseForecast(20, 10),
        decisions.LoseAircraft(),
        decisions.EarlyRests(),
        decisions.CompareWith(replanned),
    ):
        analyse(run, plan, request)


def uncontained_fire():
    run, plan = solved("Not contained", "out-of-reach")
    analyse(run, plan, decisions.FindRemedies())
    hopeless = decisions.changed_incident(plan, decisions.Changes(1))
    hopeless = replace(hopeless, demands=replace(hopeless.demands, deadline=2))
    assert jobs.wait(jobs.submit_solve(run.incident_id, hopeless, Options(), "Failed").id, 600).error


def night_flight():
    """Release 1.0.0 lost the sunset on this day, and sent aircraft out in the dark."""
    place = {"latitude": 27.7, "longitude": 85.3, "time_zone": "Asia/Kathmandu", "start": "2027-04-11 17:00"}
    draft = Draft.of(EXAMPLES["nine-aircraft"].load()).with_values(place)
    saved = store.create_incident("Night", draft.to_json())
    run = jobs.wait(jobs.submit_solve(saved.id, draft.incident, Options()).id, 600)
    analyse(run, store.load_plan(run.id), decisions.MeasureMargin())
    data = store.export_incident(saved.id)
    store.delete_incident(saved.id)
    return data


def figures(saved):
    draft = Draft.from_json(store.load_draft(saved.id)[0])
    plans = [store.load_plan(run.id) for run in store.list_runs(saved.id)]
    return {
        "draft_problems": len(draft.problems),
        "draft_aircraft": [each["name"] for each in draft.aircraft],
        "plans": [[dict(each.schedule), each.cost.total, each.proven_optimal] for each in plans if each],
    }


def main(folder):
    (folder / "night.json.gz").write_bytes(gzip.compress(night_flight(), mtime=0))
    contained_fire()
    uncontained_fire()
    unfinished = Draft(aircraft=({"name": "Año-1", "cost_per_hour": "lots"},), regulation={"start": "2026-08-14 15:30"})
    store.create_incident("Unfinished", unfinished.to_json())
    jobs.shut_down()
    saved = store.list_incidents()
    packed = {f"{each.name}.asf.json": store.export_incident(each.id) for each in saved}
    packed["asf.sqlite3"] = (store.data_dir() / "asf.sqlite3").read_bytes()
    for name, data in packed.items():
        (folder / f"{name.lower().replace(' ', '-')}.gz").write_bytes(gzip.compress(data, mtime=0))
    facts = {
        "pages": list(TITLES),
        "columns": {
            table: {each.name: each.aliases for each in columns.values()} for table, columns in files.COLUMNS.items()
        },
        "incidents": {each.name: figures(each) for each in saved},
    }
    (folder / "facts.json").write_text(json.dumps(facts) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
