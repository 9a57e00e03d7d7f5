"""The bare-bones swarm (Kennedy): positions are sampled, and velocities go unused."""

from steps import flight, problem, topology
from steps.algorithm import Algorithm
from steps.run import Case, Run
from steps.swarm import clip


def search(run: Run) -> None:
    swarm = flight.start_with_limit(run, "none")
    links = topology.Topology(run, swarm, run.settings["topology"])
    for _ in links.iterations():
        for i, particle in enumerate(swarm.particles):
            terms = zip(particle.best.x, links.local_best(i), run.draw_normals(), strict=True)
            sample = [(own + led) / 2 + abs(own - led) * normal for own, led, normal in terms]
            particle.x = clip(run, "move", sample)
            swarm.evaluate(particle)


CASES = [
    Case(
        "global",
        {"particles": "4", "topology": "global"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=5,
        seed=1200,
    ),
    Case(
        "ring",
        {"particles": "6", "topology": "ring"},
        problem.OPTIMUM_INSIDE,
        iterations=4,
        seed=1300,
    ),
    Case(
        "adaptive random",
        {"particles": "5", "topology": "adaptive-random"},
        problem.OPTIMUM_INSIDE,
        iterations=6,
        seed=1400,
    ),
]
BRANCHES = [
    *flight.CLIP_BRANCHES,
    *flight.PBEST_BRANCHES,
    *topology.LINK_BRANCHES,
    *topology.LEADER_BRANCHES,
]
ALGORITHM = Algorithm("bare-bones", search, CASES, BRANCHES)
