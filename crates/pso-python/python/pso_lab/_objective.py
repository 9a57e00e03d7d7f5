"""The user's function, its arguments and its constraints, as one thing that Rust calls."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import Array, number, processes, values
from ._constraints import Answer, Constraints, answers
from ._processes import Processes

Workers = int | Callable[[Callable[..., Any], Iterable[Any]], Iterable[Any]]


@dataclass
class WithArguments:
    """It pickles if the function does."""

    function: Callable[..., Any]
    args: tuple[Any, ...]

    def __call__(self, x: Array, _tell: object = None) -> Any:
        return self.function(x, *self.args)


def one_by_one(call: WithArguments, constraints: Constraints) -> _native.Objective:
    if not constraints:
        return _native.Objective(call if call.args else call.function, number)

    def constrained(x: Array) -> Answer:
        value = number(call(x.copy()))
        return answers(values(value, 1), *constraints.sides(x[None]))[0]

    return _native.Objective(constrained, lambda answer: answer)


def together(evaluate: Callable[[Array], Any], constraints: Constraints) -> _native.Objective:
    def of_rows(rows: Array) -> Array | list[Answer]:
        found = values(evaluate(rows.copy() if constraints else rows), len(rows))
        return answers(found, *constraints.sides(rows)) if constraints else found

    return _native.Objective(of_rows, None)


def objective(
    call: WithArguments, constraints: Constraints, workers: Workers, stack: ExitStack
) -> _native.Objective:
    """`stack` ends the processes."""
    if callable(workers):
        return together(lambda rows: [number(y) for y in workers(call, list(rows))], constraints)
    if workers != 1:
        pool = stack.enter_context(Processes(processes(workers), call))
        return together(lambda rows: [number(y) for y in pool.map(rows)], constraints)
    if constraints.vectorized:
        return together(lambda rows: call(rows.T), constraints)
    return one_by_one(call, constraints)
