"""The gate in front of a stand-in for Streamlit. No socket is opened."""

import pytest
from starlette.applications import Starlette
from starlette.responses import PlainTextResponse
from starlette.routing import Route, WebSocketRoute
from starlette.testclient import TestClient
from starlette.websockets import WebSocketDisconnect

from asf_core.server.gate import Gate
from asf_core.server.password import password_path
from asf_core.server.policy import LOOPBACK_NAMES, Policy
from tests.server.samples import write_oidc


async def stream(websocket):
    await websocket.accept()
    await websocket.close()


def gate(address="127.0.0.1", hosts=LOOPBACK_NAMES):
    routes = [WebSocketRoute("/_stcore/stream", stream), Route("/{path:path}", lambda _: PlainTextResponse("inside"))]
    return Gate(Starlette(routes=routes), Policy(address, hosts))


def visitor(app=None, url="http://localhost:8501"):
    return TestClient(app or gate(), base_url=url)


def gets_in(client, **headers):
    """By HTTP and by websocket, which must agree."""
    by_http = client.get("/results", headers=headers).text == "inside"
    try:
        with client.websocket_connect("ws://localhost:8501/_stcore/stream", headers=headers):
            assert by_http
    except WebSocketDisconnect:
        assert not by_http
    return by_http


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST.:8501", "127.0.0.1:80", "[::1]:8501"])
def test_this_machine_needs_no_login(host):
    assert gets_in(visitor(), host=host)


@pytest.mark.parametrize("host", ["other.example", "localhost.other.example", "a@localhost", "localhost:x", ""])
@pytest.mark.parametrize("hosts", [LOOPBACK_NAMES, ()])
def test_other_host_names_are_refused(host, hosts):
    assert not gets_in(visitor(gate(hosts=hosts)), host=host)


def test_the_operator_may_add_names():
    write_oidc()
    client = visitor(gate(hosts=("asf.example", "*.brigada.example")))
    names = ["asf.example", "north.brigada.example", "notbrigada.example"]
    assert [gets_in(client, host=name) for name in names] == [True, True, False]


@pytest.mark.parametrize(
    ("origin", "accepted"),
    [("http://localhost:8501", True), ("http://localhost:9", False), ("http://other.example", False), ("null", False)],
)
def test_only_the_dashboards_own_pages_may_call_it(origin, accepted):
    assert gets_in(visitor(), origin=origin) == accepted


@pytest.mark.parametrize(
    ("settings", "headers"),
    [
        ({"address": "0.0.0.0"}, {}),
        ({"address": None}, {}),
        ({"hosts": ("localhost", "asf.example")}, {}),
        ({}, {"x-forwarded-for": "127.0.0.2"}),
    ],
)
def test_a_server_within_reach_of_others_refuses_everyone_until_it_has_a_login(settings, headers):
    client = visitor(gate(**settings))
    assert not gets_in(client, **headers)
    assert "asf password" in client.get("/", headers=headers).text


def test_the_browser_is_told_to_load_nothing_from_elsewhere():
    policy = visitor().get("/").headers["content-security-policy"]
    assert policy.startswith("default-src 'self' ws://localhost:8501 wss://localhost:8501 data: blob: 'unsafe-")


def test_everything_but_the_health_check_needs_the_password(password):
    client = visitor()
    assert not gets_in(client)
    paths = ["/", "/saved", "/media/report.html", "/_stcore/upload_file/a/b", "/media/_stcore/health"]
    assert {client.get(path).status_code for path in paths} == {401}
    assert client.get("/_stcore/health").status_code == 200


def test_signing_in_leads_on_to_the_link_and_signing_out_ends_it(password):
    client = visitor()
    assert "Wrong password" in client.post("/", data={"password": "wrong"}).text
    assert not gets_in(client)
    response = client.post("/results?run=abc", data={"password": password})
    assert (response.text, response.url) == ("inside", "http://localhost:8501/results?run=abc")
    assert "httponly" in response.history[0].headers["set-cookie"].lower()
    assert gets_in(client)
    client.get("/sign-out")
    assert not gets_in(client)


def test_behind_tls_the_cookie_is_never_sent_in_the_clear(password):
    response = visitor(url="https://localhost").post("/", data={"password": password}, follow_redirects=False)
    assert "; secure" in response.headers["set-cookie"].lower()


def test_wrong_attempts_count_across_sessions(password, monkeypatch):
    monkeypatch.setattr("asf_core.server.throttle.MAX_PER_CLIENT", 2)
    app = gate()
    responses = [visitor(app).post("/", data={"password": attempt}) for attempt in ("a", "b" * 9000, password)]
    assert [each.status_code for each in responses] == [401, 401, 429]
    assert "Try again in 5 minutes" in responses[-1].text


def test_a_damaged_password_file_locks_the_door():
    password_path().write_text("{")
    assert not gets_in(visitor())


def test_the_form_speaks_the_browsers_language(password):
    assert "Contraseña del equipo" in visitor().get("/", headers={"accept-language": "gl, es-ES;q=0.8, en;q=0.5"}).text
