"""The CPU time that the server spends on one page view, with a real server and a real browser.

`python -m benchmarks.page_view [TREE ...]` measures this tree and any others, such as a checkout of release 1.0.0.
It needs the development extras and Chromium. Every view is a new session of the nine-aircraft example, after one
view that warms the server.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from tests.browser.harness import ROOT, Server, settle

# Each page's address, and something that only shows once the page is whole.
PAGES = {
    "Home": ("", ".st-key-example"),
    "Inputs": ("inputs", "[data-testid=stDataFrame]"),
    "Plan": ("results", ".st-key-gantt .barlayer .point"),
}
VIEWS = 5
TIMEOUT_MS = 120_000
# It runs inside the measured tree, so it uses only what every release has.
_SAVE_EXAMPLE = """
from asf_core import Options, solve, store
from asf_core.examples import EXAMPLES
from pages.common.draft import Draft

incident = EXAMPLES["nine-aircraft"].load()
saved = store.create_incident("Example", Draft.of(incident).to_json())
store.add_run(saved.id, solve(incident, Options(mode="heuristic")))
print(saved.id)
"""


@dataclass(frozen=True)
class PageCost:
    """Median CPU seconds of the server. A first visit also fetches the scripts, which a browser then keeps."""

    first_visit: float
    later_visit: float


def measure_pages(tree: Path = ROOT, views: int = VIEWS) -> dict[str, PageCost]:
    """The cost of each page of the dashboard in that source tree."""
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        incident_id = _save_example(tree, folder)
        chromium = os.environ.get("ASF_CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        with Server(folder, cwd=tree) as server:
            process = psutil.Process(server.process.pid)
            return {
                name: _measure_page(browser, process, f"{server.url}/{path}?incident={incident_id}", whole, views)
                for name, (path, whole) in PAGES.items()
            }


def _save_example(tree: Path, folder: str) -> str:
    environment = {**os.environ, "ASF_DATA_DIR": folder}
    command = [sys.executable, "-c", _SAVE_EXAMPLE]
    return subprocess.run(command, cwd=tree, env=environment, check=True, capture_output=True, text=True).stdout.strip()


def _measure_page(browser: Any, server: psutil.Process, url: str, whole: str, views: int) -> PageCost:
    first_visits = []
    later_visits = []
    for _ in range(1 + views):
        with browser.new_context(locale="en-US") as context:
            context.set_default_timeout(TIMEOUT_MS)
            page = context.new_page()
            first_visits.append(_view(page, server, url, whole))
            later_visits.append(_view(page, server, url, whole))
    return PageCost(statistics.median(first_visits[1:]), statistics.median(later_visits[1:]))


def _view(page: Any, server: psutil.Process, url: str, whole: str) -> float:
    before = _cpu_seconds(server)
    page.goto(url)
    page.locator(whole).first.wait_for()
    settle(page)
    return _cpu_seconds(server) - before


def _cpu_seconds(process: psutil.Process) -> float:
    times = process.cpu_times()
    return times.user + times.system


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.page_view", description=__doc__)
    parser.add_argument("trees", nargs="*", type=Path, metavar="TREE", help="other source trees to measure")
    parser.add_argument("--views", type=int, default=VIEWS, help=f"views of each page (default: {VIEWS})")
    args = parser.parse_args(arguments)
    print("| Tree | Page | First visit, CPU s | Later visit, CPU s |\n|---|---|---|---|")
    for tree in (ROOT, *args.trees):
        for name, cost in measure_pages(tree.resolve(), args.views).items():
            label = "this one" if tree == ROOT else tree.name
            print(f"| {label} | {name} | {cost.first_visit:.2f} | {cost.later_visit:.2f} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
