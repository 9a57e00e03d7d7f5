"""Measures `auto` beside its peers, and draws the figure of docs/auto.md.

Each run is kept in the folder given, so that a second call makes only the missing ones.
"""

import argparse
import contextlib
import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
import numpy as np

from problems import Bbob, Cec2006, Finished, Vector
from solvers import ARMS, PEERS, SOLVERS

# No feasible point of g20 is known.
NUMBERS = {"bbob": list(range(1, 25)), "cec2006": [n for n in range(1, 25) if n != 20]}
BUDGETS = {"bbob": [100, 1000, 10_000], "cec2006": [100, 1000]}


class Row(NamedTuple):
    suite: str
    dim: int
    solver: str
    # Instances of BBOB, or seeds, from 1.
    repeats: int


def rows() -> list[Row]:
    """The peers are slow, so they meet `auto` on a few instances."""
    listed = []
    for dim, many, few, ablated in [(5, 15, 3, 15), (20, 5, 1, 1)]:
        listed += [Row("bbob", dim, name, few) for name in ["auto", *PEERS]]
        listed += [Row("bbob", dim, "auto", repeats) for repeats in sorted({many, ablated})]
        listed += [Row("bbob", dim, f"auto without {arm}", ablated) for arm in ARMS[:-1]]
    others = ["scipy differential_evolution", "auto without sqp"]
    return [
        *listed,
        Row("cec2006", 0, "auto", 15),
        *(Row("cec2006", 0, name, 3) for name in others),
    ]


def times(job: tuple[Path, Row, int, int]) -> list[float]:
    """The evaluations per dimension until each target."""
    folder, row, number, repeat = job
    path = folder / f"{row.suite}-{row.dim}-{row.solver}-{number}-{repeat}.json"
    if not path.exists():
        problem = Bbob(number, row.dim, repeat) if row.suite == "bbob" else Cec2006(number)
        with contextlib.suppress(Finished):
            SOLVERS[row.solver](problem, 100 * repeat + number)
        missed = [np.inf] * (len(problem.targets) - len(problem.reached))
        path.write_text(json.dumps([n / len(problem.bounds) for n in problem.reached] + missed))
    return list(json.loads(path.read_text()))


def draw(results: dict[Row, Vector], path: Path) -> None:
    plt.rcParams.update({"svg.hashsalt": "", "svg.fonttype": "none"})
    figure, panels = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True, layout="constrained")
    budgets = np.logspace(0, 4, 81)
    for panel, dim in zip(panels, [5, 20], strict=True):
        for row in [row for row in results if row.dim == dim][:4]:
            shares = [np.mean(results[row] <= budget) for budget in budgets]
            panel.semilogx(
                budgets, shares, label=row.solver, lw=2.5 if row.solver == "auto" else 1.3
            )
        panel.set(title=f"BBOB, D = {dim}", xlabel="Evaluations per dimension", ylim=(0, 1))
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("Share of targets reached")
    panels[1].legend(loc="upper left")
    figure.savefig(path, metadata={"Date": None})


def tell_where_a_peer_wins(results: dict[Row, Vector]) -> None:
    for row in (row for row in results if row.solver in PEERS and row.suite == "bbob"):
        for budget in BUDGETS["bbob"]:
            theirs, ours = (
                np.mean(results[one].reshape(24, -1) <= budget, axis=1)
                for one in (row, row._replace(solver="auto"))
            )
            if len(won := np.flatnonzero(theirs > ours + 0.2) + 1):
                print(f"D = {row.dim}, {budget} D: {row.solver} leads by over 0.2 on f{won}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="", help="solvers whose names start like this")
    parser.add_argument("--workers", type=int)
    given, results = parser.parse_args(), {}
    given.folder.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(given.workers) as pool:
        for row in (row for row in rows() if row.solver.startswith(given.only)):
            repeats = range(1, row.repeats + 1)
            jobs = [
                (given.folder, row, n, repeat) for n in NUMBERS[row.suite] for repeat in repeats
            ]
            results[row] = np.array(list(pool.map(times, jobs)))
            shares = " / ".join(f"{np.mean(results[row] <= n):.3f}" for n in BUDGETS[row.suite])
            print(
                f"{row.suite:8} {row.dim or '':2} {row.solver:30} x{row.repeats:<3} {shares}",
                flush=True,
            )
    if not given.only:
        tell_where_a_peer_wins(results)
        draw(results, given.folder / "auto.svg")


if __name__ == "__main__":
    main()
