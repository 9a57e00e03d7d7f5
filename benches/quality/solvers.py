"""The contenders. Each calls a problem until that raises `Finished`."""

import itertools
import warnings
from collections.abc import Callable

import cma
import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution, dual_annealing

from problems import Problem

Solver = Callable[[Problem, int], None]
ENDLESS = 10**9


def constraints(problem: Problem) -> list[NonlinearConstraint]:
    limits = problem.limits()
    return [NonlinearConstraint(problem.constraints, *limits)] if len(limits[0]) else []


def auto(without: str) -> Solver:
    def solve(problem: Problem, seed: int) -> None:
        import pso_lab

        pso_lab.minimize(
            problem,
            problem.bounds,
            constraints=constraints(problem),
            max_evaluations=ENDLESS,
            rng=seed,
            options={"without": without},
        )

    return solve


def bipop(problem: Problem, seed: int) -> None:
    """As in its authors' runs on BBOB: starts in [-4, 4] with a step of 2, and no bounds."""
    random = np.random.default_rng(seed)
    for start in itertools.count(1):
        options = {"verbose": -9, "seed": 1000 * seed + start}
        size = len(problem.bounds)
        cma.fmin2(
            problem, lambda n=size: random.uniform(-4, 4, n), 2, options, restarts=9, bipop=True
        )


def evolution(problem: Problem, seed: int) -> None:
    """With its polishing, and started again whenever it ends."""
    random = np.random.default_rng(seed)
    warnings.simplefilter("ignore")
    while True:
        differential_evolution(
            problem,
            problem.bounds,
            constraints=constraints(problem),
            tol=1e-12,
            maxiter=ENDLESS,
            rng=random,
        )


def annealing(problem: Problem, seed: int) -> None:
    random = np.random.default_rng(seed)
    while True:
        dual_annealing(problem, problem.bounds, rng=random)


PEERS: dict[str, Solver] = {
    "pycma BIPOP": bipop,
    "scipy differential_evolution": evolution,
    "scipy dual_annealing": annealing,
}
ARMS = ["quasi-newton", "line-search", "large-cma", "small-cma", "l-shade", "sqp"]
SOLVERS = {"auto": auto("nothing"), **PEERS, **{f"auto without {arm}": auto(arm) for arm in ARMS}}
