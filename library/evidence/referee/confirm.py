"""Confirming a claimed bound. Nothing is searched for, and nothing comes from `bounds/`.

The reason, the value and the witness may be anything that a file held. The witness is the
multipliers of a linear program, or a flow's prices; the other bounds need none.
"""

from bdp_sat.problem.instance import Instance

from . import formulas
from .capacity import Capacity
from .counts import COUNTS, Counts
from .event import Event, each
from .formulas import Numbers
from .goals import UNMET_COUNTS, Unmet, gaps
from .multipliers import multipliers_rule_out
from .needs import Needs
from .prices import priced_weight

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
MISSED_REASONS = (*REASONS, "impossible", "flow")
UNMET_REASONS = tuple(UNMET_COUNTS)
BREAKS_REASONS = ("gaps",)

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
        if _is_too_large(instance):
            return False
        event = Event(instance)
        # Fewer dinners than are held miss no less than the held ones do.
        capacity = Capacity(event, Needs(event).in_a_complete_plan(), max(dinners, event.held))
        return COUNTS[reason](Counts(capacity)) > 0
    if (numbers := _plain_numbers(instance, reason.startswith(_SWAPPED))) is None:
        return False
    name = reason.removeprefix(_SWAPPED)
    if name == "overlap":
        return formulas.overlap(numbers, dinners, 1)
    if name in _FORMULAS:
        return _FORMULAS[name](numbers, dinners)
    return multipliers_rule_out(numbers, dinners, witness, shadows=name == "shadows")


def confirm_missed(
    instance: Instance,
    dinners: int,
    reason: object,
    value: object,
    witness: object = None,
    weighted: bool = False,
) -> bool:
    """Whether the named count shows that every plan of so many dinners misses `value` meetings.

    If it is `weighted`, the value is their weight, which is at least their number.
    """
    if not _is_a_claim(instance, dinners, reason, MISSED_REASONS, value):
        return False
    assert isinstance(reason, str)
    assert isinstance(value, int)
    if value == 0 or (value == 1 and confirm_bound(instance, reason, dinners + 1, witness)):
        return True
    if reason == "overlap":
        numbers = _plain_numbers(instance, swapped=False)
        return numbers is not None and formulas.overlap(numbers, dinners, value)
    if reason not in (*COUNTS, "impossible", "flow") or _is_too_large(instance):
        return False
    event = Event(instance)
    if not weighted:
        event.weights = {}
    needs = Needs(event)
    capacity = Capacity(event, needs.possible, dinners)
    lost = sum(
        event.weights.get((one, other), 1)
        for one, never in enumerate(needs.impossible)
        for other in each(never)
        if one < other
    )
    if reason == "flow":
        return lost + max(priced_weight(capacity, witness), 0) >= value
    return lost + (max(COUNTS[reason](Counts(capacity)), 0) if reason in COUNTS else 0) >= value


def confirm_unmet(instance: Instance, dinners: int, reason: object, value: object) -> bool:
    """Whether the count shows that every plan of just so many dinners leaves `value` unmet."""
    if not _is_a_claim(instance, dinners, reason, UNMET_REASONS, value) or instance.is_plain:
        return False
    assert isinstance(value, int)
    return UNMET_COUNTS[str(reason)](Unmet(Event(instance), dinners)) >= value


def confirm_breaks(
    instance: Instance, dinners: int, reason: object, value: object, complete: bool
) -> bool:
    """The same for the breaks in so many dinners or fewer: of every plan, or every complete one."""
    if not _is_a_claim(instance, dinners, reason, BREAKS_REASONS, value) or instance.is_plain:
        return False
    assert isinstance(value, int)
    needs = Needs(event := Event(instance))
    met = needs.possible if complete else [0] * len(event.guests)
    return gaps(Capacity(event, met, dinners), needs.wanted) >= value


def _is_a_claim(
    instance: Instance, dinners: object, reason: object, known: tuple[str, ...], value: object
) -> bool:
    return (
        isinstance(reason, str)
        and reason in known
        and type(value) is int
        and value >= 0
        and type(dinners) is int
        and dinners >= len(instance.conditions.held)
    )


def _is_too_large(instance: Instance) -> bool:
    s, c = instance.suppliers, instance.customers
    return s + c > _MAX_GUESTS or s * c > _MAX_MEETINGS


def _plain_numbers(instance: Instance, swapped: bool) -> Numbers | None:
    t, s, c, sigma, gamma = instance.parameters
    if instance.is_plain:
        return None if swapped else Numbers(t, s, c, sigma, gamma)
    if not Event(instance).is_plain_for(int(swapped)):
        return None
    return Numbers(t, c, s, gamma, sigma) if swapped else Numbers(t, s, c, sigma, gamma)
