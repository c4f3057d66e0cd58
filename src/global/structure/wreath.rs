//! Stopping from below: cycle types show that the Galois group G is a whole wreath product.
//!
//! Let a subfield of degree m and index b have the group H, so that G lies in W = S_b wr H and maps
//! onto H. If b is prime and G has a transposition, then G = W.
//!
//! For b = 2 there is a quicker test. If G is not W, it lies in a maximal subgroup that meets the
//! base GF(2)^m in a maximal submodule. Let H be C2 wr ... wr C2 wr T, where T is S_r or A_r. Its
//! normal 2-subgroup acts trivially on a simple module, so the maximal submodules come from those of
//! GF(2)^r. They are the vectors of even weight and, for an odd r > 1, those whose r sums are equal.
//!
//! In the first case the maximal subgroup has index 2, and the sign on the roots equals a character
//! of H. Those are the products of the signs on the subfields. Cycle types rule out both cases.
//!
//! If H is any 2-group, only the first case arises. It is ruled out by a prime that ramifies in the
//! field of the square root of the discriminant, and not in the subfield (Stoll).

use std::sync::Arc;

use algebra::exact::PolyRing;
use algebra::local::nullspace;
use permgroup::{Budget, Error, Perm, PermGroup};

use super::function::StemField;
use super::{Numbered, Samples};
use crate::completion::{GlobalField, Model, Sample, Survey};
use crate::core::Theorem;
use crate::descent::{is_odd, is_prime};
use crate::global::GlobalOrder;
use crate::tuning::SPARE_PRIMES;

/// The fields of a group C2 wr ... wr C2 wr T, where T is S_r or A_r.
pub(super) struct Levels<A: GlobalOrder> {
    /// Each field on whose roots the group has an odd element, the smallest first.
    pub fields: Vec<StemField<A>>,
    pub r: usize,
}

/// What is known of G inside W.
pub(super) enum Fullness {
    Whole,
    /// It lies in the kernel of the product of the signs on the fields of these degrees.
    Kernel {
        degrees: Vec<usize>,
        is_exact: bool,
    },
    Unknown,
}

/// Whether the product of the discriminants is a square. In characteristic 2 that says nothing.
pub(super) fn has_square_discriminant<A: GlobalOrder>(fields: &[&StemField<A>]) -> Option<bool> {
    let order = &fields[0].order;
    let in_x = PolyRing::new(order.clone(), 'x');
    (order.characteristic() != 2).then(|| {
        let product = fields.iter().fold(order.one(), |product, field| {
            order.mul(&product, &in_x.discriminant(field.first()))
        });
        order.is_square(&product)
    })
}

/// Whether a power of Frobenius is a transposition.
fn has_transposition(sample: &Sample) -> bool {
    sample.types[0]
        .iter()
        .filter(|&length| length % 2 == 0)
        .eq([&2])
}

/// The test by a transposition, for a subfield of index b. It takes up to `patience` primes.
pub(super) fn by_transposition(
    samples: &mut Samples,
    b: usize,
    patience: usize,
    budget: &Budget,
) -> Result<bool, Error> {
    for k in (0..patience).filter(|_| is_prime(b)) {
        if has_transposition(samples.get(k, budget)?) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The test by a new ramified prime, for a subfield of index 2 whose group is a 2-group.
pub(super) fn by_ramification<A: GlobalOrder>(
    field: &StemField<A>,
    subfield: &StemField<A>,
) -> bool {
    let order = &field.order;
    let discriminant =
        |field: &StemField<A>| PolyRing::new(order.clone(), 'x').discriminant(field.first());
    order.characteristic() != 2 && field.field.is_rational() && {
        let (own, below) = rayon::join(|| discriminant(field), || discriminant(subfield));
        order.has_new_odd_prime(&own, &below)
    }
}

impl<A: GlobalOrder> Levels<A> {
    /// The test by signs, for a field of degree 2 over the `subfield` that has these levels.
    pub fn by_signs(
        &self,
        field: &StemField<A>,
        subfield: &StemField<A>,
        samples: &mut Samples,
        budget: &Budget,
    ) -> Result<Fullness, Error> {
        let m = subfield.first().degree();
        let columns = self.fields.len() + 1;
        let models = self
            .fields
            .iter()
            .chain([subfield])
            .map(|field| field.model());
        let mut surveys: Vec<Survey> = models
            .map(|model: Arc<dyn Model>| Survey::new(&model, 0))
            .collect();
        let mut signs = Vec::new();
        let mut is_uneven = false;
        let mut relations = Vec::new();
        for k in 0..columns + 2 * SPARE_PRIMES {
            let sample = samples.get(k, budget)?;
            let below = surveys
                .iter_mut()
                .map(|survey| survey.sample_at(sample.place.clone()));
            let Some(mut below) = below.collect::<Option<Vec<Sample>>>() else {
                continue;
            };
            let weight = kernel_weight(sample, &below.swap_remove(columns - 1));
            is_uneven |= (1..self.r).contains(&weight) && (weight % 2 == 1 || m == self.r);
            let sign = |sample: &Sample| u64::from(is_odd(&sample.types[0]));
            signs.push(below.iter().chain([sample]).map(sign).collect());
            relations = nullspace(2, &signs, columns);
            if relations.is_empty() && (is_uneven || self.r == 1 || self.r.is_multiple_of(2)) {
                return Ok(Fullness::Whole);
            }
        }
        let [relation] = &relations[..] else {
            return Ok(Fullness::Unknown);
        };
        let all = self.fields.iter().chain([field]).zip(relation);
        let related: Vec<_> = all
            .filter(|(_, c)| **c == 1)
            .map(|(field, _)| field)
            .collect();
        if relation[columns - 1] == 0 || has_square_discriminant(&related) != Some(true) {
            return Ok(Fullness::Unknown);
        }
        Ok(Fullness::Kernel {
            degrees: related.iter().map(|field| field.first().degree()).collect(),
            // Under S_r or A_r, a vector that is not constant generates those of even weight.
            is_exact: is_uneven && m == self.r,
        })
    }
}

/// How many pairs of roots are swapped by the least power of Frobenius that fixes every pair.
fn kernel_weight(sample: &Sample, on_pairs: &Sample) -> usize {
    let twos = on_pairs.types[0]
        .iter()
        .map(|length| length.trailing_zeros())
        .max();
    let swapped = sample.types[0]
        .iter()
        .filter(|length| Some(length.trailing_zeros()) > twos);
    swapped.sum::<usize>() / 2
}

impl Numbered {
    /// The subgroup on which the signs on the levels of these degrees multiply to 1.
    pub(super) fn kernel_of_signs(self, degrees: &[usize], is_exact: bool) -> Self {
        let n = self.group.degree();
        let is_odd = |g: &Perm| {
            let on_level =
                |&m: &usize| Perm::from_images((0..m).map(|i| g.apply(i * n / m) * m / n));
            degrees
                .iter()
                .filter_map(on_level)
                .filter(|g| !g.is_even())
                .count()
                % 2
                == 1
        };
        let all = self.group.generators();
        let odd = all
            .iter()
            .find(|g| is_odd(g))
            .expect("W has a transposition");
        // Schreier's generators.
        let pair = |g: &Perm| match is_odd(g) {
            true => [g * &odd.inverse(), odd * g],
            false => [g.clone(), g.conjugate(&odd.inverse())],
        };
        let generators = all.iter().flat_map(pair).collect();
        Self {
            group: PermGroup::with_order(n, generators, self.group.order() / 2_u32),
            settled: if is_exact { n } else { n / 2 },
            open: n,
            theorem: if is_exact {
                Theorem::HalfWreathProduct
            } else {
                Theorem::SquareDiscriminants
            },
            ..self
        }
    }
}
