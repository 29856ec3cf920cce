"""The openings of an aircraft that a replan finds engaged. It starts from where the plan in force has taken it."""

import re
from dataclasses import dataclass

from asf_core.model import Aircraft, Operation
from asf_core.model.periods import NEVER, Limits
from asf_core.solvers.network.profile import NO_FIRE, RESTING, UNDER_WAY, FlightState, Opening, after_rest


@dataclass(frozen=True)
class Figures:
    """One aircraft's periods, by fire or by pair of fires."""

    limits: tuple[Limits, ...]
    transit: tuple[int, ...]
    end: tuple[int, ...]
    transfer: tuple[tuple[int, ...], ...]
    from_base: tuple[tuple[int, ...], ...]

    @classmethod
    def of(cls, operation: Operation, aircraft: Aircraft) -> "Figures":
        fires = operation.fires
        limits = tuple(operation.limits_at(aircraft, fire) for fire in fires)
        routes = [[operation.route(aircraft, origin, destination) for destination in fires] for origin in fires]
        return cls(
            limits=limits,
            transit=tuple(each.base_transit for each in limits),
            end=tuple(min(each.last_available, each.last_light) for each in limits),
            transfer=tuple(tuple(route.transfer for route in row) for row in routes),
            from_base=tuple(tuple(route.from_base for route in row) for row in routes),
        )


class Engagement:
    """An engagement up to now. With several fires, an aircraft between two points goes by way of either of them."""

    def __init__(
        self, operation: Operation, aircraft: Aircraft, figures: Figures, start: int, arrivals: list[int]
    ) -> None:
        history, name = operation.history, aircraft.name
        self.figures = figures
        self.limits = figures.limits[0]
        self.arrivals = arrivals
        self.now = history.after
        self.lone_fire = len(operation.fires) == 1
        self.is_ground = aircraft.is_ground
        self.left_out = aircraft.left_out

        self.letters = history.flown(name)[start:]
        self.sortie = self.letters.rpartition("R")[2]  # empty while it rests
        self.since_work = len(self.sortie) - 1 - self.sortie.rfind("W")  # or since take-off
        carries_over = self.now - len(self.sortie) == history.joined.get(name, 0) and not self.limits.on_ground
        self.counter = len(self.sortie) + self.limits.flown_since_rest * carries_over

        self.planned = history.schedule[name][self.now :]
        self.planned_sortie = re.split("[R.]", self.planned)[0]
        fires = list(operation.fire_named)
        runs = operation.runs_of_work({name: history.schedule[name]}, history.visits)[name]
        self.last_fire = next((fires.index(run.fire) for run in runs[::-1] if start < run.first <= self.now), NO_FIRE)
        self.planned_fire = next((fires.index(run.fire) for run in runs if run.last > self.now), NO_FIRE)

    def openings(self) -> list[Opening]:
        fires = range(len(self.arrivals))
        if self.last_fire == NO_FIRE:
            return [opening for fire in fires for opening in self._to_first_work(fire)]
        return [opening for fire in ([self.last_fire] if self.is_ground else fires) for opening in self._on_to(fire)]

    def flight_home(self) -> int:
        """What it still flies if it works no more."""
        transit = self.figures.transit
        if not self.sortie:
            return 0
        if self.lone_fire and "W" in self.sortie:
            return max(0, transit[0] - self.since_work)
        if self.lone_fire or self.last_fire == NO_FIRE:
            bound_for = 0 if self.lone_fire else self.planned_fire
            return min(NEVER if bound_for == NO_FIRE else transit[bound_for], self.counter, len(self.planned_sortie))
        return self._flight_to_base(flies_again=False)

    def may_go_home(self, periods_left: int) -> bool:
        """The way home from its last fire can be too long where the plan in force went home by way of another."""
        flight = self.flight_home()
        if flight <= len(self.planned_sortie):
            return True
        room = self.limits.max_flight - self.counter if self.limits.takes_breaks else NEVER
        return flight <= min(periods_left, room, self.figures.end[self.last_fire] - self.now)

    def _to_first_work(self, fire: int) -> list[Opening]:
        limits, transit = self.limits, self.figures.transit[fire]
        approach = self._approach(fire)
        if not self.sortie:
            return [Opening.after(self.now, 0, self._rest_left(), after_rest(fire, max(transit, approach)))]

        rested_on_scene = self.lone_fire and self.arrivals[0] == 0 and limits.on_scene and limits.on_ground
        from_base = limits.takes_breaks and ("R" in self.letters or rested_on_scene)
        lead = max(0, approach, transit - len(self.sortie) if from_base else 0)
        openings = [Opening.after(self.now, 0, 0, FlightState(UNDER_WAY, fire, lead, approach, self.counter))]
        if limits.takes_breaks and (limits.early_rest or self.counter >= limits.max_flight):
            state = after_rest(fire, max(transit, approach + 2 * transit))
            openings.append(Opening.after(self.now, 0, limits.rest, state))
        return openings

    def _approach(self, fire: int) -> int:
        """The flight that is left before its first work."""
        transit = self.figures.transit
        flown = self.letters.count("F")
        if self.lone_fire:
            return self.arrivals[fire] + 2 * transit[fire] * self.letters.count("FR") - flown
        by_way_of_its_start = flown + self.arrivals[fire]
        on_the_way, works, _ = self.planned.partition(".")[0].partition("W")
        if not works:
            return by_way_of_its_start
        rests = (self.letters[-1] + on_the_way).count("FR")
        to_go = max(0, on_the_way.count("F") - 2 * transit[self.planned_fire] * rests)
        return min(by_way_of_its_start, to_go + self.figures.transfer[self.planned_fire][fire])

    def _on_to(self, fire: int) -> list[Opening]:
        """For one that has worked: to work next at this fire, in this sortie or after a rest."""
        limits = self.limits
        rested = FlightState(RESTING, fire, self.figures.from_base[self.last_fire][fire], has_worked=1)
        if not self.sortie:
            return [Opening.after(self.now, 0, self._rest_left(), rested)]

        state = FlightState(UNDER_WAY, fire, self._flight_to(fire), counter=self.counter, has_worked=1)
        openings = [Opening.after(self.now, 0, 0, state)]
        if self.sortie[-1] == "W" and fire == self.last_fire:
            states = (state._replace(resumes=1), state._replace(lead=1))
            openings = [Opening.after(self.now, 0, 0, each) for each in states]

        owed = max(0, self.figures.transit[self.last_fire] - self.since_work) if "W" in self.sortie else 0
        shortest = owed if self.lone_fire else max(owed, self._flight_to_base(flies_again=True))
        room = limits.max_flight - self.counter
        flight = shortest if limits.early_rest else room
        if limits.takes_breaks and shortest <= room and self.now + flight <= self.figures.end[self.last_fire]:
            openings.append(Opening.after(self.now, flight, limits.rest, rested))
        return openings

    def _flight_to(self, fire: int) -> int:
        """From where it is to its next work, in this sortie."""
        figures = self.figures
        from_base = figures.from_base[self.last_fire][fire]
        whole_way = figures.transfer[self.last_fire][fire] if "W" in self.sortie else from_base
        left = max(0, whole_way - self.since_work)
        works_on = "W" in self.planned_sortie
        if self.lone_fire:
            # One that is on its way home must fly back the part that it has covered.
            covered = min(self.since_work, figures.transit[fire] - len(self.planned_sortie))
            return max(left, covered if "W" in self.sortie and not works_on else 0)
        if self.sortie[-1] == "W":
            return left
        onward = figures.transfer[self.planned_fire][fire] if works_on else from_base
        return max(left, min(self.since_work + whole_way, self._to_planned_point() + onward))

    def _flight_to_base(self, flies_again: bool) -> int:
        """With several fires. If it is to fly again, it does so from the base of the fire that it worked last."""
        figures = self.figures
        back = self.since_work + (figures.transit[self.last_fire] if "W" in self.sortie else 0)
        if self.sortie[-1] == "W" and not (self.left_out and "W" in self.planned_sortie):
            return back
        onward = self._to_planned_point()
        if "W" in self.planned_sortie:
            bound_for = self.planned_fire
            onward += figures.from_base[self.last_fire][bound_for] if flies_again else figures.transit[bound_for]
        return min(back, onward)

    def _to_planned_point(self) -> int:
        """The flight to its next work in the plan in force, or else to its landing."""
        return len(self.planned_sortie.partition("W")[0])

    def _rest_left(self) -> int:
        rested = len(self.letters) - len(self.letters.rstrip("R"))
        carried_over = 0 if self.letters.strip("R") else self.limits.rested
        return max(0, self.limits.rest - rested - carried_over)
