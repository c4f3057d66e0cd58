//! The proof for sums over k-sets of roots over Q, with the whole resolvent.
//!
//! It is the proof of [`super::proof`] with step 2 replaced by an exact division. The resolvent
//! comes from the coefficients, so the roots are needed only to the precision of the factor.

use algebra::exact::{Integers, Ring};
use algebra::modular::{linear_resolvent, resolvent_degree};
use invariants::Program;
use permgroup::Perm;
use rug::Integer;
use rustc_hash::FxHashSet;

use super::proof::SPARE_BITS;
use super::{Claim, Descent, Error, Finding, View};
use crate::core::Proof;
use crate::roots::{Roots, Size, Tschirnhaus};
use crate::tuning::{MOST_RESOLVENT_BITS, cost};

/// The resolvent of `polynomial` on k-sets.
pub(super) struct SetResolvent {
    polynomial: Vec<Integer>,
    k: usize,
    resolvent: Vec<Integer>,
}

impl<R: Roots> Descent<'_, R> {
    /// Infinite where this proof does not apply.
    pub(super) fn division_cost(&self, view: &View, claim: &Claim, size: Size) -> f64 {
        let summands = claim
            .program
            .summands()
            .filter(|_| self.roots.has_integers() && view.is_transitive());
        let Some(degree) =
            summands.and_then(|summands| resolvent_degree(view.degree(), &vec![1; summands.len()]))
        else {
            return f64::INFINITY;
        };
        let bits = (degree as f64).powi(2) * (size + 0.5);
        let rough = self.local_cost(view, claim, self.rough_precision(claim, size, SPARE_BITS));
        if bits > MOST_RESOLVENT_BITS {
            f64::INFINITY
        } else {
            rough + cost::exact_resolvent(degree, bits)
        }
    }

    pub(crate) fn verify_by_division(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        round: usize,
    ) -> Result<Finding, Error> {
        let n = view.degree();
        let summands = claim.program.summands().unwrap_or_default();
        let k = summands.len();
        let set = |t: &Perm| image(&summands, t);
        // The resolvent has a root for every set, so all the others count as outside.
        let inside: FxHashSet<Vec<usize>> = claim.inside.iter().flatten().map(set).collect();
        let on_all_sets = Claim {
            program: &Program::sum(k, n),
            inside: claim
                .inside
                .iter()
                .map(|cycle| cycle.iter().map(|t| to_front(n, &set(t))).collect())
                .collect(),
            outside: &|| {
                Box::new(
                    subsets(n, k)
                        .filter(|set| !inside.contains(set))
                        .map(|set| to_front(n, &set)),
                )
            },
            conjugates: resolvent_degree(n, &vec![1; k]).unwrap_or(usize::MAX) as f64,
        };
        let Some(apart) = self.separation(view, tschirnhaus, &on_all_sets, round)? else {
            return Ok(Finding::Collision);
        };
        let Some(factor) = self.integer_product(view, tschirnhaus, claim, apart)? else {
            return Ok(Finding::Fails);
        };
        let divides = Integers
            .divide_polys(self.set_resolvent(view, tschirnhaus, k)?, &factor)
            .is_some();
        Ok(Finding::by(Proof::Division, divides))
    }

    /// The polynomial over Z that is congruent to the product of the y - v, if there is a small one.
    pub(super) fn integer_product(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        least: usize,
    ) -> Result<Option<Vec<Integer>>, Error> {
        let precision = self
            .rough_precision(claim, self.size(view, tschirnhaus, claim.program), 0.0)
            .max(least);
        let product = self.small_product(view, tschirnhaus, claim, precision)?;
        Ok(product.and_then(|(ring, lower)| {
            let lower = lower.iter().map(|c| self.roots.integer(&ring, c));
            lower.chain([Some(Integer::from(1))]).collect()
        }))
    }

    /// The product of the y - v over the sums v of k of the view's values.
    fn set_resolvent(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        k: usize,
    ) -> Result<&[Integer], Error> {
        let n = view.degree();
        // The Galois group permutes all the values, so their polynomial needs no proof.
        let program = Program::sum(1, n);
        let points = self.all_points(view, &program);
        let polynomial = self
            .integer_product(view, tschirnhaus, &points, 1)?
            .expect("the values are the roots of a polynomial over Z");
        let known = match self
            .search
            .resolvent
            .take()
            .filter(|known| known.k == k && known.polynomial == polynomial)
        {
            Some(known) => known,
            None => {
                tracing::debug!(k, "resolvent on sets");
                let size = self.size(view, tschirnhaus, points.program);
                let proceed = || self.run.budget.check().is_ok();
                let resolvent = linear_resolvent(&polynomial, &vec![1; k], size, &proceed)
                    .ok_or(permgroup::Error::Interrupted)?;
                SetResolvent {
                    polynomial,
                    k,
                    resolvent,
                }
            }
        };
        Ok(&self.search.resolvent.insert(known).resolvent)
    }
}

/// The image of a set, ascending.
pub(super) fn image(set: &[usize], t: &Perm) -> Vec<usize> {
    let mut image: Vec<usize> = set.iter().map(|&i| t.apply(i)).collect();
    image.sort_unstable();
    image
}

/// A permutation that sends 0, 1, ... to the given distinct points.
pub(crate) fn to_front(n: usize, points: &[usize]) -> Perm {
    Perm::from_images(
        points
            .iter()
            .copied()
            .chain((0..n).filter(|i| !points.contains(i))),
    )
    .expect("the points are distinct")
}

/// The k-subsets of n points, each ascending.
fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..k).collect()), move |set: &Vec<usize>| {
        let last = (0..k).rev().find(|&i| set[i] + k - i < n)?;
        Some(
            (0..k)
                .map(|i| {
                    if i < last {
                        set[i]
                    } else {
                        set[last] + 1 + i - last
                    }
                })
                .collect(),
        )
    })
}
