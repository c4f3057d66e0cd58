//! The lattice by which elements of a number field are recognised in Z_p.

use algebra::local::{Element, LocalRing, inverse, lll};
use rug::Integer;
use rug::ops::DivRounding;

use crate::roots::integer_size;
use crate::roots::{Size, Sizes};

/// The c in Z^m with c(a) = 0 modulo a power of the prime.
pub(super) struct Lattice {
    pub ring: LocalRing,
    rows: Vec<Vec<Integer>>,
    /// The coordinates of (1, 0, ..., 0) in the basis `rows`, over a positive denominator.
    pub coordinates: Vec<Integer>,
    pub denominator: Integer,
    /// A bound on the coordinates in that basis of any vector with entries between -1 and 1.
    dual_size: Size,
}

impl Lattice {
    /// With a reduced basis.
    pub fn new(ring: LocalRing, a: &Element, m: usize) -> Self {
        let row = |j: usize| {
            let mut row = vec![Integer::new(); m];
            row[j] = 1.into();
            row[0] = match j {
                0 => ring.modulus().clone(),
                _ => -ring.coordinate(&ring.pow(a, j as u64), 0, 0),
            };
            row
        };
        let rows = lll(&(0..m).map(row).collect::<Vec<_>>());
        Self::with_basis(ring, rows)
    }

    fn with_basis(ring: LocalRing, rows: Vec<Vec<Integer>>) -> Self {
        let (mut inverse, denominator) = inverse(&rows).expect("the lattice has full rank");
        let column = |i: usize| {
            inverse
                .iter()
                .map(|row| row[i].clone().abs())
                .sum::<Integer>()
        };
        let largest = (0..rows.len()).map(column).max().unwrap_or_default();
        let signed = |c: Integer| if denominator < 0 { -c } else { c };
        Self {
            ring,
            rows,
            // The difference of two rounded sizes is off by far less than this margin.
            dual_size: Sizes::up(integer_size(&largest)) - integer_size(&denominator) + 1e-4,
            coordinates: inverse.swap_remove(0).into_iter().map(signed).collect(),
            denominator: denominator.abs(),
        }
    }

    /// Whether every vector with entries within the size has coordinates below 1/2 in this basis.
    /// Then [`Self::shorten`] misses none of them.
    pub fn rounds(&self, size: Size) -> bool {
        Sizes::up(size) + self.dual_size < -1.0
    }

    /// The short vector congruent to the integer u, by Babai's rounding.
    pub fn shorten(&self, u: Integer) -> Vec<Integer> {
        let mut short = vec![Integer::new(); self.rows.len()];
        for (row, coordinate) in self.rows.iter().zip(&self.coordinates) {
            let doubled = Integer::from(&u * coordinate) * 2_u32 + &self.denominator;
            let nearest = doubled.div_floor(&self.denominator) >> 1_u32;
            short
                .iter_mut()
                .zip(row)
                .for_each(|(c, entry)| *c -= &nearest * entry);
        }
        short[0] += u;
        short
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_basis_that_is_not_reduced_is_found_out() {
        // 3 - 2a is congruent to u, where a is a square root of 2 modulo 7^8.
        let ring = LocalRing::field(7, &[0, 1]).with_precision(8, 1);
        let a = 1_802_916;
        let u = Integer::from(3 - 2 * 1_802_916);
        let reduced = Lattice::new(ring.clone(), &ring.small(a), 2);
        assert!(reduced.rounds(2.0));
        assert_eq!(reduced.shorten(u.clone()), [3, -2]);

        let rows = vec![
            vec![ring.modulus().clone(), 0.into()],
            vec![(-a).into(), 1.into()],
        ];
        let skew = Lattice::with_basis(ring, rows);
        assert_ne!(skew.shorten(u), [3, -2]);
        assert!(!skew.rounds(2.0));
    }
}
