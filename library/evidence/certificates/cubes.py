"""The folder of a split formula: its cubes, a proof for each, and one that they cover all."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from hashlib import file_digest, sha256
from pathlib import Path
from typing import NamedTuple

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.problem.result import CubeProof, Refutation
from bdp_sat.sat.cubes.icnf import cube_lines, read_cube_lines
from bdp_sat.sat.cubes.tree import Cube, negated
from bdp_sat.sat.proofs.check import Verdict
from bdp_sat.sat.proofs.forms import suffix
from bdp_sat.system.cores import available_cores
from bdp_sat.system.files.streams import open_input
from bdp_sat.system.processes.workers import WorkerDiedError, run_all

from .checkers import Checker, require_verified
from .layout import PROOF_SUFFIXES, find_proof

LIST = "cubes.txt"
COVER = "cover"


class _Check(NamedTuple):
    proof: Path
    judge: Callable[[Path], Verdict]


def write_cube_folder(proved: Refutation, folder: Path) -> dict[str, str]:
    """Returns the SHA-256 of each file, for the claim."""
    proofs = {str(number): one.proof for number, one in enumerate(proved.cubes, 1)}
    files = {LIST: cube_lines(one.cube for one in proved.cubes)}
    for stem, proof in {COVER: proved.proof, **proofs}.items():
        files[stem + suffix(proof)] = proof
    folder.mkdir()
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return {name: sha256(content).hexdigest() for name, content in files.items()}


def read_cube_folder(folder: Path) -> tuple[bytes, tuple[CubeProof, ...]]:
    """The proof of the cover, and each cube with its own. Audit the folder first."""
    cubes = enumerate(_listed(folder), 1)
    proofs = (CubeProof(cube, find_proof(folder, str(n)).read_bytes()) for n, cube in cubes)
    return find_proof(folder, COVER).read_bytes(), tuple(proofs)


def remove_cube_folder(folder: Path) -> None:
    """An earlier certificate's. A file that is not ours stays, and so makes this fail."""
    for path in folder.iterdir():
        if path.name == LIST or path.name.endswith(PROOF_SUFFIXES):
            path.unlink()
    folder.rmdir()


def check_cube_folder(
    spec: FormulaSpec, folder: Path, digests: object, checker: Checker
) -> tuple[int, list[str]]:
    """The number of cubes, and who has checked them. Raises InputError unless they refute it."""
    _require_unchanged(folder / LIST, digests)
    cubes = _listed(folder)
    quiet = replace(checker, on_progress=None)
    cover = partial(quiet.judge_clauses, list(map(negated, cubes)))
    checks = [_Check(find_proof(folder, COVER), cover)]
    for number, cube in enumerate(cubes, 1):
        judge = partial(quiet.judge, spec, units=cube)
        checks.append(_Check(find_proof(folder, str(number)), judge))
    for check in checks:
        _require_unchanged(check.proof, digests)
    checks[1:] = sorted(checks[1:], key=lambda check: -check.proof.stat().st_size)
    return len(cubes), _judge_all(checks, checker)


def _listed(folder: Path) -> list[Cube]:
    with open_input(folder / LIST) as stream:
        return read_cube_lines(stream, f"{folder.name}/{LIST}")


def _require_unchanged(path: Path, digests: object) -> None:
    """This finds damage at once. The verdict never rests on it."""
    name = f"{path.parent.name}/{path.name}"
    if not path.is_file():
        raise InputError(f"{name} is missing")
    try:
        with open(path, "rb") as file:
            digest = file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    if not isinstance(digests, dict) or digests.get(path.name) != digest:
        raise InputError(f"{name} has changed since the certificate was written")


def _judge_all(checks: list[_Check], checker: Checker) -> list[str]:
    """Returns the names of the checkers."""
    names = set()
    with closing(run_all(_judge, iter(checks), available_cores())) as verdicts:
        for done, (check, verdict) in enumerate(verdicts, 1):
            if isinstance(verdict, WorkerDiedError):
                if type(verdict) is not WorkerDiedError:  # a full disk is no verdict
                    raise verdict
                verdict = Verdict(False, f"it crashed: {verdict}")
            require_verified(verdict, f"{check.proof.parent.name}/{check.proof.name}")
            names.add(verdict.checker)
            if checker.on_progress is not None:
                checker.on_progress(100 * done // len(checks), 100)
    return sorted(names)


def _judge(check: _Check) -> Verdict:
    return check.judge(check.proof)
