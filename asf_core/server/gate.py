"""ASGI middleware in front of Streamlit: it sees every page, download, upload and websocket first."""

import math
from urllib.parse import parse_qs

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection, Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from asf_core.errors import AsfError
from asf_core.i18n import msg, plural
from asf_core.server.login_page import login_page, refusal_page
from asf_core.server.password import TICKET_COOKIE, TICKET_LIFE_S, Password
from asf_core.server.policy import UNKNOWN_HOST, Policy
from asf_core.server.throttle import Throttle
from asf_core.tiles import tile_server

SIGN_OUT_PAGE = "sign-out"
MAX_FORM_BYTES = 4096


class Gate:
    def __init__(self, app: ASGIApp, policy: Policy) -> None:
        self.app, self.policy, self.throttle = app, policy, Throttle()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        connection = Request(scope, receive) if scope["type"] == "http" else HTTPConnection(scope)
        answer = await self._intercept(connection)
        if answer is None:
            await self.app(scope, receive, _with_browser_rules(send, connection.headers["host"]))
        elif scope["type"] == "websocket":
            await WebSocketClose(code=1008)(scope, receive, send)
        else:
            await answer(scope, receive, send)

    async def _intercept(self, connection: HTTPConnection) -> Response | None:
        """The gate's own answer, or None to let the request through."""
        host, origin = connection.headers.get("host", ""), connection.headers.get("origin")
        if not self.policy.answers_to(host):
            return refusal_page(connection, UNKNOWN_HOST, 400)
        # Streamlit must never see a foreign origin: it would ask an outside service for this machine's address.
        if origin is not None and origin.partition("://")[2] != host:
            return refusal_page(connection, msg("This request came from another site, and was refused."), 403)
        try:
            password = self.policy.logins(connection.headers).password
        except AsfError as error:
            return refusal_page(connection, error.problems[0].message, 403)
        if password is None or connection.scope["path"] == "/_stcore/health":
            return None
        if isinstance(connection, Request) and _is_form(connection):
            return await self._sign_in(connection, password)
        if connection.scope["path"].endswith(f"/{SIGN_OUT_PAGE}"):
            response = RedirectResponse(".", 303)
            response.delete_cookie(TICKET_COOKIE)
            return response
        return None if password.honours(connection.cookies.get(TICKET_COOKIE)) else login_page(connection)

    async def _sign_in(self, request: Request, password: Password) -> Response:
        attempt = await _read_attempt(request)
        client = request.client.host if request.client else ""
        if wait := self.throttle.attempt(client):
            message = plural(
                "Too many wrong passwords. Try again in {count} minute.",
                "Too many wrong passwords. Try again in {count} minutes.",
                math.ceil(wait / 60),
            )
            return login_page(request, message, 429)
        if not await run_in_threadpool(password.matches, attempt):
            return login_page(request, msg("Wrong password. Try again."))
        self.throttle.forgive(client)
        # A relative address leads back to the link that was opened, and can lead nowhere else.
        response = RedirectResponse(f"?{request.url.query}", 303)
        secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
        response.set_cookie(TICKET_COOKIE, password.new_ticket(), max_age=TICKET_LIFE_S, httponly=True, secure=secure)
        return response


def _is_form(request: Request) -> bool:
    content_type = request.headers.get("content-type", "")
    return request.method == "POST" and content_type.startswith("application/x-www-form-urlencoded")


async def _read_attempt(request: Request) -> str:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_FORM_BYTES:
            return ""
    return parse_qs(body.decode(errors="replace")).get("password", [""])[0]


def _with_browser_rules(send: Send, host: str) -> Send:
    """Tell the browser to load nothing from elsewhere, whatever text a page shows, and to keep links to itself."""
    sources = f"'self' ws://{host} wss://{host}" if not host.startswith("[") else "'self'"
    policy = f"default-src {sources} data: blob: 'unsafe-inline' 'unsafe-eval'; frame-ancestors 'self'"
    if tiles := tile_server():
        policy += f"; img-src 'self' data: blob: {tiles.origin}"

    async def send_with_rules(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            headers.setdefault("Content-Security-Policy", policy)
            headers["Referrer-Policy"] = "same-origin"
        await send(message)

    return send_with_rules
