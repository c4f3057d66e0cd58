"""Sage's polynomials over their base rings, and its symbolic expressions."""

from __future__ import annotations

from typing import Any

from .._errors import LimitError, ParseError
from . import sympy
from .rings import (
    INTEGERS,
    RATIONALS,
    Ring,
    Written,
    ball,
    digits,
    extension,
    finite_field,
    multivariate_functions,
    prime_field,
    rational,
    rational_functions,
    standard_name,
    unsupported,
)


def _is(thing: object, *names: str) -> bool:
    """Whether it is an instance of a class with one of these names. A modular Sage may lack their modules."""
    return any(ancestor.__name__ in names for ancestor in type(thing).__mro__)


def _is_polynomial_ring(ring: object) -> bool:
    return _is(ring, "PolynomialRing_generic", "PolynomialRing_general")


def _with_precision(centre: str, uniformiser: str, precision: Any) -> str:
    return centre if _is(precision, "PlusInfinity") else ball(centre, uniformiser, precision)


def _small_fraction(c: Any) -> str:
    """The small fraction that is congruent to a p-adic number, if there is one, and else its lift."""
    try:
        return rational(c.rational_reconstruction())
    except ArithmeticError:
        return rational(c.lift())


def _p_adic(ring: Any) -> Ring:
    p = digits(ring.prime())
    return Ring(f"Q_{p}", lambda c: _with_precision(_small_fraction(c), p, c.precision_absolute()))


def _p_adic_extension(ring: Any) -> Ring:
    """An element is written by its expansion, since the last digit of its `polynomial()` can be wrong."""
    p = digits(ring.prime())
    modulus = ring.defining_polynomial(exact=True).list()
    field = extension(Ring(f"Q_{p}", rational), ring.variable_name(), modulus, list)
    uniformiser = field.letters if ring.absolute_e() > 1 else p

    def write(c: Any) -> str:
        expansion = [] if c.is_zero() else enumerate(c.unit_part().expansion(), int(c.valuation()))
        terms = (f"({field.write(d if isinstance(d, list) else [d])})*{uniformiser}^({k})" for k, d in expansion)
        return _with_precision(" + ".join(terms) or "0", uniformiser, c.precision_absolute())

    return field._replace(write=write)


def _series(ring: Any) -> Ring:
    constants = _ring(ring.base_ring())
    t = constants.letter(ring.variable_name(), "tsuv")

    def write(c: Any) -> str:
        terms = zip(c.coefficients(), c.exponents(), strict=True)
        return _with_precision(" + ".join(f"({constants.write(a)})*{t}^({k})" for a, k in terms) or "0", t, c.prec())

    return Ring(f"{constants.name}(({t}))", write, constants.letters + t)


def _number_field(field: Any) -> Ring:
    modulus = field.relative_polynomial().list()
    ring = extension(_ring(field.base_field()), field.variable_name(), modulus, lambda c: field(c).list())
    return ring if field.is_absolute() or _is_within_limits(ring) else _flattened(field)


def _is_within_limits(tower: Ring) -> bool:
    try:
        standard_name(tower.name)
    except LimitError:
        return False
    return True


def _flattened(field: Any) -> Ring:
    """A tower as one extension, which may have a larger degree."""
    absolute = field.absolute_field("a")
    _, inside = absolute.structure()
    ring = _number_field(absolute)
    return ring._replace(write=lambda c: ring.write(inside(c)))


def _fractions(constants: Any, name: str) -> Ring:
    return rational_functions(_ring(constants), name, lambda c: [c.numerator().list(), c.denominator().list()])


def _ring(ring: Any) -> Ring:
    if _is(ring, "IntegerRing_class"):
        return INTEGERS
    if _is(ring, "RationalField"):
        return RATIONALS
    if _is(ring, "IntegerModRing_generic"):
        return prime_field(int(ring.order()))
    if _is(ring, "FiniteField"):
        return finite_field(int(ring.characteristic()), ring.modulus().list(), lambda c: c.polynomial().list())
    if _is(ring, "NumberField_generic"):
        return _number_field(ring)
    if _is(ring, "Order") and hasattr(ring, "number_field"):
        return _number_field(ring.number_field())
    if _is(ring, "pAdicBaseGeneric"):
        return _p_adic(ring)
    if _is(ring, "pAdicExtensionGeneric") and _is(ring.ground_ring(), "pAdicBaseGeneric"):
        return _p_adic_extension(ring)
    if _is(ring, "LaurentSeriesRing", "PowerSeriesRing_generic"):
        return _series(ring)
    if _is_polynomial_ring(ring):
        return rational_functions(_ring(ring.base_ring()), ring.variable_name(), lambda c: [c.list()])
    if _is(ring, "FractionField_generic") and _is_polynomial_ring(ring.ring()):
        return _fractions(ring.base_ring(), ring.variable_name())
    if _is(ring, "MPolynomialRing_base"):
        return multivariate_functions(_ring(ring.base_ring()), ring.variable_names(), lambda c: [c.dict()])
    if _is(ring, "FractionField_generic") and _is(ring.ring(), "MPolynomialRing_base"):
        return multivariate_functions(
            _ring(ring.base_ring()), ring.variable_names(), lambda c: [c.numerator().dict(), c.denominator().dict()]
        )
    if _is(ring, "RationalFunctionField"):
        return _fractions(ring.constant_base_field(), ring.variable_name())
    if _is(ring, "FunctionField_polymod"):
        return extension(_ring(ring.base_field()), ring.variable_name(), ring.polynomial().list(), lambda c: c.list())
    raise unsupported(ring)


def write(f: Any) -> Written:
    if _is(f, "Expression"):
        return sympy.write(f._sympy_())
    if _is(f, "FractionFieldElement"):
        f = f.numerator()
    if _is(f, "MPolynomial"):
        raise ParseError("the polynomial has several variables: name the unknown, as in f.polynomial(x)")
    if not _is(f, "Polynomial"):
        raise ParseError(f"Sage's {type(f).__name__} is not a polynomial")
    return _ring(f.base_ring()).polynomial(f.list(), f.variable_name())
