//! Extensions of Q_p and fields of Laurent series, against theorems.

use galoisgroup::{Backend, ErrorKind, Field, Options, galois_group, galois_group_with};

use crate::{answer, answer_by, summary};

/// The polynomial of the points of exact order t^n of the Carlitz module over GF(q)(t).
fn carlitz(q: usize, n: usize) -> String {
    let iterate = (1..n).fold("x".to_owned(), |x, _| format!("(({x})^{q} + t*({x}))"));
    format!("({iterate})^{} + t", q - 1)
}

/// Each break as upper:lower:order.
fn filtration(field: &str, f: &str) -> String {
    let answer = answer(field, f);
    let steps = answer.local().unwrap().filtration.iter();
    let steps = steps.map(|step| format!("{}:{}:{}", step.upper, step.lower, step.group.order()));
    steps.collect::<Vec<_>>().join(" ")
}

/// In a Lubin-Tate field G^i is the group of the units that are 1 modulo π^i, and G_(q^i - 1).
#[test]
fn lubin_tate_fields_have_their_filtrations() {
    assert_eq!(
        filtration("GF(2)((t))", &carlitz(2, 4)),
        "1:1:8 2:3:4 3:7:2"
    );
    assert_eq!(
        filtration("GF(3)((t))", &carlitz(3, 3)),
        "0:0:18 1:2:9 2:8:3"
    );
    assert_eq!(filtration("GF(4)((t))", &carlitz(4, 2)), "0:0:12 1:3:4");
    assert_eq!(filtration("Q_2", "x^8 + 1"), "1:1:8 2:3:4 3:7:2");
    assert_eq!(
        filtration("Q_2[a]/(a^2+a+1)", "(x^4 + 2x)^3 + 2"),
        "0:0:12 1:3:4"
    );
    let over_ramified = "((x^2 + a*x)^2 + a*(x^2 + a*x)) + a";
    assert_eq!(filtration("Q_2[a]/(a^2+2)", over_ramified), "1:1:4 2:3:2");
}

#[test]
fn artin_schreier_fields_have_the_break_of_their_pole() {
    for (field, f, expected) in [
        ("GF(2)((t))", "x^2 - x - 1/t^101", "2T1 e=2 f=1 t=1 [102]"),
        // Modulo y^2 - y, this pole is 1/t^3.
        ("GF(2)((t))", "x^2 - x - 1/t^12", "2T1 e=2 f=1 t=1 [4]"),
        (
            "GF(3)((t))",
            "x^3 - x - 1/t^9 + 1/t^3 - 1",
            "3T1 e=1 f=3 t=1 []",
        ),
        (
            "GF(5)((t))",
            "(x^5 - x - 1/t)(x^5 - x - 1/t - 1)",
            "25 e=5 f=5 t=1 [2]",
        ),
        (
            "GF(2)((t))",
            "(x^2 + x + 1/t^5)(x^2 + x + 1/t^5 + 1/t)",
            "4 e=4 f=1 t=1 [2, 6]",
        ),
        (
            "GF(2)((t))[a]/(a^3-t)",
            "x^2 - x - 1/t",
            "2T1 e=2 f=1 t=1 [4]",
        ),
    ] {
        assert_eq!(summary(&answer(field, f)), expected, "{f} over {field}");
    }
}

/// A cover of the line that is tame at infinity and unramified away from 0 has the same group at 0
/// as it has globally (Katz and Gabber).
#[test]
fn a_cover_that_is_wild_at_one_point_has_its_local_group() {
    for (q, f) in [
        (2, "t*x^8 + t*x + 1"),
        (4, "t*x^4 + t*x + 1"),
        (3, "t^2*x^9 - t^2*x - 1"),
    ] {
        let local = answer(&format!("GF({q})((t))"), f);
        let global = answer(&format!("GF({q})(t)"), f);
        assert_eq!(local.label(), global.label(), "{f}");
    }
}

#[test]
fn the_closed_form_agrees_with_the_radicals() {
    for (field, f) in [
        ("GF(4)((t))", "x^8 + w*t*x^2 + t*x + w*t"),
        ("GF(9)((t))", "x^9 + w*t^2*x + t"),
        ("GF(25)((t))", "x^5 + w*t*x^4 + t"),
        ("Q_2[a]/(a^3+a+1)", "x^4 + 2a*x^3 + 2x^2 + 2a"),
        ("Q_3[a]/(a^2+3)", "x^3 + a*x^2 + a"),
    ] {
        let (closed, radicals) = (answer(field, f), answer_by(Backend::Descent, field, f));
        assert_eq!(summary(&closed), summary(&radicals), "{f} over {field}");
    }
}

/// Which tame fields are the same depends on the residues of the base, and not only on GF(p).
#[test]
fn tame_factors_are_compared_over_the_residue_field() {
    let order = |field, f| answer(field, f).order().to_u32().unwrap();
    assert_eq!(order("GF(4)((t))", "(x^3 - w*t)(x^3 - w^2*t)"), 9);
    assert_eq!(order("GF(4)((t))", "(x^3 - w*t)(x^3 - w^2*t^2)"), 3);
    assert_eq!(order("Q_2[a]/(a^2+a+1)", "(x^3 - 2a)(x^3 - 2a^2)"), 9);
    assert_eq!(order("Q_2[a]/(a^2+a+1)", "(x^3 - 2a)(x^3 - 4a^2)"), 3);
}

#[test]
fn inseparable_factors_have_the_group_of_their_separable_part() {
    let found = answer("GF(2)((t))", "(x^6 - t)(x^4 + x^2 + t)");
    assert!(!found.is_separable());
    assert_eq!((found.degree(), found.order().to_u32()), (10, Some(6)));
    let factor = &found.factors()[0].polynomial;
    assert_eq!(factor, "x^2 + t^16 + t^8 + t^4 + t^2 + t + O(t^20)");
}

#[test]
fn large_wild_degrees_need_no_large_closure() {
    for (field, f, order) in [
        ("Q_2", "(x^32 + 2x + 2)(x^2 + 1)", 9920),
        ("Q_2", "(x^8 + 2x + 2)(x^16 + 2x + 2)", 161_280),
        ("GF(2)((t))", "(x^8 + t*x + t)(x^16 + t*x + t)", 161_280),
        ("Q_13", "x^26 + 13x + 13", 8112),
    ] {
        assert_eq!(*answer(field, f).order(), order, "{f} over {field}");
    }
}

#[test]
fn names_are_read_or_refused_with_their_cause() {
    for (written, name) in [
        ("\\mathbb{F}_4((t))", "GF(4)((t))"),
        ("LaurentSeriesRing(GF(3), 'u')", "GF(3)((u))"),
        ("Q_2(sqrt(-1))", "Q_2[a]/(a^2+1)"),
        (
            "Qp(3, 20)[a]/(a^2+1)[b]/(b^3-3)",
            "Q_3[a]/(a^2+1)[b]/(b^3-3)",
        ),
    ] {
        assert_eq!(written.parse::<Field>().unwrap().name(), name);
    }
    for (written, cause) in [
        ("Q_7[a]/(a^2-2)", "reducible over Q_7"),
        (
            "Q_2[a]/(a^2+a+1)[b]/(b^2-5)",
            "reducible over Q_2[a]/(a^2+a+1)",
        ),
        ("GF(2)((t))[a]/(a^2+a+t)", "reducible over GF(2)((t))"),
        ("GF(2)((t))[a]/(a^2+t)", "inseparable"),
        ("Q((t))", "finite field"),
        ("Q_2[a]/(a^2+1)(t)", "function fields over Q_2"),
    ] {
        let error = written.parse::<Field>().unwrap_err();
        assert!(error.to_string().contains(cause), "{written}: {error}");
    }
    let f = "GF(2)((t))"
        .parse::<Field>()
        .unwrap()
        .polynomial("x^3 - t")
        .unwrap();
    for options in [
        Options::new().geometric(true),
        Options::new().backend(Backend::Resolvent),
    ] {
        assert_eq!(
            galois_group_with(&f, &options).unwrap_err().kind(),
            ErrorKind::Field
        );
    }
}

#[test]
fn a_precision_is_enough_or_the_answer_says_which_would_be() {
    let outcome = |field: &str, f: &str| {
        let found = field
            .parse::<Field>()
            .unwrap()
            .polynomial(f)
            .and_then(|f| galois_group(&f));
        found.map_or_else(|error| error.to_string(), |answer| summary(&answer))
    };
    for (field, f, expected) in [
        (
            "Q_2",
            "(1 + O(2^20))*x^2 + O(2^20)*x + 3 + 2^5 + O(2^20)",
            "2T1 e=1 f=2",
        ),
        // 17 is a square, and 21 is not.
        ("Q_2", "x^2 - 17 + O(2^3)", "1 e=1 f=1"),
        ("Q_2", "x^2 - 17 + O(2^2)", "O(2^3) would do"),
        ("Q_2", "x^2 - 17 + O(2^2) - O(2^2)", "O(2^3) would do"),
        ("Q_2", "x^2 - (17 + O(2^3))/4", "1 e=1 f=1"),
        ("Q_2", "x^2 - 17/4 + O(2^0)", "O(2^1) would do"),
        ("Q_2", "[-17 + O(2^3), O(2), 1]", "O(2^3) would do"),
        ("Q_2", "(x + O(2^9))(x + 4 + O(2^9))", "1 e=1 f=1"),
        ("Q_2", "x^2 + O(2^9)", "repeated root"),
        ("Q_2", "O(2^9)*x^3 + x^2 + 1", "leading coefficient"),
        ("Q_2", "(x + O(2))^2 + 1", "its own precision"),
        ("Q_2", "3 + O(2^20)", "constant"),
        ("Q_2", "O(O + 1) + 1", "2T1 e=1 f=2"),
        ("Q_3[a]/(a^2-3)", "x^2 - a + O(a^2)", "2T1 e=2 f=1"),
        ("Q_3[a]/(a^2-3)", "x^2 - a + O(a)", "O(3^1) would do"),
        (
            "GF(2)((t))",
            "x^2 + t^3*x + t + O(t^7)",
            "2T1 e=2 f=1 t=1 [6]",
        ),
        ("GF(2)((t))", "x^2 + t^3*x + t + O(t^6)", "O(t^7) would do"),
        ("Q", "x^2 + 1 + O(2^9)", "needs a local field"),
    ] {
        let found = outcome(field, f);
        assert!(found.contains(expected), "{f} over {field}: {found}");
    }
    let field: Field = "Q_2".parse().unwrap();
    let ball = field.polynomial("(1 + O(2^9))x^2 + 3 + O(8)").unwrap();
    assert_eq!(ball.to_string(), "x^2 + 3 + O(2^9)*x^2 + O(2^3)");
    assert_eq!(field.polynomial(&ball.to_string()).unwrap(), ball);
    assert_ne!(field.polynomial("x^2 + 3").unwrap(), ball);
}
