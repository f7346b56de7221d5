"""CP-SAT on a forum: one role, equal tables for two, every request met once, the fewest breaks.

It has a Boolean for each meeting and dinner. As a command it prints each plan, as a line of JSON.
"""

import argparse
import json
import math
from collections import defaultdict

from ortools.sat.python import cp_model

from bdp_sat import Instance, Table, load_instance
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.system.cores import available_cores


class Forum(cp_model.CpSolverSolutionCallback):
    def __init__(self, instance: Instance, dinners: int) -> None:
        super().__init__()
        rules, self.model = compile_rules(instance), cp_model.CpModel()
        self.meets: list[dict[tuple[int, int], cp_model.IntVar]] = [{} for _ in range(dinners)]
        own = defaultdict(list)
        for pair in rules.needed_pairs():
            for dinner, meets in enumerate(self.meets):
                is_away = any(dinner in rules.away[person] for person in pair)
                if rules.may_meet_at(*pair, dinner) and not is_away:
                    meets[pair] = self.model.new_bool_var("")
                    for person in pair:
                        own[person, dinner].append(meets[pair])
            self.model.add_exactly_one(meets[pair] for meets in self.meets if pair in meets)
        for meets in self.meets:
            self.model.add(sum(meets.values()) <= instance.tables)
        guests = [person for person in rules.people if rules.needs[person]]
        days = ([own[person, dinner] for dinner in range(dinners)] for person in guests)
        self.model.minimize(sum(map(self._breaks, days)))

    def _breaks(self, day: list[list[cp_model.IntVar]]) -> cp_model.IntVar:
        busy, starts = ([self.model.new_bool_var("") for _ in day] for _ in range(2))
        for meetings, before, now, start in zip(day, [0, *busy], busy, starts, strict=False):
            self.model.add(sum(meetings) == now)
            self.model.add(start >= now - before)
        breaks = self.model.new_int_var(0, len(day), "")
        self.model.add(breaks == sum(starts) - 1)
        return breaks

    def solve(self) -> None:
        """It runs to the end: whoever starts the process stops it."""
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = available_cores()
        if solver.solve(self.model, self) == cp_model.OPTIMAL:
            self._print(solver)  # the last plan again, with the bound that proves it

    def on_solution_callback(self) -> None:
        self._print(self)

    def _print(self, found: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> None:
        plan = [
            [Table.of_people(pair) for pair, meet in meets.items() if found.value(meet)]
            for meets in self.meets
        ]
        bound = max(0, math.ceil(found.best_objective_bound - 1e-6))
        print(json.dumps({"plan": plan, "breaks_lower_bound": bound}), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance")
    parser.add_argument("dinners", type=int)
    arguments = parser.parse_args()
    Forum(load_instance(arguments.instance), arguments.dinners).solve()


if __name__ == "__main__":
    main()
