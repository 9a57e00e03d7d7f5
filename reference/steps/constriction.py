"""Constriction PSO (Clerc and Kennedy) and the fully informed swarm (Mendes et al.)."""

import math
from collections.abc import Callable

from steps import flight, problem, topology
from steps.algorithm import Algorithm, taken
from steps.run import Case, Run
from steps.swarm import Pull


def pulls_to_bests(links: topology.Topology, i: int, phi: float) -> list[Pull]:
    return [(phi / 2, links.swarm.particles[i].best.x), (phi / 2, links.local_best(i))]


def pulls_to_neighbours(links: topology.Topology, i: int, phi: float) -> list[Pull]:
    neighbours = links.neighbours(i)
    if links.run.decide("no neighbours", not neighbours):
        return []
    return [(phi / len(neighbours), links.swarm.particles[k].best.x) for k in neighbours]


def search(run: Run, pulls: Callable[[topology.Topology, int, float], list[Pull]]) -> None:
    swarm = flight.start_with_limit(run, run.settings["velocity-limit"])
    links = topology.Topology(run, swarm, run.settings["topology"])
    phi = float(run.settings["phi"])
    chi = 2 / abs(2 - phi - math.sqrt(phi**2 - 4 * phi))
    for _ in links.iterations():
        for i, particle in enumerate(swarm.particles):
            v = flight.pulled(run, particle, 1.0, pulls(links, i, phi))
            flight.fly(swarm, particle, [chi * speed for speed in v], run.settings["walls"])


SETTINGS = {
    "particles": "4",
    "phi": "4.1",
    "topology": "global",
    "velocity-limit": "0.2",
    "walls": "clip",
}
CASES = [
    Case("global", SETTINGS, problem.OPTIMUM_NEAR_WALLS, iterations=6, seed=601),
    Case(
        "ring, skipping walls",
        SETTINGS
        | {
            "particles": "5",
            "phi": "4.3",
            "topology": "ring",
            "velocity-limit": "0.5",
            "walls": "skip",
        },
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=702,
    ),
    Case(
        "adaptive random, rebounding walls",
        SETTINGS
        | {
            "particles": "5",
            "topology": "adaptive-random",
            "velocity-limit": "none",
            "walls": "rebound",
        },
        problem.OPTIMUM_NEAR_WALLS,
        iterations=6,
        seed=800,
    ),
]
FULLY_INFORMED_CASES = [
    Case(
        "ring",
        SETTINGS | {"particles": "5", "topology": "ring"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=5,
        seed=902,
    ),
    Case(
        "von Neumann with coinciding neighbours, skipping walls",
        SETTINGS
        | {"phi": "4.3", "topology": "von-neumann", "velocity-limit": "0.5", "walls": "skip"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=6,
        seed=1000,
    ),
    Case(
        "adaptive random, rebounding walls",
        SETTINGS | {"topology": "adaptive-random", "velocity-limit": "none", "walls": "rebound"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=7,
        seed=1100,
    ),
]
BRANCHES = [
    *flight.LIMIT_BRANCHES,
    *flight.CLIP_BRANCHES,
    *flight.SKIP_BRANCHES,
    *flight.PBEST_BRANCHES,
    *topology.LINK_BRANCHES,
    *taken("wall rebounds"),
]
ALGORITHM = Algorithm(
    "constriction",
    lambda run: search(run, pulls_to_bests),
    CASES,
    BRANCHES + topology.LEADER_BRANCHES,
)
FULLY_INFORMED = Algorithm(
    "fips",
    lambda run: search(run, pulls_to_neighbours),
    FULLY_INFORMED_CASES,
    BRANCHES,
    guards=("no neighbours",),
)
