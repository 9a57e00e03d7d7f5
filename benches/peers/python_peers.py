"""Reads a task per line, and answers with the ns per evaluation and the best value."""

import contextlib
import importlib
import json
import sys
import tempfile
import time
from dataclasses import dataclass

import minionpy
import numpy as np
import pygmo

Measurement = tuple[float, float]
CMA_SIZE, DE_SIZE = 14, 30


@dataclass(frozen=True)
class Task:
    peer: str
    function: str
    lower: float
    upper: float
    dim: int
    iterations: int
    evaluations: int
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
    size = task.particles
    if task.peer == "pygmo cmaes":
        size = CMA_SIZE
        algorithm = pygmo.cmaes(task.evaluations // size, ftol=0, xtol=0, seed=task.seed)
    elif task.peer == "pygmo de":
        size = DE_SIZE
        # Variant 7 is rand/1/bin.
        algorithm = pygmo.de(task.evaluations // size, 0.9, 0.9, 7, 0, 0, task.seed)
    start = time.perf_counter_ns()
    population = pygmo.population(problem, size, seed=task.seed)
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


def run_minionpy(task: Task) -> Measurement:
    """Its objective has to be in Python, so the time in that is taken off whole."""
    inside = count = 0

    def objective(points: list[list[float]]) -> list[float]:
        nonlocal inside, count
        entered, x = time.perf_counter_ns(), np.array(points)
        values = (100 * (x[:, 1:] - x[:, :-1] ** 2) ** 2 + (1 - x[:, :-1]) ** 2).sum(1).tolist()
        inside, count = inside + time.perf_counter_ns() - entered, count + len(points)
        return list(values)

    name, box = task.peer.split()[1], [(task.lower, task.upper)] * task.dim
    options = {"population_size": DE_SIZE if name == "DE" else CMA_SIZE, "x_tol": 0.0, "f_tol": 0.0}
    search = minionpy.Minimizer(
        objective, box, None, name, task.evaluations, None, task.seed, options
    )
    start = time.perf_counter_ns()
    best = search.optimize().fun
    return (time.perf_counter_ns() - start - inside) / count, float(best)


def main() -> None:
    # pyswarms writes a log into the working folder as soon as it is imported.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for line in sys.stdin:
            task = Task(**json.loads(line))
            peers = {"pygmo": run_pygmo, "pyswarms": run_pyswarms, "minionpy": run_minionpy}
            run = peers[task.peer.split()[0]]
            print(json.dumps(run(task)), flush=True)


if __name__ == "__main__":
    main()
