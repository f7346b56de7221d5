"""One valid plan under every condition at once, and one change that breaks each."""

from functools import partial

import pytest

from bdp_sat import (
    Conditions,
    Guest,
    InputError,
    Instance,
    Result,
    Table,
    TableSpec,
    check_schedule,
)
from bdp_sat.problem.checker.check import held_notes
from bdp_sat.problem.conditions.rules import compile_rules

EVENT = {
    "tables": [{"name": "Garden", "hosts": ["A"]}, {"max_suppliers": 1, "max_customers": 2}],
    "suppliers": list("ABC"),
    "customers": list("VWXYZ"),
    "max_suppliers_per_table": 2,
    "max_customers_per_table": 3,
    "suppliers_meet": 2,
    "customers_meet": 1,
    "requests": [list(pair) for pair in ("AV", "AW", "AX", "AY", "BV", "BW", "BX", "CY", "CZ")],
    "apart": [["B", "C"], ["C", "V"]],
    "together": [["V", "W"]],
    "absent": {"Z": [4]},
    "held": [[{"table": 2, "suppliers": ["C"], "customers": ["Z"]}]],
}
PLAN = ["/, C/Z", "AB/VW, C/Y", "AB/X", "A/Y"]


def parse(dinners):
    def table(text):
        suppliers, customers = text.strip().split("/")
        return Table(tuple(map("ABC".index, suppliers)), tuple(map("VWXYZ".index, customers)))

    return [list(map(table, dinner.split(","))) for dinner in dinners]


def broken(changes, **keys):
    plan = {**dict(enumerate(PLAN, 1)), **changes}
    instance = Instance.from_document(EVENT | keys)
    return {one.rule for one in check_schedule(instance, parse(plan.values()))}


def test_the_plan_is_valid():
    assert broken({}) == set()


@pytest.mark.parametrize(
    ("changes", "keys", "rule"),
    [
        ({3: "A/X", 5: "/, B/XYZ"}, {}, "too_many_customers"),
        ({4: "/, A/Y"}, {}, "host_away"),
        ({}, {"hosts": "suppliers"}, "host_away"),
        ({2: "AB/VW, /, C/Y"}, {}, "no_such_table"),
        ({4: "AB/Y"}, {}, "suppliers_together_twice"),
        ({3: "AB/XY", 4: "/, /XY"}, {"suppliers_meet": "any"}, "customers_together_twice"),
        ({3: "A/X"}, {}, "never_met"),
        ({5: "A/Z", 6: "A/Z"}, {}, "met_twice"),
        ({5: "/, C/Z"}, {}, "met_twice"),
        ({5: "BC/"}, {}, "not_apart"),
        ({5: "C/VW"}, {}, "not_apart"),
        ({2: "AB/V, C/Y", 3: "AB/XW"}, {}, "party_split"),
        ({4: "A/YZ"}, {}, "absent"),
        ({1: "C/Z"}, {}, "held_changed"),
        ({1: "A/Z, C/Z"}, {}, "held_changed"),
    ],
)
def test_one_change_breaks_each_condition(changes, keys, rule):
    assert broken(changes, **keys) == {rule}


def test_hosts_of_one_table_and_parties_are_exempt_among_themselves():
    assert broken({}, suppliers_meet=1) == {"suppliers_together_twice"}
    assert broken({}, suppliers_meet=1, tables=[{"hosts": ["A", "B"]}, {}]) == set()
    again = {2: "A/VW, C/Y", 5: "B/VW"}
    assert broken(again) == set()
    assert broken(again, together=[]) == {"customers_together_twice"}


def test_a_rule_that_a_held_dinner_broke_is_a_note_on_the_result():
    instance = Instance.from_document(EVENT | {"absent": {"Z": [1]}})
    (note,) = held_notes(instance)
    assert "dinner 1, table 2: customer Z is away" in note
    assert Result(instance, parse(PLAN), 1, "held").notes == (note,)


def test_a_result_counts_what_is_missed_and_repeated():
    plan = parse(PLAN[:3])
    instance = Instance.from_document(EVENT)
    document = Result(
        instance, plan, 4, "diary", asked_dinners=3, missed_lower_bound=0
    ).to_document()
    assert (document["format"], document["status"]) == (2, "feasible")
    assert (document["missed"], document["repeats"]) == ([["A", "Y"]], 1)
    assert document["schedule"][0] == [{"table": 2, "suppliers": ["C"], "customers": ["Z"]}]
    assert Instance.from_document(document["instance"]) == instance


def test_a_plain_schedule_shows_no_empty_table_but_keeps_its_numbers():
    seating = [[Table((), ()), Table((0,), (0,))]]
    result = Result(Instance(2, 1, 1, 1, 1), seating, 1, "lb1")
    assert (result.schedule, result.seating) == ([[Table((0,), (0,))]], seating)
    assert result.to_document()["schedule"] == [[{"table": 2, "suppliers": [1], "customers": [1]}]]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"apart": [["A", "X"]]}, "A and X are in requests, and are also kept apart"),
        ({"together": [list("VWXY")], "apart": []}, "party of 4, but the largest table seats 3"),
        ({"together": [["V", "Y"]]}, "C and Y must meet, but C and V are kept apart"),
        ({"together": [["Y", "Z"]]}, "C and Z have already met in held"),
        ({"apart": [["V", "W"]]}, "V and W come together, but V and W are kept apart"),
        ({"tables": [{"hosts": ["A"]}, {"hosts": ["X"]}]}, "A hosts table 1, and X hosts table 2"),
        ({"tables": [{"hosts": ["A"]}, {"hosts": ["A"]}]}, "A is a host of tables 1 and 2"),
    ],
)
def test_a_collision_names_its_people(keys, words):
    with pytest.raises(InputError, match=words):
        compile_rules(Instance.from_document(EVENT | keys))


@pytest.mark.parametrize(
    "keys",
    [
        {"absent": {"Nobody": [1]}},
        {"absent": {"A": [0]}},
        {"absent": ["A"]},
        {"together": [["A", "X"]]},
        {"requests": [["X", "A"]]},
        {"requests": ["AX"]},
        {"hosts": ["A"]},
        {"suppliers_meet": None},
        {"tables": [{"chairs": 3}]},
        {"tables": []},
        {"held": [[{"table": 0, "suppliers": [], "customers": []}]]},
        {"words": {"guest": "x"}},
    ],
)
def test_a_damaged_document_is_refused(keys):
    with pytest.raises(InputError):
        Instance.from_document(EVENT | keys)


@pytest.mark.parametrize(
    ("maker", "key", "value"),
    [
        (Conditions, "tables", ["Garden", "Library"]),
        (Conditions, "suppliers_meet", "any"),
        (Conditions, "requests", [(0, 1, 2)]),
        (Conditions, "apart", [("Ada", "Bo")]),
        (Conditions, "together", [Guest("supplier", 0), Guest("supplier", 1)]),
        (Conditions, "absent", {Guest("supplier", 0): 3}),
        (Conditions, "held", [Table((0,), (0,))]),
        (TableSpec, "hosts", ["Ada"]),
        (partial(Instance, 2, 3, 4, 2, 2), "conditions", {"hosts": "supplier"}),
    ],
)
def test_the_api_names_a_condition_of_the_wrong_shape(maker, key, value):
    with pytest.raises(InputError, match=f"^{key} (must be|takes None)"):
        maker(**{key: value})


def test_nothing_reduces_an_event_to_its_five_numbers():
    event = Instance.from_document(EVENT)
    plain = Instance(*event.parameters)
    assert event.unnamed.conditions == event.conditions
    assert not plain.is_no_harder_than(event)
    assert not event.is_no_harder_than(plain)
    with pytest.raises(InputError, match="cannot honour"):
        _ = event.grouped
