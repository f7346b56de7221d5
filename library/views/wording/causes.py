"""Why a bound holds, in an organiser's words. Each clause can follow "because"."""

from bdp_sat.bounds.counting import EVENT_REASONS, SWAPPED
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import GoalBound, Result

from .words import a, count


def cause(result: Result) -> str:
    """Why a complete plan needs `result.lower_bound` dinners."""
    if result.lower_bound_reason == "neighbour":
        neighbour = f"instance {result.neighbour}" if result.neighbour else "instance"
        return f"even the easier {neighbour} cannot do with fewer"
    return bound_cause(result.instance, result.lower_bound_reason, result.lower_bound)


def missed_cause(result: Result) -> str:
    """Why `result.asked_dinners` must miss `result.missed_lower_bound` meetings."""
    if not result.missed_lower_bound:
        return "no plan can do better than to miss none"
    reason = result.missed_lower_bound_reason or "unknown"
    return fixed_dinners_cause(result.instance, result.asked_dinners or 0, reason)


def goal_cause(result: Result, goal: str, bound: GoalBound) -> str:
    """Why no plan is below the bound in `unmet`, `missed_weight` or `breaks`."""
    if bound.reason == "unsat":
        return "an exhaustive search by a SAT solver rules out less"
    dinners = result.asked_dinners or result.dinners or 0
    return fixed_dinners_cause(result.instance, dinners, bound.reason)


def fixed_dinners_cause(instance: Instance, dinners: int, reason: str) -> str:
    """Why so many dinners miss meetings, leave seats unmet, or have breaks."""
    many = instance.words.many("dinner")
    past = f", or the {many} held have some already" * bool(instance.conditions.held)
    clauses = {
        "attendance": f"some guests are to attend more {many} than are open to them{past}",
        "chairs": "more seats are asked for than the room has",
        "sizes": "no number of tables both seats everybody and is filled to its lower numbers",
        "gaps": f"some guests' meetings must fall on both sides of an absence{past}",
        "impossible": "some meetings can never take place",
        "flow": f"even the best choice of meetings that fits the guests' {many} and the room "
        "leaves that much out",
    }
    if reason in clauses:
        return clauses[reason]
    if reason not in EVENT_REASONS:
        return bound_cause(instance, reason, dinners + 1)
    from .event_causes import event_cause

    clause = event_cause(instance, reason, dinners, complete=False)
    lost = 0 if instance.is_plain else len(compile_conditions(instance).impossible)
    return clause + f", and {count(lost, 'more meeting')} can never take place" * (lost > 0)


def bound_cause(instance: Instance, reason: str, value: int) -> str:
    """Why the named bound rules out fewer than `value` dinners."""
    if reason == "held":
        held = instance.words.count(value, "dinner")
        return (
            f"{held} {'has' if value == 1 else 'have'} been held" if value else "nobody must meet"
        )
    if reason in EVENT_REASONS:
        from .event_causes import event_cause  # a plain instance is spared the import

        return event_cause(instance, reason, value - 1, complete=True)
    if reason == "overlap":
        words, dinners = instance.words, value - 1
        return (
            f"two {words.many('supplier')} may sit together only once, so in "
            f"{words.count(dinners, 'dinner')} two {words.many('customer')} who sit apart can "
            f"have at most {dinners * (dinners - 1)} of them in common"
        )
    supplier, customer = BOTH_ROLES[::-1] if reason.startswith(SWAPPED) else BOTH_ROLES
    clauses = _plain_clauses(instance, supplier, customer)
    return clauses.get(reason.removeprefix(SWAPPED), f"of the bound {reason}")


def _plain_clauses(instance: Instance, supplier: Role, customer: Role) -> dict[str, str]:
    t, s, c, sigma, gamma = instance.parameters
    words = instance.words
    one_supplier, suppliers = words.one(supplier), words.many(supplier)
    seats = f"{count(t, 'table')} would not have the seats"
    at_a_time = a(words.one("dinner"))
    return {
        "lb1": f"each {words.one(customer)} must meet {words.count(s, supplier)}, "
        f"at most {sigma} {at_a_time}",
        "lb2": f"each {one_supplier} must meet {words.count(c, customer)}, "
        f"at most {gamma} {at_a_time}",
        "lb3": f"each {one_supplier} must attend {words.count(instance.groups, 'dinner')} "
        f"and {seats}",
        "lb4": f"whoever misses a full table must meet its {suppliers} one by one, and {seats}",
        "lb5": f"two {suppliers} may sit together only once, and {seats} for the smaller parties",
        "seats": f"{words.many(customer)} must attend so often that {seats}",
        "shapes": "no mix of table sizes adds up to all the meetings",
        "shadows": f"the full tables that it would take cannot share their {words.many('dinner')} "
        "with the others",
        "unsat": "an exhaustive search by a SAT solver rules out fewer",
    }
