"""The rows of the benchmark: each one's instance, time limit and known figures."""

import csv
import os
import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from replans import SEEDS, replan
from report import read_rows

from bdp_sat import Instance, load_instance
from bdp_sat.problem.conditions.keys import Conditions

HERE = Path(__file__).resolve().parent
PLAIN_LIMITS = {"medium": 10, "large": 60, "design": 60, "huge": 60}
TIERS = (*PLAIN_LIMITS, "banquet", "events", "fixed", "crowd", "mixers", "everybody-meets", "b2b")
TIERS += ("wishes", "mixed", "large-events", "replan")

US, RELEASE, CP_SAT, KISSAT = TOOLS = ("bdp-sat", "release", "CP-SAT", "Kissat")
EVENT_PEER_LIMIT = 10
#: Ends the name of a replan's row that goes without the previous plan.
AFRESH = ", afresh"


@dataclass(frozen=True)
class Case:
    tier: str
    name: str
    instance: Instance
    #: The tools that run on it, each with its seconds.
    limits: dict[str, float]
    #: The figures in its line of the tier's table.
    known: dict[str, int] = field(default_factory=dict)
    #: Set where the dinners are fixed, and the missed meetings are counted instead.
    dinners: int | None = None


def all_cases(tiers: Collection[str] = TIERS) -> list[Case]:
    """Only the files of these tiers are read."""
    readers = {
        **dict.fromkeys(PLAIN_LIMITS, _plain),
        "banquet": _banquets,
        "events": _events,
        "fixed": _fixed,
        "crowd": lambda: [_crowd()],
        "mixers": _mixers,
        "everybody-meets": _meals,
        "b2b": _forums,
        "wishes": _wishes,
        "mixed": _mixed,
        "large-events": _large_events,
        "replan": _replans,
    }
    chosen = dict.fromkeys(read for tier, read in readers.items() if tier in tiers)
    return [case for read in chosen for case in read() if case.tier in tiers]


def outside_data(name: str) -> Path | None:
    """Other people's data is not in the project. Its tiers are empty without their folder."""
    folder = os.environ.get("BDP_SAT_BENCH_DATA")
    return Path(folder, name) if folder and Path(folder, name).exists() else None


def _figures(row: dict[str, str]) -> dict[str, int]:
    return {key: int(value) for key, value in row.items() if value.isdigit()}


def _plain() -> Iterator[Case]:
    for instance, row in read_rows(HERE / "benchmark.csv"):
        limits = dict.fromkeys(TOOLS, float(PLAIN_LIMITS[row["tier"]]))
        yield Case(row["tier"], str(instance), instance, limits, _figures(row))


def _banquets() -> Iterator[Case]:
    for instance, row in read_rows(HERE / "banquets.csv"):
        known = {"best_lower": int(row["lower"]), "best_upper": int(row["dinners"])}
        yield Case("banquet", str(instance), instance, {US: 30, RELEASE: 30}, known)


def _events() -> Iterator[Case]:
    with open(HERE / "events" / "optima.csv", newline="") as file:
        optima = {HERE / "events" / row["file"]: row["optimum"] for row in csv.DictReader(file)}
    for path, optimum in optima.items():
        known = dict.fromkeys(("best_lower", "best_upper"), int(optimum))
        limit = 60.0 if path.stem.endswith("large") else 10.0
        limits = {US: limit, CP_SAT: EVENT_PEER_LIMIT}
        yield Case("events", path.stem, load_instance(path), limits, known)


def _fixed() -> Iterator[Case]:
    for instance, row in read_rows(HERE / "fixed-dinners.csv"):
        known = _figures(row)
        dinners, repeats = known["dinners"], known.pop("repeats", None)
        name = f"{instance} in {dinners}"
        known |= {"best_lower": known["capacity_bound"], "best_upper": known["missed"]}
        yield Case("fixed", name, instance, {US: 20, CP_SAT: 20}, known, dinners)
        if repeats is not None:
            free = replace(instance, conditions=Conditions(suppliers_meet=None))
            known = {"best_upper": 0, "repeats": repeats}
            yield Case("fixed", f"{name}, repeats", free, {US: 20}, known, dinners)


def _mixers() -> Iterator[Case]:
    with open(HERE / "mixers.csv", newline="") as file:
        rows = list(map(_figures, csv.DictReader(file)))
    for row in rows:
        people, seats, dinners = row["people"], row["seats"], row["dinners"]
        instance = Instance.of_people(people // seats, people, seats)
        known = {"best_lower": row["capacity_bound"], "best_upper": row["annealer"]}
        name = f"{people} at {seats} seats in {dinners}"
        yield Case("mixers", name, instance, {US: 10, CP_SAT: 10}, known, dinners)


def _meals() -> Iterator[Case]:
    """With as many tables as needed: of two that are at most half full, one could be saved."""
    if (path := outside_data("everybody-meets.csv")) is None:
        return
    with open(path, newline="") as file:
        rows = list(map(_figures, csv.DictReader(file)))
    for row in rows:
        people, seats = row["people"], row["seats"]
        instance = Instance.of_people(people // (seats // 2 + 1) + 1, people, seats)
        known = {"best_lower": row["lower_bound"], "best_upper": row["best_known"]}
        name = f"{people} at {seats} seats"
        yield Case("everybody-meets", name, instance, {US: 5, CP_SAT: 5}, known)


def _forums() -> Iterator[Case]:
    if (folder := outside_data("b2b")) is None:
        return
    with open(folder / "optima.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        known = dict.fromkeys(("best_lower", "best_upper"), int(row["breaks"]))
        known["published_ms"] = round(1000 * float(row["published_seconds"]))
        path, limits = folder / row["file"], {US: 60.0, CP_SAT: 60.0}
        yield Case("b2b", path.stem, load_instance(path), limits, known, int(row["dinners"]))


def _listed(folder: str, table: str) -> Iterator[tuple[Path, dict[str, int]]]:
    with open(HERE / folder / table, newline="") as file:
        yield from ((HERE / folder / row["file"], _figures(row)) for row in csv.DictReader(file))


def _wishes() -> Iterator[Case]:
    for path, row in _listed("wishes", "peer.csv"):
        known = {"best_lower": row["cpsat_bound"], "best_upper": row["cpsat_missed_weight"]}
        limits = {US: 30.0, CP_SAT: 30.0}
        yield Case("wishes", path.stem, load_instance(path), limits, known, row["dinners"])


def _mixed() -> Iterator[Case]:
    limits = {US: 20.0, CP_SAT: 20.0}
    for path, row in _listed("mixed", "before.csv"):
        known = {"best_lower": row["lower_bound"], "best_upper": row["dinners"]}
        yield Case("mixed", path.stem, load_instance(path), limits, known)
    chairs = Instance(6, 18, 45, 10, 10, conditions=Conditions(seats=10))
    known = {"best_lower": 7, "best_upper": 7}
    yield Case("mixed", "18 and 45 at 6 tables of 10", chairs, {US: 10, CP_SAT: 10}, known)


def _large_events() -> Iterator[Case]:
    for path, row in _listed("large", "rows.csv"):
        known = {"best_upper": row["equal_part"]} if "equal_part" in row else {}
        limits = {US: float(row["seconds"])}
        yield Case(
            "large-events", path.stem, load_instance(path), limits, known, row.get("dinners")
        )


def _replans() -> Iterator[Case]:
    for seed in SEEDS:
        instance, dinners = replan(seed)
        name = f"seed {seed}, {len(instance.guests)} guests"
        yield Case("replan", name, instance, {US: 4}, {}, dinners)
        yield Case("replan", name + AFRESH, replace(instance, previous=None), {US: 4}, {}, dinners)


def _crowd() -> Case:
    """500 guests with names, of whom 100 each miss one of the first 50 dinners."""
    draw = random.Random(0)
    suppliers = tuple(f"S{number}" for number in range(1, 151))
    customers = tuple(f"C{number}" for number in range(1, 351))
    plain = Instance(40, 150, 350, 4, 6, supplier_names=suppliers, customer_names=customers)
    absent = tuple((guest, (draw.randint(1, 50),)) for guest in draw.sample(plain.guests, 100))
    instance = replace(plain, conditions=Conditions(absent=absent))
    return Case("crowd", f"{plain} with 100 absences", instance, {US: 0})
