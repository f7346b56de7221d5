"""The formula of a general event. docs/theory/encodings.md says why it is exact."""

from collections.abc import Callable, Container, Iterator
from functools import partial

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.totalizer import sharp_at_most
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div
from bdp_sat.problem.schedule import Dinner

from .breaks import count_breaks
from .estimate import estimate_led, estimate_numbered
from .event import PartyEvent
from .goals import Cost, changed_guests, missed_weight, unmet_seats
from .led import LedSeating
from .meetings import Meetings, encode_meetings
from .numbered import NumberedSeating
from .seating import Seating

_Seat = Callable[[PartyEvent], Seating]


def _encode(seat: _Seat, spec: FormulaSpec, formula: FormulaBuilder) -> None:
    event = PartyEvent(spec)
    seating = seat(event)
    seating.encode(formula)
    meetings = encode_meetings(seating, formula)
    if spec.dinners < event.rules.held:
        formula.at_least([], 1)
    _limit_visits(seating, formula)
    _limit_goals(seating, meetings, formula)
    if spec.symmetry:
        seating.break_symmetry(formula)
    if not formula.variables:  # some solvers stumble over a formula with no clause
        formula.add([tuple(formula.new_variables(1))])


def _limit_visits(seating: Seating, formula: FormulaBuilder) -> None:
    """The upper numbers of `attend`; and two implied sums, over a party's visits and the room."""
    event, rules = seating.event, seating.event.rules
    runs_count_visits = event.seats_pairs and event.spec.counts_breaks and not event.spec.may_miss
    for party, members in enumerate(event.members):
        visits = [present[party] for present in seating.present if party in present]
        formula.at_most(visits, rules.most_visits[members[0]])
        if not (event.spec.maxsat or runs_count_visits):
            meetings = max(len(rules.needs[person]) for person in members) - event.spec.max_missed
            formula.at_least(visits, ceil_div(meetings, max(event.meets_at_once(members[0]), 1)))
    chairs = sum(len(kind.tables) * kind.chairs for kind in event.kinds)
    for present in seating.present:
        sharp_at_most(formula, seating.heads(present), chairs)


def _limit_goals(seating: Seating, meetings: Meetings, formula: FormulaBuilder) -> None:
    spec = seating.event.spec

    def charge(cost: Cost, most: int | None, factor: int) -> None:
        if most is None:
            cost.soften(factor, formula)
        else:
            cost.limit(most, formula)

    prices = spec.prices
    if spec.counts_unmet:
        charge(unmet_seats(seating, formula), spec.max_unmet, prices.unmet)
    most_missed = None if spec.maxsat else spec.max_missed
    charge(missed_weight(seating, meetings, formula), most_missed, prices.missed_weight)
    if spec.max_changed is not None:
        changed_guests(seating, formula).limit(spec.max_changed, formula)
    if spec.counts_breaks:
        charge(count_breaks(seating, meetings, formula), spec.max_breaks, prices.breaks)


def _legend(seat: _Seat, spec: FormulaSpec) -> Iterator[str]:
    event = PartyEvent(spec)
    who = "a person" if event.rules.one_role else "a supplier i, or s + k for a customer"
    yield f"a party is a guest ({who}) with those who come together, numbered by its first guest"
    yield from seat(event).legend()


def _dinners(seat: _Seat, spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    return seat(PartyEvent(spec)).dinners(true)


def _encoding(seat: _Seat, estimate: Callable[[FormulaSpec], int]) -> Encoding:
    return Encoding(
        partial(_encode, seat), estimate, partial(_legend, seat), partial(_dinners, seat)
    )


#: What stands in for each encoding, by its name and version.
GENERAL = {
    ("matrix", 1): _encoding(LedSeating, estimate_led),
    ("tables", 1): _encoding(NumberedSeating, estimate_numbered),
}
