"""Writes fixtures into the crates that test against them."""

import json
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def write_fixture(package: str, name: str, text: str) -> None:
    path = ROOT / package / "tests" / "data" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + "\n", encoding="utf-8", newline="\n")


def json_list(items: Iterable[object]) -> str:
    """A JSON list with one compact item on each line."""
    lines = (json.dumps(item, separators=(",", ":"), allow_nan=False) for item in items)
    return "[\n" + ",\n".join(lines) + "\n]"
