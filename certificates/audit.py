"""Checking a certificate. Nothing is searched for."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..bounds.counting import COUNTING_REASONS, confirm_bound
from ..cards.builder import Clause
from ..decoder.cnf import CnfFile
from ..encoder.formula import stream_clauses
from ..encoder.spec import FormulaSpec
from ..problem.errors import InputError
from ..problem.files import open_input
from ..problem.instance import Instance
from ..problem.text import read_bytes
from ..reading.documents import load_json
from ..reading.schedules import load_schedule
from ..solvers.deadline import Deadline
from ..solvers.programs import Program
from . import layout
from .checkers import DEFAULT_CHECKER, run_checker

MAX_PROOF_BYTES = 4 * 2**30


@dataclass
class Audit:
    #: What the certificate says, once that has been read.
    claim: str | None = None
    checked: list[str] = field(default_factory=list)
    trusted: list[str] = field(default_factory=list)
    #: Why the certificate does not hold; None if it does.
    failure: str | None = None

    @property
    def holds(self) -> bool:
        return self.failure is None


class _NewerFormatError(InputError):
    """Not a verdict on the certificate: this release cannot judge it."""


def audit(
    folder: str | Path, *, checker_cmd: str | None = None, time_limit: float | None = None
) -> Audit:
    """`time_limit` is the proof checker's."""
    if not Path(folder).is_dir():
        raise InputError(f"there is no folder {folder}")
    checker = None
    if checker_cmd is not None:
        checker = Program.parse(checker_cmd, "checker", needs=("cnf", "proof"))
    auditor = _Auditor(Path(folder), checker, Deadline(time_limit))
    try:
        auditor.run()
    except _NewerFormatError:
        raise
    except InputError as error:  # whatever is missing, damaged or false leaves the claim unproved
        auditor.report.failure = str(error)
    return auditor.report


class _Auditor:
    def __init__(self, folder: Path, checker: Program | None, deadline: Deadline) -> None:
        self._folder, self._checker, self._deadline = folder, checker, deadline
        self.report = Audit()

    def run(self) -> None:
        claim = layout.read_claim(self._folder)
        if claim["format"] != layout.CERTIFICATE_FORMAT:
            raise _NewerFormatError(
                f"certificate format {claim['format']} is unknown to this release"
            )
        instance = _instance(load_json(self._folder / layout.INSTANCE), layout.INSTANCE)
        if claim.get("instance") != layout.numbers(instance):
            raise InputError(
                f"{layout.INSTANCE} holds {instance}, but {layout.CLAIM} is about another"
            )
        lower, upper = claim.get("lower_bound"), claim.get("dinners")
        if type(lower) is not int or type(upper) is not int or not 1 <= lower <= upper:
            raise InputError(f"{layout.CLAIM}: {lower!r} to {upper!r} dinners is no interval")
        if claim.get("status") != ("optimal" if lower == upper else "feasible"):
            raise InputError(f"{layout.CLAIM}: the status does not fit {lower} to {upper} dinners")
        amount = f"exactly {upper}" if lower == upper else f"between {lower} and {upper}"
        self.report.claim = f"the fewest dinners for {instance} are {amount}"
        self._check_schedule(instance, upper)
        self._check_bound(instance, lower, claim)

    def _check_schedule(self, instance: Instance, dinners: int) -> None:
        read = load_schedule(instance, self._folder / layout.SCHEDULE)
        if (violation := read.first_violation(instance)) is not None:
            raise InputError(f"the schedule breaks a rule: {violation.message}")
        if len(read.schedule) != dinners:
            raise InputError(f"the schedule has {len(read.schedule)} dinners, and not {dinners}")
        self.report.checked.append(f"the schedule obeys every rule, and its length is {dinners}")

    def _check_bound(self, instance: Instance, lower: int, claim: dict[str, Any]) -> None:
        reason = claim.get("lower_bound_reason")
        if reason == "neighbour":
            neighbour = _instance(claim.get("neighbour"), f"the neighbour in {layout.CLAIM}")
            if not neighbour.is_no_harder_than(instance):
                raise InputError(f"a bound for {neighbour} says nothing about {instance}")
            self.report.checked.append(f"every schedule for {instance} gives one for {neighbour}")
            instance, reason = neighbour, claim.get("neighbour_reason")
        if reason == "unsat" and lower > 1:
            spec = _spec(instance, lower - 1, claim.get("formula"))
            self._check_formula(spec)
            self._check_proof(spec)
        elif reason not in COUNTING_REASONS:
            raise InputError(f"{layout.CLAIM}: {reason!r} is no reason for the bound {lower}")
        elif confirm_bound(instance, reason, lower, claim.get("multipliers")):
            self.report.checked.append(f"{reason}, in exact arithmetic, gives at least {lower}")
            self.report.trusted.append(f"the written proof of the bound {reason}, and its code")
        else:
            raise InputError(f"{reason} does not show that {instance} needs {lower} dinners")

    def _check_formula(self, spec: FormulaSpec) -> None:
        wanted = f"the exact formula for {spec.instance} in {spec.dinners} dinners"
        with open_input(self._folder / layout.FORMULA) as stream:
            stored = CnfFile(stream, layout.FORMULA)
            if stored.spec != spec:
                raise InputError(f"the header of {layout.FORMULA} does not describe {wanted}")
            clauses = stored.clauses()

            def compare(batch: list[Clause]) -> None:
                if any(clause != next(clauses, None) for clause in batch):
                    raise InputError(f"{layout.FORMULA} differs from {wanted}")

            if stream_clauses(spec, compare) != stored.variables or next(clauses, None) is not None:
                raise InputError(f"{layout.FORMULA} holds more than {wanted}")
        self.report.checked.append(f"{layout.FORMULA} is {wanted}, rebuilt clause by clause")
        self.report.trusted.append(f"the {spec.encoding} encoding, version {spec.version}")
        if spec.symmetry:
            self.report.trusted.append("its symmetry breaking (--no-symmetry leaves that out)")

    def _check_proof(self, spec: FormulaSpec) -> None:
        names = [n for n in (layout.PROOF, layout.UNPACKED_PROOF) if (self._folder / n).exists()]
        name = names[0] if names else layout.PROOF
        proof = read_bytes(self._folder / name, MAX_PROOF_BYTES)
        checker = DEFAULT_CHECKER if self._checker is None else self._checker.name
        verdict = run_checker(spec, proof, self._checker, self._deadline)
        if not verdict.verified:
            raise InputError(f"the checker {checker} did not verify {name}: {verdict.detail}")
        self.report.checked.append(f"{name} refutes it, says {checker} ({verdict.detail})")
        self.report.trusted.append(f"the proof checker {checker}")


def _instance(document: object, source: str) -> Instance:
    try:
        return Instance.from_document(document)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _spec(instance: Instance, dinners: int, options: object) -> FormulaSpec:
    kinds = {"encoding": str, "cards": str, "symmetry": bool, "version": int}
    if not isinstance(options, dict) or {key: type(options[key]) for key in options} != kinds:
        raise InputError(f"{layout.CLAIM} does not say which formula was refuted")
    return FormulaSpec(instance, dinners, **options)
