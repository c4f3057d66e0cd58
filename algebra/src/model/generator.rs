//! The search for short generators among the small sums of a reduced basis.
//!
//! The shortest elements often lie in subfields, so sums grow by one term at a time. Those with the
//! most conjugates are extended first.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rug::Integer;

use crate::tuning::{COMPARED_GENERATORS, EXTENDED_SUMS};

/// Entries are cut to this many bits, so that their squares fit a double.
const FLOAT_BITS: u32 = 400;

/// Two conjugates that differ by less than this share of the element's length count as equal.
const TOLERANCE: f64 = 1e-11;

/// Sums of this many terms are tried even if shorter ones generate.
const LEAST_TERMS: usize = 3;

struct Sum {
    coefficients: Vec<i8>,
    /// T2, up to a constant factor.
    norm: f64,
    /// The number of distinct conjugates, which is its degree.
    degree: usize,
}

/// The rows of a basis hold Re + Im of its conjugates: first the real ones, then pairs.
struct Basis {
    rows: Vec<Vec<f64>>,
    real: usize,
}

impl Basis {
    fn sum(&self, coefficients: Vec<i8>) -> Sum {
        let mut values = vec![0.0; self.rows.len()];
        for (&c, row) in coefficients
            .iter()
            .zip(&self.rows)
            .filter(|(c, _)| **c != 0)
        {
            (values.iter_mut().zip(row)).for_each(|(v, x)| *v += f64::from(c) * x);
        }
        let norm: f64 = values.iter().map(|v| v * v).sum();
        let partner = |i: usize| i.checked_sub(self.real).map_or(i, |k| self.real + (k ^ 1));
        let is_close =
            |i: usize, j: usize| (values[i] - values[j]).abs() <= TOLERANCE * norm.sqrt();
        // Each value is taken equally often.
        let is_first = |&i: &usize| is_close(i, 0) && is_close(partner(i), partner(0));
        Sum {
            degree: values.len() / (0..values.len()).filter(is_first).count().max(1),
            coefficients,
            norm,
        }
    }
}

/// The coordinates of some short elements that seem to generate the field.
pub(super) fn candidates(embedded: &[Vec<Integer>], real: usize) -> Vec<Vec<Integer>> {
    let n = embedded.len();
    let bits = embedded.iter().flatten().map(Integer::significant_bits);
    let shift = bits.max().unwrap_or(0).saturating_sub(FLOAT_BITS);
    let float = |x: &Integer| Integer::from(x >> shift).to_f64();
    let rows = embedded.iter().map(|row| row.iter().map(float).collect());
    let rows = rows.collect();
    let basis = Basis { rows, real };

    let mut seen = BTreeSet::new();
    let mut generators = Vec::new();
    let mut extended = vec![vec![0; n]];
    for terms in 1..=n.max(LEAST_TERMS) {
        let longer = extended.iter().flat_map(|sum| neighbours(sum));
        let new = longer.filter(|sum| seen.insert(sum.clone()));
        let mut sums = Vec::from_iter(new.map(|sum| basis.sum(sum)));
        // The bits of positive doubles are in their order.
        sums.sort_by_key(|sum| (Reverse(sum.degree), sum.norm.to_bits()));
        let best = sums.iter().take(EXTENDED_SUMS);
        extended = best.map(|sum| sum.coefficients.clone()).collect();
        generators.extend(sums.into_iter().filter(|sum| sum.degree == n));
        if terms >= LEAST_TERMS && !generators.is_empty() {
            break;
        }
    }
    generators.sort_by_key(|sum| sum.norm.to_bits());
    let shortest = generators.iter().take(COMPARED_GENERATORS);
    let coordinates = |sum: &Sum| sum.coefficients.iter().map(|&c| c.into()).collect();
    shortest.map(coordinates).collect()
}

/// The sums with one more term, up to sign.
fn neighbours(sum: &[i8]) -> impl Iterator<Item = Vec<i8>> {
    let steps = (0..sum.len()).flat_map(|i| [(i, 1), (i, -1)]);
    steps
        .filter(|&(i, step)| sum[i].signum() != -step)
        .map(|(i, step)| {
            let mut longer = sum.to_vec();
            longer[i] = longer[i].saturating_add(step);
            let sign = longer.iter().find(|&&c| c != 0).map_or(1, |c| c.signum());
            longer.iter().map(|c| c.saturating_mul(sign)).collect()
        })
}
