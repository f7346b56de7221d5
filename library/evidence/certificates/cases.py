"""The folder of a formula that was refuted case by case: the cases, and a proof for each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from bdp_sat.encoder.itineraries.cases import Case
from bdp_sat.encoder.itineraries.variables import CaseSpec
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.evidence.referee.cases import fault_in_cases
from bdp_sat.problem.refutation import CaseProof
from bdp_sat.sat.proofs.forms import suffix
from bdp_sat.system.files.streams import open_input

from .checkers import Checker
from .cubes import cube_checks, read_cube_folder, remove_cube_folder, write_cube_folder
from .layout import PROOF_SUFFIXES, find_proof
from .proof_files import Check, judge_all, require_unchanged, write_files

LIST = "cases.txt"
_CASE_LINE = re.compile(rb"[0-9]{1,2}(?: (?:/ )?[0-9]{1,2})*+\r?\n?")
_LONGEST_LINE = 2**20


def write_case_folder(cases: Sequence[CaseProof], folder: Path) -> dict[str, object]:
    """Returns the SHA-256 of each file, for the claim."""
    numbered = list(enumerate(cases, 1))
    files = {f"{n}{suffix(one.proof)}": one.proof for n, one in numbered if not one.cubes}
    listed = "".join(_line(one.case) for one in cases).encode()
    digests: dict[str, object] = {**write_files({LIST: listed, **files}, folder)}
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
        for number, case in enumerate(_listed(folder), 1)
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
    cases = _listed(folder)
    require_all_cases(spec, cases, f"{folder.name}/{LIST}")
    checks, quiet = [], replace(checker, on_progress=None)
    for number, case in enumerate(cases, 1):
        part, split = CaseSpec.of(spec, case), _cubes_of(folder, number)
        if split.is_dir():
            own = digests.get(split.name) if isinstance(digests, dict) else None
            checks += cube_checks(part, split, own, quiet)
        else:
            require_unchanged(proof := find_proof(folder, str(number)), digests)
            checks.append(Check(proof, partial(quiet.judge, part)))
    return len(cases), judge_all(checks, checker)


def _cubes_of(folder: Path, number: int) -> Path:
    return folder / f"{number}.cubes"


def _line(case: Case) -> str:
    return " / ".join(" ".join(str(k + 1) for k in present) for present in case) + "\n"


def _listed(folder: Path) -> list[Case]:
    cases = []
    with open_input(folder / LIST) as stream:
        for number, line in enumerate(iter(partial(stream.readline, _LONGEST_LINE), b""), 1):
            if not _CASE_LINE.fullmatch(line):
                raise InputError(f"{folder.name}/{LIST}, line {number} is no case")
            cases.append(tuple(tuple(int(k) - 1 for k in one.split()) for one in line.split(b"/")))
    return cases
