"""ASGI middleware that answers for Streamlit's own scripts, styles and fonts from memory.

A first visit asks for over a hundred of them, and reading each from disk through a thread pool takes longer than
drawing the page. They belong to the installation, so they are few and do not change while the server runs.
"""

from copy import copy

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_FOLDER = "/static/"
_MOST_BYTES = 64_000_000
# With one of these, a request does not want the whole file.
_CONDITIONS = ("range", "if-none-match", "if-modified-since")


class AssetCache:
    """It goes behind the gate, which still decides who is answered."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.answers: dict[str, tuple[Message, bytes]] = {}
        self.size = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not _wants_a_whole_asset(scope):
            await self.app(scope, receive, send)
            return
        start, body = self.answers.get(scope["path"]) or await self._fetch(scope, receive)
        # Outer middleware adds to the headers that it is given.
        await send({**start, "headers": copy(start["headers"])})
        await send({"type": "http.response.body", "body": body})

    async def _fetch(self, scope: Scope, receive: Receive) -> tuple[Message, bytes]:
        messages: list[Message] = []

        async def keep(message: Message) -> None:
            messages.append(message)

        path = scope["path"]
        await self.app(scope, receive, keep)
        start, *parts = messages
        body = b"".join(each.get("body", b"") for each in parts)
        if _is_an_asset(start, body) and self.size + len(body) <= _MOST_BYTES:
            self.answers[path] = (start, body)
            self.size += len(body)
        return start, body


def _wants_a_whole_asset(scope: Scope) -> bool:
    if scope["type"] != "http" or scope["method"] != "GET" or not scope["path"].startswith(_FOLDER):
        return False
    return not any(name in Headers(scope=scope) for name in _CONDITIONS)


def _is_an_asset(start: Message, body: bytes) -> bool:
    """Streamlit answers an unknown path with its page. An answer may also be cut short, or be one visitor's own."""
    headers = Headers(raw=start["headers"])
    is_whole = start["status"] == 200 and headers.get("content-length") == str(len(body))
    is_for_all = "set-cookie" not in headers and "content-encoding" not in headers
    return is_whole and is_for_all and not headers.get("content-type", "").startswith("text/html")
