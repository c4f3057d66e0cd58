//! Known answers.

use std::time::Duration;

use galoisgroup::rug::Rational;
use galoisgroup::{
    Answer, Backend, ErrorKind, Field, Options, Step, galois_group, galois_group_with,
};

use crate::{EXAMPLE_5_9, EXAMPLE_5_10, answer, answer_by, summary};

#[test]
fn rudzinski_5_10_is_9t10_by_every_method() {
    for backend in [Backend::Auto, Backend::Descent, Backend::Resolvent] {
        let answer = answer_by(backend, "Q_3", EXAMPLE_5_10);
        assert_eq!(answer.label(), Some("9T10".parse().unwrap()));
    }
}

#[test]
fn rudzinski_5_9_is_the_whole_wreath_product() {
    let expected = "25T102 e=3125 f=5 t=1 [2, 2, 11/5, 12/5, 13/5]";
    assert_eq!(summary(&answer("Q_5", EXAMPLE_5_9)), expected);
}

/// The wild slopes, from the orders of G_0, G_1, ... in the lower numbering.
fn slopes(p: u32, orders: &[u32]) -> Vec<Rational> {
    let (mut slope, mut slopes) = (Rational::from(1), Vec::new());
    for (i, &order) in orders.iter().enumerate().skip(1) {
        slope += Rational::from((order, orders[0]));
        let jump = order / orders.get(i + 1).unwrap_or(&1);
        slopes.extend(vec![slope.clone(); jump.ilog(p) as usize]);
    }
    slopes
}

#[test]
fn ramification_groups_match_pari() {
    for row in include_str!("ramification.tsv").lines().skip(1) {
        let [field, polynomial, orders] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row {row}");
        };
        let orders: Vec<u32> = orders.split(' ').map(|n| n.parse().unwrap()).collect();
        let order = |i: usize| orders.get(i).copied().unwrap_or(1);
        let answer = answer(field, polynomial);
        let local = answer.local().unwrap();
        let found = [
            answer.order(),
            local.inertia.order(),
            local.wild_inertia.order(),
        ];
        assert_eq!(
            found.map(|n| n.to_u32().unwrap()),
            [0, 1, 2].map(order),
            "{row}"
        );
        assert_eq!(
            local.slopes,
            slopes(field[2..].parse().unwrap(), &orders[1..]),
            "{row}"
        );
    }
}

/// The digits are those of PARI's `factorpadic`.
#[test]
fn factors_are_those_over_the_completion() {
    let answer = answer("Q_5", "(x - 1)^2 (5x^3 + x + 1) (x^2 - 2)");
    let ramification = &answer.local().unwrap().factors;
    let found: Vec<String> = (answer.factors().iter().zip(ramification))
        .map(|(factor, stem)| {
            format!(
                "{} {:?} {} {}",
                factor.polynomial, factor.roots, stem.e, stem.f
            )
        })
        .collect();
    let expected = [
        "x - 1 [1, 2] 1 1",
        "x^2 - 2 [3, 4] 1 2",
        "x + 1023571 + O(5^9) [5] 1 1",
        "5*x^2 + 741520*x + 1632081 + O(5^9) [6, 7] 2 1",
    ];
    assert_eq!(found, expected);
    assert_eq!(summary(&answer), "4 e=2 f=2 t=2 []");
}

/// Both primes are 1 modulo 3. Whether two pure cubics have one field is a question of cubes.
#[test]
fn primes_of_any_size_have_their_tame_groups() {
    for p in [
        "2305843009213693951",
        "170141183460469231731687303715884105727",
    ] {
        let order = |f: String| answer(&format!("Q_{p}"), &f).order().to_u32().unwrap();
        let modulus: galoisgroup::rug::Integer = p.parse().unwrap();
        for a in 2..12_u32 {
            let third = (modulus.clone() - 1_u32) / 3_u32;
            let is_cube = galoisgroup::rug::Integer::from(a)
                .pow_mod(&third, &modulus)
                .unwrap()
                == 1;
            let expected = if is_cube { 3 } else { 9 };
            assert_eq!(order(format!("(x^3 - {p}) (x^3 - {a} * {p})")), expected);
        }
    }
}

/// The group of x^p - p is that over Q, and its slope is 2 + 1/(p - 1).
#[test]
fn pure_fields_of_prime_degree() {
    assert_eq!(
        summary(&answer("Q_23", "x^23 - 23")),
        "23T4 e=506 f=1 t=22 [45/22]"
    );
    assert_eq!(
        summary(&answer("Q_101", "x^101 - 101")),
        "10100 e=10100 f=1 t=100 [201/100]"
    );
}

#[test]
fn roots_may_be_very_close_or_very_large() {
    let expected = summary(&answer("Q_2", "x^4 - 2"));
    for f in [
        "(x - 12345)^4 - 2^4001",
        "2^401 x^4 - 1",
        "(x^2 - 1)^4 - 2^401",
    ] {
        let found = answer("Q_2", f);
        assert_eq!(found.local().unwrap().slopes, [2, 3, 4], "{f}");
        assert!(found.degree() > 4 || summary(&found) == expected, "{f}");
    }
}

#[test]
fn the_descent_runs_when_it_is_asked_for() {
    let f = "Q_2"
        .parse::<Field>()
        .unwrap()
        .polynomial("x^8 + 2x^4 + 2")
        .unwrap();
    let options = Options::new().backend(Backend::Descent).explain(true);
    let answer = galois_group_with(&f, &options).unwrap();
    assert!(
        answer
            .steps()
            .iter()
            .any(|step| matches!(step, Step::Attempt { .. }))
    );
    assert_eq!(*answer.order(), 32);
}

#[test]
fn answers_survive_json() {
    let answer = answer("Q_2", "(x^4 + 2x + 2) (x^2 - 17)");
    let read: Answer = serde_json::from_str(&serde_json::to_string(&answer).unwrap()).unwrap();
    assert_eq!(read.local(), answer.local());
    assert_eq!(
        read.local().unwrap().slopes,
        [(4, 3), (4, 3)].map(Rational::from)
    );
}

#[test]
fn what_is_out_of_reach_is_not_answered() {
    let field: Field = "Q_2".parse().unwrap();
    let error = galois_group(&field.polynomial("x^4096 + 4x + 2x^2 + 2").unwrap()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undecided);
    let options = Options::new().timeout(Duration::ZERO);
    let error = galois_group_with(&field.polynomial("x^8 + 2").unwrap(), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
}

#[test]
fn a_factor_can_have_a_smaller_derivative_than_its_key() {
    // Modulo 8 this is a cyclic quartic, so three digits do not define its field.
    for backend in [
        galoisgroup::Backend::Auto,
        galoisgroup::Backend::Descent,
        galoisgroup::Backend::Resolvent,
    ] {
        let answer = crate::answer_by(backend, "Q_2", "x^4 + 10x^3 + 13x^2 + 30x + 3");
        assert_eq!(answer.label().unwrap().to_string(), "4T2");
    }
}
