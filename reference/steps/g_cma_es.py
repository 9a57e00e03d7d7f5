"""G-CMA-ES (Auger and Hansen): CMA-ES that doubles its population at each restart.

It works in unit coordinates, where the box is [0, 1] in every direction.
"""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from steps import problem
from steps.algorithm import Algorithm, both_ways, taken
from steps.run import Case, Evaluated, Run

Array = NDArray[np.float64]

FIRST_SIGMA = 0.5
LARGEST_DEVIATION = 0.5
LEAST_SPAN = 1e-12
LEAST_DEVIATION = 1e-12 * FIRST_SIGMA
WORST_CONDITION = 1e14


class Distribution:
    """The normal distribution of one start, with its constants and evolution paths."""

    def __init__(self, run: Run, size: int) -> None:
        self.run = run
        self.size = size
        n, mu = run.box.dim, size // 2
        raw = np.array([math.log(mu + 1) - math.log(i) for i in range(1, mu + 1)])
        self.weights: Array = raw / raw.sum()
        self.mu_eff = mu_eff = 1 / float(self.weights @ self.weights)
        self.cc = 4 / (n + 4)
        self.cs = (mu_eff + 2) / (n + mu_eff + 3)
        rank_mu_rate = min(1, (2 * mu_eff - 1) / ((n + 2) ** 2 + mu_eff))
        self.cv = 2 / (mu_eff * (n + 1.41) ** 2) + (1 - 1 / mu_eff) * rank_mu_rate
        damping = 1 + 2 * max(0, math.sqrt((mu_eff - 1) / (n + 1)) - 1)
        self.ds = damping * max(0.3, 1 - n * size / run.case.evaluations) + self.cs
        self.chi = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))
        self.mean: Array = np.array(run.draw_vector())
        self.sigma = FIRST_SIGMA
        self.covariance: Array = np.eye(n)
        self.sigma_path: Array = np.zeros(n)
        self.path: Array = np.zeros(n)

    def deviations(self) -> Array:
        return np.asarray(self.sigma * np.sqrt(self.covariance.diagonal()))

    def root(self) -> Array:
        variances, axes = np.linalg.eigh(self.covariance)
        return np.asarray(axes * np.sqrt(variances) @ axes.T)

    def update(self, k: int, z: Array, y: Array) -> None:
        """The rows of z and y are the selected samples, best first."""
        cs, cc, cv, mu_eff = self.cs, self.cc, self.cv, self.mu_eff
        z_bar, y_bar = self.weights @ z, self.weights @ y
        self.mean = self.mean + self.sigma * y_bar
        self.sigma_path = (1 - cs) * self.sigma_path + math.sqrt(cs * (2 - cs) * mu_eff) * z_bar
        length = math.hypot(*self.sigma_path)
        limit = self.chi * (1.5 + 1 / (self.run.box.dim - 0.5))
        h = int(
            self.run.decide("path is short", length / math.sqrt(1 - (1 - cs) ** (2 * k)) < limit)
        )
        self.path = (1 - cc) * self.path + h * math.sqrt(cc * (2 - cc) * mu_eff) * y_bar
        self.covariance = (
            (1 - cv + (1 - h) * cv * cc * (2 - cc) / mu_eff) * self.covariance
            + cv / mu_eff * np.outer(self.path, self.path)
            + cv * (1 - 1 / mu_eff) * (y.T * self.weights @ y)
        )
        self.sigma *= math.exp(cs / self.ds * (length / self.chi - 1))
        self.cap("sigma capped")

    def widen(self) -> None:
        self.sigma *= math.exp(0.2 + self.cs / self.ds)
        self.cap("widened sigma capped")

    def cap(self, name: str) -> None:
        cap = LARGEST_DEVIATION / math.sqrt(self.covariance.diagonal().max())
        if self.run.decide(name, not self.run.case.unconfined and self.sigma > cap):
            self.sigma = cap

    def has_degenerated(self, k: int) -> bool:
        variances, axes = np.linalg.eigh(self.covariance)
        if variances[-1] > WORST_CONDITION * variances[0]:
            return True
        j = k % self.run.box.dim
        along_axis = 0.1 * self.sigma * math.sqrt(variances[j]) * axes[:, j]
        return bool(
            max(*self.deviations(), *(self.sigma * abs(self.path))) < LEAST_DEVIATION
            or all(self.mean + along_axis == self.mean)
            or any(self.mean + 0.2 * self.deviations() == self.mean)
        )


class Penalty:
    """The weights that price a sample's distance from the box."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.gamma: Array = np.zeros(run.box.dim)
        self.final = False
        self.records: list[float] = []

    def adapt(self, k: int, source: Distribution, costs: Array) -> None:
        run, n = self.run, self.run.box.dim
        low, high = np.quantile(costs, [0.25, 0.75])
        if run.decide("spread is recorded", bool(high != low)):
            self.records.append(float((high - low) / (source.deviations() ** 2).sum()))
            self.records = self.records[-(20 + 3 * n // source.size) :]
        excess = abs(source.mean - source.mean.clip(0, 1))
        outside = run.decide("mean outside box", bool(excess.any()))
        if outside and self.records and not run.decide("gamma is final", self.final):
            self.gamma = np.full(n, 2 * np.median(self.records))
            self.final = run.decide(f"gamma becomes final at {k}", k > 2)
        far = 3 * max(1, math.sqrt(n) / source.mu_eff) * source.deviations()
        for d in range(n):
            if run.decide("gamma grows", bool(excess[d] > far[d])):
                self.gamma[d] *= 1.1 ** max(1, source.mu_eff / (10 * n))

    def prices(self, source: Distribution, samples: Array) -> Array:
        logs = np.log(source.covariance.diagonal())
        power = 0.9 if self.run.relies_on("penalty is scaled") else 0.0
        scales = np.exp(power * (logs - logs.mean()))
        return np.asarray((samples - samples.clip(0, 1)) ** 2 @ (self.gamma / scales))


def generation(run: Run, k: int, source: Distribution, penalty: Penalty) -> list[float]:
    """Returns the raw costs."""
    confined = not run.decide("unconfined", run.case.unconfined)
    root = source.root()
    normals, points = [], []
    for _ in range(source.size):
        normals.append(run.draw_normals())
        u = source.mean + source.sigma * (root @ np.array(normals[-1]))
        points.append(run.evaluate(run.box.at((u.clip(0, 1) if confined else u).tolist())))
    z = np.array(normals)
    y = z @ root.T
    costs = [point.cost for point in points]
    if confined:
        samples = source.mean + source.sigma * y
        penalty.adapt(k, source, np.array(costs))
        # A priced sample counts as a position of its own, so that its near ties are caught.
        for i, price in enumerate(penalty.prices(source, samples).tolist()):
            if price:
                points[i] = Evaluated(run.box.at(samples[i].tolist()), costs[i] + price)
    order = sorted(range(source.size), key=lambda i: points[i].cost)
    selected = order[: source.size // 2]
    run.comparisons.extend(pairwise(points[i] for i in order[: len(selected) + 1]))
    source.update(k, z[selected], y[selected])
    rival = order[math.ceil(0.1 + source.size / 4)]
    if run.decide("ranks tie", points[order[0]].cost == points[rival].cost):
        source.widen()
    return costs


def has_levelled(run: Run, bests: list[float], costs: list[float]) -> bool:
    """The last of the bests belongs to the present generation, as do the costs."""
    window = 10 + math.ceil(30 * run.box.dim / len(costs))
    if len(bests) < window:
        return False
    recent = bests[-window:]
    if run.decide("bests are all equal", min(recent) == max(recent)):
        return True
    return max(recent + costs) - min(recent + costs) < LEAST_SPAN


def run_until_restart(run: Run, size: int) -> None:
    source, penalty = Distribution(run, size), Penalty(run)
    bests = []
    for k in run.iterations():
        costs = generation(run, k, source, penalty)
        bests.append(min(costs))
        if has_levelled(run, bests, costs) or source.has_degenerated(k):
            return


def search(run: Run) -> None:
    size = 4 + math.floor(3 * math.log(run.box.dim))
    while True:
        run_until_restart(run, size)
        size *= 2 if run.relies_on("population doubles") else 1


CASES = [
    Case("near walls", {}, problem.OPTIMUM_NEAR_WALLS, evaluations=80, seed=2),
    Case("unconfined", {}, problem.OPTIMUM_FAR_OUTSIDE, evaluations=66, seed=101, unconfined=True),
    Case("ties in a corner", {}, problem.PLANE_BEYOND_CORNER, evaluations=45, seed=298),
    Case("restart in a corner", {}, problem.PLANE_BEYOND_CORNER, evaluations=190, seed=365),
    Case("eleven dimensions", {}, problem.ELEVEN_DIMENSIONS, evaluations=40, seed=401),
    Case("ties on a line", {}, problem.LINE_BEYOND_END, evaluations=34, seed=9948),
]
BRANCHES = [
    *both_ways("unconfined", "path is short", "sigma capped", "widened sigma capped", "ranks tie"),
    *both_ways("spread is recorded", "mean outside box", "gamma is final", "gamma grows"),
    *both_ways("bests are all equal"),
    ("gamma becomes final at 2", False),
    *taken("gamma becomes final at 3", "penalty is scaled", "population doubles"),
]
ALGORITHM = Algorithm("g-cma-es", search, CASES, BRANCHES)
