//! The groups at integer values of t.

use std::sync::Arc;

use algebra::exact::{Order, Poly};
use permgroup::PermGroup;
use rug::Integer;

use super::SeriesRoots;
use super::branching::Branching;
use super::curve::{Curve, Factoring, fibre_at, specialised, value_at};
use crate::completion::{Aim, Completion, Survey};
use crate::core::Run;
use crate::descent::Error;
use crate::global::exact_roots::matching;
use crate::global::search::Start;
use crate::global::{Factors, GlobalRoots};
use crate::input::Of;
use crate::tuning::SPECIALISATIONS;

/// The factors at one value of t.
type Special<A> = Arc<Factors<<A as Curve>::Fibre>>;

/// The first of some integers that `attempt` takes. By Hilbert's theorem almost any will do; the
/// candidates soon grow, in case all small ones are exceptions.
fn search<T>(run: &Run, attempt: impl Fn(Integer) -> Option<T>) -> Result<T, Error> {
    for k in 1_usize.. {
        let size = Integer::from(k) << k.saturating_sub(SPECIALISATIONS);
        let candidates = [size.clone() | 1, size.clone(), -size];
        for n in candidates
            .into_iter()
            .skip(usize::from(k <= SPECIALISATIONS))
        {
            run.budget.check()?;
            if let Some(found) = attempt(n) {
                return Ok(found);
            }
        }
    }
    unreachable!("the candidates have no end")
}

/// `None` unless g and the factors stay irreducible at t.
fn specialise<A: Curve>(order: &A, factors: &[Poly<Of<A>>], t: &Integer) -> Option<Special<A>> {
    let fibre = fibre_at(order, t)?;
    let special = Vec::from_iter(factors.iter().map(|f| specialised::<A>(&fibre, f, t)));
    let is_irreducible = |f: &Poly<_>| fibre.integral_factors(f).len() == 1;
    (special.iter().all(is_irreducible)).then(|| Factors::new(&fibre, special))
}

fn arithmetic<'a>(run: &Run<'a>) -> Run<'a> {
    Run {
        geometric: false,
        ..run.clone()
    }
}

/// The group of the factors at a t0 that is no branch point, found at a prime of good reduction.
pub(super) fn first_group<A: Curve>(
    order: &A,
    factors: Vec<Poly<Of<A>>>,
    run: &Run,
) -> Result<(PermGroup, SeriesRoots<A>), Error> {
    let branching = Branching::new(order, &factors);
    let (t0, special) = search(run, |t0| {
        (!branching.contains(&t0)).then_some(())?;
        specialise(order, &factors, &t0).map(|special| (t0, special))
    })?;
    let degrees = factors.iter().map(Poly::degree);
    let largest = degrees.fold(order.modulus().degree(), usize::max) as u64;
    let start = Start::new(&special, run)?;
    let model = start.model.clone();
    let point = t0.clone();
    let good = Survey::new(&model, run.seed)
        .among(move |place| place.p() > largest && branching.is_good(place.p(), &point));
    let run = &arithmetic(run);
    let survey = start.survey(good, run)?;
    let completion = Completion::new(&model, survey.best(Aim::General));
    let (found, completion) = start.at(survey, completion, run).finish()?;
    let roots = SeriesRoots {
        order: order.clone(),
        factors,
        t0,
        fibre: GlobalRoots {
            factors: special,
            completion,
        },
    };
    Ok((found.group, roots))
}

/// The group at a t1 that is congruent to t0, on the same numbering of the roots. Each point has
/// this `degree` over the constants, and the second keeps it over the field of the first. So their
/// fields meet in the constants.
pub(super) fn second_group<A: Curve>(
    roots: &mut SeriesRoots<A>,
    degree: usize,
    run: &Run,
) -> Result<PermGroup, Error> {
    let place = roots.fibre.completion.place().clone();
    let first = &roots.fibre.factors.order;
    let special = search(run, |n| {
        let t1 = n * place.p() + &roots.t0;
        let g = value_at(&roots.order.modulus(), &t1).into_iter();
        let parts = first.integral_factors(&Vec::from_iter(g.map(|c| first.embed(c))));
        let is_disjoint = parts.iter().all(|part| part.polynomial.degree() >= degree);
        is_disjoint.then(|| specialise(&roots.order, &roots.factors, &t1))?
    })?;
    let run = &arithmetic(run);
    let start = Start::new(&special, run)?;
    let model = start.model.clone();
    let mut survey = start.survey(Survey::new(&model, run.seed), run)?;
    let sample = survey.sample_at(place).expect("t1 is t0 modulo p");
    let (field, residues) = roots.fibre.completion.all_roots(1, &run.budget)?;
    let completion = Completion::new(&model, &sample).inside(&field);
    let (found, mut completion) = start.at(survey, completion, run).finish()?;
    let own = completion.all_roots(1, &run.budget)?.1;
    let matching = matching(model.degrees().iter().copied(), &own, &residues);
    Ok(found.group.conjugate(&matching))
}
