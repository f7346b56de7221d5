"""Bipartite matching by augmenting paths."""

from collections.abc import Callable, Iterable, Sequence


def match(
    choices: Sequence[Iterable[int]], room: Callable[[int], int] = lambda place: 1
) -> dict[int, int]:
    """A place for as many as can have one of their choices, by their position in `choices`.

    A place takes so many as its `room`. Earlier ones are served first, and earlier choices tried.
    """
    place_of: dict[int, int] = {}
    holders: dict[int, list[int]] = {}
    for newcomer in range(len(choices)):
        claimant: dict[int, int] = {}
        waiting, free = [newcomer], None
        for one in waiting:
            for place in (place for place in choices[one] if place not in claimant):
                claimant[place] = one
                if len(holders.setdefault(place, [])) < room(place):
                    free = place
                    break
                waiting += holders[place]
            if free is not None:
                break
        while free is not None:
            one, left = claimant[free], place_of.get(claimant[free])
            place_of[one] = free
            holders[free].append(one)
            if (free := left) is not None:
                holders[free].remove(one)
    return place_of
