"""Python's cycle collector, held back while a large result is made.

Monomials and nodes form no cycles. Yet the collector goes through all of them again and again as they pile up, which
takes longer than making them.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

_MANY, _VERY_MANY = 1000, 50_000
_UNCHANGED = nullcontext()


def making(count: int) -> AbstractContextManager[None]:
    """A context in which about ``count`` objects are made. It leaves the collector as it found it."""
    return _paused(count) if count > _MANY and gc.isenabled() else _UNCHANGED


@contextmanager
def _paused(count: int) -> Iterator[None]:
    # Freezing and thawing moves all objects to the oldest generation at once, where two more passes would have put
    # them. The garbage among the young ones goes first. A program that has frozen objects of its own is left alone.
    promote = count > _VERY_MANY and not gc.get_freeze_count()
    if promote:
        gc.collect(1)
    try:
        gc.disable()
        yield
        if promote:
            try:
                gc.freeze()
            finally:  # Ctrl-C may come between any two calls
                gc.unfreeze()
    finally:
        gc.enable()
