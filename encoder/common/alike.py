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
        visits = rules.most_visits[first], *(_own_goals(event, person) for person in party)
        classes = latest.setdefault((rules.side(first), places, visits), [])
        for position, earlier in enumerate(classes):
            if _can_swap(rules, earlier, party):
                yield earlier[0], first
                classes[position] = party
                break
        else:
            classes.append(party)


def alike_dinners(event: Event) -> Iterator[tuple[int, int]]:
    rules = event.rules
    latest: dict[tuple[bool, ...], int] = {}
    for dinner in () if event.spec.counts_breaks else event.dinners:
        free = tuple(event.is_free(person, dinner) for person in rules.people)
        free += tuple(rules.held + dinner in dates for dates in rules.dates.values())
        if free in latest:
            yield latest[free], dinner
        latest[free] = dinner


def _own_goals(event: Event, person: int) -> Hashable:
    rules = event.rules
    return rules.least_visits(person, event.spec.dinners), *sorted(rules.held_busy.get(person, ()))


def _can_swap(rules: Rules, one: Party, other: Party) -> bool:
    """Whether trading members, in their order, leaves the terms of every pair as they are."""
    image = dict(zip(one + other, other + one, strict=True))
    return all(
        _terms(rules, person, third) == _terms(rules, image[person], image.get(third, third))
        for person in one
        for third in rules.people
        if third != person
    )


def _terms(rules: Rules, one: int, other: int) -> Hashable:
    pair = min(one, other), max(one, other)
    is_wanted = rules.counts_breaks and other in rules.wanted[one]
    needs = other in rules.needs[one]
    return needs, rules.most[one][other], is_wanted, rules.weights.get(pair), rules.dates.get(pair)
