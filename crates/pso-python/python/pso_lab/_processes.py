"""Worker processes that end at once on Ctrl-C, and whose death is an error and no hang.

The standard library's pools each lack one of the two.
"""

import multiprocessing
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Iterable
from multiprocessing.connection import wait
from typing import Any

# Takes an item, and a function through which it can send word to the parent.
Work = Callable[[Any, Callable[[Any], None]], Any]


class WorkerTraceback(Exception):
    """Where an exception arose in a worker process."""


def serve(work: Work, line: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent: Any = multiprocessing.parent_process()

    def tell(word: Any) -> None:
        if not parent.is_alive():
            sys.exit(1)
        line.send(("word", word))

    while parent.sentinel not in wait([line, parent.sentinel]):
        try:
            line.send(("result", work(line.recv(), tell)))
        except Exception as error:
            trace = traceback.format_exc()
            try:
                line.send(("error", (pickle.loads(pickle.dumps(error)), trace)))
            except Exception:
                line.send(("error", (RuntimeError(repr(error)), trace)))


class Processes:
    """On Linux they are forked, so `work` need not pickle."""

    def __init__(self, count: int, work: Work) -> None:
        self.count, self.work = count, work
        self.workers: dict[Any, Any] = {}

    def __enter__(self) -> "Processes":
        return self

    def __exit__(self, *_: object) -> None:
        for process in self.workers.values():
            process.kill()
        for line, process in self.workers.items():
            process.join()
            line.close()

    def start(self) -> Any:
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=serve, args=(self.work, theirs))
        process.start()
        theirs.close()
        self.workers[ours] = process
        return ours

    def map(self, items: Iterable[Any], hear: Callable[[Any], None] = print) -> list[Any]:
        waiting, idle = list(enumerate(items))[::-1], list(self.workers)
        results: list[Any] = [None] * len(waiting)
        busy: dict[Any, int] = {}
        while waiting or busy:
            while waiting and len(busy) < self.count:
                line = idle.pop() if idle else self.start()
                busy[line], item = waiting.pop()
                line.send(item)
            ready: list[Any] = wait(list(busy))
            for line in ready:
                try:
                    kind, content = line.recv()
                except (EOFError, OSError):
                    raise RuntimeError(
                        "a worker process has died: try workers=1 to see why"
                    ) from None
                if kind == "error":
                    raise content[0] from WorkerTraceback(content[1])
                if kind == "word":
                    hear(content)
                else:
                    results[busy.pop(line)] = content
                    idle.append(line)
        return results
