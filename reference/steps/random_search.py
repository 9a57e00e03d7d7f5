"""Random search: independent uniform points."""

from steps import problem
from steps.algorithm import Algorithm
from steps.run import Case, Run


def search(run: Run) -> None:
    run.evaluate(run.box.at(run.draw_vector()))
    for _ in run.iterations():
        run.evaluate(run.box.at(run.draw_vector()))


CASES = [
    Case("optimum inside", {}, problem.OPTIMUM_INSIDE, iterations=6, seed=1),
    Case("eleven dimensions", {}, problem.ELEVEN_DIMENSIONS, evaluations=4, seed=38),
]
ALGORITHM = Algorithm("random-search", search, CASES, [])
