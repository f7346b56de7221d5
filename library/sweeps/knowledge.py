"""What a sweep knows so far, and what its instances can lend each other."""

from collections import deque
from dataclasses import replace

from bdp_sat.errors import BdpError
from bdp_sat.evidence.certificates.stored import trust_note
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.search.engines.board import Found
from bdp_sat.search.hints import Hints, ProvedBound

from .entries import Entry, Failure
from .evidence import Evidence
from .journal import Journal
from .neighbours import neighbours
from .task import Task, run_task


class Knowledge:
    def __init__(self, journal: Journal, wanted: list[Instance], evidence: Evidence | None) -> None:
        self._journal, self._evidence = journal, evidence
        self._near = neighbours(dict.fromkeys([*wanted, *journal.entries]))
        #: Of this run. The file keeps an earlier result in place of a later failure.
        self.failures: dict[Instance, Entry] = {}
        #: Those whose line is still the file's word, and has not been looked at.
        self._unconfirmed = set(journal.entries)
        #: Those whose line was false, and must be written again.
        self._false: set[Instance] = set()
        #: Each instance with a lower bound that this run has refuted itself.
        self._proved_now: set[tuple[Instance, int]] = set()
        #: The same for the bounds that it has lent without that.
        self._lent_on_trust: set[tuple[Instance, int]] = set()

    def needs(self, instance: Instance, time_limit: float | None) -> bool:
        entry = self._known(instance)
        if entry is None or instance in self._false:
            return True
        if self._evidence is not None and not self._evidence.backs(entry):
            return True
        if entry.status == "optimal" or entry.time_limit is None:
            return False
        return time_limit is None or time_limit > entry.time_limit

    def hints(self, instance: Instance) -> Hints:
        schedules, bounds = self._lenders(instance)
        schedule = None
        if schedules:
            lender = schedules[0]
            found_by = lender.found_by if lender.instance == instance else "neighbour"
            schedule = Found(self._journal.result(lender).schedule or [], found_by)
        return Hints(schedule, next(filter(None, map(self._proved, bounds)), None))

    def record(self, outcome: Result | Failure) -> None:
        if isinstance(outcome, Failure):
            self.failures[outcome.instance] = self._journal.add(outcome)
            return
        entry = self._journal.add(self._marked(outcome))
        if self._journal.entries[entry.instance] is entry:
            self._unconfirmed.discard(entry.instance)
        if self._evidence is not None:
            try:
                self._evidence.keep(outcome)
            except BdpError as error:
                self.record(Failure(outcome.instance, str(error)))

    def settle(self, instances: list[Instance]) -> None:
        """Pass on what was learnt too late for a neighbour's search, until nothing moves."""
        queue = deque(instances)
        while queue:
            entry = self._known(queue.popleft())
            if entry is None or entry.status == "optimal":
                continue
            schedules, bounds = self._lenders(entry.instance)
            if (schedules[0].dinners, bounds[0].lower_bound) == (entry.dinners, entry.lower_bound):
                continue
            options = {"time_limit": 0, "keep_proof": self._evidence is not None}
            better = run_task(Task(entry.instance, self.hints(entry.instance), options))
            if isinstance(better, Result):
                if better.lower_bound <= entry.lower_bound and better.dinners == entry.dinners:
                    continue  # the lender had no proof to give
                better = replace(better, time_limit=entry.time_limit, seconds=entry.seconds)
            self.record(better)
            now = self._journal.entries[entry.instance]
            if (now.lower_bound, now.dinners) != (entry.lower_bound, entry.dinners):
                queue.extend(self._near[entry.instance])

    def _marked(self, result: Result) -> Result:
        """With a note, if its bound is one that was lent on trust."""
        if (result.neighbour_reason or result.lower_bound_reason) != "unsat":
            return result
        bound = (result.neighbour or result.instance, result.lower_bound)
        if result.refutation is not None or bound not in self._lent_on_trust:
            self._proved_now.add(bound)
            return result
        note = trust_note(f"The lower bound {result.lower_bound}")
        return replace(result, notes=(*result.notes, note))

    def _known(self, instance: Instance) -> Entry | None:
        entry = self._journal.entries.get(instance)
        if entry is not None and instance in self._unconfirmed:
            self._unconfirmed.remove(instance)
            if (confirmed := entry.confirmed()) is not entry:
                self._false.add(instance)
                self._journal.entries[instance] = entry = confirmed
        return None if entry is None or entry.status == "error" else entry

    def _lenders(self, instance: Instance) -> tuple[list[Entry], list[Entry]]:
        """Who can lend a schedule, and who a bound, the best first. Its own entry wins a tie."""
        known = list(filter(None, map(self._known, [instance, *self._near[instance]])))
        harder = [entry for entry in known if instance.is_no_harder_than(entry.instance)]
        easier = [entry for entry in known if entry.instance.is_no_harder_than(instance)]
        harder.sort(key=lambda entry: entry.dinners)
        easier.sort(key=lambda entry: -entry.lower_bound)
        return harder, easier

    def _proved(self, entry: Entry) -> ProvedBound | None:
        """The entry's bound, traced to its origin; None if a proof is needed and not at hand."""
        reason, refutation = entry.origin_reason, None
        if reason == "unsat" and self._evidence is not None:
            refutation = self._evidence.refutation(entry)
            if refutation is None:
                return None
        elif reason == "unsat" and (entry.origin, entry.lower_bound) not in self._proved_now:
            self._lent_on_trust.add((entry.origin, entry.lower_bound))
        return ProvedBound(entry.origin, entry.lower_bound, reason, refutation)
