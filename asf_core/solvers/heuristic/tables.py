"""From the shared `Problem` to the records of the compiled search, and from its duties to a timetable and back."""

from itertools import groupby

import numpy as np

from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.solvers.heuristic import records
from asf_core.solvers.heuristic.entries import Entry, entries_of
from asf_core.solvers.heuristic.records import BEST, CURRENT, MOST_VISITS, NOWHERE, Day, Records
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.profile import NO_FIRE, UNDER_WAY
from asf_core.solvers.network.timetable import AT_REST, FLYING, HOLDING, OFF, Timetable

# A hair less than the tolerance, so that float noise cannot leave a fire burning.
SAFE_TOLERANCE_KM = 0.9 * LINE_TOLERANCE_KM


class Tables:
    """`blank` is the day with nobody sent."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.width = problem.width
        self.entries: list[Entry] = []
        size, fire_count, periods = problem.rate.shape
        seated = _seated(problem)
        sites, entries = self._sites_and_entries()
        rates = _rates(problem, sites)
        sites["seat"] = np.argsort(seated, axis=1).T
        fires = _fires(problem)
        cells, posts = _cells_and_posts(problem, fires)
        _rule_out_periods(problem, fires, sites, cells)
        self.blank = Day(
            aircraft=_aircraft(problem),
            sites=sites,
            routes=_routes(problem),
            entries=entries,
            rates=rates,
            seated=seated,
            fires=fires,
            cells=cells,
            posts=posts,
            seats=np.zeros((*posts.shape, (size + 63) // 64), np.uint64),
            duties=np.zeros((BEST + 1, size), records.DUTY),
            marks=np.full((size + 1, periods + 1), NOWHERE, np.int16),
            changed=np.zeros(size, np.int64),
            movable=np.arange(size, dtype=np.int64),
            focus=np.arange(fire_count, dtype=np.int64),
            totals=np.zeros(1, records.TOTALS),
        )
        self._start_totals()

    def _sites_and_entries(self) -> tuple[Records, Records]:
        problem = self.problem
        sites = np.zeros(problem.rate.shape[:2], records.SITE)
        sites["transit"] = [profile.transit for profile in problem.profiles]
        sites["end"] = [profile.end for profile in problem.profiles]
        sites["allowed"] = [profile.may_work for profile in problem.profiles]
        sites["resumes_at"] = NOWHERE
        rows: list[tuple[float, ...]] = []
        for aircraft, profile in enumerate(problem.profiles):
            if profile.kept_at != NO_FIRE:
                sites["diverts"][aircraft] = ~problem.same_whole[profile.kept_at]
            for site, entries in zip(sites[aircraft], entries_of(profile, problem.periods), strict=True):
                site["earliest"] = min([problem.periods, *(each.earliest + each.state.lead for each in entries)])
                site["first_entry"] = len(rows)
                rows += [_entry_row(each, problem.fixed_cost[aircraft], profile.whole_sorties) for each in entries]
                site["last_entry"] = len(rows)
                self.entries += entries
        return sites, np.array(rows, records.ENTRY)

    def _start_totals(self) -> None:
        day, totals = self.blank, self.blank.totals
        price = self.problem.operation.regulation.shortfall_price
        day.duties["cost"][CURRENT] = day.aircraft["idle_cost"]
        totals["cost"] = day.aircraft["idle_cost"].sum()
        totals["clashes"] = day.aircraft["must_work"].sum()
        totals["levels"] = day.fires["level"].max() + 1
        totals["budget"] = self.problem.budget
        totals["shortfall_price"] = -1 if price is None else price
        totals["moved_fire"] = NOWHERE

    def timetable(self, duties: Records) -> Timetable:
        """The duties in full. Where too many are over a fire, those in the lowest seats hold."""
        timetable = np.full((len(duties), self.width), OFF, np.int16)
        now = self.problem.now
        for row, duty, profile in zip(timetable, duties, self.problem.profiles, strict=True):
            if duty["size"]:
                self._write_duty(row, duty)
            else:
                row[now : now + profile.idle_flight] = FLYING

        day, periods = self.blank, self.problem.periods
        for fire, seated in enumerate(day.seated):
            for group in range(day.posts.shape[2]):
                members = seated[day.aircraft["group"][seated] == group][::-1]
                rows = timetable[members, :periods]
                there = rows == fire
                rows[there & (there.cumsum(axis=0) > day.posts["most"][fire, :, group])] = HOLDING
                timetable[members, :periods] = rows
        return timetable

    def _write_duty(self, row: Timetable, duty: records.Record) -> None:
        entry = self.entries[duty["entry"]]
        size, now = duty["size"], self.problem.now
        take_offs, landings = duty["take_off"][:size].tolist(), duty["landing"][:size].tolist()
        begins = entry.earliest if entry.waits else take_offs[0]
        row[now : now + len(entry.at_once)] = entry.at_once
        row[begins - len(entry.before) : begins] = entry.before
        row[begins : landings[-1]] = AT_REST
        for take_off, landing in zip(take_offs, landings, strict=True):
            row[take_off:landing] = FLYING
        for fire, arrives, leaves in zip(duty["fire"][:size], duty["arrives"], duty["leaves"], strict=False):
            row[arrives:leaves] = fire

    def duties(self, timetable: Timetable) -> Records:
        """The visits in a timetable. Where aircraft may hold, one that holds between two runs of work stays."""
        duties = np.zeros(len(timetable), records.DUTY)
        may_hold = self.blank.fires["may_hold"]
        for duty, row in zip(duties, timetable.tolist(), strict=True):
            visits: list[list[int]] = []
            time = 0
            rested = True
            for activity, same in groupby(row):
                end = time + len(list(same))
                if activity >= 0 and not rested and visits[-1][0] == activity and may_hold[activity]:
                    visits[-1][2] = end
                elif activity >= 0:
                    visits.append([activity, time, end])
                rested = activity == AT_REST or (rested and activity < 0)
                time = end
            duty["size"] = size = min(len(visits), MOST_VISITS)
            for name, column in zip(("fire", "arrives", "leaves"), zip(*visits[:size], strict=True), strict=False):
                duty[name][:size] = column
        return duties


def _entry_row(entry: Entry, fixed_cost: float, whole_sorties: bool) -> tuple[float, ...]:
    first = entry.at_once + entry.before
    timing = (entry.earliest, entry.latest, entry.state.lead, entry.state.counter, len(first), first.count(FLYING))
    return (*timing, fixed_cost * entry.new_engagement, entry.waits, whole_sorties and entry.state.place != UNDER_WAY)


def _aircraft(problem: Problem) -> Records:
    aircraft = np.zeros(len(problem.profiles), records.AIRCRAFT)
    same_names = "max_flight rest engaged_left flight_left kept_at early_rest whole_sorties must_work"
    for name in same_names.split():
        aircraft[name] = [getattr(profile, name) for profile in problem.profiles]
    aircraft["group"] = problem.group
    aircraft["period_cost"] = problem.period_cost
    aircraft["idle_cost"] = problem.period_cost * [profile.idle_flight for profile in problem.profiles]
    aircraft["is_ground"] = problem.is_ground
    return aircraft


def _routes(problem: Problem) -> Records:
    transfers = np.array([profile.transfer for profile in problem.profiles])
    routes = np.zeros(transfers.shape, records.ROUTE)
    routes["transfer"] = transfers
    routes["from_base"] = [profile.from_base for profile in problem.profiles]
    return routes


def _rates(problem: Problem, sites: Records) -> Records:
    """A run of work that goes on through a replan has no edge there. Where that changes the line, `sites` notes it."""
    rates = np.stack([problem.rate, problem.edge_rate], axis=-1)
    for aircraft, profile in enumerate(problem.profiles):
        if profile.working_at != NO_FIRE and problem.now < problem.periods:
            resumed = rates[aircraft, profile.working_at, problem.now]
            builds_line = not problem.wants_water[profile.working_at]
            if builds_line and resumed[0] != resumed[1]:
                sites["resumes_at"][aircraft, profile.working_at] = problem.now
            resumed[1] = resumed[0] + problem.resume_gain[aircraft] * builds_line
    return rates


def _seated(problem: Problem) -> Records:
    """At each fire the slowest come first, and those that must work last."""
    must_work = np.array([profile.must_work for profile in problem.profiles])
    speed = np.where(must_work[:, None], np.inf, problem.rate.mean(axis=2))
    return np.ascontiguousarray(np.argsort(speed.T, axis=1, kind="stable"), dtype=np.int64)


def _fires(problem: Problem) -> Records:
    operation = problem.operation
    fires = np.zeros(len(problem.priority), records.FIRE)
    fires["level"] = np.unique(problem.priority, return_inverse=True)[1]
    fires["opens"] = np.minimum(problem.opens, problem.closes)
    fires["closes"] = problem.closes
    fires["wants_water"] = problem.wants_water
    fires["to_contain"] = problem.to_contain
    fires["past_line"] = fires["line"] = problem.past_line
    fires["separates"] = operation.regulation.separate_groups and len(operation.groups) > 1
    has_edges = (problem.rate != problem.edge_rate).any(axis=(0, 2))
    fires["may_hold"] = ~(has_edges | fires["separates"] | operation.regulation.whole_sorties)

    for index, fire in enumerate(fires):
        rates = problem.rate[:, index]
        fire["unit"] = rates[rates > 0].mean() if rates.any() else 1.0
        if _is_already_contained(problem, index):
            fire["closes"] = problem.now
            fire["to_contain"] = False
        periods = problem.containment_periods(index)
        fire["soonest"] = periods.start
        fire["latest"] = periods.stop - 1
        fire["open"] = not (periods and fire["to_contain"])
        fire["last"] = fire["closes"] if fire["open"] else fire["latest"]
    fires["must_contain"] = fires["to_contain"] & operation.demands.needs_containment
    if problem.to_contain.sum() == 1:
        fires["not_before"] = operation.demands.not_before or 0
    return fires


def _is_already_contained(problem: Problem, fire: int) -> bool:
    """By the line that was built before a replan."""
    if not problem.to_contain[fire] or not problem.reported[fire] < problem.now <= problem.closes[fire]:
        return False
    return bool(problem.past_line[fire] >= problem.perimeter[fire, problem.now - 1] - LINE_TOLERANCE_KM)


def _cells_and_posts(problem: Problem, fires: Records) -> tuple[Records, Records]:
    """This also notes in `fires` what each lacks while nobody works."""
    times = np.arange(problem.periods)
    ahead = (fires["opens"][:, None] <= times) & (times < fires["closes"][:, None]) & (times >= problem.now)
    posts = np.zeros((len(fires), problem.periods, problem.least.shape[1]), records.POST)
    posts["least"] = np.minimum(problem.least, len(problem.profiles)).transpose(0, 2, 1)
    posts["most"] = problem.most.transpose(0, 2, 1)

    cells = np.zeros((len(fires), problem.periods + 1), records.CELL)
    cells["weight"] = 1
    cells["wanted"][:, :-1] = problem.wanted * ahead
    cells["need"][:, 1:] = problem.perimeter - SAFE_TOLERANCE_KM
    cells["damage"][:, 1:] = problem.damage.cumsum(axis=1)
    cells["least_after"][:, :-1] = (problem.least.sum(axis=1) * ahead)[:, ::-1].cumsum(axis=1)[:, ::-1]
    fires["shortage"] = cells["wanted"].sum(axis=1)
    fires["shortfall"] = problem.past_shortfall + cells["least_after"][:, 0]
    return cells, posts


def _rule_out_periods(problem: Problem, fires: Records, sites: Records, cells: Records) -> None:
    """Skip the periods in which the whole fleet, flat out, could not contain a fire. With none left, it is open."""
    times = np.arange(problem.periods)
    flight_left = np.array([min(each.flight_left, each.engaged_left) for each in problem.profiles]).clip(0)
    for index in np.flatnonzero(~fires["open"]):
        fire = fires[index]
        there = sites["earliest"][:, index, None] <= times
        rates = np.maximum(problem.rate[:, index], problem.edge_rate[:, index]) * there
        by_period = np.zeros(problem.periods)
        for group, most in enumerate(problem.most[index]):
            fastest_first = -np.sort(-rates[problem.group == group], axis=0)
            by_period += (fastest_first * (np.arange(len(fastest_first))[:, None] < most)).sum(axis=0)
        by_aircraft = np.minimum(rates.cumsum(axis=1), (flight_left * rates.max(axis=1))[:, None]).sum(axis=0)
        line = fire["line"] + problem.resume_gain.clip(0).sum() + np.minimum(by_period.cumsum(), by_aircraft)
        periods = np.flatnonzero(line >= cells["need"][index, 1:]) + 1
        periods = periods[(fire["soonest"] <= periods) & (periods <= fire["latest"])]
        if len(periods):
            fire["soonest"] = periods[0]
            fire["latest"] = fire["last"] = periods[-1]
        else:
            fire["open"] = True
            fire["last"] = fire["closes"]
