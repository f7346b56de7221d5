"""What a plan pays in each goal, as weighted literals that its faults force to be true."""

from dataclasses import dataclass, field

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.weighted import weighted_at_most
from bdp_sat.encoder.common.gates import attendance
from bdp_sat.problem.previous import places_of

from .meetings import Meetings
from .seating import Seating


@dataclass
class Cost:
    #: What every plan pays.
    fixed: int = 0
    #: Each literal with its weight.
    terms: list[tuple[int, int]] = field(default_factory=list)

    def limit(self, most: int, formula: FormulaBuilder) -> None:
        weighted_at_most(formula, self.terms, most - self.fixed)

    def soften(self, factor: int, formula: FormulaBuilder) -> None:
        terms = list(self.terms)
        if self.fixed:
            (always,) = formula.new_variables(1)
            formula.add([(always,)])
            terms.append((always, self.fixed))
        for literal, weight in terms:
            formula.add_soft((-literal,), factor * weight)


def unmet_seats(seating: Seating, formula: FormulaBuilder) -> Cost:
    event, rules = seating.event, seating.event.rules
    cost = Cost(rules.held_unmet, [(chair, 1) for chair in seating.empty_chairs])
    for party, members in enumerate(event.members):
        visits = [present[party] for present in seating.present if party in present]
        due = [rules.least_visits(person, event.spec.dinners) for person in members]
        reachable = min(max(due), len(visits))
        cost.fixed += sum(max(own - reachable, 0) for own in due)
        if reachable == len(visits) and min(due) >= reachable:
            cost.terms += [(-visit, len(members)) for visit in visits]
            continue
        # The nth says that the party falls at least n short of `reachable`.
        lacking = formula.new_sorted_variables(reachable)
        formula.at_least([*visits, *lacking], reachable)
        for before, literal in enumerate(lacking):
            cost.terms.append((literal, sum(own >= reachable - before for own in due)))
    return cost


def missed_weight(seating: Seating, meetings: Meetings, formula: FormulaBuilder) -> Cost:
    event = seating.event
    cost = Cost(event.rules.lost_weight)
    for pair in event.needy_parties():
        weight = sum(event.rules.weight(*meeting) for meeting in event.terms(*pair).needed)
        if pair in meetings:
            (met,) = attendance(formula, [list(meetings[pair].values())])
            cost.terms.append((-met, weight))
        else:
            cost.fixed += weight
    return cost


def changed_guests(seating: Seating, formula: FormulaBuilder) -> Cost:
    """The places of the seating must be the tables."""
    event, rules = seating.event, seating.event.rules
    held, cost = places_of(event.spec.instance.conditions.held), Cost()
    for person, before in sorted(rules.previous.items()):
        party = event.party_of[person]
        later = {d - rules.held: table for d, table in before if d >= rules.held}
        kept = [
            seating.places[d].get(party, {}).get(table, 0) if d in event.dinners else 0
            for d, table in sorted(later.items())
        ]
        past = held.get(rules.guest(person), frozenset())
        if not all(kept) or len(past) + len(later) != len(before) or not past <= before:
            cost.fixed += 1
            continue
        for dinner, present in enumerate(seating.present):
            if dinner not in later and party in present:
                kept.append(-present[party])
        (changed,) = formula.new_variables(1)
        formula.add((literal, changed) for literal in kept)
        cost.terms.append((changed, 1))
    return cost
