"""Running tasks on a Dask cluster that the user has started."""

import logging
import pickle
import warnings
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.metadata import version
from queue import Empty, SimpleQueue
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from bdp_sat.errors import BdpError, InputError, SolverError
from bdp_sat.system.deadline import Deadline

from .task import WrongInstallError, pack, run_packed

Task = TypeVar("Task")
Reply = TypeVar("Reply")

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2  # workers may join at any time
_DASK_LOGGERS = ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio")
#: For each client, its scheduler's version of Dask. It cannot be asked once the line is down.
_versions: WeakKeyDictionary[Any, str] = WeakKeyDictionary()


@contextmanager
def connect(address: str) -> Iterator[Any]:
    """A client. Its tasks stop when it is closed, and also if this process is killed."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install the extra bdp-sat[cluster]") from None
    if not address.strip():  # Dask would start a cluster of its own, which listens
        raise InputError("the scheduler's address is empty")
    with _dask_silenced():
        try:
            client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        try:
            with suppress(OSError, KeyError):
                known = client.sync(client.scheduler.versions)
                _versions[client] = known["packages"]["distributed"]
            yield client
        finally:
            with suppress(OSError):
                client.close(timeout=_CONNECT_SECONDS)


def run_on_cluster(
    function: Callable[[Task], Reply],
    tasks: Iterator[Task],
    client: Any,
    on_note: Callable[[str], None] | None = None,
    deadline: Deadline | None = None,
) -> Generator[tuple[Task, Reply | BdpError], None, None]:
    """Each task with its reply, or with why it failed. `function` must be one of a module.

    `tasks` is asked again after each reply, even once it has run dry. Replies travel back whole,
    so the workers need no shared disk. The scheduler runs a task again if its worker dies.
    At the deadline it ends, and the tasks that are left are stopped.
    """
    running: dict[Any, Task] = {}
    finished: SimpleQueue[Any] = SimpleQueue()
    threads, deadline = None, deadline or Deadline(None)
    try:
        while not deadline.expired():
            before, threads = threads, thread_count(client)
            while len(running) < max(2 * threads, 1) and (task := next(tasks, None)) is not None:
                future = _submit(client, pack(function, task))
                running[future] = task
                future.add_done_callback(finished.put)
            if not running:
                return
            if threads == 0 and before != 0 and on_note is not None:
                on_note("The Dask scheduler has no workers. Waiting for one to join.")
            with suppress(Empty):
                finished.get(timeout=min(_RECOUNT_SECONDS, deadline.remaining()))
            for future in [future for future in running if future.done()]:
                yield running.pop(future), _reply(future)
    except CancelledError:
        raise _gone(client) from None
    finally:
        for future in running:
            future.release()


def thread_count(client: Any) -> int:
    try:
        return sum(client.nthreads().values())
    except Exception as error:  # what Dask raises depends on how far it is with reconnecting
        raise _gone(client) from error


def _submit(client: Any, packed: bytes) -> Any:
    try:
        return client.submit(run_packed, packed, pure=False)
    except Exception as error:
        raise _gone(client) from error


def _reply(future: Any) -> Any:
    try:
        return pickle.loads(future.result())
    except CancelledError:
        raise
    except WrongInstallError as error:
        raise SolverError(str(error)) from None
    except Exception as error:  # such as a task that killed every worker it met
        if isinstance(error, ImportError) or "deserializ" in str(error):
            problem = "the Dask scheduler or a worker cannot load bdp-sat"
            raise SolverError(f"{problem}: install the same version on each") from None
        if future.client.status != "running":
            raise _gone(future.client) from None
        return SolverError(f"the cluster could not run it: {error!r}")


def _gone(client: Any) -> SolverError:
    """A scheduler also hangs up on a client whose version it does not understand."""
    ours = version("distributed")
    if (theirs := _versions.get(client, ours)) != ours:
        return SolverError(
            f"the Dask scheduler broke off. It runs Dask {theirs}, and this machine {ours}: "
            "install the same version on both, and run again"
        )
    return SolverError("the Dask scheduler is gone; run again to go on")


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """Dask logs a traceback for what we report in one line."""
    loggers = list(map(logging.getLogger, _DASK_LOGGERS))
    levels = [logger.level for logger in loggers]
    try:
        for logger in loggers:
            logger.setLevel(logging.CRITICAL + 1)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
