"""What guests are given: pages, slips, calendars and the mail merge."""

import io
import json
import re
import unicodedata
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest
import vobject
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from bdp_sat import (
    InputError,
    Instance,
    Result,
    Table,
    Timetable,
    guest_files,
    render_result,
    summarize,
    workbook_bytes,
)
from bdp_sat.problem.previous import PreviousPlan
from bdp_sat.reading.plans.results import result_from_document
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.html import plan
from bdp_sat.views.personal.file_names import file_stems
from plans import FAIR_PLAN, fair
from support import assert_refused, run

#: The words for all that is private, and the fair's own secrets.
PRIVATE = re.compile(
    r"request|(?<!font-)weight|7919|miss|not meet|apart|(?<!: )avoid|refus|absen|said no"
    r"|example\.org|optimal|feasible|bound|solver|anneal|verdict|better plan|×",
    re.IGNORECASE,
)
#: Bo and Wen meet a slot later, and Zed gets the seat that Xia leaves free beside Dee.
REPLANNED = [*FAIR_PLAN[:3], [], FAIR_PLAN[3], [Table((), ()), Table((2,), (1, 2))]]


def replanned():
    """As `show` has it: from the stored result, which does not hold the earlier plan."""
    result = fair(REPLANNED, PreviousPlan(FAIR_PLAN))
    return result_from_document(json.loads(render_result(result, "json")))


def entries(data):
    return vobject.readOne(data.decode()).vevent_list


def mail_merge(result, parts=None):
    header, *rows = load_workbook(io.BytesIO(workbook_bytes(result, parts)))["Mail merge"].values
    return {row[0]: dict(zip(header, row, strict=False)) for row in rows}


def guest_facing(result):
    yield from (data.decode() for data in guest_files(result).values())
    for parts in ("guests", "cards", "guests,cards", "changed"):
        yield render_result(result, "html", parts=parts)
    for form in ("html", "text"):
        yield render_result(result, form, parts="all", audience="guests")
    yield render_result(result, parts="changed")
    yield from (row["Plan"] for row in mail_merge(result).values())


@pytest.mark.parametrize("most_names", [plan.MOST_NAMES_WRITTEN, 0], ids=["written", "folded"])
def test_nothing_private_is_in_the_source_of_anything_for_guests(monkeypatch, most_names):
    monkeypatch.setattr(plan, "MOST_NAMES_WRITTEN", most_names)
    result = replanned()
    assert len({word.lower() for word in PRIVATE.findall(render_result(result, "html"))}) > 10
    assert [PRIVATE.findall(text) for text in guest_facing(result)] == [[]] * 25


def test_what_guests_get_does_not_depend_on_what_is_private():
    def without_clock(result):
        return [re.sub(r"DTSTAMP:\w+", "", text) for text in guest_facing(result)]

    before = PreviousPlan(FAIR_PLAN)
    other = fair(REPLANNED, before, requests=[["Bo", "Zed"]], apart=[["Bo", "Xia"]], absent={})
    assert without_clock(other) == without_clock(fair(REPLANNED, before))


def test_a_guests_own_page_names_nobody_whom_they_do_not_sit_with():
    page = guest_files(fair())["Bo.html"].decode()
    assert re.findall(r"<bdi>(\w+)", page) == ["Bo", "Wen"]
    assert "<script" not in page


def test_what_is_not_for_guests_is_refused():
    for arguments in ({"parts": "grid"}, {"format": "json"}, {"format": "csv"}):
        with pytest.raises(InputError, match="guests"):
            render_result(fair(), audience="guests", **arguments)
    with pytest.raises(InputError, match="held"):
        render_result(fair(), parts="changed")


def test_a_calendar_has_the_right_times_across_a_change_to_summer_time():
    saturday, sunday = entries(guest_files(fair())["Wen.ics"])
    assert saturday.dtstart.value == datetime(2027, 3, 27, 8, 0, tzinfo=UTC)
    assert sunday.dtstart.value == datetime(2027, 3, 28, 7, 0, tzinfo=UTC)
    assert sunday.dtend.value - sunday.dtstart.value == timedelta(minutes=20)
    assert (saturday.summary.value, saturday.location.value) == (
        "Spring fair: Garden, Ada",
        "Garden",
    )


def with_timetable(*arguments):
    result = fair()
    return replace(result, instance=replace(result.instance, timetable=Timetable(*arguments)))


def test_an_entry_lasts_its_minutes_while_the_clocks_change():
    starts = ["2027-03-28 01:50", *(f"2027-03-28 0{hour}:00" for hour in range(4, 9))]
    first, *_ = entries(guest_files(with_timetable(starts, 20, "Europe/Paris"))["Wen.ics"])
    assert first.dtend.value == datetime(2027, 3, 28, 1, 10, tzinfo=UTC)


def test_calendars_with_no_zone_no_times_or_no_days():
    hours = [f"2027-03-04 {hour}:00" for hour in range(10, 16)]
    first, _ = entries(guest_files(with_timetable(hours))["Wen.ics"])
    assert (first.dtstart.value, first.dtend.value.hour) == (datetime(2027, 3, 4, 10), 11)
    days = [f"2027-03-0{day}" for day in range(1, 7)]
    first, _ = entries(guest_files(with_timetable(days))["Wen.ics"])
    assert (first.dtstart.value, first.dtend.value) == (date(2027, 3, 1), date(2027, 3, 2))
    assert {name[-5:] for name in guest_files(with_timetable(list("ABCDEF")))} == {".html"}


def test_a_replan_updates_a_calendar_and_calls_off_what_was_given_up():
    old, new = (entries(guest_files(one)["Wen.ics"]) for one in (fair(), replanned()))
    by_identity = {entry.uid.value: entry for entry in new}
    assert [by_identity[entry.uid.value].status.value for entry in old] == [
        "CONFIRMED",
        "CANCELLED",
    ]
    assert len(by_identity) == 3
    assert {entry.sequence.value for entry in old} == {"0"}
    assert {entry.sequence.value for entry in new} == {"1"}
    again = fair(FAIR_PLAN, PreviousPlan(REPLANNED, revision=1))
    assert {entry.sequence.value for entry in entries(guest_files(again)["Wen.ics"])} == {"2"}


def test_no_two_guests_or_events_share_an_identity():
    calendars = [
        data
        for result in (fair(), fair(name="Autumn fair"))
        for name, data in guest_files(result).items()
        if name.endswith(".ics")
    ]
    identities = [entry.uid.value for data in calendars for entry in entries(data)]
    assert len(set(identities)) == len(identities) == 14


def one_table(names):
    timetable = Timetable(["2027-03-04 09:00"], 20)
    people = tuple(names[:1]), tuple(names[1:])
    instance = Instance(1, 1, len(names) - 1, 1, 99, names[0], *people, timetable=timetable)
    return Result(instance, [[Table((0,), tuple(range(len(names) - 1)))]], 1, "lb1")


@pytest.mark.parametrize(
    "name", ["a;b,c:d", "x\r\nEND:VEVENT\r\nBEGIN:VEVENT", r"a\nb\Nc\\", "<img src=x>", "é😀" * 90]
)
def test_a_hostile_name_stays_text(name):
    files = guest_files(one_table([name, "Bo"]))
    (entry,) = entries(files["Bo.ics"])
    shown = name.replace("\r\n", r"\r\n")
    assert entry.description.value.replace("\u2060", "") == f"Bo at table 1: meets {shown}"
    assert max(map(len, files["Bo.ics"].split(b"\r\n"))) <= 75
    assert b"<img" not in files["Bo.html"]


AWKWARD = [
    "CON",
    "nul",
    "com¹",
    "..",
    "../x",
    "a/b",
    "a\\b",
    "A b",
    "a:b",
    "a.",
    "Zoë",
    "Zoe\u0308",
]


@given(
    st.lists(st.sampled_from([*AWKWARD, "ß", "SS", "李" * 300]) | st.text(min_size=1), unique=True)
)
def test_file_names_are_safe_and_distinct_everywhere(names):
    names = list(dict.fromkeys(["Ada", "Bo", *filter(str.strip, names)]))
    stems = file_stems(Handout(one_table(names)))
    assert len({unicodedata.normalize("NFD", stem).casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert not re.search(r'[<>:"/\\|?*\s\x00-\x1f.]|^-|^(con|nul|com[\d¹])$', stem, re.I)
        assert 0 < len(stem.encode()) < 240


def test_a_replan_says_who_moves_and_prints_only_their_slips():
    result = replanned()
    assert dict(summarize(result).changes) == {
        "Must move": "Bo and Wen",
        "New slips": "Zed",
        "Out-of-date slips (same seats)": "Dee and Xia",
    }
    changed = ["Bo", "Dee", "Wen", "Xia", "Zed"]
    assert re.findall(r"^(\w+) \(", render_result(result, parts="changed"), re.M) == changed
    assert re.findall(r"<h3><bdi>(\w+)", render_result(result, "html", parts="changed")) == changed
    assert {name.split(".")[0] for name in guest_files(result, changed=True)} == set(changed)
    assert list(mail_merge(result, "changed")) == changed


def test_the_mail_merge_has_the_address_the_plan_and_the_files():
    rows = mail_merge(replanned())
    assert rows["Wen"] | {"Plan": rows["Wen"]["Plan"].split("\n")[0]} == {
        "Name": "Wen",
        "Email": "wen@example.org",
        "Role": "buyer",
        "Plan": "Sat 27 Mar 09:00: Garden, meets Ada (host), with Xia",
        "Page": "Wen.html",
        "Calendar": "Wen.ics",
        "Slip": "moved",
    }
    assert [rows[name]["Slip"] for name in ("Ada", "Xia", "Zed")] == [
        "same",
        "out of date",
        "new",
    ]


def test_show_writes_each_guests_files(tmp_path):
    saved, folder = tmp_path / "plan.json", tmp_path / "to" / "send"
    saved.write_text(render_result(fair(), "json"))
    folder.mkdir(parents=True)
    (folder / "Gone.ics").touch()
    done = run("show", saved, "--each", folder)
    assert (done.returncode, done.stdout) == (0, "")
    assert "6 pages and 5 calendars" in done.stderr
    assert "Gone.ics" in done.stderr
    assert {path.name for path in folder.iterdir()} == {*guest_files(fair()), "Gone.ics"}
    assert_refused(run("show", saved, "--each", saved), "not a folder")
    assert_refused(run("show", saved, "--each", folder, "--parts", "grid"), "--each", "-o FILE")
