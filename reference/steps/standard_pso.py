"""Standard PSO in its versions of 2007 and 2011 (Clerc et al.)."""

import math

from steps import flight, problem, topology
from steps.algorithm import Algorithm, both_ways, taken
from steps.problem import Vector
from steps.run import Case, Run
from steps.swarm import Motion, Swarm, uniform_start

W = 1 / (2 * math.log(2))
C = 0.5 + math.log(2)


class AimedSwarm(Swarm):
    """Each first velocity covers a share of the way to a uniform point of the box."""

    def __init__(self, run: Run, share: float) -> None:
        super().__init__(run, Motion(velocity_limit=None), uniform_start(run))
        for particle in self.particles:
            particle.v = [share * (aim - x) for aim, x in zip(particle.v, particle.x, strict=True)]

    def draw_velocity(self) -> Vector:
        """Only the point to aim at, since the position is not known here."""
        return self.run.box.at(self.run.draw_vector())


def draw_order(run: Run, count: int) -> list[int]:
    order = list(range(count))
    for k in range(count - 1, 0, -1):
        other = run.draw_index(k + 1)
        order[k], order[other] = order[other], order[k]
    return order


def attractors(links: topology.Topology, i: int) -> list[Vector]:
    """The personal best, followed by the leader's unless the particle leads itself."""
    leader = links.leader(i)
    followed = [i] if links.run.decide("leads itself", leader == i) else [i, leader]
    return [links.swarm.particles[k].best.x for k in followed]


def search_2007(run: Run) -> None:
    swarm = AimedSwarm(run, share=0.5)
    links = topology.Topology(run, swarm, "adaptive-random")
    for _ in links.iterations():
        for i in draw_order(run, len(swarm.particles)):
            particle = swarm.particles[i]
            pulls = [(C, target) for target in attractors(links, i)]
            flight.fly(swarm, particle, flight.pulled(run, particle, W, pulls), "stop")


def draw_around_centre(run: Run, x: Vector, targets: list[Vector]) -> Vector:
    """A point of the ball around G that reaches to x, uniform in its distance from G."""
    centre = [
        c + C * sum(target[d] - c for target in targets) / (len(targets) + 1)
        for d, c in enumerate(x)
    ]
    direction = run.draw_normals()
    length = math.hypot(*direction)
    radius = run.draw() * math.dist(centre, x)
    return [c + radius * direction[d] / length for d, c in enumerate(centre)]


def search_2011(run: Run) -> None:
    swarm = AimedSwarm(run, share=1.0)
    links = topology.Topology(run, swarm, "adaptive-random")
    for _ in links.iterations():
        for i, particle in enumerate(swarm.particles):
            sample = draw_around_centre(run, particle.x, attractors(links, i))
            v = [W * particle.v[d] + sample[d] - x for d, x in enumerate(particle.x)]
            flight.fly(swarm, particle, v, "rebound")


CASES_2007 = [
    Case("near walls", {"particles": "6"}, problem.OPTIMUM_NEAR_WALLS, iterations=7, seed=1500),
    Case(
        "equal bests in a corner",
        {"particles": "4"},
        problem.OPTIMUM_BEYOND_CORNER,
        iterations=8,
        seed=1601,
    ),
    Case(
        "eleven dimensions", {"particles": "3"}, problem.ELEVEN_DIMENSIONS, iterations=3, seed=1702
    ),
]
CASES_2011 = [
    Case("near walls", {"particles": "6"}, problem.OPTIMUM_NEAR_WALLS, iterations=7, seed=1800),
    Case(
        "equal bests in a corner",
        {"particles": "4"},
        problem.OPTIMUM_BEYOND_CORNER,
        iterations=8,
        seed=2108,
    ),
    Case(
        "eleven dimensions", {"particles": "3"}, problem.ELEVEN_DIMENSIONS, iterations=3, seed=2004
    ),
]
BRANCHES = [
    *flight.CLIP_BRANCHES,
    *flight.PBEST_BRANCHES,
    *topology.LINK_BRANCHES,
    *topology.LEADER_BRANCHES,
    *topology.TIE_BRANCHES,
    *both_ways("leads itself"),
]
SPSO_2007 = Algorithm("spso-2007", search_2007, CASES_2007, BRANCHES + taken("wall stops"))
SPSO_2011 = Algorithm("spso-2011", search_2011, CASES_2011, BRANCHES + taken("wall rebounds"))
