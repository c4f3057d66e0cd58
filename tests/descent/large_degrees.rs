//! The shortcuts of large degrees, on polynomials that only look like their families.

use algebra::exact::{Integers, Poly, PolyRing, Ring};
use galoisgroup::Options;
use rug::Integer;

use crate::{answer, answer_with};

fn order(field: &str, polynomial: &str) -> Integer {
    let order = answer(field, polynomial).group().order().to_string();
    order.parse().unwrap()
}

fn factorial(n: u32) -> Integer {
    Integer::factorial(n).into()
}

fn two_to(exponent: u32) -> Integer {
    Integer::from(1) << exponent
}

/// The k-th iterate of x^2 + c.
fn iterate(c: &str, k: usize) -> String {
    (0..k).fold("x".into(), |f, _| format!("({f})^2 + ({c})"))
}

/// x^m g(x + 1/x), for the g of degree m with these terms.
fn reciprocal(m: u32, terms: &[(i64, u32)]) -> String {
    let term = |&(c, k): &(i64, u32)| format!("({c}) * (x^2 + 1)^{k} * x^{}", m - k);
    Vec::from_iter(terms.iter().map(term)).join(" + ")
}

/// By Kummer theory: the order is n φ(n), over the degree of the abelian part of the radical.
#[test]
fn radicals_that_meet_the_roots_of_unity() {
    assert_eq!(order("Q", "x^64 - 11"), 64 * 32);
    assert_eq!(order("Q", "x^64 - 2"), 32 * 32);
    assert_eq!(order("Q", "x^64 + 4"), 16 * 32);
    assert_eq!(order("Q", "x^48 + 3"), 24 * 16);
    assert_eq!(order("Q", "x^40 - 5"), 20 * 16);
    assert_eq!(order("Q[a]/(a^2 + 1)", "x^32 - 3"), 32 * 8);
    assert_eq!(order("GF(3)(t)", "x^40 - t"), 40 * 4);
    assert_eq!(order("Q(t)", "x^27 - t"), 27 * 18);
}

/// By Stoll's criterion. For x^2 + 3 the critical orbit is 3, 12, 147, ..., and 12 times 147 is a
/// square. The iterates of x^2 - 2 have the real cyclotomic fields.
#[test]
fn iterates() {
    assert_eq!(order("Q", &iterate("1", 7)), two_to(127));
    assert_eq!(order("Q", &iterate("3", 7)), two_to(126));
    assert_eq!(order("Q", &iterate("-2", 6)), 64);
    assert_eq!(order("GF(7)(t)", &iterate("t", 6)), two_to(63));
}

#[test]
fn shortcuts_do_not_change_the_group() {
    let polynomials = [
        iterate("3", 5),
        iterate("-1", 5),
        iterate("-1", 5) + " - 3",
        "x^28 + 7".into(),
    ];
    for f in polynomials {
        let with = answer("Q", &f);
        let without = answer_with("Q", &f, &Options::new().shortcuts(false));
        assert_eq!(with.group().order(), without.group().order(), "{f}");
        assert_eq!(with.label(), without.label(), "{f}");
    }
}

/// The discriminant of x^m g(x + 1/x) is g(2) g(-2) times a square.
#[test]
fn reciprocal_polynomials() {
    let whole = reciprocal(20, &[(1, 20), (-1, 1), (-1, 0)]);
    assert_eq!(order("Q", &whole), two_to(20) * factorial(20));
    let even = reciprocal(20, &[(1, 20), (1, 3), (-4, 1), (3, 0)]);
    assert_eq!(order("Q", &even), two_to(19) * factorial(20));
}

/// At every prime below 1,000 these have the cycle types of a cyclotomic field or of a radical.
#[test]
fn small_primes_may_mislead() {
    let primorial = Integer::from(Integer::primorial(1000));
    let cyclotomic = Vec::from_iter((0..29).map(|k| format!("x^{k}"))).join(" + ");
    let f = format!("{cyclotomic} + {primorial} x");
    assert_eq!(order("Q", &f), factorial(28));
    assert_eq!(
        order("Q", &format!("x^27 + {primorial} x - 2")),
        factorial(27)
    );
}

#[test]
fn large_coefficients_may_hide_a_small_problem() {
    let in_x = PolyRing::new(Integers, 'x');
    let far = Poly::new(vec![Integer::u_pow_u(10, 200).into(), 1.into()]);
    let klein = Poly::new([3, -7, 0, 0, 0, 0, 0, 1].map(Integer::from).to_vec());
    assert_eq!(order("Q", &in_x.format(&in_x.compose(&klein, &far))), 168);
    let product = "(x^2 + x + t) * (x^2 + x + t^4096 + t^3)";
    assert_eq!(order("GF(2)(t)", product), 4);
    assert_eq!(order("GF(2)(t)", "(x^2 + x + t) * (x^2 + x + t^4096)"), 2);
}

/// The subfield has the group A7 x C2, and its orbits on pairs allow S7 x C2.
#[test]
fn the_pairs_of_a_subfield_may_allow_more_than_its_bound() {
    let g = "y^14 - 14y^12 + 84y^10 - 392y^8 - 96y^7 - 2576y^6 - 4032y^5 - 672y^4 - 13440y^3 + 16128y^2 - 2304";
    assert_eq!(
        order("Q", &g.replace('y', "(x^2 + 1)")),
        two_to(14) * factorial(7)
    );
}

/// Each polynomial is that of x^2 + x, over the roots x of a structured one.
#[test]
fn threads_do_not_change_the_answer() {
    let in_x = PolyRing::new(Integers, 'x');
    let iterate = |c: i32| {
        let step = |f: Poly<Integer>, _| in_x.add(&in_x.mul(&f, &f), &in_x.integer(c.into()));
        (0..6).fold(in_x.generator(), step)
    };
    let radical = in_x.sub(&in_x.pow(&in_x.generator(), 64), &in_x.integer(11.into()));
    for (f, exponent) in [(radical, 11), (iterate(1), 63), (iterate(3), 62)] {
        let f = Vec::from_iter(f.iter().cloned().map(Poly::constant));
        let minus_one = in_x.integer((-1).into());
        let other = in_x.resultant(&f, &[in_x.generator(), minus_one.clone(), minus_one]);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.unwrap().install(|| answer("Q", &in_x.format(&other)))
        });
        assert_eq!(*one.group().order(), two_to(exponent));
        assert_eq!(one.group(), three.group());
    }
}
