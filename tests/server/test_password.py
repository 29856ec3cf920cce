import io
import os
import time
import unicodedata

import pytest

from asf_core import InputError
from asf_core.cli import main
from asf_core.server import throttle
from asf_core.server.password import TICKET_LIFE_S, load_password, password_path, set_password


def test_only_a_salted_hash_is_kept(password):
    first = load_password()
    assert "lluvias" not in password_path().read_text()
    assert first.matches(unicodedata.normalize("NFD", password))
    assert not first.matches(password.upper())
    set_password(password)
    assert load_password().digest != first.digest


@pytest.mark.skipif(os.name == "nt", reason="Windows has no permission bits")
def test_the_file_is_private(password):
    assert password_path().stat().st_mode & 0o077 == 0


def test_a_ticket_holds_until_it_expires_or_the_password_changes(password, monkeypatch):
    kept = load_password()
    ticket = kept.new_ticket()
    assert load_password().honours(ticket)
    assert not any(map(kept.honours, [None, "", "ñ.x.y", "x" + ticket]))
    set_password(password)
    assert not load_password().honours(ticket)
    tomorrow = time.time() + TICKET_LIFE_S + 5
    monkeypatch.setattr("time.time", lambda: tomorrow)
    assert not kept.honours(ticket)


@pytest.mark.parametrize("content", ["", "[]", '{"salt": "00"}', '{"salt": "", "digest": "", "ticket_key": ""}'])
def test_a_damaged_file_is_an_error_and_not_the_absence_of_a_password(content):
    password_path().write_text(content)
    with pytest.raises(InputError, match="Set the password again"):
        load_password()


def test_the_command_sets_it_from_a_pipe_and_removes_it(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("a long password\r\n"))
    assert main(["password"]) == 0
    assert load_password().matches("a long password")
    assert main(["password", "--remove"]) == 0
    assert load_password() is None


@pytest.mark.parametrize(
    ("typed", "reason"), [(["short"] * 2, "10 to 200"), (["long enough", "long enuogh"], "differ")]
)
def test_the_command_refuses_a_short_or_mistyped_password(monkeypatch, capsys, typed, reason):
    answers = iter(typed)
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("asf_core.cli.password.getpass", lambda _: next(answers))
    assert main(["password"]) == 2
    assert reason in capsys.readouterr().err
    assert load_password() is None


def test_a_client_waits_after_five_wrong_attempts_while_others_go_on():
    now = 0
    limit = throttle.Throttle(lambda: now)
    assert [limit.attempt("a") for _ in range(6)] == [0, 0, 0, 0, 0, 300]
    now = 100
    assert (limit.attempt("a"), limit.attempt("b")) == (200, 0)
    now = 300
    assert limit.attempt("a") == 0


def test_many_clients_share_one_limit_which_right_passwords_do_not_use_up():
    limit = throttle.Throttle(lambda: 0)
    for _ in range(2 * throttle.MAX_IN_ALL):
        assert limit.attempt("colleague") == 0
        limit.forgive("colleague")
    assert not any(limit.attempt(str(client)) for client in range(throttle.MAX_IN_ALL))
    assert limit.attempt("one more") == 300
