"""Fails if a Rust module imports an item through its crate's root, or modules import in a circle.

A folder counts as one module from outside. The files in it may use what its mod.rs defines.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]


def expanded(tree: str) -> list[str]:
    """`a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        paths = (group[1] + item.strip() for item in group[2].split(",") if item.strip())
        tree = tree.replace(group[0], ",".join(paths))
    return tree.split(",")


def imports(text: str, module: Module) -> Iterator[Module]:
    code = re.sub(r"//.*", "", text.split("#[cfg(test)]\nmod")[0])
    for tree in re.findall(
        r"(?<=use )(?:crate|super)::[^;]+|(?<!\$)\b(?:crate|super)::[\w:]+", code
    ):
        for path in expanded(tree):
            first, *rest = path.split("::")
            yield (*(module[:-1] if first == "super" else ()), *rest)


def faults(source: Path) -> Iterator[str]:
    modules = {path.stem for path in source.iterdir()}
    uses: dict[Module, set[Module]] = defaultdict(set)
    for file in sorted(source.rglob("*.rs")):
        module = tuple(p for p in file.relative_to(source).with_suffix("").parts if p != "mod")
        for target in imports(file.read_text(encoding="utf-8"), module):
            if target[0] not in modules:
                yield f"{file} takes {target[0]} from the crate's root: name its module"
            pairs = enumerate(zip(module, target, strict=False), 1)
            if depth := next((n for n, (own, other) in pairs if own != other), 0):
                uses[module[:depth]].add(target[:depth])
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        yield f"{source} has a circle: " + " <- ".join("::".join(one) for one in error.args[1])


def main() -> None:
    root = Path(__file__).resolve().parent.parent
    sources = [*sorted(root.glob("crates/*/src")), root / "paper-repro/src"]
    if found := [fault for source in sources for fault in faults(source)]:
        sys.exit("\n".join(found))
    print(f"The modules of {len(sources)} crates import by name, and in no circle.")


if __name__ == "__main__":
    main()
