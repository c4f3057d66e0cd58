//! Products of many factors, against Kummer and Artin-Schreier theory and the plain descent.

use galoisgroup::Options;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{answer_with, order, seeded};

const PRIMES: [u32; 12] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

/// The product of the template's copies, each with one of the values for A.
fn product<T: ToString>(template: &str, values: impl IntoIterator<Item = T>) -> String {
    let factor = |a: T| {
        format!(
            "({})",
            template.replace('A', &format!("({})", a.to_string()))
        )
    };
    values.into_iter().map(factor).collect::<Vec<_>>().join("*")
}

/// The proven orders of the group and, if it was asked for, of the geometric group.
fn orders(field: &str, f: &str, options: &Options) -> (u128, Option<u128>) {
    let answer = answer_with(field, f, options);
    assert!(answer.is_proven(), "{f} over {field}");
    let geometric = answer
        .geometric()
        .map(|geometric| geometric.group.order().to_u128().unwrap());
    (answer.group().order().to_u128().unwrap(), geometric)
}

/// The order of the span of some vectors modulo a prime l.
fn span(l: u32, rows: &[Vec<u32>]) -> u128 {
    let reduced = |row: &Vec<u32>| row.iter().map(|e| u64::from(e % l)).collect();
    let rows: Vec<Vec<u64>> = rows.iter().map(reduced).collect();
    let columns = rows[0].len();
    let rank = columns - algebra::local::nullspace(l.into(), &rows, columns).len();
    u128::from(l).pow(rank as u32)
}

/// For each row of exponents, the product of those powers of the atoms.
fn monomials(atoms: &[&str], rows: &[Vec<u32>]) -> Vec<String> {
    let monomial = |row: &Vec<u32>| {
        let powers = atoms.iter().zip(row).map(|(a, e)| format!("({a})^{e}"));
        powers.collect::<Vec<_>>().join("*")
    };
    rows.iter().map(monomial).collect()
}

#[test]
fn independent_radicals_have_the_whole_kummer_group() {
    assert_eq!(order("Q", &product("x^3-A", PRIMES)), 2 * 3_u128.pow(12));
    assert_eq!(
        order("Q", &product("x^4-A", &PRIMES[..9])),
        2 * 4_u128.pow(9)
    );
    assert_eq!(
        order("Q", &product("x^7-A", &PRIMES[..6])),
        6 * 7_u128.pow(6)
    );
    assert_eq!(
        order("Q", &product("x^12-A", &PRIMES[..7])),
        4 * 12_u128.pow(7)
    );
}

#[test]
fn one_long_relation_is_found() {
    let all: u64 = PRIMES[..9].iter().map(|&p| u64::from(p)).product();
    let f = format!("{}*(x^3-{all})", product("x^3-A", &PRIMES[..9]));
    assert_eq!(order("Q", &f), 2 * 3_u128.pow(9));
}

#[test]
fn repeated_fields_count_once() {
    // Shanks's cubics for -1, 5 and 12 have one field, and so have those for 0 and 3.
    let shanks = "x^3-A*x^2-(A+3)*x-1";
    let distinct = [-1, 0, 1, 2, 4, 7, 8, 10, 11];
    let f = product(shanks, distinct.into_iter().chain([5, 12, 3]));
    assert_eq!(order("Q", &f), 3_u128.pow(9));
}

#[test]
fn the_steps_of_large_factors_are_repeated() {
    // Twelfth roots, of which the last two depend on the others.
    let radicands = PRIMES[..7].iter().copied().chain([5 * 7, 11 * 13 * 13]);
    assert_eq!(
        order("Q", &product("x^12-A", radicands)),
        4 * 12_u128.pow(7)
    );
}

#[test]
fn abelian_factors_of_large_degree_are_numbered_by_their_automorphisms() {
    // The first cyclotomic field holds the square roots of 5 and 13, and the second that of 29.
    let quadratics = product("x^2-A", PRIMES);
    let f = format!("{quadratics}*(x^65-1)*(x^29-1)*(x^4-2)*(x^4-3)");
    assert_eq!(order("Q", &f), 2_u128.pow(9) * 48 * 28 * 32);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn kummer_theory_over_number_fields(
        (field, l, cyclotomic) in select(&[("Q", 3, 2), ("Q", 5, 4), ("Q[a]/(a^2+a+1)", 3, 1), ("Q[a]/(a^2-5)", 5, 2)][..]),
        rows in vec(vec(0..3_u32, 6), 8),
        seed in 0..1000_u64,
    ) {
        // The shift hides the radicals.
        let f = product(&format!("(x+1)^{l}-A"), monomials(&["2", "7", "11", "13", "17", "19"], &rows));
        prop_assert_eq!(orders(field, &f, &Options::new().seed(seed)).0, cyclotomic * span(l, &rows));
    }

    #[test]
    fn kummer_theory_over_function_fields(
        (field, cyclotomic) in select(&[("GF(7)(t)", 1), ("GF(11)(t)", 2), ("Q(t)", 2)][..]),
        rows in vec(vec(0..2_u32, 7), 8),
        seed in 0..1000_u64,
    ) {
        // The constant 2 is a cube in GF(11) alone.
        let f = product("x^3-A", monomials(&["2", "t", "t+1", "t+2", "t+3", "t+4", "t+5"], &rows));
        let moving: Vec<Vec<u32>> = rows.iter().map(|row| row[1..].to_vec()).collect();
        let kummer = span(3, if field == "GF(11)(t)" { &moving } else { &rows });
        let found = orders(field, &f, &Options::new().seed(seed).geometric(true));
        prop_assert_eq!(found, (cyclotomic * kummer, Some(span(3, &moving))));
    }

    #[test]
    fn artin_schreier_theory(p in select(&[2_u32, 3][..]), rows in vec(vec(0..3_u32, 7), 9), seed in 0..1000_u64) {
        let sum = |row: &Vec<u32>| {
            let terms = [0, 1, 5, 7, 11, 13, 17].iter().zip(row).map(|(e, c)| format!("{c}*t^{e}"));
            terms.collect::<Vec<_>>().join("+")
        };
        let f = product(&format!("x^{p}-x-A"), rows.iter().map(sum));
        let moving: Vec<Vec<u32>> = rows.iter().map(|row| row[1..].to_vec()).collect();
        let found = orders(&format!("GF({p})(t)"), &f, &Options::new().seed(seed).geometric(true));
        prop_assert_eq!(found, (span(p, &rows), Some(span(p, &moving))));
    }

    #[test]
    fn mixed_factors_agree_with_the_plain_descent(
        factors in vec((select(&["x^2+A", "x^3-A", "x^4-A", "x^4+A*x^2+2", "x^6+A", "x^4+A*x+A", "x^3-A*x^2-(A+3)*x-1"][..]), 2..13), 6),
        seed in 0..1000_u64,
    ) {
        let f: Vec<String> = factors.iter().map(|(template, a)| product(template, [a])).collect();
        let options = Options::new().seed(seed);
        prop_assert_eq!(orders("Q", &f.join("*"), &options), orders("Q", &f.join("*"), &options.clone().shortcuts(false)));
    }
}
