"""Optimising many instances into one file, resumably."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from bdp_sat.errors import BdpError, InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.search.optimize import DEFAULT_TIME_LIMIT, optimize
from bdp_sat.system.cores import processes
from bdp_sat.system.files.streams import check_folder

from .entries import Entry, Failure
from .evidence import Evidence
from .journal import open_journal
from .knowledge import Knowledge
from .neighbours import easiest_first
from .task import Task, run_task, task_runner


def sweep(
    instances: Iterable[Instance],
    path: str | Path,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    jobs: int | None = None,
    certificates: str | Path | None = None,
    scheduler: str | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    on_note: Callable[[str], None] | None = None,
    **options: Any,
) -> list[Entry]:
    """Bring the file at `path` up to date for these instances, and return their entries.

    `time_limit` is for each instance, and `options` go to `optimize`. `on_progress` gets
    the numbers of instances that are done and that are wanted, and `on_note` the news of a cluster.
    """
    wanted = list(dict.fromkeys(instance.unnamed for instance in instances))
    for instance in wanted:
        instance.require_plain("a sweep")
    if options.get("dinners") is not None:
        raise InputError("a sweep finds the fewest dinners, and cannot take a fixed number")
    # A mistake in the options is bad input, and not a failure of every instance.
    optimize(Instance(1, 1, 1, 1, 1), time_limit=time_limit, jobs=jobs, **options)
    if certificates is not None:
        check_folder(certificates)
    options.update(time_limit=time_limit, keep_proof=certificates is not None)
    cores = processes(jobs)
    with ExitStack() as stack:
        run = stack.enter_context(task_runner(cores, scheduler, on_note))
        journal = stack.enter_context(open_journal(path))
        state = Knowledge(journal, wanted, None if certificates is None else Evidence(certificates))
        pending = sorted((one for one in wanted if state.needs(one, time_limit)), key=easiest_first)
        options.update(jobs=1 if scheduler else max(1, cores // max(len(pending), 1)))
        tasks = (Task(instance, state.hints(instance), options) for instance in pending)
        replies = stack.enter_context(closing(run(run_task, tasks)))
        report = on_progress or (lambda done, total: None)
        report(len(wanted) - len(pending), len(wanted))
        for done, (task, reply) in enumerate(replies, len(wanted) - len(pending) + 1):
            state.record(
                Failure(task.instance, str(reply)) if isinstance(reply, BdpError) else reply
            )
            report(done, len(wanted))
        state.settle(wanted)
        journal.compact()
        return [state.failures.get(instance) or journal.entries[instance] for instance in wanted]
