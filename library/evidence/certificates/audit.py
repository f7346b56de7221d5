"""Checking a certificate. Nothing is searched for, and no code that finds bounds is run."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from bdp_sat.encoder.catalogue import NewerVersionError
from bdp_sat.errors import InputError
from bdp_sat.evidence.referee.confirm import MISSED_REASONS, REASONS, confirm_bound, confirm_missed
from bdp_sat.problem.checker.check import missed_meetings, violations
from bdp_sat.problem.checker.goals import score
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.reading.plans.schedules import load_schedule
from bdp_sat.sat.proofs.check import require_checker
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.programs import Program

from . import layout
from .checkers import Checker
from .claim import Claim, Interval, load_claim, read_instance, require_bare_schedule
from .formula_file import describe
from .goals import WEIGHT, Goal, count_holds, rules_out
from .refutations import Refutations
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
        for goal, interval in self.claim.goals.items():
            self._check_goal_bound(goal, interval.least)
        self.claim.document.require_all_read()

    def _check_schedule(self) -> None:
        instance, dinners, _, asked, missed, goals, _ = self.claim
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
        found = score(instance, schedule, asked)._asdict() if goals else {}
        for goal, (_, planned) in goals.items():
            if found[goal.key] != planned:
                raise InputError(f"the schedule has {found[goal.key]} {goal.noun}, not {planned}")
            self.report.checked.append(f"its {goal.noun}: {planned}")

    def _check_lower_bound(self) -> None:
        instance, _, lower, *_, document = self.claim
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
            if spec.limits_other_goals:
                raise InputError(f"{describe(spec)} does not allow every complete plan")
            self._refutations.check(spec, layout.FEWER_DINNERS)
        elif not isinstance(reason, str) or reason not in REASONS:
            raise InputError(f"{layout.CLAIM}: {reason!r:.40} is no reason for the bound {lower}")
        elif confirm_bound(instance, reason, lower, document.get("multipliers")):
            self._note_count(reason, f"at least {lower}")
        else:
            raise InputError(f"{reason} does not show that {instance} needs {lower} dinners")

    def _check_missed_bound(self, missed: Interval) -> None:
        instance, _, lower, *_, document = self.claim
        reason, least = document.get("missed_lower_bound_reason"), missed.least
        dinners = self.claim.standing.dinners
        if least == 0:
            return
        if least == 1 and dinners < lower:
            self.report.checked.append(f"so {dinners} dinners miss at least one meeting")
        elif reason == "unsat" and (least == 1 or not instance.conditions.weights):
            self._check_refuted(WEIGHT, least, layout.FEWER_MISSED)
        elif not isinstance(reason, str) or reason not in MISSED_REASONS:
            raise InputError(f"{layout.CLAIM}: {reason!r:.40} is no reason for {least} missed")
        elif confirm_missed(instance, dinners, reason, least, document.get("missed_multipliers")):
            self._note_count(reason, f"at least {least} missed meetings")
        else:
            raise InputError(f"{reason} does not show that {least} meetings are missed")

    def _check_goal_bound(self, goal: Goal, least: int) -> None:
        document, missed = self.claim.document, self.claim.missed
        reason = document.get(f"{goal.key}_lower_bound_reason")
        if least <= (missed.least if goal == WEIGHT and missed else 0):  # each weighs at least 1
            return
        if reason == "unsat":
            self._check_refuted(goal, least, layout.LESS_OF[goal.key])
            return
        bound = GoalBound(least, f"{reason!s:.40}", None, document.get(f"{goal.key}_multipliers"))
        if not count_holds(goal, self.claim.standing, bound):
            raise InputError(f"{bound.reason!r} does not show the bound {least} on {goal.noun}")
        self._note_count(bound.reason, f"at least {least} {goal.noun}")

    def _check_refuted(self, goal: Goal, least: int, files: layout.RefutationFiles) -> None:
        plan = self.claim.standing
        spec = layout.exact_spec(plan.instance, plan.dinners, self.claim.document.get(files.key))
        if not rules_out(spec, goal, plan, least):
            raise InputError(f"{describe(spec)} is not the one for less than {least} {goal.noun}")
        self._refutations.check(spec, files)

    @property
    def _refutations(self) -> Refutations:
        lists = self.report.checked, self.report.trusted
        return Refutations(self.folder, self.claim.document, self.checker, *lists)

    def _note_count(self, reason: str, outcome: str) -> None:
        self.report.checked.append(f"{reason}, in exact arithmetic, gives {outcome}")
        self.report.trusted.append(
            f"the written proof of the bound {reason}, and its code in referee/"
        )
