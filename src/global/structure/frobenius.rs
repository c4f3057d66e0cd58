//! Frobenius as an automorphism of the stem algebra. All that is guessed comes from its powers.

use algebra::local::{Element, ResidueField};
use invariants::Ring;
use permgroup::{Budget, Error};

use super::function::StemField;
use crate::completion::{GlobalField, Member, Model, Place, Sample, Stem};
use crate::global::GlobalOrder;
use crate::roots::times;

/// The stem algebra modulo a prime, and the image of x under Frobenius.
pub(super) struct Frobenius<'a> {
    pub stem: Stem,
    pub image: Member,
    sample: &'a Sample,
    budget: &'a Budget,
}

impl<'a> Frobenius<'a> {
    pub fn new(model: &dyn Model, sample: &'a Sample, budget: &'a Budget) -> Self {
        let place = &sample.place;
        let stem = Stem::new(model, place, 1);
        let image = (0..place.residue.degree()).fold(stem.x(), |u, _| stem.pow(&u, place.p()));
        Self {
            stem,
            image,
            sample,
            budget,
        }
    }

    /// The image of x under a positive power.
    pub fn power(&self, exponent: usize) -> Result<Member, Error> {
        if exponent == 1 {
            return Ok(self.image.clone());
        }
        let half = self.power(exponent / 2)?;
        let even = self.after(&half, &half)?;
        match exponent % 2 {
            0 => Ok(even),
            _ => self.after(&even, &self.image),
        }
    }

    /// The image of u under the automorphism that sends x to `image`.
    pub fn after(&self, u: &Member, image: &Member) -> Result<Member, Error> {
        let powers = self.stem.powers(image, self.budget)?;
        self.stem.compose(u, &powers, self.budget)
    }

    /// The image of x under the automorphism that turns each cycle of roots by 1/b of its length.
    pub fn turn(&self, b: usize) -> Result<Member, Error> {
        let stem = &self.stem;
        let mut lengths = self.sample.types[0].clone();
        lengths.dedup();
        if let [length] = lengths[..] {
            return self.power(length / b);
        }
        let factors = || ResidueField::new(&stem.ring).factors(&stem.f);
        let turns = || stem.each(&lengths, |length| self.power(length / b));
        let (factors, turns) = rayon::join(factors, turns);
        // The idempotent of the roots of a factor F of f is F' (f / F) / f'.
        let numerator = |&length: &usize| {
            let mut part = stem.zero();
            let mut product = stem.constant(stem.ring.one());
            for factor in &factors {
                let class = stem.reduce(factor.clone());
                part = times(stem, &part, &class);
                if factor.len() == length + 1 {
                    let derivative = stem.derivative_of(factor);
                    stem.add_assign(&mut part, &times(stem, &product, &derivative));
                }
                product = times(stem, &product, &class);
            }
            part
        };
        let mut sum = stem.zero();
        for (part, turn) in stem.each(&lengths, numerator).iter().zip(turns) {
            stem.add_assign(&mut sum, &times(stem, part, &turn?));
        }
        let inverse = stem.inverse(&stem.derivative());
        Ok(times(stem, &sum, &inverse.expect("f is squarefree")))
    }
}

/// The pairs of a root a and its image under an automorphism.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pairs {
    Ordered,
    Unordered,
}

/// Whether the Galois group may permute those pairs, for the automorphism with this residue. Then
/// functions of a pair have small traces, which a low precision shows.
pub(super) fn may_permute<A: GlobalOrder>(
    pairs: Pairs,
    field: &StemField<A>,
    place: &Place,
    residue: &Member,
    budget: &Budget,
) -> Result<bool, Error> {
    let sizes = field.field.sizes();
    let root = field.root_size(0).max(0.0);
    let size = sizes.sum(2.0 * sizes.sum(2.0 * root, 3), field.first().degree());
    let stem = field.stem_for(place, size);
    let image = stem.lift_root(residue, budget)?;
    let mut u = times(&stem, &stem.x(), &image);
    stem.add_assign(&mut u, &stem.x());
    if pairs == Pairs::Unordered {
        stem.add_assign(&mut u, &image);
    }
    let is_small = field.field.recogniser(stem.ring.clone(), place, size);
    let traces: [Element; 2] = [stem.trace(&u), stem.trace(&times(&stem, &u, &u))];
    Ok(traces.iter().all(is_small))
}
