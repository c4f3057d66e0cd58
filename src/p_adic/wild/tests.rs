//! The towers at precisions that no caller can choose, and at large primes.

use algebra::p_adic::{Truncation, ZPoly};
use permgroup::{Budget, PermGroup};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rug::Integer;

use super::*;
use crate::p_adic::{factors, towers};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A prime, and an Eisenstein polynomial whose degree it divides.
fn eisenstein() -> impl Strategy<Value = (Integer, Vec<Integer>)> {
    let shapes = select(vec![
        (2, 4),
        (2, 6),
        (2, 8),
        (2, 12),
        (3, 6),
        (3, 9),
        (5, 5),
    ]);
    (shapes, vec((0..4_i64, 1..4_u32), 12)).prop_map(|((p, n), terms): ((i64, usize), _)| {
        let mut f: Vec<i64> = terms[..n].iter().map(|&(c, k)| c * p.pow(k)).collect();
        f[0] = p + p * f[0];
        (
            p.into(),
            f.into_iter().chain([1]).map(Integer::from).collect(),
        )
    })
}

fn summary(wild: &Wild) -> (Vec<Rational>, String) {
    let group = PermGroup::new(wild.generators[0].degree(), wild.generators.clone());
    let label = group.label(&Budget::unlimited()).unwrap().unwrap();
    let mut breaks = wild.breaks.clone();
    breaks.sort();
    (breaks, label.to_string())
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn too_few_digits_give_a_doubt_and_never_another_group((p, f) in eisenstein()) {
        let budget = Budget::unlimited();
        let factor = &factors(&f, &p, &budget).unwrap()[0];
        let attempt = |base: &Base| by_radicals(base, &[factor], None).map(|(wild, _)| summary(&wild));
        let with_shape = |base: &Base| Ok((attempt(base)?, (base.e, base.field.w.degree())));
        let (expected, shape) = with_base(&[factor], with_shape).unwrap();
        for digits in (5..12).chain([70]) {
            let base = Base::new(&factor.ground, shape, digits, true);
            match base.and_then(|base| attempt(&base)) {
                Ok(found) => prop_assert_eq!(&found, &expected),
                Err(doubt) => prop_assert!(matches!(doubt, Doubt::Precision) && digits < 70),
            }
        }
    }

    #[test]
    fn towers_are_congruent_to_the_polynomial((p, f) in eisenstein(), digits in 1..80_usize) {
        let budget = Budget::unlimited();
        let n = f.len() - 1;
        let factor = &factors(&f, &p, &budget).unwrap()[0];
        let ring = Truncation::new(&p, digits);
        let (wild, _) = with_base(&[factor], |base| by_radicals(base, &[factor], None)).unwrap();
        let systems = PermGroup::new(n, wild.generators).block_systems();
        for size in (2..n).filter(|&size| n % size == 0) {
            let found = towers(&f, &p, size, digits, &budget).unwrap();
            prop_assert_eq!(found.len(), systems.iter().filter(|blocks| blocks[0].len() == size).count());
            for tower in found {
                prop_assert_eq!(tower.shape(), [size, n / size]);
                prop_assert!(ring.reduce(&(&ZPoly::new(&tower.polynomial) - &ZPoly::new(&f))).is_zero());
            }
        }
    }

    /// The roots of f(x) f(x + p^k) crowd together, and the factors are known.
    #[test]
    fn close_factors_are_separated_and_lifted((p, f) in eisenstein(), k in 1..90_usize, digits in 1..200_usize) {
        let budget = Budget::unlimited();
        let ring = Truncation::new(&p, digits);
        let moved = ZPoly::new(&[ring.power(k), 1.into()]);
        let horner = |sum: ZPoly, c| &(&sum * &moved) + &ZPoly::constant(c);
        let pair = [ZPoly::new(&f), f.iter().rfold(ZPoly::default(), horner)];
        let found = factors(&(&pair[0] * &pair[1]).coefficients(), &p, &budget).unwrap();
        let reduced = |g: &ZPoly| ring.reduce(g).coefficients();
        let lifted = found.iter().map(|factor| reduced(&factor.integers(digits).unwrap()));
        let mut lifted: Vec<_> = lifted.collect();
        let mut expected: Vec<_> = pair.iter().map(reduced).collect();
        lifted.sort();
        expected.sort();
        prop_assert_eq!(lifted, expected);
    }
}

/// x^6 - p has the subfields of degree 2 and 3, and no loop may run through the residues.
#[test]
fn towers_are_found_at_large_primes() {
    let budget = Budget::unlimited();
    for p in [10_000_019_u64, (1 << 61) - 1, (1 << 63) - 25].map(Integer::from) {
        let mut f = vec![Integer::new(); 7];
        f[0] -= &p;
        f[6] += 1;
        for size in [2, 3] {
            let found = towers(&f, &p, size, 4, &budget).unwrap();
            assert_eq!(found.len(), 1);
            assert_eq!(found[0].shape(), [size, 6 / size]);
            let error = &ZPoly::new(&found[0].polynomial) - &ZPoly::new(&f);
            assert!(Truncation::new(&p, 4).reduce(&error).is_zero());
        }
    }
}
