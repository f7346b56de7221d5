"""Suppliers in pairs: each group gets one round of a round-robin tournament, while they last."""

from bdp_sat.designs.packing import interleave, pack
from bdp_sat.problem.schedule import Schedule

Round = list[tuple[int, ...]]  # one group's tables: a partition of the suppliers


def matching_rounds(suppliers: int, groups: int) -> list[Round]:
    """No pair twice, and as many pairs as there can be: min(s(s − 1)/2, G⌊s/2⌋)."""
    odd = suppliers - 1 + suppliers % 2
    rounds: list[Round] = []
    for g in range(min(groups, odd)):
        centre = (g,) if suppliers % 2 else (g, odd)
        pairs = [((g + x) % odd, (g - x) % odd) for x in range(1, odd // 2 + 1)]
        rounds.append([centre, *pairs])
    alone: Round = [(i,) for i in range(suppliers)]
    for g in range(odd, groups):
        rounds.append(alone[g % suppliers :] + alone[: g % suppliers])
    return rounds


def matching_tables(suppliers: int, groups: int) -> int:
    return suppliers * groups - min(suppliers * (suppliers - 1) // 2, groups * (suppliers // 2))


def matchings(tables: int, suppliers: int, groups: int) -> Schedule:
    return pack(interleave(matching_rounds(suppliers, groups)), tables)
