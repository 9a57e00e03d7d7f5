"""K-PCX (Sinha, Tiwari and Deb): a steady-state search with parent-centric crossover."""

import math
from statistics import fmean

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.population import CLASH_BRANCHES, draw_distinct
from steps.problem import Vector
from steps.run import Case, Evaluated, Run
from steps.swarm import clip, uniform_start

LEAST_SPREAD = 1e-12
MUTATION_EXPONENT = 1 / 21


def mean(points: list[Vector]) -> Vector:
    return [fmean(column) for column in zip(*points, strict=True)]


def minus(a: Vector, b: Vector) -> Vector:
    return [c - b[d] for d, c in enumerate(a)]


def across(run: Run, v: Vector, axis: Vector) -> Vector:
    """What is left of v without its component along the axis."""
    square = math.fsum(a * a for a in axis)
    if run.decide("no axis", square == 0):
        return v
    along = math.fsum(c * axis[d] for d, c in enumerate(v)) / square
    return [c - along * axis[d] for d, c in enumerate(v)]


def mean_distance(run: Run, others: list[Vector], x: Vector, axis: Vector) -> float:
    return fmean(math.hypot(*across(run, minus(other, x), axis)) for other in others)


def children(run: Run, members: list[Evaluated]) -> list[Evaluated]:
    size, kappa = len(members), int(run.settings["clusters"])
    rank = run.draw_index(kappa) * size // kappa
    x = members[rank].x
    others = [members[j].x for j in draw_distinct(run, rank, [size] * 2)]
    axis = minus(x, mean([x, *others]))
    distance = mean_distance(run, others, x, axis)
    omega = math.pow(kappa, -run.share_used()) - 1 / kappa + 0.2
    made = []
    for _ in range(2):
        on_parent = run.decide("centred on parent", run.draw() > 0.5 * (1 - 1 / kappa))
        centre = x if on_parent else mean([member.x for member in members])
        xi = omega * run.draw_normal()
        eta = across(run, [omega / 2 * normal for normal in run.draw_normals()], axis)
        child = [c + xi * axis[d] + distance * eta[d] for d, c in enumerate(centre)]
        made.append(run.evaluate(clip(run, "child", child)))
    return made


def diversity_lost(run: Run, members: list[Evaluated]) -> bool:
    return all(
        abs(member.x[d] - members[0].x[d]) <= LEAST_SPREAD * width
        for member in members
        for d, width in enumerate(run.box.ranges)
    )


def mutated(run: Run, best: Vector) -> Vector:
    x = list(best)
    for d, width in enumerate(run.box.ranges):
        if run.decide("coordinate mutates", run.draw() < 1 / run.box.dim):
            r = run.draw()
            if run.decide("mutates downward", r < 0.5):
                x[d] += width * (math.pow(2 * r, MUTATION_EXPONENT) - 1)
            else:
                x[d] += width * (1 - math.pow(2 - 2 * r, MUTATION_EXPONENT))
    return clip(run, "mutant", x)


def search(run: Run) -> None:
    members = run.ranked(uniform_start(run, "population"))
    for _ in run.iterations():
        first, second = children(run, members)
        child = run.keep_better("second child is better", second, first)
        i = run.draw_index(len(members))
        if run.decide("child replaces member", run.is_better(child, members[i])):
            members = run.ranked([*members[:i], *members[i + 1 :], child])
        if run.decide("diversity lost", diversity_lost(run, members)):
            best = members[0]
            members = run.ranked([best, *(run.evaluate(mutated(run, best.x)) for _ in members[1:])])


CASES = [
    Case(
        "uneven segments, near walls",
        {"population": "8", "clusters": "3"},
        problem.OPTIMUM_NEAR_WALLS,
        evaluations=49,
        seed=3,
    ),
    Case(
        "one segment, eleven dimensions",
        {"population": "5", "clusters": "1"},
        problem.ELEVEN_DIMENSIONS,
        evaluations=19,
        seed=41,
    ),
    # Parents here are often in line; the seed is one where noise in their distance decides nothing.
    Case(
        "rebuilding in a corner",
        {"population": "4", "clusters": "3"},
        problem.OPTIMUM_BEYOND_CORNER,
        evaluations=90,
        seed=465,
    ),
]
BRANCHES = [
    *CLASH_BRANCHES,
    *both_ways("centred on parent", "second child is better", "child replaces member"),
    *both_ways("diversity lost", "coordinate mutates", "mutates downward"),
    *taken("child below box", "child above box", "mutant below box", "mutant above box"),
]
GUARDS = ("no axis",)
ALGORITHM = Algorithm("k-pcx", search, CASES, BRANCHES, GUARDS)
