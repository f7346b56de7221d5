"""All counting bounds together: the best of them, and the evidence that `audit` checks."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bdp_sat.problem.instance import Instance

from .plain.farkas import Program, find_refutation
from .plain.lower import lb1, lb2, lb3, lb4, lb5
from .plain.seat_bound import seats
from .plain.shadows import shadow_programs
from .plain.shapes import shape_programs

Programs = Callable[[Instance, int], Sequence[Program] | None]
Witness = list[list[int] | None] | None

_FORMULAS: dict[str, Callable[[Instance], int | None]] = {
    "lb1": lb1,
    "lb2": lb2,
    "lb3": lb3,
    "lb4": lb4,
    "lb5": lb5,
    "seats": seats,
}
_PROGRAMS: dict[str, Programs] = {"shapes": shape_programs, "shadows": shadow_programs}

#: Before the name of a plain bound, this means that suppliers and customers change roles.
SWAPPED = "swapped_"
_SWAPPED_FORMULAS = [SWAPPED + name for name in ("lb4", "lb5", "seats")]
_SWAPPED_PROGRAMS = [SWAPPED + name for name in _PROGRAMS]
#: The keys of `SHORTFALLS`, which a plain instance is spared importing.
EVENT_REASONS = (
    "diary",
    "room",
    "visits",
    "rivals",
    "absentees",
    "hosts",
    "pairs",
    "dates",
    "repeats",
)

_QUICK = ("held", *_FORMULAS, *EVENT_REASONS, *_SWAPPED_FORMULAS)
_SLOW = (*_PROGRAMS, *_SWAPPED_PROGRAMS)
COUNTING_REASONS = (*_QUICK, *_SLOW)


class LowerBound(NamedTuple):
    value: int
    reason: str


def lower_bounds(instance: Instance) -> dict[str, int | None]:
    """Every counting bound by name; None where one does not apply or is left out for size.

    A plain instance lists only the plain bounds.
    """
    bounds: dict[str, int | None] = {}
    for name in (*_FORMULAS, *_PROGRAMS) if instance.is_plain else COUNTING_REASONS:
        guess = max((value or 0 for value in bounds.values()), default=0)
        bounds[name] = _bound(instance, name, 0, guess)
    return bounds


def formula_bound(instance: Instance) -> LowerBound:
    """The best of the bounds that take no time: all but the linear programs."""
    names = tuple(_FORMULAS) if instance.is_plain else _QUICK
    return _raised(LowerBound(0, names[0]), instance, names, None)


def best_lower_bound(instance: Instance, enough: int | None = None) -> LowerBound:
    """The best counting bound, under the first name that gives it.

    `enough`, the length of a known schedule, saves work once a bound meets it.
    """
    return _raised(formula_bound(instance), instance, _SLOW, enough)


def bound_witness(instance: Instance, reason: str, value: int) -> Witness:
    """The multipliers that rule out `value − 1` dinners; None for a bound that needs none."""
    if reason not in _SLOW or (plain := plain_instance(instance, reason)) is None:
        return None
    programs = _PROGRAMS[reason.removeprefix(SWAPPED)](plain, value - 1)
    return [find_refutation(program) for program in programs or ()]


def plain_instance(instance: Instance, reason: str) -> Instance | None:
    """The instance that the named plain bound is about; None if the conditions void it."""
    swapped = reason.startswith(SWAPPED)
    if instance.is_plain:
        return None if swapped else instance
    from .events.dinners import relaxation

    return relaxation(instance, swapped)


def _raised(
    best: LowerBound, instance: Instance, names: Sequence[str], enough: int | None
) -> LowerBound:
    for name in names:
        if enough is not None and best.value >= enough:
            break
        if (value := _bound(instance, name, best.value, best.value) or 0) > best.value:
            best = LowerBound(value, name)
    return best


def _bound(instance: Instance, name: str, least: int, guess: int) -> int | None:
    """One that takes a search starts at `guess`, and may answer `least` for anything lower."""
    if name == "held":
        return len(instance.conditions.held)
    if name in EVENT_REASONS:
        from .events.dinners import fewest_dinners

        return fewest_dinners(instance, name, least)
    if (plain := plain_instance(instance, name)) is None:
        return None
    name = name.removeprefix(SWAPPED)
    if name in _FORMULAS:
        return _FORMULAS[name](plain)
    return _fewest_allowed(_PROGRAMS[name], plain, max(least, 1), guess)


def _fewest_allowed(programs: Programs, instance: Instance, least: int, guess: int) -> int | None:
    """The fewest dinners from `least` up that the programs allow, searched outward from `guess`."""
    if programs(instance, guess) is None:
        return None

    def allowed(dinners: int) -> bool:
        return any(find_refutation(one) is None for one in programs(instance, dinners) or ())

    # Everything up to `low` is ruled out, and `high` is not.
    low, high, step = least - 1, guess, 1
    while not allowed(high):
        low, high, step = high, high + step, 2 * step
    probe = high - 1 if high == guess else (low + high) // 2
    while high - low > 1:
        low, high = (low, probe) if allowed(probe) else (probe, high)
        probe = (low + high) // 2
    return high
