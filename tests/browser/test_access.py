import sys
from threading import Thread

import psutil
import pytest
from playwright.sync_api import expect

from asf_core import store
from asf_core.server.password import set_password
from tests.browser.harness import ROOT, Server, settle
from tests.browser.oidc_provider import Provider
from tests.server.samples import PASSWORD, write_oidc

# The options reach the server through .streamlit/config.toml alone.
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", ROOT / "app.py", "--server.port={port}")
NAME = "Restricted ridge"


@pytest.fixture(autouse=True)
def saved_incident(monkeypatch):
    monkeypatch.setenv("ASF_WORKERS", "1")
    store.create_incident(NAME, {})


def sign_in(page, password):
    page.get_by_label("Team password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def test_plain_streamlit_from_another_folder_is_local_guarded_and_silent(open_page, data_dir, tmp_path):
    with Server(data_dir, STREAMLIT_RUN, cwd=tmp_path) as server:
        assert server.request(headers={"Host": "other.example"}).status == 400
        page = open_page("_stcore/health", server)
        requested, complaints = [], []
        page.on("request", lambda request: requested.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.goto(server.url)
        expect(page.get_by_text(NAME).first).to_be_visible()
        settle(page)

        assert [url for url in requested if not url.removeprefix("blob:").startswith((server.url, "data:"))] == []
        assert [text for text in complaints if "Content Security Policy" in text] == []
        expect(page.get_by_role("button", name="Deploy")).to_have_count(0)
        process = psutil.Process(server.process.pid)
        sockets = [each for member in (process, *process.children(recursive=True)) for each in member.net_connections()]
        assert {address.ip for each in sockets for address in (each.laddr, each.raddr) if address} == {"127.0.0.1"}


def test_a_deep_link_asks_for_the_password_once(open_page, data_dir):
    set_password(PASSWORD)
    with Server(data_dir) as server:
        page = open_page("saved", server)
        sign_in(page, "not the password")
        expect(page.get_by_role("alert")).to_have_text("Wrong password. Try again.")
        sign_in(page, PASSWORD)
        expect(page.get_by_text(NAME).first).to_be_visible()
        assert page.url.startswith(f"{server.url}/saved")

        page.reload()
        expect(page.get_by_text(NAME).first).to_be_visible()
        expect(open_page("saved", server).get_by_label("Team password")).to_be_visible()

        page.get_by_role("link", name="Sign out").click()
        expect(page.get_by_label("Team password")).to_be_visible()


@pytest.fixture
def provider():
    with Provider() as running:
        Thread(target=running.serve_forever, daemon=True).start()
        yield running
        running.shutdown()


def test_oidc_admits_listed_accounts_alone(open_page, data_dir, provider):
    server = Server(data_dir)
    write_oidc(app_port=server.port, provider_port=provider.server_port)
    with server:
        page = open_page("saved", server)
        provider.email = "stranger@other.example"
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_text("This account may not use ASF")).to_be_visible()
        expect(page.get_by_text(NAME)).to_have_count(0)

        page.get_by_role("button", name="Sign out").click()
        provider.email = "planner@brigada.example"
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_text(NAME).first).to_be_visible()
