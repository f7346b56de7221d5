"""The folder of a split formula: its cubes, a proof for each, and one that they cover all."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.result import CubeProof
from bdp_sat.sat.cubes.icnf import cube_lines, read_cube_lines
from bdp_sat.sat.cubes.tree import Cube, negated
from bdp_sat.sat.proofs.check import Verdict
from bdp_sat.sat.proofs.forms import suffix
from bdp_sat.system.files.streams import open_input

from .checkers import Checker
from .layout import PROOF_SUFFIXES, find_proof
from .proof_files import Check, judge_all, require_unchanged, write_files

LIST = "cubes.txt"
COVER = "cover"


def write_cube_folder(cover: bytes, cubes: Sequence[CubeProof], folder: Path) -> dict[str, str]:
    """Returns the SHA-256 of each file, for the claim."""
    proofs = {str(number): one.proof for number, one in enumerate(cubes, 1)}
    files = {stem + suffix(proof): proof for stem, proof in {COVER: cover, **proofs}.items()}
    return write_files({LIST: cube_lines(one.cube for one in cubes), **files}, folder)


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
    quiet = replace(checker, on_progress=None)
    checks = cube_checks(partial(quiet.judge, spec), folder, digests, quiet)
    return len(checks) - 1, judge_all(checks, checker)


def cube_checks(
    judge: Callable[..., Verdict], folder: Path, digests: object, checker: Checker
) -> list[Check]:
    """One for the cover, and one for each cube. `judge` takes a proof, and a cube as `units`."""
    require_unchanged(folder / LIST, digests)
    cubes = _listed(folder)
    cover = partial(checker.judge_clauses, list(map(negated, cubes)))
    checks = [Check(find_proof(folder, COVER), cover)]
    for number, cube in enumerate(cubes, 1):
        checks.append(Check(find_proof(folder, str(number)), partial(judge, units=cube)))
    for check in checks:
        require_unchanged(check.proof, digests)
    return checks


def _listed(folder: Path) -> list[Cube]:
    with open_input(folder / LIST) as stream:
        return read_cube_lines(stream, f"{folder.name}/{LIST}")
