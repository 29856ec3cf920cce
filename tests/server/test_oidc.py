import pytest

from asf_core import InputError
from asf_core.server.oidc import load_oidc, oidc_path
from tests.server.samples import write_oidc


@pytest.mark.parametrize(
    ("user", "admitted"),
    [
        ({"email": "Planner@brigada.example", "email_verified": True}, True),
        ({"email": "guest@other.example"}, True),
        ({"email": "planner@brigada.example", "email_verified": "false"}, False),
        ({"email": "someone@other.example"}, False),
        ({"email": "planner@notbrigada.example"}, False),
        ({"email": "brigada.example"}, False),
        ({}, False),
    ],
)
def test_who_is_admitted(user, admitted):
    write_oidc()
    assert load_oidc().admits(user) == admitted


@pytest.mark.parametrize(
    ("allow", "reason"), [("", "lets nobody in"), ("emails = [", "cannot be read"), ("emails = 3", "cannot be read")]
)
def test_a_faulty_allow_list_is_an_error(allow, reason):
    write_oidc(allow)
    with pytest.raises(InputError, match=reason):
        load_oidc()


def test_missing_settings_are_named():
    oidc_path().write_text('[auth]\nclient_id = "asf"\nclient_secret = "x"\ncookie_secret = "x"')
    with pytest.raises(InputError, match="lacks redirect_uri, server_metadata_url"):
        load_oidc()


def test_a_missing_extra_is_named(monkeypatch):
    write_oidc()
    monkeypatch.setattr("asf_core.server.oidc.find_spec", lambda _: None)
    with pytest.raises(InputError, match="pip install"):
        load_oidc()
