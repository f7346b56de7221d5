"""Narrow the open rows of instances/atlas.csv by saved results of `solve` and `optimize`."""

import argparse
import csv

from report import ROOT, read_rows

from bdp_sat import Instance, Result, check_schedule, load_result
from bdp_sat.designs.transformations import drop_people
from bdp_sat.problem.schedule import Schedule, seat_groups, tidy

ATLAS = ROOT / "instances" / "atlas.csv"


def lent_schedule(instance: Instance, result: Result) -> Schedule | None:
    """That of a harder instance, for the customers themselves or for their fixed groups."""
    if result.schedule is None:
        return None
    if instance.is_no_harder_than(result.instance):
        return tidy(drop_people(result.schedule, instance.suppliers, instance.customers))
    if instance.grouped.is_no_harder_than(result.instance):
        groups = drop_people(result.schedule, instance.suppliers, instance.groups)
        return tidy(seat_groups(instance, groups))
    return None


def narrow(row: dict[str, str], instance: Instance, result: Result) -> None:
    own = result.instance == instance
    if (schedule := lent_schedule(instance, result)) and len(schedule) < int(row["dinners"]):
        if check_schedule(instance, schedule):
            raise AssertionError(f"{result.instance} lends {instance} a wrong schedule")
        row.update(dinners=str(len(schedule)), found_by=(own and result.found_by) or "neighbour")
    if result.instance.is_no_harder_than(instance) and result.lower_bound > int(row["lower_bound"]):
        row["lower_bound"] = str(result.lower_bound)
        row["lower_bound_reason"] = result.lower_bound_reason if own else "neighbour"
        row["neighbour"] = str(result.neighbour or ("" if own else result.instance))
    if int(row["lower_bound"]) > int(row["dinners"]):
        raise AssertionError(f"{result.instance} contradicts the row of {instance}")
    row["status"] = "optimal" if row["lower_bound"] == row["dinners"] else "feasible"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", nargs="+", metavar="RESULT.json")
    results = list(map(load_result, parser.parse_args().results))
    rows = read_rows(ATLAS)
    for instance, row in rows:
        if row["status"] != "optimal":
            for result in sorted(results, key=lambda result: result.instance != instance):
                narrow(row, instance, result)
    with open(ATLAS, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0][1]))
        writer.writeheader()
        writer.writerows(row for _, row in rows)
    print(sum(row["status"] != "optimal" for _, row in rows), "rows are open")


if __name__ == "__main__":
    main()
