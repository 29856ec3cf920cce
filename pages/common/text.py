"""Text on its way to Streamlit, which reads Markdown in labels, headings, captions and alerts."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta, timezone

import streamlit as st
from babel.dates import format_date

from asf_core.files import DecimalMark
from asf_core.i18n import Translator

# Only signs that mean something where they stand, since a screen reader gets a label with its backslashes.
_MARKUP = re.compile(r"[\\`*_\[\]{}<>&~$|#]|:(?=\S)|^[-+=]|(?<=\d)[.)](?= |$)")
# Bare links and `:emoji:` codes are found after escapes are undone, so an invisible joiner has to break them up.
_BARE_MARKUP = re.compile(r":(?!\d\d:)(?=//|[\w/+-]+:)|www(?=\.)|@", re.IGNORECASE)
_JOINER = "\u2060"


def escape(text: str) -> str:
    """Text that Markdown shows as it stands, on one line. Use it for all that may hold a user's words."""
    line = _BARE_MARKUP.sub(rf"\g<0>{_JOINER}", " ".join(text.split()))
    return _MARKUP.sub(r"\\\g<0>", line)


def bullets(lines: Iterable[str]) -> str:
    """A Markdown list of plain texts. A single one gets no bullet."""
    escaped = [escape(line) for line in lines]
    return escaped[0] if len(escaped) == 1 else "\n".join(f"- {line}" for line in escaped)


def moment_text(moment: datetime, tr: Translator) -> str:
    """When something was saved, by the browser's clock."""
    behind = st.context.timezone_offset
    local = moment.astimezone(None if behind is None else timezone(-timedelta(minutes=behind)))
    return f"{format_date(local, 'd MMM', locale=tr.language)} {local:%H:%M}"


def decimal_mark(tr: Translator) -> DecimalMark:
    return "comma" if "," in tr.number(0.5, 1) else "point"
