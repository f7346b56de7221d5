"""Conditions as people write them, and the plans and results that go with them."""

import json
import random
import re
from dataclasses import replace

import pytest
import yaml
from savings import LAYOUTS, every_saving, saved

from bdp_sat import InputError, Instance, Result, load_instance, load_result, load_schedule
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.schedule import EMPTY_TABLE, Table
from bdp_sat.reading.instance.choices import LIST_CHOICES
from bdp_sat.reading.instance.file import CONDITIONS
from bdp_sat.reading.instance.load import read_instance
from event_oracle import solved_event
from support import DATA, ROOT, assert_refused, run, run_json

BASE = "t: 2\nsigma: 2\ngamma: 2\ns: [Ada, Bö, Cy]\nc: [Xi, 'Yan, Jr.', Zed]\n"
COUNTED = "t: 2\nsigma: 2\ngamma: 2\ns: 3\nc: 3\n"
REQUESTS = [["Ada", "Xi"], ["Bö", "Xi"], ["Bö", "Yan, Jr."], ["Cy", "Zed"]]
FIRST = "dinner,table,role,name\n1,2,supplier,Ada\n1,2,customer,Xi\n"


def event(folder, text, base=BASE, **files):
    for name, content in files.items():
        saved(folder, content, name)
    return load_instance(saved(folder, base + text, "event.yaml"))


def test_random_events_load_as_they_were_written(tmp_path):
    for seed in range(60):
        document, optima = solved_event(seed)
        path = saved(
            tmp_path,
            yaml.safe_dump(document, sort_keys=False) if seed % 2 else json.dumps(document),
        )
        if optima is None:
            with pytest.raises(CollisionError, match=r"file, line \d+ \(\w+\)"):
                load_instance(path)
        else:
            assert load_instance(path) == Instance.from_document(document), seed


@pytest.mark.parametrize(
    ("loose", "clean"),
    [
        ("absent: {Ada: '1, 3-4', Xi: 2.0}", "absent: {Ada: [1, 3, 4], Xi: [2]}"),
        ("apart: [[ADA, bö]]", "apart: [[Ada, Bö]]"),
        ("absent: {Ada: dinners 1 and 3}", "absent: {Ada: [1, 3]}"),
        ("requests: {Xi: [Ada, Bö], Cy: Zed}", "requests: [[Ada, Xi], [Bö, Xi], [Zed, Cy]]"),
        ("Suppliers meet: ANY\nHosts: Supplier", "suppliers_meet: any\nhosts: suppliers"),
        ("apart:\nheld: null\nrequests: ~\nsuppliers_meet: 1", ""),
    ],
)
def test_other_ways_to_say_the_same(tmp_path, loose, clean):
    assert event(tmp_path, loose) == event(tmp_path, clean)


def test_counted_people_are_called_by_role_and_number(tmp_path):
    text = "words: {supplier: mentor}\napart: [[Mentor 1, supplier 3]]\nrequests: [[2, 3]]"
    document = event(tmp_path, text, COUNTED).to_document()
    assert document["apart"] == [["supplier 1", "supplier 3"]]
    assert document["requests"] == [["supplier 2", "customer 3"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("apart:\n- [Ada, Bö]\n- [Ada, Zedd]", "line 8: apart: there is no guest 'Zedd'; did you"),
        ("apart: [Ada, Bö]", "line 6: an entry must be a list of names"),
        ("apart: [[Ada, Ada]]", "two or more different guests"),
        ("absent:\n  Ada: [0]", "line 7: absent: dinners count from 1"),
        ("absent: {Ada: [Monday]}", "not 'Monday'"),
        ("absent: {Ada: 1-99999999999}", "past the limit"),
        ("together: [[Ada, Xi]]", "'Ada' is a supplier and 'Xi' is a customer"),
        ("together: [[Ada, Bö, Cy]]", "line 6 (together): Ada, Bö and Cy come together"),
        ("requests: [[Ada, Xi]]\napart: [[Ada, Xi]]", "line 6 (requests) and line 7 (apart)"),
        ("requests: [[Ada, Bö]]", "line 6: a request names one supplier and one customer"),
        ("requests: missing.csv", "missing.csv: No such file"),
        ("hosts: Ada", "line 6: hosts is 'Ada', but must be suppliers or customers"),
        ("customers_meet: -1", "line 6: customers_meet must be a whole number, or any"),
        ("held: [[{suppliers: [Xi], customers: []}]]", "no supplier 'Xi'; that is a customer"),
        ("held: [[{suppliers: [ADA], customers: []}]]", "may have changed 'Ada'"),
        ("held: [[{tabel: 2, suppliers: [], customers: []}]]", "did you mean 'table'"),
        (
            "apart:\n- &n0 [x]\n" + "".join(f"- &n{n + 1} [{f'*n{n}, ' * 9}]\n" for n in range(20)),
            "line 6: apart holds more than the limit",
        ),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_condition(tmp_path, text, words):
    with pytest.raises(InputError) as refusal:
        event(tmp_path, text)
    assert words in str(refusal.value)


def test_listed_tables_and_the_flags_that_meet_them(tmp_path):
    text = "s: 3\nc: 3\ngamma: 2\ntables:\n- {name: Garden, max_suppliers: 3}\n- max_suppliers: 1\n"
    path = saved(tmp_path, text)
    assert load_instance(path).parameters == (2, 3, 3, 3, 2)
    instance = read_instance(path, None, {"max_suppliers_per_table": 2})[0]
    assert "--sigma does not change the 2 of 2 tables" in instance.notes[0]
    assert_refused(run("bounds", path, "-t", 3), "line 4: 2 tables are listed, but -t is 3")
    for more, words in (("- Hall", "table 3 has no max_suppliers"), ("- 4", "must be a name, or")):
        with pytest.raises(InputError, match=f"line 7: .*{words}"):
            load_instance(saved(tmp_path, text + more))


@pytest.mark.parametrize("text", ["absent: {Ada: [1]}", "held: first.csv"])
def test_a_count_does_not_replace_names_that_conditions_use(tmp_path, text):
    event(tmp_path, text, **{"first.csv": FIRST})
    with pytest.raises(InputError, match="-s 4 has replaced the names with numbers"):
        read_instance(tmp_path / "event.yaml", None, {"suppliers": 4})


def test_a_guest_list_carries_conditions(tmp_path):
    rows = (
        "name,role,Absent,Party,Table,RSVP\nAda,supplier,1;3,,Garden,\nBö,supplier,-,,,\n"
        'Cy,supplier,,,,\nXi,customer,2,Inns,,\n"Yan, Jr.",customer,,inns,,\nZed,customer,,,,\n'
        "Di,supplier,1,Inns,Hall,declined\n"
    )
    room = "t: 2\nsigma: 2\ngamma: 2\nguests: people\n"
    keys = (
        "tables: [{name: Garden, hosts: [Ada]}, {}]\nabsent: {Ada: [1, 3], Xi: [2]}\n"
        "together: [[Xi, 'Yan, Jr.']]"
    )
    assert event(tmp_path, "", room, people=rows) == event(tmp_path, keys, BASE[5:])
    for text, people, words in (
        ("absent: {Di: [1]}", rows, "no guest 'Di'; they were left out of"),
        ("", rows.replace("declined", ""), "line 8: the party 'Inns': a party is of one role"),
        ("", rows.replace("1;3", "0"), "line 2: absent: dinners count from 1"),
        ("", rows.replace("Garden", "3"), "line 2: there is no table 3"),
        ("", rows.replace("Zed,customer,,,", "Zed,customer,,,Hall"), "people .the column table"),
    ):
        with pytest.raises(InputError, match=words):
            event(tmp_path, text, room, people=people)
    other = saved(tmp_path, "name,role\nA,supplier\nB,customer\n", "other")
    assert "with it the conditions" in read_instance(tmp_path / "event.yaml", other, {})[0].notes[0]


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_a_file_of_requests(tmp_path, layout):
    grid = [["", "Ada", "Bö", "Cy"], ["Xi", "x", "1", ""], ["Yan, Jr.", "", "X", "0"]]
    grid.append(["Zed", "", "", "yes"])
    total = ["Total", "1", "2", "1"]
    form = [["Who", "Wishes"], ["Xi", "Ada, Bö"], ["Yan, Jr.", "Bö"], ["Zed", "Cy"]]
    headed = [["supplier", "customer"], *REQUESTS]
    turned = list(zip(*grid, strict=True))
    for step, rows in enumerate((headed, REQUESTS, [*grid, total], turned, form)):
        for content in list(every_saving(layout(rows)))[step % 3 :: 3]:
            requests = event(tmp_path, "requests: asked", asked=content).conditions.requests
            assert sorted(requests) == [(0, 0), (1, 0), (1, 1), (2, 2)], content


def test_a_grid_with_numbers_and_other_columns(tmp_path):
    people = (
        "t: 2\nsigma: 1\ngamma: 1\ns: [Thistledown Dairy, Harrowgate Tins, Pellucid Glass]\n"
        "c: [Larkspur Inns, Moorcock Cafes, Wychelm Stores]\n"
    )
    grid = (DATA / "guests" / "requests-matrix.csv").read_text()
    instance = event(tmp_path, "requests: asked", people, asked=grid)
    assert instance.conditions.requests == ((0, 0), (0, 1), (1, 1), (1, 2))
    assert "skipped: 'Type' and 'User'" in instance.notes[0]
    for right, wrong, line in (("Tins", "Tin", 1), ("Cafes", "Cafe", 4), ("Larkspur Inns", "", 3)):
        with pytest.raises(InputError, match=f"asked, line {line}: "):
            event(tmp_path, "requests: asked", people, asked=grid.replace(right, wrong))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Adda,Xi\nBö,Xi\nCy,Zed", "line 1: there is no guest 'Adda'"),
        ("Adda,Xii\nBö,Xi\nCy,Zed", "line 1: there is no guest 'Adda'"),
        ("Ada,Xi\nBö,\nCy,Zed", "line 2: a request names one supplier and one customer"),
        ("Ada,Xi\nTotal Energies,Zed\nCy,Zed", "line 2: there is no guest 'Total Energies'"),
        (",Ada,Bö\nXi,1,\n,,1\nZed,1,", "line 3: a name is empty"),
        ("Who,1st choice,2nd choice\nXi,Ada,\nZed,Ada,Cyy", "line 3: there is no guest 'Cyy'"),
        ("supplier,customer\n", "holds no requests"),
        ("a,b\nc,d", "holds no requests between guests"),
    ],
)
def test_a_bad_file_of_requests(tmp_path, rows, words):
    with pytest.raises(InputError, match=words):
        event(tmp_path, "requests: asked", asked=rows)


def test_a_form_with_commas_in_names_and_an_empty_answer(tmp_path):
    rows = 'Who,Wishes\nAda,"Xi, Yan, Jr., Zed"\nCy,\n'
    instance = event(tmp_path, "requests: asked", asked=rows)
    assert instance.conditions.requests == ((0, 0), (0, 1), (0, 2))
    assert "no wish stands beside Cy" in instance.notes[-1]


def test_guests_in_a_column_that_was_not_read_are_noted(tmp_path):
    instance = event(tmp_path, "requests: asked", asked="customer,supplier,or\nXi,Ada,Cy")
    assert instance.conditions.requests == ((0, 0),)
    assert "column 3 names guests" in instance.notes[0]


def test_whoever_left_is_dropped_from_held_with_a_note(tmp_path):
    rows = FIRST + "1,2,customer,Gus\n1,1,supplier,Hal\n3,1,customer,Gus\n3,1,supplier,Cy\n"
    instance = event(tmp_path, "held: first", first=rows)
    assert instance.conditions.held == ((EMPTY_TABLE, Table((0,), (0,))), (), (Table((2,), ()),))
    assert [note.rpartition(": ")[2] for note in instance.notes] == ["Gus and Hal."]
    assert len(event(tmp_path, "held: {file: first, dinners: 2}").conditions.held) == 2
    with pytest.raises(InputError, match="4 have been held, but first has 3 dinners"):
        event(tmp_path, "held: {file: first, dinners: 4}")


def test_no_file_that_was_read_is_overwritten(tmp_path):
    event(tmp_path, "held: first\nrequests: asked", first=FIRST, asked="Ada,Zed\n")
    for name in ("first", "asked"):
        assert_refused(run("bounds", "event.yaml", "-o", name, cwd=tmp_path), "is an input")


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_an_edited_plan_in_the_organisers_words(tmp_path, layout):
    keys = "tables: [Hall, Garden]\nwords: {supplier: mentor, customer: pupil, dinner: round}"
    instance = event(tmp_path, keys, BASE[5:])
    rows = [["Round", "table", "role", "name"], ["Round 2", "garden", "Mentor", "Bö"]]
    rows += [["2", "Table 2", "pupil", "Xi"], ["2", "2", "customer", "Zed"]]
    for content in list(every_saving(layout(rows)))[::2]:
        read = load_schedule(instance, saved(tmp_path, content))
        assert read == ([[], [EMPTY_TABLE, Table((1,), (0, 2))]], []), content


def test_results_load_back_with_their_table_numbers(tmp_path):
    plain, plan = Instance(2, 1, 1, 1, 1), [[EMPTY_TABLE, Table((0,), (0,))]]
    away = event(tmp_path, "absent: {supplier 1: 1}", "t: 2\ns: 1\nc: 1\nsigma: 1\ngamma: 1\n")
    missing = {"asked_dinners": 1, "missed_lower_bound": 1, "missed_lower_bound_reason": "lb1"}
    for result in (
        Result(plain, plan, 1, "lb1"),
        Result(away, [[], *plan], 2, "diary"),
        Result(replace(plain, customers=2), plan, 2, "lb2", complete_dinners=2, **missing),
    ):
        document = result.to_document()
        assert load_result(saved(tmp_path, json.dumps(document))).to_document() == document
    for key, value in (("missed", []), ("repeats", 3), ("format", 4)):
        with pytest.raises(InputError, match=key):
            load_result(saved(tmp_path, json.dumps({**document, key: value})))


def test_verify_notes_what_held_broke_and_can_count_missed_meetings(tmp_path):
    event(tmp_path, "held: first\nabsent: {Ada: 1}", first=FIRST)
    arguments = ("verify", tmp_path / "event.yaml", tmp_path / "first")
    report = run_json(*arguments, code=1)
    assert [violation["rule"] for violation in report["violations"]] == ["never_met"] * 8
    assert "Ada is away" in report["notes"][0]
    done = run(*arguments, "--allow-missed")
    assert done.returncode == 0
    assert re.fullmatch(r"Valid.* misses 8 meetings\.\nNote: .*Ada is away.*\n", done.stdout)


def test_each_key_of_the_starter_works_without_its_comment_sign(tmp_path):
    text = (ROOT / "cli" / "commands" / "starter.yaml").read_text()
    saved(tmp_path, '[[{"suppliers": ["First supplier"], "customers": []}]]', "plan.json")
    lines = dict(re.findall(r"^# ([a-z_]+): (.*)", text, re.MULTILINE))
    others = {"guests", *LIST_CHOICES, "people", "people_meet"}
    room = {"tables", "seats", "timetable", "words", "emails", "declined", "input_encoding"}
    assert {*CONDITIONS, *room, *others} == lines.keys()
    keys = "".join(f"{key}: {lines[key]}\n" for key in lines.keys() - others)
    files = {
        "plan.json": '[[{"suppliers": ["First supplier"], "customers": []}]]',
        "availability.csv": ",1,2\nFirst customer,,x\n",
    }
    document = event(tmp_path, keys, text.replace("\ntables: 2", ""), **files).to_document()
    stored = {*CONDITIONS, *room} - {"available", "emails", "declined", "input_encoding"}
    assert {key for key in stored if not key.endswith("_meet")} <= document.keys()


@pytest.mark.parametrize("name", ["career-fair", "station-rotation", "replanned"])
def test_the_example_events_are_solved(name):
    result = run_json("optimize", ROOT / "instances" / f"{name}.yaml", "--jobs", 1)
    assert (result["format"], result["status"], result["dinners"]) == (2, "optimal", 4)


def test_scrambled_events_are_read_or_refused_in_one_line(tmp_path):
    rng, loaded = random.Random(11), 0
    junk = [None, True, 0, -1, 2, 10**30, 1.5, "", "any", "-", "a\0b", "supplier 9", [], {}, [[]]]

    def scrambled(value, pool):
        pool.append(value)
        if rng.random() < 0.03:
            return rng.choice(rng.choice((junk, pool)))
        if isinstance(value, dict):
            return {key: scrambled(one, pool) for key, one in value.items()}
        return [scrambled(one, pool) for one in value] if isinstance(value, list) else value

    documents = [solved_event(seed)[0] for seed in range(30)]
    for _ in range(400):
        path = saved(tmp_path, json.dumps(scrambled(rng.choice(documents), [])))
        try:
            outcome = load_instance(path)
        except InputError as error:
            outcome = str(error)
        assert not isinstance(outcome, str) or re.fullmatch(f".*{tmp_path.name}.*", outcome)
        loaded += not isinstance(outcome, str)
    assert 40 < loaded < 360
