"""Conditions and missed meetings in both exact encodings."""

import hashlib
import json
import random
import subprocess
from contextlib import suppress
from io import BytesIO
from itertools import islice, product

import pytest
from pysat.solvers import Solver

from bdp_sat import FormulaSpec, InputError, Instance, Rotation, encode, solve, write_dimacs
from bdp_sat.decoder.model import schedule_from_model
from bdp_sat.encoder.header import header_lines, parse_header
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.problem.checker.check import check_schedule, missed_meetings
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.keys import Conditions, TableSpec
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.guests import Guest
from bdp_sat.sat.solvers.bundled import LoadedSolver
from event_oracle import solved_event
from support import DATA, assert_refused, need_program, run, run_json

ENCODINGS = ("matrix", "tables")
VARIANTS = list(product(ENCODINGS, (True, False)))
GALA = DATA / "format-2" / "gala.json"
BEST = 6  # its fewest dinners
PINS = json.loads((DATA / "format-2" / "formula-hashes.json").read_text())


def gala():
    """An event with every condition."""
    return Instance.from_document(json.loads(GALA.read_text()))


def events(seeds):
    """The instances whose conditions do not collide, with their fewest missed meetings."""
    solved = map(solved_event, seeds)
    return [(Instance.from_document(event), fewest) for event, fewest in solved if fewest]


def roomy_events(seeds):
    """Too large for the brute force, so that parties, kinds of table and triangles have room."""
    for rng in map(random.Random, seeds):
        suppliers = [f"S{i}" for i in range(rng.randint(2, 5))]
        customers = [f"C{k}" for k in range(rng.randint(2, 5))]
        people = rng.sample(suppliers + customers, len(suppliers + customers))
        hosts = iter(people if rng.random() < 0.5 else suppliers)
        tables = [
            {
                "max_suppliers": rng.randint(1, 4),
                "max_customers": rng.randint(1, 4),
                "hosts": list(islice(hosts, rng.choice([0, 0, 0, 1, 2]))),
            }
            for _ in range(rng.randint(1, 3))
        ]
        side = rng.choice([suppliers, customers])
        optional = {
            "suppliers_meet": rng.choice([0, 2, "any"]),
            "customers_meet": rng.choice([0, 1, 2]),
            "requests": [[i, k] for i in suppliers for k in customers if rng.random() < 0.7],
            "apart": [rng.sample(people, 2)],
            "together": [side[:2], side[2:4]] if len(side) > 3 else [side[:2]],
            "absent": {rng.choice(people): [rng.randint(1, 3)]},
        }
        instance = Instance.from_document(
            {"tables": tables, "suppliers": suppliers, "customers": customers}
            | {"max_suppliers_per_table": 4, "max_customers_per_table": 4}
            | dict(rng.sample(list(optional.items()), rng.randint(0, 3)))
        )
        with suppress(CollisionError):
            compile_rules(instance)
            yield instance, rng


def missed_by(spec, schedule):
    assert check_schedule(spec.instance, schedule, allow_missed=spec.may_miss) == [], spec
    assert len(schedule) <= spec.dinners, spec
    return len(missed_meetings(spec.instance, schedule)) if spec.may_miss else 0


def is_satisfiable(spec):
    """Any model must be a valid schedule that keeps the spec's promise."""
    solver = LoadedSolver(spec, "glucose")
    if satisfiable := solver.run():
        assert missed_by(spec, solver.schedule()) <= spec.max_missed, spec
    solver.close()
    return satisfiable


def test_the_optimum_of_two_thousand_events():
    solved = events(range(2800))
    assert len(solved) >= 2000
    for (instance, fewest), (encoding, symmetry) in product(solved, VARIANTS):
        best = max(fewest)
        for dinners in {max(best - 1, 1), max(best, 1)}:
            spec = FormulaSpec(instance, dinners, encoding, symmetry=symmetry)
            assert is_satisfiable(spec) == (dinners >= best), spec


def test_the_fewest_missed_meetings():
    for (instance, fewest), (encoding, symmetry) in product(events(range(120)), VARIANTS):
        for dinners, least in fewest.items():
            for most in {least - 1, least} - {-1, 0} if dinners else ():
                spec = FormulaSpec(instance, dinners, encoding, symmetry=symmetry, max_missed=most)
                assert is_satisfiable(spec) == (most >= least), spec


def test_the_most_crowded_models_are_still_valid():
    """Setting variables at random for as long as the clauses allow finds any that is too weak."""
    for (instance, rng), encoding in product(roomy_events(range(250)), ENCODINGS):
        spec = FormulaSpec(instance, 3, encoding, symmetry=False, maxsat=True)
        formula = encode(spec)
        with Solver(name="glucose42", bootstrap_with=formula.clauses) as solver:
            wanted = []
            for variable in rng.sample(range(1, 1 + min(formula.variables, 75)), k=12):
                wanted += [variable] * solver.solve([*wanted, variable])
            assert solver.solve([*wanted])
            model = set(solver.get_model())
        cost = sum(model.isdisjoint(clause) for clause in formula.soft)
        assert missed_by(spec, schedule_from_model(spec, model)) == cost, spec


def test_matrix_and_symmetry_breaking_lose_no_plan_of_the_reference():
    for instance, rng in roomy_events(range(150)):
        dinners = rng.randint(1, 3)
        reference = encode(FormulaSpec(instance, dinners, "tables", symmetry=False, maxsat=True))
        with Solver(name="glucose42", bootstrap_with=reference.clauses) as solver:
            met = []
            for (meeting,) in reference.soft:
                solver.conf_budget(200)
                met += [meeting] * bool(solver.solve_limited([*met, meeting]))
        for encoding in ENCODINGS:
            missed = len(reference.soft) - len(met)
            assert is_satisfiable(FormulaSpec(instance, dinners, encoding, max_missed=missed))


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_large_table_that_no_host_may_use_lends_no_seats(encoding):
    tables = [TableSpec(None, 1, 1, (Guest("supplier", i),)) for i in range(2)] + [TableSpec()]
    instance = Instance(3, 2, 1, 2, 1, conditions=Conditions(tables=tables))
    assert [is_satisfiable(FormulaSpec(instance, n, encoding)) for n in (1, 2)] == [False, True]


@pytest.mark.parametrize("options", PINS)
def test_the_clauses_of_version_1_are_pinned(options):
    """Never change a pin: stored formulas and certificates rest on them."""
    chosen = json.loads(options)
    instance = Instance(*chosen.pop("plain")) if "plain" in chosen else gala()
    spec, stream = FormulaSpec(instance, version=1, **chosen), BytesIO()
    _, clauses = write_dimacs(spec, stream, comments=False)
    assert hashlib.sha256(stream.getvalue()).hexdigest() == PINS[options]
    assert 0.5 < estimate_clauses(spec) / clauses < 3


def test_the_header_carries_the_conditions():
    unnamed = [Instance.from_document(solved_event(seed)[0]).unnamed for seed in range(40)]
    asked_nothing = Instance.from_document(gala().to_document() | {"requests": []})
    for instance in (gala(), asked_nothing, *unnamed, *(one for one, _ in events(range(100)))):
        with suppress(CollisionError):
            spec = FormulaSpec(instance, 4, max_missed=1)
            lines = list(header_lines(spec))
            assert "bdp format 2" in lines
            assert parse_header(lines) == spec


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"grouped": True}, "fixed groups cannot honour this instance's conditions"),
        ({"rotation": Rotation(2)}, "a rotation cannot honour this instance's conditions"),
        ({"max_missed": -1}, "max_missed must be a whole number of at least 0"),
        ({"max_missed": 1, "maxsat": True}, "takes no max_missed"),
        ({"dinners": 1, "maxsat": True}, "2 dinners have been held"),
    ],
)
def test_what_cannot_be_honoured_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        FormulaSpec(gala(), **{"dinners": 6} | options)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_solve_and_decode_keep_held_dinners_and_table_numbers(encoding, tmp_path):
    question = [GALA, "--dinners", BEST, "--encoding", encoding]
    run("encode", *question, "-o", tmp_path / "f.cnf")
    answer = subprocess.run([need_program("cadical"), tmp_path / "f.cnf"], capture_output=True)
    for document in (
        run_json("solve", *question, code=10),
        run_json("decode", tmp_path / "f.cnf", stdin=answer.stdout.decode(), code=10),
    ):
        assert (document["format"], document["dinners"]) == (2, BEST)
        assert document["instance"] == gala().to_document()
        assert document["schedule"][:2] == document["instance"]["held"]
        assert document["schedule"][2] == []  # every supplier is away
        hosted = [
            one for dinner in document["schedule"] for one in dinner if "Ada" in one["suppliers"]
        ]
        assert {table["table"] for table in hosted} == {3}


@pytest.mark.parametrize("dinners", [1, 2, BEST - 1])
def test_too_few_dinners_count_the_held_ones(dinners):
    result = solve(FormulaSpec(gala(), dinners))
    assert result.status == "unsatisfiable"
    assert dinners < result.lower_bound <= BEST


def test_no_part_of_a_formula_is_written_for_colliding_conditions(tmp_path):
    event = json.loads(GALA.read_text()) | {"apart": [["Yan", "Zed"]]}
    (tmp_path / "event.json").write_text(json.dumps(event))
    assert_refused(run("encode", tmp_path / "event.json", "--dinners", 6), "Yan", "Zed")
