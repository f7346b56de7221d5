"""Checking a certificate. Nothing is searched for, and no code that finds bounds is run."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from bdp_sat.cards.drift import PINNED_RELEASE
from bdp_sat.encoder.catalogue import NewerVersionError
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.evidence.referee.confirm import MISSED_REASONS, REASONS, confirm_bound, confirm_missed
from bdp_sat.problem.checker.check import missed_meetings, violations
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.plans.schedules import load_schedule
from bdp_sat.sat.proofs.check import require_checker
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.files.streams import open_input
from bdp_sat.system.processes.programs import Program

from . import layout
from .checkers import Checker, require_verified, text_digest
from .claim import Claim, Missed, load_claim, read_instance, require_bare_schedule
from .cubes import check_cube_folder
from .formula_file import describe, require_formula
from .subject import require_same_event, stated_conditions

#: Far more than any plan of ours has. Missed meetings are listed, so they need a limit.
_MOST_MEETINGS = 30_000_000


@dataclass
class Audit:
    #: What the certificate says, once that has been read.
    claim: str | None = None
    checked: list[str] = field(default_factory=list)
    trusted: list[str] = field(default_factory=list)
    #: Why the certificate does not hold; None if it does.
    failure: str | None = None
    #: The conditions that the claim is under, a line for each key.
    conditions: list[str] = field(default_factory=list)
    #: What there is to say about how its instance was read.
    notes: list[str] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        return self.failure is None


def audit(
    folder: str | Path,
    *,
    instance: Instance | None = None,
    checker: str | None = None,
    checker_cmd: str | None = None,
    time_limit: float | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> Audit:
    """With `instance`, it holds only if it is about that event.

    `time_limit` is the proof checker's. `on_progress` gets its per cent done, and 100.
    """
    if not Path(folder).is_dir():
        raise InputError(f"there is no folder {folder}")
    report = Audit()
    judge = Checker(_choose(checker, checker_cmd), Deadline(time_limit), on_progress)
    try:
        _Auditor(Path(folder), load_claim(Path(folder)), judge, report).run(instance)
    except NewerVersionError:
        raise
    except InputError as error:  # whatever is missing, damaged or false leaves the claim unproved
        report.failure = str(error)
    report.trusted = list(dict.fromkeys(report.trusted))
    return report


def _choose(checker: str | None, command: str | None) -> str | Program | None:
    if command is None:
        if checker is not None:
            require_checker(checker)
        return checker
    if checker is not None:
        raise InputError("give --checker or --checker-cmd, not both")
    return Program.parse(command, "checker", needs=("cnf", "proof"))


@dataclass
class _Auditor:
    folder: Path
    claim: Claim
    checker: Checker
    report: Audit

    def run(self, own: Instance | None) -> None:
        instance, report = self.claim.instance, self.report
        report.claim, report.conditions = str(self.claim), stated_conditions(instance)
        report.notes = list(instance.notes)
        if own is None:
            report.trusted.append(f"that {layout.INSTANCE} is your event (--instance checks that)")
        else:
            require_same_event(instance, own)
            report.checked.append("it is about the instance that you gave")
        report.trusted.append("the readers of its files, and the rule checker in problem/checker/")
        self._check_schedule()
        self._check_lower_bound()
        if self.claim.missed is not None:
            self._check_missed_bound(self.claim.missed)
        self.claim.document.require_all_read()

    def _check_schedule(self) -> None:
        instance, dinners, _, missed, _ = self.claim
        require_bare_schedule(self.folder)
        schedule, strangers = load_schedule(instance, self.folder / layout.SCHEDULE)
        for violation in strangers or violations(instance, schedule, missed is not None):
            raise InputError(f"the schedule breaks a rule: {violation.message}")
        if len(schedule) != dinners:
            raise InputError(f"the schedule has {len(schedule)} dinners, and not {dinners}")
        rules = "every rule" + " and condition" * (not instance.is_plain)
        if missed is not None:
            if instance.suppliers * instance.customers > _MOST_MEETINGS:
                raise InputError(f"{instance} is too large")
            if (count := len(missed_meetings(instance, schedule))) != missed.planned:
                raise InputError(f"the schedule misses {count} meetings, and not {missed.planned}")
            rules += f" but for {count} missed meetings"
        self.report.checked.append(f"the schedule obeys {rules}, and its length is {dinners}")

    def _check_lower_bound(self) -> None:
        instance, _, lower, _, document = self.claim
        reason = document.get("lower_bound_reason")
        if lower == 0:
            return
        if reason == "neighbour":
            neighbour = read_instance(document.get("neighbour"), f"the neighbour in {layout.CLAIM}")
            if not neighbour.is_no_harder_than(instance):
                raise InputError(f"a bound for {neighbour} says nothing about {instance}")
            self.report.checked.append(f"every schedule for {instance} gives one for {neighbour}")
            self.report.trusted.append("that fewer guests or more seats never need more dinners")
            instance, reason = neighbour, document.get("neighbour_reason")
        if reason == "unsat" and lower > 1:
            # With `max_missed` the formula allows more, so its refutation says more.
            spec = layout.exact_spec(instance, lower - 1, document.get(layout.FEWER_DINNERS.key))
            self._check_refutation(spec, layout.FEWER_DINNERS)
        elif not isinstance(reason, str) or reason not in REASONS:
            raise InputError(f"{layout.CLAIM}: {reason!r:.40} is no reason for the bound {lower}")
        elif confirm_bound(instance, reason, lower, document.get("multipliers")):
            self._note_count(reason, f"at least {lower}")
        else:
            raise InputError(f"{reason} does not show that {instance} needs {lower} dinners")

    def _check_missed_bound(self, missed: Missed) -> None:
        instance, _, lower, _, document = self.claim
        reason, least = document.get("missed_lower_bound_reason"), missed.least
        if least == 0:
            return
        if least == 1 and missed.dinners < lower:
            self.report.checked.append(f"so {missed.dinners} dinners miss at least one meeting")
        elif reason == "unsat":
            spec = layout.exact_spec(
                instance, missed.dinners, document.get(layout.FEWER_MISSED.key)
            )
            if spec.max_missed != least - 1:
                raise InputError(f"{describe(spec)} is not the one for {least - 1} missed meetings")
            self._check_refutation(spec, layout.FEWER_MISSED)
        elif not isinstance(reason, str) or reason not in MISSED_REASONS:
            raise InputError(f"{layout.CLAIM}: {reason!r:.40} is no reason for {least} missed")
        elif confirm_missed(
            instance, missed.dinners, reason, least, document.get("missed_multipliers")
        ):
            self._note_count(reason, f"at least {least} missed meetings")
        else:
            raise InputError(f"{reason} does not show that {least} meetings are missed")

    def _note_count(self, reason: str, outcome: str) -> None:
        self.report.checked.append(f"{reason}, in exact arithmetic, gives {outcome}")
        self.report.trusted.append(
            f"the written proof of the bound {reason}, and its code in referee/"
        )

    def _check_refutation(self, spec: FormulaSpec, files: layout.RefutationFiles) -> None:
        checked, trusted = self.report.checked, self.report.trusted
        require_formula(self.folder / files.formula, spec)
        checked.append(f"{files.formula} is {describe(spec)}, rebuilt clause by clause")
        trusted.append(f"the {spec.encoding} encoding, version {spec.version}")
        if not spec.instance.is_plain:
            trusted.append("the compiler of the conditions, problem/conditions/rules.py")
        trusted.append(
            f"python-sat's cardinality clauses, whose digest is that of {PINNED_RELEASE}"
        )
        if spec.symmetry:
            trusted.append("its symmetry breaking (--no-symmetry leaves that out)")
        if spec.slack and spec.supports("slack"):
            trusted.append("its slack constraints (--no-slack leaves those out)")
        split = files.cubes in self.claim.document
        checked.append(self._check_cubes(spec, files) if split else self._check_proof(spec, files))

    def _check_proof(self, spec: FormulaSpec, files: layout.RefutationFiles) -> str:
        proof = files.proof_in(self.folder)
        verdict = self.checker.judge(spec, proof)
        require_verified(verdict, proof.name)
        if files.digest in self.claim.document:  # a change may leave a proof that still holds
            with open_input(proof) as stream:
                if text_digest(stream) != self.claim.document[files.digest]:
                    raise InputError(f"{proof.name} has changed since the certificate was written")
        return f"{proof.name} refutes it, says {self._trust([verdict.checker])} ({verdict.detail})"

    def _check_cubes(self, spec: FormulaSpec, files: layout.RefutationFiles) -> str:
        digests = self.claim.document[files.cubes]
        count, checkers = check_cube_folder(spec, self.folder / files.cubes, digests, self.checker)
        return (
            f"the {count} cubes in {files.cubes} cover every assignment, "
            f"and each is refuted, says {self._trust(checkers)}"
        )

    def _trust(self, checkers: list[str]) -> str:
        self.report.trusted += [f"the proof checker {name}" for name in checkers]
        return " and ".join(checkers)
