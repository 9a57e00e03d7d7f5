"""The weight of a tension spring, with four constraints (Arora, 1989). From the checkout:

pso run --command 'python3 crates/pso-cli/examples/spring.py' \
    --bounds=0.05:2,0.25:1.3,2:15 --constraints 4 --evals 50000 --jobs 2 --plot spring.svg

With --per-point, the coordinates come as arguments. The best known weight is 0.012665.
"""

import sys


def spring(wire: float, coil: float, turns: float) -> list[float]:
    """The weight, and then the numbers that have to be at most 0."""
    if wire == coil:
        return [float("nan")] * 5
    deflection = 1 - coil**3 * turns / (71785 * wire**4)
    shear = (4 * coil**2 - wire * coil) / (12566 * wire**3 * (coil - wire))
    shear += 1 / (5108 * wire**2) - 1
    surge = 1 - 140.45 * wire / (coil**2 * turns)
    diameter = (wire + coil) / 1.5 - 1
    return [(turns + 2) * coil * wire**2, deflection, shear, surge, diameter]


def main() -> None:
    points = [sys.argv[1:]] if len(sys.argv) > 1 else (line.split() for line in sys.stdin)
    for point in points:
        # Without the flush, the answer would wait in a buffer while pso waits for the answer.
        print(*spring(*map(float, point)), flush=True)


if __name__ == "__main__":
    main()
