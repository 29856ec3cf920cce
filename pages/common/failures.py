"""Errors as messages. No traceback reaches the page."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from asf_core.errors import AsfError
from asf_core.i18n import Translator
from pages.common.text import bullets

_LINES_WITHOUT_SCROLLING = 6
_LOGGER = logging.getLogger(__name__)


@contextmanager
def errors_shown(tr: Translator) -> Iterator[None]:
    """Show an error in place of the rest of the block."""
    try:
        yield
    except AsfError as error:
        show_error(error, tr)
    except Exception:
        _LOGGER.exception("A page failed")
        st.error(
            tr("Something went wrong in ASF. Your saved work is safe. Reload the page; the server's log has details."),
            icon=":material/error:",
        )


def show_error(error: AsfError, tr: Translator, title: str | None = None) -> None:
    show_faults([problem.describe(tr) for problem in error.problems], title)


def show_faults(lines: Sequence[str], title: str | None = None) -> None:
    """All the lines, in a box that scrolls if they are many. `title` is Markdown."""
    if lines:
        with st.container(height=260 if len(lines) > _LINES_WITHOUT_SCROLLING else "content", border=False):
            st.error(bullets(lines), icon=":material/error:", title=title)
