"""Plain PSO: Algorithm 1 of Guo and Zhang."""

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.inertia import Weights
from steps.run import Case, Run
from steps.swarm import SWARM_BRANCHES, Motion, Pull, Swarm, uniform_start


def start(run: Run) -> Swarm:
    limit = run.settings["velocity-limit"]
    motion = Motion(
        velocity_limit=None if limit == "none" else float(limit),
        stop_at_walls=run.settings["walls"] == "stop",
        draws_per_coordinate=run.settings["draws"] == "per-coordinate",
    )
    return Swarm(run, motion, uniform_start(run))


def iterate(run: Run, swarm: Swarm, weights: Weights, t: int, further_pulls: list[Pull]) -> None:
    c1, c2 = float(run.settings["c1"]), float(run.settings["c2"])
    for particle, w in weights.in_iteration(t):
        swarm.move(particle, w, swarm.pulls_to_bests(particle, c1, c2) + further_pulls)
        swarm.evaluate(particle)


def search(run: Run) -> None:
    swarm = start(run)
    weights = Weights(run, swarm)
    for t in range(1, run.case.iterations + 1):
        iterate(run, swarm, weights, t, [])


SETTINGS = {
    "particles": "4",
    "w": "0.7",
    "c1": "1.5",
    "c2": "1.9",
    "velocity-limit": "0.2",
    "walls": "clip",
    "draws": "per-coordinate",
}
CASES = [
    Case("constant weight", SETTINGS, problem.OPTIMUM_INSIDE, iterations=6, seed=1),
    Case(
        "linear weight, clipping walls",
        SETTINGS | {"w": "linear:0.9:0.4", "velocity-limit": "0.3"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=8,
        seed=2,
    ),
    Case(
        "stopping walls, no velocity limit",
        SETTINGS | {"walls": "stop", "velocity-limit": "none"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=7,
        seed=3,
    ),
    Case(
        "exponential weight, draws per particle",
        SETTINGS | {"particles": "5", "w": "exponential:0.9:0.4", "draws": "per-particle"},
        problem.OPTIMUM_OUTSIDE,
        iterations=6,
        seed=4,
    ),
    Case(
        "eleven dimensions",
        SETTINGS | {"particles": "3"},
        problem.ELEVEN_DIMENSIONS,
        iterations=4,
        seed=5,
    ),
    Case(
        "random weight", SETTINGS | {"w": "random"}, problem.OPTIMUM_INSIDE, iterations=6, seed=186
    ),
    Case(
        "chaotic weight",
        SETTINGS | {"w": "chaotic:0.95:0.35"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=223,
    ),
    Case(
        "double-exponential weight",
        SETTINGS | {"w": "double-exponential"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=260,
    ),
    Case(
        "personal-best weight",
        SETTINGS | {"w": "personal-best"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=297,
    ),
    Case(
        "personal-best weight, gbest at the origin",
        SETTINGS | {"w": "personal-best"},
        problem.ORIGIN_IN_BEST_CORNER,
        iterations=7,
        seed=348,
    ),
    Case(
        "personal-best weight by costs",
        SETTINGS | {"w": "personal-best:costs"},
        problem.OPTIMUM_OUTSIDE,
        iterations=6,
        seed=371,
    ),
    Case(
        "personal-best weight by costs, gbest costs zero",
        SETTINGS | {"w": "personal-best:costs"},
        problem.OPTIMUM_IN_CORNER,
        iterations=7,
        seed=408,
    ),
    Case(
        "fine-grained weight",
        SETTINGS | {"w": "fine-grained"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=445,
    ),
    Case(
        "self-adaptive weight",
        SETTINGS | {"w": "self-adaptive"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=482,
    ),
    Case("unconfined", SETTINGS, problem.OPTIMUM_OUTSIDE, iterations=6, seed=519, unconfined=True),
]
MOVE_BRANCHES = SWARM_BRANCHES + both_ways("wall stops")
BRANCHES = [
    *MOVE_BRANCHES,
    *both_ways("unconfined", "fine-grained weight falls"),
    *taken("personal-best falls back", "personal-best:costs falls back"),
]
ALGORITHM = Algorithm("pso", search, CASES, BRANCHES)
