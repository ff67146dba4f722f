"""The constants and the scalar functions that a text may name: all of SymPy's, and Maple's and Mathematica's names."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from itertools import pairwise
from typing import Any

import sympy
from sympy import Expr, Function, FunctionClass, S, WildFunction

from ..errors import ArgumentError
from .doubts import Doubt
from .tokens import Token

CONSTANTS = {name: getattr(S, name) for name in ("EulerGamma", "GoldenRatio", "Catalan", "TribonacciConstant")} | {
    name: value
    for names, value in (
        ("I ⅈ", S.ImaginaryUnit),
        ("E ℯ", S.Exp1),
        ("pi Pi π", S.Pi),
        ("oo infinity Infinity ∞", S.Infinity),
        ("zoo ComplexInfinity", S.ComplexInfinity),
        ("nan undefined Indeterminate", S.NaN),
    )
    for name in names.split()
}

#: Values of other systems that are no scalars, or that SymPy lacks.
FOREIGN_VALUES = {"True", "False", "None", "true", "false", "FAIL", "NULL", "Null", "infj", "nanj"}
FOREIGN_VALUES |= {"Degree", "Glaisher", "Khinchin", "GoldenAngle", "Undefined"}

#: Names that only an argument can be.
ARGUMENT_VALUES = {"True": S.true, "False": S.false}
ARGUMENT_VALUES |= {name: getattr(S, name) for name in ("Naturals", "Naturals0", "Integers", "Rationals", "Reals")}
ARGUMENT_VALUES["Complexes"] = S.Complexes

_TRIGONOMETRIC = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]

#: Functions that are quick for large numbers too.
ELEMENTARY = {arc + name for arc in ("", "a") for name in _TRIGONOMETRIC} | {"exp", "log", "sqrt", "cbrt", "sinc"}
ELEMENTARY |= {"atan2", "Abs", "sign", "re", "im", "arg", "conjugate", "erf", "floor", "ceiling", "Max", "Min", "Mod"}

#: Functions whose arguments may be tuples, conditions and the like.
STRUCTURED = {"Piecewise", "Derivative", "O", "Sum", "Product", "Integral", "Subs", "Limit", "RootSum", "Lambda"}
STRUCTURED |= {"hyper", "meijerg", "bell", "Contains", "ITE", "Determinant", "Trace"}

#: Names that are surely meant as functions. Any other, such as beta or zeta, is a symbol where no bracket follows.
NEVER_SYMBOLS = {arc + name for arc in ("", "a", "arc") for name in _TRIGONOMETRIC}
NEVER_SYMBOLS |= {"exp", "log", "ln", "sqrt", "cbrt", "sinc", "atan2", "Abs", "abs", "conjugate", "erf", "factorial"}
NEVER_SYMBOLS |= {"Derivative", "Piecewise", "Eq", "Ne", "CRootOf", "cmul", "wedge", "left_contract", "right_contract"}
NEVER_SYMBOLS |= {
    "reverse",
    "reversion",
    "involute",
    "gradeinv",
    "clifford_conjugate",
    "conjugation",
    "inverse",
    "cinv",
}

#: Maple has these names for other functions, or takes the arguments in another order.
OTHER_IN_MAPLE = {("Li", 1), ("frac", 1), ("LambertW", 2)}


def _arctan(*arguments: Expr) -> Expr:
    return sympy.atan2(*arguments) if len(arguments) == 2 else sympy.atan(*arguments)


def _arccot(x: Expr) -> Expr:
    if not x.is_nonnegative:
        raise ArgumentError("Maple's arccot(x) is pi/2 - atan(x), and SymPy's is acot(x). Write the one that you mean.")
    return sympy.acot(x)


def _fraction(*arguments: Expr) -> Expr:
    if not all(argument.is_Integer for argument in arguments) or len(arguments) != 2:
        raise ArgumentError("A fraction takes two integers.")
    return sympy.Rational(*arguments)


FUNCTIONS: dict[str, Any] = {
    name: value
    for module in (sympy, sympy.functions)
    for name in module.__all__
    if isinstance(value := getattr(module, name), FunctionClass) and value not in (Function, WildFunction)
}
FUNCTIONS |= {name: getattr(sympy, name) for name in (*STRUCTURED, "sqrt", "cbrt", "CRootOf", "AccumBounds")}
FUNCTIONS |= {name: getattr(sympy, name) for name in ("Eq", "Ne", "Interval", "Pow")}
FUNCTIONS |= {"arc" + name: FUNCTIONS["a" + name] for name in _TRIGONOMETRIC} | {"arctan": _arctan, "arccot": _arccot}
FUNCTIONS |= {"Rational": _fraction, "Fraction": _fraction, "diff": sympy.Derivative}

_ALIKE = {"Re": "re", "Im": "im"} | {f"Bessel{kind}": f"bessel{kind.lower()}" for kind in "JYIK"}
_MAPLE = {"abs": "Abs", "signum": "sign", "argument": "arg", "max": "Max", "min": "Min", "ceil": "ceiling"}
FUNCTIONS |= {
    name: FUNCTIONS[ours] for name, ours in (_ALIKE | _MAPLE | {"GAMMA": "gamma", "Dirac": "DiracDelta"}).items()
}

_WORDS = ["exp", "sqrt", "sinc", "sign", "arg", "conjugate", "floor", "ceiling", "erf", "erfc", "erfi", "factorial"]
_WORDS += ["binomial", "gamma", "beta", *_TRIGONOMETRIC]

#: Mathematica's functions that have a twin in SymPy.
MATHEMATICA: dict[str, Callable[..., Any]] = {name.capitalize(): FUNCTIONS[name] for name in _WORDS}
MATHEMATICA |= {name: FUNCTIONS[name] for name in (*_ALIKE, "Abs", "Max", "Min", "Rational", "KroneckerDelta")}
MATHEMATICA |= {"Arc" + name.capitalize(): FUNCTIONS["a" + name] for name in _TRIGONOMETRIC}
MATHEMATICA |= {"ArcTan": lambda *xy: _arctan(*xy[::-1]), "Log": lambda *bx: sympy.log(*bx[::-1])}

# Its other functions whose name is one word. Every name with two capitals, such as PolyLog, may be one too.
_MATHEMATICA_ONLY = re.compile(
    r"[A-Z][a-z0-9]+[A-Z]\w*|Log2|Log10|Zeta|Mod|Quotient|Round|Clip|Ramp|Surd|Boole|If|Which|Piecewise|Sum|Product"
    r"|Limit|Integrate|Derivative|Dt|Root|Function|Slot|Plus|Times|Power|Divide|Subtract|Minus|Complex|List|Part|Hold"
    r"|Defer|Inactive|Subscript|Superscript|Subsuperscript|Indexed|Dot|Cross|Wedge|Vee|Det|Tr|Norm|Inverse|Transpose"
    r"|Factorial2|Subfactorial|Hyperfactorial|Multinomial|Pochhammer|Fibonacci|Prime|Haversine|Gudermannian|Unitize"
    r"|Signature|Interval|Quantity|Around|Quaternion|Simplify|Expand|Factor|Together|Series|Chop|Out|GCD|LCM"
)

#: Functions of Mathematica that are just as common as names of tensors.
_ALSO_TENSORS = {"Gamma", "Beta", "Zeta", "Re", "Im"}


def is_mathematica(tokens: list[Token], names: Collection[str]) -> bool:
    """Whether the text calls a function in a way that only Mathematica does."""
    heads = {a.text for a, b in pairwise(tokens) if b.kind == "[" and a.text not in names}
    return any(name in MATHEMATICA for name in heads - _ALSO_TENSORS)


def is_maple(tokens: list[Token]) -> bool:
    """Whether the text has something that Maple prints and SymPy does not."""
    return any(t.kind in ("^", ";", ":=") or re.match(r"&\w|Id$|e[0-9]+we[0-9]", t.text) for t in tokens)


def is_kingdon(tokens: list[Token]) -> bool:
    """Whether the text has a blade in kingdon's bold type."""
    return any(token.text.startswith("𝐞") for token in tokens)


def square_call(token: Token, arguments: list[Expr], surely: bool, doubts: list[Doubt]) -> Callable[..., Any] | None:
    """The function that ``token[arguments]`` calls, or None for a symbol with indices, which may join the ``doubts``.

    ``surely`` says that the text is Mathematica's. There, every capitalised word is a function.
    """
    name, indices = token.text, all(map(_is_index, arguments))
    if name in _ALSO_TENSORS and indices and not surely:
        if len(arguments) > 2 or (len(arguments) == 2 and all(x.is_Integer for x in arguments)):
            return None
    elif name in MATHEMATICA:
        return MATHEMATICA[name]
    elif not (
        _MATHEMATICA_ONLY.fullmatch(name)
        or (surely and re.match("[A-Z][a-z]", name))
        or (name in ("D", "N") and not indices)
        or (name == "O" and len(arguments) == 1 and not arguments[0].is_Integer)
    ):
        return None
    message = (
        f"{name}[...] could be a function of Mathematica. Write SymPy's name with round brackets, "
        f"or pass IndexedBase({name!r}) in symbols=[...]"
    )
    if surely or not all(x.is_commutative for x in arguments):
        raise ArgumentError(message)
    doubts.append(Doubt(token, message, needs_blade=name not in _ALSO_TENSORS))
    return None


def _is_index(expr: Expr) -> bool:
    terms = (term.as_coeff_Mul() for term in sympy.Add.make_args(expr))
    return all(number.is_Integer and (rest is S.One or rest.is_symbol) for number, rest in terms)
