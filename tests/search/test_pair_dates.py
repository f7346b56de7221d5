"""Breaks at tables for two, on forums with a plan planted in them that has none."""

import random

import pytest

from bdp_sat import Conditions, Guest, Instance, Table, TableSpec, optimize

PEOPLE, DINNERS, TABLES = 16, 9, 6


def planted_forum(seed):
    """Each guest comes for one run of dinners. Some requests are dated, and some guests absent."""
    rng, dated, absent = random.Random(seed), {}, {}
    waiting, here, requests = list(range(PEOPLE)), [], {}
    for dinner in range(1, DINNERS + 1):
        here += [waiting.pop() for _ in range(min(4, len(waiting), 2 * TABLES - len(here)))]
        rng.shuffle(here)
        pairs = {tuple(sorted(pair)) for pair in zip(here[::2], here[1::2], strict=False)}
        new = sorted(pairs - requests.keys())
        requests.update(dict.fromkeys(new, dinner))
        here = [person for pair in new for person in pair]
    for pair in rng.sample(sorted(requests), 4):
        dated[pair] = range(max(requests[pair] - 1, 1), requests[pair] + 2)
    for person in rng.sample(range(PEOPLE), 4):
        busy = {dinner for pair, dinner in requests.items() if person in pair}
        absent[Guest.of_people(person)] = sorted(set(range(1, DINNERS + 1)) - busy)[:1]
    first = [Table.of_people(pair) for pair, dinner in requests.items() if dinner == 1]
    return Conditions(
        tables=[TableSpec(f"Desk {number}") for number in range(TABLES)],
        requests=list(requests),
        request_dinners=dated,
        absent=absent,
        held=[first] * (seed % 2),
        people_meet=1,
        minimize="breaks",
    )


@pytest.mark.parametrize("seed", range(4))
def test_it_finds_the_plan_without_a_break(seed, monkeypatch):
    monkeypatch.setenv("BDP_SAT_WORKERS", "inline")
    forum = Instance.of_people(TABLES, PEOPLE, 2, conditions=planted_forum(seed))
    assert optimize(forum, dinners=DINNERS, time_limit=0).breaks > 0
    result = optimize(forum, dinners=DINNERS, engines="pair_dates", jobs=1, time_limit=60)
    assert (result.status, result.breaks, result.found_by) == ("optimal", 0, "pair_dates")
