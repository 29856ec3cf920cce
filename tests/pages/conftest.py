import pytest
from streamlit.testing.v1 import AppTest

from asf_core import jobs
from asf_core.resources import APP_DIR
from asf_core.server.policy import Policy
from pages.common import access


@pytest.fixture
def visit(monkeypatch):
    """Opens a page as a new visitor on loopback. No worker is started, so a solve stays in the queue."""
    monkeypatch.setattr(access, "_policy", lambda: Policy("127.0.0.1", ()))
    monkeypatch.setattr(jobs, "start", lambda: None)

    def open_(page, **query):
        app = AppTest.from_file(APP_DIR / "app.py", default_timeout=60)
        app.query_params.update(query)
        if page != "home":
            app.switch_page(f"pages/{page}.py")
        return app.run()

    return open_
