//! The names of fields.

use galoisgroup::{ErrorKind, Field};

#[test]
fn each_spelling_has_one_standard_form() {
    for (standard, spellings) in [
        (
            "Q",
            &[
                "QQ",
                " q ",
                "ℚ",
                r"$\mathbb Q$",
                "RationalField()",
                "Rational Field",
                "Q(sqrt(4))",
            ][..],
        ),
        (
            "GF(4)(t)",
            &[
                "GF(2^2)(t)",
                "F_4(t)",
                "F4(t)",
                "gf( 4 )( t )",
                "F_{2^2}(t)",
                "GF(2**2)(t)",
                r"\mathbb{F}_4(t)",
                "𝔽₄(t)",
                "K<t> := FunctionField(FiniteField(4));",
                "K.<t> = FunctionField(GF(2^2, 'w'))",
            ],
        ),
        (
            "Q_3",
            &[
                "Qp(3)",
                "Q3",
                "Q_{3}",
                r"\mathbb{Q}_3",
                "ℚ₃",
                "pAdicField(3, 20)",
                "Qp(3, prec=20)",
                "3-adic Field with capped relative precision 20",
            ],
        ),
        ("Q(t)", &["QQ(t)", "RationalFunctionField(Rationals())"]),
        ("Q[i]/(i^2+1)", &["Q(i)", "QQ[i]"]),
        ("GF(9)", &["F9", "GF(3,2)"]),
        ("GF(9223372036854775783)(s)", &["F9223372036854775783(s)"]),
        (
            "Q[a]/(a^2-5)",
            &[
                "Q[a] / (a² − 5)",
                "QQ[a]/<a**2-5>",
                r"\mathbb{Q}[a]/\langle a^2-5 \rangle",
            ],
        ),
        (
            "Q[a]/(a^2+3)",
            &[
                "Q(sqrt(-3))",
                r"\mathbb{Q}(\sqrt{-3})",
                "ℚ(√−3)",
                "QQ[sqrt(-3)]",
                "QuadraticField(-3)",
                "NumberField(x^2+3)",
                "K<a> := NumberField(y^2 + 3);",
            ],
        ),
        (
            "Q[b]/(b^2-6)",
            &[
                "K<b> := QuadraticField(6);",
                "K.<b> = NumberField(x^2 - 6)",
                "NumberField(x**2 - 6, names='b')",
                "Number Field in b with defining polynomial x^2 - 6",
            ],
        ),
        (
            "Q[a]/(a^4-a^2+1)",
            &[
                "Q(zeta12)",
                r"\mathbb{Q}(\zeta_{12})",
                "ℚ(ζ₁₂)",
                "CyclotomicField(12)",
                "Cyclotomic Field of order 12 and degree 4",
            ],
        ),
        ("GF(7)(t)[a]/(a^2+6*t^3+6)", &["GF(7)(t)[a]/(a^2-t^3-1)"]),
    ] {
        for spelling in spellings.iter().chain([&standard]) {
            assert_eq!(spelling.parse::<Field>().unwrap().name(), standard);
        }
    }
}

#[test]
fn what_is_no_field_is_refused_by_name() {
    for (name, cause) in [
        ("R", "unknown field 'R'"),
        ("", "unknown field"),
        ("GF(6)", "6 is not a prime power"),
        ("GF(6^2)(t)", "36 is not a prime power"),
        ("GF(1)", "1 is not a prime power"),
        ("GF(0)", "0 is not a prime power"),
        ("Q_6", "6 is not prime"),
        ("GF(2)[t]", "write GF(2)(t)"),
        ("Q(ω)", "Q[ω]/(g) for a root of g"),
        ("GF(2)(w)", "w would be a free parameter"),
        ("GF(7)(i)", "i would be a free parameter"),
        ("K<a> := QuadraticField(12)", "12 is not squarefree"),
        ("K<a> := GF(4)", "the generator of a finite field is w"),
        ("K<root> := NumberField(x^2 + 1)", "must be one letter"),
        ("NumberField(x^2 - 4)", "it has the factor"),
        ("NumberField([x^2 - 2, x^2 - 3])", "give one polynomial"),
        ("NumberField(x^2 - t)", "a second unknown"),
        ("Q[a]/(a - 2/a)", "not a polynomial"),
        ("pAdicField(6, 20)", "6 is not prime"),
        ("GF(2 3)", "unknown field"),
        ("Q[a]/(a^2-2, 3)", "several polynomials"),
        ("GF(4)(w)", "w already names an element"),
        ("Q[a]/(a^2-4)", "it has the factor a - 2"),
        ("Q[a]/((2a^2+1)^2)", "it has the factor 2*a^2 + 1"),
        ("Q[a]/(5)", "is constant"),
        ("Q[a]/(x^2-5)", "unknown letter 'x'"),
        ("GF(2)(t)[a]/(a^2+t^2)", "it has the factor a + t"),
        ("GF(3)(t)[a]/(a^6+t)", "inseparable"),
        (
            "Q(s,t)[a]/(a^2-t)",
            "extensions of Q(s,t) are not supported",
        ),
        ("Q_3(t)", "function fields over Q_3 are not supported"),
    ] {
        let error = name.parse::<Field>().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Field, "{name}");
        assert!(error.message().contains(cause), "{name}: {error}");
    }
    for name in [
        "GF(2^999999999999)",
        "GF(9223372036854775837)",
        "Q[a]/(a^501-2)",
        "CyclotomicField(503)",
        "Q(zeta4000000000)",
    ] {
        assert_eq!(
            name.parse::<Field>().unwrap_err().kind(),
            ErrorKind::Limit,
            "{name}"
        );
    }
}

#[test]
fn coefficients_are_checked_as_text_is() {
    let field = |name: &str| name.parse::<Field>().unwrap();
    let kind = |result: galoisgroup::Result<_>| result.unwrap_err().kind();
    assert_eq!(
        kind(field("Q").polynomial_from_coefficients([3, 0])),
        ErrorKind::Parse
    );
    assert_eq!(
        kind(field("Q").polynomial_from_coefficients(vec![1; 20_000])),
        ErrorKind::Limit
    );
    assert_eq!(
        kind(field("GF(3)").polynomial_from_coefficients([(1, 3), (1, 1)])),
        ErrorKind::Parse
    );
    assert_eq!(
        kind(field("Q").polynomial_from_lists([[1, 1], [1, 0]])),
        ErrorKind::Field
    );
    let f = field("Q[a]/(a^2-5)")
        .polynomial_from_lists([[1, 1, 1], [0, 2, 0]])
        .unwrap();
    assert_eq!(f.to_string(), "2*a*x + a + 6");
}
