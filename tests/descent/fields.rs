//! Fixed cases over each kind of base field.

use galoisgroup::Options;

use crate::{answer, answer_with, label, order};

#[test]
fn large_and_composite_constant_fields() {
    // x^n - t has the group of the maps i -> q^k i + b modulo n.
    assert_eq!(order("GF(9223372036854775783)(t)", "x^5-t"), 20);
    assert_eq!(order("GF(2^20)(t)", "x^7-t"), 21);
    assert_eq!(order("GF(2^70)(t)", "x^5-w*t"), 10);
    assert_eq!(order("GF(3^5)(t)", "x^13-t/(t+w)"), 39);
}

#[test]
fn inseparable_and_repeated_factors() {
    let answer = answer("GF(2)(t)", "(x^6+t)*(x+1)^2");
    assert!(!answer.is_separable());
    assert_eq!(
        (answer.group().degree(), answer.group().order().to_u32()),
        (8, Some(6))
    );
}

fn product(factors: impl IntoIterator<Item = String>) -> String {
    format!("({})", Vec::from_iter(factors).join(")*("))
}

#[test]
fn many_factors_with_symmetric_groups() {
    // 17 primes are below 60. The cubics all contain the square root of -3.
    let roots = product((2..60).map(|d| format!("x^2-{d}")));
    assert_eq!(order("Q", &roots), 1 << 17);
    assert_eq!(order("Q[a]/(a^2-6)", &roots), 1 << 16);
    assert_eq!(
        order("Q", &format!("{roots}*(x^3-2)*(x^3-5)*(x^3-20)")),
        9 << 18
    );
    let shifts = product((1..=20).map(|i| format!("x^2-t-{i}")));
    assert_eq!(order("GF(101)(t)", &shifts), 1 << 20);
    assert_eq!(order("Q(t)", &format!("{shifts}*(x^2-3*t-3)")), 1 << 21);
    // The Artin-Schreier extensions for t^i and t^(2i) are the same.
    let powers = product((1..=30).map(|i| format!("x^2+x+t^{i}")));
    assert_eq!(order("GF(2)(t)", &powers), 1 << 15);
}

#[test]
fn number_fields() {
    assert_eq!(label(&answer("Q[a]/(a^2+a+1)", "x^3-2")), "3T1");
    assert_eq!(label(&answer("Q[a]/(a^2-5)", "x^5-2")), "5T2");
    assert_eq!(label(&answer("Q[a]/(2*a^2+1)", "x^4+(a+1)*x^2+1")), "4T2");
    assert_eq!(order("Q[a]/(a^2+1)", "x^12-3"), 12);
    assert_eq!(order("Q[a]/(a^4+a^3+a^2+a+1)", "x^15-a-2"), 30);
}

#[test]
fn global_function_fields() {
    assert_eq!(label(&answer("GF(2)(t)[a]/(a^2+a+1)", "x^3+t")), "3T1");
    assert_eq!(label(&answer("GF(7)(t)[a]/(a^2-t^3-1)", "x^4-a")), "4T3");
    assert_eq!(order("GF(5)(t)[a]/(a^2-t)", "x^12-a-1"), 24);
}

#[test]
fn rational_functions_over_q() {
    assert_eq!(label(&answer("Q(t)", "x^3-t*x^2-(t+3)*x-1")), "3T1");
    assert_eq!(label(&answer("Q(t)", "x^4+1")), "4T2");
    assert_eq!(order("Q(t)", "(x^2-t)*(x^2-2*t)*(x^2-2)"), 4);
    // Every small specialisation is a square.
    assert_eq!(order("Q(t)", "x^2-1-(t^2-1)*(t^2-4)*(t^2-9)*(t^2-16)*t"), 2);
    // The two differ only modulo a large number of small primes.
    assert_eq!(
        order("Q(t)", "(x^2-t)*(x^2-t-7*11*13*17*19*23*29*31*(t-1))"),
        4
    );
}

#[test]
fn geometric_groups() {
    let cases = [
        ("GF(2)(t)", "x^7-t", "7T3", "7T1", 3),
        ("Q(t)", "x^5-t", "5T3", "5T1", 4),
        ("GF(2)(t)", "x^9-t*x+1", "9T32", "9T27", 3),
        ("GF(3)(t)", "x^5-x+t", "5T5", "5T5", 1),
    ];
    for (field, f, arithmetic, geometric, constants) in cases {
        let answer = answer_with(field, f, &Options::new().geometric(true));
        let found = answer.geometric().unwrap();
        assert!(answer.is_proven());
        assert_eq!(
            (label(&answer), found.group.label().unwrap().to_string()),
            (arithmetic.into(), geometric.into())
        );
        assert_eq!(found.constant_field_degree, constants);
        assert!(
            found
                .group
                .to_perm_group()
                .is_normal_in(&answer.group().to_perm_group())
        );
    }
}

/// Each field has more constants than GF(p), so it has no place of degree 1 among its p points.
#[test]
fn a_degree_without_places_is_soon_left() {
    let options = Options::new().timeout(std::time::Duration::from_secs(60));
    let cases = [
        ("GF(10000019)(t)[a]/(a^2+1)", "x^2-t", "2T1"),
        ("GF(10000019)(t)[a]/(a^2+t^2)", "x^4-t", "4T1"),
        ("GF(1000000007)(t)[a]/(a^2+a+1)", "x^3-t", "3T1"),
        ("GF(2147483647)(t)[a]/(a^3-5)", "x^4-t", "4T3"),
        ("GF(2305843009213693951)(t)[a]/(a^2+1)", "x^3+a*x+t", "3T2"),
    ];
    for (field, f, expected) in cases {
        let answer = answer_with(field, f, &options);
        assert!(answer.is_proven(), "{f} over {field}");
        assert_eq!(label(&answer), expected, "{f} over {field}");
    }
}

#[test]
fn a_geometric_group_that_keeps_one_pair_is_proven() {
    let f = "(x^2 + t x)^4 - 6 (x^2 + t x)^3 - 19 (x^2 + t x)^2 - 17 (x^2 + t x) - 4";
    let answer = answer_with("GF(101)(t)", f, &Options::new().geometric(true));
    assert!(answer.is_proven());
    assert_eq!(*answer.geometric().unwrap().group.order(), 16);
}
