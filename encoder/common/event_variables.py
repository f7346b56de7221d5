"""The main variables of an event's `matrix` encoding. People are numbered as in `Rules`."""

from collections.abc import Iterator, Sequence

from bdp_sat.cards.blocks import Block

from .event import Event
from .variables import MEETS


class EventMatrix:
    """`meet[i, k, d]`, and then, if the tables differ, `kind[i, d, q]`."""

    def __init__(self, event: Event) -> None:
        self._event = event
        s, c, dinners = len(event.suppliers), len(event.customers), len(event.dinners)
        kinds = len(event.kinds) if len(event.kinds) > 1 else 0
        self.meet = Block(1, MEETS, i=s, k=c, d=dinners)
        meaning = "supplier i sits at a table of kind q at dinner d"
        self.kind = Block(self.meet.end, meaning, i=s, d=dinners, q=kinds)
        self.count = self.kind.end - 1
        # Whoever would meet just one person at any table has no need to come unasked.
        self._only_if_asked = {
            person
            for person, *others in event.rules.parties
            if not others and event.meets_at_once(person) == 1
        }

    def dates(self, supplier: int, customer: int) -> Sequence[int]:
        return self.meet(supplier, customer - len(self._event.suppliers), None)

    def of(self, person: int) -> Sequence[int]:
        """All of one person's `meet` variables, in their order."""
        if person in self._event.suppliers:
            return self.meet(person, None, None)
        return self.meet(None, person - len(self._event.suppliers), None)

    def possible(self, supplier: int, customer: int) -> dict[int, int]:
        """The dinners at which the two may meet, with their variables."""
        event = self._event
        if not self.may_meet(supplier, customer):
            return {}
        return {
            dinner: cell
            for dinner, cell in enumerate(self.dates(supplier, customer))
            if event.is_free(supplier, dinner) and event.is_free(customer, dinner)
        }

    def possible_at(self, dinner: int) -> Iterator[tuple[int, int, int]]:
        """Each supplier and customer who may meet at this dinner, with their variable."""
        event = self._event
        for i in (i for i in event.suppliers if event.is_free(i, dinner)):
            for k, cell in zip(event.customers, self.meet(i, None, dinner), strict=True):
                if event.is_free(k, dinner) and self.may_meet(i, k):
                    yield i, k, cell

    def may_meet(self, supplier: int, customer: int) -> bool:
        event = self._event
        asked = customer in event.rules.needs[supplier]
        return (
            event.most(supplier, customer) > 0
            and not event.kinds_of[supplier].isdisjoint(event.kinds_of[customer])
            and (asked or self._only_if_asked.isdisjoint((supplier, customer)))
        )

    def legend(self) -> list[str]:
        if len(self._event.kinds) == 1:
            return self.meet.legend()
        kinds = [
            f"kind {q} is table {', '.join(map(str, kind.tables))}"
            for q, kind in enumerate(self._event.kinds)
        ]
        return self.meet.legend() + self.kind.legend() + kinds
