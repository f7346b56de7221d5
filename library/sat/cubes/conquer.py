"""Cube-and-conquer with its journal and its cluster, for one formula after another."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.system.deadline import Deadline

from .journal import Journal, open_journal
from .ledger import Ledger
from .options import Splitting
from .running.local import LocalRun


@dataclass(frozen=True)
class Conqueror:
    splitting: Splitting
    jobs: int
    journal: Journal | None
    client: Any

    def ledger(
        self, spec: FormulaSpec, solver: str, with_proof: bool, whole: bool = False
    ) -> Ledger:
        """An encoding with cases is solved case by case, unless it is wanted `whole`."""
        by_cases = spec.supports("cases") and not whole
        return Ledger(spec, solver, with_proof, self.journal, self.splitting.on_cubes, by_cases)

    def run(self, ledger: Ledger, deadline: Deadline) -> None:
        """Until the formula is decided or the deadline passes. A later call goes on from there."""
        ledger.announce()
        if self.client is None:
            LocalRun(ledger, self.jobs).run(deadline)
        elif ledger.is_open and not deadline.expired():
            from .running.remote import run_remotely

            run_remotely(ledger, self.client, deadline, self.splitting.on_note)

    def notes(self, ledger: Ledger) -> list[str]:
        notes = list(ledger.notes)
        if self.journal is not None and self.journal.failure is not None:
            notes.append(f"The journal stops short: {self.journal.failure}.")
        if ledger.on_trust and not ledger.is_open and ledger.model is None:
            notes.append(
                f"The refutation is taken on trust for {ledger.on_trust} of its "
                f"{len(ledger.refuted)} cubes: the journal holds no proof of them."
            )
        return list(dict.fromkeys(notes))


@contextmanager
def conqueror(splitting: Splitting, jobs: int, subject: str) -> Iterator[Conqueror]:
    """A journal has to be about `subject`, which comes from `fingerprint`."""
    with ExitStack() as stack:
        journal = client = None
        if splitting.journal is not None:
            journal = stack.enter_context(open_journal(splitting.journal, subject))
        if splitting.scheduler is not None:
            from bdp_sat.system.dask.cluster import connect

            client = stack.enter_context(connect(splitting.scheduler))
        yield Conqueror(splitting, jobs, journal, client)
