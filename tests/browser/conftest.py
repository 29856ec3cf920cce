import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import TIMEOUT_S, Server

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        on_path = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
        path = os.environ.get("ASF_CHROMIUM") or on_path or playwright.chromium.executable_path
        if not Path(path).is_file():
            # CI may not skip.
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "no Chromium: install it, set ASF_CHROMIUM to its path, or run `playwright install chromium`"
            )
        expect.set_options(timeout=TIMEOUT_S * 1000)
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """Shared by the tests, so none may rely on its data folder being empty."""
    with Server(tmp_path_factory.mktemp("shared-server")) as running:
        yield running


@pytest.fixture
def own_server(browser, data_dir):
    """A server that a test may kill and restart. `asf_core.store` in the test sees its data."""
    with Server(data_dir) as running:
        yield running


@pytest.fixture
def shared_store(server, data_dir, monkeypatch):
    """Points `asf_core.store` at the shared server's data, to save a run without clicking."""
    monkeypatch.setenv("ASF_DATA_DIR", str(server.data_dir))


@pytest.fixture
def open_page(browser, request):
    """Opens a path, or a whole URL, as a new visitor: each page has its own cookies and session."""
    contexts = []

    def open_(path="", server=None, locale="en-US", color_scheme="light", width=1366, height=900, **options):
        if not path.startswith(("http:", "file:")):
            path = f"{(server or request.getfixturevalue('server')).url}/{path.lstrip('/')}"
        viewport = {"width": width, "height": height}
        context = browser.new_context(locale=locale, color_scheme=color_scheme, viewport=viewport, **options)
        contexts.append(context)
        context.set_default_timeout(TIMEOUT_S * 1000)
        page = context.new_page()
        page.goto(path)
        return page

    yield open_
    for context in contexts:
        context.close()
