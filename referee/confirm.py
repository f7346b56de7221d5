"""Confirming a claimed bound. Nothing is searched for, and nothing comes from `bounds/`."""

from ..problem.instance import Instance
from . import formulas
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


def confirm_bound(instance: Instance, reason: object, value: object, witness: object) -> bool:
    """Whether the named counting bound shows that `value` dinners are needed.

    The last three may be anything that a file held. `witness` is the multipliers of `shapes` and
    `shadows`; the other bounds need none.
    """
    if not isinstance(reason, str) or type(value) is not int or value < 1:
        return False
    return _too_few(Numbers(*instance.parameters), reason, value - 1, witness)


def _too_few(numbers: Numbers, reason: str, dinners: int, witness: object) -> bool:
    if reason in _FORMULAS:
        return _FORMULAS[reason](numbers, dinners)
    if reason in ("shapes", "shadows"):
        return multipliers_rule_out(numbers, dinners, witness, shadows=reason == "shadows")
    return False
