//! Polynomials as people paste them.

use galoisgroup::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use galoisgroup::rug::Rational;
use galoisgroup::rug::ops::Pow;
use galoisgroup::{ErrorKind, Field, Polynomial};
use proptest::prelude::*;

use crate::support::{proptest_config, read};

#[test]
fn every_system_s_spelling_reads_the_same() {
    let spellings = r"x^5-5x+12
        x**5 - 5*x + 12
        %7 = x^5 - 5*x + 12
        f := x^5 - 5*x + 12;
        quintic = x^5-5*x+12:
        f(x) = x^5 - 5x + 12.
        12 - 5 x + x^5 == 0
        x^5 = 5x - 12
        x⁵ = 5x − 12
        𝑓(𝑥) = 𝑥⁵ - 5𝑥 + 12
        f₁ = x⁵ - 5x + 12
        1. x^5 - 5. x + 12.
        Pol([1, 0, 0, 0, -5, 12], y)
        $.1^5 - 5*$.1 + 12
        Poly(x**5 - 5*x + 12, x, domain='ZZ')
        x**5 - Rational(10, 2)*x + 12
        Pol([1, 0, 0, 0, -5, 12])
        Polrev([12, -5, 0, 0, 0, 1])
        $x^{5} - \frac{10}{2} \cdot x + 3\times 4 = 0$
        $$f = \left(x^4 - 5\right)\,x + \dfrac{24}2$$
        \(x^5 - \frac51 x + 12\)
        x⁵ − 5·x + 12
        𝑥⁵ – 5𝑥 ＋ 12
        x^5 - 5.0x + 1.2e+1
        x^(2^2+1) - 10/2x + 12x^0
        (x^6 - 5x^2 + 12x)/x
        x^5(1 - 5x^-4 + 12x⁻⁵)
        (x^5-5x+12)(x^2-1)/(x-1)/(x+1)
        -(-x)^5 + -5x - -12
        [12,-5,0,0,0,1]
        {12, -5, 0, 0, 0, 1}
        (12, -5, 0, 0, 0, 1,)
        \begin{aligned} f(x) &= x^5 - 5x \\ &\quad + 12 \end{aligned}
        \[\begin{align*} x^5 &- 5x \nonumber \\[2pt] &{}+ 12. \label{eq:f} \end{align*}\]
        \begin{eqnarray} f &=& \left(x^5 \right. \\ & + \left. -5x + 12\right) \end{eqnarray}
        f(x) = \begin{aligned} &x^5 + \\ &+ 12 - 5x \end{aligned}
        f(x) &= x^5 - 5x \\ &+ 12
        f := x -> x^5 - 5*x + 12;
        f : x \mapsto x^5 - 5x + 12
        (x) ↦ x⁵ - 5x + 12
        ? polgalois(x^5 - 5*x + 12)
        polgalois(Pol([1, 0, 0, 0, -5, 12]))
        gap> GaloisType(x^5 - 5*x + 12);
        G := GaloisGroup(x^5 - 5*x + 12);
        sage: (x^5 - 5*x + 12).galois_group()
        $f(x) = x^5 - 5x + 12 \in \mathbb{Z}[x].$
        x^5 - 5x + 12 ∈ ℚ[x]
        x^5 - 5x + 12 in QQ[x]
        x^5 - sqrt(25)x + 12 + \sqrt{0}
        x^4 - 5 + 12/x
        (x^5 - 5x + 12)(x - 1)/(x^2 - 1)
        12,-5,0,0,0,1";
    for text in spellings
        .lines()
        .chain(["\u{feff}x^5\u{a0}-\\\n5x\t+12\r\n"])
    {
        let f: Polynomial = text
            .parse()
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(format!("{f:?}"), "x^5 - 5*x + 12 over Q", "{text}");
    }
}

#[test]
fn letters_decide_the_unknown_and_the_default_field() {
    for (text, expected) in [
        ("y^2 - 2", "y^2 - 2 over Q"),
        ("t^2 + 1", "t^2 + 1 over Q"),
        ("e^2+2e+3", "e^2 + 2*e + 3 over Q"),
        (r"\alpha^3 - \alpha", "α^3 - α over Q"),
        ("_Z^2+1", "Z^2 + 1 over Q"),
        ("tx^3 + 1/t", "t*x^3 + 1/t over Q(t)"),
        ("tx = x^2", "-x^2 + t*x over Q(t)"),
        ("t = x^3", "-x^3 + t over Q(t)"),
        ("t² = x³", "-x^3 + t^2 over Q(t)"),
        ("tx³ = x", "t*x^3 - x over Q(t)"),
        ("α³ = α + 1", "α^3 - α - 1 over Q"),
        ("𝑥 = 𝑥^3", "-x^3 + x over Q"),
        ("2. - x^3", "-x^3 + 2 over Q"),
        ("poly = y^3", "y^3 over Q"),
        ("Poly(x**3 + t, x, domain='ZZ[t]')", "x^3 + t over Q(t)"),
        ("f = t^3", "t^3 over Q"),
        ("[t, 0, 1]", "x^2 + t over Q(t)"),
        (r"x^2 \cdot 2 - 0.1", "2*x^2 - 1/10 over Q"),
        ("x^3 + T*x + T", "x^3 + T*x + T over Q(T)"),
        ("T^2 + 1", "T^2 + 1 over Q"),
        ("T^2 - t", "T^2 - t over Q(t)"),
        ("T = x^3 + 2", "x^3 + 2 over Q"),
        ("t -> t^2 + 1", "t^2 + 1 over Q"),
        ("(x^3 + 1)/x - t", "x^3 - t*x + 1 over Q(t)"),
        ("(x^2 - t^2)/(x^2 - tx)", "x + t over Q(t)"),
        (r"x^3 - 2 \in \mathbb{Q}_7[x]", "x^3 - 2 over Q_7"),
        (
            r"X^3 - 2 \in (\mathbb Z/7\mathbb Z)\left[X\right]",
            "X^3 + 5 over GF(7)",
        ),
        (
            r"y^2 + wt \in \mathbb{F}_{4}[t][y]",
            "y^2 + w*t over GF(4)(t)",
        ),
        (r"t^2 + x \in Q(x)[t]", "t^2 + x over Q(x)"),
        (r"x^2 + i \in Z[i][x]", "x^2 + i over Q[i]/(i^2+1)"),
        ("x^4 - sqrt(2)", "x^4 - a over Q[a]/(a^2-2)"),
        (
            r"x^2 + \sqrt8 x + Sqrt[2] + 2^(1/2)",
            "x^2 + 2*a*x + 2*a over Q[a]/(a^2-2)",
        ),
        ("a^2 - √-3", "a^2 - b over Q[b]/(b^2+3)"),
        ("x - √2 - √3", "x - a over Q[a]/(a^4-10*a^2+1)"),
        ("-x^2 + 2^3^2", "-x^2 + 512 over Q"),
    ] {
        assert_eq!(
            format!("{:?}", text.parse::<Polynomial>().unwrap()),
            expected
        );
    }
}

#[test]
fn coefficients_are_reduced_in_the_field_and_exponents_are_not() {
    for (field, text, expected) in [
        ("GF(2)(t)", "x^(1+1) + 3x + t^2/t", "x^2 + x + t"),
        ("GF(5)(t)", "x/2 + 0.5", "3*x + 3"),
        ("GF(9)", "x + w^2", "x + w + 1"),
        ("GF(8)(t)", "w^3tx + w^7", "(w + 1)*t*x + 1"),
        ("GF(7)", "Mod(1, 7)*x^2 + Mod(3, 7)", "x^2 + 3"),
        ("Q[a]/(2a^2-1)", "x/a + Mod(a^2, 2a^2-1)", "2*a*x + 1/2"),
        ("Q(t)", "x/(2t) - x^2/(1-t)", "1/(t - 1)*x^2 + 1/(2*t)*x"),
        ("Q[e]/(e^2-2)", "x^2 - 2e-3", "x^2 - 2*e - 3"),
        ("GF(4)(t)[a]/(a^3+t)", "watx = x^3", "x^3 + w*t*a*x"),
        ("Q(x)", "Poly(t**3 + x, t, domain='ZZ[x]')", "t^3 + x"),
        ("Q(sqrt(8))", "x - sqrt(2)", "x - 1/2*a"),
        ("Q(i)", "x - sqrt(-4)", "x - 2*i"),
        ("Q(zeta5)", r"x - \zeta_5 - zeta5^5", "x - a - 1"),
        ("Q_7", r"x^2 - 2 \in \mathbb{Q}_7[x]", "x^2 - 2"),
        ("GF(3)(t)", "(x^3 + t^3)/(x^2 + tx)", "x^2 + 2*t*x + t^2"),
        ("Q_3", "x^2 - 1/3", "x^2 - 1/3"),
    ] {
        assert_eq!(read(field, text).unwrap().to_string(), expected);
    }
}

#[test]
fn bad_input_names_its_cause() {
    for (field, text, cause) in [
        ("Q", "x^2 +", "expected a term after '+' at column 6"),
        ("Q", "x² − (1", "expected ')' at column 8"),
        ("Q", "x^2 + 1)", "unexpected ')' at column 8"),
        ("Q", "x^2 @ 1", "unexpected character '@' at column 5"),
        ("Q", " ", "expected a polynomial"),
        ("Q", "x2 + 1", "write x^2 or 2*x"),
        ("Q", "x + 1 000", "expected an operator before '000'"),
        ("Q", "x^2 + 1,5", "a decimal needs a point"),
        ("Q", "x^3/2x", "ambiguous product after a division"),
        ("Q(t)", "x + 1/2t", "ambiguous product after a division"),
        ("Q", "x^2 + y", "a second unknown 'y'"),
        ("Q", "x^2 + t", "Q has no t"),
        ("GF(2)(t)", "x^2 + w", "GF(2)(t) has no w"),
        ("Q", "y^2 + s", "Q(s) if it is a parameter, or Q[s]/(g)"),
        ("Q", "b + x^2", "Q has no b"),
        ("Q", "x^2 - sqrt(2)", "give the field Q(sqrt(2))"),
        ("GF(7)", "x^2 - sqrt(2)", "sqrt(2) names no element"),
        ("Q[a]/(a^4-2)", "x^2 - sqrt(2)", "sqrt(2) names no element"),
        ("Q(zeta10)", "x^2 - zeta5", "zeta5 names no element"),
        ("Q", "x^2 - sqrt(x)", "only the square root of an integer"),
        (
            "Q",
            r"x^2 - \sqrt[3]{2}",
            "only the square root of an integer",
        ),
        ("Q", "x^2 - √2.5", "only the square root of an integer"),
        ("Q(√3)", r"x^2 - 1/2\sqrt{3}", "ambiguous product"),
        ("Q(√2)", r"x^2 - \sqrt23", "expected an operator"),
        ("Q", "x^2 + 1 & -4", "the columns of a table"),
        (
            "Q",
            r"\begin{aligned} &x^2 + 1 && -4 \end{aligned}",
            "the columns",
        ),
        (
            "Q",
            r"\begin{gather} x^2 \\ -x \end{gather}",
            "an unknown environment",
        ),
        ("Q", r"f &= x^2 + 8 \\ &= x^3 + 1", "a chain of equations"),
        ("Q", r"x^5 - \\ - 5x + 12", "a minus sign on both sides"),
        (
            "Q",
            "polgalois([1, 0, -2, 0])",
            "a list, or several arguments",
        ),
        ("Q", "polgalois(x^2) * (x + 1)", "unexpected ')'"),
        ("Q", r"y^2 + 1 \in Q[x]", "a second unknown 'y'"),
        (
            "Q(t)",
            "t -> t^2 + x",
            "the unknown t is an element of Q(t)",
        ),
        ("Q", r"x^2 - \pi", r"unknown name '\pi'"),
        ("Q", "x^(1/2)", "the exponent is not an integer"),
        ("Q", "2^x", "the exponent is not an integer"),
        ("Q", "1/x", "is constant"),
        ("Q", "(x + 1)/(x^2 - 1)", "is constant"),
        ("Q", "x/(1-1)", "division by zero at column 2"),
        ("GF(3)(t)", "x/6", "characteristic 3"),
        ("Q", "x - x", "is zero"),
        ("GF(2)(t)", "2x + 1", "is constant"),
        ("GF(2)(t)", "t^2 + t + 1", "t belongs to the field"),
        ("Q", "Mod(1, 7)*x", "the modulus of Mod(...) is not zero"),
        ("Q", "Poly(x**2 + 1, x, modulus=2)", "the option modulus=2"),
        ("Q", "Poly(x**2 + 1, x, domain='QQ_I')", "the option domain"),
        ("Q", "Poly(x**2 - 2, x, domain='QQ<sqrt(2)>')", "the option"),
        ("Q", "Poly(x**2 + 1, x, gaussian=True)", "the option"),
        ("Q(t)", "Poly(t**3 + x, t)", "the generator t"),
        ("Q", "y² = x³ + 1", "a second unknown"),
        ("GF(4)", "x^2 + x + $.1", "an unnamed generator"),
        ("Q", "$.1^2 + $.2", "an unnamed generator"),
        ("Q", "x^3 - 2\nx^2 + 1", "after the break"),
        ("Q", "x^3 - 2\u{2028}x^2 + 1", "after the break"),
        ("Q", "$x^3 - 2$ $x^2 + 1$", "after the break"),
        ("Q", r"x^3 - 2 \\ x", "after the break"),
        ("Q", r"x^2 + 1 \quad (2)", "after the break"),
        ("Q", "x^2 + 1  (2)", "a label or a factor"),
        ("Q", "2. x^3 - 2", "a list's number"),
        ("Q", "(2) x^3 - 2", "a list's number"),
        ("Q", "x^2 - 0.333...", "every number exactly"),
        ("Q", "x^2 - 0.1(6)", "a repeating decimal"),
        ("Q", r"x^2 - 2\frac{1}{2}", "a mixed number"),
        ("Q", "x^2 - 1.0 E-3", "a rounded number"),
    ] {
        let error = read(field, text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Parse, "{text}");
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn square_roots_are_the_principal_ones() {
    for zero in [
        "√2√3 - √6",
        "√-2√-3 + √6",
        "√-1√2 - √-2",
        "√6√10√15 - 30",
        "√-1√-2√-3√-5 - √30",
        "√-12 - 2√3√-1",
    ] {
        let f: Polynomial = format!("x + {zero}").parse().unwrap();
        assert_eq!(f.to_string(), "x", "{zero}");
    }
}

#[test]
fn a_doubtful_field_is_refused() {
    let q: Field = "Q".parse().unwrap();
    for (text, given, cause) in [
        (
            r"x^2 + 1 \in Q_7[x]",
            Some(&q),
            "its field is Q_7, but Q was given",
        ),
        (
            r"x^2 + 1 \in \mathbb{Z}_7[x]",
            None,
            "residues or of p-adic integers",
        ),
        (r"x^2 + 1 \in (Z/4Z)[x]", None, "not a field of prime order"),
        (r"x^2 + 1 \in K[x]", None, "unknown field 'K'"),
        (r"x^2 + t \in Q[x,t]", None, "expected a ring such as Q[x]"),
        (r"x^2 + t, t \in Q", None, "expected a ring such as Q[x]"),
        ("x^2 - a*sqrt(2)", None, "a second unknown 'a'"),
        ("t -> t^3 + x", None, "a second unknown 'x'"),
        ("x + √2 + √3 + √5 + √7 + √11 + √13", None, "the limit of 5"),
    ] {
        let error = Polynomial::parse(text, given).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn swell_is_refused() {
    let denominators: Vec<_> = (1..9000).map(|i| format!("x^{i}/(9^300+{i})")).collect();
    let texts = [
        ("Q", "x^999999999".into()),
        ("Q", "9^9^9^9".into()),
        ("Q", "x + 9^9^9".into()),
        ("Q", "x + 1e999999999999999999999".into()),
        ("Q", "x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹".into()),
        ("Q", "(".repeat(100_000)),
        ("Q", "x".to_owned() + &"^1".repeat(100_000)),
        ("Q", "(x + 9^9999)^9999".into()),
        ("Q", "x+".repeat(MAX_TEXT_BYTES)),
        ("Q", "9".repeat(1_000_000)),
        ("Q", "1,".repeat(20_000)),
        ("Q", denominators.join("+")),
        ("Q(t)", "(x + t + 1)^9999".into()),
        ("GF(3)(t)", "x + t^999999999".into()),
        ("GF(3)(t)", "t^99999+".repeat(5000) + "x"),
        ("Q[a]/(a^2-2)", "x + a^999999999".into()),
    ];
    for (field, text) in texts {
        assert_eq!(
            read(field, &text).unwrap_err().kind(),
            ErrorKind::Limit,
            "{text:.40}"
        );
    }
}

#[test]
fn large_honest_input_is_read() {
    let horner = "(".repeat(MAX_NESTING) + "x" + &")x+1".repeat(MAX_NESTING);
    let dense: Vec<_> = (0..=10_000)
        .rev()
        .map(|i| format!("{}x^{i}", i + 1))
        .collect();
    for (field, text, degree) in [
        ("Q", horner.as_str(), MAX_NESTING + 1),
        ("Q", &dense.join("+"), 10_000),
        ("Q", "(x+1)^3000 + 10^200000", 3000),
        ("GF(2)(t)", "x^10000 + t^100000x + 1", 10_000),
        ("Q", "x^9999/(x - 9^9999)", 9999),
        ("GF(2^64)", "x + w^999999999", 1),
    ] {
        assert_eq!(read(field, text).unwrap().degree(), degree);
    }
}

/// An expression in x, with its value at 3/7.
fn expression() -> impl Strategy<Value = (String, Rational)> {
    let x = Just(("x".to_owned(), Rational::from((3, 7))));
    let leaf = prop_oneof![
        x,
        (0..20).prop_map(|n: i32| (n.to_string(), Rational::from(n)))
    ];
    leaf.prop_recursive(5, 30, 2, |inner| {
        (inner.clone(), inner, 0..6, 1u32..4).prop_map(|((f, a), (g, b), operation, n)| {
            match operation {
                0 => (format!("{f} + {g}"), a + b),
                1 => (format!("{f} − ({g})"), a - b),
                2 => (format!("({f})({g})"), a * b),
                3 => (format!(r"\frac{{{f}}}{{{n}}}"), a / n),
                4 => (format!("-({f})**{n}"), -a.pow(n)),
                _ => (
                    format!("({f})/(x+{n})*(x^2+{n}x)"),
                    a * Rational::from((3, 7)),
                ),
            }
        })
    })
}

/// The value at 3/7 of an expanded polynomial over Q, read with no help from the parser.
fn value(expanded: &str) -> Rational {
    let term = |term: &str| {
        let (coefficient, power) = term.split_once('x').unwrap_or((term, "^0"));
        let coefficient = match coefficient.trim_end_matches('*') {
            sign @ ("" | "-") => format!("{sign}1"),
            number => number.to_owned(),
        };
        let exponent: u32 = power.strip_prefix('^').map_or(1, |e| e.parse().unwrap());
        coefficient.parse::<Rational>().unwrap() * Rational::from((3, 7)).pow(exponent)
    };
    expanded.replace(" - ", " + -").split(" + ").map(term).sum()
}

const FIELDS: [&str; 6] = [
    "Q",
    "Q(t)",
    "GF(9)",
    "GF(4)(t)",
    "Q[a]/(3a^2-20)",
    "GF(9)(t)[a]/(ta^2+w)",
];

proptest! {
    #![proptest_config(proptest_config(2000))]

    #[test]
    fn expansion_keeps_the_value((text, expected) in expression()) {
        let f = read("Q", &format!("{text} + x^1000")).unwrap();
        prop_assert_eq!(value(&f.to_string()), expected + Rational::from((3, 7)).pow(1000u32));
    }

    #[test]
    fn what_is_printed_reads_back(
        field in prop::sample::select(&FIELDS[..]),
        text in r"(\([-+]?[1-5wta]([-+*/][1-5wta]){0,3}\)x\^[0-3][-+]){1,4}x\^4",
    ) {
        let letters = |c: char| !"wta".contains(c) || field.contains(c) || c == 'w' && field.starts_with('G');
        let text: String = text.chars().map(|c| if letters(c) { c } else { '7' }).collect();
        if let Ok(f) = read(field, &text) {
            let again: Field = f.field().name().parse().unwrap();
            let difference = again.polynomial(&format!("{f} - ({text}) + x")).unwrap();
            prop_assert_eq!(difference.to_string(), "x");
        }
    }

    #[test]
    fn no_text_panics(
        field in prop::sample::select(&FIELDS[..]),
        text in r"([-+*/^(){}\[\],=.;$ 0-9xtwae²⁻]|\\frac|Mod|Poly|√|ζ|&|->|\\in Q|\\begin\{split\}|galois|\PC){0,12}",
    ) {
        for error in [read(field, &text), text.parse()].into_iter().filter_map(Result::err) {
            prop_assert!(error.kind().is_bad_input());
            prop_assert!(error.column().is_none_or(|column| column <= text.chars().count() + 1));
        }
        for name in [text.clone(), format!("GF({text})"), format!("Q[a]/({text})"), format!("NumberField({text})")] {
            prop_assert!(name.parse::<Field>().err().is_none_or(|error| error.kind().is_bad_input()));
        }
    }
}
