"""Times minionpy's compiled functions for main.rs: a line of JSON in, a line of numbers out."""

import contextlib
import json
import sys
import time

import minionpy


class Unprintable(list[object]):
    """Spares the error message of a refused call the cost of printing every point."""

    def __repr__(self) -> str:
        return "points"


def main() -> None:
    for line in sys.stdin:
        year, number, points = json.loads(line)
        function = getattr(minionpy, f"CEC{year}Functions")(number, len(points[0])).cpp_func
        function(points[:9])  # It reads its data at the first call.
        refused = Unprintable([*points, None])
        start = time.perf_counter()
        values = function(points)
        middle = time.perf_counter()
        # This call converts the points and evaluates none, so its time is not the function's.
        with contextlib.suppress(TypeError):
            function(refused)
        conversion = time.perf_counter() - middle
        print(middle - start - conversion, sum(values), flush=True)


if __name__ == "__main__":
    main()
