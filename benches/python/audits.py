"""The quick audits of docs/other-optimisers.md. Each optimiser has its library's defaults."""

import contextlib
import logging
import tempfile
import time
import warnings
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import cma
import mealpy
import numpy as np
import pso_lab
from scipy.optimize import differential_evolution, dual_annealing

Ranges = list[tuple[float, float]]
Optimiser = Callable[[pso_lab.CountedFunction, Ranges, int, int], None]
SIZE = 50


def of_mealpy(kind: Any) -> Optimiser:
    """Its schedules run over the epochs, so those have to fit the budget."""

    def run(f: pso_lab.CountedFunction, bounds: Ranges, budget: int, seed: int) -> None:
        box = mealpy.FloatVar(*np.array(bounds).T)
        problem = {"obj_func": f, "bounds": box, "minmax": "min", "log_to": None}
        kind(epoch=budget // SIZE - 1, pop_size=SIZE).solve(problem, seed=seed)

    return run


def swarm(f: pso_lab.CountedFunction, bounds: Ranges, budget: int, seed: int) -> None:
    """It has no default coefficients, so it gets the usual ones. Its import writes a log."""
    from pyswarms.single import GlobalBestPSO

    options = {"w": 0.7298, "c1": 1.49618, "c2": 1.49618}
    optimiser = GlobalBestPSO(SIZE, len(bounds), options, tuple(np.array(bounds).T))
    optimiser.optimize(f.batch, budget // SIZE, verbose=False)


def evolution(f: pso_lab.CountedFunction, bounds: Ranges, budget: int, seed: int) -> None:
    differential_evolution(f, bounds, rng=seed)


def annealing(f: pso_lab.CountedFunction, bounds: Ranges, budget: int, seed: int) -> None:
    dual_annealing(f, bounds, rng=seed)


def cma_es(f: pso_lab.CountedFunction, bounds: Ranges, budget: int, seed: int) -> None:
    lower, upper = np.array(bounds).T
    options = {"bounds": [lower, upper], "seed": seed, "verbose": -9}
    cma.fmin2(f, np.random.uniform(lower, upper), (upper - lower).mean() / 4, options)


OPTIMISERS: dict[str, Optimiser] = {
    "mealpy OriginalGWO": of_mealpy(mealpy.GWO.OriginalGWO),
    "mealpy OriginalWOA": of_mealpy(mealpy.WOA.OriginalWOA),
    "mealpy OriginalHHO": of_mealpy(mealpy.HHO.OriginalHHO),
    "mealpy OriginalSCA": of_mealpy(mealpy.SCA.OriginalSCA),
    "mealpy OriginalPSO": of_mealpy(mealpy.PSO.OriginalPSO),
    "mealpy OriginalDE": of_mealpy(mealpy.DE.OriginalDE),
    "pyswarms GlobalBestPSO": swarm,
    "scipy differential_evolution": evolution,
    "scipy dual_annealing": annealing,
    "cma fmin2": cma_es,
}


def row(name: str) -> str:
    start, (package, kind) = time.monotonic(), name.split()
    found = pso_lab.audit(OPTIMISERS[name], name=name, quick=True, workers=-1)
    ratios = [
        (found.centre_ratio, found.centre_interval),
        (found.diagonal_ratio, found.diagonal_interval),
    ]
    cells = [f"{ratio:.3g} ({low:.3g} to {high:.3g})" for ratio, (low, high) in ratios]
    flags = ["centre"] * found.centre_flagged + ["diagonal"] * found.diagonal_flagged
    flag = ", ".join(flags) or ("single functions" if found.flagged else "none")
    cells += [flag, f"{found.points_outside:,}", f"{time.monotonic() - start:.0f}"]
    return f"| {package} {version(package)} `{kind}` | {' | '.join(cells)} |"


if __name__ == "__main__":
    logging.disable()
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for one in OPTIMISERS:
            print(row(one), flush=True)
