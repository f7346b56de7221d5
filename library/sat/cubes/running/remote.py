"""Conquering cubes on a Dask cluster."""

from collections.abc import Callable
from contextlib import closing
from typing import Any

from bdp_sat.errors import BdpError
from bdp_sat.sat.cubes.ledger import Ledger
from bdp_sat.sat.cubes.tree import Part
from bdp_sat.system.dask.cluster import run_on_cluster, thread_count
from bdp_sat.system.deadline import Deadline

from .tasks import FIRST_GO, HARD, Task, decide_or_split


class _Tasks:
    """Has more to give whenever cubes are waiting."""

    def __init__(self, ledger: Ledger, client: Any) -> None:
        self._ledger, self._client = ledger, client
        self.running: set[Part] = set()

    def __iter__(self) -> "_Tasks":
        return self

    def __next__(self) -> Task:
        if not self._ledger.waiting:
            raise StopIteration
        task = self._ledger.take()
        self.running.add(task.part)
        # Giving up wastes the conflicts so far, so it is done early, or only once it is worth it.
        supply = len(self.running) + len(self._ledger.waiting)
        scarce = supply < 2 * max(thread_count(self._client), 1)  # workers may be yet to come
        return task._replace(patience=FIRST_GO if scarce else HARD)


def run_remotely(
    ledger: Ledger, client: Any, deadline: Deadline, on_note: Callable[[str], None] | None
) -> None:
    tasks = _Tasks(ledger, client)
    try:
        with closing(run_on_cluster(decide_or_split, tasks, client, on_note, deadline)) as replies:
            for task, reply in replies:
                tasks.running.remove(task.part)
                if isinstance(reply, BdpError):
                    ledger.lose(task.part, reply)
                elif reply.answer is not None:
                    ledger.settle(task.part, reply.answer)
                elif reply.literal is not None:
                    ledger.give_back(ledger.split(task.part, reply.literal))
                if not ledger.is_open:
                    return
    finally:
        for part in tasks.running:
            ledger.give_back(part)
