"""Running one case, within a bound on its processor time."""

import signal
from contextlib import contextmanager
from traceback import format_exception
from typing import NamedTuple

from sympy_clifford import CliffordError

from .cases import CASES, Undecided, Wrong
from .draws import Draw
from .oracle import Unsure

FAULTS = ("wrong", "crashed")


class Outcome(NamedTuple):
    """``result`` is agreed, refused, undecided, unchecked, slow, or one of `FAULTS`."""

    case: str
    result: str
    message: str
    draw: Draw

    def __str__(self):
        return f"{self.result} {self.case} {self.draw.notes}: {self.message}"


class _Slow(BaseException):
    pass


@contextmanager
def _bounded(seconds):
    def interrupt(*_):
        raise _Slow

    if not seconds:
        yield
        return
    previous = signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def run_case(seed, number, seconds=None):
    draw = Draw(seed, number)
    case, message = draw.pick(CASES), ""
    try:
        with _bounded(seconds):
            case(draw)
        result = "agreed" if draw.comparisons else "unchecked"
    except _Slow:
        result = "slow"
    except Unsure:
        result = "unchecked"
    except Undecided:
        result = "undecided"
    except Wrong as error:
        result, message = "wrong", str(error)
    except CliffordError as error:
        result, message = "refused", str(error)
    except Exception as error:
        result, message = "crashed", "".join(format_exception(error)[-3:])
    return Outcome(case.__name__, result, message, draw)
