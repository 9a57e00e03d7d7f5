"""Reads a task per line, and answers with the ns per evaluation and the best value."""

import contextlib
import importlib
import json
import sys
import tempfile
import time
from dataclasses import dataclass

import numpy as np
import pygmo

Measurement = tuple[float, float]


@dataclass(frozen=True)
class Task:
    peer: str
    function: str
    lower: float
    upper: float
    dim: int
    iterations: int
    seed: int
    particles: int
    w: float
    c: float
    velocity_limit: float


def run_pygmo(task: Task) -> Measurement | None:
    """Only on its native functions: a Python one would time the interpreter."""
    if not hasattr(pygmo, task.function):
        return None
    problem = pygmo.problem(getattr(pygmo, task.function)(task.dim))
    if [side[0] for side in problem.get_bounds()] != [task.lower, task.upper]:
        sys.exit(f"error: pygmo's {task.function} has another range than the workload")
    # Variant 1 has an inertia weight and a draw per coordinate; neighbourhood 1 is the global one.
    algorithm = pygmo.pso(
        gen=task.iterations,
        omega=task.w,
        eta1=task.c,
        eta2=task.c,
        max_vel=task.velocity_limit,
        variant=1,
        neighb_type=1,
        seed=task.seed,
    )
    start = time.perf_counter_ns()
    population = pygmo.population(problem, task.particles, seed=task.seed)
    population = pygmo.algorithm(algorithm).evolve(population)
    elapsed = time.perf_counter_ns() - start
    return elapsed / population.problem.get_fevals(), float(population.champion_f[0])


def run_pyswarms(task: Task) -> Measurement:
    """With its own NumPy functions, which take the whole swarm at once."""
    pyswarms = importlib.import_module("pyswarms")
    functions = importlib.import_module("pyswarms.utils.functions.single_obj")
    limit = task.velocity_limit * (task.upper - task.lower)
    np.random.seed(task.seed)
    start = time.perf_counter_ns()
    optimiser = pyswarms.single.GlobalBestPSO(
        task.particles,
        task.dim,
        {"w": task.w, "c1": task.c, "c2": task.c},
        bounds=(np.full(task.dim, task.lower), np.full(task.dim, task.upper)),
        bh_strategy="nearest",
        velocity_clamp=(-limit, limit),
    )
    populations = task.iterations + 1
    best, _ = optimiser.optimize(getattr(functions, task.function), populations, verbose=False)
    return (time.perf_counter_ns() - start) / (populations * task.particles), float(best)


def main() -> None:
    # pyswarms writes a log into the working folder as soon as it is imported.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for line in sys.stdin:
            task = Task(**json.loads(line))
            run = run_pygmo if task.peer == "pygmo" else run_pyswarms
            print(json.dumps(run(task)), flush=True)


if __name__ == "__main__":
    main()
