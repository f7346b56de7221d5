"""Damaged formulas and answers give a checked result or a one-line error, and nothing else."""

import json
import random
from io import BytesIO

import pytest
from pysat.solvers import Solver

from bdp_sat import BdpError, FormulaSpec, Instance, Rotation, decode, encode, write_dimacs
from support import DATA

EVENT = json.loads((DATA / "format-2" / "gala.json").read_text())
ROUNDS = 120
SMALL = Instance(2, 3, 2, 2, 1)
SPECS = {
    "plain": FormulaSpec(SMALL, 3),
    "rotated": FormulaSpec(SMALL, 3, grouped=True, rotation=Rotation(3, (3, 2, 0))),
    "maxsat": FormulaSpec(SMALL, 2, "tables", maxsat=True),
    "event": FormulaSpec(Instance.from_document(EVENT), 4, symmetry=False, max_missed=20),
}
WORDS = [
    *"012hcvosp\0\xff²",
    *("-1", "+1", "99999", "1e3", "1.5", "true", "null", "[]", "{}", "[[]]", "UNSATISFIABLE"),
    *('"tables"', '"3"', '""', '{"held":[[{}]]}', '{"tables":7}', '{"absent":{"Ada":0}}'),
    *("9" * 17, "9" * 5000, "[" * 3000, "", "\n"),
]


def damage(text, rng):
    lines = text.splitlines()
    header = sum(line.startswith("c bdp") for line in lines)
    at = rng.randrange(header + 1 if header and rng.random() < 0.8 else len(lines))
    words = lines[at].split()
    words[rng.choice([-1, rng.randrange(len(words))])] = rng.choice(WORDS)
    whole_value = " ".join([*lines[at].split()[:3], rng.choice(WORDS)])
    changed = rng.choice([[], [lines[at]] * 2, [" ".join(words)], [" ".join(words)], [whole_value]])
    damaged = "\n".join([*lines[:at], *changed, *lines[at + 1 :], ""])
    return damaged[: rng.randrange(len(damaged) + 1)] if rng.random() < 0.1 else damaged


def answers(spec):
    with Solver(name="glucose42", bootstrap_with=encode(spec).clauses) as solver:
        model = solver.get_model() if solver.solve() else []
    texts = ["s UNSATISFIABLE\n", f"s SATISFIABLE\nv {' '.join(map(str, [*model, 0]))}\n"]
    bits = "".join("01"[literal > 0] for literal in model)
    return texts + [f"o 6\ns OPTIMUM FOUND\nv {bits}\n"] * spec.maxsat


@pytest.mark.parametrize("name", SPECS)
def test_damage_gives_a_result_or_one_line(name, tmp_path):
    spec, rng, outcomes = SPECS[name], random.Random(name), set()
    write_dimacs(spec, stream := BytesIO())
    formula, outputs = stream.getvalue().decode(), answers(spec)
    for _ in range(ROUNDS):
        texts = [formula, rng.choice(outputs)]
        which = rng.random() < 0.3
        texts[which] = damage(texts[which], rng)
        for path, text in zip(("f", "out"), texts, strict=True):
            (tmp_path / path).write_text(text, "utf-8")
        try:
            result = decode(tmp_path / "f", tmp_path / "out")
        except BdpError as error:
            outcomes.add("refused" if len(str(error).splitlines()) == 1 else str(error))
        else:
            assert "unsat" not in (result.lower_bound_reason, result.missed_lower_bound_reason)
            outcomes.add("read")
    assert outcomes == {"refused", "read"}
