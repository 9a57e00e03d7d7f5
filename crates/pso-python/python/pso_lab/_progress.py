"""A line that counts the runs."""

import sys
import time

EVERY = 0.2


class Progress:
    """By default it shows on a terminal and in a notebook."""

    def __init__(self, shown: bool | None) -> None:
        has_reader = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self.shown = has_reader if shown is None else shown
        self.stored = self.made = self.total = 0
        self.started, self.drawn = time.monotonic(), 0.0

    def begin(self, stored: int, total: int) -> None:
        self.stored, self.made, self.total, self.started = stored, 0, total, time.monotonic()

    def step(self) -> None:
        self.made += 1
        now, done = time.monotonic(), self.stored + self.made
        if self.shown and (now - self.drawn >= EVERY or done == self.total):
            left = (now - self.started) / self.made * (self.total - done)
            line = f"{done} of {self.total} runs, about {left // 60:.0f}:{int(left % 60):02} left"
            print(f"\r{line:50}", end="\n" * (done == self.total), file=sys.stderr, flush=True)
            self.drawn = now
