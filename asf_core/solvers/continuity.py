"""In a replan, change no more orders than the better plan needs."""

from itertools import product

from asf_core.audit import check
from asf_core.model import Schedule
from asf_core.plan import rank
from asf_core.solvers.search import Search

# This tidying may run past the time limit, but only briefly.
SECONDS_ALLOWED = 0.5


def keep_current_duties(search: Search) -> None:
    """Give aircraft their duty in force back, alone or by swapping with another, wherever the plan is as good."""
    incident, current, deadline = search.incident, search.incident.history.schedule, search.seconds + SECONDS_ALLOWED
    if not current or search.best is None:
        return

    def adopt(changes: Schedule) -> bool:
        assert search.best
        schedule = {**search.best.schedule, **changes}
        audit = check(incident, schedule)
        as_good = audit.legal and rank(incident, audit.outcome) == rank(incident, search.best.outcome)
        if as_good:
            search.replace_with_equal(schedule)
        return as_good

    changed = [name for name, duty in search.best.schedule.items() if duty != current.get(name, "")]
    for name, other in product(changed, changed):
        if search.seconds > deadline:
            return
        duties, old = search.best.schedule, current.get(name, "")
        if duties[name] == old or duties[other] == current.get(other, ""):
            continue
        if name == other:
            adopt({name: old})
        elif not adopt({name: old, other: current.get(other, "")}) and duties[other] == old:
            adopt({name: old, other: duties[name]})
