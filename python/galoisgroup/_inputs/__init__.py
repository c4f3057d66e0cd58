"""From whatever stands for a polynomial to its text and the name of its field.

Other systems' objects are taken apart and written anew. Their own printed forms lose the base ring,
and may hold names that would read as products of letters.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal
from numbers import Rational
from typing import Any

from .._errors import FieldError, ParseError
from .._library import value
from .._results import Polynomial
from . import flint, pari, sage, sympy
from .rings import Written, rational, standard_name

# By the package of the object's class, so that none has to be imported.
READERS: dict[str, Callable[[Any], Written]] = {
    "sympy": sympy.write,
    "sage": sage.write,
    "cypari2": pari.write,
    "flint": flint.write,
}


def source(f: object, field: str | None) -> tuple[str, str | None]:
    """The text of `f`, and its field: its own, or the one given, which must agree."""
    if field is not None and not isinstance(field, str):
        field = str(field)
    if isinstance(f, str):
        # A lone surrogate is no UTF-8. As a question mark, it gets the parser's message.
        return (f if f.isascii() else f.encode(errors="replace").decode()), field
    if isinstance(f, (list, tuple)):
        return _list(f, field), field
    written = Written(f.text, f.field) if isinstance(f, Polynomial) else _foreign(f)
    if field is None or written.field is None:
        return written.text, field or written.field
    if written.is_binding and standard_name(field) != standard_name(written.field):
        own = standard_name(written.field)
        raise FieldError(f"the polynomial is over {own}, but {field} was given; as text it can take another field")
    return written.text, field


def _foreign(f: object) -> Written:
    for ancestor in type(f).__mro__:
        if reader := READERS.get(ancestor.__module__.partition(".")[0]):
            return reader(f)
    raise ParseError(f"expected text, a list of coefficients or a polynomial, and not {type(f).__name__}")


def coefficient(c: object) -> str:
    """A number or a text, as an element of whatever field it is read in."""
    if isinstance(c, (str, Decimal)):
        return str(c)
    if isinstance(c, float) and c.is_integer() and abs(c) <= 2**53:
        return str(int(c))
    if isinstance(c, Rational) or flint.is_rational(c) or pari.is_rational(c):
        return rational(c)
    advice = "write it exactly" if isinstance(c, float) else "give an integer, a fraction or text"
    raise ParseError(f"the coefficient {c!r:.40} is of type {type(c).__name__}: {advice}")


def _list(coefficients: Sequence[object], field: str | None) -> str:
    if not any(isinstance(c, (list, tuple)) for c in coefficients):
        # The brackets keep a comma in a text from making two coefficients of it.
        entries = (f"({c})" if isinstance(c, str) else coefficient(c) for c in coefficients)
        return f"[{', '.join(entries)}]"
    lists = [
        [coefficient(c) for c in (inner if isinstance(inner, (list, tuple)) else [inner])] for inner in coefficients
    ]
    return str(value("from_lists", ("", field), lists))
