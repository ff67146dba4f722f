import io
import sys
import threading

import pytest

from sympy_clifford import CliffordAlgebra, prove
from sympy_clifford.proof import progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = threading.Event()

    def isatty(self):
        return True

    def flush(self):
        self.written.set()


def test_a_long_proof_says_what_it_does(monkeypatch):
    terminal, threads = Terminal(), threading.active_count()
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(progress, "_FIRST_PAUSE", 0.01)
    monkeypatch.delenv(progress.SWITCH, raising=False)

    def slow(x):
        terminal.written.clear()
        assert terminal.written.wait(30)
        return x, x

    assert prove(slow, CliffordAlgebra(1))
    assert "prove, after 0 s: trying the claim on numbers" in terminal.getvalue()
    assert terminal.getvalue().count(progress.SWITCH) == 1
    assert threading.active_count() == threads


@pytest.mark.parametrize(
    ("stream", "switch", "reports"),
    [
        (Terminal(), "", True),
        (type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})(), "", True),
        (Terminal(), "0", False),
        (io.StringIO(), "", False),
        (None, "", False),
    ],
)
def test_who_is_told(stream, switch, reports, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv(progress.SWITCH, switch)
    threads = threading.active_count()
    with progress.reporting("prove"):
        assert threading.active_count() == threads + reports
