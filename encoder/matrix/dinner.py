"""One dinner of the `matrix` encoding of an event."""

from itertools import combinations

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.encoder.common.event import Event
from bdp_sat.encoder.common.event_variables import EventMatrix
from bdp_sat.encoder.common.gates import attendance, transitive


class EncodedDinner:
    """Making one adds the clauses that turn the dinner's meetings into tables of the room."""

    def __init__(
        self, event: Event, variables: EventMatrix, dinner: int, formula: FormulaBuilder
    ) -> None:
        self._event, self._formula = event, formula
        #: `meets[p][q]`: the variable of each meeting that can take place at this dinner.
        self.meets: list[dict[int, int]] = [{} for _ in event.rules.people]
        for i, k, cell in variables.possible_at(dinner):
            self.meets[i][k] = self.meets[k][i] = cell
        self.attends: dict[int, int] = {}
        self._suppliers = self._add_attendance(event.suppliers)
        #: `_sits[i][q]`: supplier i sits at a table of kind q.
        self._sits = {i: {0: self.attends[i]} for i in self._suppliers}
        if len(event.kinds) > 1:
            for i in event.suppliers:
                self._choose_kind(i, list(variables.kind(i, dinner, None)))
        #: For the suppliers `i < j` who can share a table.
        self.together: dict[tuple[int, int], int] = {}
        self._companions: dict[int, list[int]] = {i: [] for i in self._suppliers}
        # Where every table has one supplier, each customer's limit keeps the suppliers apart.
        shared = any(kind.limits[0] > 1 for kind in event.kinds)
        for i, j in combinations(self._suppliers if shared else (), 2):
            self._one_seat_each(i, j)
        self._limit_seats()
        self._limit_tables()

    def _add_attendance(self, role: range) -> list[int]:
        people = [person for person in role if self.meets[person]]
        meetings = [list(self.meets[person].values()) for person in people]
        self.attends.update(zip(people, attendance(self._formula, meetings), strict=True))
        return people

    def _choose_kind(self, i: int, kinds: list[int]) -> None:
        """A supplier who attends has one kind of table, which is open to all who sit there."""
        formula, kinds_of = self._formula, self._event.kinds_of
        sits = {q: kinds[q] for q in sorted(kinds_of[i]) if i in self.attends}
        formula.add((-kind,) for q, kind in enumerate(kinds) if q not in sits)
        if not sits:
            return
        self._sits[i] = sits
        formula.add([(-self.attends[i], *sits.values())])
        formula.add((-kind, self.attends[i]) for kind in sits.values())
        formula.at_most(list(sits.values()), 1)
        formula.add(
            (-cell, *(kind for q, kind in sits.items() if q in kinds_of[k]))
            for k, cell in self.meets[i].items()
            if not kinds_of[i] <= kinds_of[k]
        )

    def _one_seat_each(self, i: int, j: int) -> None:
        """A common customer puts two suppliers together: same customers, same kind of table."""
        event, formula = self._event, self._formula
        common = [
            (-cell, -self.meets[j][k]) for k, cell in self.meets[i].items() if k in self.meets[j]
        ]
        kinds = event.kinds_of[i] & event.kinds_of[j]
        if not (common and event.most(i, j) and any(event.kinds[q].limits[0] > 1 for q in kinds)):
            formula.add(common)
            return
        (both,) = formula.new_variables(1)
        self.together[i, j] = both
        clauses: list[Clause] = [(*cells, both) for cells in common]
        for one, other in ((i, j), (j, i)):
            self._companions[one].append(both)
            clauses.append((-both, self.attends[one]))
            for own in (self.meets, self._sits) if len(event.kinds) > 1 else (self.meets,):
                theirs = own[other]
                clauses += [
                    (-both, -cell, theirs[key]) if key in theirs else (-both, -cell)
                    for key, cell in own[one].items()
                ]
        formula.add(clauses)

    def _limit_seats(self) -> None:
        event, formula = self._event, self._formula
        for person, meetings in enumerate(self.meets):
            formula.at_most(list(meetings.values()), event.meets_at_once(person))
        for i, sits in self._sits.items():
            companions = {kind: event.kinds[q].limits[0] - 1 for q, kind in sits.items()}
            customers = {kind: event.kinds[q].limits[1] for q, kind in sits.items()}
            formula.at_most(self._companions[i], event.seats(i, 0) - 1)
            self._limit_smaller(self._companions[i], companions)
            self._limit_smaller(list(self.meets[i].values()), customers)

    def _limit_smaller(self, guests: list[int], limits: dict[int, int]) -> None:
        """`limits` maps the variables of kinds to their bounds. The largest holds already."""
        for limit in sorted(set(limits.values()))[:-1]:
            if limit < len(guests):
                (small,) = self._formula.new_variables(1)
                self._formula.add((-kind, small) for kind in limits if limits[kind] == limit)
                self._formula.at_most_if(small, guests, limit)

    def _limit_tables(self) -> None:
        """Count the lowest-numbered supplier of each table, kind by kind."""
        for q, kind in enumerate(self._event.kinds):
            seated = [i for i in self._suppliers if q in self._sits[i]]
            if len(kind.tables) >= min(len(seated), len(self._event.customers)):
                continue
            leads = self._formula.new_variables(len(seated))
            for j, lead in zip(seated, leads, strict=True):
                company = (self.together[i, j] for i in seated if (i, j) in self.together)
                self._formula.add([(-self._sits[j][q], *company, lead)])
            self._formula.at_most(leads, len(kind.tables))

    def add_implied(self) -> None:
        """The room has only so many seats, and being together is transitive."""
        event, formula = self._event, self._formula
        customers = [self.attends[k] for k in self._add_attendance(event.customers)]
        formula.at_most(customers, sum(len(kind.tables) * kind.limits[1] for kind in event.kinds))
        for q, kind in enumerate(event.kinds):
            seated = [sits[q] for sits in self._sits.values() if q in sits]
            formula.at_most(seated, len(kind.tables) * kind.limits[0])
        roomy = [i for i in self._suppliers if event.seats(i, 0) > 2]
        formula.add(transitive(self.together, roomy))
