"""The summary judges a plan as its organiser would, with each bound in plain words."""

from contextlib import suppress
from dataclasses import replace

import pytest
from goal_oracle import random_mixed_event

from bdp_sat import (
    Conditions,
    InputError,
    Instance,
    Result,
    Table,
    guest_files,
    optimize,
    render_result,
    summarize,
)
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.result import GoalBound
from bdp_sat.views.content.overview import Overview, wanted_meetings
from bdp_sat.views.wording.sentences import finding
from plans import TWO_DAYS, fair, mixer, rotation


def with_hosts(result):
    return replace(
        result, instance=replace(result.instance, conditions=Conditions(hosts="supplier"))
    )


def test_an_evening_at_which_all_sit_is_not_headlined_by_its_missed_meetings():
    result = with_hosts(rotation(6, 3, dinners=2))
    summary = summarize(result)
    assert (
        summary.headline == "2 dinners, everybody has a seat in every dinner, 36 meetings, optimal"
    )
    assert "at most 36 meetings fit, because" in summary.verdict
    assert dict(summary.figures)["Meetings"] == (
        "36 of 108 possible; each supplier meets 6 customers, and each customer meets 2 suppliers"
    )
    assert "miss" not in render_result(result) + finding(result)


def test_the_plain_problem_keeps_its_headline():
    assert summarize(rotation(6, 3, dinners=2)).headline == "2 dinners, 72 meetings missed, optimal"


def test_a_host_who_waits_does_not_end_the_full_house():
    instance = Instance(3, 3, 2, 1, 1, conditions=Conditions(hosts="supplier"))
    schedule = [[Table((0,), (0,)), Table((1,), (1,))]]
    result = Result(instance, schedule, 3, "diary", asked_dinners=1, missed_lower_bound=0)
    assert summarize(result).headline == (
        "1 dinner, every customer has a seat in every dinner, 2 meetings, feasible; "
        "supplier 3 has no seat"
    )


def test_one_empty_chair_ends_the_full_house():
    result = with_hosts(rotation(6, 3, dinners=2))
    schedule = [result.schedule[0], result.schedule[1][:-1]]
    assert "75 meetings missed" in summarize(replace(result, schedule=schedule)).headline


@pytest.mark.parametrize(("result", "name"), [(fair(), "Zed"), (mixer(), "Fay")])
def test_a_guest_with_no_seat_is_never_passed_over(result, name):
    assert (name, "has no seat") in summarize(result).shortfalls
    for text in (finding(result), render_result(result), render_result(result, "html")):
        assert f"; {name} has no seat" in text


def test_weights_are_counted_one_by_one():
    summary = summarize(fair())
    assert "1 of 2 meetings of weight 7919 kept" in summary.headline
    assert dict(summary.figures)["Kept"] == "1 of 2 of weight 7919; 3 of 3 of weight 1"
    assert summary.missed == (("Ada", "misses Zed (weight 7919)"),)
    proved = summarize(replace(fair(), weight_bound=GoalBound(7919, "unsat")))
    assert proved.status == "optimal"
    assert "a weight of at least 7919 must be missed, because an exhaustive" in proved.verdict
    assert "a weight of at least 9 must be" in finding(
        replace(fair(), weight_bound=GoalBound(9, "unsat"))
    )


@pytest.mark.parametrize(
    ("bound", "words"),
    [
        (0, "nothing yet proves"),
        (1, "may exist, but not below 1"),
        (2, "as good has fewer, because"),
    ],
)
def test_breaks_and_unmet_seats_come_with_their_bounds(bound, words):
    for keys, field, start in (
        ({"minimize": "breaks"}, "breaks_bound", "The guests have 2 breaks"),
        ({"seats": "3..3"}, "unmet_bound", "Guests and tables are 2 seats short"),
    ):
        verdict = summarize(replace(fair(**keys), **{field: GoalBound(bound, "unsat")})).verdict
        (sentence,) = (one for one in verdict.split(". ") if one.startswith(start))
        assert words in sentence


def test_every_guest_and_table_that_falls_short_is_named():
    summary = summarize(fair(seats="3..3", attend={"Bo": "2..6", "Zed": "all"}))
    assert summary.headline.startswith("6 slots, 6 seats short")
    assert summary.shortfalls == (
        ("Zed", "has no seat, and is to have 3"),
        ("Bo", "sits at 1 slot, not 2"),
        ("Table 2 (Sun 28 Mar 09:00)", "seats 2 guests, not 3"),
        ("Table 2 (Sun 28 Mar 09:40)", "seats 2 guests, not 3"),
    )


def test_one_role_has_one_column_and_no_second_word():
    result = mixer()
    text = render_result(result, parts="all")
    assert text.startswith("6 people at 2 tables, each for up to 3 guests\n")
    assert "Ada\n  Dinner 1  table 1, meets Cy; Dee\n" in text
    assert "  Cy   1  3     1  !  !\n" in text
    assert "Meetings: 7 of 14 (50%); no person misses more than 5\n" in text
    for shown in (text, render_result(result, "csv")):
        assert "supplier" not in shown.lower()
        assert "customer" not in shown.lower()


def test_a_result_without_a_plan_has_a_summary_too():
    summary = summarize(Result(fair().instance, None, 2, "unsat"))
    assert (summary.status, summary.figures) == ("unknown", ())
    assert summary.when.startswith("Sat 27 Mar 2027 to Sun 28 Mar 2027")


def results_of_mixed_events(seeds):
    for seed in seeds:
        with suppress(InputError):  # the conditions collide
            event = random_mixed_event(seed) | {"timetable": {"starts": TWO_DAYS["starts"][1:4]}}
            yield optimize(Instance.from_document(event), time_limit=0, polish=0)


def test_every_mix_of_keys_has_every_view_and_they_agree_with_the_checker():
    results = list(results_of_mixed_events(range(40)))
    assert len(results) > 25
    for result in results:
        instance, overview = result.instance, Overview(result)
        assert wanted_meetings(instance) == len(missed_meetings(instance, []))
        missed = {frozenset(map(instance.call, instance.pair(*pair))) for pair in result.missed}
        names = list(map(instance.call, instance.guests))
        listed = [(one, other) for one, others in overview.missed.items() for other in others]
        assert {frozenset((names[one], names[other])) for one, other in listed} == missed
        assert len(listed) == sum(overview.missed.counts.values()) == 2 * len(missed)
        assert summarize(result).headline in render_result(result, parts="all")
        slips = render_result(result, "html", parts="all").count('class="itinerary"')
        assert slips == len(names)
        assert len([name for name in guest_files(result) if name.endswith(".html")]) == slips
