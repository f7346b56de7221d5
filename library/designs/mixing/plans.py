"""A mixer's plans from the designs, with no search."""

from collections.abc import Iterator
from itertools import chain, cycle, islice
from typing import NamedTuple

from bdp_sat.designs.families.matchings import Round
from bdp_sat.designs.packing import pack
from bdp_sat.problem.instance import ceil_div
from bdp_sat.problem.schedule import Table

from .catalogue import Design, designs
from .mixer import Mixer, as_rounds

#: Once the plans that were built have so many seats in all, no further design is tried.
_MOST_SEATS = 400_000
#: For fixed dinners, at most so many designs are built.
_MOST_DESIGNS = 6


class MixerPlan(NamedTuple):
    missed: int
    name: str
    rounds: list[Round]


def complete_plan(mixer: Mixer) -> MixerPlan | None:
    """The shortest in which everybody meets. None if a limit on repeats rules all of them out."""
    people, seats = mixer.people, mixer.seats
    best, built = None, 0
    for design in sorted(designs(people, seats), key=lambda design: design.length):
        if best is not None and (design.length >= len(best.rounds) or built > _MOST_SEATS):
            break
        size = people * design.length
        if not design.holds(people, seats) and (not design.covers or 10 * size > _MOST_SEATS):
            continue
        built += size
        for rounds in _seatings(mixer, design, design.length):
            if best is None or len(rounds) < len(best.rounds):
                plan = _plan(mixer, design, rounds)
                best = best if plan.missed else plan
    return best


def plans_of_length(mixer: Mixer, dinners: int) -> list[MixerPlan]:
    """The best first. A design that is too short begins again."""
    plans, tables = [], ceil_div(mixer.people, mixer.seats)
    # Those whose tables are nearest to the room's fill it best.
    ranked = sorted(
        designs(mixer.people, mixer.seats),
        key=lambda design: abs(design.points / design.size - tables),
    )
    for design in ranked[: min(1 + _MOST_SEATS // (mixer.people * dinners), _MOST_DESIGNS)]:
        rounds = next(_seatings(mixer, design, dinners))
        plans.append(_plan(mixer, design, list(islice(cycle(rounds), dinners))))
        if plans[-1].missed <= mixer.least_missed(dinners):
            break
    return sorted(plans, key=lambda plan: plan.missed)


def _seatings(mixer: Mixer, design: Design, dinners: int) -> Iterator[list[Round]]:
    """With more tables than the room has, a round is squeezed in, or else runs over."""
    rounds = design.rounds(mixer.people, dinners)
    if mixer.seats_everybody:
        yield [mixer.fit(tables) for tables in rounds]
    if not mixer.seats_everybody or max(map(len, rounds)) > mixer.tables:
        used = (Table(table[: mixer.seats], ()) for table in chain(*rounds) if len(table) > 1)
        yield as_rounds(pack(used, mixer.tables))


def _plan(mixer: Mixer, design: Design, rounds: list[Round]) -> MixerPlan:
    rounds = mixer.within_limit(rounds)
    return MixerPlan(mixer.missed(rounds), design.name, rounds)
