"""The parties and dinners that the conditions cannot tell apart.

Each function gives pairs, the lower number first, whose swap turns every schedule into a schedule.
"""

from collections.abc import Hashable, Iterator

from bdp_sat.problem.conditions.rules import Rules

from .event import Event

Party = tuple[int, ...]


def alike_parties(event: Event) -> Iterator[tuple[int, int]]:
    """A party is named by its first member. Most are one person."""
    rules = event.rules
    latest: dict[Hashable, list[Party]] = {}  # the last party seen of each class
    for party in rules.parties:
        first = party[0]
        free = tuple(event.is_free(first, dinner) for dinner in event.dinners)
        places = (free, rules.open_tables[first])
        classes = latest.setdefault((rules.side(first), len(party), places), [])
        for position, earlier in enumerate(classes):
            if _can_swap(rules, earlier, party):
                yield earlier[0], first
                classes[position] = party
                break
        else:
            classes.append(party)


def alike_dinners(event: Event) -> Iterator[tuple[int, int]]:
    latest: dict[tuple[bool, ...], int] = {}
    for dinner in event.dinners:
        free = tuple(event.is_free(person, dinner) for person in event.rules.people)
        if free in latest:
            yield latest[free], dinner
        latest[free] = dinner


def _can_swap(rules: Rules, one: Party, other: Party) -> bool:
    """Whether trading members, in their order, leaves every need and allowance as it is."""
    image = dict(zip(one + other, other + one, strict=True))
    return all(rules.needs[person] == rules.needs[image[person]] for person in one) and all(
        rules.most[person][third] == rules.most[image[person]][image.get(third, third)]
        for person in one
        for third in rules.people
        if third != person
    )
