"""The shortest schedule that any construction gives, with no search."""

from collections.abc import Callable, Iterator
from functools import partial
from math import comb
from typing import NamedTuple

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.bounds.plain.upper import upper_formulas
from bdp_sat.bounds.summary import Bounds
from bdp_sat.errors import InputError
from bdp_sat.problem.checker.check import require_valid
from bdp_sat.problem.conditions.rules import require_completable
from bdp_sat.problem.idle import without_idle_seats
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule, seat_groups, tidy

from . import paper
from .families.arcs import arc_schedule, useful_arcs
from .families.howell import howell_schedule
from .families.latin import dated_order, latin_orders, latin_squares, latin_tables
from .families.matchings import matching_tables, matchings
from .packing import repack

#: The largest s·c for which a schedule is built.
MAX_MEETINGS = 2_000_000


class Construction(NamedTuple):
    name: str
    schedule: Schedule


class _Candidate(NamedTuple):
    name: str
    #: It is built only if this length would be an improvement.
    hope: int
    build: Callable[[], Schedule | None]


def construct(instance: Instance) -> Construction:
    """A checked schedule, and the name of its construction."""
    require_schedulable(instance)
    if not instance.is_plain:
        return _event(instance)
    enough = formula_bound(instance.grouped).value
    best: Construction | None = None
    for name, hope, build in sorted(_candidates(instance), key=lambda one: max(one.hope, enough)):
        if best is not None and len(best.schedule) <= max(hope, enough):
            break
        if (schedule := build()) is not None:
            if len(schedule) > enough or any(len(dinner) > instance.tables for dinner in schedule):
                schedule = repack(schedule, instance.tables)
            if best is None or len(schedule) < len(best.schedule):
                best = Construction(name, schedule)
    assert best is not None  # prop5 and one_table never fail
    return _checked(instance, best)


def all_bounds(instance: Instance) -> Bounds:
    """Every formula, and the length that `construct` delivers.

    An event that it cannot plan, for its size or its dates, still has its lower bounds.
    """
    if not instance.is_plain:
        from bdp_sat.bounds.events.dinners import require_enough

        require_enough(instance)
    try:
        name, schedule = construct(instance)
    except InputError:
        if instance.is_plain:
            raise
        return Bounds.beside(instance, None, None)
    return Bounds.beside(instance, len(schedule), name)


def one_supplier_a_table(instance: Instance) -> Construction:
    """The quickest construction that suits every plain instance."""
    require_schedulable(instance)
    return _checked(instance, Construction("prop5", paper.prop5(instance)))


def require_schedulable(instance: Instance) -> None:
    s, c, requests = instance.suppliers, instance.customers, instance.conditions.requests
    meetings, how = (s * c, "suppliers times customers") if c else (comb(s, 2), "pairs of people")
    if requests is None and meetings > MAX_MEETINGS:
        raise InputError(
            f"{instance} is too large: it has {meetings:,} meetings ({how}), "
            f"and the limit is {MAX_MEETINGS:,}"
        )


def _event(instance: Instance) -> Construction:
    from .events.first_plan import event_plan  # plain instances need not load it

    require_completable(instance)
    name, schedule, is_complete = event_plan(instance, construct)
    if not is_complete:
        raise InputError(
            "no construction holds every meeting within the dinners of requests and the upper "
            "numbers of attend; optimize searches for such a plan"
        )
    schedule = without_idle_seats(instance, schedule, None)
    require_valid(instance, schedule)
    return Construction(name, schedule)


def _checked(instance: Instance, grouped: Construction) -> Construction:
    schedule = tidy(seat_groups(instance, grouped.schedule))
    require_valid(instance, schedule)
    return Construction(grouped.name, schedule)


def _candidates(instance: Instance) -> Iterator[_Candidate]:
    """Of two with the same hope, the earlier is tried first."""
    t, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    if groups == 1:
        yield _Candidate("one_table", 1, partial(paper.one_table, instance))
        return
    formulas = upper_formulas(instance)
    if sigma > 1 and s > 1:
        half = ceil_div(s, 2)
        paired = max(half, ceil_div(matching_tables(s, groups), t))
        if groups < 2 * half:
            yield _Candidate("howell", paired, partial(howell_schedule, s, groups))
        if (promised := formulas["prop7"]) is not None:
            yield _Candidate("prop7", promised, partial(paper.prop7, instance))
        yield _Candidate("matchings", paired, partial(matchings, t, s, groups))
        yield from _plane_candidates(t, s, groups, sigma)
    for name, build in (
        ("prop5", paper.prop5),
        ("ub1", paper.ub1),
        ("ub1_improved", paper.ub1),
        ("ub2", paper.ub2),
        ("ub2_split", paper.ub2_split),
    ):
        if (promised := formulas[name]) is not None:
            yield _Candidate(name, promised, partial(build, instance))


def _plane_candidates(t: int, s: int, groups: int, sigma: int) -> Iterator[_Candidate]:
    orders = [*latin_orders(s, groups, sigma), dated_order(s, groups, sigma)]
    for q in dict.fromkeys(filter(None, orders)):
        name = "affine_plane" if ceil_div(s, q) == q else "latin_squares"
        hope = max(q, ceil_div(latin_tables(s, groups, sigma, q), t))
        yield _Candidate(name, hope, partial(latin_squares, t, s, groups, sigma, q))
    for arc in useful_arcs(s, groups, sigma):
        hope = max(arc.q, ceil_div(groups * arc.tables_a_group, t))
        yield _Candidate("maximal_arc", hope, partial(arc_schedule, arc, s, groups))
