"""What a result means, in plain words."""

from ..problem.instance import Instance
from ..problem.result import Result
from .words import count as count


def describe(instance: Instance) -> str:
    t, s, c, sigma, gamma = instance.parameters
    return (
        f"{count(s, 'supplier')} and {count(c, 'customer')} at {count(t, 'table')}, "
        f"each for up to {count(sigma, 'supplier')} and {count(gamma, 'customer')}"
    )


def headline(result: Result) -> str:
    if result.dinners is not None:
        return f"{count(result.dinners, 'dinner')}, {result.status}"
    asked = result.asked_dinners
    return result.status if asked is None else f"{count(asked, 'dinner')}: {result.status}"


def verdict(result: Result) -> str:
    """One sentence on whether a shorter plan can exist."""
    why, lower = _reason(result), result.lower_bound
    if result.status == "optimal":
        if lower == 1:
            return "No shorter plan can exist: this one takes a single dinner."
        return f"No shorter plan can exist: {count(lower - 1, 'dinner')} cannot do, because {why}."
    needed = f"at least {count(lower, 'dinner')} {'is' if lower == 1 else 'are'} needed"
    if result.dinners is not None:
        return (
            f"A shorter plan may exist: the fewest dinners are between {lower} and "
            f"{result.dinners}, and {needed} because {why}."
        )
    if result.unsatisfiable:
        return f"The solver found that no plan is that short; {needed}, because {why}."
    return f"The question is still open; {needed}, because {why}."


def remarks(result: Result) -> list[str]:
    restricted = [f"UNSAT, but {result.restricted}."] if result.restricted else []
    return [*restricted, *result.notes, *["The search was interrupted."] * result.interrupted]


def _reason(result: Result) -> str:
    t, s, c, sigma, gamma = result.instance.parameters
    seats = f"{count(t, 'table')} would not have the seats"
    neighbour = f"instance {result.neighbour}" if result.neighbour else "instance"
    return {
        "lb1": f"each customer must meet {count(s, 'supplier')}, at most {sigma} a dinner",
        "lb2": f"each supplier must meet {count(c, 'customer')}, at most {gamma} a dinner",
        "lb3": f"each supplier must attend {count(result.instance.groups, 'dinner')} and {seats}",
        "lb4": f"whoever misses a full table must meet its suppliers one by one, and {seats}",
        "lb5": f"two suppliers may sit together only once, and {seats} for the smaller parties",
        "seats": f"customers must attend so often that {seats}",
        "shapes": "no mix of table sizes adds up to all the meetings",
        "shadows": "the full tables that it would take cannot share their dinners with the others",
        "unsat": "an exhaustive search by a SAT solver rules out fewer",
        "neighbour": f"even the easier {neighbour} cannot do with fewer",
    }.get(result.lower_bound_reason, f"of the bound {result.lower_bound_reason}")
