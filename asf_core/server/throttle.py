"""A limit on wrong passwords that holds across sessions."""

import time
from collections.abc import Callable

WINDOW_S = 300
MAX_PER_CLIENT = 5
MAX_IN_ALL = 50


class Throttle:
    """An attempt counts as wrong until it is forgiven, so that simultaneous ones cannot slip past the limit."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._attempts: list[tuple[float, str]] = []

    def attempt(self, client: str) -> float:
        """Record an attempt and return 0, or refuse it and return the seconds to wait."""
        now = self._clock()
        self._attempts = [(when, who) for when, who in self._attempts if when > now - WINDOW_S]
        own = [when for when, who in self._attempts if who == client]
        if len(own) >= MAX_PER_CLIENT:
            return own[0] + WINDOW_S - now
        if len(self._attempts) >= MAX_IN_ALL:
            return self._attempts[0][0] + WINDOW_S - now
        self._attempts.append((now, client))
        return 0

    def forgive(self, client: str) -> None:
        self._attempts = [(when, who) for when, who in self._attempts if who != client]
