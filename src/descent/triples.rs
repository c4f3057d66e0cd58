//! The proof that the Galois group lies in PΓL(2,q), for an odd q, by a sign on triples.
//!
//! PSL(2,q) has two orbits on ordered triples of points, told apart by a sign ε, and PΓL(2,q) is the
//! group that preserves ε or -ε. Let T(i,j,l) be the sum of ε(a,b,c) a^i b^j c^l over the triples of
//! values, and let T be one such moment that is not 0. Then T T(i,j,l) is fixed by that group.
//!
//! Suppose that, for all exponents below n, it is congruent modulo P^K to an element of the base
//! ring, no larger than expected. By Lagrange's interpolation those elements define a polynomial E,
//! whose value at a triple is congruent to T ε F, where F = f'(a) f'(b) f'(c). So E^2 - T^2 F^2 is 0
//! modulo P^K at every triple. If P^K exceeds its size it is 0, by its norm. Then E / F takes just
//! two values, by the sign ε, and the Galois group keeps them or swaps them.
//!
//! That takes n^3 / 6 moments, where the orbits on sets of four points take n^4 / 24 larger ones.

use invariants::Ring;
use permgroup::{Perm, PermGroup};

use super::proof::Finding;
use super::{Descent, Error, View};
use crate::core::Proof;
use crate::roots::{
    Approximation, Approximations, Roots, Size, Sizes, Tschirnhaus, orbits_on_pairs, spare_bits,
    times,
};
use crate::tuning::{MOST_TRIPLE_BITS, PIVOT_EXPONENT, cost};

/// A sign on ordered triples that an even permutation of a triple keeps.
pub(crate) struct Orientation {
    n: usize,
    /// 0 where a point repeats.
    signs: Vec<i8>,
    /// Whether an odd permutation changes the sign, as it does when q is 3 modulo 4.
    is_alternating: bool,
}

impl Orientation {
    /// The sign that is 1 on an orbit of the derived subgroup, if the subgroup preserves it up to
    /// sign and the larger group does not.
    pub fn new([group, subgroup]: [&PermGroup; 2]) -> Option<Self> {
        let n = group.degree();
        let is_possible = n >= 6 && n.is_multiple_of(2) && *subgroup.order() <= n.pow(4).into();
        is_possible.then_some(())?;
        let socle = subgroup.derived_subgroup();
        let position = |[a, b, c]: [usize; 3]| (a * n + b) * n + c;
        let mut signs: Vec<i8> = triples(n)
            .map(|[a, b, c]| -i8::from(a != b && b != c && a != c))
            .collect();
        let mut pending = vec![[0, 1, 2]];
        while let Some(triple) = pending.pop() {
            if std::mem::replace(&mut signs[position(triple)], 1) != 1 {
                pending.extend(
                    socle
                        .generators()
                        .iter()
                        .map(|g| triple.map(|i| g.apply(i))),
                );
            }
        }
        let swap = signs[position([1, 0, 2])];
        let is_symmetric = |[a, b, c]: [usize; 3]| {
            let sign = signs[position([a, b, c])];
            signs[position([b, c, a])] == sign && signs[position([b, a, c])] == swap * sign
        };
        triples(n).all(is_symmetric).then_some(())?;
        let orientation = Self {
            n,
            signs,
            is_alternating: swap == -1,
        };
        let keeps =
            |group: &PermGroup| group.generators().iter().all(|g| orientation.is_kept_by(g));
        (keeps(subgroup) && !keeps(group)).then_some(orientation)
    }

    fn sign(&self, [a, b, c]: [usize; 3]) -> i8 {
        self.signs[(a * self.n + b) * self.n + c]
    }

    /// Whether it keeps every sign, or changes every sign.
    fn is_kept_by(&self, g: &Perm) -> bool {
        let factor = self.sign([0, 1, 2].map(|i| g.apply(i)));
        triples(self.n)
            .all(|triple| self.sign(triple.map(|i| g.apply(i))) == factor * self.sign(triple))
    }

    /// The pairs of exponents i ≤ j that lie in one half of those below n. Any three exponents have
    /// such a pair, and by the symmetry their order does not matter.
    fn exponents(&self) -> Vec<[usize; 2]> {
        let gap = usize::from(self.is_alternating);
        let half = self.n / 2;
        (0..self.n)
            .flat_map(|j| (j - j % half..j + 1 - gap).map(move |i| [i, j]))
            .collect()
    }

    /// Whether l completes one of those pairs to three exponents that no other pair gives.
    fn completes(&self, [i, j]: [usize; 2], l: usize) -> bool {
        let half = self.n / 2;
        l >= j + usize::from(self.is_alternating) || (l < half && half <= i)
    }
}

fn triples(n: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..n.pow(3)).map(move |k| [k / n / n, k / n % n, k % n])
}

/// The terms of the moments that come from one unordered pair {a, b}.
struct Terms<'a, R: Ring> {
    ring: &'a R,
    orientation: &'a Orientation,
    /// For each value, its first powers.
    powers: Vec<Vec<R::Element>>,
}

impl<'a, R: Ring> Terms<'a, R> {
    fn new(
        ring: &'a R,
        orientation: &'a Orientation,
        values: &[R::Element],
        one: &R::Element,
        count: usize,
    ) -> Self {
        let powers = values
            .iter()
            .map(|a| crate::roots::powers(ring, one.clone(), a, count));
        Self {
            ring,
            orientation,
            powers: powers.collect(),
        }
    }

    /// The a^i b^j ± a^j b^i, in the order of [`Orientation::exponents`].
    fn of_pair(&self, [a, b]: [usize; 2]) -> Vec<R::Element> {
        let ring = self.ring;
        let [a, b] = [&self.powers[a], &self.powers[b]];
        let products =
            crate::roots::powers(ring, a[0].clone(), &times(ring, &a[1], &b[1]), a.len());
        let term = |[i, j]: [usize; 2]| {
            let mut rest = b[j - i].clone();
            match self.orientation.is_alternating {
                true => ring.sub_assign(&mut rest, &a[j - i]),
                false => ring.add_assign(&mut rest, &a[j - i]),
            }
            times(ring, &rest, &products[i])
        };
        self.orientation.exponents().into_iter().map(term).collect()
    }

    /// For each l, the sum of ε(a, b, c) c^l.
    fn of_third(&self, [a, b]: [usize; 2]) -> Vec<R::Element> {
        let mut sums = vec![self.ring.zero(); self.powers[0].len()];
        for (c, powers) in self.powers.iter().enumerate() {
            for (sum, power) in sums.iter_mut().zip(powers) {
                match self.orientation.sign([a, b, c]) {
                    1 => self.ring.add_assign(sum, power),
                    -1 => self.ring.sub_assign(sum, power),
                    _ => {}
                }
            }
        }
        sums
    }

    /// T(i, j, l), term by term.
    fn moment(&self, [i, j, l]: [usize; 3]) -> R::Element {
        let ring = self.ring;
        let mut moment = ring.zero();
        for (a, powers) in self.powers.iter().enumerate() {
            let mut inner = ring.zero();
            for (b, others) in self.powers.iter().enumerate() {
                ring.add_assign(
                    &mut inner,
                    &times(ring, &others[j], &self.of_third([a, b])[l]),
                );
            }
            ring.add_assign(&mut moment, &times(ring, &inner, &powers[i]));
        }
        moment
    }
}

impl<R: Roots> Descent<'_, R> {
    /// The size of T T(i,j,l), where all six exponents add up to the weight.
    fn twisted_size(&self, view: &View, weight: usize) -> Size {
        let value = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let terms = self.roots.sizes().sum(0.0, view.degree().pow(3));
        Sizes::up(2.0 * terms + value * weight as f64)
    }

    /// E multiplies the moments by coefficients of three f(x) / (x - a). The same bound covers T F.
    fn triples_precision(&self, view: &View, pivot_weight: usize) -> usize {
        let weight = 3 * (view.degree() - 1);
        let size = self.twisted_size(view, pivot_weight + weight)
            + self.roots.sizes().sum(0.0, 2) * weight as f64;
        let precision = self.roots.proof_precision(Sizes::up(size), 2.0);
        precision.max(self.roots.screening_precision(size, 0.0))
    }

    /// Infinite where this proof does not apply.
    pub(super) fn triples_cost(&self, view: &View) -> f64 {
        let n = view.degree();
        let bits = (n as f64).powi(4) / 4.0 * self.twisted_size(view, 3 * n);
        if !view.is_transitive() || self.roots.characteristic() == 2 || bits > MOST_TRIPLE_BITS {
            return f64::INFINITY;
        }
        let precision = self.triples_precision(view, 6);
        let cycles = orbits_on_pairs(n, &[self.frobenius(view)]);
        let traces = cycles
            .iter()
            .map(|cycle| self.roots.trace_cost(precision, cycle.len()));
        cost::triples(
            n,
            traces.sum(),
            cycles.len() as f64 * self.roots.multiplication_cost(precision),
        )
    }

    /// Decides whether the Galois group preserves the orientation up to sign. `Collision` if the
    /// first moments all look like 0.
    pub(crate) fn verify_by_triples(
        &mut self,
        view: &View,
        orientation: &Orientation,
    ) -> Result<Finding, Error> {
        let n = view.degree();
        let frobenius = self.frobenius(view);
        if !orientation.is_kept_by(&frobenius) {
            return Ok(Finding::Fails);
        }
        let low = self.roots.screening_precision(0.0, spare_bits(0, 1.0));
        let Some(pivot) = self.pivot(view, orientation, low)? else {
            return Ok(Finding::Collision);
        };
        let pivot_weight: usize = pivot.iter().sum();
        // The two values of E / F must differ at the precision that is left after dividing by F.
        let apart = low + 3 * self.different_precision(view)?;
        let precision = self.triples_precision(view, pivot_weight).max(apart);
        tracing::debug!(precision, "triples");
        let (ring, values) = self.values(view, &Tschirnhaus::default(), precision)?;
        let one = self.roots.constant(&ring, 1);
        let twist = Terms::new(&ring, orientation, &values, &one, pivot[2] + 1).moment(pivot);
        let terms = Terms::new(&ring, orientation, &values, &one, n);
        let twisted = |pair: &[usize; 2]| {
            let sums = terms.of_third(*pair);
            Ok(sums.iter().map(|sum| times(&ring, sum, &twist)).collect())
        };
        let recogniser = |weight| {
            self.roots
                .recogniser(&ring, self.twisted_size(view, pivot_weight + weight))
        };
        let recognisers: Vec<_> = (0..=3 * (n - 1)).map(recogniser).collect();
        let exponents = orientation.exponents();
        let accept = |k: usize, l: usize, moment: &Approximation<R>| {
            recognisers[exponents[k][0] + exponents[k][1] + l](moment)
        };
        let holds = ring.all_pairings(
            &orbits_on_pairs(n, &[frobenius]),
            [&|pair| Ok(terms.of_pair(*pair)), &twisted],
            &|k, l| orientation.completes(exponents[k], l),
            &accept,
            &self.run.budget,
        )?;
        Ok(Finding::by(Proof::Triples, holds))
    }

    /// The exponents i ≤ j ≤ l of a low moment T, where 2 T is not 0 at the precision.
    fn pivot(
        &mut self,
        view: &View,
        orientation: &Orientation,
        precision: usize,
    ) -> Result<Option<[usize; 3]>, Error> {
        let (ring, values) = self.values(view, &Tschirnhaus::default(), precision)?;
        let count = PIVOT_EXPONENT.min(view.degree());
        let terms = Terms::new(
            &ring,
            orientation,
            &values,
            &self.roots.constant(&ring, 1),
            count,
        );
        let is_nonzero = |&exponents: &[usize; 3]| {
            let mut double = terms.moment(exponents);
            ring.add_assign(&mut double, &terms.moment(exponents));
            double != ring.zero()
        };
        // Over any pair the signs add up to 0, so no exponent is 0.
        let gap = usize::from(orientation.is_alternating);
        let ascending = triples(count).map(|[l, j, i]| [i, j, l]);
        Ok(ascending
            .filter(|&[i, j, l]| 0 < i && i + gap <= j && j + gap <= l)
            .find(is_nonzero))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moments_cover_any_three_exponents_once() {
        for (n, is_alternating) in [(6, false), (8, true), (14, false)] {
            let orientation = &Orientation {
                n,
                signs: Vec::new(),
                is_alternating,
            };
            let completions = |pair: [usize; 2]| {
                let thirds = (0..n).filter(move |&l| orientation.completes(pair, l));
                thirds.map(move |l| [pair[0], pair[1], l])
            };
            let mut covered =
                Vec::from_iter(orientation.exponents().into_iter().flat_map(completions));
            covered.iter_mut().for_each(|triple| triple.sort_unstable());
            covered.sort_unstable();
            let gap = usize::from(is_alternating);
            let all = triples(n).filter(|&[i, j, l]| i + gap <= j && j + gap <= l);
            assert_eq!(covered, Vec::from_iter(all));
        }
    }
}
