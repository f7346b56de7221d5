"""One peer on one plain instance, as a whole command. It prints each interval it reaches.

Both peers start from the paper's bounds and ask for the fewest dinners first. The optimum is
nearly always at or just above the lower bound, so that order closes the most rows.
"""

import argparse
from collections.abc import Iterator

from bdp_sat import FormulaSpec, Instance
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.system.cores import available_cores
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Pool, WorkerDiedError

Intervals = Iterator[tuple[int, int]]


def kissat(instance: Instance, lower: int, upper: int) -> Intervals:
    """Kissat has one thread, so each core takes one of the lowest undecided numbers."""

    def decide(dinners: int) -> bool | None:
        spec = FormulaSpec(instance, dinners, "tables", symmetry=False)
        return LoadedSolver(spec, "kissat").run()

    with Pool[int, int, bool | None]() as pool:
        replies = pool.replies(Deadline(None))
        while lower < upper:
            window = range(lower, min(lower + available_cores(), upper))
            for dinners in window:
                if dinners not in pool:
                    pool.start(dinners, decide)
                    pool.send(dinners, dinners)
            dinners, satisfiable = next(replies)
            if isinstance(satisfiable, WorkerDiedError):
                raise satisfiable
            lower, upper = (lower, dinners) if satisfiable else (dinners + 1, upper)
            for decided in set(window).difference(range(lower, upper)):
                pool.stop(decided)
            yield lower, upper


def cp_sat(instance: Instance, lower: int, upper: int) -> Intervals:
    from textbook import Textbook  # Kissat must not pay for loading OR-Tools

    for dinners in range(lower, upper):
        if Textbook(instance, dinners).solve():
            yield dinners, dinners
            return
        yield dinners + 1, upper


PEERS = {"CP-SAT": cp_sat, "Kissat": kissat}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("numbers", type=int, nargs=7, help="t s c sigma gamma lower upper")
    arguments = parser.parse_args()
    *numbers, lower, upper = arguments.numbers
    for interval in PEERS[arguments.peer](Instance(*numbers), lower, upper):
        print(*interval, flush=True)


if __name__ == "__main__":
    main()
