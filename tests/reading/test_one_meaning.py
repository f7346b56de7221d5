"""A stored instance is the same event to every reader, whatever its words and names."""

import json

import yaml
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from savings import saved

from bdp_sat import (
    Conditions,
    FormulaSpec,
    Guest,
    InputError,
    Instance,
    Result,
    Table,
    TableSpec,
    Words,
    load_instance,
    load_result,
    load_schedule,
    render_result,
    write_workbook,
)
from bdp_sat.encoder.header import header_lines, parse_header
from bdp_sat.problem.schedule import EMPTY_TABLE

WORDS = ["supplier", "customer", "suppliers", "Customer", "buyer", "seller", "person", "people"]
WORDS += ["dinner", "table", "name", "rôle", "role", "x/suppliers", "key supplier", "1", "no"]
NAMES = ["supplier 1", "customer 1", "Supplier 2", "customer #2", "buyer 1", "person 1", "1", "2"]
NAMES += ["@supplier 1", "@@customer 1", "@suppliers", "suppliers", "customers", "people", "all"]
NAMES += [
    "file",
    "null",
    "No",
    "x",
    "a.csv",
    "=1+1",
    "'=A",
    "Ada, Bo",
    "Ada",
    "ADA",
    "name",
    "\u017fupplier 1",
]


@st.composite
def words_of(draw, one_role):
    supplier, customer, dinner = (draw(st.sampled_from(WORDS)) for _ in range(3))
    try:
        return Words.of_people(supplier, dinner) if one_role else Words(supplier, customer, dinner)
    except InputError:
        return Words("customer", "supplier", dinner)


@st.composite
def events(draw):
    """Four guests who are named in every kind of key, and a plan that seats them."""
    one_role = draw(st.booleans())
    names = draw(st.lists(st.sampled_from(NAMES), min_size=4, max_size=4, unique=True))
    if one_role:
        a, b, x, z = guests = [Guest.of_people(person) for person in range(4)]
        pairs, held = [(0, 2), (1, 3)], Table.of_people([0, 2])
        later = Table.of_people([1, 3])
    else:
        a, b, x, z = guests = Instance(1, 2, 2, 1, 1).guests
        pairs, held, later = [(0, 0), (1, 1)], Table((0,), (0,)), Table((1,), (1,))
    keys = {
        "tables": [TableSpec("2", hosts=[b]), TableSpec("1", hosts=[x])],
        "apart": [[a, z], [x, z]],
        "absent": {draw(st.sampled_from(guests)): [3, 5]},
        "held": [[EMPTY_TABLE, held]],
        "acquainted": [[a, b]],
        "attend": {draw(st.sampled_from(guests)): (0, 4), "supplier": (0, 5)},
        "weights": {pairs[1]: 3},
    }
    if not one_role:
        keys["hosts"] = "customer"
    chosen = draw(st.sets(st.sampled_from(sorted(keys))))
    chosen -= {"tables", "held"} if "hosts" in chosen else set()
    conditions = Conditions(requests=pairs, **{key: keys[key] for key in chosen})
    words, counted = draw(words_of(one_role)), draw(st.sets(st.sampled_from([0, 1])))
    if one_role:
        instance = Instance.of_people(
            2, 4 if 0 in counted else names, 2, conditions=conditions, words=words
        )
    else:
        sides = (None if side in counted else names[side::2] for side in (0, 1))
        instance = Instance(2, 2, 2, 1, 1, None, *sides, conditions, words)
    if "hosts" in chosen:
        return instance, [[held], [EMPTY_TABLE, later]]
    return instance, [[EMPTY_TABLE, held], [later]]


# Shrinking a failure takes minutes, and these events are small as they are.
@settings(
    phases=[Phase.generate],
    max_examples=80,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(events(), st.integers(0, 5))
def test_every_reader_gets_the_same_event(tmp_path, event, turn):
    instance, plan = event
    document = instance.to_document()
    assert Instance.from_document(document) == instance
    for text in (json.dumps(document), yaml.safe_dump(document, sort_keys=False)):
        assert load_instance(saved(tmp_path, text)) == instance
    assert parse_header(header_lines(FormulaSpec(instance, 5))).instance == instance
    result = Result(instance, plan, 1, "lb1")
    stored = saved(tmp_path, render_result(result, "json"), "result.json")
    assert load_result(stored) == result
    plans = [stored, saved(tmp_path, render_result(result, "csv"), "plan.csv")]
    if turn == 0:
        write_workbook(result, tmp_path / "plan.xlsx")
        plans.append(tmp_path / "plan.xlsx")
    for path in plans:
        assert load_schedule(instance, path) == (plan, [])


def test_an_ambiguous_instance_from_an_older_certificate_keeps_its_meaning(tmp_path):
    numbers = Instance(1, 1, 3, 1, 1).to_document()
    keys = {
        "absent": {"supplier 1": [1, 2]},
        "words": {"supplier": "buyer", "customer": "supplier"},
    }
    stored = load_instance(saved(tmp_path, json.dumps(numbers | keys)))
    assert stored == Instance.from_document(numbers | keys)
    assert dict(stored.conditions.absent).keys() == {Guest("supplier", 0)}
    assert "'supplier 1' is ambiguous" in stored.notes[0]
    typed = load_instance(saved(tmp_path, yaml.safe_dump(numbers | keys)))
    assert dict(typed.conditions.absent).keys() == {Guest("customer", 0)}


def test_a_guest_is_found_by_their_reference():
    instance = Instance(1, 2, 2, 1, 1, customer_names=("supplier 1", "Zed"))
    assert [instance.guest(instance.reference(one)) for one in instance.guests] == [
        *instance.guests
    ]
