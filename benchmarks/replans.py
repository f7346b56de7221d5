"""Seeded events of 20 to 200 guests whose plan is out of date: no-shows, walk-ins and absences."""

import random
from dataclasses import replace
from typing import Any, NamedTuple

from bdp_sat import Instance, Table, optimize
from bdp_sat.problem.previous import PreviousPlan

SEEDS = range(30)


class Replan(NamedTuple):
    #: With the held dinners, and the whole of the old plan as `previous`.
    instance: Instance
    #: Set where they are fixed.
    dinners: int | None


def replan(seed: int) -> Replan:
    """A mentors' evening, a fair, a series of dinners and a mixer take turns, ever larger."""
    rng, guests = random.Random(seed), round(20 * 10 ** (seed / SEEDS[-1]))
    event, dinners = (_mentors, _fair, _series, _mixer)[seed % 4](guests, rng)
    before = Instance.from_document(event)
    plan = optimize(before, dinners=dinners, time_limit=0, polish=0).schedule
    assert plan is not None
    role, side = ("people", 0) if before.one_role else ("customers", 1)
    leavers = rng.sample(event[role], 1 + guests // 30)
    walk_ins = [f"N{number}" for number in range(rng.randint(1, len(leavers)))]
    staying = [name for name in event[role] if name not in leavers]
    index = {event[role].index(name): number for number, name in enumerate(staying)}

    def seated(table: Table) -> Table:
        sides = list(table)
        sides[side] = tuple(index[person] for person in table[side] if person in index)
        return Table(*sides)

    held, old = rng.randint(0, len(plan) // 3), [list(map(seated, dinner)) for dinner in plan]
    absentees = rng.sample(staying, 1 + guests // 50)
    event |= {role: staying + walk_ins}
    event |= {"absent": {name: [rng.randint(held + 1, len(plan))] for name in absentees}}
    if "requests" in event:
        kept = [pair for pair in event["requests"] if pair[1] not in leavers]
        event["requests"] = kept + _requests(event["suppliers"], walk_ins, rng)
    after = Instance.from_document(event)
    conditions = replace(after.conditions, held=old[:held])
    return Replan(replace(after, conditions=conditions, previous=PreviousPlan(old)), dinners)


Event = tuple[dict[str, Any], int | None]


def _mentors(guests: int, rng: random.Random) -> Event:
    mentors = guests // 5
    return _room(mentors, mentors, guests - mentors, 1, 5) | {"hosts": "suppliers"}, min(mentors, 6)


def _fair(guests: int, rng: random.Random) -> Event:
    event = _room(guests // 3, guests // 3, guests - guests // 3, 1, 1)
    return event | {"requests": _requests(event["suppliers"], event["customers"], rng)}, 10


def _series(guests: int, rng: random.Random) -> Event:
    return _room(guests // 8, guests // 4, guests - guests // 4, 2, 6), None


def _mixer(guests: int, rng: random.Random) -> Event:
    return Instance.of_people(guests // 6 + 1, _names("P", guests), 6).to_document(), 3


def _room(tables: int, suppliers: int, customers: int, sigma: int, gamma: int) -> dict[str, Any]:
    names = _names("S", suppliers), _names("C", customers)
    return Instance(tables, suppliers, customers, sigma, gamma, None, *names).to_document()


def _names(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{number}" for number in range(1, count + 1))


def _requests(suppliers: list[str], customers: list[str], rng: random.Random) -> list[list[str]]:
    return [[i, k] for k in customers for i in rng.sample(suppliers, rng.randint(3, 6))]
