"""Lets a second process read while this one does."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, NoReturn, TypeVar, cast

from panacea_lmf.files.source import Source, size_of
from panacea_lmf.log import current_listener, listening

_Result = TypeVar("_Result")
LARGE = 2 << 20
"""Bytes of text that take long enough to pay for a process."""


def has_second_core() -> bool:
    """Return whether a second process can help. Only Linux can fork safely, and starting Python again is too slow."""
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


def is_large(source: Source) -> bool:
    return size_of(source) >= LARGE


@contextmanager
def run_in_child_process(jobs: Sequence[Callable[[], _Result]]) -> Iterator[Callable[[], _Result]]:
    """Starts jobs that print and write nothing in a copy of this process, and gives a function for the next result.

    From the first job that fails there, for whatever reason, they are done here instead, and raise as usual.
    """
    waiting = iter(jobs)
    reading, writing = os.pipe()
    child = -1
    with os.fdopen(reading, "rb") as results:
        try:
            with os.fdopen(writing, "wb") as pipe, suppress(OSError):  # such as a limit on processes
                if jobs and (child := os.fork()) == 0:
                    _work(jobs, results, pipe)
            yield lambda: _received(next(waiting), results)
        finally:
            if child > 0:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _work(jobs: Sequence[Callable[[], _Result]], other_end: IO[bytes], pipe: IO[bytes]) -> NoReturn:
    try:
        other_end.close()
        for job in jobs:
            with listening() as listener:  # only the parent draws a progress bar, and prints the messages
                pickle.dump((job(), listener.messages), pipe, pickle.HIGHEST_PROTOCOL)
            pipe.flush()
    finally:
        os._exit(0)  # temporary files and buffered output are the parent's to deal with


def _received(job: Callable[[], _Result], results: IO[bytes]) -> _Result:
    with suppress(EOFError, pickle.UnpicklingError):
        result, messages = pickle.load(results)
        current_listener().messages += messages
        return cast(_Result, result)
    return job()
