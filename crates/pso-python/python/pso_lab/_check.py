"""`pso check`."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import _tables


class Check(dict[str, Any]):
    """The object of `pso check --json`. Each key is also an attribute."""

    summary: str

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"a check has no {name!r}: it has {', '.join(self)}")
        return self[name]

    def to_dataframe(self) -> Any:
        """A row for each of the `findings`. It needs pandas."""
        return _tables.data_frame(self["findings"])

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        return _tables.html(self.summary, [])


def check(
    table: Any,
    *,
    suite: str | None = None,
    dim: int | None = None,
    runs: int | None = None,
    statistic: str | None = None,
    numbers: str | None = None,
) -> Check:
    """Lists the numbers of a paper's table that cannot all be true. It makes no run.

    Args:
        table: The path of a CSV, TSV, xlsx, Markdown or LaTeX file, or its text. The printed digits
            give the rounding, so a data frame will not do.
        suite, dim, runs, statistic: What the table leaves unsaid, as for `pso check`.
        numbers: "values" or "errors", if you know which they are.
    """
    if not isinstance(table, str | os.PathLike):
        raise TypeError("the table must be a path or text, since its printed digits matter")
    given = {"suite": suite, "dim": dim, "runs": runs, "statistic": statistic, "as": numbers}
    flags = [f"--{key}={value}" for key, value in given.items() if value is not None]
    with TemporaryDirectory() as folder:
        if isinstance(table, str) and "\n" in table:
            (path := Path(folder, "table")).write_text(table, encoding="utf-8")
            table = path
        found = Check(json.loads(output([*flags, "--json", "--", os.fspath(table)])))
        found.summary = output([*flags, "--", os.fspath(table)]).rstrip()
    return found


def output(arguments: list[str]) -> str:
    command = [sys.executable, "-m", "pso_lab", "check", *arguments]
    ended = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if ended.returncode:
        message = ended.stderr.removeprefix("error: ").split("\n\nFor more")[0].strip()
        raise ValueError(
            re.sub(r"--(suite|dim|runs|statistic)\b", r"\1=", message).replace("--as", "numbers=")
        )
    return ended.stdout
