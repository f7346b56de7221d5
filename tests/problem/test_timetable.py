"""The key `timetable`: what it reads, what it refuses, and what it names."""

import io
import json

import pytest
from openpyxl import load_workbook

from bdp_sat import (
    FormulaSpec,
    InputError,
    Instance,
    Table,
    Timetable,
    check_schedule,
    load_instance,
    render_result,
    workbook_bytes,
)
from bdp_sat.encoder.header import header_lines, parse_header
from plans import TWO_DAYS, fair
from support import assert_refused, run, run_json

ROOM = "t: 2\ns: 2\nc: 2\nsigma: 1\ngamma: 1\n"


@pytest.fixture
def event(tmp_path):
    def write(timetable):
        (tmp_path / "event.yaml").write_text(f"{ROOM}timetable:\n  {timetable}\n", "utf-8")
        return tmp_path / "event.yaml"

    return write


@pytest.mark.parametrize(
    ("typed", "starts"),
    [
        ('["09:00..10:00 every 25", "14:00"]', "09:00, 09:25, 09:50, 14:00"),
        ("[9:00..9:40, 2:30 pm]", "09:00, 09:20, 09:40, 14:30"),
        ("18:00..18:30 every 30", "18:00, 18:30"),
        ("[2027-03-04, 2027-03-11]", "2027-03-04, 2027-03-11"),
        ("[Starter, Main, 2nd helping]", "Starter, Main, 2nd helping"),
        ("[19:00 Starter, 19:45 Main]", "19:00 Starter, 19:45 Main"),
        ("[2027-03-04T23:50, 2027-03-05 00:10]", "2027-03-04 23:50, 2027-03-05 00:10"),
        ("{2027-03-04: [09:00], 2027-03-05: 09:00}", "2027-03-04 09:00, 2027-03-05 09:00"),
    ],
)
def test_the_ways_to_write_starts(event, typed, starts):
    instance = load_instance(event(f"minutes: 20\n  starts: {typed}"))
    assert ", ".join(map(str, instance.timetable.starts)) == starts
    assert instance.is_plain
    assert Instance.from_document(json.loads(json.dumps(instance.to_document()))) == instance


@pytest.mark.parametrize(
    ("typed", "line", "words"),
    [
        ("starts:\n  - 09:00\n  - 25:00", 9, "there is no time 25:00"),
        ("starts: [09:00, 09:60]", 7, "there is no time 09:60"),
        *((f"starts: [{one}]", 7, "is no time like") for one in ("9.30", "9h30", "930", "9:3o")),
        ("starts: [04/03/2027]", 7, "no day like 2027-03-04"),
        ("starts: [09:00-09:20]", 7, "is no time like"),
        ("starts: {2027-02-30: [09:00]}", 7, "there is no day 2027-02-30"),
        ("starts: {Monday: [09:00]}", 7, "'Monday' is no day"),
        ("starts: {2027-03-04: []}", 7, "needs its times"),
        ("starts: [09:00]\n  zone: Europe/Pari", 8, "did you mean Europe/Paris?"),
        ("starts: [09:00]\n  zone: ../../etc/passwd", 8, "there is no time zone"),
        ("minutes: 30\n  starts:\n  - 09:00\n  - 09:25", 10, "09:25 overlaps 09:00"),
        ("minutes: 30\n  starts: [09:00..10:00 every 25]", 8, "09:25 overlaps 09:00"),
        ("minutes: 30\n  starts: [2027-03-04 23:50, 2027-03-05 00:10]", 8, "overlaps"),
        ("starts: [10:00, 09:00]", 7, "09:00 is not after 10:00"),
        ("starts: [Main, main]", 7, "given twice"),
        ("starts: [09:00, Main]", 7, "only one of '09:00' and 'Main' has a time"),
        ("starts: [09:00..10:00]", 7, "is no range like"),
        ("starts: [09:00..10:00 every 0]", 7, "is no range like"),
        ("starts: [10:00..09:00 every 5]", 7, "ends before it starts"),
        ("zone: Europe/Paris\n  starts: {2027-03-28: [02:30]}", 8, "the clocks skip that time"),
        (
            "zone: Europe/Paris\n  minutes: 60\n  starts: {2027-03-28: [01:30, 03:00]}",
            9,
            "overlaps",
        ),
        ("minutes: 0\n  starts: [09:00]", 7, "minutes must be"),
        ("minutes: 20", 6, "has no starts"),
        ("starts: []", 7, "starts is empty"),
        ("start: [09:00]", 7, "did you mean 'starts'?"),
    ],
)
def test_a_bad_timetable_gets_one_line_with_its_place(event, typed, line, words):
    with pytest.raises(InputError) as refusal:
        load_instance(event(typed))
    (message,) = str(refusal.value).splitlines()
    assert f"event.yaml, line {line}: " in message
    assert words in message


@pytest.mark.parametrize(
    ("text", "dinners"),
    [
        ("2027-03-28 9:20", [5]),
        ("sun 28 mar 09:20", [5]),
        ("2027-03-27", [1, 2, 3]),
        ("Sun 28 Mar", [4, 5, 6]),
        ("2027-03-28 09:00..09:20", [4, 5]),
        ("2027-03-27 09:40 to 2027-03-28 09:00", [3, 4]),
        ("2027-03-27 09:05", []),
        ("3", []),
        ("2-4", []),
    ],
)
def test_a_name_finds_its_dinners(text, dinners):
    assert Timetable(**TWO_DAYS).find(text) == dinners


def test_a_time_that_comes_twice_in_autumn_gets_a_note(event):
    instance = load_instance(event("zone: Europe/Paris\n  starts: {2027-10-31: [01:30, 02:30]}"))
    (note,) = instance.notes
    assert "line 8: 2027-10-31 02:30 comes twice" in note
    assert instance.timetable.begins(2).hour == 0


def test_a_time_that_two_days_have_is_not_guessed():
    with pytest.raises(InputError, match="'2027-03-27 09:00' or '2027-03-28 09:00'"):
        Timetable(**TWO_DAYS).find("09:00")
    assert Timetable(["19:00 Starter", "19:45 Main"]).find("main") == [2]
    assert Timetable(**TWO_DAYS).days == (0, 0, 0, 1, 1, 1)


def test_every_view_has_the_times():
    result = fair()
    for form in ("text", "html"):
        for part in ("dinners", "guests", "grid", "cards"):
            shown = render_result(result, form, parts=part).partition("<script")[0]
            assert "Sun 28 Mar" in shown
            assert "09:40" in shown
    assert "6,2,buyer,Xia,2027-03-28 09:40\r\n" in render_result(result, "csv")
    book = load_workbook(io.BytesIO(workbook_bytes(result, "all")))
    without = [sheet.title for sheet in book if "09:40" not in str(list(sheet.values))]
    assert without == ["Missed meetings", "Summary"]


def test_a_formula_carries_the_times_to_its_decoded_plan():
    spec = FormulaSpec(fair().instance, 6)
    assert parse_header(header_lines(spec)).instance.timetable == Timetable(**TWO_DAYS)


def test_a_broken_rule_is_placed_by_its_time():
    (broken,) = check_schedule(fair().instance, [[Table((0,), (2,))]], allow_missed=True)
    assert broken.message.startswith("slot 1 (Sat 27 Mar 09:00), table 1: ")


def test_its_length_stands_in_for_the_number_of_dinners(event):
    path = event("starts: [Lunch]")
    found = run_json("optimize", path, "--jobs", 1)
    assert (found["format"], found["asked_dinners"], len(found["missed"])) == (3, 1, 2)
    assert run("solve", path).returncode == 20
    assert_refused(run("optimize", path, "--dinners", 2), "the timetable has 1 dinner")
    plan = "dinner,table,role,name\n2,1,supplier,1\n2,1,customer,1\n"
    assert_refused(run("show", path, "-", "--allow-missed", stdin=plan), "the timetable has 1")
