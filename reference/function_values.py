"""Writes expected values of the benchmark functions, worked independently with mpmath."""

import math
from collections.abc import Iterator
from random import Random

from benchmark_functions import BENCHMARKS, Benchmark
from fixtures import write_fixture

OUTSIDE_DIMENSION = 9
NEAR_DISTANCE = 0.01


def uniform_point(random: Random, centre: float, bound: float, dim: int) -> list[float]:
    return [float(f"{centre + bound * (2 * random.random() - 1):.4g}") for _ in range(dim)]


def sample_points(benchmark: Benchmark, dim: int) -> Iterator[list[float]]:
    random = Random(f"{benchmark.name} {dim}")
    yield uniform_point(random, benchmark.centre, benchmark.bound, dim)
    yield uniform_point(random, benchmark.centre, benchmark.bound, dim)
    offsets = uniform_point(random, 0.0, NEAR_DISTANCE / math.sqrt(dim), dim)
    yield [round(float(benchmark.optimum(i)) + offset, 12) for i, offset in enumerate(offsets, 1)]
    if dim == OUTSIDE_DIMENSION:
        outside = uniform_point(random, benchmark.centre, 3 * benchmark.bound, dim)
        assert max(abs(c - benchmark.centre) for c in outside) > benchmark.bound
        yield outside


def main() -> None:
    rows = [
        f"{benchmark.name},{dim},{benchmark.value(x)!r},{' '.join(map(repr, x))}"
        for benchmark in BENCHMARKS
        for dim in benchmark.dimensions
        for x in sample_points(benchmark, dim)
    ]
    write_fixture("crates/pso-functions", "values.csv", "\n".join(["function,dim,value,x", *rows]))


if __name__ == "__main__":
    main()
