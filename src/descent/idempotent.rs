//! The proof that the Galois group permutes some k-sets of the n values, by their idempotent.
//!
//! For a k-set S let g_S be the product of the y - v over S, and D(S) the product of g_S over the
//! other values. Let Φ(y_1, ..., y_(n-k)) be the sum of g_S(y_1) ... g_S(y_(n-k)) over the inside
//! sets. At the values outside a set T it gives D(T) if T is inside, and 0 if not.
//!
//! The coefficients of Φ are the *moments*: the sums of the monomials of degree at most n - k in
//! the coefficients of g_S. Suppose they are congruent modulo P^K to elements of the base ring, no
//! larger than expected. Those define a function E on k-sets that commutes with the Galois group,
//! and every conjugate of E (E - D) is 0 modulo P^K. If P^K exceeds its size then it is 0, by its
//! norm. So, if no D is 0 modulo P^K, the inside sets are exactly those where E is not 0.
//!
//! The precision grows with k (n - k), not with the number of sets, and sums may coincide.

use invariants::Ring;
use permgroup::Perm;
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbolic::image;
use super::{Claim, Descent, Error, Finding, View};
use crate::core::Proof;
use crate::roots::{Approximations, Roots, Size, Tschirnhaus, spare_bits, with_roots};
use crate::tuning::{MOMENT_COST, MOST_MOMENT_BITS, MOST_ROUNDS};

/// Up to this k, binomial(k, k/2) is exact in floating point.
const LARGEST_SET: usize = 50;

pub(super) fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

impl<R: Roots> Descent<'_, R> {
    /// The size of a moment of weight w, its degree in the values. A coefficient of g_S has at most
    /// binomial(k, k/2) terms.
    fn moment_size(&self, view: &View, claim: &Claim, k: usize, weight: usize) -> Size {
        let sizes = self.roots.sizes();
        let root = self.value_sizes(view, &Tschirnhaus::default())[0].max(0.0);
        let terms = sizes.sum(0.0, binomial(k, k / 2).ceil() as usize)
            * (view.degree() - k).min(weight) as f64;
        sizes.sum(terms + root * weight as f64, claim.degree())
    }

    /// Φ is homogeneous of degree k (n - k), with (k + 1)^(n - k) terms; the same bound covers D.
    fn idempotent_precision(&self, view: &View, claim: &Claim, k: usize) -> usize {
        let rest = view.degree() - k;
        let largest = self.moment_size(view, claim, k, k * rest);
        let size = largest + self.roots.sizes().sum(0.0, k + 1) * rest as f64;
        self.roots
            .proof_precision(size, 2.0)
            .max(self.roots.screening_precision(largest, 0.0))
    }

    /// Infinite where this proof does not apply.
    pub(super) fn idempotent_cost(&self, view: &View, claim: &Claim) -> f64 {
        let Some(k) = claim
            .program
            .summands()
            .map(|set| set.len())
            .filter(|&k| k <= LARGEST_SET && view.is_transitive())
        else {
            return f64::INFINITY;
        };
        let n = view.degree();
        let precision = self.idempotent_precision(view, claim, k);
        let halves = 2.0 * binomial(n - k + k / 2, k / 2) + binomial(n - k / 2, k - k / 2);
        if halves * claim.degree() as f64 * 2.0 * self.moment_size(view, claim, k, k * (n - k))
            > MOST_MOMENT_BITS
        {
            return f64::INFINITY;
        }
        let traces: f64 = claim
            .inside
            .iter()
            .map(|cycle| self.roots.trace_cost(precision, cycle.len()))
            .sum();
        let multiplications = 4.0 * n as f64 + halves * claim.inside.len() as f64;
        binomial(n, k) * (traces + MOMENT_COST)
            + multiplications * self.roots.multiplication_cost(precision)
    }

    /// Decides the claim.
    pub(crate) fn verify_by_idempotent(
        &mut self,
        view: &View,
        claim: &Claim,
    ) -> Result<Finding, Error> {
        let summands = claim.program.summands().unwrap_or_default();
        let n = view.degree();
        let k = summands.len();
        // In characteristic p, a set that was listed p times would drop out of every moment.
        let sets = claim.inside.iter().flatten();
        let sets: FxHashSet<_> = sets.map(|t| image(&summands, t)).collect();
        assert_eq!(sets.len(), claim.degree(), "the inside sets are distinct");
        let precision = self
            .idempotent_precision(view, claim, k)
            .max(self.different_precision(view)?);
        tracing::debug!(k, sets = claim.degree(), precision, "idempotent");
        let (ring, values) = self.values(view, &Tschirnhaus::default(), precision)?;
        let coefficients = |t: &Perm| {
            let mut g = with_roots(&ring, summands.iter().map(|&i| &values[t.apply(i)]));
            g.reverse();
            g
        };
        let recogniser = |weight| {
            self.roots
                .recogniser(&ring, self.moment_size(view, claim, k, weight))
        };
        let recognisers: Vec<_> = (0..=k * (n - k)).map(recogniser).collect();
        let accept = |weight: usize, moment: &_| recognisers[weight](moment);
        let holds = ring.all_moments(
            &claim.inside,
            &coefficients,
            n - k,
            &accept,
            &self.run.budget,
        )?;
        Ok(Finding::by(Proof::Idempotent, holds))
    }

    /// A precision at which the product of all the differences of two values is not 0, so no D is.
    pub(super) fn different_precision(&mut self, view: &View) -> Result<usize, Error> {
        let n = view.degree();
        let identity = Tschirnhaus::default();
        let mut classes: FxHashMap<<R::Ring as Ring>::Element, usize> = FxHashMap::default();
        for residue in self.values(view, &identity, 1)?.1 {
            *classes.entry(residue).or_default() += 1;
        }
        let close: usize = classes
            .into_values()
            .map(|crowd| crowd * (crowd - 1) / 2)
            .sum();
        if close == 0 {
            return Ok(1);
        }
        let last = (self.roots).screening_precision(0.0, spare_bits(MOST_ROUNDS, (n * n) as f64));
        for precision in (1..=last.ilog2() + 1).map(|doublings| 1 << doublings) {
            if self
                .values(view, &identity, precision)?
                .1
                .iter()
                .collect::<FxHashSet<_>>()
                .len()
                == n
            {
                return Ok(close * (precision - 1) + 1);
            }
        }
        Err(Error::NotSeparated)
    }
}
