"""Confirming a claimed bound. Nothing is searched for, and nothing comes from `bounds/`.

The reason, the value and the witness may be anything that a file held. The witness is the
multipliers of a linear program; the other bounds need none.
"""

from bdp_sat.problem.instance import Instance

from . import formulas
from .counts import COUNTS, Counts
from .event import Event
from .formulas import Numbers
from .multipliers import multipliers_rule_out

_FORMULAS = {
    "lb1": formulas.lb1,
    "lb2": formulas.lb2,
    "lb3": formulas.lb3,
    "lb4": formulas.lb4,
    "lb5": formulas.lb5,
    "seats": formulas.seats,
}
_PROGRAMS = ("shapes", "shadows")
_SWAPPED = "swapped_"

REASONS = (
    "held",
    *_FORMULAS,
    *_PROGRAMS,
    *COUNTS,
    "overlap",
    *(_SWAPPED + name for name in ("lb4", "lb5", "seats", *_PROGRAMS)),
)
MISSED_REASONS = REASONS

#: The counts list every guest and meeting. No instance with conditions has more than these.
_MAX_GUESTS, _MAX_MEETINGS = 200_000, 6_250_000


def confirm_bound(instance: Instance, reason: object, value: object, witness: object) -> bool:
    """Whether the named counting bound shows that a complete plan needs `value` dinners."""
    if not isinstance(reason, str) or reason not in REASONS or type(value) is not int:
        return False
    if reason == "held":
        return 0 <= value <= len(instance.conditions.held)
    dinners = value - 1
    if dinners < 0:
        return False
    if reason in COUNTS:
        return _counted(instance, reason, dinners, complete=True) > 0
    if (numbers := _plain_numbers(instance, reason.startswith(_SWAPPED))) is None:
        return False
    name = reason.removeprefix(_SWAPPED)
    if name == "overlap":
        return formulas.overlap(numbers, dinners, 1)
    if name in _FORMULAS:
        return _FORMULAS[name](numbers, dinners)
    return multipliers_rule_out(numbers, dinners, witness, shadows=name == "shadows")


def confirm_missed(
    instance: Instance, dinners: int, reason: object, value: object, witness: object = None
) -> bool:
    """Whether the named count shows that every plan of so many dinners misses `value` meetings."""
    if not isinstance(reason, str) or reason not in MISSED_REASONS or type(value) is not int:
        return False
    if value < 0 or type(dinners) is not int or dinners < len(instance.conditions.held):
        return False
    if value == 0 or (value == 1 and confirm_bound(instance, reason, dinners + 1, witness)):
        return True
    if reason == "overlap":
        numbers = _plain_numbers(instance, swapped=False)
        return numbers is not None and formulas.overlap(numbers, dinners, value)
    return reason in COUNTS and _counted(instance, reason, dinners, complete=False) >= value


def _counted(instance: Instance, reason: str, dinners: int, complete: bool) -> int:
    """Fewer dinners than are held miss no less than the held ones do."""
    s, c = instance.suppliers, instance.customers
    if s + c > _MAX_GUESTS or s * c > _MAX_MEETINGS:
        return 0
    event = Event(instance)
    return COUNTS[reason](Counts(event, max(dinners, event.held), complete))


def _plain_numbers(instance: Instance, swapped: bool) -> Numbers | None:
    t, s, c, sigma, gamma = instance.parameters
    if instance.is_plain:
        return None if swapped else Numbers(t, s, c, sigma, gamma)
    if not Event(instance).is_plain_for("customer" if swapped else "supplier"):
        return None
    return Numbers(t, c, s, gamma, sigma) if swapped else Numbers(t, s, c, sigma, gamma)
