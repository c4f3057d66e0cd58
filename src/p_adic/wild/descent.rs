//! The shared descent, with the roots in the whole splitting field over Q_p.
//!
//! A value that is congruent to an element of Z_p is congruent to each of its conjugates. So if it
//! is apart from the other values at that precision, it is fixed: no bound on sizes is needed.

#[cfg(test)]
mod tests;

use std::sync::{Mutex, PoisonError};

use invariants::Ring;
use permgroup::{Budget, Perm, PermGroup};
use rug::Integer;

use super::closure::Storey;
use super::law::Digits;
use super::layer::Layer;
use crate::core::{Inference, Precision, Run, Step, Theorem};
use crate::descent::{self, Descent, Known, View};
use crate::p_adic::factor::LocalFactor;
use crate::p_adic::tower::{Attempt, Ball, Doubt, Eisenstein, LocalField, Raw};
use crate::p_adic::{MAX_DESCENT_DEGREE, tame};
use crate::roots::{Approximations, Error, Products, Recogniser, Roots, Size, Sizes};

/// The roots as elements of their splitting field.
struct ClosureRoots<'a> {
    field: &'a LocalField,
    roots: Vec<&'a Ball>,
    identity: Perm,
}

impl Ring for Eisenstein {
    type Element = Raw;

    fn zero(&self) -> Raw {
        self.zero()
    }

    fn add_assign(&self, a: &mut Raw, b: &Raw) {
        self.ring.add_assign(a, b);
    }

    fn sub_assign(&self, a: &mut Raw, b: &Raw) {
        self.ring.sub_assign(a, b);
    }

    fn mul_into(&self, out: &mut Raw, a: &Raw, b: &Raw) {
        *out = self.mul(a, b);
    }
}

impl Products for Eisenstein {}

impl Approximations for Eisenstein {}

impl Roots for ClosureRoots<'_> {
    type Ring = Eisenstein;

    fn characteristic(&self) -> u64 {
        0
    }

    fn frobenius(&self) -> &Perm {
        &self.identity
    }

    /// Above e, a precision is rounded up to a power of p. Those at which values are told apart
    /// come from `screening_precision`, and need no rounding.
    fn roots(
        &mut self,
        numbers: &[usize],
        precision: usize,
        _: &Budget,
    ) -> Result<(Eisenstein, Vec<Raw>), Error> {
        let field = self.field;
        let w = &self.field.w;
        let digits = precision.div_ceil(field.e);
        let terms = precision.min(field.e);
        if self
            .roots
            .iter()
            .any(|root| root.precision() < (digits * field.e) as i64)
        {
            return Err(Error::Imprecise);
        }
        let ring = w.ring.with_precision(digits, 1);
        let cut = |a: &[u64]| -> Raw {
            a.chunks(w.cell)
                .take(terms)
                .flat_map(|c| ring.convert(&w.ring, c))
                .collect()
        };
        let roots = numbers
            .iter()
            .map(|&i| cut(&field.raw(self.roots[i], 0)))
            .collect();
        Ok((Eisenstein::new(&ring, cut(&field.quotient.tail)), roots))
    }

    fn sizes(&self) -> Sizes {
        Sizes::Ultrametric
    }

    fn root_size(&self, _: usize) -> Size {
        0.0
    }

    fn constants(&self, round: usize) -> u64 {
        (self.field.w.p() as u64) << round.min(32)
    }

    fn constant(&self, ring: &Eisenstein, number: u64) -> Raw {
        let mut constant = ring.ring.integer(&Integer::from(number));
        constant.resize(ring.tail.len(), 0);
        constant
    }

    fn constant_size(&self, _: u64) -> Size {
        0.0
    }

    fn screening_precision(&self, _: Size, spare_bits: f64) -> usize {
        let digits = (spare_bits / (self.field.w.p() as f64).log2()).ceil();
        self.field.e * (digits as usize).max(2)
    }

    fn proof_precision(&self, _: Size, _: f64) -> usize {
        self.field.e
    }

    fn recogniser<'a>(&'a self, ring: &'a Eisenstein, _: Size) -> Recogniser<'a, Raw> {
        Box::new(|value| {
            let constant = ring.ring.integer(&ring.ring.coordinate(value, 0, 0));
            let (first, rest) = value.split_at(constant.len());
            first == constant && rest.iter().all(|&word| word == 0)
        })
    }

    fn multiplication_cost(&self, precision: usize) -> f64 {
        let bits = (precision * self.field.w.degree()) as f64 * (self.field.w.p() as f64).log2();
        100.0 + bits * bits.log2()
    }

    fn describe(&self, precision: usize) -> Precision {
        Precision {
            p: Some(self.field.w.p() as u64),
            exponent: precision.div_ceil(self.field.e),
        }
    }
}

/// The affine group on the numbers below `size`, a power of p, as vectors of digits.
fn affine_group(p: usize, size: usize) -> PermGroup {
    let map = |image: &dyn Fn(usize) -> usize| {
        Perm::from_images((0..size).map(image)).expect("it is invertible")
    };
    let mut generators = vec![
        map(&|a| Digits(p).add(a, 1)),
        map(&|a| a / p + a % p * (size / p)),
    ];
    generators.push(map(&|a| Digits(p).add(a, a / p % p)));
    generators.extend((2..p).map(|c| map(&|a| a - a % p + a % p * c % p)));
    PermGroup::new(size, generators)
}

/// The wreath product of the unramified, tame and wild layers of a factor's tower.
fn wreath_product(factor: &LocalFactor, tower: &[Layer]) -> PermGroup {
    let p = factor.p();
    let e = factor.tame_index();
    let f = factor.invariants().1;
    let closed_form = |e, f| PermGroup::new(e * f, tame::generators(p, (e, f), 0).into());
    let tame = PermGroup::wreath_product(&closed_form(e, 1), &closed_form(1, f));
    tower.iter().fold(tame, |top, layer| {
        PermGroup::wreath_product(
            &affine_group(p.to_usize_wrapping(), layer.coefficients.len()),
            &top,
        )
    })
}

/// The group of all the factors, from an upper bound for each.
fn descend(
    roots: ClosureRoots,
    starts: Vec<PermGroup>,
    run: &Run,
) -> Result<PermGroup, descent::Error> {
    let mut descent = Descent::new(roots, run);
    let mut orbits = Vec::new();
    let mut all = PermGroup::trivial(0);
    for start in starts {
        let split = all.degree();
        let orbit = split..split + start.degree();
        orbits.push(orbit.clone());
        let view = View::new([orbit]);
        descent.record(
            &view,
            Inference::Bound(start.clone(), Theorem::RamificationTower),
        );
        let own = descent.transitive(&view, start, Known::default(), &mut ())?;
        all = match split {
            0 => own,
            _ => descent.subdirect(
                &View::new(orbits.clone()),
                PermGroup::direct_product(&[all, own]),
                split,
                &[],
                &mut (),
            )?,
        };
    }
    Ok(all)
}

/// Builds the last storey, and has the descent find the group from the roots alone. It must be
/// that of the `generators`. Returns the steps taken, or `None` if the field is too large.
pub(super) fn confirm(
    storey: Storey,
    factors: &[&LocalFactor],
    towers: &[Vec<Layer>],
    generators: &[Perm],
    run: &Run,
) -> Attempt<Option<Vec<Step>>> {
    if storey
        .ramification_index()
        .saturating_mul(storey.abelian.field.w.degree())
        > MAX_DESCENT_DEGREE
    {
        return Ok(None);
    }
    let closure = storey.build(false)?;
    let degree = generators[0].degree();
    let roots = ClosureRoots {
        field: &closure.field,
        roots: closure
            .embeddings
            .iter()
            .flatten()
            .map(|root| &root.image)
            .collect(),
        identity: Perm::identity(degree),
    };
    // The steps of an attempt that runs out of digits are not to be reported.
    let steps = Mutex::new(Vec::new());
    let keep = |step: &Step| {
        steps
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(step.clone())
    };
    let quiet = Run {
        observer: run.observer.and(Some(&keep)),
        ..run.aside()
    };
    let starts = factors
        .iter()
        .zip(towers)
        .map(|(factor, tower)| wreath_product(factor, tower));
    let found = match descend(roots, starts.collect(), &quiet) {
        Err(descent::Error::Roots(Error::Imprecise)) => return Err(Doubt::Precision),
        found => found?,
    };
    let expected = PermGroup::new(degree, generators.to_vec());
    assert!(
        found.order() == expected.order() && expected.is_subgroup_of(&found),
        "the descent and the automorphisms of the splitting field disagree"
    );
    Ok(Some(
        steps.into_inner().unwrap_or_else(PoisonError::into_inner),
    ))
}
