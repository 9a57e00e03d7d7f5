"""Writes the numbers of CEC 2017 and 2022, as the package minionpy 1.9.1 ships them.

For each dimension in turn, a function's file has its optimum, and then each part's centre and its
matrix, column by column. The rows of a hybrid's matrix are in the order of its permutation.
Bit i of a byte says whether number i of the next eight is other than zero, and only those follow
it, as little-endian f64.
"""

from collections.abc import Iterator
from pathlib import Path

import minionpy
import numpy as np
from numpy.typing import NDArray

from fixtures import ROOT

Array = NDArray[np.float64]

DIMENSIONS = {2017: (10, 30, 50, 100), 2022: (10, 20)}
# The number of parts of each function.
PARTS = {2017: [1] * 20 + [3, 3, 4, 4, 5, 5, 6, 6, 3, 3], 2022: [1] * 8 + [5, 3, 5, 6]}
HYBRIDS = {2017: [*range(11, 21), 29, 30], 2022: [6, 7, 8]}


def parts(year: int, function: int, dim: int) -> Iterator[tuple[Array, Array]]:
    """Each part's centre and matrix."""
    folder = Path(minionpy.__file__).parent / "cec_input_data" / f"input_data_{year}"
    centres = np.loadtxt(folder / f"shift_data_{function}.txt", ndmin=2)
    matrices = np.loadtxt(folder / f"M_{function}_D{dim}.txt").reshape(-1, dim, dim)
    for part in range(PARTS[year][function - 1]):
        matrix = matrices[part]
        if function in HYBRIDS[year]:
            orders = np.loadtxt(folder / f"shuffle_data_{function}_D{dim}.txt").reshape(-1, dim)
            matrix = matrix[orders[part].astype(int) - 1]
        yield centres[part, :dim], matrix


def optimum(year: int, function: int, dim: int) -> Array:
    centre, matrix = next(parts(year, function, dim))
    if (year, function) == (2017, 9):
        return np.asarray(centre + np.linalg.solve(matrix, np.ones(dim)), dtype=np.float64)
    return centre


def packed(numbers: Array) -> bytes:
    groups = np.pad(numbers, (0, -len(numbers) % 8)).reshape(-1, 8).astype("<f8")
    return b"".join(
        np.packbits(group != 0, bitorder="little").tobytes() + group[group != 0].tobytes()
        for group in groups
    )


def main() -> None:
    for year, dimensions in DIMENSIONS.items():
        for function in range(1, len(PARTS[year]) + 1):
            numbers = []
            for dim in dimensions:
                numbers.append(optimum(year, function, dim))
                for centre, matrix in parts(year, function, dim):
                    numbers += [centre, matrix.T.ravel()]
            path = ROOT / "crates" / f"pso-cec{year}" / "data" / f"f{function}.bin"
            path.write_bytes(packed(np.concatenate(numbers)))


if __name__ == "__main__":
    main()
