"""An aircraft's openings as entries: the ways to begin its first sortie with work, after any rests on the way."""

from collections.abc import Iterator
from typing import NamedTuple

from asf_core.solvers.network.profile import ON_SCENE, RESTING, UNDER_WAY, FlightState, Opening, Profile, after_rest
from asf_core.solvers.network.timetable import AT_REST, FLYING

MOST_RESTS_ON_THE_WAY = 3


class Entry(NamedTuple):
    """See `records.ENTRY`. From now on it does `at_once`; `before` is what leads up to the earliest take-off."""

    earliest: int
    latest: int
    state: FlightState
    new_engagement: bool
    waits: bool
    at_once: tuple[int, ...] = ()
    before: tuple[int, ...] = ()


def entries_of(profile: Profile, periods: int) -> list[list[Entry]]:
    """For each fire, the ways to work it first."""
    entries: list[list[Entry]] = [[] for _ in profile.transit]
    for opening in profile.openings:
        entries[opening.state.fire] += _chain(profile, opening, periods)
    return entries


def _chain(profile: Profile, opening: Opening, periods: int) -> Iterator[Entry]:
    at_once = (FLYING,) * min(opening.flight_first, periods) + (AT_REST,) * min(opening.rest_first, periods)
    times = opening.times
    entry: Entry | None = Entry(times.start, times.stop - 1, opening.state, opening.new_engagement, False, at_once)
    for _ in range(MOST_RESTS_ON_THE_WAY + 1):
        if entry is None or entry.earliest >= periods:
            return
        if entry.state.place == RESTING and entry.earliest == entry.latest:
            entry = _waiting(profile, entry, periods)
        yield entry
        entry = _after_a_rest(profile, entry, periods)


def _waiting(profile: Profile, entry: Entry, periods: int) -> Entry:
    """One that is resting at a set time may rest on, and must do so until first light."""
    first_light = 0 if entry.state.has_worked else min(profile.first_light[entry.state.fire], periods)
    earliest = max(entry.earliest, first_light)
    before = entry.before + (AT_REST,) * (earliest - entry.earliest)
    return entry._replace(earliest=earliest, latest=periods, waits=True, before=before)


def _after_a_rest(profile: Profile, entry: Entry, periods: int) -> Entry | None:
    """The entry that flies a sortie without work first, if it may and if that can gain anything."""
    state = entry.state
    if state.has_worked or profile.rest == 0 or (profile.whole_sorties and state.place != UNDER_WAY):
        return None
    transit = profile.transit[state.fire]
    flight = profile.max_flight - state.counter
    if profile.early_rest:
        flight = min(flight, max(1, state.approach + transit))
    lead = max(transit, state.approach + 2 * transit - flight)
    gains = state.place in (ON_SCENE, UNDER_WAY) or lead < state.lead
    delay = flight + profile.rest
    if flight < 1 or not gains or entry.earliest + flight > profile.end[state.fire] or delay >= periods:
        return None
    latest = entry.earliest if entry.waits else min(entry.latest, profile.end[state.fire] - flight)
    return entry._replace(
        earliest=entry.earliest + delay,
        latest=latest + delay,
        state=after_rest(state.fire, lead),
        waits=False,
        before=entry.before + (FLYING,) * flight + (AT_REST,) * profile.rest,
    )
