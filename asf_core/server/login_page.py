"""The one page that is served before a login: the password form, or the reason for a refusal."""

from functools import cache
from pathlib import Path

from jinja2 import Template
from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse

from asf_core.i18n import LANGUAGES, Message, Translator

HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
}


def login_page(connection: HTTPConnection, problem: Message | None = None, status: int = 401) -> HTMLResponse:
    tr = _translator(connection)
    form = {"label": tr("Team password"), "button": tr("Sign in")}
    return _render(tr, problem, status, form)


def refusal_page(connection: HTTPConnection, problem: Message, status: int) -> HTMLResponse:
    return _render(_translator(connection), problem, status, None)


def _render(tr: Translator, problem: Message | None, status: int, form: dict[str, str] | None) -> HTMLResponse:
    page = _template().render(
        language=tr.language,
        subtitle=tr("Plans for aerial wildfire suppression"),
        problem=problem and tr(problem),
        form=form,
    )
    return HTMLResponse(page, status, HEADERS)


def _translator(connection: HTTPConnection) -> Translator:
    # Browsers list their languages best first.
    asked = (entry.strip()[:2].lower() for entry in connection.headers.get("accept-language", "").split(","))
    return Translator(next((language for language in asked if language in LANGUAGES), "en"))


@cache
def _template() -> Template:
    return Template(Path(__file__).with_name("login.html").read_text(encoding="utf-8"), autoescape=True)
