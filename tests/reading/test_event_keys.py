"""One role, chairs, attendance, replans and timetables, in files and flags."""

import datetime
import json

import pytest
from savings import saved, workbook

from bdp_sat import Guest, InputError, Table, load_instance, load_schedule
from bdp_sat.problem.schedule import EMPTY_TABLE
from bdp_sat.reading.instance.choices import Flags
from bdp_sat.reading.instance.load import read_instance
from support import assert_refused, run, run_json

TWO = "t: 2\nsigma: 2\ngamma: 2\ns: [Ada, Bo]\nc: [Xi, Zed]\n"
ONE = "t: 2\nseats: 3\npeople: [Ada, Bo, Xi, Zed]\n"
STAFF = """Name,Role,Department,Manager email,Email,RSVP
Ada,Staff,Sales,m@example.org,a@example.org,yes
Bo,Admin,IT; sales,m@example.org,,yes
Xi,Team,IT,m@example.org,x@example.org,yes
Zed,Staff,-,m@example.org,z@example.org,yes
Gus,Staff,IT,m@example.org,g@example.org,no
"""


def load(folder, text, **files):
    for name, content in files.items():
        saved(folder, content, name)
    return load_instance(saved(folder, text, "event.yaml"))


def test_a_list_of_one_role_with_departments_and_addresses(tmp_path):
    instance = load(
        tmp_path, "t: 2\nseats: 2..3\npeople: staff\nacquainted: department", staff=STAFF
    )
    assert instance.to_document() == {
        "tables": 2,
        "people": ["Ada", "Bo", "Xi", "Zed"],
        "seats": "2..3",
        "acquainted": [["Ada", "Bo"], ["Bo", "Xi"]],
    }
    emails = {instance.call(guest): address[0] for guest, address in instance.emails.items()}
    assert emails == {"Ada": "a", "Xi": "x", "Zed": "z"}
    assert "the groups are 'Sales' (2) and 'IT' (2)" in instance.notes[-1]


@pytest.mark.parametrize(
    "rows",
    [
        "Ada\nBo\nXi",
        "name\nAda\nBo\n---\nXi",
        "People\nAda\nBo\nXi\nTotal: 3",
        "Employee,Floor\nAda,1\nBo,1\nXi,2",
        "Ada,Sales\nBo,IT\nXi,Sales",
        "Ada,a@example.org\nBo,b@example.org\nXi,x@example.org",
        "Summer party\n\nVorname,Abteilung\nAda,1\nBo,2\nXi,3",
        "name,role\nAda,supplier\nBo,customer\nXi,organiser",
    ],
    ids=lambda rows: rows[:20],
)
def test_lists_of_people(tmp_path, rows):
    instance = load(tmp_path, "t: 2\nseats: 3\npeople: staff", staff=rows)
    assert instance.supplier_names == ("Ada", "Bo", "Xi")


def test_people_and_seats_as_flags(tmp_path):
    plan = saved(tmp_path, "dinner,table,name\n1,1,1\n1,1,2\n1,1,3", "plan.csv")
    assert run_json("verify", "-t", 1, "--people", 3, "--seats", 3, plan)["valid"]
    flags = Flags(people=str(saved(tmp_path, STAFF)), seats="2..4", words=("player",))
    listed = read_instance(None, None, {"tables": 3}, flags)[0].to_document()
    assert (listed["people"][-1], listed["words"]) == ("Zed", {"person": "player"})
    assert_refused(run("bounds", "-t", 3, "--people", 9), "seats (--seats)")
    assert_refused(run("bounds", "-t", 3, "--people", 9, "--seats", 3, "-s", 2), "-s is for two")


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("t: 2\ns: 3\nc: 9\nseats: 4-10", {"seats": "4..10", "max_customers_per_table": 9}),
        (
            TWO + "attend: {Customers: ALL, ada: 3, Bo: 0..2}",
            {"attend": {"customers": "all", "Ada": "3..3", "Bo": "0..2"}},
        ),
        (TWO + "attend: all", {"attend": {"suppliers": "all", "customers": "all"}}),
        (
            ONE + "attend: {everybody: 2}\nminimise: Breaks",
            {"attend": {"people": "2..2"}, "minimize": "breaks"},
        ),
        (
            "t: 2\nseats: 3\npeople: 5\napart: [[1, Person 2]]",
            {"apart": [["person 1", "person 2"]]},
        ),
        (
            "people: 5\ntables: [{seats: 2, hosts: 1}, {seats: 3}]",
            {"tables": [{"hosts": ["person 1"], "seats": 2}, {"seats": 3}]},
        ),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_key_as_it_is_stored(tmp_path, text, stored):
    assert stored.items() <= load(tmp_path, text).to_document().items()


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        (TWO + "people: 4", "people", "line 6: give people or customers, not both"),
        (TWO + "seats: 10..4", "seats", "line 6: seats is 10..4, but the lower number comes first"),
        (TWO + "seats: 0", "seats", "line 6: seats must be a number, or a range"),
        (TWO + "attend: {Ada: often}", "attend", "line 6: attend must be all, a number"),
        (TWO + "attend: {Adda: 1}", "attend", "did you mean 'Ada'"),
        (TWO + "minimize: cost", "minimize", "line 6: minimize must be breaks"),
        (TWO + "people_meet: 1", "people_meet", "line 6: an event of two roles has suppliers_meet"),
        (TWO + "acquainted: team", "acquainted", "line 6: acquainted names a column, but no guest"),
        (TWO + "seat: 4", "seat", "did you mean 'seats'"),
        (TWO + "requests: [[Ada, Xi]]\napart: [[Ada, Xi]]", "requests", "line 7 .apart."),
        (TWO.replace("sigma: 2", "sigma: x"), "max_suppliers_per_table", "line 2"),
        (TWO.replace("Zed", "Xi"), "customers", "listed twice"),
        (ONE + "gamma: 2", "max_customers_per_table", "line 4: .* is for two roles"),
        (ONE + "hosts: suppliers", "hosts", "line 4: hosts needs two roles"),
        (ONE + "people_meet: 0", "people_meet", "line 4: people_meet must be at least 1"),
        (ONE + "requests: [[Ada, Ada]]", "requests", "line 4: a request names two people"),
        (ONE + "words: {supplier: x}", "words", "they are person and dinner"),
        ("people: 4\ntables: [Hall]", "tables", "line 2: table 1 has no seats"),
        ("t: 2\nseats: 3\npeople: 0", "people", "line 3: people must be a whole number"),
        ("t: 2\nseats: 3\npeople: 9999", "people", "line 3.*5,000 guests"),
        ("t: 2\nseats: 3\npeople: staff\nacquainted: team", "acquainted", "no column 'team'"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_refusal_names_its_line_and_its_key(tmp_path, text, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        load(tmp_path, text, staff=STAFF)
    assert refusal.value.key == key


PLAN = [
    [{"table": 2, "suppliers": ["Ada"], "customers": ["Xi"]}],
    [{"suppliers": ["Bo"], "customers": ["Gus Orr", "Zed"]}],
]


def test_the_rest_of_a_held_file_is_the_plan_that_guests_have(tmp_path):
    plan = json.dumps({"revision": 3, "schedule": PLAN})
    whole = [[EMPTY_TABLE, Table((0,), (0,))], [Table((1,), (1,))]]
    for count in (0, 1):
        instance = load(tmp_path, TWO + f"held: {{file: plan, dinners: {count}}}", plan=plan)
        assert list(map(list, instance.conditions.held)) == whole[:count]
        previous = instance.previous
        assert (previous.schedule, previous.vacated, previous.revision) == (whole, {(1, 0)}, 3)
        assert instance.notes == (
            "No longer on the guest list, and dropped from the plan: Gus Orr.",
        )


@pytest.mark.parametrize(
    "asked",
    [",Ada,Bo\nGus Orr,x,x\nXi,x,", ",Gus Orr,Xi\nAda,x,x", 'Who,Whom\nAda,"Orr, Xi"\nGus Orr,Bo'],
)
def test_whoever_has_left_is_dropped_from_the_conditions(tmp_path, asked):
    keys = (
        "requests: asked\napart: [[Gus Orr, Xi, Zed]]\ntogether: [[gus orr, Xi]]\n"
        "absent: {Gus Orr: 1}\nattend: {Gus Orr: all}\ntables: [{hosts: Gus Orr}, {}]\n"
        "emails: {Gus Orr: g@example.org}\n"
    )
    files = {"plan": json.dumps(PLAN), "asked": asked}
    instance = load(tmp_path, TWO[5:] + keys + "held: {file: plan, dinners: 0}", **files)
    assert instance == load(
        tmp_path, TWO[5:] + "tables: [{}, {}]\nrequests: [[Ada, Xi]]\napart: [[Xi, Zed]]"
    )
    assert "dropped from the conditions: Gus Orr" in instance.notes[-1]
    with pytest.raises(InputError, match="there is no guest 'Gus Orr'"):
        load(tmp_path, TWO[5:] + keys)


def test_a_timetable_names_dinners_in_keys_columns_and_plans(tmp_path):
    times = "timetable: {starts: {2027-03-04: ['09:00', '14:00'], 2027-03-05: ['09:00']}}\n"
    people = workbook(
        [
            ["name", "absent"],
            ["Ada", datetime.date(2027, 3, 4)],
            ["Bo", "14:00; Fri"],
            ["Xi"],
            ["Zed"],
        ]
    )
    rows = [
        ["dinner", "table", "name"],
        [datetime.time(14), 1, "Xi"],
        ["Thu 4 Mar 14:00", 1, "Zed"],
    ]
    rows.append([datetime.datetime(2027, 3, 5, 9), 2, "Ada"])
    keys = "requests: [{between: [Xi, Zed], dinners: 2027-03-04}]\n"
    keys += "held: {file: plan, dinners: '14:00'}"
    text = f"t: 2\nseats: 2\npeople: people\n{times}{keys}"
    instance = load(tmp_path, text, people=people, plan=workbook(rows))
    conditions = instance.conditions
    assert conditions.absent == ((Guest.of_people(0), (1, 2)), (Guest.of_people(1), (2, 3)))
    assert (conditions.request_dinners, len(conditions.held)) == ((((2, 3), (1, 2)),), 2)
    plan = [[], [Table.of_people([2, 3])], [EMPTY_TABLE, Table.of_people([0])]]
    assert load_schedule(instance, tmp_path / "plan").schedule == plan
    with pytest.raises(InputError, match="line 2: '09:00' could be"):
        load_schedule(instance, saved(tmp_path, "dinner,table,name\n09:00,1,Xi"))
