"""Acting on a widget's new value before the page is drawn.

A second click interrupts Streamlit's callbacks, and they are not called again. So a callback only notes the change,
and whichever run gets to the top of the page applies it.
"""

from collections.abc import Callable
from typing import Any

import streamlit as st

from asf_core.errors import InputError
from pages.common.workspace import workspace


def on_change(key: str, apply: Callable[[Any], object]) -> dict[str, Any]:
    """The keywords that make a widget pass each new value to `apply`, which must be safe to repeat."""
    pending = workspace().pending
    return {"key": key, "on_change": lambda: pending.update({key: apply})}


def apply_pending() -> None:
    space = workspace()
    with space.lock:
        for key, apply in list(space.pending.items()):
            # After a page switch, Streamlit may call back for a widget that it has already forgotten.
            try:
                if key in st.session_state:
                    apply(st.session_state[key])
            except InputError:
                del space.pending[key]  # it would be refused again on every run
                raise
            del space.pending[key]
