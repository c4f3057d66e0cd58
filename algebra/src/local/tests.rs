//! The kernels against plain integer arithmetic.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;
use rug::ops::Pow;

use super::*;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn rings() -> impl Strategy<Value = LocalRing> {
    let p = proptest::sample::select(vec![2, 3, 101, 2_147_483_647, 9_223_372_036_854_775_783]);
    let degree = prop_oneof![1..6_usize, Just(18)];
    let digits = prop_oneof![Just(1), 1..8_usize, 8..80_usize, Just(64)];
    (
        p,
        degree,
        digits,
        prop_oneof![Just(1), 1..4_usize, Just(25)],
    )
        .prop_map(|(p, degree, digits, terms)| {
            let terms = if degree > 6 { terms.min(3) } else { terms };
            LocalRing::field(p, &irreducible_polynomial(p, degree)).with_precision(digits, terms)
        })
}

/// An element whose coordinates are zero, short, -1 or long, as the seeds say.
fn element(ring: &LocalRing, seeds: &[u64]) -> Element {
    let mut a = ring.zero();
    let width = 1 + seeds[0] as usize % ring.degree();
    for (k, &seed) in seeds.iter().cycle().take(ring.terms() * width).enumerate() {
        let value = match seed % 4 {
            0 => Integer::new(),
            1 => Integer::from(seed),
            2 => Integer::from(-1),
            _ => Integer::from(seed).pow(70),
        };
        ring.set_coordinate(&mut a, k / width, k % width, &value);
    }
    a
}

fn plain_product(ring: &LocalRing, a: &[u64], b: &[u64]) -> Element {
    let d = ring.degree();
    let m = ring.defining_polynomial();
    let mut product = ring.zero();
    for t in 0..ring.terms() {
        let mut raw = vec![Integer::new(); 2 * d];
        for (s, k) in (0..=t).flat_map(|s| (0..d * d).map(move |k| (s, k))) {
            raw[k / d + k % d] += ring.coordinate(a, s, k / d) * ring.coordinate(b, t - s, k % d);
        }
        while raw.len() > d {
            let top = raw.pop().unwrap();
            let from = raw.len() - d;
            raw[from..]
                .iter_mut()
                .zip(&m)
                .for_each(|(c, m)| *c -= &top * m);
        }
        raw.iter()
            .enumerate()
            .for_each(|(i, c)| ring.set_coordinate(&mut product, t, i, c));
    }
    product
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn ring_operations_match_integers(ring in rings(), a in vec(any::<u64>(), 1..40), b in vec(any::<u64>(), 1..40)) {
        let a = element(&ring, &a);
        let b = element(&ring, &b);
        prop_assert_eq!(ring.mul(&a, &b), plain_product(&ring, &a, &b));
        let mut twice = ring.mul(&a, &b);
        ring.add_assign(&mut twice, &ring.mul(&b, &b));
        prop_assert_eq!(ring.dot(&[&a[..], &b].concat(), &b.repeat(2)), twice);
        let large = -Integer::from(a[0]).pow(9);
        prop_assert!(ring.coordinate(&ring.integer(&large), 0, 0).is_congruent(&large, ring.modulus()));
        let lower = ring.with_precision(ring.digits().div_ceil(3), ring.terms());
        let reduced = lower.coordinate(&lower.convert(&ring, &a), 0, 0);
        prop_assert_eq!(reduced, ring.coordinate(&a, 0, 0) % lower.modulus());
        let mut sum = a.clone();
        ring.add_assign(&mut sum, &b);
        let expected = (ring.coordinate(&a, 0, 0) + ring.coordinate(&b, 0, 0)) % ring.modulus();
        prop_assert_eq!(ring.coordinate(&sum, 0, 0), expected);
        prop_assert_eq!(
            ring.mul_polynomials(&[a.clone(), ring.one()], &[b.clone(), ring.one()]),
            vec![ring.mul(&a, &b), sum.clone(), ring.one()]
        );
        ring.sub_assign(&mut sum, &b);
        prop_assert_eq!(&sum, &a);
        prop_assert_eq!(&ring.substitute(&a, &ring.substitution(&ring.generator())), &a);
        let field = ring.with_precision(1, 1);
        match ring.invert(&a) {
            Some(inverse) => prop_assert_eq!(ring.mul(&a, &inverse), ring.one()),
            None => prop_assert_eq!(field.convert(&ring, &a), field.zero()),
        }
    }

    #[test]
    fn word_reduction_matches_division(n in 2..=1_u64 << 63, shift in 0..62_u32, a: u64, b: u64) {
        let n = (n >> shift).max(2);
        let modulus = Modulus::new(n);
        prop_assert_eq!(modulus.reduce(a), a % n);
        prop_assert_eq!(u128::from(modulus.mul(a % n, b % n)), u128::from(a) * u128::from(b) % u128::from(n));
    }
}

#[test]
fn products_where_the_kernels_change() {
    let large = 9_223_372_036_854_775_783;
    // Each row is p, the degree, the digits and the terms.
    let edges = [
        (2, 1, 1, 700),
        (2, 5, 1, 150),
        (2, 32, 1, 30),
        (2, 33, 1, 30),
        (2, 63, 1, 8),
        (2, 64, 1, 8),
        (2, 3, 63, 1),
        (2, 3, 128, 1),
        (3, 2, 1, 300),
        (101, 12, 19, 1),
        (101, 13, 19, 1),
        (large, 1, 1, 400),
        (large, 12, 4, 1),
        (large, 13, 4, 1),
    ];
    let mixed = (1..200_u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 7);
    for (p, degree, digits, terms) in edges {
        let ring =
            LocalRing::field(p, &irreducible_polynomial(p, degree)).with_precision(digits, terms);
        // The first seed asks for full width, and the seed 2 for the largest coordinate.
        let full = |seeds: Vec<u64>| element(&ring, &[vec![degree as u64 - 1], seeds].concat());
        let a = full(mixed.clone().collect());
        let b = full(vec![2; 1000]);
        for (a, b) in [(&a, &b), (&b, &b)] {
            let expected = plain_product(&ring, a, b);
            assert_eq!(ring.mul(a, b), expected, "{p} {degree} {digits} {terms}");
        }
    }
}

/// The reduction changes with the spare bits in the top limb, and the lanes with the size of a sum.
#[test]
fn products_at_every_length() {
    let p_adic = (1..330).flat_map(|digits| [(3, 1, digits, 1), (3, 4, digits, 1)]);
    let series = (1..40).flat_map(|terms| [31, 8191, 536_870_909].map(|p| (p, 2, 1, terms)));
    let words = (1..14).flat_map(|degree| [1, 35, 37, 39].map(|digits| (3, degree, digits, 1)));
    for (p, degree, digits, terms) in p_adic.chain(series).chain(words) {
        let ring =
            LocalRing::field(p, &irreducible_polynomial(p, degree)).with_precision(digits, terms);
        let full = |seed: u64| element(&ring, &[vec![degree as u64 - 1], vec![seed; 99]].concat());
        for (a, b) in [
            (full(2), full(2)),
            (full(2), full(999)),
            (full(1003), full(999)),
        ] {
            let expected = plain_product(&ring, &a, &b);
            assert_eq!(ring.mul(&a, &b), expected, "{p} {degree} {digits} {terms}");
        }
    }
}

#[test]
fn two_threads_give_the_product_of_one() {
    let pool = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    };
    let seeds = (1..999_u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 7);
    for (degree, digits, terms) in [(1, 300, 201), (3, 100, 80), (5, 9000, 1)] {
        let field = LocalRing::field(101, &irreducible_polynomial(101, degree));
        let ring = field.with_precision(digits, terms);
        let full = |seeds: Vec<u64>| element(&ring, &[vec![degree as u64 - 1], seeds].concat());
        let a = full(seeds.clone().collect());
        let b = full(vec![2; 999]);
        for (a, b) in [(&a, &b), (&b, &b), (&ring.neg(&a), &b)] {
            let [one, two] = [1, 2].map(|threads| pool(threads).install(|| ring.mul(a, b)));
            assert!(one == two, "{degree} {digits} {terms}");
        }
    }
}

#[test]
fn the_field_polynomial_splits_as_theory_says() {
    // x^16 - x over GF(2), GF(4) and GF(16).
    for (degree, expected) in [
        (1, vec![4, 4, 4, 2, 1, 1]),
        (2, [vec![2; 6], vec![1; 4]].concat()),
        (4, vec![1; 16]),
    ] {
        let ring = LocalRing::field(2, &irreducible_polynomial(2, degree));
        let f: Vec<Element> = (0..=16)
            .map(|k| ring.small((k == 1 || k == 16).into()))
            .collect();
        let field = ResidueField::new(&ring);
        assert_eq!(field.factor_degrees(&f), Some(expected));
        assert_eq!(field.roots(&f).len(), 1 << degree);
        assert_eq!(
            field.factor_degrees(&[ring.one(), ring.zero(), ring.one()]),
            None
        );
    }
}

#[test]
fn removal_keeps_the_short_vector() {
    let big = Integer::from(1) << 100_u32;
    let rows = [
        vec![1.into(), 0.into(), big.clone()],
        vec![0.into(), 1.into(), -big],
    ];
    let kept = lattice::lll_with_removal(&rows, &3.into());
    assert_eq!(kept.len(), 1);
    assert_eq!(
        (kept[0][0].clone().abs(), kept[0][0] == kept[0][1]),
        (1.into(), true)
    );
    assert_eq!(
        nullspace(5, &[vec![1, 2, 3], vec![2, 4, 2]], 3),
        [[3, 1, 0]]
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_root_in_an_extension_is_one_of_flints(p in proptest::sample::select(vec![2, 3, 101, 2_147_483_647]), e in 1..7_usize, k in 1..4_usize) {
        let small = LocalRing::field(p, &[0, 1]);
        let large = LocalRing::field(p, &irreducible_polynomial(p, e * k));
        let g: Vec<Element> = irreducible_polynomial(p, e).iter().map(|&c| vec![c]).collect();
        let embedded: Vec<Element> = g.iter().map(|c| large.element(c)).collect();
        let root = root_in_extension(&small, &g, &large, |c| large.element(c));
        prop_assert!(ResidueField::new(&large).roots(&embedded).contains(&root));
    }

    #[test]
    fn the_knapsack_finds_a_planted_partition(r in 2..60_usize, classes in 1..5_usize, noise in vec(any::<u64>(), 3000)) {
        let mut lattice = KnapsackLattice::new(r);
        let classes = classes.min(r);
        for random in noise.chunks_exact(2 * r).take(12) {
            let mut numerators: Vec<Integer> = random.chunks(2).map(|x| Integer::from_digits(x, rug::integer::Order::Lsf)).collect();
            for class in 0..classes {
                numerators[class] = -numerators[class..].iter().step_by(classes).skip(1).sum::<Integer>();
            }
            lattice.add(&Condition { numerators, bits: 120 }, || true);
        }
        let span = lattice.span();
        prop_assert!((classes - 1..=classes).contains(&span.len()));
        prop_assert!(span.iter().all(|row| (0..r).all(|k| row[k] == row[k % classes])));
    }
}
