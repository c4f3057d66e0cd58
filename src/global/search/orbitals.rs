//! A starting group that is known by its orbits on ordered pairs, carried to another prime.
//!
//! Give each orbit a constant c(a, b) as its colour. The Galois group fixes the polynomial
//! P(x, y) = Σ c(a, b) f(x) / (x - a) · f(y) / (y - b), and P(a, b) = c(a, b) f'(a) f'(b). So P shows
//! the colours at any prime, and they fix the numbering up to the group that preserves them.

use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Perm, PermGroup, graph_automorphisms};
use rustc_hash::FxHashMap;

use super::GlobalDescent;
use super::interpolation::{cofactor_size, cofactors, inverse_derivatives};
use super::route::exact;
use crate::completion::{Exact, Model, Place, Truncated};
use crate::descent::Error;
use crate::roots::{Roots, Sizes};

pub(super) struct Orbitals {
    /// For each pair, the number of its constant.
    colours: Vec<u32>,
    /// The coefficient of x^i y^j in P stands at i n + j.
    polynomial: Exact,
}

impl Orbitals {
    /// `None` unless the group is all that preserves its orbits on pairs.
    pub fn new(
        descent: &mut GlobalDescent,
        model: &Arc<dyn Model>,
        factor: usize,
        group: &PermGroup,
    ) -> Result<Option<Self>, Error> {
        let budget = &descent.run.budget;
        let n = group.degree();
        let colours = orbits_on_pairs(group);
        if graph_automorphisms(n, &colours, budget)?.order() != group.order() {
            return Ok(None);
        }
        let completion = &mut descent.roots;
        let sizes = completion.sizes();
        let colour_sizes = (0..n as u64).map(|number| completion.constant_size(number));
        let term_size = 2.0 * cofactor_size(&**model, factor) + colour_sizes.fold(0.0, f64::max);
        let size = Sizes::up(sizes.sum(term_size, n * n));
        let precision = completion.screening_precision(size, 0.0);
        let own = Vec::from_iter(completion.roots_of(factor));
        let (ring, roots) = completion.roots(&own, precision, budget)?;
        let constants: Vec<Element> = (0..n as u64)
            .map(|c| completion.constant(&ring, c))
            .collect();
        let weights: Vec<Element> = colours
            .iter()
            .map(|&c| constants[c as usize].clone())
            .collect();
        let coefficients = congruent(&ring, &weights, &cofactors(&ring, &roots), budget)?;
        let polynomial = exact(model, &ring, completion.place(), size, &coefficients);
        Ok(polynomial.map(|polynomial| Self {
            colours,
            polynomial,
        }))
    }

    /// A t such that the roots i^t and j^t have the colour of (i, j).
    pub fn numbering(
        &self,
        ring: &Truncated,
        place: &Place,
        roots: &[Element],
        constant: impl Fn(u64) -> Element,
        budget: &Budget,
    ) -> Result<Option<Perm>, permgroup::Error> {
        let n = roots.len();
        let count = self.colours.iter().max().map_or(0, |last| last + 1);
        let colour_of: FxHashMap<Element, u32> =
            (0..count).map(|c| (constant(c.into()), c)).collect();
        let polynomial = (self.polynomial)(&ring.base, place);
        let Some(polynomial) = polynomial.filter(|_| colour_of.len() == count as usize) else {
            return Ok(None);
        };
        let polynomial: Vec<Element> = polynomial.iter().map(|c| ring.up(c)).collect();
        let values = congruent(ring, &polynomial, &scaled_powers(ring, roots), budget)?;
        let colours: Option<Vec<u32>> = values.iter().map(|c| colour_of.get(c).copied()).collect();
        match colours {
            Some(colours) => isomorphism(n, [&self.colours, &colours], budget),
            None => Ok(None),
        }
    }
}

/// For each pair (i, j), at i n + j, the number of its orbit.
fn orbits_on_pairs(group: &PermGroup) -> Vec<u32> {
    let n = group.degree();
    let mut colours = vec![u32::MAX; n * n];
    let mut count = 0;
    while let Some(first) = colours.iter().position(|&colour| colour == u32::MAX) {
        let mut pending = vec![first];
        while let Some(pair) = pending.pop() {
            if std::mem::replace(&mut colours[pair], count) != count {
                let image = |g: &Perm| g.apply(pair / n) * n + g.apply(pair % n);
                pending.extend(group.generators().iter().map(image));
            }
        }
        count += 1;
    }
    colours
}

/// The matrix whose column for the root a holds the a^i / f'(a).
fn scaled_powers(ring: &LocalRing, roots: &[Element]) -> Vec<Element> {
    let n = roots.len();
    let mut matrix = inverse_derivatives(ring, roots);
    for i in n..n * n {
        matrix.push(ring.mul(&matrix[i - n], &roots[i % n]));
    }
    matrix
}

/// The product of square matrices B^T A B.
fn congruent(
    ring: &LocalRing,
    a: &[Element],
    b: &[Element],
    budget: &Budget,
) -> Result<Vec<Element>, permgroup::Error> {
    let n = a.len().isqrt();
    let mut term = ring.zero();
    let mut transposed_times_b = |left: &[Element]| {
        let mut product = vec![ring.zero(); n * n];
        for k in 0..n {
            budget.check()?;
            for (at, entry) in product.iter_mut().enumerate() {
                ring.mul_into(&mut term, &left[k * n + at / n], &b[k * n + at % n]);
                ring.add_assign(entry, &term);
            }
        }
        Ok(product)
    };
    let half: Vec<Element> = transposed_times_b(a)?;
    transposed_times_b(&half)
}

/// A map from one complete coloured graph to another, from an automorphism of their union.
fn isomorphism(
    n: usize,
    graphs: [&[u32]; 2],
    budget: &Budget,
) -> Result<Option<Perm>, permgroup::Error> {
    let colour = |pair: usize| match [pair / (2 * n), pair % (2 * n)] {
        [i, j] if i / n == j / n => 1 + graphs[i / n][i % n * n + j % n],
        _ => 0,
    };
    let union: Vec<u32> = (0..4 * n * n).map(colour).collect();
    let group = graph_automorphisms(2 * n, &union, budget)?;
    let swap = group.generators().iter().find(|g| g.apply(0) >= n);
    Ok(swap.and_then(|g| Perm::from_images(g.images().take(n).map(|i| i - n))))
}
