//! The Galois group of several factors, with its ramification subgroups.
//!
//! The splitting field of the wild factors meets the tame closure of K in the base T. So the
//! extensions of φ and τ to it, with φ and τ themselves on the tame factors, lie in the group.

use std::ops::Range;

use permgroup::{BigUint, Perm, PermGroup};
use rug::Rational;

use super::factor::LocalFactor;
use super::{tame, wild};
use crate::core::{Run, Step};
use crate::p_adic::Error;

/// The groups act on the roots of the factors, one factor after another.
pub(crate) struct Decomposition {
    pub group: PermGroup,
    pub inertia: PermGroup,
    /// Each positive break u in the upper numbering, ascending, with the u-th ramification group.
    pub wild: Vec<(Rational, PermGroup)>,
    /// Those breaks, each as often as p divides the index that it adds.
    pub breaks: Vec<Rational>,
    pub solved: Solved,
}

/// How the wild factors were solved.
#[derive(Clone, Copy)]
pub(crate) enum Solved {
    /// There are none.
    Tame,
    OneSlope,
    Radicals,
    /// By radicals, and again by the descent.
    Descent,
}

/// With `descend`, over Q_p the shared descent must find the same group for the wild factors.
pub(crate) fn decomposition(
    factors: &[&LocalFactor],
    descend: bool,
    run: &Run,
) -> Result<Decomposition, Error> {
    let (wild_factors, tame_factors): (Vec<_>, Vec<_>) =
        factors.iter().partition(|factor| factor.is_wild());
    let wild = (!wild_factors.is_empty()).then(|| wild::galois_group(&wild_factors, descend, run));
    let wild = wild.transpose()?;
    let tame = tame::actions(
        &tame_factors,
        wild.as_ref().map(|wild| &wild.anchor),
        &run.budget,
    )?;
    if !tame.is_empty() {
        let factors = tame_factors
            .iter()
            .map(|factor| factor.invariants())
            .collect();
        run.report(|| Step::TameFactors { factors });
    }
    let solved = wild.as_ref().map_or(Solved::Tame, |wild| wild.solved);
    let (on_wild, breaks) = wild
        .map(|wild| (wild.generators, wild.breaks))
        .unwrap_or_default();
    let generators: Vec<Perm> = (0..on_wild.len().max(2))
        .map(|k| join(factors, on_wild.get(k), &tame, k))
        .collect();
    let p = factors
        .first()
        .map_or(1, |factor| factor.p().to_u64_wrapping());
    Ok(Decomposition::new(&generators, &breaks, p, solved))
}

impl Decomposition {
    /// From φ, τ, and one generator for each break.
    pub fn new(generators: &[Perm], breaks: &[Rational], p: u64, solved: Solved) -> Self {
        let generated = |chosen: &mut dyn Iterator<Item = &Perm>| {
            let moving = chosen.filter(|g| !g.is_identity());
            PermGroup::new(generators[0].degree(), moving.cloned().collect())
        };
        let mut sorted = breaks.to_vec();
        sorted.sort();
        let jump = |same: &[Rational]| {
            let deep = || {
                generators[2..]
                    .iter()
                    .zip(breaks)
                    .filter(|(_, u)| **u >= same[0])
            };
            let group = generated(&mut deep().map(|(g, _)| g));
            assert!(
                *group.order() == BigUint::from(p).pow(deep().count() as u32),
                "each ramification group acts faithfully on the roots"
            );
            (same[0].clone(), group)
        };
        Self {
            group: generated(&mut generators.iter()),
            inertia: generated(&mut generators[1..].iter()),
            wild: sorted.chunk_by(|a, b| a == b).map(jump).collect(),
            breaks: sorted,
            solved,
        }
    }

    /// The group, inertia, and the ramification groups at the positive breaks.
    pub fn chain(&self) -> Vec<&PermGroup> {
        let wild = self.wild.iter().map(|(_, group)| group);
        [&self.group, &self.inertia]
            .into_iter()
            .chain(wild)
            .collect()
    }

    /// The valuation of the discriminant of the field of the roots in an orbit. It is the Artin
    /// conductor: the integral from -1 of the number of roots less that of the orbits of G^u.
    pub fn discriminant(&self, roots: &Range<usize>) -> usize {
        let defect = |group: &PermGroup| {
            let orbits = group
                .orbits()
                .iter()
                .filter(|orbit| roots.contains(&orbit[0]));
            orbits.map(|orbit| orbit.len() - 1).sum::<usize>()
        };
        let mut sum = Rational::from(defect(&self.inertia));
        let mut previous = &Rational::new();
        for (upper, group) in &self.wild {
            sum += Rational::from(upper - previous) * defect(group);
            previous = upper;
        }
        assert!(sum.is_integer(), "a conductor is an integer");
        sum.numer().to_usize_wrapping()
    }
}

/// Generator number k on all the roots.
fn join(factors: &[&LocalFactor], wild: Option<&Perm>, tame: &[[Perm; 2]], k: usize) -> Perm {
    let mut images = Vec::new();
    let mut tame = tame.iter();
    let mut wild_start = 0;
    for factor in factors {
        let start = images.len();
        let points = 0..factor.degree;
        if let Some(g) = wild.filter(|_| factor.is_wild()) {
            images.extend(points.map(|i| start + g.apply(wild_start + i) - wild_start));
            wild_start += factor.degree;
        } else {
            let g = tame.next().and_then(|generators| generators.get(k));
            images.extend(points.map(|i| start + g.map_or(i, |g| g.apply(i))));
        }
    }
    Perm::from_images(images).expect("the group permutes the roots of each factor")
}
