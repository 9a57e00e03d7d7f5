"""PSO that also evaluates each velocity as if it were a position (Cui and Zeng)."""

from steps import problem, pso
from steps.algorithm import Algorithm, both_ways, taken
from steps.inertia import Weights
from steps.problem import Vector
from steps.run import Case, Run


def may_evaluate(run: Run, v: Vector) -> bool:
    name = "stopped velocity in box" if 0.0 in v else "velocity in box"
    inside = run.decide(name, run.box.contains(v))
    return inside or run.decide("velocity outside box allowed", run.case.unconfined)


def search(run: Run) -> None:
    swarm = pso.start(run)
    weights = Weights(run, swarm)
    c1, c2 = float(run.settings["c1"]), float(run.settings["c2"])
    for t in range(1, run.case.iterations + 1):
        for particle, w in weights.in_iteration(t):
            swarm.move(particle, w, swarm.pulls_to_bests(particle, c1, c2))  # Eqs. 6 and 2.
            swarm.evaluate(particle)
            if may_evaluate(run, particle.v):  # Eq. 7, read with min for max.
                guess = run.evaluate(particle.v)
                particle.best = run.keep_better("velocity improves pbest", guess, particle.best)
                swarm.best = run.keep_better("velocity improves gbest", guess, swarm.best)


SETTINGS = pso.SETTINGS | {"w": "linear:0.9:0.4", "velocity-limit": "none"}
CASES = [
    Case("clipping walls", SETTINGS, problem.OPTIMUM_INSIDE, iterations=6, seed=1),
    Case(
        "stopping walls, draws per particle",
        SETTINGS | {"walls": "stop", "draws": "per-particle"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=39,
    ),
    Case(
        "velocity limit, origin outside",
        SETTINGS | {"w": "0.7", "velocity-limit": "0.4"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=6,
        seed=77,
    ),
    Case(
        "unconfined",
        SETTINGS | {"c1": "1.8", "c2": "1.8"},
        problem.OPTIMUM_OUTSIDE,
        iterations=6,
        seed=112,
        unconfined=True,
    ),
    Case(
        "eleven dimensions",
        SETTINGS | {"particles": "3"},
        problem.ELEVEN_DIMENSIONS,
        iterations=4,
        seed=149,
    ),
]
BRANCHES = [
    *pso.MOVE_BRANCHES,
    *both_ways("unconfined", "velocity in box", "velocity outside box allowed"),
    *both_ways("velocity improves pbest", "velocity improves gbest"),
    *taken("stopped velocity in box"),
]
ALGORITHM = Algorithm("velocity-predictor", search, CASES, BRANCHES)
