"""Differential evolution, rand/1/bin with reflecting walls (Rönkkönen, Kukkonen and Price)."""

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.population import DE_BRANCHES, crossover, draw_distinct, plus_difference, survives
from steps.problem import Vector
from steps.run import Case, Run
from steps.swarm import uniform_start


def reflect_coordinate(run: Run, c: float, low: float, high: float) -> float:
    name = "trial"
    while True:
        if run.decide(f"{name} below box", c < low):
            c = 2 * low - c
        elif run.decide(f"{name} above box", c > high):
            c = 2 * high - c
        else:
            return c
        name = "reflection"


def reflect(run: Run, x: Vector) -> Vector:
    if run.decide("unconfined", run.case.unconfined):
        return x
    return [reflect_coordinate(run, c, run.box.lower[d], run.box.upper[d]) for d, c in enumerate(x)]


def search(run: Run) -> None:
    f, cr = float(run.settings["f"]), float(run.settings["cr"])
    members = uniform_start(run, "population")
    for _ in run.iterations():
        parents = list(members) if run.relies_on("generational") else members
        for i, target in enumerate(parents):
            a, b, c = (parents[j].x for j in draw_distinct(run, i, [len(parents)] * 3))
            mutant = plus_difference(a, f, b, c)
            trial = run.evaluate(reflect(run, crossover(run, target.x, mutant, cr)))
            if survives(run, trial, target):
                members[i] = trial


SETTINGS = {"population": "5", "f": "0.9", "cr": "0.6"}
CASES = [
    Case("near walls", SETTINGS, problem.OPTIMUM_NEAR_WALLS, iterations=6, seed=2),
    Case(
        "repeated reflection",
        SETTINGS | {"population": "4", "f": "1.9", "cr": "0.9"},
        problem.OPTIMUM_INSIDE,
        iterations=5,
        seed=44,
    ),
    Case("unconfined", SETTINGS, problem.OPTIMUM_OUTSIDE, evaluations=28, seed=81, unconfined=True),
    Case("eleven dimensions", SETTINGS, problem.ELEVEN_DIMENSIONS, iterations=3, seed=121),
]
BRANCHES = [
    *DE_BRANCHES,
    *both_ways("unconfined"),
    *taken("generational", "trial below box", "trial above box"),
    *taken("reflection below box", "reflection above box"),
]
ALGORITHM = Algorithm("de", search, CASES, BRANCHES)
