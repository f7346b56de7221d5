"""Files of requests and of availability: a no is never a request, and every guess is said."""

import random
import re

import pytest
from openpyxl import Workbook
from savings import delimited, saved, workbook

from bdp_sat import InputError, load_instance
from bdp_sat.reading.vocabulary.answers import answer_of
from support import DATA, run, run_json

FILES = DATA / "inputs" / "requests"
BASE = "t: 2\nsigma: 2\ngamma: 2\ns: [Ada Voll, Bo Kest, Cy Marr]\nc: [Xi, Yan, Zed]\n"
PEOPLE = "t: 2\nseats: 3\npeople: [Ada Voll, Bo Kest, Cy Marr, Xi, Yan, Zed]\n"


def load(folder, keys, base=BASE, **files):
    """In a file's text, `/` between spaces ends a line."""
    for name, text in files.items():
        saved(folder, text.replace(" / ", "\n") if isinstance(text, str) else text, name)
    return load_instance(saved(folder, base + keys, "event.yaml"))


def summary(instance):
    """By initials: `AX` is a request, `AX5` one of weight 5, and `-AX` two who are kept apart."""

    def initials(guests):
        return "".join(instance.call(guest)[0] for guest in guests)

    conditions = instance.conditions
    weights = dict(conditions.weights)
    wanted = (f"{initials(instance.pair(*p))}{weights.get(p, '')}" for p in conditions.requests)
    return " ".join([*sorted(wanted), *sorted(f"-{initials(two)}" for two in conditions.apart)])


@pytest.mark.parametrize(
    ("answer", "cells"),
    [
        ("yes", "x|1|2,5|100%|Yes please|WAHR|VRAI|Sí|✓|✔️|☒|must|High|2nd|accepted|sehr gerne"),
        ("no", "no|0|-1|0%|0E+00|0,0|Nein|FALSCH|FAUX|ONWAAR|No thanks|Not interested|✗|❌|☐"),
        ("no", "declined|Storniert|kein Interesse|pas intéressé|no, gracias|definitely not|nee"),
        ("never", "never|Avoid|do not want to meet|don't want|niemals|jamais|nunca|mai|nooit|⛔"),
        ("nothing", "|-|—|N/A|#N/A|#NV|none|n.v.t.|no preference"),
        ("unsure", "maybe|pending|?|vielleicht|if need be"),
        (None, "A|banana|#REF!|PST"),
    ],
)
def test_the_vocabulary(answer, cells):
    assert {cell: answer_of(cell) for cell in cells.split("|")} == dict.fromkeys(
        cells.split("|"), answer
    )


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("no-column", "AC BD", "'no' (1) as no request"),
        ("req-long", "AZ", "'yes' (1) as a request; 'no' (1), '0' (1) as no request"),
        ("req-status", "AZ", "'declined' (1), 'cancelled' (1) as no request"),
        ("req-nothanks", "AY AZ", "'Yes please' (2) as a request; 'No thanks' (1)"),
        ("req-xlde", "AZ BY", "'FALSCH' (4) as no request"),
        ("req-ticks", "AY AZ", "'✗' (2), '❌' (1), '—' (1) as no request"),
        ("grid-never", "AC BD -AD -BC", "'never' (1), 'avoid' (1) as kept apart"),
        ("req-avoid", "AZ CY -AY -BZ", "under 'does not want to meet' are kept apart"),
        ("req-forms", "AZ BY CZ", "'No' (3) as no request"),
        ("forms-grid", "AO AT BT BY CO CY", "skipped: 'Timestamp' and 'Comments'"),
        ("surnames", "AO AT BO CT", "'Voll' for Ada Voll"),
        ("surnames", "AO AT BO CT", "not read: 'Timezone' ('PST' and 'EST')"),
    ],
)
def test_a_file_that_used_to_go_wrong(name, expected, note):
    instance = load_instance(FILES / f"{name}.yaml")
    assert summary(instance) == expected
    assert note in " ".join(instance.notes)
    assert instance.format_3_keys == []


@pytest.mark.parametrize(
    ("rows", "expected", "note"),
    [
        (",Ada Voll,Bo Kest / Xi,✓,x / Yan,X,✓", "AX BY", "'x' (1), 'X' (1) as no request"),
        (",Ada Voll,Bo Kest / Xi,×, / Yan,,×", "AX BY", ""),
        (",Ada Voll,Bo Kest / Xi,tak, / Yan,no,tak", "AX BY", "a request (not understood)"),
        (",Ada Voll,Bo Kest / Xi,x,hmm / Yan,,x", "AX BY", "'hmm' (1) as no request (not und"),
        (",Voll,Kest / Xi,x, / Yan,,x", "AX BY", "'Kest' for Bo Kest"),
        ("Name,Meet? - Ada Voll,Avoid? - Bo Kest / Xi,yes,yes / Yan,no,no", "AX -BX", "'Avoid?'"),
        ("Name,Who [Ada Voll] / Xi,yes / Yan,yes / Xi,no", "AY", "the last answer counts"),
        (
            "supplier,customer,meet (yes/no) / Ada Voll,Xi,yes / Bo Kest,Xi,",
            "AX",
            "empty cells (1)",
        ),
        ("supplier,customer,priority / Ada Voll,Xi,must / Bo Kest,Xi,", "AX BX", "empty cells (1)"),
        ("supplier,customer,Treffen / Ada Voll,Xi,ja / Bo Kest,Xi,nein", "AX", "'nein' (1) as no"),
        ("Ada Voll,Xi,1 / Bo Kest,Xi,0 / Cy Marr,Xi,never", "AX -CX", "under 'column 3'"),
        ("supplier,customer,cancelled / Ada Voll,Xi,no / Bo Kest,Xi,yes", "AX", "'yes' (1) as no"),
        ("supplier,customer,cancelled on / Ada Voll,Xi, / Bo Kest,Xi,2027-01-05", "AX", "as no"),
        ("supplier,customer,avoid / Ada Voll,Xi, / Bo Kest,Xi,x", "AX -BX", "as kept apart"),
        ("supplier,customer,avoid / Ada Voll,Xi,Bo Kest", "AX -BX", "are kept apart"),
        (",supplier,customer / 0,Ada Voll,Xi / 1,Bo Kest,Xi", "AX BX", "not read: 'column 1'"),
        ("supplier,customer,notes / Ada Voll,Xi,no nuts", "AX", "not read: 'notes' ('no nuts')"),
        ("supplier,customer,status,car / Ada Voll,Xi,accepted,no", "AX", "not read: 'car'"),
        ("supplier,customer,status / Ada Voll,Xi,on ice / Bo Kest,Xi,declined", "AX", "'on ice'"),
        ("Who,Wunsch,möchte nicht treffen / Xi,Voll,Yan / Zed,-,Marr", "AX -CZ -XY", "apart"),
        (
            "supplier,customer,notes / Ada Voll,Xi,great / Bo Kest,Xi,Declined",
            "AX",
            "'Declined' (1)",
        ),
        ("supplier,customer,Meet with them? / Ada Voll,Xi,yes / Quill,Xi,no", "AX", "'no' (1)"),
        (
            "supplier,customer,Block,Non-profit / Ada Voll,Xi,1,yes / Bo Kest,Xi,2,no",
            "AX BX",
            "not read",
        ),
        ("Ada Voll,Xi,0 / Bo Kest,Xi,1 / Cy Marr,Xi,2", "BX CX", "'0' (1) as no request"),
        ("Who,Wishes,Met last year / Xi,Voll and Marr,Bo Kest", "AX CX", "column 3 names guests"),
        ("Who,Wishes,Competitors / Xi,Voll,Yan", "AX -XY", "are kept apart"),
        ("Who,Wishes,Not interested in / Xi,Voll,Kest", "AX", "are no requests"),
        ('Who,Wishes / Xi,"Dr A. Voll; Kest, Bo" / Yan,nobody', "AX BX", "no wish stands beside"),
        ("From,To,Answer / Xi,Voll,yes / Voll,Xi,never / Yan,Voll,yes", "AY -AX", "outweighs"),
    ],
    ids=lambda value: value[:44],
)
def test_a_layout(tmp_path, rows, expected, note):
    instance = load(tmp_path, "requests: asked", asked=rows)
    assert summary(instance) == expected
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("marks", "rows", "expected"),
    [
        ("{must: 100, want: 1, no: never}", ",Voll,Kest / Xi,Must,no / Yan,want,0", "AX100 AY -BX"),
        ("{A: 3, B: 2, C: no}", "Who,Whom,Class / Xi,Voll,a / Xi,Kest,B / Yan,Voll,C", "AX3 BX2"),
        ("{must: 9, want: 2}", "Who,must,want / Xi,Voll,Kest / Yan,,Voll", "AX9 AY2 BX2"),
        ("{1: 10, 2: 5}", ",Voll,Kest / Xi,1.0,2", "AX10 BX5"),
        (
            "ranks",
            "Who,1st choice,2nd choice,3rd choice / Xi,Kest,Voll, / Yan,,Voll,",
            "AX2 AY2 BX3",
        ),
        ("ranks", 'Who,Wishes / Xi,"Marr, Voll, Kest" / Yan,Voll', "AX2 AY3 BX CX3"),
        ("ranks", ",Voll,Kest,Marr / Xi,1st,3rd,2nd / Yan,2,never,", "AX3 AY2 BX CX2 -BY"),
        ("ranks", "id,Who,Whom,Rank / 1,Xi,Voll,2 / 2,Xi,Kest,1 / 3,Yan,Kest,1", "AX BX2 BY2"),
        ("ranks", "Xi,Voll,1 / Xi,Kest,2 / Xi,Marr,3", "AX3 BX2 CX"),
        ("scores", ",Voll,Kest,Marr / Xi,5,0,★★ / Yan,-1,,1", "AX5 CX2 CY"),
        ("scores", "Who,Whom,Score,Status / Xi,Voll,4,ok / Xi,Kest,5,declined", "AX4"),
        ("scores", "Who,Whom,Score / Xi,Voll,4 / Voll,Xi,3 / Xi,Voll,4", "AX7"),
    ],
    ids=lambda value: value[:30],
)
def test_marks(tmp_path, marks, rows, expected):
    assert summary(load(tmp_path, f"requests: {{file: a, marks: {marks}}}", a=rows)) == expected


def test_weights_add_up_and_a_never_from_either_side_wins(tmp_path):
    keys = (
        "requests:\n- {file: a, marks: {must: 100, want: 1}}\n- {file: b, marks: ranks}\n"
        "- {between: [Zed, Cy Marr], weight: 7, dinners: 2-3}\n- [Cy Marr, Zed]\n"
    )
    buyers, sellers = (
        ",Voll,Kest / Xi,must,want / Yan,want,",
        "Who,First,Second,Avoid / Voll,Xi,,Yan",
    )
    instance = load(tmp_path, keys, a=buyers, b=sellers)
    assert summary(instance) == "AX102 BX CZ7 -AY"
    assert instance.conditions.request_dinners == (((2, 2), (2, 3)),)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Xi,Yan / Yan,Xi / Zed,Ada Voll", "AZ XY"),
        ('Who,Wishes,Avoid / Xi,"Yan, Zed",Voll', "XY XZ -AX"),
        (",Xi,Yan,Zed / Xi,x,x,no / Yan,x,x, / Zed,,never,x", "XY -YZ"),
    ],
)
def test_requests_within_one_role(tmp_path, rows, expected):
    assert summary(load(tmp_path, "requests: asked", PEOPLE, asked=rows)) == expected


@pytest.mark.parametrize(
    ("keys", "rows", "words"),
    [
        ("a", ",Voll,Kest / Xi,A,B", "line 2: it is not clear which of the marks 'A' .1. and 'B'"),
        ("a", ",Voll,Kest / Xi,njet,", "it is not clear which of the marks 'njet'"),
        ("a", "Who,Whom / Xi,Voll / Yan,Bo Kest (never)", "line 3: there is no guest"),
        ("a", ",Voll,Kest / Xi,no,✗", "holds no requests; read 'no' .1., '✗' .1. as no request"),
        ("a", "Who,Wishes,Avoid / Xi,Voll,Kets", "line 2: there is no guest 'Kets'"),
        (
            "a",
            "N,W [Ada Voll],W [Bo Kesst] / Xi,x,x",
            "no guest 'Bo Kesst'; did you mean 'Bo Kest'",
        ),
        (
            "{file: a, marks: {must: 9}}",
            ",Voll,Kest / Xi,must,mst",
            "line 2: the mark 'mst' is not",
        ),
        ("{file: a, marks: scores}", ",Voll,Kest / Xi,2.5,1", "a mark is a whole number .* '2.5'"),
        ("{file: a, marks: scores}", "Xi,Voll / Yan,Voll", "no column holds the marks"),
        ("{file: a, marks: rank order}", "", "line 6: marks must be ranks, scores, or like"),
        ("{file: a, marks: {x: lots}}", "", "a whole number, no or never, not 'lots'"),
        ("[{between: [Xi, Ada Voll], weight: 0}]", "", "weight must be a whole number"),
        ("[{between: [Xi, Ada Voll], dinners: []}]", "", "no dinner to meet at"),
        ("[{weight: 2}]", "", "a request needs between"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_requests(tmp_path, keys, rows, words):
    with pytest.raises(InputError, match=words) as refusal:
        load(tmp_path, f"requests: {keys}", a=rows)
    assert refusal.value.key == "requests"


def test_a_surname_that_fits_two_guests_is_refused(tmp_path):
    rows = "Who,Whom / Xi,Kest / Yan,Voll"
    with pytest.raises(InputError, match=r"line 3: .* it could be 'Ada Voll' or 'Cy Voll'"):
        load(tmp_path, "requests: a", BASE.replace("Marr", "Voll"), a=rows)


def test_a_workbook_of_marks(tmp_path):
    book = workbook([["", "Ada Voll", "Bo Kest"], ["Xi", True, False], ["Yan", "#N/A", 0.5]])
    assert summary(load(tmp_path, "requests: a", a=book)) == "AX BY"


def test_two_who_said_no_and_share_a_table_are_named(tmp_path):
    base = "t: 1\nsigma: 2\ngamma: 2\ns: [Ada, Bo]\nc: [Xi, Yan]\n"
    load(tmp_path, "requests: a", base, a=",Ada,Bo / Xi,yes,no / Yan,-,yes")
    path, plan = tmp_path / "event.yaml", tmp_path / "plan.csv"
    (note,) = run_json("optimize", path, "--jobs", 1)["notes"]
    assert "all the same: Bo and Xi. To keep two apart, mark them `never`" in note
    seats = ("1,1,supplier,Ada", "1,1,customer,Xi", "2,1,supplier,Bo", "2,1,customer,Yan")
    plan.write_text("\n".join(["dinner,table,role,name", *seats]))
    assert (
        run("verify", path, plan).stdout == "Valid: the schedule obeys every rule in 2 dinners.\n"
    )


TIMES = "timetable: {minutes: 20, starts: {2027-03-04: ['09:00', '09:20', '14:00']}}\n"


def absences(instance):
    return {instance.call(guest)[0]: list(away) for guest, away in instance.conditions.absent}


def test_a_grid_of_availability_and_its_opposite(tmp_path):
    instance = load_instance(FILES / "availability.yaml")
    assert absences(instance) == {"A": [3], "B": [1]}
    assert "'Wed 12:00' is 1, 'Wed 12:30' is 2" in instance.notes[0]
    opposite = load(tmp_path, "absent: a", a=(FILES / "availability.csv").read_text())
    assert absences(opposite) == {"A": [1, 2], "B": [2, 3]}


@pytest.mark.parametrize(
    ("keys", "rows"),
    [
        ("available: a", "Name,1,2,3 / Ada Voll,yes,maybe,Nein / Xi,✗,✓,✓"),
        ("available: a", "Name,Dinner 3,Dinner 1,Notes / Ada Voll,0,1,late / Xi,1,0,"),
        ("available: a", "Name,Mon,Tue,Wed / Ada Voll,,,away / Xi,busy,,"),
        (
            "available: a",
            "Timestamp,Name,When? [Mon],When? [Tue],When? [Wed] / 1,Voll,x,x, / 2,Xi,,x,x",
        ),
        ("available: a", 'Name,Dinners / Ada Voll,1-2 / Xi,"2, 3"'),
        (
            "available: a",
            "Day,Time,Ada Voll,Xi / Mon,9:00,x, / ,9:30,x,x / Tue,9:00,,x / Total,,2,2",
        ),
        ("absent: a", "Name,1,2,3 / Ada Voll,no,no,yes / Xi,x,-,available"),
        ("available: a", "Name,Mon,Tue,Wed / Ada Voll,1,2,0 / Xi,0,1,1"),
        ("absent: a", "Name,1,2,3 / Ada Voll,,,✗ / Xi,✗,,"),
        ("absent: a", "Ada Voll,3 / Xi,1 / Zed,none"),
        (TIMES + "available: a", "Name,14:00,9:00-9:20,Thu 09:20 / Ada Voll,,x,x / Xi,x,,x"),
        (TIMES + "available: {Ada Voll: '09:00..09:20', Xi: [2, 2pm]}", ""),
        (TIMES + "absent: {Ada Voll: '2027-03-04 14:00', Xi: '9:00'}", ""),
    ],
    ids=lambda value: value[-36:],
)
def test_who_can_come_when(tmp_path, keys, rows):
    assert absences(load(tmp_path, keys, a=rows)) == {"A": [3], "X": [1]}


@pytest.mark.parametrize(
    ("keys", "rows", "words"),
    [
        (
            "available: a",
            "Name,1,2 / Ada Voll,x,late",
            "line 2: it is not clear if 'late' is a yes",
        ),
        ("available: a", "Name,1,2 / Ada Voll,x,x / Zedd,x,", "line 3: there is no guest 'Zedd'"),
        ("available: a", "Name,1,2 / Zedd,x,x / Xi,x,", "line 2: there is no guest 'Zedd'"),
        ("available: a", ",Ada Voll,Zedd / 1,x,x", "line 1: there is no guest 'Zedd'"),
        ("available: a", "Name,1,2 / Quill,x,x / Xi,x,", "line 2: there is no guest 'Quill'"),
        ("available: a", "a,b / c,d", "names no guest of this event"),
        ("available: {Xi: 1}", "", "without a timetable, available must name a file"),
        (TIMES + "available: a", "Name,09:00,09:30 / Xi,x,x", "not '09:30'"),
        (TIMES + "absent: {Xi: '10:00'}", "", "or their names, as in '09:00', not '10:00'"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_availability(tmp_path, keys, rows, words):
    with pytest.raises(InputError, match=words):
        load(tmp_path, keys, a=rows)


def test_scrambled_files_are_read_or_refused_in_one_line(tmp_path):
    rng, loaded = random.Random(17), 0
    tables = [
        "Who,Whom,Score,dinners / Xi,Voll,4,1-2 / Yan,Bo Kest,no, / Zed,Marr,2,3",
        "Name,W [Ada Voll],Avoid [Bo Kest] / Xi,1st,x / Yan,never,",
        "supplier,customer,Cancelled,Avoid / Ada Voll,Xi,no,Kest / Cy Marr,Zed,yes,",
        "Name,1st choice,must,notes / Xi,Voll,Kest,declined / Yan,,Marr,",
        ",Ada Voll,Xi / 09:00,1, / 2,away,✓",
    ]
    cells = [*re.split(",| / ", " / ".join(tables)), "Total", "0", "99999999", "#REF!", "Xi; Yan"]
    keys = ["requests: a", "available: a", "absent: a"]
    keys += [f"requests: {{file: a, marks: {marks}}}" for marks in ("ranks", "scores", "{must: 3}")]
    for _ in range(300):
        rows = [line.split(",") for line in rng.choice(tables).split(" / ")]
        for row in rng.choices(rows, k=rng.randint(0, 3)):
            at = rng.randrange(len(row) + 1)
            row[at : at + rng.choice((0, 1, 1, 9))] = rng.choices(cells, k=rng.choice((0, 1, 1)))
        base = rng.choice((BASE, PEOPLE)) + rng.choice(("", TIMES))
        try:
            outcome = load(tmp_path, rng.choice(keys), base, a=delimited(rows[rng.randint(0, 1) :]))
        except InputError as error:
            outcome = str(error)
        assert not isinstance(outcome, str) or re.fullmatch(f".*{tmp_path.name}.*", outcome)
        loaded += not isinstance(outcome, str)
    assert 30 < loaded < 270


@pytest.mark.parametrize(
    ("header", "read"),
    [("Dislikes", "AX"), ("Except", "AX"), ("Ablehnung", "AX"), ("Ausschluss", "AX -BX")],
)
def test_names_under_a_refusing_header_are_no_requests(tmp_path, header, read):
    text = f"customer,Likes,{header} / Xi,Ada Voll,Bo Kest"
    assert summary(load(tmp_path, "requests: r", r=text)) == read


def test_a_yes_that_was_taken_back_is_a_no_and_no_objection_is_none():
    assert answer_of("Yes - cancelled") == answer_of("Request ignored") == "no"
    assert answer_of("Yes, not cancelled") == "yes"
    assert answer_of("No problem") == answer_of("why not?") == "unsure"


@pytest.mark.parametrize(
    ("key", "text", "is_contrary"),
    [
        ("available", "Name,Cannot come at / Xi,2", True),
        ("available", "Name,When are you not free? [1],When are you not free? [2] / Xi,x,", True),
        ("available", "Name,When can you come? / Xi,2 / Yan,all", False),
        ("absent", "Name,Available / Xi,2", True),
        ("absent", "Name,Abwesend / Xi,2", False),
    ],
)
def test_a_header_that_contradicts_its_key_is_noted(tmp_path, key, text, is_contrary):
    instance = load(tmp_path, f"{key}: a.csv", **{"a.csv": text})
    assert any("says the opposite" in note for note in instance.notes) == is_contrary
    assert [*instance.to_document()["absent"]] == ["Xi"]


@pytest.mark.parametrize("key", ["requests", "available", "guests"])
def test_a_hidden_column_is_named(tmp_path, key):
    book = Workbook()
    rows = [["", "Ada Voll", "Bo Kest"], ["Xi" if key == "requests" else "1", "x", "x"]]
    listed = [["role", "name", "absent"], ["supplier", "Ada", "1"], ["customer", "Xi"]]
    for row in listed if key == "guests" else rows:
        book.active.append(row)
    book.active.column_dimensions["C"].hidden = True
    book.save(tmp_path / "a.xlsx")
    base = "t: 2\nseats: 2\n" if key == "guests" else BASE
    top = "absent" if key == "guests" else "Bo Kest"
    notes = load(tmp_path, f"{key}: a.xlsx", base).notes
    assert any(f"hidden columns count like the others: '{top}'" in note for note in notes)
