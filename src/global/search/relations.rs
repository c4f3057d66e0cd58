//! A starting group in characteristic p: the automorphisms of the GF(p)-linear relations among
//! the roots. For additive polynomials it is GL(d, p); for Abhyankar's trinomials, M23 and M24.

use algebra::local::{Element, LocalRing, nullspace};
use permgroup::{PermGroup, linear_automorphisms};

use super::GlobalDescent;
use crate::descent::{Error, View};
use crate::roots::{Roots, Sizes, Tschirnhaus};

impl GlobalDescent<'_> {
    /// Let the truncated roots span a space of dimension d, and let L be the additive polynomial
    /// of degree p^d that vanishes on it. If L is congruent to a polynomial over the base ring,
    /// to a precision beyond the size of its values, then that polynomial vanishes exactly at every
    /// root, by taking norms. So the true span has dimension d too, and no relation is false.
    ///
    /// `None` if there are few relations, or their proof needs more than `most_terms` terms.
    pub(super) fn relation_group(
        &mut self,
        view: &View,
        most_terms: usize,
    ) -> Result<Option<PermGroup>, Error> {
        let p = self.roots.characteristic();
        let n = view.degree();
        let identity = Tschirnhaus::default();
        if p == 0 || p > most_terms as u64 {
            return Ok(None);
        }
        let root_size = self.value_sizes(view, &identity)[0].max(0.0);
        let mut precision = self
            .roots
            .screening_precision(0.0, (n as f64) * (p as f64).log2());
        loop {
            let (ring, roots) = self.values(view, &identity, precision)?;
            let (basis, vectors) = coordinates(&ring, &roots);
            let size = root_size * (p as f64).powi(basis.len() as i32);
            let needed = self
                .roots
                .proof_precision(size, 1.0)
                .max(self.roots.screening_precision(size, 0.0));
            if 2 * basis.len() > n + 2 || needed > most_terms {
                return Ok(None);
            }
            if precision >= needed {
                // Each term of L, at a root, must stay within the size.
                let is_small = |(i, c): (i32, &Element)| {
                    let left = size - root_size * (p as f64).powi(i);
                    self.roots.recogniser(&ring, Sizes::up(left))(c)
                };
                if (0..).zip(&additive_polynomial(&ring, basis)).all(is_small) {
                    return Ok(Some(linear_automorphisms(
                        p,
                        &vectors,
                        &vec![0; n],
                        &self.run.budget,
                    )?));
                }
                if 2 * precision > most_terms {
                    return Ok(None);
                }
            }
            precision = if precision < needed {
                needed.min(4 * precision)
            } else {
                2 * precision
            };
        }
    }
}

/// Some of the series that form a basis of the span of all, and each one's coordinates in it.
fn coordinates(ring: &LocalRing, series: &[Element]) -> (Vec<Element>, Vec<Vec<u64>>) {
    let p = ring.p();
    let n = series.len();
    let row = |k: usize| {
        series
            .iter()
            .map(|a| ring.word(a, k / ring.degree(), k % ring.degree()))
            .collect()
    };
    let rows: Vec<Vec<u64>> = (0..ring.terms() * ring.degree()).map(row).collect();
    // The last entry of each relation is a 1, and writes that series by means of the basis.
    let mut relation_of = vec![None; n];
    for relation in nullspace(p, &rows, n) {
        if let Some(last) = relation.iter().rposition(|&c| c != 0) {
            relation_of[last] = Some(relation);
        }
    }
    let basis: Vec<usize> = (0..n).filter(|&i| relation_of[i].is_none()).collect();
    let entry = |i: usize, j: usize| {
        relation_of[i]
            .as_ref()
            .map_or(u64::from(i == j), |relation| (p - relation[j]) % p)
    };
    let vectors = (0..n)
        .map(|i| basis.iter().map(|&j| entry(i, j)).collect())
        .collect();
    (basis.iter().map(|&i| series[i].clone()).collect(), vectors)
}

/// The coefficients of the x^(p^i) in the monic polynomial whose roots are the span: adding b to
/// the span turns L into L^p - L(b)^(p-1) L.
fn additive_polynomial(ring: &LocalRing, mut images: Vec<Element>) -> Vec<Element> {
    let mut coefficients = vec![ring.one()];
    while let Some(image) = images.pop() {
        let factor = ring.pow(&image, ring.p() - 1);
        let step = |raised: &Element, kept: &Element| {
            let mut next = ring.pow(raised, ring.p());
            ring.sub_assign(&mut next, &ring.mul(&factor, kept));
            next
        };
        images = images.iter().map(|image| step(image, image)).collect();
        let padded = [vec![ring.zero()], coefficients, vec![ring.zero()]].concat();
        coefficients = padded
            .windows(2)
            .map(|pair| step(&pair[0], &pair[1]))
            .collect();
    }
    coefficients
}
