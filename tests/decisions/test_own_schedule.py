import pytest
from hypothesis import given
from hypothesis import strategies as st

from asf_core import Demands, InputError, Plan, Rule, solve
from asf_core.decisions import PastedSchedule, audit_schedule, schedule_text
from asf_core.decisions.analyses.own_schedule import OwnSchedule, as_pasted, parse_schedule
from asf_core.files import plan_text
from asf_core.i18n import ENGLISH, Translator
from asf_core.model.itinerary import duty_string
from asf_core.views.analyses import section_of
from asf_core.views.analyses.own_schedule import own_schedule_chart
from asf_core.views.exports import schedule_csv
from tests.decisions.samples import on_two_fires, on_two_fronts, seeded, small_fire, two_of_three
from tests.tiny import incident, plane


@pytest.mark.parametrize("write", [schedule_text, plan_text])
def test_a_plan_is_read_back_from_its_own_text(write):
    assert audit_schedule(two_of_three(), PastedSchedule(write(two_of_three()))).plan.cost == two_of_three().cost


@pytest.mark.parametrize(
    "text",
    [
        "near: ..FWF",
        "\n  near   ..fwf \r\n\r\n",
        "near,..FWF",
        '"near";"..FWF"',
        "near\t..FWF",
        "near\t\t\tF\tW\tF",
        "near;;;F;W;F",
        "near: .. FWF",
        '{"near": "..FWF"}',
        '  "near": "..FWF",',
    ],
)
def test_the_ways_that_people_paste_a_schedule(text):
    assert parse_schedule(text, small_fire()) == {"near": "..FWF"}


def test_names_that_begin_alike_or_hold_separators():
    names = ["K", "K 1", "K 10", "K: W", "K, F", "'K'"]
    plan = Plan(incident(*(plane(name, arrival_min=0) for name in names)), {"K": "WF", "K 10": "WWF", "K: W": "WWWF"})
    read = parse_schedule(schedule_text(plan), plan.incident)
    assert {name: duty.rstrip(".") for name, duty in read.items()} == plan.schedule


def test_every_faulty_line_is_named():
    with pytest.raises(InputError) as error:
        parse_schedule("near: FXF\n\nfar away FWF\nnext: FWF\nnext: FWF", small_fire())
    assert str(error.value).splitlines() == [
        "row 1: near: X is not a duty. Use only . F W and R.",
        "row 3: There is no aircraft named far away in the fleet. Check its spelling.",
        "row 5: next has two lines. Keep one.",
    ]


@pytest.mark.parametrize("text", [" \n", "near: " + "F" * 5000, "[" * 5000, "x" * 3_000_000], ids=len)
def test_what_cannot_be_a_schedule_is_refused(text):
    with pytest.raises(InputError):
        parse_schedule(text, small_fire())


def test_a_schedule_that_breaks_a_rule_is_costed_but_never_becomes_a_plan():
    result = audit_schedule(two_of_three(), PastedSchedule("near: WWF"))
    assert result.plan is None
    assert [each.rule for each in result.audit.violations] == [Rule.APPROACH]
    assert section_of(result, ENGLISH).paragraphs == [
        "This schedule breaks the rules in 1 place, and must not be flown.",
        "As written, it would cost 4,350 EUR.",
    ]


def test_the_planners_schedule_overrides_earlier_conditions():
    hurried = solve(small_fire(demands=Demands(deadline=5)))
    assert audit_schedule(hurried, PastedSchedule(schedule_text(two_of_three()))).plan.contained_period == 6


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("day", [two_of_three, on_two_fires, on_two_fronts])
def test_the_exported_schedule_is_read_back(day, language):
    exported = schedule_csv(day(), Translator(language)).decode("utf-8-sig")
    result = audit_schedule(day(), PastedSchedule(exported))
    assert (result.plan.schedule, result.plan.visits) == (day().schedule, day().visits)
    assert audit_schedule(day(), as_pasted(result)).plan.visits == day().visits


def test_duty_strings_alone_are_not_enough_for_several_fires():
    with pytest.raises(InputError, match="name the fires"):
        audit_schedule(on_two_fires(), PastedSchedule("near: FWF"))


@seeded(25)
@given(st.text(".FWR", max_size=14))
def test_any_schedule_is_drawn_as_it_was_written(duty):
    result = OwnSchedule(two_of_three(), {"near": duty})
    assert duty_string(result.itineraries["near"]) == duty.rstrip(".")
    crosses = [each for each in own_schedule_chart(result, ENGLISH).data if each.name == "Rule broken"]
    assert bool(crosses) == (not result.audit.legal)
