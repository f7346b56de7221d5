"""The same meetings, arranged so that guests enjoy them. docs/guide/comfort.md has the goals."""

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search import tuning

from .groups import settle_groups
from .guard import Guard, days_of


def polish(
    instance: Instance,
    schedule: Schedule,
    seconds: float | None = None,
    seed: int = 0,
    dinners: int | None = None,
) -> Schedule:
    """A plan in which everybody meets the same people, and that is no worse in any goal.

    `seconds` is turned into counted work, so a seed repeats. None suits it to the event, and gives
    none to an instance without names. The input is never changed, and may itself be returned.
    `dinners` is their fixed number, all of which a timetable of several days may use.
    """
    if seconds is None:
        seconds = default_seconds(instance)
    if not 0 <= seconds < float("inf"):
        raise InputError(f"polish must be a number of seconds from 0, not {seconds}")
    if len(schedule) <= len(instance.conditions.held):
        return schedule
    guests = instance.suppliers + instance.customers
    places = max(guests, *map(len, schedule)) * len(schedule)
    fits = guests <= tuning.COMFORT_MOST_GUESTS and places <= tuning.COMFORT_MOST_EVENINGS
    if instance.is_plain and not instance.previous:
        schedule = settle_groups(instance, schedule)
    if not fits or ((instance.is_plain or instance.previous) and not seconds):
        return schedule
    from .stages import run_stages, settle_under_rules  # research runs never load the rest

    guard = Guard(instance, schedule, dinners)
    if not seconds:
        return settle_under_rules(instance, schedule, guard)
    return run_stages(instance, schedule, guard, seconds, seed)


def default_seconds(instance: Instance) -> float:
    if not (instance.has_names or days_of(instance)):
        return 0
    guests = instance.suppliers + instance.customers
    growth: float = (guests / 40) ** tuning.COMFORT_GROWTH
    most = tuning.COMFORT_MOST_SECONDS * min(tuning.COMFORT_FULL_GUESTS / guests, 1)
    is_settled = instance.conditions.minimize and not days_of(instance)
    share = tuning.COMFORT_SHARE_AFTER_BREAKS if is_settled else 1
    return share * min(tuning.COMFORT_SECONDS_FOR_40_GUESTS * growth, most)
