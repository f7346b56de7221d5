"""Tiny events with all keys mixed, and a brute force for all goals. It shares no code with the
product, and tries every seat for every guest, idle ones too.

A plan here is a list of dinners, each a list of tables, each a set of names.
"""

import random
from functools import cache
from itertools import combinations, count, product
from typing import NamedTuple

from event_oracle import random_event

IDLE, BUSY, PAUSED = range(3)  # a guest's wanted meetings: none yet, one just now, one earlier


class Outcome(NamedTuple):
    unmet: int
    missed_weight: int
    changed: int
    breaks: int


def random_mixed_event(seed):
    """An instance's document, of one role or two. Its conditions may collide."""
    rng = random.Random(f"mixed {seed}")
    event = _one_role(rng) if rng.random() < 0.5 else _two_roles(rng)
    roles = [role for role in ("people", "suppliers", "customers") if role in event]
    names = [name for role in roles for name in event[role]]
    pairs = combinations(names, 2) if "people" in event else product(*map(event.get, roles))
    pairs = [list(pair) for pair in pairs]

    def request(pair):
        terms = {"weight": rng.choice([2, 3, 7])} if rng.random() < 0.5 else {}
        terms |= {"dinners": sorted(_some(rng, [1, 2, 3], 2))} if rng.random() < 0.3 else {}
        return {"between": pair, **terms} if terms else pair

    times = ["all", "all", 0, 1, 2, "0..1", "0..2", "1..2", "2..3"]
    makers = {
        "seats": lambda: _seats(rng),
        "acquainted": lambda: [rng.sample(names, rng.randint(2, 3)) for _ in _some(rng, names, 2)],
        "attend": lambda: {who: rng.choice(times) for who in _some(rng, names + roles, 2)},
        "requests": lambda: [request(pair) for pair in _some(rng, pairs, 6)],
        "minimize": lambda: "breaks",
    }
    event.update((key, makers[key]()) for key in _some(rng, list(makers), 4))
    for table in event["tables"] if isinstance(event["tables"], list) else ():
        table.update({"seats": _seats(rng)} if rng.random() < 0.4 else {})
    return event


def _some(rng, things, most):
    return rng.sample(things, rng.randint(1, min(most, len(things))))


def _seats(rng):
    return rng.choice([2, 2, 3, 3, 4, "2..2", "2..3", "3..3", "3..4"])


def _two_roles(rng):
    events = (random_event(rng.getrandbits(32)) for _ in count())
    return next(event for event in events if len(event["suppliers"] + event["customers"]) <= 5)


def _one_role(rng):
    names, t = [f"P{i}" for i in range(rng.choice([3, 4, 4, 5]))], rng.choice([1, 2, 2])
    hosts = rng.sample(names, t)

    def held_dinner():
        guests = rng.sample(names, len(names))
        return [{"table": n + 1, "people": _some(rng, guests[n::t], 3)} for n in range(t)]

    makers = {
        "tables": lambda: [{"hosts": [one]} if rng.random() < 0.4 else {} for one in hosts],
        "people_meet": lambda: rng.choice([1, 1, 2]),
        "apart": lambda: [rng.sample(names, 2)],
        "together": lambda: [rng.sample(names, 2)],
        "absent": lambda: {name: sorted(_some(rng, [1, 2, 3], 2)) for name in _some(rng, names, 2)},
        "held": lambda: [held_dinner() for _ in range(rng.randint(1, 2))],
    }
    keys = {key: makers[key]() for key in _some(rng, list(makers), 3)}
    return {"tables": t, "people": names, "seats": _seats(rng), **keys}


def random_plan(event, seed, dinners):
    """The held dinners, and then any seats at all. It may break rules."""
    rng, oracle = random.Random(seed), Oracle(event)
    plan, tables = list(oracle.held), range(len(oracle.tables))
    while len(plan) < dinners:
        seats = {name: rng.choice([None, *tables, *tables]) for name in oracle.people}
        plan.append([{name for name in seats if seats[name] == n} for n in tables])
    return plan


def as_schedule(event, plan):
    """With a (suppliers, customers) of indices for each table."""
    sides = event.get("people") or event["suppliers"], event.get("customers", [])
    return [
        [
            tuple(tuple(n for n, one in enumerate(side) if one in table) for side in sides)
            for table in dinner
        ]
        for dinner in plan
    ]


@cache
def mixed_oracle(seed):
    """The `Oracle` of `random_mixed_event`, which keeps what it has worked out."""
    return Oracle(random_mixed_event(seed))


class State(NamedTuple):
    #: The tables that each pair has shared, as far as that matters; and a value for each guest.
    shared: tuple
    visits: tuple
    phases: tuple
    changed: frozenset
    empty_chairs: int
    breaks: int


class Oracle:
    def __init__(self, event, previous=()):
        """`previous` is the whole plan that guests already have."""
        self.event, self.previous = event, previous
        self.role = {
            name: role
            for role in ("people", "suppliers", "customers")
            for name in event.get(role, [])
        }
        self.people = list(self.role)
        tables = event["tables"]
        self.tables = tables if isinstance(tables, list) else [{}] * tables
        self.home = {name: n for n, one in enumerate(self.tables) for name in one.get("hosts", [])}
        for n, name in enumerate(event[event["hosts"]] if "hosts" in event else []):
            self.home[name] = n % len(self.tables)
        self.party = {name: {name} for name in self.people}
        for entry in event.get("together", []):
            whole = set().union(*(self.party[name] for name in entry))
            self.party.update(dict.fromkeys(whole, whole))
        self.pairs = [frozenset(pair) for pair in combinations(self.people, 2)]
        self.weight, self.dates = self._wishes()
        self.most = [self._allowance(pair) for pair in self.pairs]
        attend = event.get("attend", {})
        self.attend = [attend.get(name, attend.get(self.role[name])) for name in self.people]
        self.held = [self._held_dinner(dinner) for dinner in event.get("held", [])]
        self._states = []

    def outcomes(self, dinners):
        """All that plans of so many dinners, held and empty ones included, can come to."""
        return {self._outcome(state, dinners) for state in self._after(dinners)}

    def best(self, dinners=None):
        """`(dinners, Outcome)`. With none given: of a complete plan, or None if there is none."""
        if dinners is not None:
            return dinners, min(self.outcomes(dinners))
        rules_only = Oracle({**self.event, "minimize": None})
        rules_only.attend = [None if times == "all" else times for times in self.attend]
        fewest = rules_only._fewest_dinners()
        if fewest is None:
            return None
        return fewest, min(one for one in self.outcomes(fewest) if not one.missed_weight)

    def _fewest_dinners(self):
        dates = [*self.dates.values(), *self.event.get("absent", {}).values(), [len(self.held)]]
        last, before = max(map(max, dates)), None
        for dinners in count(len(self.held)):
            if any(not one.missed_weight for one in self.outcomes(dinners)):
                return dinners
            reached = {state[:2] for state in self._after(dinners)}
            if dinners > last and reached == before:
                return None
            before = reached

    def judge(self, plan, dinners):
        """The outcome of a plan that starts with the held dinners, or None if it breaks a rule."""
        state = self._after(0).pop()
        for number, dinner in enumerate([*plan, *[[]] * (dinners - len(plan))], 1):
            if number > len(self.held) and not self._fits(dinner, number):
                return None
            if (state := self._step(state, self._move(dinner, number), number)) is None:
                return None
        return self._outcome(state, dinners)

    def _wishes(self):
        if "requests" in self.event:
            terms = [
                one if isinstance(one, dict) else {"between": one} for one in self.event["requests"]
            ]
            dates = {frozenset(one["between"]): one["dinners"] for one in terms if "dinners" in one}
            return {frozenset(one["between"]): one.get("weight", 1) for one in terms}, dates
        excused = [*self.event.get("apart", []), *self.event.get("acquainted", [])]
        return {
            pair: 1
            for pair in self.pairs
            if "people" in self.event or len({self.role[name] for name in pair}) == 2
            if not any(pair <= set(entry) for entry in excused)
        }, {}

    def _allowance(self, pair):
        one, other = pair
        if any(pair <= set(entry) for entry in self.event.get("apart", [])):
            return 0
        if self.role[one] != self.role[other]:
            return 1
        if other in self.party[one] or self.home.get(one, -1) == self.home.get(other, -2):
            return "any"
        role = self.role[one]
        return self.event.get(f"{role}_meet", 1 if role == "suppliers" else "any")

    def _held_dinner(self, tables):
        dinner = [set() for _ in self.tables]
        for table in tables:
            for role in set(self.role.values()):
                dinner[table["table"] - 1].update(table[role])
        return dinner

    def _chairs(self, number):
        seats = self.tables[number].get("seats", self.event.get("seats", 99))
        return (0, seats) if isinstance(seats, int) else _span(seats)

    def _fits(self, dinner, number):
        """The rules that one dinner can break by itself."""
        for n, table in enumerate(dinner):
            for role in ("suppliers", "customers"):
                most = self.tables[n].get(
                    f"max_{role}", self.event.get(f"max_{role}_per_table", 99)
                )
                if sum(self.role[name] == role for name in table) > most:
                    return False
            if len(table) > self._chairs(n)[1] or any(
                self.home.get(name, n) != n
                or not self.party[name] <= table
                or number in self.event.get("absent", {}).get(name, [])
                for name in table
            ):
                return False
            if any(pair <= table and number not in dates for pair, dates in self.dates.items()):
                return False
        return True

    def _move(self, dinner, number):
        """All of a dinner that the goals and the other rules can see."""
        pairs = [n for n, pair in enumerate(self.pairs) if any(pair <= table for table in dinner)]
        seat = {name: n for n, table in enumerate(dinner) for name in table}
        busy = {name for n in pairs if self.pairs[n] in self.weight for name in self.pairs[n]}
        moved = {name for name, seats in self._old_seats() if seats.get(number) != seat.get(name)}
        return (
            tuple(n for n in pairs if self.most[n] != "any" or self.pairs[n] in self.weight),
            tuple(
                n
                for n, name in enumerate(self.people)
                if name in seat and self.attend[n] is not None
            ),
            tuple(name in busy for name in self.people) if self.event.get("minimize") else (),
            frozenset(moved),
            sum(max(self._chairs(n)[0] - len(table), 0) for n, table in enumerate(dinner) if table),
        )

    def _old_seats(self):
        for name in self.people:
            tables = (
                (d, n, t) for d, one in enumerate(self.previous, 1) for n, t in enumerate(one)
            )
            if seats := {dinner: n for dinner, n, table in tables if name in table}:
                yield name, seats

    def _step(self, state, move, number):
        pairs, seated, busy, moved, empty_chairs = move
        shared, visits, is_held = list(state.shared), list(state.visits), number <= len(self.held)
        for n in pairs:
            shared[n] = 1 if self.most[n] == "any" else shared[n] + 1
            if not is_held and self.most[n] != "any" and shared[n] > self.most[n]:
                return None
        for n in seated:
            visits[n] += 1
            if not is_held and self.attend[n] != "all" and visits[n] > _span(self.attend[n])[1]:
                return None
        both = list(zip(busy, state.phases, strict=False))
        phases = tuple(BUSY if now else phase and PAUSED for now, phase in both)
        breaks = state.breaks + both.count((True, PAUSED))
        changed, empty_chairs = state.changed | moved, state.empty_chairs + empty_chairs
        return State(tuple(shared), tuple(visits), phases, changed, empty_chairs, breaks)

    def _after(self, dinners):
        if not self._states:
            nobody = (0,) * len(self.people)
            self._states.append({State((0,) * len(self.pairs), nobody, nobody, frozenset(), 0, 0)})
        while (number := len(self._states)) <= dinners:
            moves = {self._move(dinner, number) for dinner in self._dinners(number)}
            steps = {self._step(one, move, number) for one in self._states[-1] for move in moves}
            self._states.append(steps - {None})
        return set(self._states[dinners])

    def _dinners(self, number):
        if number <= len(self.held):
            yield self.held[number - 1]
            return
        tables = range(len(self.tables))
        for seats in product([None, *tables], repeat=len(self.people)):
            dinner = [
                {p for p, at in zip(self.people, seats, strict=True) if at == n} for n in tables
            ]
            if self._fits(dinner, number):
                yield dinner

    def _outcome(self, state, dinners):
        unmet = state.empty_chairs
        for name, times, visits in zip(self.people, self.attend, state.visits, strict=True):
            away = self.event.get("absent", {}).get(name, [])
            all_ = sum(number not in away for number in range(1, dinners + 1))
            unmet += max((all_ if times == "all" else _span(times or 0)[0]) - visits, 0)
        pairs = zip(self.pairs, state.shared, strict=True)
        missed = sum(self.weight.get(pair, 0) for pair, shared in pairs if not shared)
        cut_short = {name for name, seats in self._old_seats() if max(seats) > dinners}
        return Outcome(unmet, missed, len(state.changed | cut_short), state.breaks)


def _span(value):
    return (value, value) if isinstance(value, int) else tuple(map(int, value.split("..")))
