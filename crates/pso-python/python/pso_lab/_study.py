"""Studies, and the papers."""

import json
import os
import warnings
from base64 import b64encode
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _tables
from ._arguments import Options, settings, whole
from ._hosting import Task, conduct
from ._optimisers import Optimiser, origin

Entry = Optimiser | str | tuple[str, Options]
EVALUATIONS_PER_DIMENSION = 10_000
# Their protocols have budgets of their own.
PROTOCOLS = ("cec2017", "cec2022")
OPEN = ("cec2005", "cec2005-f7", "cec2005-f25")
UNCONFINED = (
    "The optima of cec2005-f7 and f25 lie outside their bounds, which are only ranges to start in. "
    "An optimiser in Python that stays inside them is at a disadvantage there."
)


@dataclass(frozen=True, repr=False)
class Results:
    """A results folder, with its conclusion in `summary`.

    `points_outside` counts, for each optimiser in Python, the points outside the box.
    """

    folder: Path
    summary: str
    points_outside: dict[str, int]

    @property
    def report(self) -> Path:
        """The web page."""
        return self.folder / "report.html"

    def table(self, name: str = "runs") -> list[_tables.Row]:
        """The rows of one of its CSV files, such as "runs", "summary" or "claims"."""
        if name not in (names := sorted(path.stem for path in self.folder.glob("*.csv"))):
            raise ValueError(f"there is no table {name!r}: use one of {', '.join(names)}")
        return _tables.read(self.folder / f"{name}.csv")

    def to_dataframe(self, name: str = "runs") -> Any:
        """The same for pandas."""
        return _tables.data_frame(self.table(name))

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        picture = b64encode((self.folder / "figures" / "verdicts.svg").read_bytes()).decode()
        image = f'<img src="data:image/svg+xml;base64,{picture}" alt="A map of the verdicts">'
        return _tables.html(self.summary, []) + image


def toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{toml(key)} = {toml(own)}" for key, own in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def entry(name: str, given: Entry) -> dict[str, Any]:
    if callable(given):
        return {"name": name, "python": origin(given)}
    match given:
        case str():
            return {"name": name, "algorithm": given}
        case (str(algorithm), options):
            return {"name": name, "algorithm": algorithm, "parameters": dict(settings(options))}
    raise TypeError(f"{name} must be a function, a name from algorithms(), or (name, options)")


def listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def study(
    algorithms: Mapping[str, Entry] | Iterable[Entry],
    functions: str | Iterable[str],
    dimensions: int | Iterable[int],
    *,
    runs: int | None = None,
    max_evaluations: float | None = None,
    seed: int = 1,
    name: str = "study",
    out: str | os.PathLike[str] = "results/study",
    quick: bool = False,
    workers: int | None = None,
    overwrite: bool = False,
    repeatable: bool = True,
    progress: bool | None = None,
) -> Results:
    """Compares optimisers, and writes the report of `pso study` into `out`.

    Each run is stored as it ends. The same call carries on after any interruption, and with more
    runs, algorithms or functions it makes only those that are missing.

    Args:
        algorithms: By name: `optimiser(f, bounds, max_evaluations, seed)` (see `CountedFunction`),
            a name from `algorithms()`, or (name, options). The first is compared with each other.
        functions: Names of functions, or of suites: "classic", "cec2005", "cec2017", "cec2022".
        runs, max_evaluations: Default: as the protocol of CEC 2017 or 2022 says, and otherwise 30
            runs of 10,000 evaluations for each coordinate.
        quick: A few short runs, as a check that it works.
        workers: Processes, or -1 for all cores. They change no result. By default optimisers in
            Python run in this process, and ours alone on all cores.
        overwrite: Deletes the stored runs first.
        repeatable: One stored run of each optimiser is made again, to notice changed code. Set it
            to false for one that does not repeat itself for a seed.
        progress: Default: on a terminal and in a notebook.
    """
    if not isinstance(algorithms, Mapping):
        named = [
            (one if isinstance(one, str) else getattr(one, "__name__", ""), one)
            for one in listed(algorithms)
        ]
        if len(algorithms := dict(named)) < len(named) or "" in algorithms:
            raise ValueError("give the algorithms as a dict, so that each has a name of its own")
    cases: list[dict[str, Any]] = [{"name": one} for one in listed(functions)]
    for case in cases:
        if not isinstance(case["name"], str):
            raise TypeError(f"functions must be names, not {case['name']!r:.80}")
        if max_evaluations is not None:
            case["evaluations"] = whole(max_evaluations, "max_evaluations")
        elif not case["name"].lower().startswith(PROTOCOLS):
            case["evaluations-per-dimension"] = EVALUATIONS_PER_DIMENSION
    keys = {
        "name": name,
        "runs": None if runs is None else whole(runs, "runs"),
        "dimensions": [whole(dim, "a dimension") for dim in listed(dimensions)],
        "algorithms": [entry(str(key), given) for key, given in algorithms.items()],
        "functions": cases,
    }
    flags = (f"--seed={whole(seed, 'seed', 0)}", *["--quick"] * bool(quick))

    folder = Path(out).expanduser().absolute()
    own = {str(key): given for key, given in algorithms.items() if callable(given)}
    unequal = UNCONFINED if own and any(case["name"].lower() in OPEN for case in cases) else ""
    if unequal:
        warnings.warn(unequal, stacklevel=2)

    def task(strays: str = "") -> Task:
        caveat = f"{unequal} {strays}".strip() or None
        lines = (
            f"{key} = {toml(own)}\n"
            for key, own in {**keys, "caveat": caveat}.items()
            if own is not None
        )
        return Task("study", "".join(lines), folder, flags)

    return Results(folder, *conduct(task(), own, workers, overwrite, repeatable, progress, task))


def reproduce(
    paper: str,
    *,
    quick: bool = False,
    audit: bool = False,
    runs: int | None = None,
    seed: int = 1,
    out: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    overwrite: bool = False,
    progress: bool | None = None,
) -> Results:
    """Reruns a paper, such as "mean-prediction", and judges each of its published numbers.

    `audit` adds the experiments on why the method wins or loses. `out` is by default
    `results/PAPER`, or `results/PAPER-quick`. The rest is as for `study`.
    """
    flags = [
        f"--seed={whole(seed, 'seed', 0)}",
        *["--quick"] * bool(quick),
        *["--audit"] * bool(audit),
    ]
    flags += [] if runs is None else [f"--runs={whole(runs, 'runs')}"]
    folder = Path(out or f"results/{paper}" + "-quick" * bool(quick)).expanduser()
    said, _ = conduct(
        Task("paper", paper, folder, tuple(flags)), {}, workers, overwrite, True, progress
    )
    return Results(folder.absolute(), said, {})
