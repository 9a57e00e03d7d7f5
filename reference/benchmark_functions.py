# mypy: disable-error-code="import-untyped"
"""The papers' test functions in arbitrary precision; f1 to f17 are from Guo and Zhang."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from mpmath import mp, mpf


def sphere(x: list[mpf]) -> mpf:
    return mp.fsum(c**2 for c in x)


def schwefel_2_22(x: list[mpf]) -> mpf:
    return mp.fsum(abs(c) for c in x) + mp.fprod(abs(c) for c in x)


def schwefel_1_2(x: list[mpf]) -> mpf:
    return sphere(list(accumulate(x)))


def sum_squares(x: list[mpf]) -> mpf:
    return mp.fsum(i * c**2 for i, c in enumerate(x, 1))


def quartic(x: list[mpf]) -> mpf:
    return mp.fsum(i * c**4 for i, c in enumerate(x, 1))


def different_powers(x: list[mpf]) -> mpf:
    return mp.fsum(abs(c) ** (i + 1) for i, c in enumerate(x, 1))


def elliptic(x: list[mpf]) -> mpf:
    last = max(len(x) - 1, 1)  # The only weight is 1 at D = 1.
    return mp.fsum(mpf(10**6) ** (mpf(d) / last) * c**2 for d, c in enumerate(x))


def step(x: list[mpf]) -> mpf:
    return mp.fsum(mp.floor(c + mpf("0.5")) ** 2 for c in x)


def schwefel_2_21(x: list[mpf]) -> mpf:
    return max(abs(c) for c in x)


def styblinski_tang(x: list[mpf]) -> mpf:
    return mp.fsum(c**4 - 16 * c**2 + 5 * c for c in x) / len(x)


def alpine(x: list[mpf]) -> mpf:
    return mp.fsum(abs(c * mp.sin(c) + c / 10) for c in x)


def rastrigin(x: list[mpf]) -> mpf:
    return mp.fsum(c**2 - 10 * mp.cos(2 * mp.pi * c) + 10 for c in x)


def ackley(x: list[mpf]) -> mpf:
    root_mean_square = mp.sqrt(sphere(x) / len(x))
    mean_cosine = mp.fsum(mp.cos(2 * mp.pi * c) for c in x) / len(x)
    return -20 * mp.exp(-root_mean_square / 5) - mp.exp(mean_cosine) + 20 + mp.e


def schaffer_f6(x: list[mpf]) -> mpf:
    q, half = sphere(x), mpf("0.5")
    return half + (mp.sin(mp.sqrt(q)) ** 2 - half) / (1 + q / 1000) ** 2


def tablet(x: list[mpf]) -> mpf:
    return (1000 * x[0]) ** 2 + sphere(x[1:])


def rosenbrock(x: list[mpf]) -> mpf:
    return mp.fsum(100 * (b - a**2) ** 2 + (1 - a) ** 2 for a, b in pairwise(x))


def griewank(x: list[mpf]) -> mpf:
    return 1 + sphere(x) / 4000 - mp.fprod(mp.cos(c / mp.sqrt(i)) for i, c in enumerate(x, 1))


def abs_cigar(x: list[mpf]) -> mpf:
    return abs(x[0]) + 10**4 * sphere(x)


def michalewicz_term(i: int, c: mpf) -> mpf:
    return -mp.sin(c) * mp.sin(i * c**2 / mp.pi) ** 20


def michalewicz(x: list[mpf]) -> mpf:
    return mp.fsum(michalewicz_term(i, c) for i, c in enumerate(x, 1))


def michalewicz_optimum(i: int) -> mpf:
    """Term i has i valleys, each close to a point where its second sine is 1 or -1."""

    def slope(c: mpf) -> mpf:  # Of the logarithm of the term's magnitude.
        return mp.cot(c) + 40 * i * c / mp.pi * mp.cot(i * c**2 / mp.pi)

    valleys = (
        mp.findroot(slope, mp.pi * mp.sqrt((k + 0.5) / i), solver="newton") for k in range(i)
    )
    return min(valleys, key=lambda c: michalewicz_term(i, c))


def beale(x: list[mpf]) -> mpf:
    a, b = x
    return mp.fsum((k - a + a * b**i) ** 2 for i, k in enumerate((1.5, 2.25, 2.625), 1))


def dekkers_aarts(x: list[mpf]) -> mpf:
    a, b = x
    return 10**5 * a**2 + b**2 - sphere(x) ** 2 + sphere(x) ** 4 / 10**5


def dekkers_aarts_optimum(i: int) -> mpf:
    """The upper of two mirrored minima, both on the second axis."""
    return mpf(0) if i == 1 else mp.findroot(lambda b: 2 * b - 4 * b**3 + 8 * b**7 / 10**5, 15)


def schwefel_2_26(x: list[mpf]) -> mpf:
    return -mp.fsum(c * mp.sin(mp.sqrt(abs(c))) for c in x)


def penalty(x: list[mpf], free: int) -> mpf:
    """The sum of u(c, free, 100, 4) of Yao, Liu and Lin."""
    return mp.fsum(100 * max(abs(c) - free, 0) ** 4 for c in x)


def penalized_1(x: list[mpf]) -> mpf:
    y = [1 + (c + 1) / 4 for c in x]
    chain = mp.fsum((a - 1) ** 2 * (1 + 10 * mp.sinpi(b) ** 2) for a, b in pairwise(y))
    ends = 10 * mp.sinpi(y[0]) ** 2 + (y[-1] - 1) ** 2
    return mp.pi / len(x) * (chain + ends) + penalty(x, 10)


def penalized_2(x: list[mpf]) -> mpf:
    chain = mp.fsum((a - 1) ** 2 * (1 + mp.sinpi(3 * b) ** 2) for a, b in pairwise(x))
    ends = mp.sinpi(3 * x[0]) ** 2 + (x[-1] - 1) ** 2 * (1 + mp.sinpi(2 * x[-1]) ** 2)
    return (chain + ends) / 10 + penalty(x, 5)


def weierstrass_term(c: mpf) -> mpf:
    return mp.fsum(mp.cospi(3**k * (2 * c + 1)) / 2**k for k in range(21))


def weierstrass(x: list[mpf]) -> mpf:
    return mp.fsum(weierstrass_term(c) for c in x) - len(x) * weierstrass_term(mpf(0))


@dataclass(frozen=True)
class Benchmark:
    """A function on the box that reaches `bound` to either side of `centre`."""

    name: str
    formula: Callable[[list[mpf]], mpf]
    bound: float
    centre: float = 0.0
    optimum: Callable[[int], mpf] = lambda _: 0.0
    """Coordinate i of a minimum, counted from 1."""
    dimensions: tuple[int, ...] = (1, 2, 7, 8, 9, 30)

    def value(self, x: list[float]) -> float:
        """The value at exactly these doubles, worked to 50 digits and then rounded."""
        with mp.workdps(50):
            return float(self.formula([mpf(c) for c in x]))


BENCHMARKS = [
    Benchmark("sphere", sphere, 100),  # f1
    Benchmark("schwefel-2.22", schwefel_2_22, 10),  # f2
    Benchmark("schwefel-1.2", schwefel_1_2, 100),  # f3
    Benchmark("sum-squares", sum_squares, 10),  # f4
    Benchmark("quartic", quartic, 1.28),  # f5
    Benchmark("different-powers", different_powers, 1),  # f6
    Benchmark("elliptic", elliptic, 100),  # f7
    Benchmark("step", step, 1.28),  # f8
    Benchmark("schwefel-2.21", schwefel_2_21, 100),  # f10
    Benchmark("styblinski-tang", styblinski_tang, 5, optimum=lambda _: -2.903534),  # f11
    Benchmark("alpine", alpine, 10),  # f12
    Benchmark("rastrigin", rastrigin, 5.12),  # f13
    Benchmark("ackley", ackley, 32),  # f14
    Benchmark("schaffer-f6", schaffer_f6, 100),  # f15
    Benchmark("tablet", tablet, 100),  # f17 without its rotation
    Benchmark("rosenbrock", rosenbrock, 30, optimum=lambda _: 1, dimensions=(2, 7, 9, 10, 30)),
    Benchmark("griewank", griewank, 600),
    Benchmark("abs-cigar", abs_cigar, 6),
    Benchmark("michalewicz", michalewicz, math.pi / 2, math.pi / 2, michalewicz_optimum),
    Benchmark("beale", beale, 4.5, optimum=lambda i: (3, 0.5)[i - 1], dimensions=(2,)),
    Benchmark("dekkers-aarts", dekkers_aarts, 20, optimum=dekkers_aarts_optimum, dimensions=(2,)),
    Benchmark("schwefel-2.26", schwefel_2_26, 500, optimum=lambda _: 420.9687),
    Benchmark("penalized-1", penalized_1, 50, optimum=lambda _: -1),
    Benchmark("penalized-2", penalized_2, 50, optimum=lambda _: 1),
    Benchmark("weierstrass", weierstrass, 0.5),
]
