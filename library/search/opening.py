"""Where the search of an event starts, and what it says if it ends with no plan."""

from collections.abc import Iterator
from typing import NamedTuple

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.bounds.events.dinners import require_enough
from bdp_sat.designs.construct import Construction, construct, require_schedulable
from bdp_sat.designs.events.first_plan import FirstPlan, event_plan, partial_plans
from bdp_sat.designs.events.replan import continued_plans
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.idle import without_idle_seats
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from . import tuning
from .engines.board import Board
from .engines.goals import score_of

_WAY_OUT = "with --dinners, a plan may miss some of the meetings"


class Opening(NamedTuple):
    #: It may miss meetings. Like any plan, it is checked when it goes into a `Result`.
    plan: Construction
    #: The length of a complete plan, if one was built.
    complete_dinners: int | None
    #: `max_changes`, and those that the new conditions force.
    most_changed: int | None


def open_event(instance: Instance, dinners: int | None, max_changes: int | None) -> Opening:
    """The best of the plans that take no search."""
    require_schedulable(instance)
    if dinners is None:
        require_enough(instance)
    complete = _complete_plan(instance, dinners)
    plans = [Construction(*one) for one in _plans(instance, dinners, complete)]
    if instance.previous or not instance.is_plain:
        plans = [
            Construction(name, without_idle_seats(instance, one, dinners)) for name, one in plans
        ]
    most_changed = None
    if len(plans) > 1:
        scores = [score_of(instance, plan.schedule, dinners) for plan in plans]
        if max_changes is not None:
            most_changed = max_changes + scores[0].changed
            scores = [one if one.changed <= most_changed else scores[0] for one in scores]
        plans = [plans[scores.index(min(scores))]]
    length = len(complete.schedule) if complete and complete.is_complete else None
    return Opening(plans[0], length, most_changed)


def explain_no_plan(board: Board) -> str:
    """A note, if the time has only run out. If no plan can exist, that is a collision."""
    conditions = board.instance.conditions
    keys = {"requests": conditions.request_dinners, "attend": conditions.attend}
    phrases = {"requests": "the dinners of requests", "attend": "the upper numbers of attend"}
    named = tuple(key for key, given in keys.items() if given)
    limits = " and ".join(map(phrases.__getitem__, named))
    if board.lower >= board.upper:
        raise CollisionError(f"{limits} leave no plan that holds every meeting; {_WAY_OUT}", named)
    return f"No plan was found that holds every meeting within {limits}; {_WAY_OUT}."


def _complete_plan(instance: Instance, dinners: int | None) -> FirstPlan | None:
    """A large event that has few dinners goes without."""
    if instance.is_plain:
        return FirstPlan(*construct(instance))
    is_large = instance.suppliers * (instance.customers or instance.suppliers) > tuning.LARGE_EVENT
    if dinners is not None and is_large and 2 * dinners < formula_bound(instance).value:
        return None
    return event_plan(instance, construct)


def _plans(
    instance: Instance, dinners: int | None, complete: FirstPlan | None
) -> Iterator[tuple[str, Schedule]]:
    """With a previous plan, the first is what can be kept of it."""
    if instance.previous:
        yield from continued_plans(instance, dinners)
    if dinners is not None:
        yield from partial_plans(instance, complete, dinners)
    elif complete is not None:
        yield complete.name, complete.schedule
