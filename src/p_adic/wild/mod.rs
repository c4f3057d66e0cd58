//! The Galois group of wild factors: solve each by radicals, and close the towers up.

mod affine;
mod base;
mod closure;
mod descent;
mod kummer;
mod stem;
mod steps;
mod subfields;
#[cfg(test)]
mod tests;

use algebra::p_adic::{GaloisField, ZPoly};
use permgroup::{Budget, Perm};
use rug::{Integer, Rational};

use super::Solved;
use super::factor::{LocalFactor, lcm};
use super::tame::{Anchor, multiplicative_order};
use super::tower::{Attempt, Doubt, check_size};
use crate::core::{Run, Step};
use crate::p_adic::Error;
use base::Base;
use closure::{Closure, Storey};
use kummer::Purpose;
use stem::{Layer, tame_index};
pub(crate) use subfields::{Relative, subfields};

/// No attempt is made with a larger modulus.
const MOST_BITS: usize = 1 << 16;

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
    tame: usize,
    /// The breaks in the upper numbering, ascending, with multiplicity.
    breaks: Vec<Rational>,
    steps: Vec<Step>,
}

impl Filtration {
    /// Herbrand's function φ. Its inverse has the index of the u-th group in inertia as its slope.
    fn upper(&self, mut lower: Rational) -> Rational {
        let (mut upper, mut index) = (Rational::new(), Integer::from(self.tame));
        for next in &self.breaks {
            let length = Rational::from(next - &upper) * &index;
            if lower <= length {
                break;
            }
            (lower, upper, index) = (lower - length, next.clone(), index * self.p);
        }
        upper + lower / index
    }

    /// Adds a storey H. The upper numbering passes to the quotient by H, and meets H in H's own
    /// filtration, renumbered by φ.
    fn add(&mut self, storey: &Storey) {
        let (kummer, field) = (&storey.kummer, storey.kummer.field);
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

/// Runs `work` over ever larger tame bases and precisions, until it has no doubt.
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
    let wild_index = factors
        .iter()
        .map(|factor| factor.ramification_index() / tame_index(factor))
        .fold(1, usize::max);
    let mut e = factors
        .iter()
        .map(|factor| tame_index(factor))
        .fold(if is_wild { p as usize - 1 } else { 1 }, lcm);
    let mut f = factors
        .iter()
        .map(|factor| factor.invariants().1)
        .fold(1, lcm);
    // Each layer costs a few digits. Small moduli are faster, and a word much faster than two.
    let (mut digits, word) = (
        8 + 3 * wild_index.ilog(p as usize) as usize,
        (1_u64 << 63).ilog(p) as usize,
    );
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
            Err(Doubt::Precision) if digits * p.ilog2() as usize <= MOST_BITS / 2 => digits *= 2,
            Err(Doubt::Precision) => {
                return Err(Error::OutOfReach(format!(
                    "the precision O({p}^{digits}) is not enough"
                )));
            }
        }
    }
}

/// Builds every storey but the last, which is the largest, and hands that one to `finish`. The
/// towers are aligned at the top, so that as much as possible is left unbuilt.
fn climb<T>(
    base: &Base,
    factors: &[&LocalFactor],
    towers: &[Vec<Layer>],
    last: Purpose,
    finish: impl FnOnce(Storey, Filtration) -> Attempt<T>,
) -> Attempt<T> {
    let subfields = factors
        .iter()
        .map(|factor| (tame_index(factor), factor.invariants().1));
    let (mut closure, w) = (Closure::new(base, subfields), &base.field.w);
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
        let storey = closure.storey(&layers, if depth == 1 { last } else { Purpose::Field })?;
        filtration.add(&storey);
        if depth == 1 {
            return finish(storey, filtration);
        }
        (closure, depth) = (storey.build(true)?, depth - 1);
    }
}

/// Conjugates of β differ within two digits, and a layer of degree p^k has denominators up to p^k.
/// It is an estimate, and grows with each retry.
fn rough_digits(base: &Base, towers: &[Vec<Layer>]) -> usize {
    let ranks = towers.iter().flatten().map(|layer| layer.radicands.len());
    ranks.fold(0, usize::max) + 2 + base.field.w.ring.digits() / 16
}

/// The minimal polynomial of the factor's generator β, cut to small coefficients. The different
/// has a valuation below 1 + v(e), so by Hensel's lemma this still defines the same field.
fn small_model(factor: &LocalFactor, budget: &Budget) -> Result<Vec<Integer>, Error> {
    let (_, wildness) = Integer::from(factor.ramification_index()).remove_factor(factor.p());
    Ok(factor
        .generator(2 * (1 + wildness as usize), budget)?
        .polynomial)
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
            anchor: anchor(base, factors[0].p()),
            generators,
            solved,
        };
        Ok((wild, filtration.steps))
    };
    let last = match descent {
        Some(_) => Purpose::Field,
        None => Purpose::Permutations(rough_digits(base, &towers)),
    };
    climb(base, factors, &towers, last, finish)
}

fn anchor(base: &Base, p: &Integer) -> Anchor {
    let w = &base.field.w;
    let root: Vec<Integer> = w
        .residue_coordinates(&base.tame_root)
        .into_iter()
        .map(Integer::from)
        .collect();
    Anchor {
        field: GaloisField::new(p, &ZPoly::new(&w.ring.defining_polynomial())),
        root: ZPoly::new(&root),
        order: base.field.e,
    }
}
