"""A plate-fin heat sink in forced air, as a stand-in for a costly simulator.

Like many real ones it takes options, prints a banner, and crashes on a design that it cannot mesh.
"""

import argparse
import math
import sys

# Conductivity in W/(m K), and density in kg/m³.
METALS = {"aluminium": (205.0, 2700.0), "copper": (390.0, 8960.0), "steel": (45.0, 7850.0)}
WIDTH = LENGTH = 0.08
BASE = 0.004
WATTS = 95.0
AIR = 25.0
HOTTEST = 65.0
MOST_PASCALS = 40.0


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--metal", choices=METALS, required=True)
    parser.add_argument("--fins", type=int, required=True)
    for name in ("--height", "--thickness", "--flow"):
        parser.add_argument(name, type=float, required=True)
    design = parser.parse_args()
    print("heat sink solver 1.0")

    conductivity, density = METALS[design.metal]
    gap = (WIDTH - design.fins * design.thickness) / (design.fins - 1)
    if gap < 2e-4:
        sys.exit("cannot mesh the channels")
    # Laminar flow between parallel plates, and fins with an insulated tip.
    speed = design.flow / ((design.fins - 1) * gap * design.height)
    transfer = 7.54 * 0.026 / (2 * gap)
    reach = design.height * math.sqrt(2 * transfer / (conductivity * design.thickness))
    area = 2 * design.fins * design.height * LENGTH * math.tanh(reach) / reach
    capacity = 1.2 * 1005 * design.flow
    temperature = AIR + WATTS / (capacity * -math.expm1(-transfer * area / capacity))
    pressure = 12 * 1.8e-5 * LENGTH * speed / gap**2 + 0.6 * speed**2
    mass = density * LENGTH * (WIDTH * BASE + design.fins * design.thickness * design.height)

    print(f"base at {temperature:.1f} C, pressure drop {pressure:.1f} Pa")
    print(f"result: {1000 * mass} {temperature / HOTTEST - 1} {pressure / MOST_PASCALS - 1}")


if __name__ == "__main__":
    main()
