"""What is left to plan of an event, for `matrix` and `tables`. `Rules` numbers the people."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.conditions.rules import Rules, compile_conditions, compile_rules

from .gates import attendance


class Kind(NamedTuple):
    """Tables that have the same limits, and are open to the same people."""

    #: The most suppliers and customers at each.
    limits: tuple[int, int]
    tables: list[int]
    #: The most guests of both roles, and the fewest that a used one should have.
    chairs: int
    least: int


class Event:
    """Its dinners count from the first that has not been held."""

    def __init__(self, spec: FormulaSpec) -> None:
        self.spec = spec
        compiled = compile_conditions if spec.max_changed is None else compile_rules
        self.rules = rules = compiled(spec.instance)
        self.suppliers = rules.people[: rules.suppliers]
        self.customers = rules.people[rules.suppliers :]
        self.dinners = range(spec.planned)
        self.kinds = _kinds(rules, spec.is_general)
        #: For each person, the kinds of table that are open to them.
        self.kinds_of = [
            frozenset(q for q, kind in enumerate(self.kinds) if kind.tables[0] in tables)
            for tables in map(set, rules.open_tables)
        ]

    def is_free(self, person: int, dinner: int) -> bool:
        return self.rules.held + dinner not in self.rules.away[person]

    def seats(self, person: int, side: int) -> int:
        """The most suppliers (side 0) or customers (side 1) at any table open to the person."""
        return max((self.kinds[q].limits[side] for q in self.kinds_of[person]), default=0)

    def meets_at_once(self, person: int) -> int:
        return self.seats(person, 1 - self.rules.side(person))

    def party_pairs(self) -> Iterator[tuple[int, int]]:
        """Each party's first member with each of the others."""
        return ((first, other) for first, *others in self.rules.parties for other in others)

    def limited_pairs(self, people: range) -> Iterator[tuple[int, int]]:
        """The pairs of one role who could share more tables than they may."""
        side = self.rules.side(people[0])
        sociable = [person for person in people if self.seats(person, side) > 1]
        # At each table that they share, they meet somebody new.
        possible = min(len(self.dinners), len(self.rules.people) - len(people))
        return (pair for pair in combinations(sociable, 2) if self.most(*pair) < possible)

    def most(self, one: int, other: int) -> int:
        return self.rules.most[one][other]

    def require_meetings(self, ways: Sequence[Sequence[int]], formula: FormulaBuilder) -> None:
        """`ways` holds, for each meeting still needed, the variables that each say it happens."""
        if self.spec.dinners < self.rules.held:
            formula.at_least([], 1)
        if not self.spec.may_miss:
            for way in ways:
                formula.at_least(way, 1)
        elif self.spec.maxsat:
            for met in attendance(formula, ways):
                formula.add_soft((met,))
        else:
            formula.at_most([-met for met in attendance(formula, ways)], self.spec.max_missed)
        if not formula.variables:  # some solvers stumble over a formula with no clause
            formula.add([tuple(formula.new_variables(1))])


def _kinds(rules: Rules, is_general: bool) -> list[Kind]:
    admissions = [set(tables) for tables in dict.fromkeys(rules.open_tables)]
    # Unless seats are a goal, a dinner has no use for more tables than people of one role.
    enough = len(rules.limits) if is_general else min(rules.suppliers, rules.customers)
    alike: dict[Hashable, Kind] = {}
    for table, limits in enumerate(rules.limits):
        chairs = rules.chairs[table], rules.least_chairs[table]
        open_to = tuple(table in tables for tables in admissions)
        kind = alike.setdefault((limits, chairs, open_to), Kind(limits, [], *chairs))
        if len(kind.tables) < enough:
            kind.tables.append(table)
    return list(alike.values())
