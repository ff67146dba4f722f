"""The quick part of the differential test."""

from collections import Counter

import pytest

from . import cases
from .run import FAULTS, run_case


def test_the_package_agrees_with_the_oracle():
    outcomes = [run_case(0, number) for number in range(200)]
    assert [str(outcome) for outcome in outcomes if outcome.result in FAULTS] == []
    assert Counter(outcome.result for outcome in outcomes)["agreed"] > 175


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("inverse", lambda f: lambda x: f(x) * 1.000001),
        ("clifford_apply", lambda f: lambda g, x: f(g, x).conjugate() + 1),
        ("clifford_solve", lambda f: lambda *args: f(*args)[1:]),
        ("check_identity", lambda f: lambda lhs, rhs: f(lhs, lhs)),
    ],
)
def test_a_fault_is_noticed(name, spoil, monkeypatch):
    monkeypatch.setattr(cases, name, spoil(getattr(cases, name)))
    assert any(run_case(0, number).result == "wrong" for number in range(100))
