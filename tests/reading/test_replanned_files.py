"""Replanning from a stored result, when the tables or the times are no longer what they were."""

import pytest
from savings import saved

from bdp_sat import Result, Table, load_instance, render_result
from support import run

GUESTS = "sigma: 1\ngamma: 1\nsuppliers: [Ada, Bo]\ncustomers: [Xi, Yan]\n"
TIMES = "timetable: {starts: ['09:00', '09:30']}\n"
PLAN = [[Table((0,), (0,)), Table((1,), (1,))], [Table((0,), (1,)), Table((1,), (0,))]]


def replanned(folder, keys, held=0):
    first = load_instance(saved(folder, f"{GUESTS}tables: [Oak, Elm]\n{TIMES}", "first.yaml"))
    saved(folder, render_result(Result(first, PLAN, 2, "lb1"), "json"), "first.json")
    text = f"{GUESTS}{keys}held: {{file: first.json, dinners: {held}}}\n"
    return load_instance(saved(folder, text, "again.yaml"))


@pytest.mark.parametrize(
    ("keys", "held", "outdated"),
    [
        (f"tables: [Oak, Elm]\n{TIMES}", 0, ""),
        (f"tables: [Elm, Ash, Oak]\n{TIMES}", 0, ""),
        (f"tables: [Oak, Ash]\n{TIMES}", 0, "Bo Xi Yan"),
        (f"tables: [Oak, Ash]\n{TIMES}", 1, "Bo Xi"),
        (f"tables: 2\n{TIMES}", 1, "Ada Bo Xi Yan"),
        (f"tables: [Oak, Elm]\n{TIMES.replace('09:30', '09:45')}", 1, "Ada Bo Xi Yan"),
        (f"tables: [Oak, Elm]\n{TIMES.replace('09:00', '09:05')}", 1, ""),
    ],
)
def test_a_slip_with_an_old_time_or_table_name_is_out_of_date(tmp_path, keys, held, outdated):
    instance = replanned(tmp_path, keys, held)
    changes = instance.previous.changes(instance.previous.schedule)
    assert not changes.changed
    assert " ".join(map(instance.call, changes.outdated)) == outdated


@pytest.mark.parametrize(
    ("tables", "of_ada", "of_bo"),
    [("Elm, Oak", 2, 1), ("Ash, Oak, Elm", 2, 3), ("Elm", 2, 1), ("Elm, Ash", 2, 1)],
)
def test_guests_stay_at_their_table_wherever_it_is_listed(tmp_path, tables, of_ada, of_bo):
    instance = replanned(tmp_path, f"tables: [{tables}]\n", held=1)
    first = instance.conditions.held[0]
    assert [first[of_ada - 1], first[of_bo - 1]] == PLAN[0]
    assert any("matched by name" in note for note in instance.notes)


def test_a_plan_that_ends_after_its_timetable_is_invalid(tmp_path):
    event = saved(tmp_path, f"{GUESTS}tables: 2\n{TIMES}", "event.yaml")
    seats = [(1, 1, "Ada", "Xi"), (1, 2, "Bo", "Yan"), (3, 1, "Ada", "Yan"), (3, 2, "Bo", "Xi")]
    rows = "".join(f"{d},{t},supplier,{s}\n{d},{t},customer,{c}\n" for d, t, s, c in seats)
    done = run("verify", event, saved(tmp_path, f"dinner,table,role,name\n{rows}", "plan.csv"))
    assert done.returncode == 1
    assert "it has 3 dinners, but there are only 2" in done.stdout
