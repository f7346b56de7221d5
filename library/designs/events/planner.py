"""A plan that breaks no rule, from whatever is usable in a draft, and then greedily."""

from collections.abc import Iterable, Iterator

from bdp_sat.problem.conditions.rules import ANY

from .ledger import Ledger, bits_of
from .tables import UnusedTables, place_tablefuls
from .units import NO_HOME, Plan, Units, has_minimum, has_room, seats_beside

# Units are ranked into this many classes of urgency, which keeps a choice to a few steps.
_CLASSES = 12
_CANDIDATES = 12  # the most that are compared for one seat
_LONGEST_TOP_UP = 10_000  # dinners


class Planner:
    def __init__(self, units: Units) -> None:
        self._units, self._ledger = units, Ledger(units)
        self.plan = self._ledger.plan
        rules, tables = units.rules, range(len(units.rules.limits))
        rows = {id(row): row for row in units.wanted}
        varied = {key: len(set(row.values())) > 1 for key, row in rows.items()}
        #: Whether some of a unit's meetings are worth more than others.
        self._is_choosy = [varied[id(row)] for row in units.wanted]
        shapes = list(zip(units.side, units.size, strict=True))
        fitting, pace = {}, {}
        for side, size in set(shapes):
            loads = (0, size) if side else (size, 0)
            fitting[side, size] = sum(has_room(rules, table, loads) for table in tables)
            beside = max(seats_beside(rules, table, side, size) for table in tables)
            pace[side, size] = size * max(max(rules.chairs) - size if rules.one_role else beside, 1)
        #: For each unit, the tables that are large enough, and the most meetings at one of them.
        self._fitting = [fitting[shape] for shape in shapes]
        self._pace = [pace[shape] for shape in shapes]

    @property
    def missed(self) -> int:
        """The weight of the meetings that it has yet to hold."""
        return self._ledger.missed

    def adopt(self, draft: Plan) -> "Planner":
        """Take over a draft's dinners, with a table for each tableful that can have one."""
        numbered = (place_tablefuls(self._units, tablefuls) for tablefuls in draft)
        return self._take(numbered, keeps_idle=False)

    def keep(self, plan: Plan) -> "Planner":
        """Take over every seat that breaks no rule, at the table that it has."""
        return self._take(iter(plan), keeps_idle=True)

    def leave_alone(self, units: Iterable[int]) -> None:
        """These get no further seat."""
        self._ledger.spent |= bits_of(units)

    def complete(self, dinners: int | None = None) -> "Planner":
        """Fill the free seats, and add dinners until all have met, or there are so many.

        Dates and the most attendance can leave meetings for which it finds no place.
        """
        ledger, dinner, end = self._ledger, 0, ANY // 2 if dinners is None else dinners
        while ledger.missed and dinner < end:
            self._fill(dinner)
            is_stuck = dinner + 1 == len(self.plan) and not any(self.plan[dinner])
            dinner = ledger.next_change(dinner) if is_stuck else dinner + 1
        while self.plan and not any(self.plan[-1]):
            ledger.drop_last_dinner()
        return self

    def top_up(self, dinners: int) -> "Planner":
        """Give further seats, so far as they bring guests and tables up to their lower numbers."""
        units, ledger = self._units, self._ledger
        if not has_minimum(units.rules):
            return self
        due = [max(units.lacking(unit, dinners)) for unit in range(len(units))]
        for dinner in range(min(dinners, _LONGEST_TOP_UP)):
            short = bits_of(u for u, seats in enumerate(due) if ledger.attended[u] < seats)
            tables = ledger.open_dinner(dinner)
            for number in sorted(range(len(tables)), key=lambda number: not tables[number]):
                self._top_up_table(dinner, number, short)
        return self

    def _take(self, dinners: Iterator[list[list[int]]], keeps_idle: bool) -> "Planner":
        ledger, size = self._ledger, self._units.size
        for dinner, tables in enumerate(dinners):
            for number, tableful in enumerate(tables[: len(ledger.open_dinner(dinner))]):
                table: list[int] = []
                for unit in sorted(tableful, key=size.__getitem__, reverse=True):
                    if ledger.admissible(dinner, number, table) >> unit & 1:
                        table.append(unit)
                here = bits_of(table)
                useful = [unit for unit in table if keeps_idle or ledger.needs[unit] & here]
                ledger.seat(dinner, number, useful)
        return self

    def _fill(self, dinner: int) -> None:
        ledger = self._ledger
        tables = ledger.open_dinner(dinner)
        waiting = self._by_urgency(dinner)
        step = len(waiting) // _CLASSES + 1
        ranks = [bits_of(waiting[first : first + step]) for first in range(0, len(waiting), step)]
        for number, table in enumerate(tables):
            if table:
                self._grow(dinner, number, [], ranks)
        unused = UnusedTables(self._units, tables)
        for pair in ledger.dated_meetings(dinner):
            self._open_table(dinner, pair[0], 1 << pair[1], unused, ranks)
        # The large tables go to those who fit no others.
        for unit in sorted(waiting, key=self._fitting.__getitem__):
            if not unused:
                break
            self._open_table(dinner, unit, ledger.needs[unit], unused, ranks)

    def _by_urgency(self, dinner: int) -> list[int]:
        """Those who have somebody to meet, by about how many more dinners they need."""
        ledger = self._ledger
        free, left, pace = ledger.free[dinner], ledger.left, self._pace
        urgency = {u: left[u] / pace[u] for u in range(len(left)) if left[u] and free >> u & 1}
        for dinners, absentees in ledger.absentees.items():
            if soon := len(dinners.within(dinner, 2 * dinner + 8)):
                for unit in filter(urgency.__contains__, absentees):
                    urgency[unit] += soon / 2
        return sorted(urgency, key=urgency.__getitem__, reverse=True)

    def _open_table(
        self, dinner: int, unit: int, partners: int, unused: UnusedTables, ranks: list[int]
    ) -> None:
        ledger, home = self._ledger, self._units.home
        partners &= ledger.free[dinner]
        if not (partners and ledger.free[dinner] >> unit & 1) or unused.find([unit]) is None:
            return
        partners &= ~ledger.barred_at(dinner, unit) | 1 << unit
        candidates = _first(partners, ranks)
        if self._is_choosy[unit]:
            worth = self._units.wanted[unit].__getitem__
            candidates = iter(sorted(candidates, key=worth, reverse=True))
        for partner in candidates:
            tableful = [unit] if partner == unit else [unit, partner]
            is_torn = NO_HOME != home[unit] != home[partner] != NO_HOME
            if not is_torn and (number := unused.find(tableful)) is not None:
                unused.take(number)
                self._grow(dinner, number, tableful, ranks)
                return

    def _grow(self, dinner: int, number: int, joining: list[int], ranks: list[int]) -> None:
        ledger, wanted = self._ledger, self._units.wanted
        table = self.plan[dinner][number] + joining

        def worth(unit: int) -> int:
            return sum(wanted[unit][other] for other in table if ledger.needs[unit] >> other & 1)

        while True:
            admissible, useful = ledger.admissible(dinner, number, table), 0
            asking = [unit for unit in table if ledger.needs[unit] & admissible]
            if not asking:
                break
            for unit in asking:
                useful |= ledger.needs[unit]
            candidates = _first(useful & admissible, ranks)
            is_a_tie = len(asking) == 1 and not self._is_choosy[asking[0]]
            table.append(next(candidates) if is_a_tie else max(candidates, key=worth))
        ledger.seat(dinner, number, table[len(self.plan[dinner][number]) :])

    def _top_up_table(self, dinner: int, number: int, short: int) -> None:
        units, ledger = self._units, self._ledger
        seated, least = self.plan[dinner][number], units.rules.least_chairs[number]
        table, gain = seated[:], 0
        while admissible := ledger.admissible(dinner, number, table):
            if admissible & short:
                table.append((admissible & short).bit_length() - 1)
                gain += units.size[table[-1]]
            elif table and sum(units.loads(table)) < least:
                table.append(admissible.bit_length() - 1)
            else:
                break
        if seated or gain > least - sum(units.loads(table)):
            ledger.seat(dinner, number, table[len(seated) :])


def _first(candidates: int, ranks: list[int]) -> Iterator[int]:
    """The most urgent few."""
    left = _CANDIDATES
    for rank in ranks:
        rank &= candidates
        while rank and left:
            unit = rank.bit_length() - 1
            yield unit
            rank, left = rank ^ 1 << unit, left - 1
