import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import time
from pathlib import Path

import pytest

from asf_core import standing, store
from asf_core.store import database, schema
from asf_core.store.database import database_path, transaction
from tests.browser.harness import ROOT
from tests.standing.samples import DAY, PLACES, TWO_SORTIES, logged

FORMAT_1 = Path(__file__).parent / "format-1"


def run_sql(script):
    with closing(sqlite3.connect(database_path())) as connection:
        connection.executescript(script)


def assert_holds_the_format_1_sample(saved):
    assert (saved.name, store.load_draft(saved.id)[0]) == ("Synthetic fire", {"note": "unfinished"})
    (run,) = store.list_runs(saved.id)
    plan = store.load_plan(run.id)
    assert (plan.schedule["cheap"], plan.cost.total, plan.proven_optimal) == ("FWWF", 430, True)
    assert store.load_incident(run.id) == plan.incident
    assert [each.name for each in store.list_analyses(run.id)] == ["margin"]


def test_a_format_1_database_always_opens():
    run_sql((FORMAT_1 / "database.sql").read_text(encoding="utf-8"))
    assert_holds_the_format_1_sample(*store.list_incidents())


def test_a_format_1_export_always_opens():
    assert_holds_the_format_1_sample(store.import_incident((FORMAT_1 / "export.json").read_bytes()))


def test_a_newer_format_is_refused_and_left_untouched():
    store.create_incident("fire", {})
    run_sql("PRAGMA user_version = 99")
    before = database_path().read_bytes()
    with pytest.raises(store.StoreError, match=r"newer ASF \(format 99; this one reads 2\)"):
        store.create_incident("another", {})
    assert database_path().read_bytes() == before


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"not a database" * 99, lambda data: data[:5000], lambda data: data[:4096] + b"\xff" * len(data)],
)
def test_a_damaged_file_gets_a_message_that_names_it(damage):
    store.create_incident("fire", {})
    database_path().write_bytes(damage(database_path().read_bytes()))
    with pytest.raises(store.StoreError, match=r"asf\.sqlite3 is damaged"):
        store.list_incidents()


def test_another_programs_database_is_not_taken_over():
    run_sql("CREATE TABLE recipes (name)")
    with pytest.raises(store.StoreError, match="not ASF's saved work"):
        store.list_incidents()


def test_a_data_folder_that_cannot_be_made_gets_a_message(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("ASF_DATA_DIR", str(tmp_path / "file" / "asf"))
    with pytest.raises(store.StoreError, match="Check the disk space and the permissions"):
        store.list_incidents()


def test_the_default_folder_is_the_users_own(monkeypatch):
    monkeypatch.delenv("ASF_DATA_DIR")
    assert store.data_dir().name == "asf"
    assert not store.data_dir().is_relative_to(ROOT)


def test_simultaneous_first_visitors_share_one_new_database():
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda name: store.create_incident(name, {}), "abcdef"))
    assert len(store.list_incidents()) == 6


def test_an_error_in_mid_write_changes_nothing():
    store.create_incident("fire", {})
    with pytest.raises(ZeroDivisionError), transaction(write=True) as connection:
        connection.execute("DELETE FROM incidents")
        raise ZeroDivisionError
    assert len(store.list_incidents()) == 1


def test_a_crash_in_mid_write_changes_nothing():
    saved = store.create_incident("fire", {"a": 1})
    size = database_path().stat().st_size
    crash = """
import os
from asf_core.store.database import transaction
with transaction(write=True) as connection:
    connection.execute("UPDATE incidents SET draft = ?", ["x" * 9_000_000])
    os._exit(9)
"""
    assert subprocess.run([sys.executable, "-c", crash], cwd=ROOT).returncode == 9
    assert database_path().stat().st_size > size  # half of the write had reached the file
    assert store.load_draft(saved.id) == ({"a": 1}, 1)


def test_an_emptied_file_is_not_taken_for_a_fresh_start():
    store.create_incident("fire", {})
    database_path().write_bytes(b"")
    with pytest.raises(store.StoreError, match=r"asf\.sqlite3 is empty.*Restore a backup"):
        store.create_incident("another", {})
    assert database_path().read_bytes() == b""
    database_path().unlink()
    assert store.list_incidents() == []
    assert [path.name for path in store.data_dir().iterdir()] == ["asf.sqlite3"]


def test_a_full_disk_is_named():
    store.create_incident("fire", {})
    with pytest.raises(store.StoreError, match=r"disk that holds .* is full"), transaction(write=True) as connection:
        connection.execute("PRAGMA max_page_count = 1")  # SQLite then fails as it does without space
        connection.execute("UPDATE incidents SET draft = ?", ["x" * 100_000])


def test_a_migration_that_fails_leaves_format_1_whole(monkeypatch):
    run_sql((FORMAT_1 / "database.sql").read_text(encoding="utf-8"))
    before = database_path().read_bytes()
    with monkeypatch.context() as patch, pytest.raises(store.StoreError):
        patch.setattr(database, "STEPS", (schema.STEPS[0], (*schema.STEPS[1], "SELECT nothing FROM nowhere")))
        store.list_incidents()
    assert database_path().read_bytes() == before


def test_simultaneous_visitors_migrate_once():
    run_sql((FORMAT_1 / "database.sql").read_text(encoding="utf-8"))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: len(store.list_incidents()), range(4))) == [1] * 4


def test_a_format_2_database_always_opens():
    run_sql((FORMAT_1.with_name("format-2") / "database.sql").read_text(encoding="utf-8"))
    fleet, (saved,) = standing.load(), store.list_incidents()
    assert [(each.name, each.type, each.left_out) for each in fleet.aircraft] == [
        ("H1", "Bell 412", False),
        ("H2", "Own type", True),
    ]
    assert (fleet.aircraft[1].available_until, fleet.balanced_on) == (time(19), {"H2": DAY})
    assert ([each.tank_l for each in fleet.types], fleet.places) == ([1200, 1000], PLACES)
    assert (fleet.currency, fleet.value_per_ha, fleet.regulation.max_rolling_min) == ("CLP", 3000, 4800)
    assert (logged("H1"), logged("H2")) == (["14:00-16:00", "16:40-17:20"], ["09:00"])
    assert store.load_plan(standing.issued_run(saved.id)).schedule == {"H1": TWO_SORTIES}


def test_a_migrated_database_has_the_tables_of_a_new_one():
    def tables():
        with transaction() as connection:
            return sorted(row["sql"] for row in connection.execute("SELECT sql FROM sqlite_master") if row["sql"])

    new = tables()
    database_path().unlink()
    run_sql((FORMAT_1 / "database.sql").read_text(encoding="utf-8"))
    assert tables() == new
    assert not standing.has_fleet()
