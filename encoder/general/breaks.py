"""The breaks in each guest's run of wanted meetings."""

from collections import defaultdict
from collections.abc import Iterator

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.cards.totalizer import sharp_exactly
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
        begun = _begun(busy, bool(before), formula)
        breaks = formula.new_sorted_variables(_most_breaks(len(busy), event.spec.max_breaks))
        cost.terms += [(one, 1) for one in breaks]
        count = _busy_dinners(seating, person, partners[person])
        if count is not None and not before:
            formula.add((*clause, *breaks[:1]) for clause in _one_run(busy, begun, count))
            if count == 1 or not breaks:
                continue  # that says it all
        if count is not None:
            sharp_exactly(formula, busy, count)
        ends = formula.new_variables(len(busy))
        formula.add((-begun[d - 1], busy[d - 1], -busy[d], ends[d]) for d in range(1, len(busy)))
        if before and rules.held - 1 not in before:
            formula.add([(-busy[0], ends[0])])
        formula.at_most([*ends, *(-one for one in breaks)], len(breaks))
    return cost


def _begun(busy: range, has_begun: bool, formula: FormulaBuilder) -> range:
    """For each dinner, a variable that says that the guest has been busy by then."""
    begun = formula.new_variables(len(busy))
    formula.add([(begun[0],) if has_begun else (-begun[0], busy[0]), (-busy[0], begun[0])])
    for before, now, is_busy in zip(begun, begun[1:], busy[1:], strict=False):
        formula.add([(-before, now), (-is_busy, now), (-now, before, is_busy)])
    return begun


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


def _one_run(busy: range, begun: range, length: int) -> Iterator[Clause]:
    """What holds if so many dinners are busy, all in a row."""
    yield (begun[max(len(busy) - length, 0)],)
    for dinner, is_busy in enumerate(busy):
        if dinner < length:
            yield -begun[dinner], is_busy
        else:
            yield -begun[dinner], begun[dinner - length], is_busy
            yield -begun[dinner - length], -is_busy
