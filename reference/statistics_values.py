# mypy: disable-error-code="import-untyped"
"""Writes expected statistics, worked independently with NumPy, SciPy, statsmodels and mpmath."""

import math
from random import Random

import numpy as np
from mpmath import mp, mpf
from scipy.stats import (
    fisher_exact,
    friedmanchisquare,
    mannwhitneyu,
    norm,
    rankdata,
    studentized_range,
)
from statsmodels.stats.multitest import multipletests

from fixtures import json_list, write_fixture

QUANTILE_LEVELS = (0.0, 0.025, 0.25, 0.5, 0.75, 0.975, 1.0)


def four_digits(value: float) -> float:
    return float(f"{value:.4g}")


def uniform(seed: int, size: int, low: float, high: float) -> list[float]:
    random = Random(seed)
    return [four_digits(low + (high - low) * random.random()) for _ in range(size)]


def heavily_tied(seed: int, size: int, levels: int) -> list[float]:
    return [float(math.floor(value)) for value in uniform(seed, size, 0, levels)]


def cauchy(seed: int, size: int, centre: float) -> list[float]:
    return [four_digits(centre + math.tan(math.pi * r)) for r in uniform(seed, size, -0.5, 0.5)]


def log_uniform(seed: int, size: int, low_power: float, high_power: float) -> list[float]:
    return [four_digits(10**power) for power in uniform(seed, size, low_power, high_power)]


SAMPLES = [
    [3.0, -1.0],
    [4.0, 1.0, 9.0, 2.0, 2.5],
    [2.5] * 6,
    uniform(1, 30, -5, 20),
    heavily_tied(2, 31, 3),
    cauchy(3, 50, 0),
    log_uniform(4, 30, -60, 2),
    [1e9 + offset for offset in (4.0, 16.0, 7.0, 13.0)],  # Defeats a one-pass variance.
    uniform(5, 12, 1e-200, 9e-200),  # Squares underflow.
    uniform(6, 12, 1e200, 9e200),  # Squares overflow.
]

PAIRS = [
    (uniform(10, 30, 0, 1), uniform(11, 30, 0.2, 1.2)),
    (heavily_tied(12, 30, 3), heavily_tied(13, 30, 4)),
    ([0.0] * 30, [0.0] * 27 + [0.995, 0.995, 1.99]),
    (uniform(14, 7, 1, 3), uniform(15, 23, 0, 2)),  # Unequal sizes.
    (heavily_tied(16, 25, 5), heavily_tied(17, 8, 2)),
    (uniform(18, 30, 0, 1), uniform(19, 30, 2, 3)),  # Complete separation, both ways round.
    (uniform(19, 30, 2, 3), uniform(18, 30, 0, 1)),
    ([0.0] * 30, uniform(20, 30, 20, 60)),
    (cauchy(21, 30, 0), cauchy(22, 40, 1)),
    (log_uniform(23, 30, -250, 2), log_uniform(24, 30, -120, 2)),
    (uniform(25, 10, 0, 1), uniform(25, 10, 0, 1)),  # Identical samples.
    (heavily_tied(26, 30, 3), heavily_tied(26, 30, 3)),
    ([1.0, 4.0], [2.0, 5.0, 6.0]),
]

P_VALUE_FAMILIES = [
    [0.03],
    [0.01, 0.04, 0.03, 0.005],  # The running maximum matters.
    [0.02, 0.5, 0.02, 0.001, 0.02],
    [0.9, 0.4, 0.6],  # Capped at 1.
    [1.0, 0.0, 3e-11, 0.049],
    log_uniform(30, 17, -6, 0),
]

BLOCK_TABLES = [
    [[1.0, 2.0, 3.0], [0.5, 7.0, 4.0], [-2.0, -1.0, 0.0], [3.0, 1.0, 8.0]],  # No ties.
    [*(heavily_tied(40 + block, 4, 3) for block in range(7)), [0.0] * 4],  # One block all tied.
    [log_uniform(50 + block, 9, -60, 2) for block in range(13)],
    [  # Ties and a trend, for a very small p.
        [value + k // 4 for k, value in enumerate(heavily_tied(70 + block, 23, 8))]
        for block in range(25)
    ],
]

# Successes and runs of one side, then of the other.
SHARES = [(0, 3, 25, 25), (0, 8, 11, 25), (0, 30, 2, 25), (5, 5, 4, 25), (7, 20, 9, 25)]

NEMENYI_SIZES = [(2, 10), (5, 13), (9, 17), (23, 25)]


def standard_deviation(values: list[float]) -> float:
    """With n - 1 degrees of freedom; from mpmath, whose squares cannot leave its range."""
    with mp.workdps(50):
        mean = mp.fsum(values) / len(values)
        squares = mp.fsum((mpf(value) - mean) ** 2 for value in values)
        sd = float(mp.sqrt(squares / (len(values) - 1)))
    if 1e-100 < sd < 1e100:
        assert math.isclose(sd, np.std(values, ddof=1), rel_tol=1e-14)
    return sd


def summary(values: list[float]) -> dict[str, object]:
    return {
        "values": values,
        "mean": float(np.mean(values)),
        "sd": standard_deviation(values),
        "quantiles": [[q, float(np.quantile(values, q, method="linear"))] for q in QUANTILE_LEVELS],
    }


def mann_whitney(a: list[float], b: list[float]) -> dict[str, object]:
    test = mannwhitneyu(a, b, alternative="two-sided", method="asymptotic", use_continuity=True)
    pairs = len(a) * len(b)
    a_smaller = pairs - float(test.statistic)  # SciPy's U counts the pairs where a is larger.
    assert a_smaller == sum((x < y) + (x == y) / 2 for x in a for y in b)
    p, a12 = float(test.pvalue), a_smaller / pairs
    return {"a": a, "b": b, "p": p, "a12": a12, "upper": a12_upper_bound(a, b)}


def a12_upper_bound(a: list[float], b: list[float]) -> float:
    """DeLong's variance, from the whole table of pairs."""
    wins = np.array([[(x < y) + (x == y) / 2 for y in b] for x in a])
    variance = wins.mean(axis=1).var(ddof=1) / len(a) + wins.mean(axis=0).var(ddof=1) / len(b)
    unseen = 1 - 0.05 ** (1 / min(len(a), len(b)))
    return float(min(1, wins.mean() + max(norm.ppf(0.95) * math.sqrt(variance), unseen / 2)))


def fisher(counts: tuple[int, int, int, int]) -> dict[str, object]:
    a, a_runs, b, b_runs = counts
    table = [[a, a_runs - a], [b, b_runs - b]]
    p = min(fisher_exact(table, alternative=side).pvalue for side in ("less", "greater"))
    return {"counts": counts, "p": float(p)}


def holm(p: list[float]) -> dict[str, object]:
    adjusted = multipletests(p, method="holm")[1]
    return {"p": p, "adjusted": adjusted.tolist()}


def friedman(blocks: list[list[float]]) -> dict[str, object]:
    return {
        "blocks": blocks,
        "mean_ranks": rankdata(blocks, axis=1).mean(axis=0).tolist(),
        "p": float(friedmanchisquare(*zip(*blocks, strict=True)).pvalue),
    }


def nemenyi(algorithms: int, blocks: int) -> dict[str, object]:
    q = float(studentized_range.ppf(0.95, algorithms, math.inf)) / math.sqrt(2)
    difference = q * math.sqrt(algorithms * (algorithms + 1) / (6 * blocks))
    return {"algorithms": algorithms, "blocks": blocks, "critical_difference": difference}


def main() -> None:
    sections = {
        "samples": [summary(values) for values in SAMPLES],
        "mann_whitney": [mann_whitney(a, b) for a, b in PAIRS],
        "fisher": [fisher(counts) for counts in SHARES],
        "holm": [holm(p) for p in P_VALUE_FAMILIES],
        "friedman": [friedman(blocks) for blocks in BLOCK_TABLES],
        "nemenyi": [nemenyi(algorithms, blocks) for algorithms, blocks in NEMENYI_SIZES],
    }
    body = ",\n".join(f'"{name}":{json_list(items)}' for name, items in sections.items())
    write_fixture("crates/pso-stats", "scipy.json", "{\n" + body + "\n}")


if __name__ == "__main__":
    main()
