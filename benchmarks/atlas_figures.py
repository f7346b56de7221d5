"""The tables of docs/measurements/atlas.md, from instances/atlas.csv."""

from collections import Counter
from collections.abc import Callable

from report import ROOT, print_table, read_rows

from bdp_sat import Instance, best_lower_bound, construct, lower_bounds, upper_formulas

Atlas = dict[Instance, tuple[int, int]]
Measure = Callable[[Instance], int]


def paper_lower(instance: Instance) -> int:
    return max(value or 0 for name, value in lower_bounds(instance).items() if name[:2] == "lb")


def paper_upper(instance: Instance) -> int:
    if instance.groups == 1:
        return paper_lower(instance)
    return min(filter(None, upper_formulas(instance).values()))


def open_rows(atlas: Atlas) -> None:
    gaps = {one: upper - lower for one, (lower, upper) in atlas.items() if lower < upper}
    print("open by so many dinners:", Counter(gaps.values()), end="\n\n")
    counts = sorted(Counter(one.suppliers for one in gaps).items())
    print_table(["s", *(str(s) for s, _ in counts)], [["open", *(count for _, count in counts)]])


def worst_ratios(atlas: Atlas) -> None:
    measures: dict[str, Measure] = {
        "the paper's upper bound": paper_upper,
        "the paper's lower bound": paper_lower,
        "our construction": lambda instance: len(construct(instance).schedule),
        "our counting bound": lambda instance: best_lower_bound(instance).value,
        "the optimum": lambda instance: atlas[instance][1],
    }
    closed = [instance for instance, (lower, upper) in atlas.items() if lower == upper]
    values = {name: list(map(measure, closed)) for name, measure in measures.items()}
    upper, lower, built, counted, best = measures
    rows = []
    for top, bottom in ((upper, lower), (upper, best), (best, lower), (built, counted)):
        triples = list(zip(values[top], values[bottom], closed, strict=True))
        high, low, instance = max(triples, key=lambda triple: triple[0] / triple[1])
        equal = sum(one == other for one, other, _ in triples) / len(closed)
        ratio = f"{high}/{low} = {high / low:.2f}"
        rows.append([f"{top} to {bottom}", ratio, instance, f"{equal:.0%}"])
    print_table(["ratio", "worst", "first at", "equal on"], rows)


def cost_of_fixed_groups(atlas: Atlas) -> None:
    cheaper: dict[Instance, list[str]] = {}
    for instance, (_, upper) in atlas.items():
        if upper < atlas.get(instance.grouped, (0, 0))[0]:
            _, _, c, _, gamma = instance.parameters
            cheaper.setdefault(instance.grouped, []).append(f"({c},{gamma}): {upper}")
    rows = [[grouped, cell(atlas[grouped]), ", ".join(own)] for grouped, own in cheaper.items()]
    print(sum(map(len, cheaper.values())), "instances need fewer dinners than their groups\n")
    print_table(["groups as (t,s,G,σ,1)", "dinners", "(c,γ): dinners in mixed company"], rows)


def one_table(atlas: Atlas) -> None:
    def both(s: int, c: int) -> str:
        three, four = (cell(atlas[Instance(1, s, c, sigma, 1)]) for sigma in (3, 4))
        return three if three == four else f"{three} ({four})"

    people = range(2, 17)
    print_table(["s \\ c", *map(str, people)], [[s, *(both(s, c) for c in people)] for s in people])


def cell(interval: tuple[int, int]) -> str:
    return "–".join(map(str, dict.fromkeys(interval)))


def main() -> None:
    rows = read_rows(ROOT / "instances" / "atlas.csv")
    atlas = {one: (int(row["lower_bound"]), int(row["dinners"])) for one, row in rows}
    print(Counter(row["status"] for _, row in rows))
    print(Counter(row["lower_bound_reason"] for _, row in rows), end="\n\n")
    open_rows(atlas)
    worst_ratios(atlas)
    cost_of_fixed_groups(atlas)
    one_table(atlas)


if __name__ == "__main__":
    main()
