"""Crossover-exemplar PSO: each particle follows one exemplar bred from personal bests."""

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.problem import Vector
from steps.run import Case, Run
from steps.swarm import SWARM_BRANCHES, Motion, Swarm, uniform_start

INERTIA = 0.7298
ACCELERATION = 1.49618
MOTION = Motion(velocity_limit=0.2)
DEFAULTS = {"crossover-rate": "0.05", "stall-limit": "7"}


def choose_partner(run: Run, swarm: Swarm, i: int, stall: int) -> Vector:
    other = swarm.particles[run.draw_other_index(len(swarm.particles), i)]
    limit = int((DEFAULTS | run.settings)["stall-limit"])
    # Naming the distance from the limit makes the cases pin it down from both sides.
    kind = "given" if "stall-limit" in run.settings else "default"
    stalled = run.decide(f"stalled at {kind} limit {stall - limit:+}", stall >= limit)
    return swarm.best.x if stalled else other.best.x


def crossover(run: Run, own: Vector, partner: Vector) -> Vector:
    rate = float((DEFAULTS | run.settings)["crossover-rate"])
    forced = run.draw_index(run.box.dim)
    trial = list(own)
    for d in range(run.box.dim):
        drawn = run.draw() < rate
        if run.decide("crosses by chance", drawn) or run.decide("crosses by force", d == forced):
            r = run.draw()
            trial[d] = r * own[d] + (1 - r) * partner[d]
    return trial


def search(run: Run) -> None:
    swarm = Swarm(run, MOTION, uniform_start(run))
    exemplars = [particle.best for particle in swarm.particles]
    stalls = [0] * len(swarm.particles)
    for _ in range(run.case.iterations):
        for i, particle in enumerate(swarm.particles):
            pbest = particle.best
            trial = run.evaluate(crossover(run, pbest.x, choose_partner(run, swarm, i, stalls[i])))
            swarm.best = run.keep_better("trial improves gbest", trial, swarm.best)
            exemplars[i] = run.keep_better("trial improves exemplar", trial, exemplars[i])
            exemplars[i] = run.keep_better("pbest improves exemplar", pbest, exemplars[i])
            swarm.move(particle, INERTIA, [(ACCELERATION, exemplars[i].x)])
            swarm.evaluate(particle)
            stalls[i] = 0 if run.decide("stall ends", particle.best is not pbest) else stalls[i] + 1


CASES = [
    Case(
        "frequent crossover, short stalls",
        {"particles": "4", "crossover-rate": "0.4", "stall-limit": "2"},
        problem.OPTIMUM_INSIDE,
        iterations=8,
        seed=611,
    ),
    Case(
        "near walls",
        {"particles": "4", "crossover-rate": "0.7", "stall-limit": "1"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=7,
        seed=292,
    ),
    Case("defaults", {"particles": "3"}, problem.OPTIMUM_NEAR_WALLS, iterations=12, seed=833),
]
BRANCHES = [
    *SWARM_BRANCHES,
    ("wall stops", False),
    *both_ways("partner index skips own", "crosses by chance", "crosses by force", "stall ends"),
    *both_ways("trial improves gbest", "trial improves exemplar", "pbest improves exemplar"),
    ("stalled at given limit -1", False),
    ("stalled at default limit -1", False),
    *taken("stalled at given limit +0", "stalled at given limit +1", "stalled at default limit +0"),
]
ALGORITHM = Algorithm("crossover-exemplar", search, CASES, BRANCHES)
