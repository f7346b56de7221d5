"""Tiny events with random conditions, and a brute force that shares no code with the product."""

import random
from functools import cache
from itertools import combinations, product

FIELD = 4  # bits for what is left of one pair's allowance; the highest is a guard


def random_event(seed):
    """An instance's document. Its conditions may collide, and its held dinners may break rules."""
    rng = random.Random(seed)
    s, c = rng.choice([(1, 3), (2, 2), (2, 3), (2, 3), (3, 2), (3, 2), (3, 3), (2, 4), (4, 2)])
    t = rng.choice([1, 2, 2, 2, 3] if s + c < 6 else [1, 2, 2])
    suppliers, customers = [f"S{i}" for i in range(s)], [f"C{k}" for k in range(c)]
    people = suppliers + customers
    event = {
        "tables": t,
        "suppliers": suppliers,
        "customers": customers,
        "max_suppliers_per_table": rng.choice([1, 2, 2, 3]),
        "max_customers_per_table": rng.choice([1, 2, 2, 3]),
    }

    def some(names, most):
        return rng.sample(names, rng.randint(1, min(most, len(names))))

    def table():
        limits = {key: rng.randint(1, 3) for key in some(["max_suppliers", "max_customers"], 2)}
        return limits | ({"hosts": [unhosted.pop()]} if rng.random() < 0.25 else {})

    def held_dinner():
        left, right = rng.sample(suppliers, s), rng.sample(customers, c)
        return [
            {"table": n + 1, "suppliers": some(left[n::t], 2), "customers": some(right[n::t], 2)}
            for n in range(min(t, s, c))
            if rng.random() < 0.7
        ]

    unhosted = rng.sample(people, len(people))
    pairs = [list(pair) for pair in product(suppliers, customers)]
    sides = [side for side in (suppliers, customers) if len(side) > 1]
    makers = {
        "tables": lambda: [table() for _ in range(t)],
        "hosts": lambda: rng.choice(["suppliers", "customers"]),
        "suppliers_meet": lambda: rng.choice([2, "any"]),
        "customers_meet": lambda: rng.choice([1, 1, 2]),
        "requests": lambda: some(pairs, len(pairs)),
        "apart": lambda: [rng.sample(people, rng.choice([2, 2, 3])) for _ in some(people, 2)],
        "together": lambda: [
            rng.sample(rng.choice(sides), 2) for _ in range(rng.choice([1, 1, 2]))
        ],
        "absent": lambda: {name: sorted(some([1, 2, 3, 4], 2)) for name in some(people, 3)},
        "held": lambda: [held_dinner() for _ in range(rng.randint(1, 2))],
    }
    event.update((key, makers[key]()) for key in some(list(makers), 5))
    if "hosts" in event and isinstance(event["tables"], list):
        for one in event["tables"]:  # nobody hosts two tables
            if one.get("hosts", [None])[0] in event[event["hosts"]]:
                del one["hosts"]
    return event


@cache
def solved_event(seed):
    """The event, and `fewest_missed` of it. That is None where its conditions collide."""
    event = random_event(seed)
    return event, fewest_missed(event)


def fewest_missed(event):
    """For each number of dinners, from the held ones up to the optimum, the fewest missed meetings.

    So the optimum is `max(answer)`. None if no number of dinners is enough.
    """
    oracle = _Oracle(event)
    dinners = len(event.get("held", []))
    last_absence = max((max(away) for away in event.get("absent", {}).values()), default=0)
    seen = fresh = {oracle.start}
    answer = {dinners: oracle.missed(oracle.start)}
    while answer[dinners]:
        dinners += 1
        moves, guards = oracle.moves(dinners), oracle.guards
        # After the last absence, a state has nothing new to offer at its second dinner.
        sources = seen if dinners <= last_absence + 1 else fresh
        reached = {state - move for state in sources for move in moves}
        fresh = {state for state in reached - seen if state & guards == guards}
        if not fresh and dinners > last_absence:
            return None
        seen = seen | fresh
        answer[dinners] = min([answer[dinners - 1], *map(oracle.missed, fresh)])
    return answer


class _Oracle:
    """A state holds, for each two people with a limit, how many more tables they may share."""

    def __init__(self, event):
        self.event, suppliers = event, event["suppliers"]
        self.people = suppliers + event["customers"]
        tables = event["tables"]
        self.tables = tables if isinstance(tables, list) else [{}] * tables
        self.home = {name: n for n, one in enumerate(self.tables) for name in one.get("hosts", [])}
        for n, name in enumerate(event[event["hosts"]] if "hosts" in event else []):
            self.home[name] = n % len(self.tables)
        self.party = {name: {name} for name in self.people}
        for entry in event.get("together", []):
            whole = set().union(*(self.party[name] for name in entry))
            self.party.update(dict.fromkeys(whole, whole))

        held = [{*t["suppliers"], *t["customers"]} for one in event.get("held", []) for t in one]
        self.bit, self.start, self.guards, self.required = {}, 0, 0, 0
        self.hopeless = 0  # requested, and kept apart
        for pair in combinations(self.people, 2):
            if (most := self.allowance(*pair)) == "any":
                continue
            bit = self.bit[pair] = 1 << FIELD * len(self.bit)
            shared = sum(set(pair) <= table for table in held)
            self.guards += bit << FIELD - 1
            self.start += (bit << FIELD - 1) + max(most - shared, 0) * bit
            if pair[0] in suppliers and pair[1] not in suppliers and not shared:
                wanted = list(pair) in event["requests"] if "requests" in event else most > 0
                self.required += bit * (wanted and most > 0)
                self.hopeless += wanted and most == 0
        self.seatings = list(self.all_seatings())

    def allowance(self, one, other):
        event = self.event
        if any(one in entry and other in entry for entry in event.get("apart", [])):
            return 0
        if (one in event["suppliers"]) != (other in event["suppliers"]):
            return 1
        if other in self.party[one] or self.home.get(one, -1) == self.home.get(other, -2):
            return "any"
        if one in event["suppliers"]:
            return event.get("suppliers_meet", 1)
        return event.get("customers_meet", "any")

    def missed(self, state):
        return (state & self.required).bit_count() + self.hopeless

    def moves(self, dinner):
        away = {name for name, dinners in self.event.get("absent", {}).items() if dinner in dinners}
        return {move for present, move in self.seatings if away.isdisjoint(present)}

    def all_seatings(self):
        """Who comes, and what that takes off the state."""
        seatings = [(frozenset(), 0)]
        for number in range(len(self.tables)):
            companies = list(self.companies(number))
            seatings += [
                (present | company, move + cost)
                for present, move in seatings
                for company, cost in companies
                if present.isdisjoint(company)
            ]
        return set(seatings)

    def companies(self, number):
        def sides(role):
            most = self.tables[number].get(f"max_{role}", self.event[f"max_{role}_per_table"])
            free = [name for name in self.event[role] if self.home.get(name, number) == number]
            chosen = (one for size in range(1, most + 1) for one in combinations(free, size))
            return [one for one in chosen if all(self.party[name] <= set(one) for name in one)]

        for left, right in product(sides("suppliers"), sides("customers")):
            pairs = combinations(left + right, 2)
            yield frozenset(left + right), sum(self.bit.get(pair, 0) for pair in pairs)
