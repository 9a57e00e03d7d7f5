# mypy: disable-error-code="import-untyped"
"""Prints the minima that have no closed form, worked independently with mpmath."""

from mpmath import mp

from benchmark_functions import (
    dekkers_aarts,
    dekkers_aarts_optimum,
    michalewicz,
    michalewicz_optimum,
)

DIGITS = 17


def main() -> None:
    mp.dps = 50
    x = [dekkers_aarts_optimum(i) for i in (1, 2)]
    print("dekkers-aarts:", mp.nstr(dekkers_aarts(x), DIGITS), "at", mp.nstr(x, DIGITS))
    x = [michalewicz_optimum(i) for i in range(1, 31)]
    for dim in (1, 2, 5, 10, 30):
        print(f"michalewicz, D = {dim}:", mp.nstr(michalewicz(x[:dim]), DIGITS))


if __name__ == "__main__":
    main()
