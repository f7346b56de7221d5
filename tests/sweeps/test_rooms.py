"""`sweep` on an event: each row is what `optimize` says about that room."""

import json
from dataclasses import replace

import pytest

from bdp_sat import InputError, Instance, audit, compare_rooms, load_instance, optimize
from bdp_sat.sweeps.rooms import compare
from support import ROOT, assert_refused, flags, run, run_json

FAIR = ROOT / "instances" / "career-fair.yaml"
STATIONS = ROOT / "instances" / "station-rotation.yaml"


@pytest.fixture
def inline(monkeypatch):
    monkeypatch.setenv("BDP_SAT_WORKERS", "inline")


def test_the_table_is_in_the_organisers_words_and_agrees_with_optimize():
    done = run("sweep", FAIR, "--tables", "2..4")
    title, _, header, *rows = done.stdout.splitlines()
    assert (title, header) == ("Autumn career fair", "Tables  Slots needed")
    fair = load_instance(FAIR)
    wanted = [(t, optimize(replace(fair, tables=t), polish=0).dinners) for t in (2, 3, 4)]
    assert [tuple(map(int, row.split())) for row in rows] == wanted


def test_listed_tables_grow_and_shrink_and_a_room_with_no_plan_says_why(inline):
    comparison = compare_rooms(load_instance(STATIONS), tables=range(3, 6), dinners=3)
    assert comparison.header == ["Tables", "Rounds", "Meetings", "Missed"]
    assert [row[2] for row in comparison.rows] == ["no plan [1]", *["24 of 32, 75%"] * 2]
    assert comparison.notes[0] == "[1] Table Seeds is needed: Mr Dunmow hosts it."
    added = comparison.rooms[-1].result.instance.conditions.tables[-1]
    assert (added.name, added.hosts, added.max_customers) == (None, (), 3)


def test_seats_are_the_most_and_the_events_least_stays(tmp_path):
    (event := tmp_path / "mixer.yaml").write_text("people: 9\ntables: 3\nseats: 3..4\n")
    kept = tmp_path / "rooms.jsonl"
    document = run_json("sweep", event, "--seats", "2..3", "--dinners", 2, "-o", kept)
    # Three tables of two hold 3 meetings a dinner, and three of three hold 9.
    assert [(room["seats"], room["missed"]) for room in document["rooms"]] == [(2, 30), (3, 18)]
    stored = {json.loads(line)["instance"]["seats"] for line in kept.read_text().splitlines()}
    assert stored == {"2..2", "3..3"}


def test_a_second_run_plans_only_the_new_rooms(tmp_path, inline):
    fair, path = load_instance(FAIR), tmp_path / "rooms.jsonl"
    compare_rooms(fair, tables=[3, 4], path=path)
    first, second = path.read_text().splitlines(keepends=True)
    path.write_text(first + second[:40])
    done = []
    compare_rooms(fair, tables=[3, 4], path=path, on_rooms=lambda so_far: done.append(so_far.done))
    assert done == [1, 2]
    assert path.read_text().startswith(first)
    assert len(path.read_text().splitlines()) == 2


def test_a_stored_bound_that_is_false_is_not_shown(tmp_path, inline):
    event, path = Instance(3, 6, 9, 2, 2), tmp_path / "rooms.jsonl"
    (room,) = compare_rooms(event, time_limit=0, path=path).rooms
    path.write_text(json.dumps(replace(room.result, lower_bound=room.result.dinners).to_document()))
    (row,) = compare_rooms(event, time_limit=0, path=path).rows
    assert row == ["3", f"{room.result.dinners} (perhaps 5)"]


def test_a_larger_room_takes_a_smaller_ones_better_plan(inline, monkeypatch):
    def unlucky_with_four(instance, **options):
        return optimize(instance, **options | {"time_limit": 0 if instance.tables == 4 else 60})

    monkeypatch.setattr(compare, "optimize_or_stop", unlucky_with_four)
    event = Instance(3, 6, 9, 2, 2)
    assert optimize(replace(event, tables=4), time_limit=0).dinners > 5
    assert [room.result.dinners for room in compare_rooms(event, tables=[3, 4]).rooms] == [5, 5]


def test_stopping_keeps_the_rows_so_far_and_their_certificates(tmp_path, inline):
    def stop(so_far):
        if so_far.done:
            raise KeyboardInterrupt

    event = Instance(2, 5, 6, 2, 3)
    comparison = compare_rooms(event, tables=[2, 3], on_rooms=stop, certificates=tmp_path)
    assert comparison.rows == [["2", "3"], ["3", "not tried"]]
    assert audit(tmp_path / "tables2").holds


def test_bad_questions_are_refused(tmp_path):
    fair = load_instance(FAIR)
    for words, options in (
        ("limit of 1,000", {"tables": range(1, 50), "dinners": range(1, 50)}),
        ("at least 1", {"seats": [0]}),
        ("unknown method", {"tables": [3, 4], "method": "guess"}),
    ):
        with pytest.raises(InputError, match=words):
            compare_rooms(fair, **options)
    assert_refused(run("sweep", FAIR, "-o", tmp_path / "rooms.pdf"), ".jsonl")
    assert_refused(run("sweep", "list.csv", "--dinners", 3), "--dinners is for an event")
    assert_refused(run("sweep", *flags(1, 1, 1, 1, 1)), "-o FILE.jsonl")
