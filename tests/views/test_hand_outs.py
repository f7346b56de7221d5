"""What the text, the CSV and the workbook say about events, and how they reach the user."""

import io
import json
import os
import pty
import re
import signal
import subprocess
import termios
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from bdp_sat import InputError, Instance, Result, Table, load_schedule, render_result
from bdp_sat.problem.guests import Words
from bdp_sat.reading.values import name_key, trim
from bdp_sat.views.sheets.workbook import workbook_bytes, write_workbook
from bdp_sat.views.text.wrapping import width_of
from bdp_sat.views.wording.sentences import finding, verdict
from bdp_sat.views.wording.words import a, listed
from plans import MENTORING, mentoring, rotation
from support import BDP_SAT, STAYS_OPEN, TABLE1, assert_refused, flags, run, run_json

PAPER_WORDS = re.compile("supplier|customer|dinner|evening", re.IGNORECASE)


def sheets_of(result, parts="all"):
    book = load_workbook(io.BytesIO(workbook_bytes(result, parts)))
    return {sheet.title: [list(row) for row in sheet.values] for sheet in book}


def test_dinners_show_names_hosts_absences_and_what_was_held():
    assert (
        "Round 1 (held)\n"
        "  Table    Mentors     Apprentices\n"
        "  Garden   Ada (host)  Wen\n"
        "           Bo          Xia\n\n"
        "Round 2\n"
        "  Table    Mentors     Apprentices\n"
        "  Garden   Ada (host)  Yan\n"
        "  Library  Cy          Wen\n"
        "                       Xia\n"
        "  Absent: Zed\n\n"
        "Round 3\n  Nobody meets.\n"
    ) in render_result(mentoring())


def test_an_itinerary_tells_an_absence_from_a_break():
    text = render_result(mentoring(), by="person")
    assert "Ada (mentor, host of Garden)\n" in text
    assert (
        "Zed (apprentice)\n"
        "  Round 1 (held)  free\n"
        "  Round 2         absent\n"
        "  Round 3         free\n"
        "  Round 4         Garden, meets Ada (host)\n"
        "  Does not meet: Bo and Cy\n"
    ) in text
    assert "Uma (apprentice)\n  Round 1-4  free\n" in text


def test_the_plan_ends_with_its_figures():
    assert (
        "Missed meetings\n  Zed misses Bo and Cy\n\n"
        "Short of seats\n  Dee has no seat, having nobody to meet\n"
        "  Uma has no seat, having nobody to meet\n\n"
        "Meetings: 8 of 10 requested (80%); no mentor misses more than 1, and no apprentice more "
        "than 2; 1 more that nobody asked for\n"
        "Repeats: none\n"
        "Tables: the emptiest seats 2, and the fullest 4\n"
        "Table changes: 1 for mentors, 3 for apprentices\n"
        "Longest break within a stay: 2 rounds (Bo)\n"
    ) in render_result(mentoring())


def test_repeats_are_counted_and_an_absence_is_no_evening_off():
    event = {"tables": 1, "suppliers": 2, "customers": 2, "suppliers_meet": "any"}
    event |= {"max_suppliers_per_table": 2, "max_customers_per_table": 1}
    instance = Instance.from_document(event | {"absent": {"supplier 1": [2], "supplier 2": [2]}})
    schedule = [[Table((0, 1), (0,))], [], [Table((0, 1), (1,))]]
    text = render_result(Result(instance, schedule, 3, "diary"))
    assert "Repeats: 1 time, two suppliers share a table again\n" in text
    assert "Longest run of evenings off within a stay: none\n" in text


def test_many_missed_meetings_are_cut_short_and_still_add_up():
    result = rotation(30, 2, dinners=3)
    lines = render_result(result).partition("Missed meetings\n")[2].partition("\n\n")[0]
    assert lines.count("\n") == 8
    assert lines.count(" and 50 more") == 8
    assert f"22 more suppliers miss {len(result.missed) - 8 * 54} meetings" in lines


@pytest.mark.parametrize(
    ("changes", "sentences"),
    [
        ({}, ["at least 6 meetings must be missed, because", "A complete plan needs 3 dinners."]),
        (
            {"missed_lower_bound": 5, "complete_dinners": 4},
            ["6 meetings are missed here, and at least 5", "at least 3 dinners, and 4 are enough"],
        ),
        (
            {"missed_lower_bound": 0, "complete_dinners": None},
            ["A better plan of 2 dinners may exist", "needs at least 3 dinners."],
        ),
    ],
)
def test_the_verdict_on_too_few_dinners(changes, sentences):
    result = replace(rotation(3, 2, dinners=2), **changes)
    assert all(sentence in verdict(result) for sentence in sentences)
    assert ("not proved" in finding(result)) == bool(changes)


def test_a_complete_plan_in_the_booked_dinners_is_not_called_the_shortest():
    result = replace(rotation(3, 2, dinners=3), lower_bound=2)
    assert result.status == "optimal"
    assert verdict(result).startswith("Every meeting takes place. A shorter plan may exist")
    assert "shorter" not in finding(result)


def test_a_plan_of_no_dinners():
    document = {key: MENTORING[key] for key in MENTORING if key != "held"} | {"requests": []}
    result = Result(Instance.from_document(document), [], 0, "held")
    for form in ("text", "html"):
        assert "nothing to plan" in render_result(result, form, parts="all")
    assert sheets_of(result)["By round"] == [["dinner", "table", "role", "name", "note"]]


def test_the_organisers_words_are_the_only_ones():
    result = mentoring()
    assert not PAPER_WORDS.search(render_result(result, parts="all") + finding(result))
    sheets = sheets_of(result)
    assert sheets["By round"].pop(0)[:4] == ["dinner", "table", "role", "name"]
    assert not PAPER_WORDS.search(str(sheets))
    assert render_result(result, "csv").startswith("dinner,table,role,name\r\n1,1,mentor,Ada\r\n")


def test_words_reach_no_terminal_and_no_page_unescaped():
    words = Words("a\x1b[2J<i>", "b\x1b[2J<i>", "c\x1b[2J<i>")
    result = mentoring()
    result = replace(result, instance=replace(result.instance, words=words))
    assert "\x1b[2J" not in render_result(result, parts="all", colour=True)
    assert "<i>" not in render_result(result, "html", parts="all")


def test_articles_and_lists():
    nouns = ["an evening", "a round", "an hour", "a university", "an MBA student", "a VIP"]
    assert [a(noun.partition(" ")[2]) for noun in nouns] == nouns
    assert listed(["Smith, Jr.", "Bo", "Cy"]) == "Smith, Jr.; Bo and Cy"
    assert listed(list("ABCD"), 2) == "A, B and 2 more"


@pytest.mark.parametrize("width", [40, 55, 80])
def test_wrapping_keeps_every_word_whole(width):
    for result in (mentoring(), rotation(4, 2, dinners=2)):
        parts = "dinners,guests,cards"
        whole, wrapped = (render_result(result, parts=parts, width=one) for one in (None, width))
        assert Counter(wrapped.split()) == Counter(whole.split())
        assert (
            max(map(width_of, render_result(result, parts="all", width=width).split("\n"))) <= width
        )


def test_the_workbook_has_a_sheet_for_each_part():
    sheets = sheets_of(mentoring())
    titles = ["By round", "By guest", "Grid", "By table", "Mail merge", "Missed meetings"]
    assert list(sheets) == [*titles, "Summary"]
    assert sheets["By round"][1] == [1, 1, "mentor", "Ada", "Garden, host, held"]
    assert ["Zed", "apprentice", "off", "absent", "off", "Garden"] in sheets["By guest"]
    assert sheets["Grid"][1:] == [
        [None, "Wen", "Xia", "Yan", "Zed", "Uma"],
        ["Ada", 1, 1, 2, 4, None],
        ["Bo", 1, 1, 4, "!", None],
        ["Cy", 2, 2, None, "!", None],
        ["Dee", "×", None, None, None, None],
    ]
    assert ["Library", "Round 2", "Cy", "Wen; Xia"] in sheets["By table"]
    assert sheets["Missed meetings"][1:] == [["Bo", "Zed"], ["Cy", "Zed"]]
    assert list(sheets_of(rotation(2, 1), "grid")) == ["Grid", "Summary"]


def plan_of(names):
    instance = Instance(1, 1, len(names) - 1, 1, 9, names[0], tuple(names[:1]), tuple(names[1:]))
    return Result(instance, [[Table((0,), tuple(range(len(names) - 1)))]], 1, "lb1")


def test_every_name_in_a_workbook_stays_text(tmp_path):
    names = ["=1+1", "007", "#N/A", "1:30", "TRUE", "'=2", "a_x0041_b", "a\x1bb", "May 5"]
    result, path = plan_of(names), tmp_path / "plan.xlsx"
    write_workbook(result, path, parts="all")
    cells = [cell for sheet in load_workbook(path) for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if isinstance(cell.value, str)} <= {"s", "inlineStr"}
    assert {cell.number_format for cell in cells if cell.value in names[:5]} == {"@"}
    assert load_schedule(result.instance, path) == (result.schedule, [])


typed_names = st.text(st.characters(codec="utf-8", exclude_characters="\0\r"), min_size=1)


@settings(max_examples=15)
@given(st.lists(typed_names.map(trim).filter(bool), min_size=6, max_size=6, unique_by=name_key))
def test_any_name_reads_back_from_a_workbook(tmp_path_factory, names):
    result, path = plan_of(names), tmp_path_factory.getbasetemp() / "plan.xlsx"
    write_workbook(result, path)
    assert load_schedule(result.instance, path) == (result.schedule, [])


def test_render_result_refuses_what_it_cannot_do():
    for arguments in ({"format": "xlsx"}, {"format": "csv", "parts": "grid"}, {"parts": "menu"}):
        with pytest.raises(InputError):
            render_result(mentoring(), **arguments)


def test_an_edited_workbook_is_checked_and_shown(tmp_path):
    plan = tmp_path / "plan.xlsx"
    done = run("optimize", TABLE1, "-o", plan)
    assert done.stderr == f"Wrote {plan}: 3 dinners, optimal (no plan is shorter).\n"
    book = load_workbook(plan)
    seats = list(book.worksheets[0].iter_rows(min_row=2))
    last = [row for row in seats if row[0].value == 3 and row[1].value == 2]
    for dinner, *_ in last:  # one table moves to an evening of its own
        dinner.value = 4
    book.save(plan)
    shown = run_json("show", TABLE1, plan)
    assert (shown["dinners"], shown["lower_bound"], shown["status"]) == (4, 3, "feasible")
    assert [table["table"] for table in shown["schedule"][3]] == [2]
    assert "4 dinners, feasible" in run("show", "-", stdin=json.dumps(shown)).stdout
    last[0][3].value = 99
    book.save(plan)
    assert_refused(run("show", TABLE1, plan), "plan.xlsx breaks a rule: dinner 4, table 2", "99")
    assert_refused(run("show", plan), "show INSTANCE PLAN")


def test_a_plan_that_misses_meetings_is_shown_only_on_request(tmp_path):
    instance, plan = tmp_path / "event.json", render_result(mentoring(), "csv")
    instance.write_text(json.dumps(MENTORING))
    refused = run("show", instance, "-", stdin=plan)
    assert_refused(refused, "misses 2 meetings", "mentor Bo and apprentice Zed", "--allow-missed")
    shown = run_json("show", instance, "-", "--allow-missed", stdin=plan)
    assert shown["missed"] == [["Bo", "Zed"], ["Cy", "Zed"]]
    assert shown["schedule"] == mentoring().to_document()["schedule"]


def test_a_skipped_dinner_of_a_plain_plan_is_closed_up_with_a_note():
    plan = "dinner,table,role,name\n3,1,supplier,1\n3,1,customer,1\n"
    shown = run_json("show", *flags(1, 1, 1, 1, 1), "-", stdin=plan)
    assert (shown["dinners"], shown["status"]) == (1, "optimal")
    assert "renumbered" in shown["notes"][0]


def test_parts_are_checked_before_the_search():
    assert_refused(run("optimize", TABLE1, "--parts", "menu"), "--parts", "'menu'", "cards")
    assert_refused(run("optimize", TABLE1, "--parts", "grid", "--format", "csv"), "--parts")


@pytest.mark.parametrize("form", ["json", "xlsx"])
def test_a_plan_that_cannot_be_saved_goes_to_standard_output(form):
    done = run("optimize", TABLE1, "--format", form, "-o", "/dev/full")
    assert (done.returncode, json.loads(done.stdout)["dinners"]) == (2, 3)
    (line,) = done.stderr.splitlines()
    assert "No space left" in line
    assert "standard output" in line


def test_a_terminal_gets_a_clock_and_lines_that_fit():
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 60))
    arguments = ["optimize", *flags(*STAYS_OPEN), "--time-limit", "none", "--jobs", "1"]
    environment = os.environ | {"NO_COLOR": "1", "COLUMNS": ""}
    process = subprocess.Popen([BDP_SAT, *arguments], stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal, suppress(OSError):  # as the far end closes
        while len(set(re.findall(rb"(\d:\d\d)\. Ctrl-C keeps the best plan", shown))) < 2:
            shown += terminal.read(4096)
        process.send_signal(signal.SIGINT)
        while piece := terminal.read(4096):
            shown += piece
    assert process.wait() == 130
    assert max(map(len, re.split(r"\r\x1b\[K|\r\n", shown.decode()))) <= 60
    assert "A shorter plan may exist" in shown.decode()
