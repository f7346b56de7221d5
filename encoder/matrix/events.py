"""The `matrix` encoding with conditions or missed meetings.

docs/theory/encodings.md says why it is exact.

It still names no tables, but only the kind of table at which each supplier sits.
"""

from collections.abc import Container, Iterator
from functools import partial
from itertools import product

from bdp_sat.cards.blocks import chosen
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.encoder.common.alike import alike_dinners, alike_parties
from bdp_sat.encoder.common.event import Event
from bdp_sat.encoder.common.event_variables import EventMatrix
from bdp_sat.encoder.common.implied import wants_implied
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import SolverError
from bdp_sat.problem.instance import ceil_div
from bdp_sat.problem.schedule import EMPTY_TABLE, Dinner, Table

from .dinner import EncodedDinner


def encode_event_matrix(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    event = Event(spec)
    variables = EventMatrix(event)
    formula.new_variables(variables.count)
    _meetings(event, variables, formula)
    _parties(event, variables, formula)
    dinners = [EncodedDinner(event, variables, d, formula) for d in event.dinners]
    for pair in event.limited_pairs(event.suppliers):
        shared = [dinner.together[pair] for dinner in dinners if pair in dinner.together]
        formula.at_most(shared, event.most(*pair))
    for pair in event.limited_pairs(event.customers):
        _limit_customers(event, dinners, pair, formula)
    if wants_implied(spec):
        _add_implied(event, dinners, formula)
    if spec.symmetry and dinners:
        _break_symmetry(event, variables, formula)


def _meetings(event: Event, variables: EventMatrix, formula: FormulaBuilder) -> None:
    """Nobody meets twice, or where the conditions forbid it, and the needed meetings happen."""
    needed = []
    for i, k in product(event.suppliers, event.customers):
        possible = variables.possible(i, k)
        cells = enumerate(variables.dates(i, k))
        formula.add((-cell,) for dinner, cell in cells if dinner not in possible)
        formula.at_most(list(possible.values()), 1)
        if k in event.rules.needs[i]:
            needed.append(list(possible.values()))
    event.require_meetings(needed, formula)


def _parties(event: Event, variables: EventMatrix, formula: FormulaBuilder) -> None:
    """A party's members meet the same people at the same dinners."""
    for first, member in event.party_pairs():
        cells = zip(variables.of(first), variables.of(member), strict=True)
        formula.add(clause for one, other in cells for clause in ((-one, other), (one, -other)))


def _limit_customers(
    event: Event, dinners: list[EncodedDinner], pair: tuple[int, int], formula: FormulaBuilder
) -> None:
    """Two customers share a table when they meet the same supplier."""
    shared: list[int] = []
    for dinner in dinners:
        one, other = (dinner.meets[k] for k in pair)
        both = [(-cell, -other[i]) for i, cell in one.items() if i in other]
        if both and event.most(*pair):
            shared += formula.new_variables(1)
            formula.add((*cells, shared[-1]) for cells in both)
        else:
            formula.add(both)
    formula.at_most(shared, event.most(*pair))


def _add_implied(event: Event, dinners: list[EncodedDinner], formula: FormulaBuilder) -> None:
    for dinner in dinners:
        dinner.add_implied()
    # Everybody attends often enough for the meetings that cannot be missed.
    for person in () if event.spec.maxsat else event.rules.people:
        meetings = len(event.rules.needs[person]) - event.spec.max_missed
        visits = [dinner.attends[person] for dinner in dinners if person in dinner.attends]
        formula.at_least(visits, ceil_div(meetings, max(event.meets_at_once(person), 1)))


def _break_symmetry(event: Event, variables: EventMatrix, formula: FormulaBuilder) -> None:
    """As without conditions, but only between those that are alike."""
    for earlier, later in alike_parties(event):
        formula.lex_at_least(variables.of(earlier), variables.of(later))
    for earlier, later in alike_dinners(event):
        formula.lex_at_least(variables.meet(None, None, earlier), variables.meet(None, None, later))


def _estimate(spec: FormulaSpec) -> int:
    """From the keys alone: compiling them takes time in the square of the guests."""
    t, s, c, sigma, gamma = spec.seated.parameters
    conditions, dinners = spec.instance.conditions, spec.planned
    at_most = partial(estimate_at_most, spec.cards)
    share = 1 - len(conditions.held) / max(spec.dinners, len(conditions.held))
    if conditions.requests is not None and min(sigma, gamma) == 1:
        share *= len(conditions.requests) / (s * c)
    pairs = s * (s - 1) // 2 if sigma > 1 else 0
    kinds = t if conditions.hosts else len(set(conditions.tables))
    mixing = c * (c - 1) // 2 if gamma > 1 and conditions.customers_meet is not None else 0

    once = (share * s * c + pairs + mixing) * at_most(dinners, 1) + s * c
    once += spec.may_miss * s * c * dinners + at_most(s * c, spec.max_missed) * (
        spec.max_missed > 0
    )
    limits = share * (c * at_most(s, sigma) + s * at_most(c, gamma)) + at_most(s, t)
    company = share * (3 * pairs * c + mixing * s) + 2 * pairs * (1 + kinds)
    ordered_axes = spec.symmetry * (3 if spec.instance.is_plain else 1.5)
    each_dinner = limits + company + (2 + 3 * ordered_axes) * s * c
    if wants_implied(spec):
        each_dinner += at_most(s, t * sigma) + at_most(c, t * gamma)
        each_dinner += s * at_most(s - 1, sigma - 1) + (sigma > 2) * pairs * (s - 2)
        once += (s + c) * at_most(dinners, dinners // 2)
    return int(once + dinners * each_dinner)


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    event = Event(spec)
    variables = EventMatrix(event)
    for d in event.dinners:
        companies: dict[tuple[int, ...], list[int]] = {}
        for i in event.suppliers:
            if customers := chosen(variables.meet(i, None, d), true):
                companies.setdefault(customers, []).append(i)
        dinner = [EMPTY_TABLE] * len(event.rules.limits)
        unused = [iter(kind.tables) for kind in event.kinds]
        for customers, suppliers in companies.items():
            kinds = chosen(variables.kind(suppliers[0], d, None), true) or (0,)
            if (number := next(unused[kinds[0]], None)) is None:
                raise SolverError("the model is false or incomplete: it uses too many tables")
            dinner[number] = Table(tuple(suppliers), customers)
        yield dinner


MATRIX_EVENTS = Encoding(
    clauses=encode_event_matrix,
    estimate=_estimate,
    legend=lambda spec: EventMatrix(Event(spec)).legend(),
    dinners=_dinners,
)
