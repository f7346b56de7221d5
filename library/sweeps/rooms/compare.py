"""Planning one event in each of several rooms."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from bdp_sat.errors import BdpError, InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.sweeps.task import optimize_or_stop, task_runner
from bdp_sat.system.cores import check_jobs, processes
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.files.streams import check_folder

from .saved import open_saved
from .table import Comparison
from .variants import Room, Values, variants

ROOM_TIME_LIMIT = 10


def compare_rooms(
    event: Instance | Sequence[Instance],
    *,
    tables: Values = None,
    seats: Values = None,
    dinners: Values = None,
    time_limit: float | None = ROOM_TIME_LIMIT,
    jobs: int | None = None,
    path: str | Path | None = None,
    certificates: str | Path | None = None,
    scheduler: str | None = None,
    on_rooms: Callable[[Comparison], None] | None = None,
    on_note: Callable[[str], None] | None = None,
    **options: Any,
) -> Comparison:
    """The best plan for each combination. What is left out stays as the event has it.

    Several events are versions of one, such as with other limits for a role. `time_limit` is for
    each room, and `options` go to `optimize`. The file at `path` keeps the results, to resume from.
    `on_rooms` gets the comparison so far. Ctrl-C, or its KeyboardInterrupt, leaves rooms untried.
    """
    rooms = variants([event] if isinstance(event, Instance) else event, tables, seats, dinners)
    Deadline(time_limit)  # refuses a bad one now, and not in each room
    check_jobs(jobs)
    if certificates is not None:
        check_folder(certificates)
    options = {"polish": 0, **options, "time_limit": time_limit}
    options["keep_proof"] = certificates is not None
    report = on_rooms or (lambda comparison: None)
    cores = processes(jobs)
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        run = stack.enter_context(task_runner(cores, scheduler, on_note))
        saved = None if path is None else stack.enter_context(open_saved(path))
        if saved and certificates is None:  # a line holds no proof
            rooms = [saved.recall(room, time_limit) for room in rooms]
        pending = [(number, room) for number, room in enumerate(rooms) if room.result is None]
        report(Comparison(tuple(rooms)))
        options["jobs"] = 1 if scheduler else max(1, cores // max(len(pending), 1))
        replies = run(partial(_plan, options), iter(pending))
        for (number, room), reply in stack.enter_context(closing(replies)):
            rooms[number] = _with_reply(room, reply)
            for better in _share_plans(rooms, number):
                if saved:
                    saved.add(better)
            report(Comparison(tuple(rooms)))
    _require_usable_options(rooms)
    if certificates is not None:
        _write_certificates(rooms, Path(certificates))
    return Comparison(tuple(rooms))


def _plan(options: dict[str, Any], task: tuple[int, Room]) -> Result | BdpError:
    _, room = task
    try:
        return optimize_or_stop(room.instance(), dinners=room.dinners, **options)
    except BdpError as error:  # one room must not stop the others
        return InputError(str(error)) if isinstance(error, InputError) else BdpError(str(error))


def _with_reply(room: Room, reply: Result | BdpError) -> Room:
    if isinstance(reply, Result):
        return replace(room, result=reply)
    return replace(room, problem=str(reply), failed=not isinstance(reply, InputError))


def _share_plans(rooms: list[Room], newest: int) -> list[Result]:
    """So that a larger room never looks worse by bad luck. Returns the results that are new."""
    changed = {newest}
    for other in range(len(rooms)):
        for taker, giver in ((newest, other), (other, newest)):
            if better := _borrowed(rooms[taker].result, rooms[giver].result):
                rooms[taker] = replace(rooms[taker], result=better)
                changed.add(taker)
    return [result for number in sorted(changed) if (result := rooms[number].result)]


def _borrowed(own: Result | None, other: Result | None) -> Result | None:
    if own is None or other is None or other.schedule is None or own.status == "optimal":
        return None
    if _rank(other) < _rank(own):
        with suppress(BdpError):  # the checker says whether the plan fits this room
            taken = replace(own, schedule=other.seating, seating=None, found_by=other.found_by)
            if own.complete_dinners and not taken.missed:
                shortest = min(own.complete_dinners, len(other.schedule))
                taken = replace(taken, complete_dinners=shortest)
            return taken if _rank(taken) < _rank(own) else None
    return None


def _rank(result: Result) -> tuple[int, ...]:
    """The goals in their order."""
    dinners = 0 if result.allows_missed else result.dinners
    goals = dinners, result.unmet, result.missed_weight, len(result.changed or ()), result.breaks
    return (result.schedule is None, *(goal or 0 for goal in goals))


def _require_usable_options(rooms: list[Room]) -> None:
    """What is wrong with every room alike is wrong with the question."""
    problems = {None if room.failed else room.problem for room in rooms}
    if len(problems) == 1 and (problem := problems.pop()):
        raise InputError(problem)


def _write_certificates(rooms: list[Room], folder: Path) -> None:
    from bdp_sat.evidence.certificates.write import write_certificate

    for room, settings in zip(rooms, Comparison(tuple(rooms)).settings(), strict=True):
        if room.result is not None and room.result.schedule is not None:
            name = "-".join(f"{key}{value}" for key, value in settings.items() if value)
            write_certificate(room.result, folder / name)
