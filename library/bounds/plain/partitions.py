"""The best way to split a number into parts, where each size of part has a value."""

from collections.abc import Sequence


def best_partition(total: int, values: Sequence[int], fewest: int, most: int) -> list[int] | None:
    """How many parts of each size give the greatest value; None if there is no partition.

    `values[a − 1]` is the value of a part of size `a`, and there are `fewest` to `most` parts.
    """
    largest, most = len(values), min(most, total)
    if fewest > most or most * largest < total:
        return None
    if (fewest - 1) * largest < total:
        fewest = 0  # every partition has that many parts
    # Pad to `most` parts with empty ones. If those may stand anywhere, the window lemma of
    # docs/theory/shape-bounds.md keeps each running sum within `largest` of an even share.
    leeway = total if fewest else largest
    options = [(0, 0), *enumerate(values, 1)]
    best = {0: 0}
    choices: list[dict[int, int]] = []
    for step in range(most):
        low = 0 if fewest else step * total // most
        high = min(low + leeway, total)
        reached: dict[int, int] = {}
        chosen: dict[int, int] = {}
        for before, worth in best.items():
            smallest = max(low - before, int(step < fewest))
            for size, value in options[smallest : high - before + 1]:
                after = before + size
                if after not in reached or worth + value > reached[after]:
                    reached[after], chosen[after] = worth + value, size
        best = reached
        choices.append(chosen)
    counts = [0] * (largest + 1)
    for chosen in reversed(choices):
        counts[chosen[total]] += 1
        total -= chosen[total]
    return counts[1:]
