"""Sage's polynomials and groups, and the GAP inside it."""

import galoisgroup as gg
import pytest

pytestmark = pytest.mark.sage


@pytest.fixture(scope="module")
def sage():
    """Evaluates Sage's own language. The last statement is the value."""
    from sage.repl.preparse import preparse

    def evaluate(code):
        names = {}
        exec(SAGE, names)  # noqa: S102
        *statements, last = map(preparse, code.split("; "))
        exec("\n".join(statements), names)  # noqa: S102
        return eval(last, names)

    return evaluate


SAGE = """
from sage.all__sagemath_symbolics import *
from sage.all__sagemath_flint import *
from sage.all__sagemath_pari import *
"""


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("var('x')^3 - sqrt(2)", "x^3 - a over Q[a]/(a^2-2)"),
        ("R.<y> = ZZ[]; y^3 - 2", "y^3 - 2 over Q"),
        ("R.<root> = QQ[]; root^3 - 1/2", "x^3 - 1/2 over Q"),
        ("R.<x> = QQ[]; (x^3 + 1)/x", "x^3 + 1 over Q"),
        ("R.<x> = GF(7)[]; x^3 - 2", "x^3 + 5 over GF(7)"),
        ("F.<z> = GF(9); R.<x> = F[]; x^3 + z + 1", "x^3 + w + 1 over GF(9)"),
        ("R.<x> = Qp(7)[]; x^3 - 2/7", "x^3 - 2/7 + O(7^20)*x^3 + O(7^19) over Q_7"),
        ("K.<a> = Qq(4, 9); R.<x> = K[]; x^3 - 2*a", "x^3 + 1022*a + O(2^9)*x^3 + O(2^10) over Q_2[a]/(a^2+a+1)"),
        (
            "F.<z> = GF(4); K.<u> = LaurentSeriesRing(F); R.<x> = K[]; x^2 + (z/u + O(u^5))",
            "x^2 + w/u + O(u^5) over GF(4)((u))",
        ),
        (
            "S.<y> = ZZ[]; K.<b> = Qp(3, 10).extension(y^2 - 3); R.<x> = K[]; x^2 - 1/b + 1",
            "x^2 + 59048/3*b + 1 + O(3^10)*x^2 + O(19683*b) over Q_3[b]/(b^2-3)",
        ),
        ("K.<b> = QuadraticField(-3); R.<x> = K[]; x^3 - b/2", "x^3 - 1/2*b over Q[b]/(b^2+3)"),
        ("K = CyclotomicField(5); R.<x> = K[]; x^5 - K.gen()", "x^5 - a over Q[a]/(a^4+a^3+a^2+a+1)"),
        ("K.<i> = QuadraticField(-1); R.<x> = K.ring_of_integers()[]; x^2 - 3", "x^2 - 3 over Q[i]/(i^2+1)"),
        ("A.<x> = QQ[]; R.<t> = A[]; t^3 - x", "t^3 - x over Q(x)"),
        ("R.<x, t> = QQ[]; (x^3 - t).polynomial(x)", "x^3 - t over Q(t)"),
        ("A.<t> = GF(2)[]; R.<x> = A.fraction_field()[]; x^3 + 1/t", "x^3 + 1/t over GF(2)(t)"),
        ("F.<z> = GF(4); K.<t> = FunctionField(F); R.<x> = K[]; x^3 + z*t", "x^3 + w*t over GF(4)(t)"),
        (
            "K.<t> = FunctionField(GF(7)); S.<Y> = K[]; L.<y> = K.extension(Y^2 + t^3); R.<x> = L[]; x^3 + y",
            "x^3 + y over GF(7)(t)[y]/(y^2+t^3)",
        ),
        ("R.<x, s, t> = QQ[]; (x^3 - s*t^2*x + 1).polynomial(x)", "x^3 - s*t^2*x + 1 over Q(s,t)"),
        ("A.<s> = QQ[]; B.<t> = A[]; R.<x> = B[]; x^3 - s*t", "x^3 - s*t over Q(s,t)"),
        ("A.<s, t, u> = GF(3)[]; R.<x> = A.fraction_field()[]; x^3 + s*t/u", "x^3 + s*t/u over GF(3)(s,t,u)"),
        ("K.<a> = QuadraticField(5); A.<t> = K[]; R.<x> = A[]; x^3 - a*t", "x^3 - t*a over Q(t)[a]/(a^2-5)"),
        (
            "K.<t> = FunctionField(QQ); S.<Y> = K[]; L.<y> = K.extension(Y^2 - t^3 - 1); R.<x> = L[]; x^3 + y",
            "x^3 + y over Q(t)[y]/(y^2-t^3-1)",
        ),
        (
            "K.<a> = QuadraticField(3); S.<y> = K[]; L.<b> = K.extension(y^2 - a); R.<x> = L[]; x^3 + a*x + b",
            "x^3 + a*x + b over Q[a]/(a^2-3)[b]/(b^2-a)",
        ),
        ("[1/2, 0, 1]", "x^2 + 1/2 over Q"),
    ],
)
def test_the_base_ring_is_the_field(sage, code, expected):
    assert repr(gg.polynomial(sage(code))) == f"<{expected}>"


def test_a_tower_keeps_its_generators_apart(sage):
    f = sage("A.<u> = QQ[]; K.<a, b> = NumberField([u^2 - 2, u^2 + 1]); R.<x> = K[]; (x^2 - b)*(x^2 - a)")
    assert [len(factor.roots) for factor in gg.galois_group(f).factors] == [1, 1, 2]


def test_a_tower_beyond_the_limit_becomes_one_extension(sage):
    f = sage("A.<u> = QQ[]; K.<a, b> = NumberField([u^2 + 1, u^33 - 2]); R.<x> = K[]; x^2 + 1")
    assert gg.polynomial(f).field.startswith("Q[a]/(a^66+")


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("R.<x> = Zmod(4)[]; x^2 + x + 1", "not a field"),
        ("R.<x> = RR[]; x^2 + 1", "not supported"),
        ("R.<x, y> = QQ[]; x^2 + y", "name the unknown"),
        ("[GF(7)(1), 1]", "give an integer"),
    ],
)
def test_what_would_be_misread_is_refused(sage, code, cause):
    with pytest.raises(gg.GaloisError, match=cause):
        gg.galois_group(sage(code))


def test_options_and_fields_may_be_sages(sage):
    options = sage("{'seed': 3, 'timeout': 60.5, 'jobs': 1, 'field': GF(7)}")
    assert gg.galois_group("x^3 - 2", **options).label == "3T1"
    assert next(gg.galois_groups(["x^3 - 2"], **options)).label == "3T1"


@pytest.mark.parametrize("f", ["x^8 - 2", "(x^2 + 1)(x - 1)(x - 2)", "x^2 - 1"])
def test_sage_and_gap_get_the_group(sage, f):
    from sage.libs.gap.libgap import libgap

    group = gg.galois_group(f)
    assert (group.to_sage().order(), group.to_sage().degree()) == (group.order, group.degree)
    assert libgap.eval(group.to_gap()) == libgap(group.to_sage())
