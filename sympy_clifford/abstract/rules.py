"""The operations on unknown multivectors, as `operations.unknown.Rules` names them."""

from __future__ import annotations

from functools import reduce
from typing import Any

from sympy import Expr, S

from .grades import read_grades
from .inverses import inverse
from .involutions import involuted
from .linear import multilinear
from .nodes import Involute, LeftContraction, Reverse, RightContraction
from .products import contraction, wedge_of
from .projections import projected, scalar_part

__all__ = ["inverse", "involute", "left_contract", "project", "reverse", "right_contract", "scalar_product", "wedge"]


def wedge(*factors: Any) -> Expr:
    return reduce(lambda x, y: multilinear(wedge_of, x, y), factors, S.One)


def left_contract(x: Any, y: Any) -> Expr:
    return multilinear(lambda a, b: contraction(LeftContraction, a, b), x, y)


def right_contract(x: Any, y: Any) -> Expr:
    return multilinear(lambda a, b: contraction(RightContraction, a, b), x, y)


def scalar_product(x: Any, y: Any) -> Expr:
    return multilinear(scalar_part, x, y)


def reverse(x: Any) -> Expr:
    return multilinear(lambda key: involuted(Reverse, key), x)


def involute(x: Any) -> Expr:
    return multilinear(lambda key: involuted(Involute, key), x)


def project(x: Any, grades: Any) -> Expr:
    wanted = read_grades(grades)
    return multilinear(lambda key: projected(key, wanted), x)
