"""When two parties share a table, and how often they may."""

from collections import defaultdict

from bdp_sat.cards.builder import FormulaBuilder

from .seating import Seating

#: For two parties, or one twice: the dinners at which they may meet, each with its variable.
Meetings = dict[tuple[int, int], dict[int, int]]


def encode_meetings(seating: Seating, formula: FormulaBuilder) -> Meetings:
    """Keep every allowance and date. The variable of a wanted meeting says exactly that it is."""
    event = seating.event
    meetings: Meetings = defaultdict(dict)
    for dinner in event.dinners:
        ways: dict[tuple[int, int], list[tuple[int, ...]]] = defaultdict(list)
        for pair, seats in seating.sharing(dinner):
            ways[pair].append(seats)
        for pair, own in ways.items():
            terms = event.terms(*pair)
            if dinner not in terms.dinners:
                formula.add(tuple(-seat for seat in seats) for seats in own)
            elif terms.wanted or terms.most < len(terms.dinners):
                meetings[pair][dinner] = _shared(seating, dinner, pair, own, formula)
        for party, present in seating.present[dinner].items():
            if event.terms(party, party).wanted:
                meetings[party, party][dinner] = present
    for pair, shared in meetings.items():
        formula.at_most(list(shared.values()), event.terms(*pair).most)
    return dict(meetings)


def _shared(
    seating: Seating,
    dinner: int,
    pair: tuple[int, int],
    ways: list[tuple[int, ...]],
    formula: FormulaBuilder,
) -> int:
    if len(ways) == len(ways[0]) == 1:
        return ways[0][0]
    (shared,) = formula.new_variables(1)
    formula.add((*(-seat for seat in seats), shared) for seats in ways)
    for one, other in (pair, pair[::-1]) if seating.event.terms(*pair).wanted else ():
        theirs = seating.places[dinner][other]
        formula.add([(-shared, seating.present[dinner][one])])
        formula.add(
            (-shared, -seat, theirs[place]) if place in theirs else (-shared, -seat)
            for place, seat in seating.places[dinner][one].items()
        )
    return shared
