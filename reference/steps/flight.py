"""A move in two parts, the new velocity and the flight, with four kinds of wall."""

from steps.algorithm import both_ways, taken
from steps.problem import Vector
from steps.run import Run
from steps.swarm import Motion, Particle, Pull, Swarm, clip, uniform_start

REBOUND_FACTOR = -0.5

LIMIT_BRANCHES = taken("velocity too high", "velocity too low")
CLIP_BRANCHES = taken("move below box", "move above box")
SKIP_BRANCHES = both_ways("move is skipped")
PBEST_BRANCHES = both_ways("move improves pbest")


def start_with_limit(run: Run, limit: str) -> Swarm:
    return Swarm(run, Motion(None if limit == "none" else float(limit)), uniform_start(run))


def pulled(
    run: Run, particle: Particle, w: float, pulls: list[Pull], per_coordinate: bool = True
) -> Vector:
    v = [w * speed for speed in particle.v]
    for c, target in pulls:
        r = run.draw_vector(per_coordinate)
        v = [v[d] + c * r[d] * (target[d] - x) for d, x in enumerate(particle.x)]
    return v


def fly(swarm: Swarm, particle: Particle, v: Vector, walls: str) -> bool:
    """Limits the velocity and moves by it; tells whether the new position was evaluated."""
    run = swarm.run
    particle.v = swarm.limited("velocity", v)
    free = [x + speed for x, speed in zip(particle.x, particle.v, strict=True)]
    particle.x = free if walls == "skip" else clip(run, "move", free)
    if walls == "skip" and run.decide("move is skipped", not run.box.contains(free)):
        return False
    for d, x in enumerate(particle.x):
        if x != free[d] and run.decide("wall stops", walls == "stop"):
            particle.v[d] = 0.0
        if x != free[d] and run.decide("wall rebounds", walls == "rebound"):
            particle.v[d] *= REBOUND_FACTOR
    swarm.evaluate(particle)
    return True
