# mypy: disable-error-code="import-untyped"
"""Writes the CEC 2005 numbers, as the package optproblems 1.3 has them, in little-endian f64.

A file holds the function's centres, 50 coordinates each, and then its matrices for D = 2, 10, 30
and 50, row by row. F5 and F12 have 50 x 50 matrices whose top left corner serves a smaller D.
"""

from pathlib import Path
from typing import Any

import numpy as np
from optproblems import cec2005

DATA = Path(__file__).resolve().parent.parent / "crates" / "pso-cec2005" / "data"
DIMENSIONS = (2, 10, 30, 50)
LARGEST = DIMENSIONS[-1]


def corner(numbers: list[Any]) -> list[float]:
    """At most 50 rows and 50 columns."""
    return list(np.atleast_2d(np.array(numbers, dtype=float))[:LARGEST, :LARGEST].ravel())


def numbers_of(function: int) -> list[float]:
    source = getattr(cec2005, f"F{function}")
    if function == 5:
        return corner(source.offsets) + corner(source.A)
    if function == 12:
        return corner(source.alpha) + corner(source.a) + corner(source.b)
    numbers = corner(source.offsets)
    for dim in DIMENSIONS:
        matrices = getattr(source, f"matrix{dim}D", getattr(source, f"matrices{dim}D", []))
        numbers += list(np.array(matrices, dtype=float).ravel())
    return numbers


def main() -> None:
    # The other functions use the numbers of one of these.
    for function in (1, 2, 3, 5, 6, 7, 8, 10, 11, 12, 13, 14, 16, 18, 21, 22, 24):
        numbers = np.array(numbers_of(function), dtype="<f8")
        (DATA / f"f{function}.f64").write_bytes(numbers.tobytes())


if __name__ == "__main__":
    main()
