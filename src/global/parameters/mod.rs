//! The Galois group over Q(s,t,...) or GF(q)(s,t,...), by restriction to a curve.
//!
//! The group on a curve along which the roots stay distinct is a subgroup of the Galois group G. It
//! is all of G in two cases.
//!
//! - It has the order of a known upper bound.
//! - The curve is a line that meets the reduced discriminant in as many distinct points as its degree,
//!   and the characteristic is 0 or above the degrees of the factors that involve a parameter. The cover
//!   is then tame, so over that line it is smooth by Abhyankar's lemma, and connected by Bertini's
//!   theorem. So its geometric group is the whole one, and so are its constants.
//!
//! Otherwise the largest of several groups is assumed to be G, and the evidence says so.

mod bound;
mod roots;

use algebra::exact::{Multivariate, Poly, PolyRing, Ring, RingElement, Sparse, SparseRing, Ufd};
use permgroup::Budget;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::rational_functions::largest_order;
use super::{Descend, Found, Frobenii};
use crate::core::{Assumption, Inference, Run};
use crate::descent::Error;
use crate::input::Of;
use crate::tuning::{CURVES, LINES};
pub(crate) use roots::Coefficients;
use roots::RestrictedRoots;

/// A polynomial over the ring of all the parameters.
type General<C> = Poly<Sparse<Of<C>>>;

/// The factors along a curve, whose parameter is the first one.
struct Restriction<C: Ring> {
    /// The value of each parameter.
    curve: Vec<Poly<Of<C>>>,
    factors: Vec<Poly<Poly<Of<C>>>>,
}

struct Family<'a, C: Coefficients> {
    ring: &'a SparseRing<C>,
    factors: &'a [General<C>],
    in_t: PolyRing<C>,
    rng: Xoshiro256PlusPlus,
}

impl<'a, C: Coefficients> Family<'a, C>
where
    PolyRing<C>: Descend<Base = PolyRing<C>, Roots = C::Roots> + Ring<Element = Poly<Of<C>>>,
{
    fn new(ring: &'a SparseRing<C>, factors: &'a [General<C>], seed: u64) -> Self {
        Self {
            in_t: PolyRing::new(ring.base().clone(), 't'),
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            ring,
            factors,
        }
    }

    /// A random curve of this degree, whose coefficients are the larger the later the attempt.
    fn curve(&mut self, degree: usize, attempt: usize) -> Vec<Poly<Of<C>>> {
        let constants = self.ring.base();
        let count = match constants.characteristic() {
            0 => 8 << (attempt / 2).min(58),
            _ => constants.small_order().unwrap_or(u64::MAX),
        };
        let mut value = || {
            Poly::from_iter((0..=degree).map(|_| constants.nth(self.rng.random_range(0..count))))
        };
        let others = (1..self.ring.letters().len()).map(|_| value());
        [self.in_t.generator()].into_iter().chain(others).collect()
    }

    /// `None` unless each factor stays irreducible and separable.
    fn restrict(&self, curve: Vec<Poly<Of<C>>>) -> Option<Restriction<C>> {
        let in_x = PolyRing::new(self.in_t.clone(), 'x');
        let restricted = |f: &General<C>| {
            let f = Poly::from_iter(f.iter().map(|c| self.ring.evaluate(c, &curve)));
            let is_good = !in_x.derivative(&f).is_zero()
                && matches!(self.ring.base().factor_bivariate(&f)[..], [(_, 1)]);
            is_good.then_some(f)
        };
        let factors = self.factors.iter().map(restricted).collect::<Option<_>>()?;
        Some(Restriction { curve, factors })
    }

    /// The next good curve. Over a small field it may have to be more than a line.
    fn next(
        &mut self,
        least_degree: usize,
        budget: &Budget,
    ) -> Result<Restriction<C>, permgroup::Error> {
        for attempt in 0.. {
            budget.check()?;
            let growth = if self.ring.characteristic() == 0 {
                0
            } else {
                attempt / 4
            };
            let curve = self.curve(least_degree + growth, attempt);
            if let Some(restriction) = self.restrict(curve) {
                return Ok(restriction);
            }
        }
        unreachable!("the attempts have no end")
    }

    fn is_tame(&self) -> bool {
        let p = self.ring.characteristic();
        let is_constant = |f: &General<C>| f.iter().all(|c| c.degree() == 0);
        let is_tame = |f: &General<C>| p > f.degree() as u64 || is_constant(f);
        p == 0 || self.factors.iter().all(is_tame)
    }

    /// The product of the distinct primes of the discriminants.
    fn branch_locus(&self, budget: &Budget) -> Result<Sparse<Of<C>>, permgroup::Error> {
        let in_x = PolyRing::new(self.ring.clone(), 'x');
        let mut locus = self.ring.one();
        for f in self.factors {
            budget.check()?;
            locus = self
                .ring
                .lcm(&locus, &self.ring.radical(&in_x.discriminant(f)));
        }
        Ok(locus)
    }

    fn is_transversal(&self, locus: &Sparse<Of<C>>, curve: &[Poly<Of<C>>]) -> bool {
        let points = self.ring.evaluate(locus, curve);
        let repeated = self
            .ring
            .base()
            .gcd_polys(&points, &self.in_t.derivative(&points));
        let is_line = curve.iter().all(|value| value.degree() <= 1);
        is_line && !points.is_zero() && points.degree() == locus.degree() && repeated.degree() == 0
    }

    /// A small field of constants may have no such line.
    fn transversal(
        &mut self,
        locus: &Sparse<Of<C>>,
        budget: &Budget,
    ) -> Result<Option<Restriction<C>>, permgroup::Error> {
        let attempts = if self.ring.characteristic() == 0 {
            usize::MAX
        } else {
            LINES
        };
        for attempt in 0..attempts {
            budget.check()?;
            let line = self.curve(1, attempt);
            if self.is_transversal(locus, &line) {
                return Ok(self.restrict(line));
            }
        }
        Ok(None)
    }

    fn solve(
        &self,
        restriction: Restriction<C>,
        run: &Run,
    ) -> Result<(Found, RestrictedRoots<C>), Error> {
        let descend = || self.in_t.descend(restriction.factors, run);
        let (found, inner) = run.evidence.about_another_group(descend)?;
        let roots = RestrictedRoots {
            ring: self.ring.clone(),
            factors: self.factors.to_vec(),
            curve: restriction.curve,
            inner,
        };
        Ok((found, roots))
    }

    fn descend(&mut self, run: &Run) -> Result<(Found, RestrictedRoots<C>), Error> {
        let bound =
            bound::order(self.ring, self.factors).unwrap_or_else(|| largest_order(self.factors));
        let rank = |found: &Found| {
            (
                found.group.order().clone(),
                found.geometric.as_ref().map(|g| g.order().clone()),
            )
        };
        let is_whole = |found: &Found| {
            found
                .geometric
                .iter()
                .chain([&found.group])
                .all(|g| *g.order() == bound)
        };
        let first = self.next(1, &run.budget)?;
        let mut best = self.solve(first, run)?;
        if !is_whole(&best.0) && self.is_tame() {
            let locus = self.branch_locus(&run.budget)?;
            if self.is_transversal(&locus, &best.1.curve) {
                return Ok(best);
            }
            if let Some(line) = self.transversal(&locus, &run.budget)? {
                return self.solve(line, run);
            }
        }
        for attempt in 0..CURVES {
            if is_whole(&best.0) {
                break;
            }
            let restriction = self.next(2 + attempt / 2, &run.budget)?;
            let other = self.solve(restriction, run)?;
            best = if rank(&other.0) > rank(&best.0) {
                other
            } else {
                best
            };
        }
        let Found { group, geometric } = &best.0;
        let assume = |assumption| run.record(&Default::default(), Inference::Assumed(assumption));
        if *group.order() != bound {
            assume(Assumption::Curve);
        }
        if geometric
            .as_ref()
            .is_some_and(|normal| normal.order() != group.order())
        {
            assume(Assumption::Constants);
        }
        Ok(best)
    }
}

impl<C: Coefficients + Multivariate> Descend for SparseRing<C>
where
    PolyRing<C>: Descend<Base = PolyRing<C>, Roots = C::Roots> + Ring<Element = Poly<Of<C>>>,
{
    type Roots = RestrictedRoots<C>;

    fn descend(&self, factors: Vec<General<C>>, run: &Run) -> Result<(Found, Self::Roots), Error> {
        Family::new(self, &factors, run.seed).descend(run)
    }

    fn frobenii(&self, factors: Vec<General<C>>, seed: u64) -> Frobenii {
        let ring = self.clone();
        let mut inner: Option<Frobenii> = None;
        Box::new(move |budget| {
            let mut frobenii = match inner.take() {
                Some(frobenii) => frobenii,
                None => {
                    let mut family = Family::new(&ring, &factors, seed);
                    let restriction = family.next(1, budget)?;
                    family.in_t.frobenii(restriction.factors, seed)
                }
            };
            let lengths = frobenii(budget);
            inner = Some(frobenii);
            lengths
        })
    }
}
