from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat import BdpError, Instance, Result, Table, check_schedule, construct

EXAMPLE = Instance(2, 5, 6, 2, 3)
PAPER = [
    "1 2/1 2 3, 3 4/4 5",
    "3/2, 5/5",
    "2/4 5, 4/2 6",
    "3/1 3, 5/2 6",
    "1 5/4, 2 3/6",
    "4 5/1 3, 1/5 6",
]


def parse(dinners):
    def people(text):
        return tuple(int(word) - 1 for word in text.split())

    return [
        [Table(*map(people, table.split("/"))) for table in dinner.split(",")] for dinner in dinners
    ]


def test_accepts_the_papers_schedule():
    assert check_schedule(EXAMPLE, parse(PAPER)) == []


@pytest.mark.parametrize(
    ("changes", "rule", "message"),
    [
        ({1: "3/2, 5/5, 1/6"}, "too_many_tables", "dinner 2 uses 3 tables, but the limit is 2"),
        ({1: "3/2, 3/5"}, "two_seats", "dinner 2, table 2: supplier 3 already sits at table 1"),
        ({1: "3/2, 5/2"}, "two_seats", "dinner 2, table 2: customer 2 already sits at table 1"),
        ({1: "3 1 4/2, 5/5"}, "too_many_suppliers", "dinner 2, table 1: 3 suppliers (3, 1, 4)"),
        ({1: "3/2 1 3 4, 5/5"}, "too_many_customers", "dinner 2, table 1: 4 customers"),
        ({1: "3/2"}, "never_met", "supplier 5 and customer 5 never meet"),
        ({1: "3/2 4, 5/5"}, "met_twice", "supplier 3 and customer 4 already met at dinner 1"),
        ({1: "3/2, 5 6/5"}, "unknown_person", "dinner 2, table 2: there is no supplier 6"),
        (
            {1: "5/5", 2: "2/4 5, 3 4/2", 6: "4/6"},
            "suppliers_together_twice",
            "dinner 3, table 2: suppliers 3 and 4 already sat together at dinner 1, table 2",
        ),
    ],
)
def test_names_each_broken_rule(changes, rule, message):
    dinners = dict(enumerate(PAPER)) | changes
    found = check_schedule(EXAMPLE, parse(dinners.values()))
    assert any(one.rule == rule and message in one.message for one in found), found


def test_a_result_cannot_hold_a_broken_schedule_or_a_contradicted_bound():
    with pytest.raises(BdpError, match="never meet"):
        Result(EXAMPLE, parse(PAPER[1:]), 3, "lb1")
    with pytest.raises(BdpError, match="contradicts"):
        Result(EXAMPLE, parse(PAPER), 7, "lb1")


@settings(max_examples=200)
@given(st.lists(st.frozensets(st.integers(0, 6), min_size=1), max_size=8))
def test_finds_exactly_the_repeated_supplier_pairs(parties):
    schedule = [[Table(tuple(party), (0,))] for party in parties]
    pairs = Counter(pair for party in parties for pair in combinations(sorted(party), 2))
    found = check_schedule(Instance(1, 7, 1, 7, 1), schedule)
    repeats = [one for one in found if one.rule == "suppliers_together_twice"]
    assert len(repeats) == sum(count - 1 for count in pairs.values())


@given(st.builds(Instance, *[st.integers(1, 6)] * 5), st.data())
def test_rejects_any_schedule_with_one_guest_fewer(instance, data):
    schedule = construct(instance).schedule
    dinner = data.draw(st.sampled_from(schedule))
    role = data.draw(st.sampled_from(Table._fields))
    dinner[0] = dinner[0]._replace(**{role: getattr(dinner[0], role)[1:]})
    assert {one.rule for one in check_schedule(instance, schedule)} == {"never_met"}


@pytest.mark.parametrize("table", [Table((-1,), (0,)), Table((0,), (-1,))])
def test_a_negative_index_is_nobody(table):
    schedule = [[Table((0,), (0,))], [table]]
    rules = [one.rule for one in check_schedule(Instance(1, 1, 1, 1, 1), schedule)]
    assert rules == ["unknown_person"]


def test_a_negative_index_meets_nobody_in_place_of_a_guest():
    schedule = [[Table((0,), (0, -1))], [Table((-1, -2), (0,))], [Table((-1, -2), (0,))]]
    broken = check_schedule(Instance(1, 1, 2, 2, 2), schedule)
    assert {one.rule for one in broken} == {"unknown_person", "never_met"}
