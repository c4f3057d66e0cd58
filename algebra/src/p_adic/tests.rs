//! Each call into FLINT against schoolbook arithmetic on `rug`'s integers.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rug::Integer;
use rug::ops::{DivRounding, Pow, RemRounding};

use super::*;
use crate::flint::integer::{Fmpz, chinese_remainder};
use crate::local::next_prime;
use crate::local::tests::seeded;

type Plain = Vec<Integer>;

/// Integers on both sides of the sizes at which an `fmpz` changes its form.
fn integers() -> impl Strategy<Value = Integer> {
    let power = select(vec![0_u32, 1, 61, 62, 63, 64, 128, 4200]);
    let edge = (power, -2..3_i32).prop_map(|(k, d)| (Integer::from(1) << k) + d);
    let any = any::<i128>().prop_map(Integer::from);
    (prop_oneof![edge, any], -1..2_i32).prop_map(|(n, sign)| n * sign)
}

fn polynomials() -> impl Strategy<Value = Plain> {
    vec(integers(), 0..9).prop_map(trim)
}

/// Primes for each of FLINT's forms of a finite field, and at the ends of a word.
fn primes() -> impl Strategy<Value = Integer> {
    let above = |(base, k): (u32, u32)| Integer::from(base).pow(k).next_prime();
    select(vec![
        (2, 0),
        (2, 1),
        (10, 7),
        (2, 61),
        (2, 63),
        (2, 64),
        (10, 40),
    ])
    .prop_map(above)
}

fn trim(mut f: Plain) -> Plain {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

fn map(f: &[Integer], change: impl Fn(Integer) -> Integer) -> Plain {
    trim(f.iter().cloned().map(change).collect())
}

fn add(f: &[Integer], g: &[Integer]) -> Plain {
    let term = |i| f.get(i).into_iter().chain(g.get(i)).sum();
    trim((0..f.len().max(g.len())).map(term).collect())
}

fn mul(f: &[Integer], g: &[Integer]) -> Plain {
    let mut product = vec![Integer::new(); f.len() + g.len()];
    for (i, a) in f.iter().enumerate() {
        product[i..]
            .iter_mut()
            .zip(g)
            .for_each(|(c, b)| *c += a * b);
    }
    trim(product)
}

/// The remainder by a monic polynomial, modulo `n`.
fn rem(f: &[Integer], monic: &[Integer], n: &Integer) -> Plain {
    let mut f = f.to_vec();
    while let Some(shift) = f.len().checked_sub(monic.len()) {
        let top = f.pop().unwrap() % n;
        f[shift..]
            .iter_mut()
            .zip(monic)
            .for_each(|(c, m)| *c -= &top * m);
    }
    map(&f, |c| c.rem_euc(n))
}

fn monic(lower: &[Integer]) -> Plain {
    [lower, &[1.into()]].concat()
}

fn with_roots(roots: &[Integer]) -> Plain {
    roots
        .iter()
        .fold(monic(&[]), |f, r| mul(&f, &monic(&[-r.clone()])))
}

/// A field, with schoolbook arithmetic in it.
struct Schoolbook(GaloisField);

impl Schoolbook {
    fn reduce(&self, a: &[Integer]) -> Plain {
        rem(a, &self.0.modulus().coefficients(), self.0.p())
    }

    fn pow(&self, a: &[Integer], exponent: &Integer) -> Plain {
        (0..exponent.significant_bits()).rfold(monic(&[]), |power, bit| {
            let square = self.reduce(&mul(&power, &power));
            match exponent.get_bit(bit) {
                true => self.reduce(&mul(&square, a)),
                false => square,
            }
        })
    }

    fn evaluate(&self, f: &[Integer], point: &[Integer]) -> Plain {
        let step = |sum: Plain, c| self.reduce(&add(&mul(&sum, point), std::slice::from_ref(c)));
        f.iter().rfold(Vec::new(), step)
    }

    fn mul_polys(&self, f: &[Plain], g: &[Plain]) -> Vec<Plain> {
        let mut product = vec![Vec::new(); f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            for (c, b) in product[i..].iter_mut().zip(g) {
                *c = self.reduce(&add(c, &mul(a, b)));
            }
        }
        product
    }

    /// The number of distinct conjugates of `a`.
    fn degree_of(&self, a: &[Integer]) -> usize {
        let a = self.reduce(a);
        let frobenius = |b: &Plain| Some(self.pow(b, self.0.p()));
        let conjugates = std::iter::successors(frobenius(&a), frobenius);
        1 + conjugates
            .take(self.0.degree())
            .position(|b| b == a)
            .unwrap()
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn integers_and_polynomials_survive_the_way_to_flint(n in integers(), f in vec(integers(), 0..9)) {
        prop_assert_eq!(&Fmpz::new(&n).integer(), &n);
        let z = ZPoly::new(&f);
        let f = trim(f);
        prop_assert_eq!(&z.clone().coefficients(), &f);
        prop_assert_eq!((z.degree(), z.is_zero()), (f.len().saturating_sub(1), f.is_empty()));
        prop_assert_eq!(z.coefficient(4), f.get(4).cloned().unwrap_or_default());
        prop_assert_eq!(z == ZPoly::constant(&n), f == trim(vec![n]));
    }

    #[test]
    fn arithmetic_over_z(f in polynomials(), g in polynomials(), c in integers(), p in primes(), k in 0..4_u32) {
        let [a, b] = [&f, &g].map(|f| ZPoly::new(f));
        prop_assert_eq!((&a + &b).coefficients(), add(&f, &g));
        prop_assert_eq!((&a - &b).coefficients(), add(&f, &map(&g, |c| -c)));
        prop_assert_eq!((&a * &b).coefficients(), mul(&f, &g));
        prop_assert_eq!(a.times(&c).coefficients(), map(&f, |a| a * &c));
        let positive = c.abs() + 1_u32;
        prop_assert_eq!(a.over(&positive).coefficients(), map(&f, |a| a.div_floor(&positive)));
        let derivative: Plain = f.iter().zip(0_u32..).skip(1).map(|(c, i)| (c * i).into()).collect();
        prop_assert_eq!(a.derivative().coefficients(), trim(derivative));
        let least = f.iter().filter(|c| !c.is_zero()).map(|c| c.clone().remove_factor(&p).1 + k).min();
        prop_assert_eq!(a.times(&p.clone().pow(k)).valuation(&p), least.map(|v| v as usize));
        prop_assert_eq!((&a * &b).divide(&b).map(|q| q.coefficients()), (!g.is_empty()).then_some(f));
    }

    #[test]
    fn functions_of_known_roots(roots in vec(integers(), 1..5), others in vec(integers(), 1..4), count in 0..9_u32) {
        let [f, g] = [&roots, &others].map(|roots| ZPoly::new(&with_roots(roots)));
        let sums: Plain = (0..count).map(|k| roots.iter().map(|r| r.clone().pow(k)).sum()).collect();
        prop_assert_eq!(f.power_sums(count as usize), sums);
        let differences = roots.iter().flat_map(|r| others.iter().map(move |s| Integer::from(r - s)));
        prop_assert_eq!(f.resultant(&g), differences.product::<Integer>());
        let mut unused = others.clone();
        let is_shared = |r: &&Integer| unused.iter().position(|s| s == *r).map(|i| unused.remove(i)).is_some();
        let shared: Plain = roots.iter().filter(is_shared).cloned().collect();
        prop_assert_eq!(f.gcd(&g).coefficients(), with_roots(&shared));
    }

    #[test]
    fn arithmetic_modulo_a_power(p in primes(), digits in 1..5_u32, f in polynomials(), g in polynomials(), m in vec(integers(), 1..4), count in 0..10_usize) {
        let ring = Truncation::new(&p, digits as usize);
        let n = p.pow(digits);
        let reduce = |f: &[Integer]| map(f, |c| c.rem_euc(&n));
        let m = monic(&m);
        let [a, b, key] = [&f, &g, &m].map(|f| ZPoly::new(f));
        prop_assert_eq!(ring.reduce(&a).coefficients(), reduce(&f));
        prop_assert_eq!(ring.mul(&a, &b).coefficients(), reduce(&mul(&f, &g)));
        prop_assert_eq!(ring.mul_mod(&a, &b, &key).coefficients(), rem(&mul(&f, &g), &m, &n));
        let (quotient, remainder) = ring.div_rem(&a, &key);
        prop_assert_eq!(remainder.coefficients(), rem(&f, &m, &n));
        prop_assert_eq!(reduce(&add(&mul(&quotient.coefficients(), &m), &remainder.coefficients())), reduce(&f));
        let terms = ring.expansion(&a, &key, usize::MAX);
        prop_assert!(terms.iter().all(|c| c.degree() < key.degree()));
        let sum = terms.iter().rfold(Vec::new(), |sum, c| add(&mul(&sum, &m), &c.coefficients()));
        prop_assert_eq!(reduce(&sum), reduce(&f));
        prop_assert!(ring.expansion(&a, &key, count) == terms[..count.min(terms.len())]);
    }

    #[test]
    fn remainders_of_50_bits_recombine(count in 1..300_usize, seeds in vec(integers(), 0..4)) {
        let primes: Vec<u64> = std::iter::successors(Some(1 << 49), |&p| Some(next_prime(p))).skip(1).take(count).collect();
        let half: Integer = primes.iter().map(|&p| Integer::from(p)).product::<Integer>() / 2;
        let values: Plain = seeds.into_iter().map(|n| n.pow(5) % &half).chain([-half.clone(), half.clone()]).collect();
        let image = |&p: &u64| values.iter().map(|n| n.clone().rem_euc(Integer::from(p)).to_u64_wrapping()).collect();
        prop_assert_eq!(chinese_remainder(&primes, &primes.iter().map(image).collect::<Vec<_>>()), values);
    }

    /// Shifts of x^4 + 1 are irreducible, and split modulo every prime.
    #[test]
    fn van_hoeij_at_a_chosen_prime_finds_the_true_factors(shifts in prop::collection::btree_set(-999..999_i64, 1..6), start in (2..62_u32).prop_map(|k| 1_u64 << k)) {
        let quartic = |&s: &i64| add(&with_roots(&vec![Integer::from(s); 4]), &monic(&[]));
        let mut expected: Vec<Plain> = shifts.iter().map(quartic).collect();
        let f = ZPoly::new(&expected.iter().fold(monic(&[]), |f, g| mul(&f, g)));
        let at_a_prime = std::iter::successors(Some(start), |&p| Some(next_prime(p))).skip(1).find_map(|p| f.factor_at(p));
        let general = f.factor().into_iter().map(|(g, _)| g).collect();
        expected.sort();
        for mut found in [at_a_prime.unwrap(), general] {
            found.sort();
            prop_assert_eq!(&found.into_iter().map(|g| g.into_vec()).collect::<Vec<_>>(), &expected);
        }
        prop_assert!((&f * &f).factor_at(next_prime(start)).is_none());
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn field_arithmetic(p in primes(), degree in 1..5_usize, f in polynomials(), g in polynomials(), exponent: i128) {
        let plain = Schoolbook(GaloisField::of_degree(&p, degree));
        let field = &plain.0;
        let [a, b] = [&f, &g].map(|f| ZPoly::new(f));
        prop_assert_eq!(plain.degree_of(&[0.into(), 1.into()]), degree);
        prop_assert_eq!(field.reduce(&a).coefficients(), plain.reduce(&f));
        prop_assert_eq!(field.mul(&a, &b).coefficients(), plain.reduce(&mul(&f, &g)));
        prop_assert_eq!(field.evaluate(&a, &b).coefficients(), plain.evaluate(&f, &g));
        if !plain.reduce(&f).is_empty() {
            let positive = Integer::from(exponent).rem_euc(field.units());
            prop_assert_eq!(field.pow(&a, exponent).coefficients(), plain.pow(&plain.reduce(&f), &positive));
            prop_assert_eq!(field.pow(&a, 0).coefficients(), [1]);
        }
        let minimal = field.minimal_polynomial(&a).coefficients();
        prop_assert_eq!(minimal.len(), plain.degree_of(&f) + 1);
        prop_assert!(minimal[minimal.len() - 1] == 1 && plain.evaluate(&minimal, &f).is_empty());
    }

    #[test]
    fn a_linear_modulus_sends_y_to_its_root(p in primes(), root in integers(), f in polynomials()) {
        let plain = Schoolbook(GaloisField::new(&p, &ZPoly::new(&with_roots(&[root]))));
        prop_assert_eq!(plain.0.reduce(&ZPoly::new(&f)).coefficients(), plain.reduce(&f));
    }

    #[test]
    fn coordinates_in_the_powers_of_a_shift(p in primes(), shift in integers(), c in vec(integers(), 1..5)) {
        let field = GaloisField::of_degree(&p, c.len());
        let basis: Vec<Plain> = (0..c.len()).map(|k| with_roots(&vec![shift.clone(); k])).collect();
        let a = basis.iter().zip(&c).fold(Vec::new(), |sum, (b, c)| add(&sum, &map(b, |b| b * c)));
        let basis: Vec<ZPoly> = basis.iter().map(|b| ZPoly::new(b)).collect();
        let expected: Plain = c.into_iter().map(|c| c.rem_euc(&p)).collect();
        prop_assert_eq!(field.coordinates(&ZPoly::new(&a), &basis), expected);
    }

    /// The modulus of degree d + 1 stays irreducible over the field of degree d.
    #[test]
    fn factors_of_a_known_product(p in primes(), degree in 1..4_usize, constants in vec(polynomials(), 1..4), repeats in 1..4_usize) {
        let plain = Schoolbook(GaloisField::of_degree(&p, degree));
        let inert = GaloisField::of_degree(&p, degree + 1).modulus().coefficients();
        let mut expected: Vec<Vec<Plain>> = constants.iter().map(|c| vec![plain.reduce(c), monic(&[])]).collect();
        expected.sort();
        expected.extend(vec![inert.into_iter().map(|c| trim(vec![c])).collect(); repeats]);
        let product = expected.iter().fold(vec![monic(&[])], |f, g| plain.mul_polys(&f, g));
        let found = plain.0.factor(&product.iter().map(|c| ZPoly::new(c)).collect::<Vec<_>>());
        let repeated = |(g, e): &(Vec<ZPoly>, usize)| vec![g.iter().map(ZPoly::coefficients).collect::<Vec<_>>(); *e];
        prop_assert_eq!(found.iter().flat_map(repeated).collect::<Vec<_>>(), expected);
    }
}

/// Some of these degrees have an irreducible binomial, and some have none.
#[test]
fn irreducible_polynomials_are_found_at_large_primes() {
    let ten_to_the_40 = Integer::from(10).pow(40);
    for p in [
        10_000_019.into(),
        ((1_u64 << 61) - 1).into(),
        ten_to_the_40.next_prime(),
    ] {
        for degree in 1..=12 {
            let plain = Schoolbook(GaloisField::of_degree(&p, degree));
            assert_eq!(plain.degree_of(&[0.into(), 1.into()]), degree);
            if let Some(p) = p.to_u64() {
                let named = crate::exact::FiniteField::new(p, degree).unwrap();
                let modulus: Plain = named.modulus().iter().map(|&c| c.into()).collect();
                let plain = Schoolbook(GaloisField::new(&p.into(), &ZPoly::new(&modulus)));
                assert_eq!(plain.degree_of(&[0.into(), 1.into()]), degree);
            }
        }
    }
}
