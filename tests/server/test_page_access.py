"""Each page run on its own, with neither the gate nor `app.py` before it."""

import tomllib

import pytest
import streamlit as st
from streamlit import config
from streamlit.testing.v1 import AppTest

from asf_core.server.policy import Policy
from pages.common import access
from tests.browser.harness import ROOT, TIMEOUT_S

PAGES = [path for path in sorted((ROOT / "pages").glob("*.py")) if path.name != "__init__.py"]


def only_message(script, address, host="localhost"):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(access, "_policy", lambda: Policy(address, ()))
        patch.setattr(type(st.context), "headers", {"host": host})
        shown = AppTest.from_file(script, default_timeout=TIMEOUT_S).run()
    (element,) = [*shown.main.children.values(), *shown.sidebar.children.values()]
    return element.value


@pytest.mark.parametrize("script", [ROOT / "app.py", *PAGES], ids=lambda path: path.stem)
def test_no_page_is_shown_on_an_open_address_without_a_login(script):
    assert "asf password" in only_message(script, "0.0.0.0")


def test_a_page_checks_the_ticket_itself(password):
    assert "sign in" in only_message(ROOT / "pages" / "saved.py", "127.0.0.1")


def test_a_page_checks_the_host_itself():
    assert "--allowed-host" in only_message(ROOT / "pages" / "saved.py", "127.0.0.1", "other.example")


def test_streamlit_knows_every_option_in_the_configuration():
    def keys(table, prefix=""):
        for name, value in table.items():
            yield from keys(value, f"{prefix}{name}.") if isinstance(value, dict) else [prefix + name]

    settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert set(keys(settings)) <= set(config.get_config_options())
