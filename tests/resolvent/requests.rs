//! What `resolvent` says about its choices, and what it refuses.

use galoisgroup::ErrorKind::{Field, Limit, Parse};
use galoisgroup::resolvent::Request;

use crate::{attempt, compute, orbit_lengths, read};

#[test]
fn the_subfield_is_named_and_can_be_chosen() {
    let request = Request::linear([1, 1, 1, 1]).blocks(4);
    let mut polynomials = Vec::new();
    for number in 1..=3 {
        let found = compute("Q", "x^8 + 1", request.clone().subfield(number))
            .subfield
            .unwrap();
        assert_eq!((found.number, found.count), (number, 3));
        let at_generator = found
            .polynomial
            .replace('x', &format!("({})", found.embedding.unwrap()));
        let remainder = read(
            "Q[a]/(a^8+1)",
            &format!("x + {}", at_generator.replace('x', "a")),
        );
        assert_eq!(remainder.to_string(), "x");
        polynomials.push(found.polynomial);
    }
    let product = read("Q", &format!("({})", polynomials.join(")(")));
    assert_eq!(*galoisgroup::galois_group(&product).unwrap().order(), 4);
}

#[test]
fn the_transformation_gives_the_printed_resolvent() {
    let found = compute("Q", "2x^4 - 1", Request::linear([1, 1]).tschirnhaus(true));
    let by = found.transformation.unwrap();
    let sum = format!("{} + {}", by.replace('x', "x1"), by.replace('x', "x2"));
    let direct = compute("Q", "2x^4 - 1", Request::invariant(sum));
    assert_eq!(
        (direct.resolvent, direct.squarefree),
        (found.resolvent, true)
    );
}

#[test]
fn by_products_are_soichers() {
    let found = compute(
        "Q",
        "x^7 - 7x + 3",
        Request::linear([1, 1, 1]).by_products(true),
    );
    let forms: Vec<String> = found
        .by_products
        .iter()
        .map(|other| other.linear.join(","))
        .collect();
    assert_eq!(forms, ["1", "2", "3", "1,1", "1,2"]);
}

#[test]
fn variables_may_be_written_in_several_ways() {
    for text in [
        "x1*x3 + x2*x4",
        "x_1 x_3 + x[2]x[4]",
        "(2x_{1}x3 + 2X2 X4)/2",
    ] {
        assert_eq!(
            compute("Q", "x^4 - x - 1", Request::invariant(text)).resolvent,
            "x^3 + 4*x - 1"
        );
    }
}

#[test]
fn factors_over_the_p_adics_are_p_adic() {
    assert_eq!(
        orbit_lengths("Q_7", "x^3 - 2", Request::linear([1, 2])),
        [3, 3]
    );
    assert_eq!(
        orbit_lengths("Q_5", "x^3 - 2", Request::linear([1])),
        [1, 2]
    );
    let relative = compute(
        "Q_3",
        "x^9 + 6x^8 + 3x^3 + 18x + 6",
        Request::linear([1]).blocks(3),
    );
    assert_eq!(relative.resolvent, "x^9 + 6*x^8 + 3*x^3 + 18*x + 6");
    assert_eq!(relative.precision.as_deref(), Some("O(3^20)"));
}

#[test]
fn refusals_name_their_cause() {
    let (pairs, top) = (|| Request::linear([1, 1]), "3T1".parse().unwrap());
    let chain = (1..20)
        .map(|i| format!("x{i}*x{}", i + 1))
        .collect::<Vec<_>>()
        .join("+");
    let cases = [
        (
            "Q",
            "x^30 - 2",
            Request::linear([1, 2, 3, 4]),
            Limit,
            "degree 657720",
        ),
        (
            "Q",
            "x^30 - 2",
            Request::linear(1..=30),
            Limit,
            "degree 265252859812191058636308480000000",
        ),
        (
            "Q",
            "x^20 - 2",
            Request::invariant(chain),
            Limit,
            "degree 1216451004088320000",
        ),
        (
            "Q",
            "x^30 - 2",
            Request::linear(1..=7).blocks(5),
            Limit,
            "degree 72000",
        ),
        (
            "Q",
            "x^30 - 2",
            Request::linear(1..=7).blocks(5).top("6T1".parse().unwrap()),
            Limit,
            "degree 14400",
        ),
        ("Q", "x^100 - 10^200000", pairs(), Limit, "words"),
        (
            "Q",
            "x^4 - 2",
            Request::invariant("(x1+x2)^99999"),
            Limit,
            "passes the limit",
        ),
        (
            "Q",
            "x^2 - 2",
            Request::linear([1, 2, 3]),
            Parse,
            "3 coefficients",
        ),
        (
            "Q",
            "x^4 - 2",
            Request::linear(["1", "t"]),
            Parse,
            "coefficient 't'",
        ),
        (
            "Q",
            "x^4 - 2",
            Request::linear([1, 0]).tschirnhaus(true),
            Parse,
            "zero coefficient",
        ),
        (
            "Q",
            "(x^2 - 2)^2",
            pairs().tschirnhaus(true),
            Parse,
            "distinct roots",
        ),
        (
            "Q",
            "x^4 - 2",
            Request::invariant("x1 + x5"),
            Parse,
            "x5 is not one of x1 to x4",
        ),
        (
            "Q",
            "x^4 - 2",
            Request::invariant("x1 / x2"),
            Parse,
            "by a variable",
        ),
        (
            "Q",
            "x^4 - 2",
            Request::invariant("x1 + * x2"),
            Parse,
            "column 6",
        ),
        (
            "Q",
            "x^6 - x - 1",
            pairs().blocks(3),
            Parse,
            "no subfield of degree 2",
        ),
        ("Q", "x^6 - 2", pairs().blocks(4), Parse, "divisor of 6"),
        (
            "Q",
            "x^6 - 2",
            pairs().blocks(2).subfield(2),
            Parse,
            "from 1 to 1",
        ),
        ("Q", "x^6 - 1", pairs().blocks(2), Parse, "irreducible"),
        (
            "Q",
            "x^6 - 2",
            pairs().blocks(2).top(top),
            Parse,
            "no conjugate of 3T1",
        ),
        (
            "Q",
            "x^6 - 2",
            pairs().blocks(3).top(top),
            Parse,
            "there are 2 blocks",
        ),
        ("Q", "x^6 - 2", pairs().top(top), Parse, "needs blocks"),
        (
            "Q(t)",
            "x^6 - t",
            pairs().blocks(2).top(top),
            Field,
            "Q or GF(q)(t)",
        ),
    ];
    for (field, f, request, kind, cause) in cases {
        let error = attempt(field, f, request).unwrap_err();
        assert!(
            error.kind() == kind && error.message().contains(cause),
            "{cause}: {error:?}"
        );
    }
}

/// Five points of the Fano plane span it, so only the identity fixes them.
#[test]
fn large_resolvents_have_the_orbit_lengths_for_factor_degrees() {
    assert_eq!(
        orbit_lengths("Q", "x^7 - 7x + 3", Request::linear([1, -1, 2, -2, 3])),
        [168; 15]
    );
}
