"""The textbook CP-SAT model, with every rule: a Boolean for each person, table and dinner.

It minimizes the missed weight. As a command it prints each plan that it finds, as a line of JSON.
"""

import argparse
import json
import math
from itertools import combinations, pairwise, product

from ortools.sat.python import cp_model

from bdp_sat import Instance, Table, load_instance
from bdp_sat.problem.conditions.rules import ANY, compile_rules
from bdp_sat.problem.schedule import after_held
from bdp_sat.system.cores import available_cores


class Textbook(cp_model.CpSolverSolutionCallback):
    def __init__(self, instance: Instance, dinners: int, allow_missed: bool = False) -> None:
        super().__init__()
        self.instance, self.rules = instance, compile_rules(instance)
        if instance.conditions.has_lower_numbers or instance.conditions.minimize:
            raise ValueError("the textbook model has no lower numbers and no breaks")
        self.model = cp_model.CpModel()
        self.tables = len(self.rules.limits)
        self.places = list(product(range(self.rules.held, dinners), range(self.tables)))
        self.seats = [[self.model.new_bool_var("") for _ in self.places] for _ in self.rules.people]
        s = self.rules.suppliers
        self.sides = self.rules.people[:s], self.rules.people[s:]
        self._add_room()
        self._add_personal_conditions()
        self._add_meetings(allow_missed)

    def _add_room(self) -> None:
        for side, people in enumerate(self.sides):
            for person, first in product(people, range(0, len(self.places), self.tables)):
                self.model.add_at_most_one(self.seats[person][first : first + self.tables])
            for place, (_, table) in enumerate(self.places):
                seated = sum(self.seats[person][place] for person in people)
                self.model.add(seated <= self.rules.limits[table][side])
        for place, (_, table) in enumerate(self.places):
            if self.rules.chairs[table] < sum(self.rules.limits[table]):
                self.model.add(sum(one[place] for one in self.seats) <= self.rules.chairs[table])

    def _add_personal_conditions(self) -> None:
        for person, seats in enumerate(self.seats):
            if self.rules.most_visits[person] < ANY:
                self.model.add(sum(seats) <= self.rules.most_visits[person])
            for seat, (dinner, table) in zip(seats, self.places, strict=True):
                if dinner in self.rules.away[person] or table not in self.rules.open_tables[person]:
                    self.model.add(seat == 0)
        for party in self.rules.parties:
            for one, other in pairwise(party):
                for first, second in zip(self.seats[one], self.seats[other], strict=True):
                    self.model.add(first == second)

    def _add_meetings(self, allow_missed: bool) -> None:
        rules, missed = self.rules, []
        for one, other in combinations(rules.people, 2):
            most, is_needed = rules.most[one][other], other in rules.needs[one]
            if most == ANY and not is_needed and (one, other) not in rules.dates:
                continue
            shared = self._shared(one, other)
            for both, (dinner, _) in zip(shared, self.places, strict=True):
                if not rules.may_meet_at(one, other, dinner):
                    self.model.add(both == 0)
            excuse = [self.model.new_bool_var("")] if is_needed and allow_missed else []
            missed += [rules.weight(one, other) * one_excuse for one_excuse in excuse]
            if is_needed and most == 1:
                self.model.add_exactly_one(shared + excuse)
                continue
            if is_needed:
                self.model.add_bool_or(shared + excuse)
            if most == 1:
                self.model.add_at_most_one(shared)
            elif most < ANY:
                self.model.add(sum(shared) <= most)
        if missed:
            self.model.minimize(rules.lost_weight + sum(missed))

    def _shared(self, one: int, other: int) -> list[cp_model.IntVar]:
        tables = [self.model.new_bool_var("") for _ in self.places]
        for both, first, second in zip(tables, self.seats[one], self.seats[other], strict=True):
            self.model.add_bool_and(first, second).only_enforce_if(both)
            self.model.add_bool_or(~first, ~second, both)
        return tables

    def solve(self, print_plans: bool = False) -> bool:
        """Whether there is a plan. It runs to the end: whoever starts the process stops it."""
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = available_cores()
        status = solver.solve(self.model, self if print_plans else None)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.INFEASIBLE):
            raise RuntimeError(f"CP-SAT gave up: {solver.status_name(status)}")
        if print_plans and status == cp_model.OPTIMAL:
            self._print(solver)  # the last plan again, with the bound that proves it
        return status != cp_model.INFEASIBLE

    def on_solution_callback(self) -> None:
        self._print(self)

    def _print(self, found: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> None:
        def seated(side: int, place: int) -> tuple[int, ...]:
            people = enumerate(self.sides[side])
            return tuple(index for index, one in people if found.value(self.seats[one][place]))

        tables = [Table(seated(0, place), seated(1, place)) for place in range(len(self.places))]
        firsts = range(0, len(tables), self.tables)
        later = (tables[first : first + self.tables] for first in firsts)
        plan = after_held(self.instance, later)
        bound = max(0, math.ceil(found.best_objective_bound - 1e-6))
        print(json.dumps({"plan": plan, "missed_lower_bound": bound}), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance")
    parser.add_argument("dinners", type=int)
    parser.add_argument("--allow-missed", action="store_true", help="and miss the fewest")
    arguments = parser.parse_args()
    model = Textbook(load_instance(arguments.instance), arguments.dinners, arguments.allow_missed)
    if not model.solve(print_plans=True):
        parser.exit(20, f"{arguments.dinners} dinners are too few\n")


if __name__ == "__main__":
    main()
