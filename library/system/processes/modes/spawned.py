"""A worker in a new interpreter.

Unlike a child of `multiprocessing` it never imports the caller's script, which so needs no guard.
"""

import gc
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from multiprocessing import connection as pipes
from typing import Any, ClassVar, NoReturn

from bdp_sat.errors import SolverError
from bdp_sat.system.processes.groups import ProcessGroup

from .child import ChildWorker, NewHandler, serve
from .worker import Handler, Worker

_START = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import main; main()"
#: In a worker, its own end of the pipe. Its workers inherit that, as forked ones would.
_own_end: list[int] = []


class SpawnedWorker(ChildWorker):
    #: A new interpreter for each of a thousand cubes or proofs would take longer than they do.
    _spares: ClassVar[list["SpawnedWorker"]] = []

    def __init__(self, handler: Handler, tidy: bool) -> None:
        self._tidy = tidy
        self._folder: str | None = None
        self._connection, child_end = pipes.Pipe()
        handle = child_end.fileno()
        words = [sys.executable, "-c", _START, str(handle), *map(str, sys.path)]
        silent = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
        try:
            with child_end:
                self._group = ProcessGroup(words, tidy, **silent, **self._settings(handle))
        except OSError as error:
            self._remove_folder()
            raise SolverError(f"cannot start a worker process: {error.strerror}") from None
        self._give((tidy, gc.get_threshold()), NewHandler(handler))

    @classmethod
    def start(cls, handler: Handler, tidy: bool) -> Worker:
        with suppress(IndexError):
            while not tidy:
                spare = cls._spares.pop()
                if spare._group.process.poll() is None:
                    spare._give(NewHandler(handler))
                    return spare
                spare.stop()
        return cls(handler, tidy)

    def release(self) -> None:
        if self._tidy:
            self.stop()
        else:
            self._give(NewHandler(None))
            self._spares.append(self)

    @classmethod
    def stop_spares(cls) -> None:
        """A worker keeps its own for its next task: they end when it does."""
        with suppress(IndexError):
            while not _own_end:
                cls._spares.pop().stop()

    def _give(self, *messages: object) -> None:
        try:
            for message in messages:
                self.send(message)
        except BaseException:  # such as Ctrl-C, while no pool knows of this worker
            self.stop()
            raise

    def _settings(self, handle: int) -> dict[str, Any]:
        if sys.platform != "win32":
            return {"pass_fds": [handle, *_own_end]}
        os.set_handle_inheritable(handle, True)
        # Windows has no signal that lets it clean up, so we remove its temporary files for it.
        self._folder = tempfile.mkdtemp(prefix="bdp-sat-")
        environment = os.environ | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), self._folder)
        # A virtual environment's python.exe only starts the real one, perhaps outside the group.
        environment["__PYVENV_LAUNCHER__"] = sys.executable
        return {
            "executable": getattr(sys, "_base_executable", sys.executable),
            "env": environment,
            "startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]}),
        }

    def _end(self) -> int:
        try:
            return self._group.end()
        finally:
            self._remove_folder()

    def _remove_folder(self) -> None:
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)


def main() -> NoReturn:
    try:
        _own_end.append(handle := int(sys.argv[1]))
        if sys.platform == "win32":
            connection = pipes.PipeConnection(handle)
        else:
            connection = pipes.Connection(handle)
        tidy, thresholds = connection.recv()
        gc.set_threshold(*thresholds)
        serve(None, connection, tidy)
    finally:
        os._exit(1)
