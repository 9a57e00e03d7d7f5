"""Rows of results, for a notebook and for pandas."""

import csv
from collections.abc import Iterable
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

Row = dict[str, Any]
NAMES = {"algorithm", "function", "rival"}


def cell(column: str, text: str) -> Any:
    """The files guard text from spreadsheets with an apostrophe."""
    for kind in () if column in NAMES else (int, float):
        with suppress(ValueError):
            return kind(text)
    plain = text[1:] if text[:1] == "'" and text.lstrip("'")[:1] in tuple("=+-@\t\r") else text
    return plain if column in NAMES else {"": None, "true": True, "false": False}.get(text, plain)


def read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return [{key: cell(key, text) for key, text in row.items()} for row in csv.DictReader(file)]


def data_frame(rows: list[Row]) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("a data frame needs pandas: pip install pandas") from None
    return pandas.DataFrame(rows)


def shown(value: Any) -> str:
    if isinstance(value, list | tuple):
        return " to ".join(map(shown, value))
    return f"{value:.3g}" if isinstance(value, float) else "" if value is None else str(value)


def html(summary: str, rows: list[Row]) -> str:
    def line(tag: str, cells: Iterable[Any]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(shown(one))}</{tag}>" for one in cells) + "</tr>"

    head = "".join(line("th", (key.replace("_", " ") for key in row)) for row in rows[:1])
    body = "".join(line("td", row.values()) for row in rows)
    text = f'<pre style="white-space: pre-wrap">{escape(summary)}</pre>'
    return f"{text}<table><thead>{head}</thead><tbody>{body}</tbody></table>"
