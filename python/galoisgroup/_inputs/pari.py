"""Polynomials of cypari2. PARI has no rings, so the field is found from the coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .._errors import FieldError, ParseError
from .rings import (
    RATIONALS,
    Ring,
    Written,
    ball,
    digits,
    extension,
    finite_field,
    prime_field,
    rational,
    rational_functions,
    unsupported,
)


def is_rational(c: Any) -> bool:
    return type(c).__module__.startswith("cypari2.") and c.type() in ("t_INT", "t_FRAC")


def _coefficients(c: Any, variable: Any) -> list[Any]:
    """In a variable that need not occur, from the constant term up."""
    return list(c.Vecrev()) if c.type() == "t_POL" and c.variable() == variable else [c]


def _only(values: Sequence[Any], what: str) -> Any:
    if any(str(other) != str(values[0]) for other in values):
        raise FieldError(f"the coefficients have different {what}")
    return values[0]


def _is_residue(c: Any, variable: Any) -> bool:
    return bool(c.type() == "t_POLMOD" and c.mod().variable() == variable)


def _outermost(elements: Sequence[Any]) -> Ring:
    """PARI nests its variables by priority, so the first is the last to be adjoined."""
    from cypari2 import Pari

    variable = Pari()(list(elements)).variables()[0]
    is_algebraic = any(_is_residue(c, variable) for c in elements)
    return _quotient(elements, variable) if is_algebraic else _functions(elements, variable)


def _quotient(elements: Sequence[Any], a: Any) -> Ring:
    modulus = _only([c.mod() for c in elements if _is_residue(c, a)], "moduli")

    def coordinates(c: Any) -> list[Any]:
        return _coefficients(c.lift(), a) if _is_residue(c, a) else [c]

    if any(not _is_residue(c, a) and a in list(c.variables()) for c in elements):
        raise FieldError(f"{a} occurs both inside and outside Mod(...)")
    ground = _ring([*modulus.Vecrev(), *(c for element in elements for c in coordinates(element))])
    if not (ground.name.startswith("GF") and ground.letters == ""):
        return extension(ground, a, list(modulus.Vecrev()), coordinates)
    p = int(ground.name[3:-1])
    reduced = [int(c.Mod(p).lift()) for c in modulus.Vecrev()]
    return finite_field(p, reduced, lambda c: [part.Mod(p).lift() for part in coordinates(c)])


def _functions(elements: Sequence[Any], t: Any) -> Ring:
    if any(c.type() == "t_POLMOD" and t in list(c.variables()) for c in elements):
        raise FieldError(f"{t} occurs inside a Mod(...) whose variable has a lower priority")

    def parts(c: Any) -> list[list[Any]]:
        return [_coefficients(part, t) for part in ([c.numerator(), c.denominator()] if c.type() == "t_RFRAC" else [c])]

    return rational_functions(_ring([c for element in elements for part in parts(element) for c in part]), t, parts)


def _finite(elements: Sequence[Any]) -> Ring:
    from cypari2 import Pari

    p, modulus, coordinates = (Pari()(code) for code in ("c -> c.p", "c -> Vecrev(c.mod)", "c -> Vecrev(c.pol)"))
    _only([(p(c), modulus(c)) for c in elements], "finite fields")
    zero = elements[0] * 0
    return finite_field(int(p(zero)), list(modulus(zero)), lambda c: coordinates(zero + c))


def _ring(elements: Sequence[Any]) -> Ring:
    """The field that holds all these elements."""

    def of(*types: str) -> list[Any]:
        return [c for c in elements if c.type() in types]

    others = [c for c in elements if not is_rational(c)]
    if not others:
        return RATIONALS._replace(is_binding=False)
    if of("t_POLMOD", "t_POL", "t_RFRAC"):
        return _outermost(elements)
    if finite := of("t_FFELT"):
        return _finite(finite)
    match _only([c.type() for c in others], "types"):
        case "t_INTMOD":
            field = prime_field(int(_only([c.mod() for c in others], "moduli")))
            return field._replace(write=lambda c: rational(c.lift()))
        case "t_PADIC":
            p = _only([c.padicprime() for c in others], "primes")
            return Ring(f"Q_{digits(p)}", _p_adic)
        case "t_COMPLEX" if all(is_rational(c.real()) and is_rational(c.imag()) for c in others):
            exact = Ring("Q", lambda c: str(c))
            return extension(exact, "i", [1, 0, 1], lambda c: [c.real(), c.imag()])
        case other:
            raise unsupported(f"PARI's {other}")


def _p_adic(c: Any) -> str:
    """The small fraction that is congruent to a p-adic number, if there is one, and else its lift."""
    if is_rational(c):
        return rational(c)
    small, p = c.bestappr(), c.padicprime()
    return ball(rational(small if is_rational(small) else c.lift()), digits(p), c.padicprec(p))


def write(f: Any) -> Written:
    kind = f.type() if hasattr(f, "type") else type(f).__name__
    if kind not in ("t_POL", "t_RFRAC"):
        raise ParseError(f"PARI's {kind} is not a polynomial")
    unknown = f.variable()
    coefficients = _coefficients(f.numerator() if kind == "t_RFRAC" else f, unknown)
    return _ring(coefficients).polynomial(coefficients, unknown)
