"""The cheapest flow of any size through a network, for the sake of its dual.

This is the primal-dual method: shortest paths set the nodes' potentials, and Dinic's algorithm
then fills the arcs that cost nothing under them.
"""

from collections.abc import Callable
from heapq import heappop, heappush

from bdp_sat.system.deadline import checkpoint

SOURCE, SINK = 0, 1


class Network:
    """Arc `a ^ 1` is the reverse of arc `a`."""

    def __init__(self) -> None:
        #: No arc with room costs less than its head's potential minus its tail's.
        self.potentials: list[int] = []
        self._leaving: list[list[int]] = []
        self._heads: list[int] = []
        self._room: list[int] = []
        self._costs: list[int] = []

    def node(self, potential: int) -> int:
        self.potentials.append(potential)
        self._leaving.append([])
        return len(self.potentials) - 1

    def connect(self, tail: int, head: int, room: int, cost: int = 0) -> None:
        self._leaving[tail].append(len(self._heads))
        self._leaving[head].append(len(self._heads) + 1)
        self._heads += head, tail
        self._room += room, 0
        self._costs += cost, -cost

    def solve(self, may_go_on: Callable[[int], bool]) -> None:
        """Until no path gains anything. `may_go_on` is told the arcs of each further pass."""
        while self.potentials[SINK] < self.potentials[SOURCE] and may_go_on(len(self._heads)):
            self._raise_potentials()
            if self.potentials[SINK] == self.potentials[SOURCE]:
                return
            potentials, heads, costs = self.potentials, self._heads, self._costs
            free = [
                [arc for arc in arcs if costs[arc] + own == potentials[heads[arc]]]
                for own, arcs in zip(potentials, self._leaving, strict=True)
            ]
            size = sum(map(len, free))
            while may_go_on(size) and (onward := self._shortest_paths(free)):
                checkpoint()
                self._fill(onward)

    def _raise_potentials(self) -> None:
        potentials, heads, room, costs = self.potentials, self._heads, self._room, self._costs
        distances = [potentials[SOURCE] - potentials[SINK]] * len(potentials)
        distances[SOURCE], queue = 0, [(0, SOURCE)]
        while queue and queue[0][0] < distances[SINK]:
            distance, tail = heappop(queue)
            if distance > distances[tail]:
                continue
            distance += potentials[tail]
            for arc in self._leaving[tail]:
                if room[arc]:
                    head = heads[arc]
                    if (through := distance + costs[arc] - potentials[head]) < distances[head]:
                        distances[head] = through
                        heappush(queue, (through, head))
        for node, distance in enumerate(distances):
            potentials[node] += min(distance, distances[SINK])

    def _shortest_paths(self, free: list[list[int]]) -> dict[int, list[int]]:
        """For each node, its arcs that lead one step closer to the sink; none if no path does."""
        heads, room = self._heads, self._room
        onward: dict[int, list[int]] = {SINK: []}
        level = {SINK: list[int]()}
        while level and SOURCE not in level:
            further: dict[int, list[int]] = {}
            for node in level:
                for arc in free[node]:
                    if room[arc ^ 1] and heads[arc] not in onward:
                        further.setdefault(heads[arc], []).append(arc ^ 1)
            onward |= further
            level = further
        return onward if level else {}

    def _fill(self, onward: dict[int, list[int]]) -> None:
        """One unit at a time: every path has an arc with no more room than that."""
        heads, room = self._heads, self._room
        path: list[int] = []
        while onward[SOURCE]:
            node = heads[path[-1]] if path else SOURCE
            if node == SINK:
                for arc in path:
                    room[arc] -= 1
                    room[arc ^ 1] += 1
                path.clear()
            elif not (arcs := onward[node]):
                onward[heads[path.pop() ^ 1]].pop()
            elif room[arcs[-1]]:
                path.append(arcs[-1])
            else:
                arcs.pop()
