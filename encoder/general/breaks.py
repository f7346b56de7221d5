"""The breaks in each guest's run of wanted meetings."""

from collections import defaultdict
from collections.abc import Iterator

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.encoder.common.gates import attendance

from .goals import Cost
from .meetings import Meetings
from .seating import Seating


def count_breaks(seating: Seating, meetings: Meetings, formula: FormulaBuilder) -> Cost:
    event, rules = seating.event, seating.event.rules
    wanted: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    partners: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for pair, shared in meetings.items():
        for person in {person for meeting in event.terms(*pair).wanted for person in meeting}:
            partners[person].append(pair)
            for dinner, meeting in shared.items():
                wanted[person][dinner].append(meeting)
    cost = Cost()
    for person in rules.people:
        before = rules.held_busy.get(person, set())
        cost.fixed += max(sum(dinner - 1 not in before for dinner in before) - 1, 0)
        if person not in wanted:
            continue
        busy = attendance(formula, [wanted[person][dinner] for dinner in event.dinners])
        ends = _ends_of_breaks(busy, bool(before), rules.held - 1 in before, formula)
        breaks = formula.new_sorted_variables(_most_breaks(len(busy), event.spec.max_breaks))
        formula.at_most([*ends, *(-one for one in breaks)], len(breaks))
        cost.terms += [(one, 1) for one in breaks]
        if (count := _busy_dinners(seating, person, partners[person])) is not None:
            formula.exactly(busy, count)
            if not before:
                formula.add((*clause, *breaks[:1]) for clause in _one_run(busy, count))
    return cost


def _ends_of_breaks(
    busy: range, has_begun: bool, was_busy: bool, formula: FormulaBuilder
) -> list[int]:
    """For each dinner, a variable that is true if a break ends there.

    The flags are about the held dinners: any of them, and the last.
    """
    begun, ends = formula.new_variables(len(busy)), formula.new_variables(len(busy))
    formula.add(zip((-one for one in busy), begun, strict=True))
    formula.add((-begun[d - 1], begun[d]) for d in range(1, len(busy)))
    formula.add((-begun[d - 1], busy[d - 1], -busy[d], ends[d]) for d in range(1, len(busy)))
    if has_begun:
        formula.add([(begun[0],)] + [(-busy[0], ends[0])] * (not was_busy))
    return list(ends)


def _most_breaks(dinners: int, limit: int | None) -> int:
    return (dinners + 1) // 2 if limit is None else min((dinners + 1) // 2, limit)


def _busy_dinners(seating: Seating, person: int, pairs: list[tuple[int, int]]) -> int | None:
    """How many there are, if each meeting takes place once, and has a dinner to itself."""
    event = seating.event
    if event.spec.may_miss or event.meets_at_once(person) > 1:
        return None
    terms = [event.terms(*pair) for pair in pairs]
    is_single = len(event.members[event.party_of[person]]) == 1
    return len(pairs) if is_single and all(one.needed and one.most == 1 for one in terms) else None


def _one_run(busy: range, length: int) -> Iterator[Clause]:
    """What holds if so many dinners are busy, all in a row."""
    dinners = len(busy)
    for d in range(dinners):
        yield from ((-busy[d], -busy[far]) for far in range(d + length, dinners))
    # Of every `length`th dinner, one is in the run.
    for first in range(min(length, dinners)):
        yield tuple(busy[first::length])
