"""PSOvm: constriction PSO that mutates the velocity of a particle whose last moves failed."""

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.run import Case, Evaluated, Run
from steps.swarm import SWARM_BRANCHES, Motion, Particle, Swarm, uniform_start

CONSTRICTION = 0.73
ACCELERATION = CONSTRICTION * 2.05
MOTION = Motion(velocity_limit=0.2)
MOST_FAILURES = 6


def mutate(run: Run, particle: Particle, failures: int) -> None:
    reach = 0.1 * failures + 0.6
    r = run.draw_vector()
    particle.v = [reach * (2 * r[d] - 1) * speed for d, speed in enumerate(particle.v)]


def count_failures(run: Run, failures: int, before: Evaluated, after: Evaluated) -> int:
    name = "standing still succeeds" if before.x == after.x else "move succeeds"
    if run.decide(name, run.is_better(after, before)):
        return 0
    return 0 if run.decide("count wraps", failures == MOST_FAILURES) else failures + 1


def search(run: Run) -> None:
    swarm = Swarm(run, MOTION, uniform_start(run))
    failures = [0] * len(swarm.particles)
    for _ in range(run.case.iterations):
        for i, particle in enumerate(swarm.particles):
            if run.decide(f"mutates at count {failures[i]}", failures[i] >= 1):
                mutate(run, particle, failures[i])
            before = particle.latest
            pulls = swarm.pulls_to_bests(particle, ACCELERATION, ACCELERATION)
            swarm.move(particle, CONSTRICTION, pulls)
            swarm.evaluate(particle)
            failures[i] = count_failures(run, failures[i], before, particle.latest)


CASES = [
    Case("near walls", {"particles": "4"}, problem.OPTIMUM_NEAR_WALLS, iterations=9, seed=1),
    Case(
        "long run of failures", {"particles": "3"}, problem.OPTIMUM_INSIDE, iterations=14, seed=6346
    ),
    Case(
        "tie in a corner", {"particles": "3"}, problem.OPTIMUM_BEYOND_CORNER, iterations=9, seed=76
    ),
    Case(
        "eleven dimensions", {"particles": "3"}, problem.ELEVEN_DIMENSIONS, iterations=4, seed=112
    ),
]
BRANCHES = [
    *SWARM_BRANCHES,
    ("wall stops", False),
    ("standing still succeeds", False),
    ("mutates at count 0", False),
    *taken(*(f"mutates at count {count}" for count in range(1, MOST_FAILURES + 1))),
    *both_ways("move succeeds", "count wraps"),
]
ALGORITHM = Algorithm("velocity-mutation", search, CASES, BRANCHES)
