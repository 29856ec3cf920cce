"""Follow a search from the terminal."""

import signal
import sys
import threading
from contextlib import ExitStack

from asf_core.cli.console import complain, silenced_stdout
from asf_core.i18n import Translator
from asf_core.solvers import Progress
from asf_core.views import outcome_text


class Watch(ExitStack):
    """Inside it, Ctrl-C asks the search to stop, a second one quits, and nothing reaches standard output."""

    def __init__(self, tr: Translator) -> None:
        super().__init__()
        self._tr, self._stopping, self._last = tr, False, ""
        self._is_terminal = sys.stderr.isatty()

    def __enter__(self) -> "Watch":
        self.enter_context(silenced_stdout())
        if threading.current_thread() is threading.main_thread():
            self.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, self._interrupted))
        return self

    def should_stop(self) -> bool:
        return self._stopping

    def on_progress(self, progress: Progress) -> None:
        tr = self._tr
        if self._is_terminal and (text := outcome_text(progress.plan, tr)) != self._last:
            self._last = text
            complain(f"{tr.number(progress.seconds, 1):>6} s  {text}")

    def _interrupted(self, *_: object) -> None:
        if self._stopping:
            raise KeyboardInterrupt
        self._stopping = True
