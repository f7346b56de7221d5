"""What the comfort pass does for 40 random events with names. It measures the plans itself."""

import argparse
import random
import time
from collections import Counter
from itertools import chain, combinations, pairwise

from bdp_sat import Instance
from bdp_sat.designs.construct import construct
from bdp_sat.problem.checker.check import require_valid
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search.comfort.polish import polish

EVENTS = 40
FIGURES = ("alone", "changes", "customer changes", "acquainted", "evenings off")


def random_event(seed: int) -> Instance:
    rng = random.Random(seed)
    guests = rng.randint(12, 120)
    s = round(guests * rng.uniform(0.2, 0.5))
    c, sigma, gamma = guests - s, rng.randint(1, 4), rng.randint(2, 6)
    tables = max(2, round(c / gamma * rng.uniform(0.4, 1.4)))
    names = tuple(f"S{i}" for i in range(s)), tuple(f"C{k}" for k in range(c))
    return Instance(tables, s, c, sigma, gamma, None, *names)


def measure(schedule: Schedule) -> Counter[str]:
    """`changes` are those of the side that has fewer for each return to a table."""
    visits: list[dict[int, list[tuple[int, int]]]] = [{}, {}]
    for when, dinner in enumerate(schedule):
        for number, table in enumerate(dinner):
            for side, people in zip(visits, table, strict=True):
                for person in people:
                    side.setdefault(person, []).append((when, number))
    steps = [[step for stay in side.values() for step in pairwise(stay)] for side in visits]
    changes = [sum(a[1] != b[1] for a, b in side) for side in steps]
    company = [table.customers for table in chain(*schedule)]
    figures = (
        sum(len(customers) == 1 for customers in company),
        changes[min((1, 0), key=lambda side: changes[side] / max(len(steps[side]), 1))],
        changes[1],
        len({pair for customers in company for pair in combinations(customers, 2)}),
        sum(b[0] - a[0] - 1 for a, b in chain(*steps)),
    )
    return Counter(dict(zip(FIGURES, figures, strict=True)))


def shortfalls(instance: Instance, before: Schedule, after: Schedule) -> list[str]:
    require_valid(instance, after)
    figures = measure(after)
    failed = {
        "a dinner more": len(after) > len(before),
        "somebody alone": figures["alone"] and instance.customers >= 2 * instance.groups,
        "a customer moves": figures["customer changes"] and instance.groups <= instance.tables,
    }
    return [name for name, happened in failed.items() if happened]


def main() -> None:
    from report import print_table

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--polish", type=float, help="seconds, instead of the default")
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    rows, failures = [], []
    totals: list[Counter[str]] = [Counter(), Counter()]
    for seed in range(options.first_seed, options.first_seed + EVENTS):
        event = random_event(seed)
        before = construct(event).schedule
        started = time.process_time()
        after = polish(event, before, options.polish)
        seconds = time.process_time() - started
        old, new = measure(before), measure(after)
        totals = [totals[0] + old, totals[1] + new]
        failures += [f"{event}: {name}" for name in shortfalls(event, before, after)]
        figures = (f"{old[name]} → {new[name]}" for name in FIGURES)
        rows.append([event, len(after), *figures, f"{seconds:.2f}"])
    rows.append(["all", "", *(f"{totals[0][name]} → {totals[1][name]}" for name in FIGURES), ""])
    print_table(["(t,s,c,σ,γ)", "dinners", *FIGURES, "CPU seconds"], rows)
    if 5 * totals[1]["evenings off"] > 4 * totals[0]["evenings off"]:
        failures.append("evenings off fall by less than a fifth")
    if failures:
        raise SystemExit("\n".join(failures))


if __name__ == "__main__":
    main()
