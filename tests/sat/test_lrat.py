"""The default checker accepts no false proof, and CaDiCaL's proofs come out fit for any other."""

import gzip
import random
import tracemalloc
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat.sat.cubes.proofs import cover_proof
from bdp_sat.sat.proofs.check import check_clauses
from bdp_sat.sat.proofs.forms import form_of
from bdp_sat.sat.proofs.lrat import ProofError, check_lrat
from bdp_sat.sat.solvers.tracing import TracedSolver
from support import ROOT, assert_refused, flags, run


def pigeons(holes):
    """One pigeon too many. The unit comes first, so that CaDiCaL derives while it loads."""
    rows = [range(2 + pigeon * holes, 2 + (pigeon + 1) * holes) for pigeon in range(holes + 1)]
    apart = [(-a, -b) for hole in zip(*rows, strict=True) for a, b in combinations(hole, 2)]
    return [(1,), *((-1, *row) for row in rows), *apart]


def text_proof(clauses):
    solver = TracedSolver("cadical", with_proof=True)
    solver.add(clauses)
    assert solver.run() is False
    return gzip.decompress(solver.proof())


def has_model(clauses, variables):
    models = product(*((v, -v) for v in range(1, variables + 1)))
    return any(all(set(clause) & set(model) for clause in clauses) for model in models)


def line(name, lemma, hints):
    return " ".join(map(str, [name, *lemma, 0, *hints, 0])).encode()


def gets_through(clauses, lines):
    """Whether every line is accepted, even if none is the empty clause."""
    try:
        return bool(check_lrat(clauses, lines))
    except ProofError as error:
        return "does not end" in str(error)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 2**32))
def test_no_made_up_proof_refutes_a_satisfiable_formula(seed):
    """The proof keeps each random line that is accepted, so it gets as far as the checker lets."""
    rng, literals = random.Random(seed), [1, -1, 2, -2, 3, -3, 4, -4]
    clauses = [tuple(rng.choices(literals[:6], k=rng.randint(1, 3))) for _ in range(9)]
    while not has_model(clauses, 3):
        clauses.pop()
    names, lines, lemmas = list(range(1, len(clauses) + 1)), [], []
    for _ in range(150):
        name = rng.choice([max(names) + 1] * 5 + names[-2:])
        lemma = rng.choices(literals, k=rng.randint(0, 2))
        hints = [
            rng.choice([1] * 9 + [-1]) * one for one in rng.choices(names, k=rng.randint(0, 4))
        ]
        if rng.random() < 0.05:
            made_up, lemma = b"%d d %d 0" % (name, rng.choice(names)), [1, -1]
        else:
            made_up = line(name, lemma, hints)
        if gets_through(clauses, [*lines, made_up]):
            lines.append(made_up)
            names.append(name)
            lemmas.append(lemma)
    for lemma in lemmas:
        assert not has_model([*clauses, *((-one,) for one in lemma)], 4), lines
    assert not check_clauses(clauses, b"\n".join(lines)).verified


def test_a_true_proof_fails_on_each_satisfiable_neighbour():
    clauses = pigeons(3)
    proof = text_proof(clauses)
    assert check_clauses(clauses, proof).verified
    for place, clause in enumerate(clauses):
        weaker = [*clauses[:place], (*clause, 99), *clauses[place + 1 :]]
        assert not check_clauses(weaker, proof).verified


def test_the_proof_is_numbered_in_order_and_needs_every_lemma():
    clauses = pigeons(5)
    lines = [one.split() for one in text_proof(clauses).splitlines()]
    steps = [words for words in lines if words[1] != b"d"]
    names = [int(words[0]) for words in steps]
    assert names == list(range(len(clauses) + 1, len(clauses) + 1 + len(steps)))
    hinted = {int(hint) for words in steps for hint in words[words.index(b"0") + 1 : -1]}
    assert hinted == set(range(1, names[-1]))
    deleted = {int(name) for words in lines if words[1] == b"d" for name in words[2:-1]}
    assert deleted == hinted - set(map(int, steps[-1][2:-1]))


@pytest.mark.parametrize("seed", range(8))
def test_budgets_assumptions_and_later_clauses_keep_the_numbers(seed):
    rng, clauses = random.Random(seed), pigeons(6)
    solver = TracedSolver("cadical", with_proof=True)
    solver.add(clauses)
    while solver.run(20) is None:
        assert not solver.run(20, rng.sample(range(2, 44), 3))
        clauses.append(rng.choice([(-rng.randint(2, 43),), (-2, rng.randint(3, 43)), (1,)]))
        solver.add(clauses[-1:])
    assert len(clauses) > len(pigeons(6))
    for checker in (None, "dratify"):
        assert check_clauses(clauses, solver.proof(), checker=checker).verified


@pytest.mark.parametrize("clauses", [[(1,), (-1,)], [(1, 1), (2, -2), (-1, 3), (-3, -1)]])
def test_a_formula_that_falls_as_it_is_loaded(clauses):
    proof = text_proof(clauses)
    assert (form_of(proof), check_clauses(clauses, proof).verified) == ("lrat", True)


@pytest.mark.parametrize("cubes", [[()], [(1,), (-1,)], [(3, 2), (-3,), (3, -2, 1), (3, -2, -1)]])
def test_the_cover_of_cubes(cubes):
    negated = [[-one for one in cube] for cube in sorted(cubes)]
    assert check_clauses(negated, cover_proof(cubes))[::3] == (True, "lrat.py")


@pytest.mark.parametrize(
    ("proof", "words"),
    [
        (b"3 0 1 0", "line 1 does not follow"),
        (b"3 0 1 9 0", "not there"),
        (b"3 0 1 -2 0", "not there"),  # RAT
        (b"2 d 2 0\n3 0 1 2 0", "line 2 names a clause that is not there"),
        (b"3 0 1 2", "no step"),
        (b"3 1 0 1 0\n4 x 0 1 0", "line 2 is no step"),
        (b"c note\n\n3 1 0 1 0", "does not end"),
    ],
)
def test_a_failure_names_its_line(proof, words):
    assert words in check_clauses([(1,), (-1,)], proof).detail


def test_memory_follows_the_clauses_in_use():
    def lines():
        for name in range(3, 20_000):
            yield line(name, [1, name], [1])
            yield b"%d d %d 0" % (name, name)
        yield line(20_000, [], [1, 2])

    tracemalloc.start()
    assert check_lrat([(1,), (-1,)], lines()) == 19_998
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000


def test_the_checker_stays_short_and_alone():
    source = (ROOT / "library/sat/proofs/lrat.py").read_text()
    assert len(source.splitlines()) < 70
    assert "bdp_sat" not in source
    assert "from ." not in source


def test_the_name_of_the_file_chooses_the_form(tmp_path):
    command = ["solve", *flags(2, 4, 3, 2, 1), "--dinners", 3, "--proof"]
    for form in ("drat", "lrat"):
        assert run(*command, tmp_path / f"proof.{form}").returncode == 20
        assert form_of((tmp_path / f"proof.{form}").read_bytes()) == form
    assert_refused(run(*command, tmp_path / "proof.lrat", "--solver", "glucose"), "LRAT")
