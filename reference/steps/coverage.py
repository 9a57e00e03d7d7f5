"""Checks that the cases can expose a wrong branch and do not hinge on rounding."""

import math

from steps.algorithm import Algorithm
from steps.run import Branch, Run

VISIBLE_DISTANCE = 1e-4
NEAR_TIE = 1e-6
TOLERANCE_MARGIN = 10


def largest_gap(a: Run, b: Run) -> float:
    if len(a.points) != len(b.points):
        return math.inf
    return max(map(math.dist, a.points, b.points))


def branch_matters(algorithm: Algorithm, run: Run, branch: Branch) -> bool:
    """Whether the run took the branch and would have evaluated other points without it."""
    if branch not in run.branches:
        return False
    visible = max(VISIBLE_DISTANCE, TOLERANCE_MARGIN * run.case.tolerance)
    return largest_gap(run, algorithm.work(run.case, blocked=branch)) > visible


def assert_every_branch_matters(algorithm: Algorithm) -> None:
    runs = [algorithm.work(case) for case in algorithm.cases]
    idle = [
        branch
        for branch in algorithm.branches
        if not any(branch_matters(algorithm, run, branch) for run in runs)
    ]
    assert not idle, f"{algorithm.name}: no case depends on {idle}"
    for guard in algorithm.guards:
        assert any((guard, True) in run.branches for run in runs), f"no case meets {guard!r}"


def assert_well_conditioned(algorithm: Algorithm, run: Run) -> None:
    allowed = run.case.tolerance / TOLERANCE_MARGIN
    for period in (1, 2, 3, 5):
        gap = largest_gap(run, algorithm.work(run.case, nudge_every=period))
        assert gap <= allowed, f"{run.case.name}: last bits move a point by {gap}"


def assert_no_near_tie(run: Run) -> None:
    """Two costs may be close only when they belong to the very same position."""
    for a, b in run.comparisons:
        close = math.isclose(a.cost, b.cost, rel_tol=NEAR_TIE, abs_tol=NEAR_TIE)
        assert a.x == b.x or not close, f"{run.case.name}: near tie of {a} and {b}"
