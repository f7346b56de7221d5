"""The `tables` encoding with conditions or missed meetings. It still reads like the rules."""

from collections.abc import Container, Iterator
from functools import partial
from itertools import chain, pairwise, product

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.encoder.common.alike import alike_dinners, alike_parties
from bdp_sat.encoder.common.event import Event
from bdp_sat.encoder.common.gates import conjunctions
from bdp_sat.encoder.common.variables import TableVariables
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner


def _variables(event: Event) -> TableVariables:
    return TableVariables(event.spec, tables=len(event.rules.limits))


def encode_event_tables(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    event = Event(spec)
    rules, variables = event.rules, _variables(event)
    formula.new_variables(variables.count)
    places = [_open_places(event, variables, person, formula) for person in rules.people]

    for d, (b, limits) in product(event.dinners, enumerate(rules.limits)):
        for role, limit in zip((event.suppliers, event.customers), limits, strict=True):
            formula.at_most([places[x][d, b] for x in role if (d, b) in places[x]], limit)

    for first, member in event.party_pairs():
        seats = zip(places[first].values(), places[member].values(), strict=True)
        formula.add(clause for one, other in seats for clause in ((-one, other), (one, -other)))

    needed = []
    for one, other in chain(
        product(event.suppliers, event.customers),
        event.limited_pairs(event.suppliers),
        event.limited_pairs(event.customers),
    ):
        theirs = places[other]
        seats_of_both = [(seat, theirs[at]) for at, seat in places[one].items() if at in theirs]
        shared = conjunctions(formula, seats_of_both)
        formula.at_most(shared, event.most(one, other))
        if other in rules.needs[one]:
            needed.append(shared)
    event.require_meetings(needed, formula)

    if spec.symmetry:
        _break_symmetry(event, variables, formula)


def _open_places(
    event: Event, variables: TableVariables, person: int, formula: FormulaBuilder
) -> dict[tuple[int, int], int]:
    """Close the person's other places, allow one seat a dinner, and return the open ones."""
    places: dict[tuple[int, int], int] = {}
    for d in event.dinners:
        seats = variables.seat(d, None, person)
        tables = event.rules.open_tables[person] if event.is_free(person, d) else ()
        places.update(((d, b), seats[b]) for b in tables)
        formula.add((-seat,) for b, seat in enumerate(seats) if (d, b) not in places)
        formula.at_most([seats[b] for b in tables], 1)
    return places


def _break_symmetry(event: Event, variables: TableVariables, formula: FormulaBuilder) -> None:
    seat = variables.seat
    for earlier, later in alike_parties(event):
        formula.lex_at_least(seat(None, None, earlier), seat(None, None, later))
    for earlier, later in alike_dinners(event):
        formula.lex_at_least(seat(earlier, None, None), seat(later, None, None))
    for d, kind in product(event.dinners, event.kinds):
        for earlier, later in pairwise(kind.tables):
            formula.lex_at_least(seat(d, earlier, None), seat(d, later, None))


def _estimate(spec: FormulaSpec) -> int:
    """From the keys alone: compiling them takes time in the square of the guests."""
    t, s, c, sigma, gamma = spec.seated.parameters
    conditions, dinners = spec.instance.conditions, spec.planned
    at_most = partial(estimate_at_most, spec.cards)
    dealt = {"supplier": s, "customer": c, None: t}[conditions.hosts]
    t = len(conditions.tables) or min(spec.instance.tables, dealt)

    def sharing(pairs: int, tables: int, most: int | None) -> int:
        return (
            0 if most is None else pairs * (3 * dinners * tables + at_most(dinners * tables, most))
        )

    total = sharing(s * c, 1 if conditions.hosts else t, 1) + s * c
    for role, count, seats, most in (
        ("supplier", s, sigma, conditions.suppliers_meet),
        ("customer", c, gamma, conditions.customers_meet),
    ):
        if seats > 1 and conditions.hosts != role:
            total += sharing(count * (count - 1) // 2, t, most)
        total += dinners * (count * (t + at_most(t, 1)) + t * at_most(count, seats))
    total += spec.may_miss * s * c * dinners * t
    total += at_most(s * c, spec.max_missed) * (spec.max_missed > 0)
    return total + spec.symmetry * 6 * dinners * t * (s + c)


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    return _variables(Event(spec)).dinners(true)


TABLES_EVENTS = Encoding(
    clauses=encode_event_tables,
    estimate=_estimate,
    legend=lambda spec: _variables(Event(spec)).legend(),
    dinners=_dinners,
)
