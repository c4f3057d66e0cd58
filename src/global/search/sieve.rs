//! Frobenius elements at further primes, which exclude many subgroups at once.
//!
//! A subgroup that contains the Galois group meets the conjugacy class of each of them. For the
//! subgroups that complement one abelian chief factor, that is a linear condition. How many primes
//! are taken bears on the time alone: every subgroup that they leave is tested.

use std::sync::Arc;

use permgroup::{Budget, Perm};

use super::GlobalDescent;
use super::automorphisms::is_regular;
use super::route::{Route, is_giant};
use super::visit::Visit;
use crate::completion::{Completion, Model, Survey};
use crate::descent::{Demand, Passage, Witnesses};
use crate::roots::{self, Roots};
use crate::tuning::{FEW_CANDIDATES, LARGEST_PLACE, SMALL_RESIDUE_DEGREE, cost, idle_primes};

pub(super) struct Sieve {
    model: Arc<dyn Model>,
    /// Made when subgroups are first many.
    primes: Option<Primes>,
    /// How many elements it has given.
    pub given: usize,
}

struct Primes {
    route: Route,
    survey: Survey,
    /// `None` for a prime that turned out to be of no use.
    visits: Vec<Option<Visit>>,
    /// How many of them the current chief factor has seen.
    seen: usize,
}

impl Sieve {
    pub fn new(model: &Arc<dyn Model>) -> Self {
        Self {
            model: model.clone(),
            primes: None,
            given: 0,
        }
    }

    /// As [`Witnesses::element`], with the degree of its place. A prime of no use gives the identity,
    /// with degree 0.
    pub fn frobenius(
        &mut self,
        descent: &mut GlobalDescent,
        demand: Demand,
    ) -> Result<Option<(Perm, usize)>, permgroup::Error> {
        let n = descent.roots.frobenius().degree();
        if !descent
            .trail
            .as_ref()
            .is_some_and(|trail| pays(trail, n, demand))
        {
            return Ok(None);
        }
        let primes = self
            .primes
            .get_or_insert_with(|| Primes::new(&self.model, descent));
        let followed = primes.route.follow(descent);
        descent.run.budget.check()?;
        if !matches!(followed, Ok(true)) {
            tracing::debug!("the descent cannot be repeated at further primes");
            descent.trail = None;
            return Ok(None);
        }
        if demand.used == 0 {
            primes.seen = 0;
        }
        self.given += 1;
        Ok(Some(match primes.next(demand.l, &descent.run.budget)? {
            Some(visit) => (visit.frobenius.clone(), visit.sample.place.degree),
            None => (Perm::identity(n), 0),
        }))
    }
}

/// Whether one more prime is likely to cost less than the tests that it saves, for n roots in all.
fn pays(trail: &[Passage], n: usize, demand: Demand) -> bool {
    if demand.used == 0 && demand.candidates <= FEW_CANDIDATES {
        return false;
    }
    let cost = |passage: &Passage| match passage {
        Passage::Start(_, group) if is_giant(group) => 0.0,
        Passage::Start(_, group) => cost::replayed_start(group.degree(), is_regular(group)),
        Passage::End(..) => 0.0,
        Passage::Step { .. } => cost::replayed_step(n),
    };
    let weight = (cost::replayed_roots(n) + trail.iter().map(cost).sum::<f64>())
        / cost::candidate(demand.points);
    let candidates = demand.candidates / weight.max(1.0);
    match demand.used {
        0 => candidates > FEW_CANDIDATES,
        _ => (demand.idle as f64) < idle_primes(candidates),
    }
}

impl Witnesses<Completion> for Sieve {
    fn element(
        &mut self,
        descent: &mut GlobalDescent,
        demand: Demand,
    ) -> Result<Option<Perm>, permgroup::Error> {
        Ok(self.frobenius(descent, demand)?.map(|(w, _)| w))
    }
}

impl Primes {
    /// In characteristic p, places of one degree show only one coset of the geometric group. Its
    /// index divides the degree of the roots' residue field, so each divisor of that gets its turns.
    fn new(model: &Arc<dyn Model>, descent: &GlobalDescent) -> Self {
        let degree = match descent.roots.characteristic() {
            0 => 1,
            _ => descent.roots.degree_over_constants(),
        };
        let seed = descent.run.seed;
        let divisors = (1..=degree.min(LARGEST_PLACE)).filter(|&e| degree.is_multiple_of(e));
        let divisors: Vec<usize> = divisors.collect();
        let of_divisor = |&e: &usize| {
            model
                .field()
                .places_of_degrees(e, seed.wrapping_add(e as u64))
        };
        let mut streams: Vec<_> = divisors.iter().map(of_divisor).collect();
        let turns = (1_usize..).flat_map(move |turn| {
            let due = divisors.iter().enumerate();
            let due = due.filter(|(_, e)| turn.is_multiple_of(e.div_ceil(2)));
            due.map(|(k, _)| k).collect::<Vec<_>>()
        });
        let places = turns.map(move |k| streams[k].next().flatten());
        Self {
            route: Route::new(model),
            survey: Survey::new(model, seed).at(Box::new(places)),
            visits: Vec::new(),
            seen: 0,
        }
    }

    /// The next prime whose Frobenius element has an order that l divides, if one comes soon.
    fn next(&mut self, l: usize, budget: &Budget) -> Result<Option<&Visit>, permgroup::Error> {
        let has_l = |visit: &Visit| {
            visit
                .sample
                .types
                .iter()
                .flatten()
                .any(|c| c.is_multiple_of(l))
        };
        for _ in 0..2 * l {
            let k = self.seen;
            self.seen += 1;
            if k == self.visits.len() {
                let visit = self.next_cheap(budget)?;
                self.visits.push(Some(visit));
            }
            if self.visits[k].as_ref().is_some_and(has_l) {
                return self.finished(k, budget);
            }
        }
        Ok(None)
    }

    /// The prime with this number, at the end of the route.
    fn finished(&mut self, k: usize, budget: &Budget) -> Result<Option<&Visit>, permgroup::Error> {
        let slot = &mut self.visits[k];
        if let Some(visit) = slot {
            match visit.catch_up(&self.route, budget) {
                Ok(true) => {}
                Err(roots::Error::Budget(error)) => return Err(error),
                _ => *slot = None,
            }
        }
        Ok(slot.as_ref())
    }

    /// The longer the wait for a small residue field, the larger the one that will do.
    fn next_cheap(&mut self, budget: &Budget) -> Result<Visit, permgroup::Error> {
        let mut allowed = 0;
        loop {
            allowed += SMALL_RESIDUE_DEGREE;
            let visit = Visit::new(self.survey.next_sample(budget)?);
            if visit.largest_degree(&self.route) <= allowed {
                return Ok(visit);
            }
        }
    }
}
