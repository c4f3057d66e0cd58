//! The Galois group of wild factors: solve each by radicals, and close the towers up.

mod affine;
mod base;
mod closure;
mod descent;
mod kummer;
mod radicals;
mod stem;
mod subfields;
#[cfg(test)]
mod tests;

use permgroup::{Budget, Perm};
use rug::{Integer, Rational};

use super::Solved;
use super::factor::{LocalFactor, lcm};
use super::tame::{Anchor, multiplicative_order};
use super::tower::{Attempt, Doubt, check_size};
use crate::core::{Run, Step};
use crate::p_adic::Error;
use crate::tuning::{DIGITS_PER_LAYER, FIRST_TOWER_DIGITS, MOST_TOWER_BITS, ROUGH_DIGITS_RATIO};
use base::Base;
use closure::{Closure, Storey};
use kummer::Goal;
use stem::{Layer, tame_index};
pub(crate) use subfields::subfields;

/// The Galois group of the splitting field over the tame base T.
pub(super) struct Wild {
    /// On the roots, factor by factor: extensions of φ and τ, and then generators of wild inertia.
    pub generators: Vec<Perm>,
    /// Ascending, one for each factor p of the order of wild inertia.
    pub slopes: Vec<Rational>,
    /// The root of unity by which τ multiplies the uniformiser of T.
    pub anchor: Anchor,
    pub solved: Solved,
}

/// The ramification of a Galois extension, as it grows.
struct Filtration {
    p: usize,
    /// The ramification index of the tame base.
    tame: usize,
    /// The breaks in the upper numbering, ascending, with multiplicity.
    breaks: Vec<Rational>,
    steps: Vec<Step>,
}

impl Filtration {
    /// Herbrand's function φ. Its inverse has the index of the u-th group in inertia as its slope.
    fn upper(&self, mut lower: Rational) -> Rational {
        let mut upper = Rational::new();
        let mut index = Integer::from(self.tame);
        for next in &self.breaks {
            let length = Rational::from(next - &upper) * &index;
            if lower <= length {
                break;
            }
            (lower, upper, index) = (lower - length, next.clone(), index * self.p);
        }
        upper + lower / index
    }

    /// Adds the breaks of a storey with group H. By Herbrand's theorem the old upper breaks stay,
    /// and the new ones are the images under φ of the upper breaks of H.
    fn add(&mut self, storey: &Storey) {
        let kummer = &storey.kummer;
        let field = storey.kummer.field;
        let levels = kummer
            .pivots
            .iter()
            .map(|pivot| kummer.critical() - pivot.level);
        let mut new: Vec<Rational> = levels
            .filter(|&lower| lower > 0)
            .map(|lower| self.upper(lower.into()))
            .collect();
        new.sort();
        self.steps.push(Step::Radicals {
            degree: field.e * field.w.degree(),
            slopes: new.iter().map(|u| (u.clone() + 1u32).to_string()).collect(),
        });
        self.breaks.extend(new);
        self.breaks.sort();
    }
}

/// Runs `work` over ever larger tame bases and precisions, until it ends in no [`Doubt`].
fn with_base<T>(
    factors: &[&LocalFactor],
    budget: &Budget,
    mut work: impl FnMut(&Base) -> Attempt<T>,
) -> Result<T, Error> {
    let prime = factors[0].p();
    let Some(p) = prime.to_i64().map(i64::unsigned_abs) else {
        return Err(Error::OutOfReach(
            "subfields over Q_p need a prime below 2^63".into(),
        ));
    };
    let is_wild = factors.iter().any(|factor| factor.is_wild());
    let indices = factors
        .iter()
        .map(|factor| factor.ramification_index() / tame_index(factor));
    let wild_index = indices.fold(1, usize::max);
    // The p-th roots of unity need the ramification index p - 1. A wild p is at most a degree.
    let least = if is_wild { p as usize - 1 } else { 1 };
    let mut e = factors.iter().copied().map(tame_index).fold(least, lcm);
    let residue_degrees = factors.iter().map(|factor| factor.invariants().1);
    let mut f = residue_degrees.fold(1, lcm);
    let mut digits = FIRST_TOWER_DIGITS + DIGITS_PER_LAYER * wild_index.ilog(p as usize) as usize;
    // One word is much faster than two, so the doubling stops once at the most digits that fit one.
    let word = (1_u64 << 63).ilog(p) as usize;
    loop {
        budget.check()?;
        check_size(e.saturating_mul(wild_index), f)?;
        f = lcm(f, multiplicative_order(prime, e));
        check_size(e * wild_index, f)?;
        tracing::debug!(e, f, digits, "tame base");
        match Base::new(p, (e, f), digits, is_wild, budget).and_then(|base| work(&base)) {
            Ok(result) => return Ok(result),
            Err(Doubt::Stop(error)) => return Err(error),
            Err(Doubt::Ramification(factor)) => e *= factor,
            Err(Doubt::Residues(factor)) => f *= factor,
            Err(Doubt::Precision) if digits < word => digits = word.min(2 * digits),
            Err(Doubt::Precision) if digits * p.ilog2() as usize <= MOST_TOWER_BITS / 2 => {
                digits *= 2
            }
            Err(Doubt::Precision) => {
                return Err(Error::OutOfReach(format!(
                    "the precision O({p}^{digits}) is not enough"
                )));
            }
        }
    }
}

/// Builds the Galois closure one [`Storey`] at a time. The last, which is the largest, is not built
/// but handed to `finish`. The towers are aligned at the top, so that it takes a layer of each.
fn climb<T>(
    base: &Base,
    factors: &[&LocalFactor],
    towers: &[Vec<Layer>],
    last: Goal,
    finish: impl FnOnce(Storey, Filtration) -> Attempt<T>,
) -> Attempt<T> {
    let subfields = factors
        .iter()
        .map(|factor| (tame_index(factor), factor.invariants().1));
    let mut closure = Closure::new(base, subfields);
    let w = &base.field.w;
    let mut filtration = Filtration {
        p: w.p(),
        tame: base.field.e,
        breaks: Vec::new(),
        steps: vec![Step::TameBase {
            e: base.field.e,
            f: w.degree(),
            precision: format!("O({}^{})", w.p(), w.ring.digits()),
        }],
    };
    let mut depth = towers.iter().map(Vec::len).fold(1, usize::max);
    loop {
        let layers: Vec<_> = towers
            .iter()
            .map(|tower| tower.iter().rev().nth(depth - 1))
            .collect();
        let storey = closure.storey(&layers, if depth == 1 { last } else { Goal::Field })?;
        filtration.add(&storey);
        if depth == 1 {
            return finish(storey, filtration);
        }
        (closure, depth) = (storey.build(true)?, depth - 1);
    }
}

/// An estimate of the digits that tell the roots apart, which grows with each retry. Conjugates of
/// a generator β differ within two digits, and a layer of degree p^k has denominators up to p^k.
fn rough_digits(base: &Base, towers: &[Vec<Layer>]) -> usize {
    let ranks = towers.iter().flatten().map(|layer| layer.radicands.len());
    ranks.fold(0, usize::max) + 2 + base.field.w.ring.digits() / ROUGH_DIGITS_RATIO
}

/// The minimal polynomial of the factor's generator β, cut to small coefficients. The different
/// has a valuation below 1 + v(e), so by Hensel's lemma this still defines the same field.
fn small_model(factor: &LocalFactor, budget: &Budget) -> Result<Vec<Integer>, Error> {
    let (_, wildness) = Integer::from(factor.ramification_index()).remove_factor(factor.p());
    let digits = 2 * (1 + wildness as usize);
    Ok(factor.generator(digits, budget)?.polynomial)
}

/// The group of some wild factors. With `descend`, the shared descent must find it too.
pub(super) fn galois_group(
    factors: &[&LocalFactor],
    descend: bool,
    run: &Run,
) -> Result<Wild, Error> {
    let models = factors
        .iter()
        .map(|factor| small_model(factor, &run.budget));
    let models: Vec<Vec<Integer>> = models.collect::<Result<_, _>>()?;
    if let ([factor], false) = (factors, descend)
        && (tame_index(factor), factor.invariants().1) == (1, 1)
        && let Some(wild) = affine::galois_group(&models[0], factor.p(), &run.budget)?
    {
        run.report(|| Step::OneSlope {
            slope: wild.slopes[0].to_string(),
        });
        return Ok(wild);
    }
    let (wild, steps) = with_base(factors, &run.budget, |base| {
        by_radicals(base, factors, &models, descend.then_some(run))
    })?;
    steps.into_iter().for_each(|step| run.report(|| step));
    Ok(wild)
}

/// One attempt, with its steps.
fn by_radicals(
    base: &Base,
    factors: &[&LocalFactor],
    models: &[Vec<Integer>],
    descent: Option<&Run>,
) -> Attempt<(Wild, Vec<Step>)> {
    let mut towers = Vec::new();
    for (factor, model) in factors.iter().zip(models) {
        towers.push(stem::layers(base, stem::root_field(base, factor, model)?)?);
    }
    let finish = |mut storey: Storey, mut filtration: Filtration| {
        let generators = storey.permutations()?;
        let mut solved = Solved::Radicals;
        if let Some(run) = descent
            && let Some(steps) = descent::confirm(storey, factors, &towers, &generators, run)?
        {
            filtration.steps.extend(steps);
            solved = Solved::Descent;
        }
        let wild = Wild {
            slopes: filtration.breaks.into_iter().map(|u| u + 1u32).collect(),
            anchor: base.anchor.clone(),
            generators,
            solved,
        };
        Ok((wild, filtration.steps))
    };
    let last = match descent {
        Some(_) => Goal::Field,
        None => Goal::Permutations(rough_digits(base, &towers)),
    };
    climb(base, factors, &towers, last, finish)
}
