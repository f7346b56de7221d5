"""Proof checking is sound whatever a proof holds, and complete for honest ones."""

import gzip
import random
import subprocess
import tracemalloc
from io import BytesIO
from itertools import product

import dratify
import pytest

from bdp_sat import FormulaSpec, Instance, write_dimacs
from bdp_sat.sat.proofs import check as proofs
from bdp_sat.sat.proofs import replay
from bdp_sat.sat.proofs.check import check_clauses, check_proof
from bdp_sat.sat.proofs.drat import NotDratError, read_steps
from bdp_sat.sat.proofs.forms import pack_drat
from bdp_sat.sat.solvers.bundled import LoadedSolver
from support import need_program

TOO_FEW = FormulaSpec(Instance(2, 5, 4, 2, 1), 5)
ENOUGH = FormulaSpec(Instance(2, 5, 6, 2, 3), 3)
FIVE_LINES = b"90001 0\n90002 -90001 0\nd 90002 -90001 0\n-90002 0\n0\n"


@pytest.fixture(params=["python", "compiled", "drup"])
def checker(request, monkeypatch):
    import cdclkit.native  # noqa: F401  (so that it is not registered later)

    if request.param == "python":
        monkeypatch.setattr(dratify.proof, "_registered_native", None)
    assert (dratify.native_implementation() is None) == (request.param == "python")
    return "drup" if request.param == "drup" else "dratify"


def as_text(steps):
    return "".join(f"{'d ' * gone}{' '.join(map(str, [*c, 0]))}\n" for gone, c in steps).encode()


def as_binary(steps):
    data = bytearray()
    for deletes, clause in steps:
        data += b"d" if deletes else b"a"
        for literal in clause:
            code = 2 * abs(literal) + (literal < 0)
            while code > 127:
                data.append(code & 127 | 128)
                code >>= 7
            data.append(code)
        data.append(0)
    return bytes(data)


def satisfiable_formula(rng):
    model = [rng.choice([v, -v]) for v in range(1, rng.randint(2, 4) + 1)]
    clauses = []
    for _ in range(rng.randint(1, 7)):
        true, *others = rng.sample(model, rng.randint(1, min(3, len(model))))
        clauses.append([true, *(rng.choice([one, -one]) for one in others)])
    return clauses


def made_up_proof(rng, clauses):
    """Steps that dratify's own defaults let through, so that the proof gets far."""
    formula = dratify.CNF()
    for clause in clauses:
        formula.add_dimacs(clause)
    lenient = dratify.DRATChecker(formula)
    literals = [sign * v for v in (1, 2, 3, 4, 200) for sign in (1, -1)]
    steps, known = [], list(clauses)
    for _ in range(rng.randint(10, 50)):
        deletes = rng.random() < 0.3
        clause = (
            rng.choice(known[-rng.choice([1, 1, 50]) :])
            if deletes
            else rng.choices(literals, k=rng.choice([1, 1, 2, 2, 2, 3]))
        )
        if not deletes and rng.random() < 0.4:
            clause = [300 + len(steps), *clause[:1]]  # RAT on a new variable
        if not deletes and steps and steps[-1][0] and rng.random() < 0.7:
            clause = [-steps[-1][1][0]]  # deny what the deleted clause may have implied
        if lenient.check_step("ad"[deletes], list(map(dratify.from_dimacs, clause))):
            steps.append((deletes, clause))
            known.append(clause)
    return [*steps, (False, [])], lenient.check_step("a", [])


def test_no_made_up_proof_refutes_a_satisfiable_formula(checker, monkeypatch):
    fooled = 0
    for seed in range(80):
        rng = random.Random(seed)
        monkeypatch.setattr(replay, "MIN_BATCH", rng.choice([2, 10, 1000]))
        clauses = satisfiable_formula(rng)
        steps, fools_the_defaults = made_up_proof(rng, clauses)
        fooled += fools_the_defaults
        proof = rng.choice([as_text, as_binary])(steps)
        assert not check_clauses(clauses, proof, checker=checker).verified, seed
    assert fooled > 10  # the proofs are hard to see through


def test_the_five_lines_refute_nothing(checker):
    assert not check_proof(ENOUGH, FIVE_LINES, checker=checker).verified


def test_a_rat_step_may_rest_on_the_deletion_before_it(checker):
    clauses = [[a, b] for a, b in product((1, -1), (2, -2))] + [[-3, 4]]
    wrong, right = b"3 5 0\n1 0\n0\n", b"d -3 4 0\n3 5 0\n1 0\n0\n"
    assert check_clauses(clauses, wrong, checker=checker).detail == "step 1 does not follow"
    assert check_clauses(clauses, right, checker=checker).verified


def test_the_reason_of_a_unit_outlives_its_deletion(checker, monkeypatch):
    monkeypatch.setattr(replay, "MIN_BATCH", 1)
    chain = [[-4, 5], [-3, 4], [3]]
    clauses = chain + [[-5, a, b] for a, b in product((1, -1), (2, -2))]
    proof = b"d -4 5 0\nd -3 4 0\n7 8 0\n1 0\n0\n"
    assert check_clauses(clauses, proof, checker=checker).verified


@pytest.mark.parametrize(
    "command",
    [
        "cadical {cnf} {proof}",
        "cadical --no-binary {cnf} {proof}",
        "kissat {cnf} {proof}",
        "glucose -certified -certified-output={proof} {cnf}",
    ],
)
def test_an_honest_proof_passes_in_many_batches(command, tmp_path, monkeypatch):
    monkeypatch.setattr(replay, "MIN_BATCH", 50)
    monkeypatch.setattr(replay, "_LIVE_CLAUSES_A_LEMMA", 1000)
    files = {name: tmp_path / name for name in ("cnf", "proof")}
    with open(files["cnf"], "wb") as stream:
        write_dimacs(TOO_FEW, stream)
    name, *words = command.format(**files).split()
    assert subprocess.run([need_program(name), *words], capture_output=True).returncode == 20
    batches = []
    with open(files["proof"], "rb") as stream:
        assert check_proof(TOO_FEW, stream, after_batch=lambda: batches.append(1)).verified
    assert len(batches) > 1


@pytest.mark.parametrize("name", ["cadical", "glucose"])
def test_a_bundled_solvers_proof_passes_for_its_own_formula_only(name, checker):
    spec = FormulaSpec(Instance(2, 4, 3, 2, 1), 3)
    solver = LoadedSolver(spec, name, with_proof=True)
    assert solver.run() is False
    assert check_proof(spec, solver.proof(), checker=checker).verified
    roomier = FormulaSpec(Instance(3, 4, 3, 2, 1), 3)
    assert not check_proof(roomier, solver.proof(), checker=checker).verified


def test_units_are_part_of_the_formula():
    assert not check_proof(ENOUGH, b"0\n", units=[1]).verified
    assert check_proof(ENOUGH, b"0\n", units=[1, 2]).verified  # two people meet twice


def test_memory_follows_the_live_clauses_and_not_the_proof(monkeypatch):
    monkeypatch.setattr(replay, "MIN_BATCH", 20)
    monkeypatch.setattr("bdp_sat.sat.proofs.drat._BLOCK", 1024)
    monkeypatch.setitem(proofs.CHECKERS, "counter", lambda _, __, lemmas: sum(map(bool, lemmas)))
    lemmas = (b"1 2 %d %d 0\n" % pair for pair in product(range(3, 103), range(103, 153)))
    proof = b"".join(lemma + b"d " + lemma for lemma in lemmas)
    tracemalloc.start()
    verdict = check_clauses([[1, 2]], proof, checker="counter")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert verdict == (False, "no contradiction follows from 10,000 steps", True, "counter")
    assert peak < len(proof)


def test_both_forms_read_alike():
    steps = [(False, [1, -64, 8192]), (True, [-999_999_999, 5]), (False, [50])]
    text = as_text(steps)
    untidy = b"c cnf 1 2\r\n 1\t-64\n8192 0\r\n\nd  -999999999 5 0\n50 0"
    for proof in (text, as_binary(steps), untidy):
        assert b"".join(read_steps(BytesIO(proof))) == text
        assert gzip.decompress(pack_drat(BytesIO(proof))) == text + b"0\n"


@pytest.mark.parametrize(
    "proof",
    [
        *(b"9 1 2 0 3 4 0\n", b"9 d 3 4 0\n", b"o 1 2 0\n"),  # LRAT and FRAT
        *(b"1 2", b"a\x02\0a\x04", b"a\x82\0"),  # cut short
        *(b"-0 0\n", b"1_0 0\n", b"9999999999 0\n", b"a\x01\0", b"x\x02\0"),
    ],
)
def test_what_is_not_drat(proof):
    with pytest.raises(NotDratError):
        list(read_steps(BytesIO(proof)))


def test_drup_does_not_take_the_antecedents_on_trust(monkeypatch):
    monkeypatch.setattr("bdp_sat.sat.proofs.antecedents.Antecedents.of", lambda *_: [(0, 2)])
    assert not check_clauses([(1, 2)], b"-1 0\n-2 0\n0\n", checker="drup").verified
