"""Loads an IOHprofiler export with iohinspector, and compares it with runs.csv.

Usage: python3 scripts/ioh_check.py RESULTS EXPORT
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import iohinspector

Cell = tuple[str, str, int]
# The evaluations and the best error of each run.
Runs = dict[Cell, list[tuple[int, float]]]


def stored(results: Path) -> Runs:
    runs: Runs = defaultdict(list)
    with (results / "runs.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            cell = (row["algorithm"], row["function"], int(row["dim"]))
            best = row["best_value"] if row["error"] == "NaN" else row["error"]
            runs[cell].append((int(row["evaluations"]), float(best)))
    return runs


def exported(export: Path) -> Runs:
    """Takes each run from its data file, and checks its entry in the JSON file against that."""
    manager = iohinspector.DataManager()
    manager.add_folder(str(export))
    runs: Runs = defaultdict(list)
    for _, rows in manager.load(monotonic=False, include_meta_data=True).group_by(
        "data_id", maintain_order=True
    ):
        first = rows.row(0, named=True)
        run = (int(rows["evaluations"].max()), float(rows["raw_y"].min()))
        if run != (first["evals"], first["best_y"]):
            sys.exit(f"error: the data give {run}, but the JSON file {first}")
        runs[first["algorithm_name"], first["function_name"], first["dimension"]].append(run)
    return runs


def main() -> None:
    results, export = map(Path, sys.argv[1:])
    ours, theirs = stored(results), exported(export)
    if not ours:
        sys.exit("error: runs.csv has no runs")
    for cell in sorted(ours.keys() | theirs.keys()):
        if ours[cell] != theirs[cell]:
            sys.exit(f"error: {cell}: runs.csv has {ours[cell]}, and iohinspector {theirs[cell]}")
    print(f"iohinspector reads the same {sum(map(len, ours.values()))} runs and best values.")


if __name__ == "__main__":
    main()
