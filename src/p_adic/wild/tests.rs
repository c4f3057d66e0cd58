//! Precision: what no caller can vary from outside.

use algebra::p_adic::Truncation;
use permgroup::PermGroup;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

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
    (wild.slopes.clone(), label.to_string())
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn too_few_digits_give_a_doubt_and_never_another_group((p, f) in eisenstein()) {
        let budget = Budget::unlimited();
        let factor = &factors(&f, &p, &budget).unwrap()[0];
        let models = [small_model(factor, &budget).unwrap()];
        let attempt = |base: &Base| by_radicals(base, &[factor], &models, None).map(|(wild, _)| summary(&wild));
        let with_shape = |base: &Base| Ok((attempt(base)?, (base.field.e, base.field.w.degree())));
        let (expected, shape) = with_base(&[factor], &budget, with_shape).unwrap();
        for digits in (2..12).chain([70]) {
            let base = Base::new(p.to_u64().unwrap(), shape, digits, true, &budget);
            match base.and_then(|base| attempt(&base)) {
                Ok(found) => prop_assert_eq!(&found, &expected),
                Err(doubt) => prop_assert!(matches!(doubt, Doubt::Precision) && digits < 70),
            }
        }
    }

    #[test]
    fn towers_are_congruent_to_the_polynomial((p, f) in eisenstein(), digits in 1..80_usize) {
        let (budget, n) = (Budget::unlimited(), f.len() - 1);
        let (factor, ring) = (&factors(&f, &p, &budget).unwrap()[0], Truncation::new(&p, digits));
        let models = [small_model(factor, &budget).unwrap()];
        let (wild, _) = with_base(&[factor], &budget, |base| by_radicals(base, &[factor], &models, None)).unwrap();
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
        let (budget, ring) = (Budget::unlimited(), Truncation::new(&p, digits));
        let moved = ZPoly::new(&[ring.power(k), 1.into()]);
        let horner = |sum: ZPoly, c| &(&sum * &moved) + &ZPoly::constant(c);
        let pair = [ZPoly::new(&f), f.iter().rfold(ZPoly::default(), horner)];
        let found = factors(&(&pair[0] * &pair[1]).coefficients(), &p, &budget).unwrap();
        let reduced = |g: &ZPoly| ring.reduce(g).coefficients();
        let lifted = found.iter().map(|factor| reduced(&factor.approximation(digits, &budget).unwrap()));
        let (mut lifted, mut expected): (Vec<_>, Vec<_>) = (lifted.collect(), pair.iter().map(reduced).collect());
        lifted.sort();
        expected.sort();
        prop_assert_eq!(lifted, expected);
    }
}
