"""Comprehensive learning PSO (Liang et al.), as printed and as its authors coded it."""

import math
from dataclasses import dataclass

from steps import flight, problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.inertia import inertia
from steps.run import Case, Run
from steps.swarm import Swarm

C = 1.49445
VELOCITY_LIMIT = "0.2"
HIGHEST_PROBABILITY = 0.5


@dataclass(frozen=True)
class Version:
    lowest_probability: float
    steepness: float
    weight: str
    refreshing_gap: int
    success_zeroes_counter: bool
    tournament_excludes_self: bool

    def learning_probability(self, i: int, count: int) -> float:
        rise = math.expm1(self.steepness * i / (count - 1)) / math.expm1(self.steepness)
        return self.lowest_probability + (HIGHEST_PROBABILITY - self.lowest_probability) * rise


VERSIONS = {
    "paper": Version(
        lowest_probability=0.05,
        steepness=10,
        weight="linear:0.9:0.4",
        refreshing_gap=7,
        success_zeroes_counter=True,
        tournament_excludes_self=True,
    ),
    "code": Version(
        lowest_probability=0.0,
        steepness=5,
        weight="linear:0.9:0.2",
        refreshing_gap=5,
        success_zeroes_counter=False,
        tournament_excludes_self=False,
    ),
}


def tournament(swarm: Swarm, version: Version, i: int) -> int:
    run, count = swarm.run, len(swarm.particles)
    if run.decide("tournament excludes self", version.tournament_excludes_self):
        a, b = run.draw_other_index(count, i), run.draw_other_index(count, i)
    else:
        a, b = run.draw_index(count), run.draw_index(count)
    second_better = run.is_better(swarm.particles[b].best, swarm.particles[a].best)
    return b if run.decide("second entrant wins", second_better) else a


def draw_exemplars(swarm: Swarm, version: Version, i: int) -> list[int]:
    """For each coordinate, the particle whose personal best it follows."""
    run = swarm.run
    probability = version.learning_probability(i, len(swarm.particles))
    winners = {
        d: tournament(swarm, version, i)
        for d in range(run.box.dim)
        if run.decide("coordinate learns", run.draw() < probability)
    }
    if run.decide("tournament is forced", not winners):
        forced = run.draw_index(run.box.dim)
        winners[forced] = tournament(swarm, version, i)
    return [winners.get(d, i) for d in range(run.box.dim)]


def search(run: Run) -> None:
    version = VERSIONS[run.settings["version"]]
    swarm = flight.start_with_limit(run, VELOCITY_LIMIT)
    exemplars = [draw_exemplars(swarm, version, i) for i in range(len(swarm.particles))]
    failures = [0] * len(swarm.particles)
    for t in range(1, run.case.iterations + 1):
        w = inertia(version.weight, t, run.case.iterations)
        for i, particle in enumerate(swarm.particles):
            if run.decide("exemplars are renewed", failures[i] >= version.refreshing_gap):
                exemplars[i], failures[i] = draw_exemplars(swarm, version, i), 0
            target = [swarm.particles[k].best.x[d] for d, k in enumerate(exemplars[i])]
            before = particle.best.cost
            v = flight.pulled(run, particle, w, [(C, target)])
            if not flight.fly(swarm, particle, v, "skip"):
                if not run.decide("skipped move is not counted", True):
                    failures[i] += 1
            elif particle.best.cost >= before:
                failures[i] += 1
            elif run.decide("success zeroes counter", version.success_zeroes_counter):
                failures[i] = 0


PAPER_CASES = [
    Case(
        "paper",
        {"particles": "4", "version": "paper"},
        problem.OPTIMUM_INSIDE,
        iterations=20,
        seed=2101,
    ),
    Case(
        "paper, near walls",
        {"particles": "6", "version": "paper"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=14,
        seed=2208,
    ),
]
CODE_CASES = [
    Case(
        "code",
        {"particles": "4", "version": "code"},
        problem.OPTIMUM_INSIDE,
        iterations=14,
        seed=2300,
    ),
    Case(
        "code, near walls",
        {"particles": "6", "version": "code"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=12,
        seed=2405,
    ),
]
BRANCHES = [
    *flight.LIMIT_BRANCHES,
    *flight.SKIP_BRANCHES,
    *flight.PBEST_BRANCHES,
    *both_ways(
        "coordinate learns", "tournament is forced", "second entrant wins", "exemplars are renewed"
    ),
    *taken("skipped move is not counted"),
]
PAPER_BRANCHES = [
    *taken("tournament excludes self", "success zeroes counter"),
    *both_ways("partner index skips own"),
]
CODE_BRANCHES = [("tournament excludes self", False), ("success zeroes counter", False)]
PAPER = Algorithm("clpso", search, PAPER_CASES, BRANCHES + PAPER_BRANCHES)
CODE = Algorithm("clpso", search, CODE_CASES, BRANCHES + CODE_BRANCHES)
