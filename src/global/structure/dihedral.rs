//! Fields with a dihedral group, such as those of class polynomials.
//!
//! If a Frobenius element σ is conjugate only to itself and its inverse, the Galois group permutes
//! the pairs {a, σ(a)}. They form a graph, in which the two neighbours of a root are the roots of
//! a quadratic factor of f over the stem field. That factor is found by lifting σ and its inverse.

use algebra::local::Element;
use invariants::Ring;
use num_integer::Integer as _;
use permgroup::{Budget, Error};
use rustc_hash::FxHashMap;

use super::abelian::is_uniform;
use super::certificate::divides;
use super::frobenius::{Frobenius, Pairs, may_permute};
use super::function::{Function, StemField};
use super::{Graph, Samples};
use crate::completion::{GlobalField, Model, Place, Sample, Truncated};
use crate::global::GlobalOrder;
use crate::roots::times;
use crate::tuning::{DIHEDRAL_PRIMES, MOST_GRAPHS};

/// Whether the cycles fit a rotation or a reflection.
pub(super) fn is_dihedral(sample: &Sample) -> bool {
    is_uniform(sample) || sample.order() == 2
}

/// Graphs on the roots that the Galois group preserves, from rotations of high order.
pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    samples: &mut Samples,
    budget: &Budget,
) -> Result<Vec<Graph>, Error> {
    let n = field.first().degree();
    while samples.seen.len() < DIHEDRAL_PRIMES
        && samples.seen.iter().all(|sample| sample.order() < n)
    {
        if !is_dihedral(samples.next(budget)?) {
            return Ok(Vec::new());
        }
    }
    let mut rotations: Vec<&Sample> = samples
        .seen
        .iter()
        .filter(|sample| sample.order() > 2)
        .collect();
    rotations.sort_by_key(|sample| std::cmp::Reverse(sample.order()));
    let mut graphs = Vec::new();
    let mut exponent = 1;
    for sample in rotations.into_iter().take(MOST_GRAPHS) {
        let Some(tail) = neighbours(field, sample, budget)? else {
            break;
        };
        graphs.push(
            Box::new(move |ring: &Truncated, place: &Place, roots: &[Element]| {
                edges(&tail, ring, place, roots)
            }) as Graph,
        );
        exponent = sample.order().lcm(&exponent);
        if exponent == n {
            break;
        }
    }
    Ok(graphs)
}

/// The c_0 and c_1 for which y^2 - c_1 y - c_0 is proven to divide f, and has the roots σ(a) and
/// σ^-1(a).
fn neighbours<A: GlobalOrder>(
    field: &StemField<A>,
    sample: &Sample,
    budget: &Budget,
) -> Result<Option<[Function<A>; 2]>, Error> {
    let place = &sample.place;
    let frobenius = Frobenius::new(&**field, sample, budget);
    if !may_permute(Pairs::Unordered, field, place, &frobenius.image, budget)? {
        return Ok(None);
    }
    let size = field
        .field
        .sizes()
        .sum(2.0 * field.root_size(0).max(0.0), 2);
    let stem = field.stem_for(place, field.numerator_size(size));
    let inverse = frobenius.power(sample.order() - 1)?;
    let lift = |residue| stem.lift_root(residue, budget);
    let (next, previous) = rayon::join(|| lift(&frobenius.image), || lift(&inverse));
    let [next, previous] = [next?, previous?];
    let mut constant = stem.zero();
    stem.sub_assign(&mut constant, &times(&stem, &next, &previous));
    let mut sum = next;
    stem.add_assign(&mut sum, &previous);
    let [Some(c0), Some(c1)] =
        [constant, sum].map(|u| Function::guess(field, &stem, place, &u, size))
    else {
        return Ok(None);
    };
    let tail = [c0, c1];
    Ok(divides(&tail, field, place, budget)?.then_some(tail))
}

/// The pairs (a, b) of roots in which b is a root of the quadratic factor at a.
fn edges<A: GlobalOrder>(
    tail: &[Function<A>; 2],
    ring: &Truncated,
    place: &Place,
    roots: &[Element],
) -> Option<Vec<[usize; 2]>> {
    let constants = tail[0].reduced(ring, place).at_all(roots)?;
    let sums = tail[1].reduced(ring, place).at_all(roots)?;
    let positions: FxHashMap<_, _> = roots.iter().zip(0..).collect();
    let mut edges = Vec::new();
    for (a, (constant, sum)) in constants.iter().zip(&sums).enumerate() {
        let partner = |b: &Element| {
            let mut other = sum.clone();
            ring.sub_assign(&mut other, b);
            let position: usize = *positions.get(&other)?;
            (ring.mul(b, &other) == ring.neg(constant)).then_some([a, position])
        };
        edges.extend(roots.iter().filter_map(partner));
    }
    Some(edges)
}
