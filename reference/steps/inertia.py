"""Inertia weight schedules."""

import math


def inertia(schedule: str, t: int, iterations: int) -> float:
    """The weight in iteration t, counted from 1."""
    match schedule.split(":"):
        case [constant]:
            return float(constant)
        case ["linear", first, last]:
            return float(first) - (float(first) - float(last)) * t / iterations
        case ["exponential", first, last]:  # Eq. 3 of Guo and Zhang, after t - 1 iterations.
            return float(last) + (float(first) - float(last)) * math.exp(-0.6 * (t - 1))
        case _:
            raise ValueError(f"unknown inertia schedule {schedule!r}")
