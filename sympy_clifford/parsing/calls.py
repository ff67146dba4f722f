"""The value of a name with brackets behind it: an operation, a function, a symbol with indices, or a matrix."""

from __future__ import annotations

from typing import Any

from sympy import And, Expr, ImmutableMatrix, IndexedBase, Not, Or, Rel, Symbol, Tuple, Xor, beta, cbrt, sqrt
from sympy.logic.boolalg import Boolean

from ..core.blade import BladeSpace
from ..core.normal_form import operand
from ..core.space import Space
from ..core.tensor import blade_factors
from ..errors import ParseError
from . import bounds
from .blades import SYMBOLIC_INDEX, blade
from .chain import Value, check_operands
from .functions import ARGUMENT_VALUES, FUNCTIONS, NEVER_SYMBOLS, OTHER_IN_MAPLE, STRUCTURED, square_call
from .names import Scope, is_base, is_function
from .operations import OPERATIONS, GivenForm, operate
from .source import Source
from .syntax import Node, bare
from .tokens import Token

_MATRICES = ("matrix", "Matrix", "MATRIX")
_CONDITIONS = ("Eq", "Ne", "Contains", "ITE", "Interval", "Lambda")


class CallReader:
    """The part of the reader for calls. ``mathematica`` and ``maple`` say whether the text surely comes from there."""

    source: Source
    scope: Scope
    mathematica: bool
    maple: bool

    def error(self, token: Token, message: str) -> ParseError:
        return self.source.error(token.position, message)

    def value(self, node: Node, space: Space) -> Value:
        return getattr(self, node.kind)(node, space)

    def call(self, node: Node, space: Space) -> Value:
        token, name = node.token, node.token.text
        function = self.scope.known(token, is_function)
        # gamma(x) is the function even beside a symbol gamma; gamma(1 + v) and gamma (1 + v) could be products.
        factor = len(node.children) == 1 and bare(node.children[0]).kind == "sum"
        spaced = node.links[0].spaced and name not in NEVER_SYMBOLS and len(node.children) == 1
        could_be_product = (name in self.scope.names and (factor or spaced)) or (spaced and _needs_brackets(node))
        with self.source.reporting(token.position):
            if not node.children:
                raise self.error(token, "A function needs arguments")
            if name in OPERATIONS and (name not in self.scope.names or node.form):
                return self._operation(node, space)
            if name in _MATRICES and function is None:
                raise self.error(token, "A matrix can only be the whole text, or the form of an operation")
            if not is_function(function):
                function = None if could_be_product else FUNCTIONS.get(name)
                if function is None or (function is beta and len(node.children) == 1):
                    advice = "Write * before the bracket for a product, or pass the function in symbols=[...]"
                    raise self.error(token, f"{name[:40]} is not a known function. {advice}")
                if self.maple and (name, len(node.children)) in OTHER_IN_MAPLE:
                    raise self.error(token, f"Maple's {name} is not SymPy's. Pass the one you mean in symbols={{...}}")
            return self._result(self._apply(function, node, space))

    def _result(self, result: Any) -> Value:
        result = operand(result)
        return Value((result,), not result.is_commutative)

    def _apply(self, function: Any, node: Node, space: Space) -> Any:
        children, options = list(node.children), {}
        if node.token.text == "Limit" and children and children[-1].kind == "direction":
            options["dir"] = children.pop().token.text.split("'")[1]
        if node.token.text in STRUCTURED:
            arguments = [self._argument(child, space) for child in children]
        else:
            arguments = [self.value(child, space).expr for child in children]
        if function in (sqrt, cbrt) and len(arguments) > 1:
            raise self.error(node.token, f"{node.token.text} takes one argument")
        return bounds.call(function, arguments, **options)

    def _argument(self, node: Node, space: Space) -> Any:
        """An argument that may also be a tuple, a condition, a set or a matrix symbol."""
        node = bare(node)
        token, parts = node.token, node.children
        if node.kind == "items":
            return Tuple(*[self._argument(part, space) for part in parts])
        if node.kind == "call" and token.text in _CONDITIONS and token.text not in self.scope.names:
            return self._apply(FUNCTIONS[token.text], node, space)
        if node.kind == "name" and token.text in ARGUMENT_VALUES and token.text not in self.scope.names:
            return ARGUMENT_VALUES[token.text]
        if node.kind == "name" and getattr(known := self.scope.known(token), "is_Matrix", False):
            return known
        operators = {link.kind for link in node.links}
        exclusive = node.kind == "chain" and operators == {"^"} and any(map(_is_condition, parts))
        if node.kind != "condition" and not exclusive:
            return self.value(node, space).expr
        operands = [self._argument(part, space) for part in parts]
        if len(operators) <= 1 and operators <= {"&", "|", "^"} and all(isinstance(x, Boolean) for x in operands):
            return {"&": And, "|": Or, "^": Xor, "": Not}["".join(operators)](*operands)
        if len(operands) != 2 or operators & {"&", "|", "^"}:
            raise self.error(token, "Put each comparison of a condition in brackets")
        return bounds.call(lambda x, y: Rel(x, y, token.kind), operands)

    def _operation(self, node: Node, space: Space) -> Value:
        name, children, form = node.token.text, list(node.children), node.form
        if form is None and len(children) - 1 == OPERATIONS[name].operands:
            form = children.pop()
        values = [self.value(child, space) for child in children]
        check_operands(self.source, values)
        result = operate(name, space, [value.expr for value in values], form and self._form(form, space))
        return Value((result,), any(value.is_element for value in values))

    def _form(self, node: Node, space: Space) -> GivenForm:
        """The K of cmul[K] or of LC(x, y, K). B is the algebra's own form, unless the caller gave it a value."""
        node = bare(node)
        if node.kind == "minus":
            inner = self._form(node.children[0], space)
            return inner._replace(negative=not inner.negative)
        if self.is_matrix(node):
            return GivenForm(self.matrix(node, space))
        if node.kind != "name":
            raise self.error(node.token, "Expected the name of a form, or a matrix")
        form = self.scope.known(node.token, is_base)
        if node.token.text == "B" and (form is None or isinstance(form, (Symbol, IndexedBase))):
            return GivenForm()
        return GivenForm(node.token.text if form is None else form)

    def is_matrix(self, node: Node) -> bool:
        return node.kind == "call" and node.token.text in _MATRICES and node.token.text not in self.scope.names

    def matrix(self, node: Node, space: Space) -> ImmutableMatrix:
        """matrix(rows), matrix(m, n, rows) or matrix(m, n, entries)."""
        *shape, body = map(bare, node.children or [node])
        sizes = [int(size.token.text) for size in shape if size.token.text.isdigit() and size.kind == "number"]
        rows = [bare(row) for row in body.children]
        if body.kind != "rows" or len(sizes) != len(shape) or len(sizes) not in (0, 2):
            raise self.error(node.token, "Write a matrix as matrix([[a, b], [c, d]]) or matrix(2, 2, [a, b, c, d])")
        if sizes and sizes[1] and all(row.kind != "rows" for row in rows):
            cells = [rows[k : k + sizes[1]] for k in range(0, len(rows), sizes[1])]
        else:
            cells = [list(row.children) if row.kind == "rows" else [] for row in rows]
        if (
            not cells
            or not cells[0]
            or any([len(cells), len(row)] != (sizes or [len(cells), len(cells[0])]) for row in cells)
        ):
            raise self.error(node.token, "The rows of a matrix must be lists of one length that fit its size")
        return ImmutableMatrix([[self.value(cell, space).expr for cell in row] for row in cells])

    def index(self, node: Node, space: Space) -> Value:
        token = node.token
        values = [self.value(child, space) for child in node.children]
        indices = [value.expr for value in values]
        base = self.scope.known(token, is_base, lambda x: type(x) is Symbol, is_function)
        with self.source.reporting(token.position):
            if base is None and any(factor.naming.prefix == token.text for factor in blade_factors(space)):
                return self._indexed_blade(token, indices, space)
            function = square_call(token, indices, self.mathematica, self.scope.doubts) if base is None else base
            if is_function(function):
                return self._result(self._apply(function, node, space))
            if base is None and token.kind == "name":
                base = (
                    Symbol(token.text)
                    if token.text in ("E", "I")
                    else self.value(node._replace(kind="name"), space).expr
                )
            base = IndexedBase(base) if type(base) is Symbol else base
            if not isinstance(base, Expr) or not is_base(base) or any(value.is_element for value in values):
                raise self.error(token, "Only a scalar symbol takes indices, and they must be scalars")
            return Value((operand(base[tuple(indices)]),))

    def _indexed_blade(self, token: Token, labels: list[Expr], space: Space) -> Value:
        """eClifford's e[1,2]."""
        if not all(label.is_Integer for label in labels):
            raise self.error(token, SYMBOLIC_INDEX)
        if not isinstance(space, BladeSpace):
            raise self.error(token, "A blade must stand in a slot of a tensor, as in e1⊗1 or &t(e1, Id)")
        return Value((blade(self.source, token, space, labels),), True)


def _needs_brackets(call: Node) -> bool:
    """Whether the argument would stand in brackets as a factor too: as in (a + b), (-a), (e1∧e2) and (a/b)^n."""
    argument = bare(call.children[0])
    if argument.kind != "chain":
        return argument.kind in ("sum", "minus", "tensor")
    plain = all(link.kind in ("*", "/", "**", "^") for link in argument.links) and argument.children[0].kind != "minus"
    wedge = any(link.kind == "^" and x.kind == "name" for link, x in zip(argument.links, argument.children[1:]))
    return wedge or not plain or call.links[1].kind in ("^", "**")


def _is_condition(node: Node) -> bool:
    node = bare(node)
    return node.kind == "condition" or (node.kind == "call" and node.token.text in _CONDITIONS)
