"""What the benchmarks share: their instances, the product's command, and Markdown tables."""

import csv
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from timing import Run, run_command

from bdp_sat import Instance

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent
COLUMNS = ("t", "s", "c", "sigma", "gamma")


def read_rows(path: Path) -> list[tuple[Instance, dict[str, str]]]:
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    return [(_instance(row), row) for row in rows]


def _instance(row: dict[str, str]) -> Instance:
    t, s, c, sigma, gamma = (int(row[key]) for key in COLUMNS)
    return Instance(t, s, c, sigma, gamma)


def known_optima() -> list[tuple[Instance, int]]:
    rows = read_rows(ROOT / "tests" / "data" / "known-optima.csv")
    return [(instance, int(row["optimum"])) for instance, row in rows]


def flags(instance: Instance) -> list[str]:
    names = ("-t", "-s", "-c", "--sigma", "--gamma")
    return [str(word) for pair in zip(names, instance.parameters, strict=True) for word in pair]


def bdp_sat(*arguments: object) -> Run:
    return run_command([BIN / "bdp-sat", *arguments])


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(table(header, rows), flush=True)
