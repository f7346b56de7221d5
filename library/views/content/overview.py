"""A plan as its organiser sees it: with who is away, what was asked for, and what is missed."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result

from .attendance import is_bare
from .handout import Handout
from .missed import MissedMeetings
from .times import DinnerNames

Pair = tuple[int, int]  # two guests, the lower number first


class Overview(Handout):
    missed: MissedMeetings

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
        self.instance = instance = result.instance
        self.held = len(instance.conditions.held)
        self.dinner_names = DinnerNames(instance, self.held)
        self.absences, self.missed = self._absences(), MissedMeetings(self, result)
        self.is_bare = is_bare(instance)
        if self.words.one("dinner") == "dinner" and not instance.timetable:
            self.off = "evening off"

    @cached_property
    def requests(self) -> set[Pair] | None:
        requests = self.instance.conditions.requests
        return None if requests is None else {(i, self.sides[-1][k]) for i, k in requests}

    @cached_property
    def apart(self) -> list[list[int]]:
        """The groups of guests who are kept apart."""
        return self._groups(self.instance.conditions.apart)

    @cached_property
    def acquainted(self) -> list[list[int]]:
        return self._groups(self.instance.conditions.acquainted)

    def _absences(self) -> dict[int, set[int]]:
        """The dinners of this plan that a guest cannot come to."""
        dinners = range(1, len(self.dinners) + 1)
        absences = {}
        for who, away in self.instance.conditions.absent:
            guest = self.number(*who)
            came = {sitting.dinner for sitting in self.visits[guest]}  # at a held dinner, after all
            absences[guest] = {dinner for dinner in dinners if dinner in away} - came
        return dict(sorted(absences.items()))

    def _groups(self, groups: Iterable[Iterable[Guest]]) -> list[list[int]]:
        return [[self.number(*guest) for guest in group] for group in groups]


def wanted_meetings(instance: Instance) -> int:
    """How many meetings a complete plan has."""
    conditions, (_, s, c, *_) = instance.conditions, instance.parameters
    if conditions.requests is not None:
        return len(conditions.requests)
    pairs = s * (s - 1) // 2 if instance.one_role else s * c
    return pairs - excused_meetings(instance, [*conditions.apart, *conditions.acquainted])


def excused_meetings(instance: Instance, groups: Iterable[Sequence[Guest]]) -> int:
    """How many of the pairs who could meet are in one of the groups."""
    excused: dict[int, set[int]] = {}
    for group in groups:
        others = [person for role, person in group if role == instance.roles[-1]]
        for person in (person for role, person in group if role == "supplier"):
            excused.setdefault(person, set()).update(others)
    total = sum(map(len, excused.values()))
    return (total - len(excused)) // 2 if instance.one_role else total
