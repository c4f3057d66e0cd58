//! The relations among the roots, along a stabiliser chain.
//!
//! Step i adjoins a root with the minimal polynomial T_i over the steps before. Lagrange's
//! interpolation gives the coordinates of any element, with denominators T_i'. Those are products of
//! distinct differences of roots, so they all divide one discriminant, and the rest is integral.

use algebra::exact::{FractionOf, Order};
use algebra::local::Element;
use permgroup::{Budget, Perm, PermGroup};

use super::Error;
use super::chain::{Chain, Digits, Expansion, Labels, labelled};
use crate::completion::Truncated;
use crate::global::{Evaluation, ExactRoots, Symmetric};
use crate::roots::{horner, orbits_on_pairs, powers, times, with_roots};

/// The exponents of the adjoined roots, and a coefficient.
pub(super) type Terms<A> = Vec<(Vec<usize>, FractionOf<A>)>;

/// A stabiliser chain, and its base.
pub(super) struct Stabilisers {
    pub chain: Chain,
    pub base: Vec<usize>,
}

impl Stabilisers {
    /// Each point is the first of a longest orbit, which keeps the chain short.
    pub fn new(group: &PermGroup) -> Self {
        let mut chain = Chain::new(group);
        let mut base = Vec::new();
        while !chain.last().is_trivial() {
            let orbits = chain.last().orbits().iter();
            let longest = orbits.rev().max_by_key(|orbit| orbit.len());
            let point = *longest.into_iter().flatten().min().expect("a point moves");
            chain.push(chain.last().stabiliser(point));
            base.push(point);
        }
        Self { chain, base }
    }
}

struct Interpolation {
    stabilisers: Stabilisers,
    /// The pairs of roots whose differences make up the discriminant.
    pairs: Vec<[usize; 2]>,
}

impl Interpolation {
    fn new(group: &PermGroup) -> Self {
        let stabilisers = Stabilisers::new(group);
        let n = group.degree();
        let mut is_used = vec![false; n * n];
        for (i, &a) in stabilisers.base.iter().enumerate() {
            for t in &stabilisers.chain.cosets(i + 1)[..stabilisers.chain.index(i)] {
                is_used[a.min(t.apply(a)) * n + a.max(t.apply(a))] = true;
            }
        }
        let mut orbits = orbits_on_pairs(n, group.generators());
        orbits.retain(|orbit| orbit.iter().any(|[a, b]| is_used[a * n + b]));
        Self {
            stabilisers,
            pairs: orbits.concat(),
        }
    }
}

fn difference<R: Evaluation>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    let mut difference = a.clone();
    ring.sub_assign(&mut difference, b);
    difference
}

/// The coefficients of T(x) / ((x - c) T'(c)) for the root c at position j. T lacks its leading 1.
fn lagrange<R: Evaluation>(
    ring: &R,
    t: &[R::Element],
    roots: &[R::Element],
    j: usize,
) -> Vec<R::Element> {
    let others = (0..roots.len()).filter(|&i| i != j);
    let differences = others.map(|i| difference(ring, &roots[j], &roots[i]));
    let derivative = differences.reduce(|a, b| times(ring, &a, &b));
    let inverse = ring.reciprocal(&derivative.expect("a step has two roots"));
    let mut quotient = vec![inverse.clone(); t.len()];
    for k in (1..t.len()).rev() {
        quotient[k - 1] = ring.dot([[&t[k], &inverse], [&roots[j], &quotient[k]]].into_iter());
    }
    quotient
}

/// The lower coefficients of each T_i and then each root, all times the discriminant; last, that.
impl Symmetric for Interpolation {
    type Labels = Labels;

    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: &dyn Fn(u64) -> R::Element,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, Labels), permgroup::Error> {
        let Stabilisers { chain, base } = &self.stabilisers;
        let mut weights = Vec::new();
        let mut elements = Vec::new();
        for (i, &point) in base.iter().enumerate() {
            let mut of_step = Vec::new();
            let mut coefficients = vec![Vec::new(); chain.index(i)];
            for siblings in chain.cosets(i + 1).chunks(chain.index(i)) {
                let siblings =
                    Vec::from_iter(siblings.iter().map(|g| roots[g.apply(point)].clone()));
                let t = with_roots(ring, siblings.iter());
                for j in 0..siblings.len() {
                    budget.check()?;
                    of_step.push(lagrange(ring, &t, &siblings, j));
                }
                coefficients
                    .iter_mut()
                    .zip(t)
                    .for_each(|(conjugates, c)| conjugates.push(c));
            }
            weights.push(of_step);
            elements.extend(coefficients);
        }
        elements.extend((0..roots.len()).map(|root| chain.conjugates(root, roots)));
        elements.push(vec![constant(1)]);
        let mut expansion = Expansion::new(ring, weights, budget);
        elements
            .into_iter()
            .try_for_each(|element| expansion.add(element))?;
        let factor = |product, &[a, b]: &[usize; 2]| {
            budget.check()?;
            Ok(times(
                ring,
                &product,
                &difference(ring, &roots[a], &roots[b]),
            ))
        };
        let product: Result<_, permgroup::Error> = self.pairs.iter().try_fold(constant(1), factor);
        let discriminant = product.map(|product| times(ring, &product, &product))?;
        let values = expansion
            .values
            .iter()
            .map(|value| times(ring, value, &discriminant));
        Ok((values.collect(), expansion.labels))
    }
}

/// Polynomials in the roots of a base, each times the discriminant.
pub(super) struct Relations<A: Order> {
    pub base: Vec<usize>,
    pub discriminant: FractionOf<A>,
    /// For each step, the coefficients of T_i below its leading one.
    pub polynomials: Vec<Vec<Terms<A>>>,
    pub roots: Vec<Terms<A>>,
    /// For each root, those of its factor.
    factors: Vec<Vec<usize>>,
}

impl<A: Order> Relations<A> {
    pub fn new(
        group: &PermGroup,
        roots: &mut impl ExactRoots<A>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let interpolation = Interpolation::new(group);
        let (values, labels) = roots.exact(&interpolation, budget)?.ok_or(Error::Refuted)?;
        let plain = |(digits, c): (Digits, _)| {
            (
                Vec::from_iter(digits.into_iter().map(Option::unwrap_or_default)),
                c,
            )
        };
        let mut elements =
            labelled(labels, values).map(|terms| Vec::from_iter(terms.into_iter().map(plain)));
        let Stabilisers { chain, base } = interpolation.stabilisers;
        let of_step = |i| elements.by_ref().take(chain.index(i)).collect();
        let polynomials = (0..base.len()).map(of_step).collect();
        let roots = elements.by_ref().take(group.degree()).collect();
        let discriminant = elements.flatten().next().ok_or(Error::Refuted)?.1;
        let mut factors = vec![Vec::new(); group.degree()];
        for orbit in group.orbits() {
            orbit
                .iter()
                .for_each(|&root| factors[root].clone_from(orbit));
        }
        Ok(Relations {
            base,
            discriminant,
            polynomials,
            roots,
            factors,
        })
    }

    /// A t such that the relations hold when root i is `roots[i^t]`. It is unique up to the group.
    ///
    /// The roots come factor by factor, in any ring where the square of the discriminant is not 0.
    /// `image` maps a coefficient there.
    pub fn numbering(
        &self,
        ring: &Truncated,
        roots: &[Element],
        image: impl Fn(&FractionOf<A>) -> Option<Element>,
    ) -> Option<Perm> {
        let discriminant = image(&self.discriminant)?;
        let mut known: Vec<Vec<Element>> = Vec::new();
        let value = |terms: &Terms<A>, known: &[Vec<Element>]| {
            let mut total = ring.zero();
            for (exponents, c) in terms {
                let factors = known.iter().zip(exponents).filter(|(_, e)| **e > 0);
                let term =
                    factors.fold(image(c)?, |term, (powers, &e)| ring.mul(&term, &powers[e]));
                ring.add_assign(&mut total, &term);
            }
            Some(total)
        };
        for (&point, lower) in self.base.iter().zip(&self.polynomials) {
            let t = lower.iter().map(|terms| value(terms, &known));
            let t: Vec<Element> = t
                .chain([Some(discriminant.clone())])
                .collect::<Option<_>>()?;
            let mut candidates = self.factors[point].iter().map(|&i| &roots[i]);
            let root = candidates.find(|root| horner(ring, &t, root) == ring.zero())?;
            known.push(powers(ring, ring.one(), root, lower.len()));
        }
        let scaled = Vec::from_iter(roots.iter().map(|root| ring.mul(root, &discriminant)));
        let position = |(terms, factor): (&Terms<A>, &Vec<usize>)| {
            let value = value(terms, &known)?;
            factor.iter().copied().find(|&i| scaled[i] == value)
        };
        let positions = self.roots.iter().zip(&self.factors).map(position);
        Perm::from_images(positions.collect::<Option<Vec<usize>>>()?)
    }
}
