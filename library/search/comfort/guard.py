"""Comfort comes last: a step that breaks a rule or spoils an earlier goal is not taken."""

from functools import cached_property

from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.checker.goals import Score, score
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule


class Guard:
    def __init__(self, instance: Instance, schedule: Schedule, dinners: int | None) -> None:
        """`dinners` is their fixed number."""
        self._instance, self._schedule, self._dinners = instance, schedule, dinners
        #: The day of each dinner that the plan may use. Empty unless there are several.
        self.days = days_of(instance)[: len(schedule) if dinners is None else dinners]
        if len(self.days) < len(schedule):
            self.days = ()

    def allows(self, plan: Schedule) -> bool:
        instance = self._instance
        if not (instance.format_3_keys or instance.previous):
            return True  # every step keeps the other conditions by itself
        is_valid = not any(violations(instance, plan, allow_missed=True))
        return is_valid and score(instance, plan, self._dinners) <= self._score

    def choose(self, plan: Schedule, otherwise: Schedule) -> Schedule:
        return plan if plan is otherwise or self.allows(plan) else otherwise

    @cached_property
    def _score(self) -> Score:
        return score(self._instance, self._schedule, self._dinners)


def days_of(instance: Instance) -> tuple[int, ...]:
    days = instance.timetable.days if instance.timetable else ()
    return days if any(days) else ()
