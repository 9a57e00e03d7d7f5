"""Hybrid firefly and PSO (Aydilek 2018), with bests updated after all particles have moved."""

import math

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.inertia import inertia
from steps.problem import Vector
from steps.run import Case, Evaluated, Run
from steps.swarm import SWARM_BRANCHES, Motion, Particle, Swarm, clip, uniform_start

ACCELERATION = 1.49445
INERTIA = "linear:0.9:0.5"
MOTION = Motion(velocity_limit=0.1)
ATTRACTIVENESS = 2.0
NOISE = 0.2


def is_firefly(run: Run, particle: Particle, older_best: Evaluated) -> bool:
    """Whether f(x) <= F[t-2]."""
    name = "firefly on a tie" if particle.x == older_best.x else "firefly"
    return run.decide(name, not run.is_better(older_best, particle.latest))


def firefly_move(run: Run, swarm: Swarm, particle: Particle, older_best: Vector) -> None:
    x = particle.x
    rho = math.dist(x, older_best) / math.hypot(*run.box.ranges)
    beta = ATTRACTIVENESS * math.exp(-(rho**2))
    r = run.draw_vector()
    # The step leads away from the older best, and its noise is not scaled by the range.
    landing = [c + beta * (c - older_best[d]) + NOISE * (r[d] - 0.5) for d, c in enumerate(x)]
    particle.x = clip(run, "firefly", landing)
    particle.v = swarm.limited("firefly velocity", [particle.x[d] - c for d, c in enumerate(x)])


def search(run: Run) -> None:
    swarm = Swarm(run, MOTION, uniform_start(run))
    best_after: dict[int, Evaluated] = {}
    for t in range(1, run.case.iterations + 1):
        w = inertia(INERTIA, t, run.case.iterations)
        for particle in swarm.particles:
            if t > 2 and is_firefly(run, particle, best_after[t - 2]):
                firefly_move(run, swarm, particle, best_after[t - 2].x)
            else:
                swarm.move(particle, w, swarm.pulls_to_bests(particle, ACCELERATION, ACCELERATION))
        for particle in swarm.particles:
            swarm.evaluate(particle)
        best_after[t] = swarm.best


CASES = [
    Case("optimum inside", {"particles": "4"}, problem.OPTIMUM_INSIDE, iterations=9, seed=71),
    Case("near walls", {"particles": "4"}, problem.OPTIMUM_NEAR_WALLS, iterations=10, seed=972),
    Case(
        "tie in a corner",
        {"particles": "3"},
        problem.OPTIMUM_BEYOND_CORNER,
        iterations=12,
        seed=503,
    ),
]
BRANCHES = [
    *SWARM_BRANCHES,
    ("wall stops", False),
    *both_ways("firefly"),
    *taken("firefly on a tie", "firefly below box", "firefly above box"),
    *taken("firefly velocity too high", "firefly velocity too low"),
]
ALGORITHM = Algorithm("hfpso", search, CASES, BRANCHES)
