"""Who informs whom, and whose personal best a particle follows."""

import math
from collections.abc import Iterator

from steps.algorithm import both_ways, taken
from steps.problem import Vector
from steps.run import Run
from steps.swarm import Swarm

LINK_ATTEMPTS = 3

LINK_BRANCHES = both_ways("link exists", "stagnation renews links")
LEADER_BRANCHES = both_ways("informant leads")
TIE_BRANCHES = taken("own best wins tie")


class Topology:
    def __init__(self, run: Run, swarm: Swarm, name: str) -> None:
        self.run = run
        self.swarm = swarm
        self.name = name
        self.informants: list[set[int]] = []

    def iterations(self) -> Iterator[int]:
        """Counts from 1, and has the links ready as each iteration begins."""
        improved = False
        for t in range(1, self.run.case.iterations + 1):
            adaptive = self.name == "adaptive-random"
            if t == 1 or (adaptive and self.run.decide("stagnation renews links", not improved)):
                self.informants = self.drawn_links() if adaptive else self.fixed_links()
            before = self.swarm.best.cost
            yield t
            improved = self.swarm.best.cost < before

    def fixed_links(self) -> list[set[int]]:
        count = len(self.swarm.particles)
        row = math.isqrt(count)
        offsets = {
            "global": list(range(count)),
            "ring": [-1, 1],
            "von-neumann": [-row, -1, 1, row],
        }[self.name]
        return [{(i + offset) % count for offset in offsets} for i in range(count)]

    def drawn_links(self) -> list[set[int]]:
        count = len(self.swarm.particles)
        probability = 1 - (1 - 1 / count) ** LINK_ATTEMPTS
        informants: list[set[int]] = [set() for _ in range(count)]
        for sender in range(count):
            for receiver in range(count):
                if self.run.decide("link exists", self.run.draw() < probability):
                    informants[receiver].add(sender)
        return informants

    def neighbours(self, i: int) -> list[int]:
        """The informants of particle i other than itself."""
        return sorted(self.informants[i] - {i})

    def leader(self, i: int) -> int:
        """The best informant; among equals, i itself and then the lowest index."""
        leader = i
        for k in self.neighbours(i):
            challenger, holder = self.swarm.particles[k].best, self.swarm.particles[leader].best
            better = self.run.is_better(challenger, holder)
            if leader == i and challenger.cost == holder.cost:
                leader = i if self.run.decide("own best wins tie", True) else k
            elif self.run.decide("informant leads", better):
                leader = k
        return leader

    def local_best(self, i: int) -> Vector:
        return self.swarm.particles[self.leader(i)].best.x
