//! Vectors over W as *planes*, one for each coordinate of the cells, so that the inner loops are long
//! and need no reduction. This needs p^N to fit half a word, or to be a power of 2 within a word.

use std::ops::Range;

use algebra::local::{LocalRing, Modulus};

use super::Raw;

/// What the planes need to know of W.
#[derive(Clone)]
pub(super) struct Narrow {
    pub modulus: Modulus,
    /// y^degree in the lower powers.
    tail: Vec<u64>,
    /// How many products of cells a sum can take. Modulo a power of 2 it may overflow.
    pub room: u64,
}

/// The planes of a vector, one after another.
#[derive(Clone)]
pub(super) enum Planes {
    Half(Vec<u32>),
    Whole(Vec<u64>),
}

/// The first entry of each chunk, then the second, and so on.
pub(super) fn transposed(a: &[u64], chunk: usize) -> impl Iterator<Item = u64> {
    (0..chunk).flat_map(move |i| a[i..].iter().step_by(chunk).copied())
}

impl Planes {
    /// Adds m times some entries to as many sums.
    #[inline]
    pub fn add_to(&self, sums: &mut [u64], entries: Range<usize>, m: u64) {
        match self {
            Self::Half(all) => {
                let (m, pairs) = (u64::from(m as u32), sums.iter_mut().zip(&all[entries]));
                pairs.for_each(|(sum, &a)| *sum = sum.wrapping_add(m * u64::from(a)));
            }
            Self::Whole(all) => {
                let pairs = sums.iter_mut().zip(&all[entries]);
                pairs.for_each(|(sum, &a)| *sum = sum.wrapping_add(m.wrapping_mul(a)));
            }
        }
    }
}

impl Narrow {
    pub fn new(ring: &LocalRing) -> Option<Self> {
        let n = ring
            .modulus()
            .to_u64()
            .filter(|_| ring.terms() == 1 && ring.digits() > 1)?;
        let room = match ring.p() {
            2 => u64::MAX,
            _ => (u64::MAX / n.checked_mul(n)?).saturating_sub(2) / ring.degree() as u64,
        };
        let lower = ring.defining_polynomial().into_iter().take(ring.degree());
        (room >= 4).then(|| Self {
            modulus: Modulus::new(n),
            tail: lower.map(|c| (-c).to_u64_wrapping()).collect(),
            room,
        })
    }

    pub fn planes(&self, a: &[u64]) -> Planes {
        let entries = transposed(a, self.tail.len());
        match self.modulus.get() <= 1 << 32 {
            true => Planes::Half(entries.map(|c| c as u32).collect()),
            false => Planes::Whole(entries.collect()),
        }
    }

    /// Multiplies a cell by y.
    pub fn shift(&self, c: &mut [u64]) {
        c.rotate_right(1);
        let top = std::mem::take(&mut c[0]);
        for (c, &t) in c.iter_mut().zip(&self.tail).filter(|(_, t)| **t != 0) {
            *c = self.modulus.reduce(*c + top * t);
        }
    }

    /// The product modulo z^e - `tail`, by the schoolbook method. There must be room for 2e + 1
    /// products.
    pub fn mul(&self, a: &[u64], b: &[u64], tail: &(Planes, usize)) -> Raw {
        let f = self.tail.len();
        let e = a.len() / f;
        let length = |a: &[u64]| {
            a.iter()
                .rposition(|&c| c != 0)
                .map_or(0, |last| last / f + 1)
        };
        let weight = |a: &[u64]| a.iter().filter(|&&c| c != 0).count();
        let (a, b) = if weight(a) < weight(b) {
            (a, b)
        } else {
            (b, a)
        };
        let (la, lb) = (length(a), length(b));
        // Plane s has the coefficients of y^s.
        let mut sums = vec![0; (2 * f - 1) * 2 * e];
        let add =
            |sums: &mut [u64], (planes, length): &(Planes, usize), c: &[u64], first: usize| {
                for (u, &m) in c.iter().enumerate().filter(|(_, m)| **m != 0) {
                    for v in 0..f {
                        let start = (u + v) * 2 * e + first;
                        planes.add_to(&mut sums[start..], v * length..(v + 1) * length, m);
                    }
                }
            };
        let mut product = vec![0; e * f];
        if la == 0 {
            return product;
        }
        let b = (self.planes(&b[..lb * f]), lb);
        for (i, c) in a.chunks_exact(f).take(la).enumerate() {
            add(&mut sums, &b, c, i);
        }
        for k in (e..la + lb - 1).rev() {
            self.fold(&mut product[..f], &mut sums[k..], 2 * e);
            add(&mut sums, tail, &product[..f], k - e);
        }
        for (k, cell) in product.chunks_exact_mut(f).enumerate() {
            self.fold(cell, &mut sums[k..], 2 * e);
        }
        product
    }

    /// Reduces the polynomial in y whose coefficients are every `step`-th sum.
    #[inline]
    fn fold(&self, cell: &mut [u64], sums: &mut [u64], step: usize) {
        let f = cell.len();
        for s in (f..2 * f - 1).rev() {
            let top = self.modulus.reduce(sums[s * step]);
            for (i, &t) in self.tail.iter().enumerate() {
                let sum = &mut sums[(s - f + i) * step];
                *sum = sum.wrapping_add(top * t);
            }
        }
        for (s, c) in cell.iter_mut().enumerate() {
            *c = self.modulus.reduce(sums[s * step]);
        }
    }
}

#[cfg(test)]
mod tests {
    use algebra::local::irreducible_polynomial;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::p_adic::tower::Eisenstein;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

        #[test]
        fn the_planes_agree_with_barrett(
            (p, digits) in select(vec![(2, 9), (2, 32), (2, 33), (2, 63), (3, 17), (3, 18), (5, 12), (13, 7)]),
            (e, f) in (1..20_usize, 1..5_usize),
            words in vec(prop_oneof![any::<u64>(), Just(0), Just(u64::MAX)], 240),
        ) {
            let ring = LocalRing::field(p, &irreducible_polynomial(p, f)).with_precision(digits, 1);
            let n = ring.modulus().to_u64_wrapping();
            let residue = |&c: &u64| if c == u64::MAX { n - 1 } else { c % n };
            let [a, b, tail] = [0, 80, 160].map(|k| Vec::from_iter(words[k..][..e * f].iter().map(residue)));
            let quotient = Eisenstein::new(&ring, tail);
            let mut product = vec![0; (2 * e - 1) * f];
            ring.mul_into(&mut product, &a, &b);
            prop_assert_eq!(quotient.mul(&a, &b), quotient.reduce(product));
        }
    }
}
