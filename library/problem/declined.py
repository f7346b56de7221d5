"""Those who said a plain no to each other. That is no rule, so they may share a table."""

from itertools import combinations

from .guests import BOTH_ROLES, Guest
from .instance import Instance
from .tables import Schedule

OPENING = "A plain no keeps nobody apart, and these share a table all the same"

_MOST_NAMED = 200


def declined_notes(instance: Instance, schedule: Schedule) -> list[str]:
    """One note or none. The held dinners are past mending."""
    if not (declined := set(map(frozenset, instance.declined))):
        return []
    found: dict[str, None] = {}
    for dinner in schedule[len(instance.conditions.held) :]:
        for table in dinner:
            sides = zip(BOTH_ROLES, table, strict=True)
            guests = [Guest(role, person) for role, people in sides for person in people]
            sharing = (two for two in combinations(guests, 2) if frozenset(two) in declined)
            found.update((" and ".join(map(instance.call, two)), None) for two in sharing)
    named = list(found)[:_MOST_NAMED]
    if len(found) > _MOST_NAMED:
        named.append(f"and {len(found) - _MOST_NAMED:,} more pairs")
    advice = "To keep two apart, mark them `never`, or list them under `apart`."
    return [f"{OPENING}: {'; '.join(named)}. {advice}"] if found else []
