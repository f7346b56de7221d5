"""The bounds for the terminal."""

from typing import TYPE_CHECKING

from click import style

from bdp_sat.bounds.counting import EVENT_REASONS, SWAPPED, plain_instance
from bdp_sat.bounds.summary import Bounds
from bdp_sat.views.wording.causes import bound_cause, fixed_dinners_cause
from bdp_sat.views.wording.room import describe

from .wrapping import columns

if TYPE_CHECKING:
    from bdp_sat.bounds.events.summary import GoalBounds

_GOALS = {
    "unmet": "unmet seats",
    "missed": "missed meetings",
    "missed_weight": "missed weight",
    "breaks": "breaks",
    "complete_breaks": "breaks, if nothing is missed",
}
_ABSENT = {"shapes": "left out: too large", "shadows": "does not apply, or too large"}


def bounds_text(bounds: Bounds) -> str:
    instance, warnings = bounds.instance, bounds.warnings

    def rows(formulas: dict[str, int | None], best: int | None) -> list[tuple[str, str, str]]:
        return [
            (name, "-", _why_absent(bounds, name))
            if value is None
            else (name, str(value), warnings.get(name, "best" * (value == best)))
            for name, value in formulas.items()
        ]

    lower = rows(_worth_listing(bounds), bounds.lower_bound)
    upper = rows(bounds.upper, bounds.upper_bound) if instance.is_plain else []
    if (built := bounds.upper_bound) is None:
        upper.append(("built", "-", "no construction gives a plan"))
        dinners = f"at least {instance.words.count(bounds.lower_bound, 'dinner')}"
    else:
        upper.append(("built", str(built), f"best: a checked schedule ({bounds.found_by})"))
        dinners = instance.words.count(built, "dinner")
        if bounds.lower_bound < built:
            dinners = f"between {bounds.lower_bound} and {dinners}"
    lines = ["  " + line for line in columns(lower + upper)]
    return "\n".join(
        [
            describe(instance),
            "",
            style("Lower bounds", bold=True),
            *lines[: len(lower)],
            style("Upper bounds", bold=True),
            *lines[len(lower) :],
            "",
            f"The optimum is {dinners}.",
            *([] if instance.is_plain else _under_conditions(bounds)),
            "",
        ]
    )


def goal_bounds_text(bounds: "GoalBounds") -> str:
    instance, (fewest, reason) = bounds.instance, bounds.complete
    title = f"Lower bounds for {instance.words.count(bounds.dinners, 'dinner')}"
    lines = [describe(instance), "", style(title, bold=True)]
    for goal, bound in bounds.goals.items():
        lines.append(f"  {_GOALS[goal]}: {bound.value}")
        if bound.value:
            why = fixed_dinners_cause(instance, bounds.dinners, bound.reason)
            lines[-1] += f" ({bound.reason}), because {why}"
    complete = f"A complete plan needs at least {instance.words.count(fewest, 'dinner')}"
    return "\n".join(
        [*lines, "", f"{complete}, because {bound_cause(instance, reason, fewest)}.", ""]
    )


def _worth_listing(bounds: Bounds) -> dict[str, int | None]:
    """Without the counts that find nothing to count, and the swapped bounds that do not hold."""
    held = len(bounds.instance.conditions.held)
    idle = {name for name in EVENT_REASONS if bounds.lower.get(name) == held}
    idle |= {name for name, value in bounds.lower.items() if name.startswith(SWAPPED) and not value}
    if not held:
        idle.add("held")
    if bounds.instance.one_role:  # the plain problem has two
        idle |= {name for name, value in bounds.lower.items() if value is None}
    return {name: value for name, value in bounds.lower.items() if name not in idle}


def _why_absent(bounds: Bounds, name: str) -> str:
    if plain_instance(bounds.instance, name) is None:
        return "does not hold under these conditions"
    return _ABSENT.get(name, "does not apply")


def _under_conditions(bounds: Bounds) -> list[str]:
    one_role = bounds.instance.one_role
    why = bound_cause(bounds.instance, bounds.lower_bound_reason, bounds.lower_bound)
    return [
        f"The lower bound is {bounds.lower_bound} because {why}.",
        *["The paper's upper bounds know no conditions, and are left out."] * (not one_role),
    ]
