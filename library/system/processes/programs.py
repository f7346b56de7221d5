"""Running a user's command, without a shell, so that it leaves no process or file behind."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import NamedTuple, TypeVar

from bdp_sat.errors import InputError, SolverError
from bdp_sat.system.deadline import Deadline

from .workers import WorkerDiedError, end_with_parent, run_until

Reply = TypeVar("Reply")

#: Each placeholder, and the name of its file in the scratch folder.
FILES = {"cnf": "formula.cnf", "proof": "proof.drat", "out": "result.txt"}
_PLACEHOLDER = re.compile(r"\{(cnf|proof|out)\}")


class ScratchError(WorkerDiedError):
    """The temporary folder is full. A search goes on as it does after any lost worker."""


class Finished(NamedTuple):
    code: int
    stdout: bytes
    stderr: bytes

    @property
    def ending(self) -> str:
        """How it ended, with the last thing that it complained about."""
        how = f"died of signal {-self.code}" if self.code < 0 else f"exited with code {self.code}"
        lines = self.stderr.decode(errors="replace").strip().splitlines()
        return f"{how} ({lines[-1][:200]})" if lines else how


@dataclass(frozen=True)
class Program:
    words: tuple[str, ...]

    @classmethod
    def parse(cls, command: str, role: str, needs: tuple[str, ...] = ("cnf",)) -> "Program":
        """Split a command as a shell would. Files that it `needs` and does not place go last."""
        try:
            words = shlex.split(command)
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
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM})
            try:
                process = subprocess.Popen(
                    words,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    start_new_session=True,
                    preexec_fn=_prepare_child,
                )
            except OSError as error:
                raise SolverError(f"{self.name} cannot be started: {error.strerror}") from None
            try:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
                process.wait()
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        output = ((folder / name).read_bytes() for name in ("stdout", "stderr"))
        return Finished(process.returncode, *output)


def in_scratch_folder(deadline: Deadline, task: Callable[[Path], Reply]) -> Reply | None:
    """Run `task` in a child that cleans up at the deadline, and even if we are killed."""

    def guarded() -> Reply:
        os.setpgid(0, 0)  # so that a signal to our whole group leaves it alive to clean up
        where = ""
        try:
            where = f" {gettempdir()}"
            with TemporaryDirectory(prefix="bdp-sat-") as folder:
                return task(Path(folder))
        except OSError as error:
            problem = f"cannot use the temporary folder{where}: {error.strerror}"
            raise ScratchError(f"{problem}; make room, or set TMPDIR") from None

    return run_until(deadline, guarded, signal.SIGTERM)


def _prepare_child() -> None:
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    end_with_parent(signal.SIGKILL)
