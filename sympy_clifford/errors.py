"""The package's exceptions. Each derives from `CliffordError` and from the built-in that fits."""


class CliffordError(Exception):
    """Base class of the errors that this package raises."""


class AlgebraMismatchError(CliffordError, TypeError, ValueError):
    """The operands lie in different algebras, or outside the domain of a map."""


class FormError(CliffordError, ValueError):
    """The bilinear form, or the naming of its generators, is invalid or unfit for the request."""


class NotInvertibleError(CliffordError, ZeroDivisionError, ValueError):
    """The element is zero or a zero divisor."""


class LimitError(CliffordError, OverflowError, ValueError):
    """The work would exceed a limit; see `set_limits`."""


class ParseError(CliffordError, ValueError):
    """The text is not an element. ``position`` is the offset of the offending character, counted from 0."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


# The classes below are not exported: callers catch them as CliffordError or as the built-in.


class ArgumentError(CliffordError, ValueError):
    """An argument has the right type and an unusable value."""


class OperandError(CliffordError, TypeError):
    """An argument is of a kind that the operation does not take."""


class NoClosedFormError(CliffordError, NotImplementedError):
    """The request is meaningful, but no exact answer was found."""


class CommutativityError(CliffordError, NotImplementedError):
    """A SymPy algorithm that assumes commutativity was refused. Where SymPy was only trying it, it moves on."""


class UndecidedError(CliffordError, TypeError):
    """A truth value was asked of a claim that was neither proved nor refuted."""


class TextLimitError(ParseError, LimitError):
    """The text is too long or too deeply nested, or holds too large a number or power."""
