"""Running a user's command, without a shell, so that it leaves no process or file behind."""

import re
import shutil
import subprocess
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import NamedTuple, TypeVar

from bdp_sat.errors import InputError, SolverError
from bdp_sat.system.abilities import has_processes
from bdp_sat.system.deadline import Deadline, checkpoint, enforced_seconds

from .command_lines import split_command
from .groups import ProcessGroup
from .modes.worker import ending
from .workers import WorkerDiedError, run_until

Reply = TypeVar("Reply")

#: Each placeholder, and the name of its file in the scratch folder.
FILES = {"cnf": "formula.cnf", "proof": "proof.drat", "out": "result.txt"}
_PLACEHOLDER = re.compile(r"\{(cnf|proof|out)\}")
_TICK_SECONDS = 0.05


class ScratchError(WorkerDiedError):
    """The temporary folder is full. A search goes on as it does after any lost worker."""


class Finished(NamedTuple):
    code: int
    stdout: bytes
    stderr: bytes

    @property
    def ending(self) -> str:
        """How it ended, with the last thing that it complained about."""
        how = ending(self.code)
        lines = self.stderr.decode(errors="replace").strip().splitlines()
        return f"{how} ({lines[-1][:200]})" if lines else how


@dataclass(frozen=True)
class Program:
    words: tuple[str, ...]

    @classmethod
    def parse(cls, command: str, role: str, needs: tuple[str, ...] = ("cnf",)) -> "Program":
        """Split a command as a shell would. Files that it `needs` and does not place go last."""
        if not has_processes():
            raise InputError(f"this platform cannot start an outside {role}: use a bundled one")
        try:
            words = split_command(command)
        except ValueError as error:
            raise InputError(f"the {role} command {command!r}: {str(error).lower()}") from None
        if not words:
            raise InputError(f"the {role} command is empty")
        absent = [f"{{{name}}}" for name in needs if f"{{{name}}}" not in command]
        if absent and (stray := re.search(r"\{\w+\}", _PLACEHOLDER.sub("", command))):
            raise InputError(f"the {role} command has {stray[0]} but no {absent[0]}")
        if shutil.which(words[0]) is None:
            raise SolverError(f"the {role} {words[0]!r} was not found, or is not executable")
        return cls((*words, *absent))

    @property
    def name(self) -> str:
        return Path(self.words[0]).name

    def run(self, folder: Path) -> Finished:
        """Run to the end on the files in `folder`. Call it from `in_scratch_folder`."""
        words = [_PLACEHOLDER.sub(lambda m: str(folder / FILES[m[1]]), one) for one in self.words]
        # Files and not pipes: a helper that it leaves running could hold a pipe open.
        # They append, so that nothing overwrites what it writes by opening /dev/stdout anew.
        with open(folder / "stdout", "ab") as stdout, open(folder / "stderr", "ab") as stderr:
            try:
                group = ProcessGroup(words, stdout=stdout, stderr=stderr)
            except OSError as error:
                raise SolverError(f"{self.name} cannot be started: {error.strerror}") from None
            try:
                _wait(group.process)
            finally:
                code = group.end()
        output = ((folder / name).read_bytes() for name in ("stdout", "stderr"))
        return Finished(code, *output)


def in_scratch_folder(deadline: Deadline, task: Callable[[Path], Reply]) -> Reply | None:
    """Run `task` in a worker that cleans up at the deadline, and even if we are killed."""
    return run_until(deadline, partial(_with_folder, task), tidy=True)


def _with_folder(task: Callable[[Path], Reply]) -> Reply:
    where = ""
    try:
        where = f" {gettempdir()}"
        with TemporaryDirectory(prefix="bdp-sat-") as folder:
            return task(Path(folder))
    except OSError as error:
        problem = f"cannot use the temporary folder{where}: {error.strerror}"
        raise ScratchError(f"{problem}; make room, or set TMPDIR") from None


def _wait(process: "subprocess.Popen[bytes]") -> None:
    while process.returncode is None:
        checkpoint()
        with suppress(subprocess.TimeoutExpired):
            process.wait(None if enforced_seconds() is None else _TICK_SECONDS)
