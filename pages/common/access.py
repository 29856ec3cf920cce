"""Access to the dashboard: the gate in front of the server, and the check that every page makes."""

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from html import escape
from typing import Any, NoReturn

import streamlit as st
from starlette.middleware import Middleware

from asf_core import jobs, store
from asf_core.errors import AsfError
from asf_core.i18n import LANGUAGES, Translator
from asf_core.server.assets import AssetCache
from asf_core.server.gate import SIGN_OUT_PAGE, Gate
from asf_core.server.launch import OPEN_BROWSER, url_of
from asf_core.server.oidc import Oidc, load_oidc
from asf_core.server.password import TICKET_COOKIE
from asf_core.server.policy import UNKNOWN_HOST, Policy


def server_options() -> dict[str, Any]:
    """The keywords for `st.App`."""
    middleware = [Middleware(Gate, policy=_policy()), Middleware(AssetCache)]
    options: dict[str, Any] = {"middleware": middleware, "lifespan": _lifespan}
    with suppress(AsfError):  # the gate then refuses every visitor, and says why
        if oidc := load_oidc():
            options["secrets"] = {"auth": oidc.auth}
    return options


def require_access(tr: Translator) -> None:
    """Stop the page unless this visitor may see it. It does not rely on the gate, or on `app.py`, having run."""
    policy = _policy()
    headers = st.context.headers
    if "host" in headers and not policy.answers_to(headers["host"]):
        _refuse(tr(UNKNOWN_HOST))
    try:
        logins = policy.logins(headers)
    except AsfError as error:
        _refuse(error.describe(tr))
    if logins.password and not logins.password.honours(st.context.cookies.get(TICKET_COOKIE)):
        _refuse(tr("You are no longer signed in. Reload the page to sign in."))
    if logins.oidc:
        _require_account(logins.oidc, tr)


def show_sign_out(tr: Translator) -> None:
    logins = _policy().logins()
    if logins.oidc:
        st.button(tr("Sign out"), on_click=st.logout, type="tertiary")
    elif logins.password:
        # A plain link, because only the gate can clear the cookie.
        st.html(f'<a href="{SIGN_OUT_PAGE}" style="color: inherit">{escape(tr("Sign out"))}</a>', width="content")


def _policy() -> Policy:
    return Policy(st.get_option("server.address"), tuple(st.get_option("server.allowedHosts")))


def _require_account(oidc: Oidc, tr: Translator) -> None:
    signed_in = st.user.get("is_logged_in")
    if signed_in and oidc.admits(st.user):
        return
    st.title("ASF")
    if signed_in:
        st.error(tr("This account may not use ASF. Ask its operator to add your address, or use another account."))
        st.button(tr("Sign out"), on_click=st.logout)
    else:
        st.button(tr("Sign in"), on_click=st.login, type="primary")
    st.stop()


def _refuse(reason: str) -> NoReturn:
    st.error(reason)
    st.stop()


@asynccontextmanager
async def _lifespan(_app: object) -> AsyncIterator[None]:
    tr = Translator(next((each for each in sys.argv[1:] if each in LANGUAGES), "en"))
    url = url_of(st.get_option("server.address") or "localhost", st.get_option("server.port"))
    print(tr("ASF is running at {url} (press Ctrl+C to stop it).", url=url))
    print(tr("Saved work is kept in {folder}", folder=str(store.data_dir())), flush=True)
    if OPEN_BROWSER in sys.argv:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    jobs.start()
    try:
        yield
    finally:
        jobs.shut_down()
