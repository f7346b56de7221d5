"""A folder of proofs: writing it with its digests, and checking its proofs on all cores."""

from collections.abc import Callable, Mapping
from contextlib import closing
from hashlib import file_digest, sha256
from pathlib import Path
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.sat.proofs.check import Verdict
from bdp_sat.system.cores import available_cores
from bdp_sat.system.processes.workers import WorkerDiedError, run_all

from .checkers import Checker, require_verified


class Check(NamedTuple):
    proof: Path
    judge: Callable[[Path], Verdict]


def write_files(files: Mapping[str, bytes], folder: Path) -> dict[str, str]:
    """Returns the SHA-256 of each."""
    folder.mkdir()
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return {name: sha256(content).hexdigest() for name, content in files.items()}


def require_unchanged(path: Path, digests: object) -> None:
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


def judge_all(checks: list[Check], checker: Checker) -> list[str]:
    """Returns the names of the checkers."""
    names = set()
    checks = sorted(checks, key=lambda check: -check.proof.stat().st_size)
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


def _judge(check: Check) -> Verdict:
    return check.judge(check.proof)
