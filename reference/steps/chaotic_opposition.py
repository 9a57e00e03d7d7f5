"""Chaotic-opposition PSO: a sine-map start with opposites, and trials around personal bests."""

import math
from itertools import pairwise

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.inertia import inertia
from steps.problem import Box, Vector
from steps.run import Case, Evaluated, Run
from steps.swarm import SWARM_BRANCHES, Motion, Swarm, clip

ACCELERATION = 2.0
INERTIA = "linear:0.9:0.4"
MOTION = Motion(velocity_limit=0.2)


def chaotic_point(run: Run) -> Vector:
    fractions = run.draw_vector()
    for _ in range(int(run.settings["warm-up"])):
        fractions = [math.sin(math.pi * z) for z in fractions]
    return run.box.at(fractions)


def opposite(box: Box, x: Vector) -> Vector:
    return [box.lower[d] + box.upper[d] - c for d, c in enumerate(x)]


def opposition_start(run: Run) -> list[Evaluated]:
    count = int(run.settings["particles"])
    originals = [run.evaluate(chaotic_point(run)) for _ in range(count)]
    opposites = [run.evaluate(opposite(run.box, point.x)) for point in originals]
    ranked = sorted(originals + opposites, key=lambda point: point.cost)
    run.comparisons.extend(pairwise(ranked))
    kept = ranked[:count]
    # Changes nothing unless blocked: shows that the choice among both kinds matters.
    mixed = 0 < sum(point in opposites for point in kept) < count
    if mixed and not run.decide("start mixes originals and opposites", True):
        return sorted(originals, key=lambda point: point.cost)
    return kept


def try_near_pbest(run: Run, swarm: Swarm, i: int) -> None:
    particle = swarm.particles[i]
    d = run.draw_index(run.box.dim)
    other = swarm.particles[run.draw_other_index(len(swarm.particles), i)]
    x = list(particle.best.x)
    x[d] += (2 * run.draw() - 1) * (x[d] - other.best.x[d])
    trial = run.evaluate(clip(run, "trial", x))
    particle.best = run.keep_better("trial improves pbest", trial, particle.best)
    swarm.best = run.keep_better("trial improves gbest", trial, swarm.best)


def search(run: Run) -> None:
    swarm = Swarm(run, MOTION, opposition_start(run))
    for t in range(1, run.case.iterations + 1):
        w = inertia(INERTIA, t, run.case.iterations)
        for particle in swarm.particles:
            swarm.move(particle, w, swarm.pulls_to_bests(particle, ACCELERATION, ACCELERATION))
            swarm.evaluate(particle)
        for i in range(len(swarm.particles)):
            try_near_pbest(run, swarm, i)


CASES = [
    Case(
        "no warm-up",
        {"particles": "4", "warm-up": "0"},
        problem.OPTIMUM_INSIDE,
        iterations=5,
        seed=651,
    ),
    Case(
        "one warm-up step, optimum outside",
        {"particles": "3", "warm-up": "1"},
        problem.OPTIMUM_OUTSIDE,
        iterations=6,
        seed=72,
    ),
    Case(
        "three warm-up steps, near walls",
        {"particles": "5", "warm-up": "3"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=6,
        seed=43,
    ),
]
BRANCHES = [
    *SWARM_BRANCHES,
    ("wall stops", False),
    *both_ways("partner index skips own", "trial improves pbest", "trial improves gbest"),
    *taken("start mixes originals and opposites", "trial below box", "trial above box"),
]
ALGORITHM = Algorithm("chaotic-opposition", search, CASES, BRANCHES)
