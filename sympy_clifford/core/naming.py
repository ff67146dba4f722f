"""How generators are labelled, and how blades are written."""

from __future__ import annotations

import re
from operator import index
from typing import Any, NamedTuple

from ..errors import FormError
from ..kernel.masks import positions

#: Words that mean something else in printed text.
RESERVED = frozenset({"Id", "cmul", "wedge"})


class Naming(NamedTuple):
    """Generator i has the label ``start + i``, and the name ``names[i]`` or else the prefix and its label."""

    dimension: int
    prefix: str = "e"
    start: int = 1
    names: tuple[str, ...] | None = None

    @property
    def one_digit(self) -> bool:
        """Whether every label has one digit, so that labels need no separator."""
        return self.start + self.dimension <= 10

    def labels(self, mask: int) -> tuple[int, ...]:
        """The labels of a blade's generators."""
        return tuple(self.start + i for i in positions(mask))

    def position(self, label: Any) -> int:
        """The generator with a user's label, or with an explicit name."""
        if self.names and label in self.names:
            return self.names.index(label)
        number = whole_number(label, "A label")
        if not self.start <= number < self.start + self.dimension:
            span = f"run from {self.start} to {self.start + self.dimension - 1}" if self.dimension else "are none"
            raise FormError(f"The label {number} is out of range: the labels of this algebra {span}.")
        return number - self.start

    def text(self, mask: int) -> str:
        """The name of a blade."""
        if self.names is None:
            return self.prefix + ("" if self.one_digit else "_").join(map(str, self.labels(mask)))
        names = [self.names[i] for i in positions(mask)]
        return names[0] if len(names) == 1 else f"wedge({', '.join(names)})"

    def is_blade_name(self, text: str) -> bool:
        """Whether a generator or blade is printed as ``text``."""
        if self.names is not None:
            return text in self.names
        match = re.fullmatch(re.escape(self.prefix) + "([0-9]{1,18}(?:_[0-9]{1,18})*)", text)
        if not match or (self.one_digit and "_" in match[1]):
            return False
        labels = [int(label) for label in (match[1] if self.one_digit else match[1].split("_"))]
        return labels == sorted(set(labels)) and self.start <= labels[0] and labels[-1] < self.start + self.dimension

    def keywords(self) -> dict[str, Any]:
        """The arguments of ``CliffordAlgebra`` that differ from the default."""
        given = {"name": self.prefix, "start": self.start, "names": self.names}
        return {key: value for key, value in given.items() if value not in ("e", 1, None)}


def whole_number(value: Any, what: str) -> int:
    """A user's argument as an integer."""
    try:
        if not isinstance(value, bool):
            return index(value)
    except TypeError:
        pass
    raise FormError(f"{what} must be an integer, not {value!r}.")


def make_naming(dimension: int, prefix: Any, start: Any, names: Any) -> Naming:
    """A user's keywords, checked."""
    start = whole_number(start, "The first label, start,")
    if start < 0:
        raise FormError(f"The first label, start, must be 0 or more, not {start}.")
    if not isinstance(prefix, str) or not prefix.isidentifier() or prefix[-1].isdigit():
        raise FormError(
            f"name must be a prefix such as 'e' or 'gamma' that does not end in a digit, not {prefix!r}. "
            "To name each generator, use names='a b c'."
        )
    if names is None:
        return Naming(dimension, prefix, start)
    if prefix != "e":
        raise FormError("Give either name, a prefix for all generators, or names, one for each; not both.")
    try:
        names = tuple(names.replace(",", " ").split() if isinstance(names, str) else map(str, names))
    except TypeError:
        raise FormError(f"names must be a text such as 'a b c', or a list, not {names!r}.") from None
    if len(names) != dimension:
        raise FormError(f"The algebra has {dimension} generators, but names has {len(names)}. Give one name for each.")
    for place, name in enumerate(names):
        if not name.isidentifier() or name in RESERVED:
            raise FormError(f"{name!r} cannot name a generator. Use an identifier other than Id, cmul and wedge.")
        if name in names[:place]:
            raise FormError(f"The name {name!r} clashes: it is given twice. Give each generator its own name.")
    return Naming(dimension, prefix, start, names or None)
