"""The wheel works outside the checkout, with only the dependencies that it declares.

It installs packages, so it is not collected by default: `python run.py test tests/browser/check_wheel.py`.
"""

import json
import os
import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from asf_core import Options, store
from asf_core.files import read_incident
from asf_core.jobs import queue
from tests.browser.harness import ROOT, Server, settle, wait_until

EXAMPLE = [ROOT / "data" / "examples" / "initial-attack" / f"{name}.csv" for name in ("aircraft", "fire", "regulation")]


def output_of(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module", autouse=True)
def _checkout_out_of_reach():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        yield


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    output_of(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def asf(wheel):
    scripts = wheel.parent / "venv" / ("Scripts" if os.name == "nt" else "bin")
    output_of(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=wheel.parent)
    python = scripts / ("python.exe" if os.name == "nt" else "python")
    pip = (sys.executable, "-m", "pip", "--python", python)
    output_of(*pip, "install", "--no-compile", "--constraint", ROOT / "requirements.txt", wheel, cwd=wheel.parent)
    return scripts / "asf"


def test_it_carries_every_file_of_the_product_and_nothing_else(wheel):
    def files(folder, prefix):
        paths = (path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        return {prefix + path.relative_to(ROOT).as_posix() for path in paths}

    app = "asf_core/_app/"
    expected = files("asf_core", "") | files("pages", app) | files("data", app)
    with zipfile.ZipFile(wheel) as archive:
        carried = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert "asf_core/py.typed" in carried
    assert carried == expected | {app + "app.py", app + ".streamlit/config.toml"}


def test_asf_solve(asf, tmp_path):
    plan = json.loads(output_of(asf, "solve", *EXAMPLE, "--json=-", "--report=plan.html", "--lang=es", cwd=tmp_path))
    assert plan["contained"] and plan["proven_optimal"]
    assert "Órdenes" in (tmp_path / "plan.html").read_text(encoding="utf-8")


def test_asf_serve_solves_in_a_worker_and_shows_the_plan(asf, tmp_path, data_dir, open_page):
    saved = store.create_incident("", {})
    run = queue.add_solve(saved.id, read_incident(*EXAMPLE), Options(), "", None)
    with Server(data_dir, (asf, "serve", "--no-browser", "--port={port}"), cwd=tmp_path) as server:
        assert server.request(headers={"Host": "elsewhere.example"}).status == 400
        wait_until(lambda: not store.get_job(run.id).active)
        page = open_page(f"results?incident={saved.id}&run={run.id}", server)
        expect(page.locator(".js-plotly-plot").first).to_be_visible()
        settle(page)
        assert "Traceback" not in server.log
