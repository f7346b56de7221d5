"""Benchmark formulas on both sides of each optimum, with a manifest."""

import hashlib
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from bdp_sat.cards.cardinality import AUTO
from bdp_sat.encoder.dimacs import write_dimacs
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES, require_buildable
from bdp_sat.encoder.spec import ENCODINGS, FormulaSpec
from bdp_sat.errors import InputError, SolverError
from bdp_sat.evidence.certificates.stored import ON_TRUST
from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER, choose_solver
from bdp_sat.sat.solvers.outside import ask_outside
from bdp_sat.sat.solvers.solve import decide
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.files.streams import make_folder, write_whole
from bdp_sat.system.processes.programs import Program
from bdp_sat.views.data import csv_text

from .entries import Entry
from .evidence import slug

MANIFEST = "manifest.csv"
_ANSWERS = {True: "SAT", False: "UNSAT", None: "UNKNOWN"}


def write_family(
    entries: Iterable[Entry],
    folder: str | Path,
    *,
    encoding: str = ENCODINGS[0],
    cards: str = AUTO,
    symmetry: bool = True,
    slack: bool = True,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    measure: bool = False,
    solver: str = DEFAULT_SOLVER,
    solver_cmd: str | None = None,
    time_limit: float | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> list[dict[str, Any]]:
    """Write the formulas of the entries that are optimal, and return the manifest's rows."""
    chosen = choose_solver(solver, solver_cmd)
    questions = [
        (FormulaSpec(entry.instance, dinners, encoding, cards, symmetry, slack=slack), entry)
        for entry in map(Entry.confirmed, entries)
        if entry.status == "optimal"
        for dinners in (entry.dinners, entry.dinners - 1)
        if dinners > 0
    ]
    if not questions:
        raise InputError("no instance is solved to optimality, so there is no formula to write")
    for spec, _ in questions:
        spec.instance.require_plain("a family")
        require_buildable(spec, max_clauses)
    make_folder(folder)
    rows = []
    for spec, entry in questions:
        satisfiable = spec.dinners == entry.dinners
        row = _write_formula(spec, satisfiable, Path(folder), max_clauses)
        row["basis"] = "schedule" if satisfiable else _basis(entry)
        rows.append(row | _measure(spec, satisfiable, chosen, time_limit) if measure else row)
        if on_progress is not None:
            on_progress(len(rows), len(questions))
    with write_whole(Path(folder, MANIFEST)) as stream:
        stream.write(csv_text(list(rows[0]), (list(row.values()) for row in rows)).encode())
    return rows


def _basis(entry: Entry) -> str:
    """Why the formula one dinner below the optimum has no model."""
    return entry.origin_reason + f", {ON_TRUST}" * (entry.origin_reason == "unsat")


def _write_formula(
    spec: FormulaSpec, satisfiable: bool, folder: Path, max_clauses: int
) -> dict[str, Any]:
    words = ["bdp", slug(spec.instance), f"d{spec.dinners}", spec.encoding]
    words += [spec.cards] * (spec.cards != AUTO) + ["nosym"] * (not spec.symmetry)
    words += ["noslack"] * (not spec.slack)
    path = folder / f"{'-'.join(words)}-{_ANSWERS[satisfiable].lower()}.cnf.xz"
    with write_whole(path) as stream:
        variables, clauses = write_dimacs(spec, stream, max_clauses=max_clauses)
    stored = path.read_bytes()
    return {
        "file": path.name,
        **dict(zip(("t", "s", "c", "sigma", "gamma"), spec.instance.parameters, strict=True)),
        "dinners": spec.dinners,
        "expected": _ANSWERS[satisfiable],
        "variables": variables,
        "clauses": clauses,
        "bytes": len(stored),
        "sha256": hashlib.sha256(stored).hexdigest(),
    }


def _measure(
    spec: FormulaSpec, expected: bool, solver: str | Program, time_limit: float | None
) -> dict[str, Any]:
    started, deadline = time.monotonic(), Deadline(time_limit)
    if isinstance(solver, str):
        name, answer = solver, decide(spec, solver, deadline)
    else:
        name, answer = solver.name, ask_outside(spec, solver, deadline)[0]
    if answer.satisfiable not in (None, expected):
        raise SolverError(
            f"{name} says {_ANSWERS[answer.satisfiable]} for {spec.instance} in {spec.dinners} "
            f"dinners, but the sweep says {_ANSWERS[expected]}"
        )
    seconds = round(time.monotonic() - started, 3)
    return {"solver": name, "answer": _ANSWERS[answer.satisfiable], "seconds": seconds}
