"""Times pso-lab beside pyswarms, scipy and opfunu, in turns and without the objective."""

import contextlib
import logging
import statistics
import tempfile
import timeit
from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy as np
import pso_lab
from opfunu import cec_based
from scipy.optimize import differential_evolution

SIZE, ITERATIONS, ROUNDS, REACH = 50, 200, 7, 5.12


class Rastrigin:
    """`axis` holds the coordinates."""

    def __init__(self, axis: int) -> None:
        self.axis, self.seconds, self.points = axis, 0.0, 0

    def __call__(self, x: Any) -> Any:
        start = perf_counter()
        values = (x * x + 10 - 10 * np.cos(2 * np.pi * x)).sum(axis=self.axis)
        self.points += values.size
        self.seconds += perf_counter() - start
        return values


def ours(algorithm: str) -> Callable[[int, bool], Rastrigin]:
    def run(dim: int, vectorized: bool) -> Rastrigin:
        f, options = Rastrigin(0), {"particles": SIZE} if algorithm == "pso" else {}
        pso_lab.minimize(
            f,
            [(-REACH, REACH)] * dim,
            algorithm=algorithm,
            options=options,
            max_evaluations=SIZE * ITERATIONS,
            vectorized=vectorized,
            rng=1,
        )
        return f

    return run


def swarm(dim: int, vectorized: bool) -> Rastrigin:
    # Its import writes a log into the working folder.
    from pyswarms.single import GlobalBestPSO

    f, box = Rastrigin(-1), (np.full(dim, -REACH), np.full(dim, REACH))
    optimiser = GlobalBestPSO(SIZE, dim, {"w": 0.7298, "c1": 1.49618, "c2": 1.49618}, box)
    optimiser.optimize(
        f if vectorized else lambda rows: np.array([f(x) for x in rows]), ITERATIONS, verbose=False
    )
    return f


def evolution(dim: int, vectorized: bool) -> Rastrigin:
    f, first = Rastrigin(0), np.random.default_rng(1).uniform(-REACH, REACH, (SIZE, dim))
    updating = "deferred" if vectorized else "immediate"
    differential_evolution(
        f,
        [(-REACH, REACH)] * dim,
        maxiter=ITERATIONS - 1,
        init=first,
        tol=0,
        polish=False,
        updating=updating,
        vectorized=vectorized,
    )
    return f


def overheads(dim: int, vectorized: bool) -> None:
    contenders = {
        "pso": ours("pso"),
        "auto": ours("auto"),
        "pyswarms": swarm,
        "scipy DE": evolution,
    }
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(ROUNDS):
        for name, run in contenders.items():
            start = perf_counter()
            f = run(dim, vectorized)
            times[name].append(1e6 * (perf_counter() - start - f.seconds) / f.points)
    medians = {name: statistics.median(own) for name, own in times.items()}
    cells = (
        f"{name} {time:.2f} us ({time / medians['pso']:.1f}x)" for name, time in medians.items()
    )
    print(f"D = {dim}, {'vectorised' if vectorized else 'singly'}:", "; ".join(cells))


def least(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def speeds(year: int, number: int, dim: int) -> tuple[float, float]:
    """opfunu closes the gap of CEC 2017's F2."""
    f = pso_lab.function(f"cec{year}-f{number}", dim)
    theirs = getattr(cec_based, f"F{number - (year == 2017 and number > 2)}{year}")(ndim=dim)
    rows = np.random.default_rng(1).uniform(*f.bounds[0], (1000, dim))
    slow = 50 * least(lambda: [theirs.evaluate(x) for x in rows[:20]])
    return slow / least(lambda: [f(x) for x in rows]), slow / least(lambda: f.batch(rows))


def main() -> None:
    logging.disable()
    for dim in (10, 30):
        for vectorized in (False, True):
            overheads(dim, vectorized)
    for year, dim in [(2005, 30), (2017, 30), (2022, 20)]:
        numbers = [int(f.name.split("-f")[1]) for f in pso_lab.suite(f"cec{year}", dim)]
        singly, batch = np.exp(np.log([speeds(year, n, dim) for n in numbers]).mean(axis=0))
        print(
            f"CEC {year}, D = {dim}, against opfunu: singly {singly:.0f}x, in a batch {batch:.0f}x"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
