"""A proof or solve that takes long says what it is doing, if someone is there to read it.

The work only notes its stage. A thread prints that now and then, so a single long step is reported too.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from threading import Event, Thread
from typing import TextIO

SWITCH = "SYMPY_CLIFFORD_PROGRESS"

# Seconds until the first message. Each later one waits as long as all before it, up to the longest pause.
_FIRST_PAUSE = 3.0
_LONGEST_PAUSE = 60.0


class _Report:
    def __init__(self, call: str, stream: TextIO) -> None:
        self.call, self.stream = call, stream
        self.stage = "starting"
        self.finished = Event()

    def run(self) -> None:
        waited, hint = 0.0, f" (silence this with the environment variable {SWITCH}=0)"
        while not self.finished.wait(pause := min(waited or _FIRST_PAUSE, _LONGEST_PAUSE)):
            waited += pause
            with suppress(OSError, ValueError):
                print(f"{self.call}, after {waited:.0f} s: {self.stage}{hint}", file=self.stream, flush=True)
            hint = ""


_current: ContextVar[_Report | None] = ContextVar("report", default=None)


def _is_watched(stream: TextIO | None) -> bool:
    """Whether ``stream`` is a terminal, or the output of a notebook's cell."""
    if stream is None or os.environ.get(SWITCH, "").lower() in ("0", "no", "off", "false"):
        return False
    with suppress(AttributeError, ValueError):
        return type(stream).__module__.startswith("ipykernel") or stream.isatty()
    return False


@contextmanager
def reporting(call: str) -> Iterator[None]:
    """Report the stages of the work inside, under the name of the outermost public call."""
    if _current.get() is not None or not _is_watched(sys.stderr):
        yield
        return
    report = _Report(call, sys.stderr)
    thread = Thread(target=report.run, daemon=True)
    token = _current.set(report)
    try:
        with suppress(RuntimeError):  # a Python without threads stays silent
            thread.start()
        yield
    finally:
        report.finished.set()
        _current.reset(token)
        if thread.is_alive():
            thread.join()


def stage(text: str) -> None:
    """Note what is being done now."""
    if (report := _current.get()) is not None:
        report.stage = text
