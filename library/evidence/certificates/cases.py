"""The folder of a formula that was refuted case by case: the cases, and a proof for each."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from bdp_sat.cards.builder import Clause
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.itineraries.cases import Case
from bdp_sat.encoder.itineraries.symmetry import renamings
from bdp_sat.encoder.itineraries.variables import CaseSpec, CaseVariables
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.evidence.referee.cases import fault_in_cases
from bdp_sat.evidence.referee.renamings import keeps_case, order_clauses
from bdp_sat.problem.refutation import CaseProof
from bdp_sat.sat.proofs.check import Verdict
from bdp_sat.sat.proofs.forms import suffix

from .case_list import LIST, Listed, case_lines, read_cases
from .checkers import Checker
from .cubes import cube_checks, read_cube_folder, remove_cube_folder, write_cube_folder
from .layout import PROOF_SUFFIXES, find_proof
from .proof_files import Check, judge_all, require_unchanged, write_files


def write_case_folder(
    spec: FormulaSpec, cases: Sequence[CaseProof], folder: Path
) -> dict[str, object]:
    """Returns the SHA-256 of each file, for the claim."""
    numbered = list(enumerate(cases, 1))
    files = {f"{n}{suffix(one.proof)}": one.proof for n, one in numbered if not one.cubes}
    listed = (Listed(one.case, [*renamings(CaseSpec.of(spec, one.case))]) for one in cases)
    digests: dict[str, object] = {**write_files({LIST: case_lines(listed), **files}, folder)}
    for number, one in numbered:
        if one.cubes:
            split = _cubes_of(folder, number)
            digests[split.name] = write_cube_folder(one.proof, one.cubes, split)
    return digests


def read_case_folder(folder: Path) -> tuple[CaseProof, ...]:
    """Audit the folder first."""
    return tuple(
        CaseProof(case, *read_cube_folder(_cubes_of(folder, number)))
        if _cubes_of(folder, number).is_dir()
        else CaseProof(case, find_proof(folder, str(number)).read_bytes())
        for number, (case, _) in enumerate(read_cases(folder), 1)
    )


def remove_case_folder(folder: Path) -> None:
    """An earlier certificate's. A file that is not ours stays, and so makes this fail."""
    for path in folder.iterdir():
        if path.is_dir() and path.suffix == ".cubes":
            remove_cube_folder(path)
        elif path.name == LIST or path.name.endswith(PROOF_SUFFIXES):
            path.unlink()
    folder.rmdir()


def require_all_cases(spec: FormulaSpec, cases: Sequence[Case], source: str) -> None:
    tables, suppliers, customers, sigma, _ = spec.instance.parameters
    if fault := fault_in_cases(cases, tables, suppliers, customers, sigma, spec.dinners):
        raise InputError(f"{source}: {fault}")


def check_case_folder(
    spec: FormulaSpec, folder: Path, digests: object, checker: Checker
) -> tuple[int, list[str]]:
    """The number of cases, and who has checked them. Raises InputError unless they refute it."""
    require_unchanged(folder / LIST, digests)
    cases, source = read_cases(folder), f"{folder.name}/{LIST}"
    require_all_cases(spec, [one.case for one in cases], source)
    checks, quiet = [], replace(checker, on_progress=None)
    for number, one in enumerate(cases, 1):
        if not all(keeps_case(own, one.case, spec.instance.customers) for own in one.renamings):
            raise InputError(f"{source}: a renaming of case {number} changes that case")
        judge, split = partial(_judge_case, quiet, spec, one), _cubes_of(folder, number)
        if split.is_dir():
            inner = digests.get(split.name) if isinstance(digests, dict) else None
            checks += cube_checks(judge, split, inner, quiet)
        else:
            require_unchanged(proof := find_proof(folder, str(number)), digests)
            checks.append(Check(proof, judge))
    return len(cases), judge_all(checks, checker)


def _judge_case(
    checker: Checker, spec: FormulaSpec, listed: Listed, proof: Path, units: Sequence[int] = ()
) -> Verdict:
    """The encoder's symmetry breaking is left out, and the referee writes its own."""
    part = CaseSpec.of(replace(spec, symmetry=False), listed.case)
    clauses: list[Clause] = []
    last_variable = stream_clauses(part, clauses.extend)
    clauses += order_clauses(listed.renamings, CaseVariables(part).pair, last_variable)
    return checker.judge_clauses([*clauses, *((unit,) for unit in units)], proof)


def _cubes_of(folder: Path, number: int) -> Path:
    return folder / f"{number}.cubes"
