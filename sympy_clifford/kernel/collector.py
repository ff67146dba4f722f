"""Python's cycle collector, held back while a large result is made.

Monomials and nodes form no cycles. Yet the collector goes through all of them again and again as they pile up, which
takes longer than making them.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

_MANY = 1000
_UNCHANGED = nullcontext()


def making(count: int) -> AbstractContextManager[None]:
    """A context in which about ``count`` objects are made. It leaves the collector as it found it."""
    return _paused() if count > _MANY and gc.isenabled() else _UNCHANGED


@contextmanager
def _paused() -> Iterator[None]:
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
