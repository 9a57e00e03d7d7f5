"""COCO's BBOB and pygmo's CEC 2006, with a record of when each target was reached."""

import cocoex
import numpy as np
import pygmo
from numpy.typing import NDArray

Vector = NDArray[np.float64]
BBOB_TARGETS = np.logspace(2, -8, 51)
TOLERANCE = 1e-4


class Finished(Exception):
    """The budget is used, or the last target is reached."""


class Problem:
    def __init__(self, bounds: Vector, targets: Vector, per_dimension: int) -> None:
        self.bounds, self.targets = bounds, targets
        self.budget, self.evaluations = per_dimension * len(bounds), 0
        # The evaluation at which each target was reached.
        self.reached: list[int] = []

    def count(self, value: float) -> None:
        self.evaluations += 1
        while len(self.reached) < len(self.targets) and value <= self.targets[len(self.reached)]:
            self.reached.append(self.evaluations)
        if self.evaluations == self.budget or len(self.reached) == len(self.targets):
            raise Finished

    def __call__(self, x: Vector) -> float:
        raise NotImplementedError

    def constraints(self, x: Vector) -> Vector:
        return np.empty(0)

    def limits(self) -> tuple[Vector, Vector]:
        return np.empty(0), np.empty(0)


class Bbob(Problem):
    def __init__(self, number: int, dim: int, instance: int) -> None:
        self.function = cocoex.BareProblem("bbob", number, dim, instance)
        box = np.array([(-5.0, 5.0)] * dim)
        super().__init__(box, self.function.best_value() + BBOB_TARGETS, 10_000)

    def __call__(self, x: Vector) -> float:
        value = float(self.function(x))
        self.count(value)
        return value


class Cec2006(Problem):
    """A point counts once, whether its value, its constraints or both are asked for."""

    def __init__(self, number: int) -> None:
        definition = pygmo.cec2006(number)
        self.problem = pygmo.problem(definition)
        best = self.problem.fitness(definition.best_known())[0]
        target = np.array([best + TOLERANCE * max(1.0, abs(best))])
        super().__init__(np.array(self.problem.get_bounds()).T, target, 1000)
        self.known: dict[bytes, Vector] = {}
        self.lower, self.upper = self.limits()

    def numbers(self, x: Vector) -> Vector:
        if (key := x.tobytes()) not in self.known:
            numbers = self.known[key] = self.problem.fitness(x)
            is_feasible = np.all((self.lower <= numbers[1:]) & (numbers[1:] <= self.upper))
            self.count(numbers[0] if is_feasible else np.inf)
        return self.known[key]

    def __call__(self, x: Vector) -> float:
        return float(self.numbers(x)[0])

    def constraints(self, x: Vector) -> Vector:
        return self.numbers(x)[1:]

    def limits(self) -> tuple[Vector, Vector]:
        counts = [self.problem.get_nec(), self.problem.get_nic()]
        return np.repeat([-TOLERANCE, -np.inf], counts), np.repeat([TOLERANCE, 0.0], counts)
