"""Bipartite matching by shortest augmenting paths, which move the fewest others."""

from collections.abc import Callable, Iterable, Mapping


def match(
    count: int,
    choices: Callable[[int], Iterable[int]],
    room: Callable[[int], int] = lambda place: 1,
    start: Mapping[int, int] | None = None,
) -> dict[int, int]:
    """A place for as many of `range(count)` as can have one of their choices.

    A place takes so many as its `room`. Those in `start` have theirs already, and may be moved.
    Earlier ones are served first, and earlier choices are tried first.
    """
    place_of = dict(start or {})
    holders: dict[int, list[int]] = {}
    for one, place in place_of.items():
        holders.setdefault(place, []).append(one)

    def free_place(newcomer: int, claimant: dict[int, int]) -> int | None:
        waiting = [newcomer]
        for one in waiting:
            for place in choices(one):
                if place not in claimant:
                    claimant[place] = one
                    if len(holders.setdefault(place, [])) < room(place):
                        return place
                    waiting += holders[place]
        return None

    for newcomer in [one for one in range(count) if one not in place_of]:
        claimant: dict[int, int] = {}
        free = free_place(newcomer, claimant)
        while free is not None:
            one, left = claimant[free], place_of.get(claimant[free])
            place_of[one] = free
            holders[free].append(one)
            if (free := left) is not None:
                holders[free].remove(one)
    return place_of
