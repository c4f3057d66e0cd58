//! Extensions of Q(t), several parameters and towers; and the values at which a group drops.

use galoisgroup::{
    Backend, ErrorKind, Exceptional, Field, Options, Polynomial, exceptional, subfields,
};
use proptest::prelude::*;

use crate::{answer, answer_with, label, order, read, seeded};

const ORDERS: [(&str, &str, u128); 16] = [
    ("Q(t)[a]/(a^2-5)", "x^5-t", 10),
    ("Q(t)[a]/(a^2+a+1)", "x^6-t-a", 6),
    ("Q(t)[a]/(a^2-t)", "x^4-t", 4),
    ("Q(t)[a]/(a^2+4*t^3+27)", "x^3+t*x+1", 3),
    ("Q(t)[a]/(a^2-t)[b]/(b^2+1)", "x^8-t", 8),
    ("Q(s,t)", "x^4+s*x^2+t", 8),
    ("Q(s,t)", "x^4+s*x^2+t^2", 4),
    ("Q(s,t)", "x^4-2*s*(1+t^2)*x^2+s^2*t^2*(1+t^2)", 4),
    // Brumer's generic polynomial for D5.
    (
        "Q(s,t)",
        "x^5+(t-3)*x^4+(s-t+3)*x^3+(t^2-t-2*s-1)*x^2+s*x+t",
        10,
    ),
    ("Q(s,t,u)", "(x^2-s)*(x^2-t*u)*(x^2-s*t*u)", 4),
    ("GF(2)(s,t)", "x^4+s*x^2+t*x", 6),
    ("GF(2)(s,t)", "(x^2+x+s)*(x^2+x+t)*(x^2+x+s^2+t)", 4),
    ("GF(7)(s,t)", "x^6+s*x^3+t", 18),
    ("Q[a]/(a^2-3)[b]/(b^2-a)", "x^4-3", 2),
    ("Q[a]/(a^2-2)[b]/(b^2-3)", "x^2-(2+a)*(3+b)", 2),
    ("GF(3)(t)[a]/(a^2-t)[b]/(b^3-b-a)", "x^3-x-a-1", 3),
];

#[test]
fn both_backends_find_the_known_orders() {
    let resolvents = Options::new().backend(Backend::Resolvent);
    for (field, f, expected) in ORDERS {
        assert_eq!(order(field, f), expected, "{f} over {field}");
        let other = answer_with(field, f, &resolvents);
        assert_eq!(*other.order(), expected, "{f} over {field}");
    }
}

#[test]
fn small_values_and_lines_do_not_fool_it() {
    let zeros = |t: &str| Vec::from_iter((-8..=8).map(|k| format!("({t}-({k}))"))).join("*");
    // At every small t the first is cyclic, and the others have a square discriminant.
    let shanks = format!("x^3-t*x^2-(t+3)*x-1+a*{}", zeros("t"));
    assert_eq!(order("Q(t)[a]/(a^2-2)", &shanks), 6);
    for letter in ["s", "t", "s-t", "s+2*t"] {
        let f = format!("x^4+s*x^2+t^2+{}", zeros(letter));
        assert_eq!(order("Q(s,t)", &f), 8, "{letter}");
    }
    // On each line over GF(2) the last term vanishes.
    let f = "x^3+t*x^2+(t+1)*x+1+s*(s+1)*(s+t)*(s+t+1)";
    assert_eq!(order("GF(2)(s,t)", f), 6);
    // The roots stay irrational on every line, and the factors agree on many.
    let f = format!("(x^2-s)*(x^2-s-{})", zeros("s-t"));
    assert_eq!(order("Q(s,t)", &f), 4);
}

/// Its cycle types and its size are those of a modular polynomial.
#[test]
fn a_family_with_the_group_pgl_2_7() {
    for f in [
        "(a*t+10^20)*x^6*(x^2-x+7)-(t+10^30*a)*(x-1)",
        "(t+10^20)*x^6*(x^2-x+7)-(3*t+10^30)*(x-1)",
    ] {
        assert_eq!(label(&answer("Q(t)[a]/(a^2-2)", f)), "8T43");
    }
}

/// At t = 1 or -1 the field of the point lies in the constants of the splitting field.
#[test]
fn a_point_may_hold_the_new_constants() {
    for (field, f, expected, geometric) in [
        ("Q(t)[a]/(a^2+3*t)", "x^3-2", 6, 1),
        ("Q(t)[a]/(a^2+3*t)", "x^3-t-1", 6, 3),
        ("Q(t)[a]/(a^2+t)", "x^4-t-1", 8, 4),
        ("Q(t)[a]/(a^2+t)", "x^4+t", 4, 2),
        ("Q(t)[a]/(a^2-t)", "x^4-2*x^2-1", 8, 1),
        ("Q(t)[a]/(a^2-t)", "x^8-t-1", 32, 8),
        ("Q(t)[a]/(a^2-t)", "(x^2-t-1)*(x^2-2*t-2)", 4, 2),
        ("Q(t)[a]/(a^2-t^3-4)", "x^5-t-1", 20, 5),
        ("Q(t)[a]/(a^2-t)[b]/(b^2+t)", "x^8-t-1", 16, 8),
        ("Q(t)[a]/(a^3-t-1)", "x^6+108", 6, 1),
    ] {
        for seed in 0..3 {
            let answer = answer_with(field, f, &Options::new().geometric(true).seed(seed));
            assert!(answer.is_proven());
            assert_eq!(*answer.order(), expected, "{f} over {field}");
            assert_eq!(*answer.geometric().unwrap().group.order(), geometric);
        }
    }
}

#[test]
fn geometric_groups_and_their_constants() {
    let options = Options::new().geometric(true);
    for (field, f, geometric, constants) in [
        ("Q(t)", "x^3-t", 3, Some("x^2+3")),
        ("Q(t)[a]/(a^2-5)", "x^5-t", 5, Some("x^4+x^3+x^2+x+1")),
        ("Q(t)[a]/(a^2-t^3-1)", "x^4-a", 4, Some("x^2+1")),
        ("Q(t)[a]/(a^2-t)", "x^2-7*t", 1, Some("x^2-7")),
        ("Q(s,t)", "x^4+s*x+t", 24, None),
        ("Q(s,t)", "x^4-s*t", 4, Some("x^2+1")),
        ("GF(5)(s,t)", "x^3-s*t^2", 3, Some("x^2+x+1")),
        ("GF(2)(t)[a]/(a^2+a+t)", "x^7-a", 7, Some("x^3+x+1")),
        ("GF(2)(t)[a]/(a^2+a+1)", "x^5-t", 5, Some("x^2+x+a")),
    ] {
        let answer = answer_with(field, f, &options);
        let found = answer.geometric().unwrap();
        assert!(answer.is_proven(), "{f} over {field}");
        assert_eq!(*found.group.order(), geometric, "{f} over {field}");
        let polynomial = found.constant_field_polynomial.as_ref();
        assert_eq!(polynomial.is_some(), constants.is_some());
        if let Some((found, known)) = polynomial.zip(constants) {
            let degree = answer.order().to_u128().unwrap() / geometric;
            let both = format!("({found})*({known})");
            assert_eq!([found, &both].map(|g| order(field, g)), [degree; 2]);
        }
    }
}

#[test]
fn subfields_are_written_in_the_users_letters() {
    for (field, f, quadratic) in [
        ("Q(u,v)", "x^4+u*x^2+v", "x^2+u*x+v"),
        ("GF(3)(s,t)", "x^4-s*t", "x^2-s*t"),
        ("Q[b]/(b^2-3)[c]/(c^2-b)", "x^4-c-1", "x^2-c-1"),
        ("Q(z)[b]/(b^2-5)", "x^4-z-b", "x^2-z-b"),
    ] {
        let lattice = subfields(&read(field, f), &Options::new()).unwrap();
        let found = &lattice.subfields[1].polynomial;
        assert_eq!(order(field, &format!("({found})*({quadratic})")), 2);
    }
}

#[test]
fn bad_levels_and_large_input_are_refused() {
    for (field, cause) in [
        ("Q[a]/(a^2-2)[b]/(b^2-8)", "the factor b - 2*a"),
        ("GF(2)(t)[a]/(a^2+a+t)[b]/(b^2-a)", "inseparable"),
        ("Q[a]/(a^2-2)[a]/(a^2-3)", "already names"),
        ("Q(s,s)", "named twice"),
        ("Q(a,b,c,d,e,f,g,h,k)", "limit of 8"),
        ("Q[a]/(a^9-2)[b]/(b^8-3)", "limit of 64"),
    ] {
        let error = field.parse::<Field>().unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    let field: Field = "Q(s,t,u,v)".parse().unwrap();
    for f in ["x-(s+t+u+v)^200", "x-(s+t)^90000", "(x+s+t+u+v)^300"] {
        assert_eq!(field.polynomial(f).unwrap_err().kind(), ErrorKind::Limit);
    }
}

fn search(field: &str, f: &str, height: u64) -> Exceptional {
    exceptional(&read(field, f), Some(height), &Options::new()).unwrap()
}

#[test]
fn exceptional_values_are_those_that_one_by_one_gives() {
    for f in [
        "x^4+x+t",
        "t*x^3-x-1",
        "x^5+t*x+t",
        "(x^2-t)*(x^2-t-3)",
        "x^7-t*x-1",
    ] {
        let found = search("Q(t)", f, 9);
        let mut expected = Vec::new();
        for (u, v) in (-9..=9).flat_map(|u| (1..=9).map(move |v| (u, v))) {
            let value = galoisgroup::rug::Rational::from((u, v)).to_string();
            let is_collision = found.collisions.iter().any(|point| point.value == value);
            let special = f.replace('t', &format!("({value})"));
            if !is_collision && answer("Q", &special).order() < found.answer.order() {
                expected.push(value);
            }
        }
        expected.sort();
        expected.dedup();
        let mut values = Vec::from_iter(found.values.iter().map(|point| point.value.clone()));
        values.sort();
        assert_eq!(values, expected, "{f}");
        let is_complete = found.curves.iter().all(|curve| curve.polynomial.is_some());
        assert!(!is_complete || found.values.iter().all(|point| !point.curves.is_empty()));
    }
}

#[test]
fn curves_and_collisions() {
    let found = search("Q(t)", "x^4+x+t", 1);
    let index =
        |curve: &galoisgroup::ExceptionalCurve| 24 / curve.subgroup.order().to_u32().unwrap();
    assert_eq!(Vec::from_iter(found.curves.iter().map(index)), [2, 3, 4]);
    assert_eq!(found.collision_polynomials, ["256*t^3 - 27"]);

    let found = search("Q(t)[a]/(a^2-5)", "(t-a)*x^2-1", 3);
    assert_eq!(found.collision_polynomials, ["t - a"]);
    assert!(found.collisions[0].value == "a" && found.collisions[0].answer.is_none());
    let values = Vec::from_iter(found.values.iter().map(|point| &point.value[..]));
    // (3 + a)/2 is the square of the golden ratio.
    assert!(values.contains(&"a + 1") && values.contains(&"3/2*a + 3/2"));
    assert!(!values.contains(&"a + 2"));
}

#[test]
fn what_has_no_exceptional_values_is_refused() {
    let refusal = |f: Polynomial, height| exceptional(&f, height, &Options::new()).unwrap_err();
    for field in ["Q(s,t)", "GF(5)(t)", "Q(t)[a]/(a^2-t)"] {
        assert_eq!(refusal(read(field, "x^3-t"), None).kind(), ErrorKind::Field);
    }
    let repeated = refusal(read("Q(t)", "(x^2-t)^2"), None);
    assert!(repeated.message().contains("repeated"));
    let high = refusal(read("Q(t)", "x^2-t"), Some(u64::MAX));
    assert_eq!(high.kind(), ErrorKind::Limit);
}

proptest! {
    #![proptest_config(seeded(12))]

    /// An automorphism of the plane does not change the group.
    #[test]
    fn a_change_of_parameters_keeps_the_group(row in 5..9_usize, c in -9..9_i32, d in 1..4_u32) {
        let (field, f, _) = ORDERS[row];
        let changed = f.replace('s', &format!("(s+({c})*t^{d})"));
        prop_assert_eq!(label(&answer(field, &changed)), label(&answer(field, f)));
    }
}
