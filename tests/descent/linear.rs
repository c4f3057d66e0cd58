//! Additive, affine and projective polynomials in characteristic p.
//!
//! The groups are those of Serre's and Abhyankar's trinomials. For x^(q^d) + t x^q + a x the group
//! over GF(q)(t) contains SL(d,q), and its determinants are the Galois group of z^(q−1) = (−1)^d a.

use galoisgroup::Options;

use crate::{answer, answer_with, order};

fn expect(cases: &[(&str, &str, &str, u128)]) {
    for &(field, f, name, order) in cases {
        let answer = answer(field, f);
        let group = answer.group();
        let found = (group.name().unwrap_or_default(), group.order().to_u128());
        assert_eq!(found, (name, Some(order)), "{f} over {field}");
    }
}

#[test]
fn projective_polynomials() {
    expect(&[
        ("GF(5)(t)", "x^26 - t x + t", "PGammaL(2,25)", 31200),
        ("GF(25)(t)", "x^26 - t x + t", "PGL(2,25)", 15600),
        ("GF(5)(t)", "x^26 - t x + 1", "PSigmaL(2,25)", 15600),
        ("GF(25)(t)", "x^26 - t x + 1", "PSL(2,25)", 7800),
        // The analogue of M10: the square root of 2 and GF(25) are one extension.
        ("GF(5)(t)", "x^26 - t x + 2", "", 15600),
        ("GF(4)(t)", "x^65 - t x + t", "PGL(2,64):C3", 786_240),
        ("GF(257)(t)", "x^258 - t x + t", "PGL(2,257)", 16_974_336),
        ("GF(7)(t)", "x^57 + t x - 1", "PSL(3,7)", 1_876_896),
        ("GF(7)(t)", "x^57 + t x + 2", "PGL(3,7)", 5_630_688),
        ("GF(5)(t)", "x^156 + t x + 1", "PSL(4,5)", 7_254_000_000),
        ("GF(2)(t)", "x^127 + x + t", "PSL(7,2)", 163_849_992_929_280),
    ]);
}

#[test]
fn additive_and_affine_polynomials() {
    expect(&[
        ("GF(3)(t)", "x^242 + t x^2 - 1", "SL(5,3)", 237_783_237_120),
        ("GF(3)(t)", "x^242 + t x^2 + 1", "GL(5,3)", 475_566_474_240),
        (
            "GF(2)(t)",
            "x^255 + t x^3 + 1",
            "SigmaL(4,4)",
            1_974_067_200,
        ),
        ("GF(4)(t)", "x^255 + x^3 + t", "GL(4,4)", 2_961_100_800),
        ("GF(16)(t)", "x^255 + t x^15 + 1", "SL(2,16)", 4080),
        ("GF(11)(t)", "x^60 + x^5 + t", "GL(2,11)/C2", 6600),
        ("GF(3)(t)", "x^81 + t x^3 + x + t", "ASL(4,3)", 982_575_360),
        (
            "GF(13)(t)",
            "x^169 + t x^13 + x + t^2",
            "ASL(2,13)",
            369_096,
        ),
    ]);
}

#[test]
fn extensions_of_the_base_field() {
    expect(&[
        (
            "GF(2)(t)[a]/(a^2+a+1)",
            "x^65 - t x + t",
            "PGL(2,64):C3",
            786_240,
        ),
        (
            "GF(5)(t)[a]/(a^2-t)",
            "x^26 - t x + t",
            "PSigmaL(2,25)",
            15600,
        ),
        ("GF(7)(t)[a]/(a^3-t)", "x^57 + x + t", "PSL(3,7)", 1_876_896),
    ]);
}

#[test]
fn a_change_of_coordinate_hides_nothing() {
    for [x, y] in [["x+t", "1"], ["1", "x"], ["x+t", "x+1"], ["x", "t x+1"]] {
        let form = |terms: &[(&str, u32)]| {
            let n = terms[0].1;
            let term = |(c, k): &(&str, u32)| format!("{c} ({x})^{k} ({y})^{}", n - k);
            Vec::from_iter(terms.iter().map(term)).join(" + ")
        };
        let projective = |n| form(&[("1", n), ("1", 1), ("t", 0)]);
        let affine = form(&[("1", 81), ("t", 3), ("t", 1), ("t", 0)]);
        let additive = form(&[("1", 26), ("1", 2), ("t", 0)]);
        expect(&[
            ("GF(2)(t)", &projective(63), "PSL(6,2)", 20_158_709_760),
            ("GF(3)(t)", &projective(40), "PGL(4,3)", 12_130_560),
            ("GF(2)(t)", &projective(33), "PGammaL(2,32)", 163_680),
            ("GF(3)(t)", &affine, "AGL(4,3)", 1_965_150_720),
        ]);
        assert_eq!(order("GF(3)(t)", &additive), 11232);
    }
}

#[test]
fn smaller_groups_of_the_same_shape() {
    // Abhyankar's polynomials for Sp(6,2) and PSp(4,3).
    assert_eq!(
        order("GF(2)(t)", "x^63 + t^2 x^15 + t x^7 + t x^3 + 1"),
        1_451_520
    );
    assert_eq!(
        order("GF(3)(t)", "x^40 + t^3 x^13 + t x^4 + t x + 1"),
        25920
    );
    // A7 is 2-transitive on the 15 points too. The descent without shortcuts agrees.
    assert_eq!(order("GF(2)(t)", "x^15 + t x^7 + t^3 x^3 + 1"), 2520);
    // A radical, with the normaliser of a torus.
    assert_eq!(order("GF(5)(t)", "(x+t)^26 - t (x+1)^26"), 104);
}

#[test]
fn one_more_term_gives_the_symmetric_group() {
    for (field, f, name) in [
        ("GF(5)(t)", "x^26 + x^2 - t x + t", "S26"),
        ("GF(2)(t)", "x^127 + x^2 + x + t", "S127"),
    ] {
        assert_eq!(answer(field, f).group().name(), Some(name));
    }
}

/// The second factor's field lies inside the first one's, which shows only if the roots of the first
/// are numbered as its group says.
#[test]
fn the_roots_are_numbered_to_suit_the_group() {
    assert_eq!(order("GF(5)(t)", "(x^26 - t x + t) (x^2 - t)"), 31200);
    assert_eq!(order("GF(5)(t)", "(x^26 - t x + t) (x^2 - t - 1)"), 62400);
    assert_eq!(order("GF(2)(t)", "(x^21 + x + t) (x^3 + t)"), 120_960);
}

#[test]
fn beyond_the_tables_no_shortcut_is_turned_off() {
    let options = Options::new().shortcuts(false);
    for (field, f) in [
        ("GF(5)(t)", "x^26 - t x + t"),
        ("GF(2)(t)", "x^127 + x + t"),
    ] {
        assert!(answer_with(field, f, &options).is_proven());
    }
}

#[test]
fn a_translation_hides_no_linear_relation() {
    let options = Options::new().explain(true);
    for (f, expected) in [("y^23 + t y^3 + 1", "23T5"), ("y^24 + y + t", "24T24680")] {
        for y in ["(x + t^2 + 1)", "(x + t^40)", "(x + 1/t)"] {
            let answer = answer_with("GF(2)(t)", &f.replace('y', y), &options);
            assert_eq!(crate::label(&answer), expected);
            let mut steps = answer.steps().iter().map(ToString::to_string);
            assert!(answer.is_proven() && steps.any(|step| step.contains("linear relations")));
        }
    }
}
