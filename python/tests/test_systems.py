"""Polynomials of SymPy, cypari2 and python-flint, and groups for SymPy and GAP."""

import re

import cypari2
import flint
import galoisgroup as gg
import pytest
import sympy
from sympy import GF, QQ, I, Poly, Rational, sqrt
from sympy.abc import alpha, s, t, x, y

pari = cypari2.Pari()


def fq_poly(modulus):
    """x^2 + x + z, over GF(8) = GF(2)[z]/(modulus)."""
    field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)(modulus))
    return flint.fq_default_poly_ctx(field)([field.gen(), 1, 1])


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (x**3 - Rational(1, 2), "x^3 - 1/2 over Q"),
        (sympy.Eq(alpha**3, 2), "x^3 - 2 over Q"),
        (sympy.Symbol("xx") ** 3 - 2, "x^3 - 2 over Q"),
        ((x**3 + 1) / x - t, "x^3 - t*x + 1 over Q(t)"),
        (x**4 - 1 / sqrt(2), "x^4 - 1/2*a over Q[a]/(a^2-2)"),
        (Poly(y**3 - 2), "y^3 - 2 over Q"),
        (Poly(x**3 - t), "x^3 - t over Q(t)"),
        (Poly(x**3 - sqrt(2), x), "x^3 - a over Q[a]/(a^2-2)"),
        (Poly(t**3 - x, t), "t^3 - x over Q(x)"),
        (Poly(x**3 - 1 / (2 * s), x), "x^3 - 1/(2*s) over Q(s)"),
        (Poly(x**3 - 2, modulus=7), "x^3 + 5 over GF(7)"),
        (Poly(x**3 - t, x, domain=GF(7)[t]), "x^3 + 6*t over GF(7)(t)"),
        (Poly(x**3 - I, x), "x^3 - i over Q[i]/(i^2+1)"),
        (Poly(x**3 - 2, x, domain=QQ.algebraic_field(sqrt(-3))), "x^3 - 2 over Q[a]/(a^2+3)"),
        (Poly(x**2 - sqrt(2) - sqrt(3), x, extension=True), "x^2 - a over Q[a]/(a^4-10*a^2+1)"),
        (Poly(x**3 - s * t**2 * x + 1, x), "x^3 - s*t^2*x + 1 over Q(s,t)"),
        (Poly(x**3 - s / t, x), "x^3 - s/t over Q(s,t)"),
        (Poly(x**3 + s * t * y, x, domain=GF(3)[s, t, y]), "x^3 + s*t*y over GF(3)(s,t,y)"),
        (Poly(x**3 - sqrt(5) * t, x, domain=QQ.algebraic_field(sqrt(5))[t]), "x^3 - t*a over Q(t)[a]/(a^2-5)"),
        (pari("x^3 + y*x + 1/z"), "x^3 + y*x + 1/z over Q(z,y)"),
        (pari("x^3 + y*Mod(z, z^2 - 5)*x + Mod(z, z^2 - 5)"), "x^3 + y*z*x + z over Q(y)[z]/(z^2-5)"),
        (pari("x^3 + Mod(y, y^2 - z^3 - 1)*x + z"), "x^3 + y*x + z over Q(z)[y]/(y^2-z^3-1)"),
        (pari("x^3 + Mod(y, y^2 - Mod(z, z^2 - 3))"), "x^3 + y over Q[z]/(z^2-3)[y]/(y^2-z)"),
        (pari("x^3 - 1/2"), "x^3 - 1/2 over Q"),
        (pari("(x^3 + 1)/x - y"), "x^3 - y*x + 1 over Q(y)"),
        (pari("x^3 + Mod(2, 7)*x + 1/2"), "x^3 + 2*x + 4 over GF(7)"),
        (pari("Mod(1, 2)*(x^3 + x + 1/y)"), "x^3 + x + 1/y over GF(2)(y)"),
        (pari("x^3 - Mod(y, y^2 + 3)"), "x^3 - y over Q[y]/(y^2+3)"),
        (pari("x^3 + Mod(Mod(1, 2)*y, y^2 + y + 1)"), "x^3 + w over GF(4)"),
        (pari("x^3 + y*ffgen(Mod(1, 2)*(z^2 + z + 1))"), "x^3 + w*y over GF(4)(y)"),
        (pari("x^3 - 2 + O(7^20)"), "x^3 - 2 + O(7^20) over Q_7"),
        (pari("x^3 + I/2"), "x^3 + 1/2*i over Q[i]/(i^2+1)"),
        (flint.fmpz_poly([-2, 0, 1]), "x^2 - 2 over Q"),
        (flint.fmpq_poly([-2, 0, 1], 3), "1/3*x^2 - 2/3 over Q"),
        (flint.nmod_poly([-2, 0, 1], 7), "x^2 + 5 over GF(7)"),
        (flint.fmpz_mod_poly_ctx(7)([-2, 0, 1]), "x^2 + 5 over GF(7)"),
        (fq_poly([1, 1, 0, 1]), "x^2 + x + w over GF(8)"),
        ([flint.fmpq(1, 2), pari(3), Rational(2, 3)], "2/3*x^2 + 3*x + 1/2 over Q"),
    ],
    ids=str,
)
def test_the_base_ring_is_the_field(f, expected):
    assert repr(gg.polynomial(f)) == f"<{expected}>"


def test_a_finite_field_may_have_any_modulus():
    """x^2 + x + z splits just when z has trace 0."""
    assert gg.galois_group(fq_poly([1, 1, 0, 1])).order == 1
    assert gg.galois_group(fq_poly([1, 0, 1, 1])).order == 2


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (x**2 - 0.1, "write it exactly"),
        (x**2 - sympy.pi, "cannot read pi"),
        (x**2 - sympy.Function("f")(x), "cannot read f(x)"),
        (x**2 - sympy.Symbol("tt"), "cannot tell the unknown"),
        (x**2 - y, "a second unknown"),
        (Poly(x**2 - 0.5), "RR are not supported"),
        (Poly(x**2 - sympy.sin(t), x), "not supported"),
        (Poly(x**2 - s * t, x, domain=QQ.algebraic_field(sqrt(5))[s, t]), "not supported"),
        (Poly(x**2 - t, x, t, modulus=2), "needs one generator"),
        (sympy.Matrix([1, 1]), "neither an expression nor a Poly"),
        (flint.nmod_poly([1, 1, 1], 4), "modulo 4 are not a field"),
        (flint.arb_poly([1, 1]), "not an exact polynomial"),
        (pari("x^2 + Mod(1, 9)"), "modulo 9 are not a field"),
        (pari("Mod(1, 3)*x^2 + Mod(1, 5)"), "different moduli"),
        (pari("x^2 + y*x + Mod(y, y^2 + 1)"), "both inside and outside"),
        (pari("x^2 + 0.5"), "t_REAL"),
        (pari("[1, 0, 2]"), "t_VEC is not a polynomial"),
        ([flint.nmod(1, 7), 1], "of type nmod"),
    ],
    ids=str,
)
def test_what_would_be_misread_is_refused(f, cause):
    with pytest.raises(ValueError, match=re.escape(cause)) as raised:
        gg.galois_group(f)
    assert isinstance(raised.value, gg.GaloisError)


def test_a_field_given_both_ways_must_agree():
    assert gg.galois_group(Poly(x**3 - 2, modulus=7), "F_7").label == "3T1"
    for integral in (x**3 - 2, Poly(x**3 - 2), pari("x^3 - 2"), flint.fmpz_poly([-2, 0, 0, 1])):
        assert gg.galois_group(integral, "Q_7").label == "3T1"
    with pytest.raises(gg.FieldError, match=r"over GF\(7\), but Q was given"):
        gg.galois_group(Poly(x**3 - 2, modulus=7), "Q")


@pytest.mark.parametrize(("f", "order"), [("x^8 - 2", 16), ("(x^2 + 1)(x - 1)(x - 2)", 2), ("x^2 - 1", 1)])
def test_sympy_gets_the_group(f, order):
    group = gg.galois_group(f)
    assert (group.to_sympy().order(), group.to_sympy().degree) == (order, group.degree)


def test_other_systems_get_an_expression():
    group = gg.galois_group("x^2 + 1")
    assert (group.to_gap(), group.format("magma")) == ("Group((1,2))", "PermutationGroup<2 | (1,2)>")
    with pytest.raises(ValueError, match="unknown system"):
        group.format("maple")
