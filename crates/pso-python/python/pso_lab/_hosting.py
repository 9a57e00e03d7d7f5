"""Has Rust's runner make the runs of a task, here or shared among processes."""

import re
import sys
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from . import _native
from ._arguments import processes
from ._optimisers import Optimiser, Ranges, make_run
from ._processes import Processes
from ._progress import Progress

CHANGED = (
    ". An optimiser that does not repeat itself for a seed needs repeatable=False to carry on."
)


class Task(NamedTuple):
    kind: str
    subject: str
    out: Path
    flags: tuple[str, ...]
    options: tuple[tuple[str, str], ...] = ()

    def flagged(self, *flags: str) -> "Task":
        return self._replace(flags=(*self.flags, *flags))


class Listener(NamedTuple):
    optimisers: Mapping[str, Optimiser]
    begin: Callable[[int, int], None]
    step: Callable[[], None]

    def visit(self, counter: Any, facts: tuple[str, Ranges, int, int]) -> None:
        make_run(self.optimisers[facts[0]], counter, *facts[1:])

    def note(self, text: str) -> None:
        print(in_our_words(text), file=sys.stderr)


@dataclass
class Shards:
    task: Task
    optimisers: Mapping[str, Optimiser]
    parts: int

    def __call__(self, part: int, tell: Callable[[Any], None]) -> None:
        task = self.task.flagged(f"--shard={part}/{self.parts}", "--threads=1")
        execute(task, "finish", Listener(self.optimisers, lambda *_: None, lambda: tell(None)))


def in_our_words(text: str) -> str:
    """Rust's messages speak of flags, and of the lines of a study file."""
    text = re.sub(r"^line \d+[:,] *", "", text)
    text = re.sub(r",? (or name it )?as in \{ name = .*", "", text)
    return text.replace("--overwrite", "overwrite=True").replace("another --out", "another out")


def execute(task: Task, stage: str, listener: Listener) -> str:
    said, failure = _native.execute(task, stage, listener)
    if failure is not None:
        hint = CHANGED if "comes out differently" in failure and listener.optimisers else ""
        if "no finite value" in failure and _native.points_outside(task.out):
            hint = ". The optimiser may have called f only outside the bounds."
        raise ValueError(in_our_words(failure) + hint)
    return in_our_words(said)


def conduct(
    task: Task,
    optimisers: Mapping[str, Optimiser],
    workers: int | None,
    overwrite: bool,
    repeatable: bool,
    shown: bool | None,
    amended: Callable[[str], Task] | None = None,
) -> tuple[str, dict[str, int]]:
    """The summary, and each optimiser's points outside the box, which `amended` can report."""
    progress, fresh = Progress(shown), ["--overwrite"] * bool(overwrite)
    listener = Listener(optimisers, progress.begin, progress.step)
    if not optimisers:
        threads = [] if workers is None else [f"--threads={processes(workers)}"]
        return execute(task.flagged(*fresh, *threads), "whole", listener), {}

    count = 1 if workers is None else processes(workers)
    execute(task.flagged(*fresh), "check" if repeatable else "open", listener)
    shards = Shards(task, optimisers, count)
    if count == 1:
        shards(0, lambda _: progress.step())
    elif progress.stored < progress.total:
        with Processes(count, shards) as pool:
            pool.map(range(count), lambda _: progress.step())

    counted = _native.points_outside(task.out)
    outside = {name: counted.get(name, 0) for name in optimisers}
    if strays := ", ".join(f"{n} by {name}" for name, n in outside.items() if n):
        caveat = (
            f"Points outside the box were evaluated: {strays}. "
            "They counted against the budget, and could not be a result."
        )
        warnings.warn(caveat, stacklevel=3)
        task = amended(caveat) if amended else task
    return execute(task, "finish", listener), outside
