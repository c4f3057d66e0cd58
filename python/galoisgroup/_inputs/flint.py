"""Polynomials of python-flint."""

from __future__ import annotations

from typing import Any

from .._errors import ParseError
from .rings import INTEGERS, RATIONALS, Ring, Written, finite_field, prime_field


def is_rational(c: object) -> bool:
    return type(c).__module__.startswith("flint.") and type(c).__name__ in ("fmpz", "fmpq")


def _ring(f: Any) -> Ring:
    match type(f).__name__:
        case "fmpz_poly":
            return INTEGERS
        case "fmpq_poly":
            return RATIONALS
        case "nmod_poly" | "fmpz_mod_poly":
            return prime_field(int(f.modulus()))
        case "fq_default_poly":
            field = f.context().base_field()
            return finite_field(int(field.prime()), field.modulus().coeffs(), lambda c: c.to_list())
        case other:
            raise ParseError(f"python-flint's {other} is not an exact polynomial in one unknown")


def write(f: Any) -> Written:
    return _ring(f).polynomial(f.coeffs(), "x")
