"""Base rings as the library names them, each with a way to write another system's elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache, reduce
from itertools import starmap
from string import ascii_letters
from typing import Any, NamedTuple

from .._errors import FieldError
from .._library import value

# Beside digits e is an exponent, i and I are by custom sqrt(-1), and w generates a finite field.
RESERVED = "eEiIw"


class Written(NamedTuple):
    """A polynomial as text, with its own field if it has one."""

    text: str
    field: str | None
    is_binding: bool = True
    """False if its coefficients are integral, so that they make sense in any field."""


class Ring(NamedTuple):
    """A field of fractions, and the text of an element."""

    name: str
    write: Callable[[Any], str]
    letters: str = ""
    is_binding: bool = True
    parameters: str = ""
    """Those of its letters that are transcendental."""

    def letter(self, preferred: object, otherwise: str) -> str:
        """A new letter: the other system's name if it will do, or else the first free one of `otherwise`."""
        name = str(preferred)
        candidates = [name, *otherwise, *ascii_letters] if name in set(ascii_letters) else otherwise + ascii_letters
        free = next((letter for letter in candidates if letter not in self.letters + RESERVED), None)
        if free is None:
            raise FieldError("the base ring has too many generators")
        return free

    def with_parameter(self, preferred: object) -> Ring:
        """K(t), whose elements are still to be written. Parameters go before the levels of an extension."""
        t = self.letter(preferred, "tsuv")
        ground, bracket, levels = self.name.partition("[")
        head = f"{ground[:-1]},{t})" if self.parameters else f"{ground}({t})"
        return self._replace(name=head + bracket + levels, letters=self.letters + t, parameters=self.parameters + t)

    def sum(self, coefficients: Iterable[Any], letter: str) -> str:
        """The polynomial in `letter` with these coefficients, from the constant term up."""
        terms = ((self.write(c), k) for k, c in enumerate(coefficients))
        return " + ".join(f"({c})*{letter}^{k}" for c, k in terms if c != "0") or "0"

    def polynomial(self, coefficients: Iterable[Any], unknown: object) -> Written:
        return Written(self.sum(coefficients, self.letter(unknown, "xyz")), self.name, self.is_binding)


def digits(n: Any) -> str:
    """Unlike str(), it takes an integer of any size."""
    return str(Decimal(int(n)))


def rational(c: Any) -> str:
    """An integer or a fraction of any system. Some have its parts as attributes, and some as methods."""
    numerator, denominator = (part() if callable(part) else part for part in (c.numerator, c.denominator))
    return digits(numerator) if denominator == 1 else f"{digits(numerator)}/{digits(denominator)}"


def ball(centre: str, uniformiser: str, precision: Any) -> str:
    """An element of a local field, with its precision."""
    return f"{centre} + O({uniformiser}^({int(precision)}))"


INTEGERS = Ring("Q", digits, is_binding=False)
RATIONALS = Ring("Q", rational)


@lru_cache(maxsize=64)
def standard_name(field: str) -> str:
    return str(value("Field", ("", field))["name"])


@lru_cache(maxsize=64)
def prime_field(modulus: int) -> Ring:
    """Z/nZ. For a power of a prime it is not GF(n)."""
    name = f"GF({digits(modulus)})"
    if value("Field", ("", name))["characteristic"] != modulus:
        raise FieldError(f"the integers modulo {modulus} are not a field")
    return Ring(name, digits)


@lru_cache(maxsize=64)
def _root(modulus: str, field: str) -> str:
    """A root in a finite field of a polynomial in x. Its conjugates give the same Galois groups."""
    if value("Polynomial", (f"x + {modulus.replace('x', 'w')}", field))["text"] == "x":
        return "w"
    factors = value("galois_group", (modulus, field))["factors"]
    constant, leading = value("Polynomial", (factors[0]["polynomial"], field))["coefficients"]
    return f"(-({constant})/({leading}))"


def finite_field(p: int, modulus: Sequence[Any], coordinates: Callable[[Any], Iterable[Any]]) -> Ring:
    """GF(p)[z]/(modulus), whose elements have `coordinates` in the powers of z."""
    prime = prime_field(p)
    if len(modulus) == 2:
        return Ring(prime.name, lambda c: digits(next(iter(coordinates(c)), 0)))
    name = f"GF({p}^{len(modulus) - 1})"
    root = _root(prime.sum(modulus, "x"), name)
    return Ring(name, lambda c: prime.sum(coordinates(c), root), "w")


def rational_functions(constants: Ring, name: object, parts: Callable[[Any], Iterable[Iterable[Any]]]) -> Ring:
    """K(t). The `parts` of an element are the coefficients of its numerator and of any denominator."""
    field = constants.with_parameter(name)
    return field._replace(write=lambda c: "/".join(f"({constants.sum(part, field.letters[-1])})" for part in parts(c)))


def multivariate_functions(
    constants: Ring, names: Sequence[object], parts: Callable[[Any], Iterable[Mapping[Any, Any]]]
) -> Ring:
    """K(s,t,...). The `parts` of an element are its numerator and any denominator, by their terms' exponents."""
    field = reduce(Ring.with_parameter, names, constants)
    letters = field.letters[len(constants.letters) :]

    def term(exponents: Iterable[int], c: Any) -> str:
        return f"({constants.write(c)})" + "".join(f"*{t}^{k}" for t, k in zip(letters, exponents, strict=True))

    def write(c: Any) -> str:
        return "/".join(f"({' + '.join(starmap(term, part.items())) or 0})" for part in parts(c))

    return field._replace(write=write)


def extension(ground: Ring, name: object, modulus: Sequence[Any], coordinates: Callable[[Any], Iterable[Any]]) -> Ring:
    """K[a]/(modulus), whose elements have `coordinates` in the powers of a."""
    is_gaussian = str(name) in ("i", "I") and ground.name == "Q" and list(modulus) == [1, 0, 1]
    a = "i" if is_gaussian else ground.letter(name, "abc")
    field = f"{ground.name}[{a}]/({ground.sum(modulus, a)})"
    return Ring(field, lambda c: ground.sum(coordinates(c), a), ground.letters + a, parameters=ground.parameters)


def unsupported(ring: object) -> FieldError:
    return FieldError(f"coefficients in {ring!s:.100} are not supported")
