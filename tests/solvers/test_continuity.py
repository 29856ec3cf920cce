from asf_core import Options
from asf_core.model import History
from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.search import Search
from tests.tiny import fire, incident, plane


def tidied(in_force, found):
    fleet = [plane(name) for name in "abc"]
    search = Search(incident(*fleet, fire=fire(3), history=History(schedule=in_force)), Options())
    search.offer(found)
    keep_current_duties(search)
    return search.best.schedule


def test_twins_swap_back_to_their_duties_in_force():
    assert tidied({"a": "FWWF", "b": "FWWF"}, {"a": "FWF", "b": "", "c": "FWWF"})["a"] == "FWWF"


def test_a_duty_in_force_does_not_come_back_at_a_higher_cost():
    found = {"a": "FWF", "b": "FWF", "c": "FWF"}
    assert tidied({"a": "FFWF"}, found) == found
