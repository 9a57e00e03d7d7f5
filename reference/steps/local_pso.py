"""Plain PSO with a topology, and with walls that rebound or skip."""

from steps import flight, problem, topology
from steps.algorithm import Algorithm, both_ways
from steps.inertia import Weights
from steps.run import Case, Run


def search(run: Run) -> None:
    swarm = flight.start_with_limit(run, run.settings["velocity-limit"])
    links = topology.Topology(run, swarm, run.settings["topology"])
    weights = Weights(run, swarm)
    c1, c2 = float(run.settings["c1"]), float(run.settings["c2"])
    per_coordinate = run.settings["draws"] == "per-coordinate"
    for t in links.iterations():
        for i, (particle, w) in enumerate(weights.in_iteration(t)):
            pulls = [(c1, particle.best.x), (c2, links.local_best(i))]
            v = flight.pulled(run, particle, w, pulls, per_coordinate)
            flight.fly(swarm, particle, v, run.settings["walls"])


SETTINGS = {
    "particles": "4",
    "w": "0.7",
    "c1": "1.5",
    "c2": "1.9",
    "velocity-limit": "0.2",
    "walls": "clip",
    "draws": "per-coordinate",
    "topology": "global",
}
CASES = [
    Case(
        "ring",
        SETTINGS | {"particles": "6", "topology": "ring"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=5,
        seed=102,
    ),
    Case(
        "von Neumann",
        SETTINGS
        | {
            "particles": "11",
            "topology": "von-neumann",
            "w": "linear:0.9:0.4",
            "draws": "per-particle",
        },
        problem.OPTIMUM_INSIDE,
        iterations=4,
        seed=206,
    ),
    Case(
        "adaptive random",
        SETTINGS | {"particles": "6", "topology": "adaptive-random", "walls": "stop"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=7,
        seed=328,
    ),
    Case(
        "skipping walls",
        SETTINGS | {"walls": "skip"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=8,
        seed=401,
    ),
    Case(
        "rebounding walls",
        SETTINGS | {"walls": "rebound", "velocity-limit": "none"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=6,
        seed=500,
    ),
]
BRANCHES = [
    *flight.LIMIT_BRANCHES,
    *flight.CLIP_BRANCHES,
    *flight.SKIP_BRANCHES,
    *flight.PBEST_BRANCHES,
    *topology.LINK_BRANCHES,
    *topology.LEADER_BRANCHES,
    *both_ways("wall stops", "wall rebounds"),
]
ALGORITHM = Algorithm("pso", search, CASES, BRANCHES)
