//! A regular starting group, carried to another prime by the automorphisms of the stem field.
//!
//! Let c permute the roots and commute with the group. The Galois group fixes the polynomial
//! P(x) = Σ c(a) f(x) / (x - a), and P(a) = c(a) f'(a). So P shows c at any prime. A regular group is
//! the centraliser of its centraliser, so generators c fix the numbering up to the group.

use std::sync::Arc;

use algebra::local::Element;
use permgroup::{Perm, PermGroup};
use rustc_hash::FxHashMap;

use super::GlobalDescent;
use super::interpolation::{cofactor_size, cofactors, inverse_derivatives};
use super::route::exact;
use crate::completion::{Exact, Model, Place, Truncated, evaluate};
use crate::descent::Error;
use crate::roots::{Roots, Sizes};

pub(super) struct Automorphisms {
    centraliser: Vec<Perm>,
    /// The coefficients of each P in turn.
    polynomials: Exact,
}

pub(super) fn is_regular(transitive: &PermGroup) -> bool {
    *transitive.order() == transitive.degree().into()
}

impl Automorphisms {
    pub fn new(
        descent: &mut GlobalDescent,
        model: &Arc<dyn Model>,
        factor: usize,
        regular: &PermGroup,
    ) -> Result<Option<Self>, Error> {
        let n = regular.degree();
        let regular = regular.with_few_generators();
        let generators = regular.generators();
        let commuting =
            |g: &Perm| intertwiner([generators; 2], g.apply(0)).expect("the group is regular");
        let centraliser: Vec<Perm> = generators.iter().map(commuting).collect();
        let completion = &mut descent.roots;
        let term_size = cofactor_size(&**model, factor) + model.root_size(factor).max(0.0);
        let size = Sizes::up(completion.sizes().sum(term_size, n));
        let precision = completion.screening_precision(size, 0.0);
        let own = Vec::from_iter(completion.roots_of(factor));
        let (ring, roots) = completion.roots(&own, precision, &descent.run.budget)?;
        let cofactors = cofactors(&ring, &roots);
        let mut coefficients = vec![ring.zero(); n * centraliser.len()];
        for (c, polynomial) in centraliser.iter().zip(coefficients.chunks_mut(n)) {
            descent.run.budget.check()?;
            for (at, term) in cofactors.iter().enumerate() {
                let term = ring.mul(term, &roots[c.apply(at / n)]);
                ring.add_assign(&mut polynomial[at % n], &term);
            }
        }
        let polynomials = exact(model, &ring, completion.place(), size, &coefficients);
        Ok(polynomials.map(|polynomials| Self {
            centraliser,
            polynomials,
        }))
    }

    /// A t such that each automorphism takes the root i^t to the root c(i)^t.
    pub fn numbering(&self, ring: &Truncated, place: &Place, roots: &[Element]) -> Option<Perm> {
        let coefficients = (self.polynomials)(&ring.base, place)?;
        let coefficients: Vec<Element> = coefficients.iter().map(|c| ring.up(c)).collect();
        let scales = inverse_derivatives(ring, roots);
        let number_of: FxHashMap<&Element, usize> = roots.iter().zip(0..).collect();
        let permutation = |polynomial: &[Element]| {
            let image = |(root, scale): (&Element, &Element)| {
                let value = ring.mul(&evaluate(ring, polynomial, root), scale);
                number_of.get(&value).copied()
            };
            let images: Option<Vec<usize>> = roots.iter().zip(&scales).map(image).collect();
            Perm::from_images(images?)
        };
        let here: Option<Vec<Perm>> = coefficients.chunks(roots.len()).map(permutation).collect();
        intertwiner([&self.centraliser, &here?], 0)
    }
}

/// The t that takes 0 to `image`, and has g t = t h for each pair of generators of two transitive groups.
fn intertwiner([from, to]: [&[Perm]; 2], image: usize) -> Option<Perm> {
    let mut images = vec![None; from.first()?.degree()];
    let mut pending = vec![[0, image]];
    while let Some([x, y]) = pending.pop() {
        match images[x].replace(y) {
            None => pending.extend(from.iter().zip(to).map(|(g, h)| [g.apply(x), h.apply(y)])),
            Some(earlier) if earlier != y => return None,
            Some(_) => {}
        }
    }
    Perm::from_images(images.into_iter().collect::<Option<Vec<usize>>>()?)
}
