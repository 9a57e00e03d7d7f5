"""What each algorithm's module provides."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from steps.run import Branch, BudgetSpent, Case, Run


@dataclass(frozen=True)
class Algorithm:
    name: str
    search: Callable[[Run], None]
    cases: list[Case]
    branches: list[Branch]
    """Each must be taken in some case and change later points; seeds are picked to that end."""
    guards: tuple[str, ...] = ()
    """Decisions that avert a division by zero or move a point very little; each must hold once."""

    def work(self, case: Case, blocked: Branch | None = None, nudge_every: int = 0) -> Run:
        run = Run(case, blocked, nudge_every)
        with suppress(BudgetSpent):
            self.search(run)
        return run


def taken(*names: str) -> list[Branch]:
    return [(name, True) for name in names]


def both_ways(*names: str) -> list[Branch]:
    return [(name, outcome) for name in names for outcome in (True, False)]
