"""The textbook CP-SAT model, with every condition: a Boolean for each person, table and dinner.

As a command it prints each plan that it finds, as a line of JSON.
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
        self.model = cp_model.CpModel()
        self.tables = len(self.rules.limits)
        self.places = list(product(range(self.rules.held, dinners), range(self.tables)))
        self.seats = [[self.model.new_bool_var("") for _ in self.places] for _ in self.rules.people]
        s = self.rules.suppliers
        self.sides = self.rules.people[:s], self.rules.people[s:]
        self._add_room()
        self._add_personal_conditions()
        self._add_meetings(allow_missed)
        self._add_company()

    def _add_room(self) -> None:
        for side, people in enumerate(self.sides):
            for person, first in product(people, range(0, len(self.places), self.tables)):
                self.model.add_at_most_one(self.seats[person][first : first + self.tables])
            for place, (_, table) in enumerate(self.places):
                seated = sum(self.seats[person][place] for person in people)
                self.model.add(seated <= self.rules.limits[table][side])

    def _add_personal_conditions(self) -> None:
        for person, seats in enumerate(self.seats):
            for seat, (dinner, table) in zip(seats, self.places, strict=True):
                if dinner in self.rules.away[person] or table not in self.rules.open_tables[person]:
                    self.model.add(seat == 0)
        for party in self.rules.parties:
            for one, other in pairwise(party):
                for first, second in zip(self.seats[one], self.seats[other], strict=True):
                    self.model.add(first == second)

    def _add_meetings(self, allow_missed: bool) -> None:
        missed = []
        for supplier, customer in product(*self.sides):
            if customer not in self.rules.needs[supplier]:
                self._limit(supplier, customer)
                continue
            excuse = [self.model.new_bool_var("")] if allow_missed else []
            self.model.add_exactly_one(self._shared(supplier, customer) + excuse)
            missed += excuse
        if missed:
            self.model.minimize(sum(missed))

    def _add_company(self) -> None:
        for people in self.sides:
            for one, other in combinations(people, 2):
                self._limit(one, other)

    def _limit(self, one: int, other: int) -> None:
        most = self.rules.most[one][other]
        if most == 1:
            self.model.add_at_most_one(self._shared(one, other))
        elif most < ANY:
            self.model.add(sum(self._shared(one, other)) <= most)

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
