"""The Kalman swarm (Monson and Seppi), with one filter for each particle and coordinate."""

import math

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.problem import Vector
from steps.run import Case, Run
from steps.swarm import Motion, Swarm, clip, uniform_start

Matrix = list[Vector]

START_MOTION = Motion(velocity_limit=0.2)
TRANSITION = [[1.0, 1.0], [0.0, 1.0]]


def transposed(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a, strict=True)]


def applied(a: Matrix, x: Vector) -> Vector:
    return [row[0] * x[0] + row[1] * x[1] for row in a]


def product(a: Matrix, b: Matrix) -> Matrix:
    return transposed([applied(a, column) for column in transposed(b)])


class Filter:
    """Estimates a position and a velocity from observed positions; all noise has variance q."""

    def __init__(self, x: float, v: float, q: float) -> None:
        self.q = q
        self.mean = [x, v]
        self.covariance = [[q, 0.0], [0.0, q]]

    def observe(self, z: float) -> None:
        mean = applied(TRANSITION, self.mean)
        covariance = product(product(TRANSITION, self.covariance), transposed(TRANSITION))
        for k in range(2):
            covariance[k][k] += self.q
        gain = [row[0] / (covariance[0][0] + self.q) for row in covariance]
        self.mean = [mean[k] + gain[k] * (z - mean[0]) for k in range(2)]
        self.covariance = product([[1 - gain[0], 0.0], [-gain[1], 1.0]], covariance)

    def position(self, normal: float) -> float:
        return applied(TRANSITION, self.mean)[0] + math.sqrt(self.covariance[0][0]) * normal


def search(run: Run) -> None:
    swarm = Swarm(run, START_MOTION, uniform_start(run))
    noise = [float(run.settings["theta"]) * width for width in run.box.ranges]
    filters = [list(map(Filter, particle.x, particle.v, noise)) for particle in swarm.particles]
    for _ in range(run.case.iterations):
        for particle, own in zip(swarm.particles, filters, strict=True):
            phi = 2 * run.draw()
            for d, x in enumerate(particle.x):
                own[d].observe(x + phi * (swarm.best.x[d] - x))
            landing = [own[d].position(normal) for d, normal in enumerate(run.draw_normals())]
            particle.x = clip(run, "move", landing)
            swarm.evaluate(particle)


CASES = [
    Case(
        "near walls",
        {"particles": "4", "theta": "0.01"},
        problem.OPTIMUM_NEAR_WALLS,
        iterations=7,
        seed=1,
    ),
    Case(
        "unconfined",
        {"particles": "4", "theta": "0.0001"},
        problem.OPTIMUM_OUTSIDE,
        iterations=6,
        seed=38,
        unconfined=True,
    ),
    Case(
        "eleven dimensions",
        {"particles": "3", "theta": "0.03"},
        problem.ELEVEN_DIMENSIONS,
        iterations=4,
        seed=75,
    ),
]
BRANCHES = [
    *both_ways("unconfined", "move improves gbest"),
    *taken("move below box", "move above box"),
]
ALGORITHM = Algorithm("kalman", search, CASES, BRANCHES)
