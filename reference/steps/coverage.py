"""Checks that the cases can expose a wrong branch and do not hinge on rounding."""

import math

from steps.algorithm import Algorithm
from steps.run import Branch, Run

VISIBLE_DISTANCE = 1e-4
NEAR_TIE = 1e-6


def branch_matters(algorithm: Algorithm, run: Run, branch: Branch) -> bool:
    """Whether the run took the branch and would have evaluated other points without it."""
    if branch not in run.branches:
        return False
    without = algorithm.work(run.case, blocked=branch)
    pairs = zip(run.points, without.points, strict=True)
    return any(math.dist(a, b) > VISIBLE_DISTANCE for a, b in pairs)


def assert_every_branch_matters(algorithm: Algorithm) -> None:
    runs = [algorithm.work(case) for case in algorithm.cases]
    idle = [
        branch
        for branch in algorithm.branches
        if not any(branch_matters(algorithm, run, branch) for run in runs)
    ]
    assert not idle, f"{algorithm.name}: no case depends on {idle}"


def assert_no_near_tie(run: Run) -> None:
    """Two costs may be close only when they belong to the very same position."""
    for a, b in run.comparisons:
        close = math.isclose(a.cost, b.cost, rel_tol=NEAR_TIE, abs_tol=NEAR_TIE)
        assert a.x == b.x or not close, f"{run.case.name}: near tie of {a} and {b}"
