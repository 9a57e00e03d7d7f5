"""scipy's forms of a callback."""

import inspect
from collections.abc import Callable
from typing import Any

from ._result import intermediate


def parameters(callback: Callable[..., Any]) -> list[str]:
    try:
        return list(inspect.signature(callback).parameters)
    except ValueError:
        return []


def stop_rule(callback: Callable[..., Any]) -> Callable[..., bool]:
    """One with a `convergence` has the older form of scipy's DE, and gets 0 for that."""
    names = parameters(callback)

    def wants_to_stop(*fields: Any) -> bool:
        so_far = intermediate(*fields)
        try:
            if names == ["intermediate_result"]:
                return bool(callback(intermediate_result=so_far))
            return bool(callback(so_far.x, 0.0) if "convergence" in names else callback(so_far))
        except StopIteration:
            return True

    return wants_to_stop
