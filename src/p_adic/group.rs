//! The Galois group of several factors, with its ramification subgroups.
//!
//! The splitting field of the wild factors meets the tame closure of Q_p in the base T. So the
//! extensions of φ and τ to it, with φ and τ themselves on the tame factors, lie in the group.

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
    pub wild_inertia: PermGroup,
    pub slopes: Vec<Rational>,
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

/// With `descend`, the shared descent must find the same group for the wild factors.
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
    let (on_wild, slopes) = wild
        .map(|wild| (wild.generators, wild.slopes))
        .unwrap_or_default();
    let generators: Vec<Perm> = (0..on_wild.len().max(2))
        .map(|k| join(factors, on_wild.get(k), &tame, k))
        .collect();
    let generated = |first: usize| {
        let moving = generators[first..].iter().filter(|g| !g.is_identity());
        PermGroup::new(generators[0].degree(), moving.cloned().collect())
    };
    let wild_inertia = generated(2);
    if let Some(factor) = wild_factors.first() {
        let order = BigUint::from(factor.p().to_u64_wrapping()).pow(slopes.len() as u32);
        assert!(
            *wild_inertia.order() == order,
            "wild inertia acts faithfully on the roots"
        );
    }
    Ok(Decomposition {
        group: generated(0),
        inertia: generated(1),
        wild_inertia,
        slopes,
        solved,
    })
}

/// Generator number k on all the roots.
fn join(factors: &[&LocalFactor], wild: Option<&Perm>, tame: &[[Perm; 2]], k: usize) -> Perm {
    let mut images = Vec::new();
    let mut tame = tame.iter();
    let mut wild_start = 0;
    for factor in factors {
        let start = images.len();
        let points = 0..factor.degree();
        if let Some(g) = wild.filter(|_| factor.is_wild()) {
            images.extend(points.map(|i| start + g.apply(wild_start + i) - wild_start));
            wild_start += factor.degree();
        } else {
            let g = tame.next().and_then(|generators| generators.get(k));
            images.extend(points.map(|i| start + g.map_or(i, |g| g.apply(i))));
        }
    }
    Perm::from_images(images).expect("the group permutes the roots of each factor")
}
