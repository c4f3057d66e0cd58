//! The Galois group of wild factors: solve each by radicals, and close the towers up.

mod abelian;
mod affine;
mod automorphism;
mod base;
mod block;
mod closure;
mod descent;
mod filtration;
mod law;
mod layer;
mod polygon;
mod radicals;
mod roots;
mod stem;
mod subfields;
mod sum;
#[cfg(test)]
mod tests;

use num_integer::gcd;
use permgroup::Perm;
use rug::Rational;

use super::Solved;
use super::factor::{LocalFactor, lcm};
use super::ground::Ground;
use super::tame::{Anchor, multiplicative_order};
use super::tower::{Attempt, Doubt, check_size};
use crate::core::{Run, Step};
use crate::p_adic::Error;
use crate::tuning::{
    DIGITS_PER_LAYER, FIRST_TOWER_DIGITS, MOST_TOWER_BITS, NARROW_BITS, ROUGH_DIGITS_RATIO,
};
use abelian::Goal;
use base::Base;
use closure::{Closure, Storey};
use layer::Layer;
pub(crate) use roots::{ExplicitRoots, with_explicit_roots};
use stem::{Stage, Top};
pub(crate) use subfields::towers_of;
pub(crate) use sum::Sum;

/// The Galois group of the splitting field over the tame base T.
pub(super) struct Wild {
    /// On the roots, factor by factor: extensions of φ and τ, and then generators of wild inertia.
    pub generators: Vec<Perm>,
    /// The upper break of each of the last. Those from u on generate the u-th ramification group.
    pub breaks: Vec<Rational>,
    /// The root of unity by which τ multiplies the uniformiser of T.
    pub anchor: Anchor,
    pub solved: Solved,
}

/// The digits of ϖ for the next attempt.
pub(super) fn more_digits(ground: &Ground, digits: usize) -> Result<usize, Error> {
    let p = ground.p().to_u64_wrapping();
    // Half a word is faster than one, and one than two, so the doubling stops at each.
    let stops = [NARROW_BITS, 63].map(|bits| (1_u64 << bits).ilog(p) as usize);
    if let Some(stop) = stops.into_iter().find(|&stop| 8 * digits < 7 * stop)
        && ground.parameter.is_none()
    {
        return Ok(stop.min(2 * digits));
    }
    if digits * p.ilog2() as usize <= MOST_TOWER_BITS / 2 {
        return Ok(2 * digits);
    }
    let precision = ground.big_o(digits as i64);
    Err(Error::OutOfReach(format!(
        "the precision {precision} is not enough"
    )))
}

/// Runs `work` over ever larger tame bases and precisions, until it ends in no [`Doubt`].
fn with_base<T>(
    factors: &[&LocalFactor],
    mut work: impl FnMut(&Base) -> Attempt<T>,
) -> Result<T, Error> {
    let ground = &factors[0].ground;
    let Some(p) = ground.p().to_i64().map(|p| p as usize) else {
        return Err(Error::OutOfReach(
            "subfields over Q_p need a prime below 2^63".into(),
        ));
    };
    let is_wild = factors.iter().any(|factor| factor.is_wild());
    let indices = factors
        .iter()
        .map(|factor| factor.ramification / factor.tame_index());
    let wild_index = indices.fold(1, usize::max);
    // The p-th roots of unity need the ramification index p - 1. A wild p is at most a degree.
    let least = match is_wild && ground.parameter.is_none() {
        true => (p - 1) / gcd(p - 1, ground.ramification),
        false => 1,
    };
    let mut e = factors
        .iter()
        .map(|factor| factor.tame_index())
        .fold(least, lcm);
    let residue_degrees = factors.iter().map(|factor| factor.residues.field.degree());
    let mut f = residue_degrees.fold(1, lcm);
    let mut digits = FIRST_TOWER_DIGITS + DIGITS_PER_LAYER * wild_index.ilog(p) as usize;
    digits = digits.min(FIRST_TOWER_DIGITS.max((1_usize << NARROW_BITS).ilog(p) as usize));
    let largest = factors
        .iter()
        .map(|factor| factor.ramification)
        .fold(1, usize::max);
    loop {
        ground.budget.check()?;
        check_size(largest * ground.ramification, f)?;
        check_size(e.saturating_mul(ground.ramification), f)?;
        f = lcm(f, multiplicative_order(ground.p(), e));
        check_size(e * ground.ramification, f)?;
        tracing::debug!(e, f, digits, "tame base");
        match Base::new(ground, (e, f), digits, is_wild).and_then(|base| work(&base)) {
            Ok(result) => return Ok(result),
            Err(Doubt::Stop(error)) => return Err(error),
            Err(Doubt::Ramification(factor)) => e = e.saturating_mul(factor),
            Err(Doubt::Residues(factor)) => f = f.saturating_mul(factor),
            Err(Doubt::Precision) => digits = more_digits(ground, digits)?,
        }
    }
}

/// The layers of each factor. All have their say on the base before any is worked on.
fn towers(base: &Base, factors: &[&LocalFactor], top: Top) -> Attempt<Vec<Vec<Layer>>> {
    let stages = factors.iter().map(|factor| Stage::new(base, factor, top));
    let stages: Vec<Stage> = stages.collect::<Attempt<_>>()?;
    stages.into_iter().map(|stage| stage.layers(base)).collect()
}

/// Builds the Galois closure one [`Storey`] at a time. The last, which is the largest, is not built
/// but handed to `finish`. The towers are aligned at the top, so that it takes a layer of each.
fn climb<T>(
    base: &Base,
    factors: &[&LocalFactor],
    towers: &[Vec<Layer>],
    last: Goal,
    finish: impl FnOnce(Storey, Vec<Step>) -> Attempt<T>,
) -> Attempt<T> {
    let mut closure = Closure::new(base, factors);
    let (ground, w) = (&factors[0].ground, &base.field.w);
    let f = w.degree() / base.twist();
    let mut steps = vec![Step::TameBase {
        e: base.e,
        f,
        precision: ground.big_o(w.digits() as i64),
    }];
    let mut depth = towers.iter().map(Vec::len).fold(1, usize::max);
    loop {
        let layers: Vec<_> = towers
            .iter()
            .map(|tower| tower.iter().rev().nth(depth - 1))
            .collect();
        tracing::debug!(e = closure.field.e, depth, "storey");
        let storey = closure.storey(&layers, if depth == 1 { last } else { Goal::Field })?;
        let mut slopes = Vec::from_iter(storey.new_breaks().map(|u| u.clone() + 1u32));
        slopes.sort();
        steps.push(Step::Radicals {
            degree: closure.field.e / ground.ramification * f,
            slopes: slopes.iter().map(Rational::to_string).collect(),
        });
        if depth == 1 {
            return finish(storey, steps);
        }
        (closure, depth) = (storey.build(true)?, depth - 1);
    }
}

/// An estimate of the digits that tell the roots apart, which grows with each retry. Conjugates of
/// a uniformiser differ within two digits, and a layer of degree p^k has denominators up to p^k.
fn rough_digits(base: &Base, towers: &[Vec<Layer>]) -> usize {
    let ranks = towers.iter().flatten().map(|layer| layer.radicands.len());
    ranks.fold(0, usize::max) + 2 + base.field.w.digits() / ROUGH_DIGITS_RATIO
}

/// The closed form for one slope, if it applies.
fn one_slope(factor: &LocalFactor) -> Result<Option<Wild>, Error> {
    if factor.tame_index() > 1 || factor.residues.degree() > 1 {
        return Ok(None);
    }
    let mut digits = FIRST_TOWER_DIGITS;
    loop {
        match affine::galois_group(factor, digits) {
            Err(Doubt::Precision) => digits = more_digits(&factor.ground, digits)?,
            outcome => return super::ground::exactly(outcome),
        }
    }
}

/// The group of some wild factors. With `descend` the closed form is not used, and over Q_p the
/// shared descent must find the group too.
pub(super) fn galois_group(
    factors: &[&LocalFactor],
    descend: bool,
    run: &Run,
) -> Result<Wild, Error> {
    if let ([factor], false) = (factors, descend)
        && let Some(wild) = one_slope(factor)?
    {
        run.report(|| Step::OneSlope {
            slope: (wild.breaks[0].clone() + 1u32).to_string(),
        });
        return Ok(wild);
    }
    let descent = (descend && factors[0].ground.is_rational()).then_some(run);
    let (wild, steps) = with_base(factors, |base| by_radicals(base, factors, descent))?;
    steps.into_iter().for_each(|step| run.report(|| step));
    Ok(wild)
}

/// One attempt, with its steps.
fn by_radicals(
    base: &Base,
    factors: &[&LocalFactor],
    descent: Option<&Run>,
) -> Attempt<(Wild, Vec<Step>)> {
    let towers = towers(base, factors, descent.map_or(Top::Any, |_| Top::Integral))?;
    let finish = |mut storey: Storey, mut steps: Vec<Step>| {
        let mut wild = Wild {
            generators: storey.permutations(&storey.roots()?)?,
            breaks: storey.all_breaks(),
            anchor: base.anchor.clone(),
            solved: Solved::Radicals,
        };
        if let Some(run) = descent
            && let Some(more) = descent::confirm(storey, factors, &towers, &wild.generators, run)?
        {
            steps.extend(more);
            wild.solved = Solved::Descent;
        }
        Ok((wild, steps))
    };
    let last = match descent {
        Some(_) => Goal::Field,
        None => Goal::Permutations(rough_digits(base, &towers)),
    };
    climb(base, factors, &towers, last, finish)
}
