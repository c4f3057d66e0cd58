//! The resolvent backend: strike off candidates until one is left.
//!
//! Three facts make the answer a proof. The list of candidates is complete. A cycle type modulo a
//! good prime is that of an element of the group (Dedekind). And the degrees of the factors of a
//! squarefree resolvent are the lengths of the group's orbits on its roots.

use std::ops::Range;
use std::sync::Arc;

use algebra::exact::{Poly, Ring};
use permgroup::{Label, PermGroup};

use super::Error;
use super::agenda::Agenda;
use super::arithmetic::{Arithmetic, Domain};
use super::candidates::{self, Candidate};
use super::observe::Observer;
use super::predict::Predictions;
use super::question::{Id, Question, Reply, describe};
use crate::core::{Run, Sextic, Step};
use crate::descent::contains_alternating;
use crate::global::CycleLengths;
use crate::input::Of;
use crate::tuning::{MOST_QUESTIONS, MOST_SIEVE_PRIMES, PRIME_COST};

/// A search that ended early, with the groups left if the input is irreducible.
pub(crate) struct Unsettled {
    pub error: Error,
    pub candidates: Vec<Label>,
}

impl From<Error> for Unsettled {
    fn from(error: Error) -> Self {
        let candidates = Vec::new();
        Unsettled { error, candidates }
    }
}

/// A conjugate of the Galois group, on the roots of distinct irreducible factors in turn.
pub(crate) fn identify<F: Arithmetic>(
    field: &mut F,
    factors: &[Poly<Of<F::Order>>],
    sextic: Option<Sextic>,
    run: &Run,
) -> Result<PermGroup, Unsettled> {
    let mut search = Search {
        field,
        factors,
        sextic,
        run,
        types: Vec::new(),
        primes: 0,
    };
    let mut group = PermGroup::trivial(0);
    for i in 0..factors.len() {
        let own = search.transitive(i).map_err(|mut unsettled| {
            unsettled.candidates.retain(|_| factors.len() == 1);
            unsettled
        })?;
        group = if i == 0 {
            own
        } else {
            search.join(i, [&group, &own])?
        };
    }
    Ok(group)
}

struct Search<'a, F: Arithmetic> {
    field: &'a mut F,
    factors: &'a [Poly<Of<F::Order>>],
    sextic: Option<Sextic>,
    run: &'a Run<'a>,
    /// The distinct cycle types seen.
    types: Vec<CycleLengths>,
    primes: usize,
}

/// The distinct cycle types on the roots of some of the factors, each in descending order.
fn types_on(types: &[CycleLengths], factors: &Range<usize>) -> Vec<Vec<usize>> {
    let on_factors = |lengths: &CycleLengths| {
        let mut lengths = lengths[factors.clone()].concat();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths
    };
    let mut types: Vec<_> = types.iter().map(on_factors).collect();
    types.sort_unstable_by(|a, b| b.cmp(a));
    types.dedup();
    types
}

/// Takes one more prime, and says whether its cycle type is new; `None` if there are no more.
fn sample(
    field: &mut impl Arithmetic,
    types: &mut Vec<CycleLengths>,
) -> Result<Option<bool>, Error> {
    Ok(field.cycle_type()?.map(|lengths| {
        let is_new = !types.contains(&lengths);
        types.extend(is_new.then_some(lengths));
        is_new
    }))
}

impl<F: Arithmetic> Search<'_, F> {
    /// The fixed method for some of the factors, if they are one sextic.
    fn method(&self, factors: &Range<usize>) -> Option<Sextic> {
        self.sextic
            .filter(|_| factors.len() == 1 && self.factors[factors.start].degree() == 6)
    }

    /// The group of one factor.
    fn transitive(&mut self, i: usize) -> Result<PermGroup, Unsettled> {
        let n = self.factors[i].degree();
        let own = i..i + 1;
        let is_giant = |types: &[CycleLengths]| contains_alternating(n, &types_on(types, &own));
        let enough = if self.method(&own).is_some() {
            0
        } else if n < 8 {
            n - 2
        } else {
            (n * n / 6).min(MOST_SIEVE_PRIMES)
        };
        let mut giant = is_giant(&self.types);
        while !giant && self.primes < enough {
            let Some(is_new) = sample(self.field, &mut self.types)? else {
                break;
            };
            self.primes += 1;
            giant = is_new && is_giant(&self.types);
        }
        let listed = if giant {
            Some(candidates::giants(n))
        } else {
            candidates::transitive(n)
        };
        let Some(mut listed) = listed else {
            let message = format!("the resolvent backend has no list of the groups of degree {n}");
            return Err(Error::OutOfReach(message).into());
        };
        listed.retain(|candidate| self.field.admits(&candidate.group));
        self.decide(own, listed)
    }

    /// The group of the factors up to the i-th, from that of the earlier ones and its own.
    fn join(&mut self, i: usize, parts: [&PermGroup; 2]) -> Result<PermGroup, Unsettled> {
        let types = types_on(&self.types, &(0..i + 1));
        let is_possible = |group: &PermGroup| types.iter().all(|t| group.may_contain_cycle_type(t));
        let listed = candidates::subdirect(parts, is_possible, &self.run.budget)?;
        self.decide(0..i + 1, listed)
    }

    fn decide(
        &mut self,
        factors: Range<usize>,
        listed: Vec<Arc<Candidate>>,
    ) -> Result<PermGroup, Unsettled> {
        let polynomials = &self.factors[factors.clone()];
        let degrees: Vec<usize> = polynomials.iter().map(Poly::degree).collect();
        let mut sieve = Sieve {
            sextic: self.method(&factors),
            observer: Observer::new(self.field, polynomials, self.run),
            agenda: Agenda::default(),
            left: listed
                .into_iter()
                .map(|candidate| (candidate, None))
                .collect(),
            types: &mut self.types,
            primes: &mut self.primes,
            reported: 0,
            factors,
            degrees,
            run: self.run,
        };
        let outcome = sieve.run();
        assert!(!sieve.left.is_empty(), "no candidate fits the resolvents");
        let error = match (outcome, &sieve.left[..]) {
            (_, [(only, _)]) => return Ok(only.group.clone()),
            (Err(error), _) => error,
            (Ok(()), left) => {
                let names: Vec<String> = left.iter().take(20).map(|(c, _)| c.name()).collect();
                let more = if left.len() > names.len() {
                    ", ..."
                } else {
                    ""
                };
                Error::OutOfReach(format!(
                    "no resolvent within reach tells these {} groups apart: {}{more}",
                    left.len(),
                    names.join(", ")
                ))
            }
        };
        let candidates = sieve.left.iter().filter_map(|(c, _)| c.label).collect();
        Err(Unsettled { error, candidates })
    }
}

/// The candidates for the group of some of the factors.
struct Sieve<'a, F: Arithmetic> {
    observer: Observer<'a, F>,
    agenda: Agenda,
    sextic: Option<Sextic>,
    left: Vec<(Arc<Candidate>, Option<Predictions>)>,
    types: &'a mut Vec<CycleLengths>,
    primes: &'a mut usize,
    /// How many of the cycle types have been reported.
    reported: usize,
    factors: Range<usize>,
    degrees: Vec<usize>,
    run: &'a Run<'a>,
}

impl<F: Arithmetic> Sieve<'_, F> {
    /// A question that does not tell the candidates apart never will, since they only get fewer.
    /// So one pass in the order of cost finds the cheapest useful question each time.
    fn run(&mut self) -> Result<(), Error> {
        self.strike_by_cycle_types(0.0)?;
        if self.left.len() > 1 {
            self.agenda = Agenda::new(
                &self.degrees,
                self.sextic,
                self.observer.field.order().characteristic(),
            );
            (0..self.degrees.len()).try_for_each(|id| self.compute(id))?;
        }
        for _ in 0..MOST_QUESTIONS {
            let Some((id, cost)) = self.agenda.next().filter(|_| self.left.len() > 1) else {
                break;
            };

            self.compute(id)?;
            if let Some(reply) = self.common_reply(id, cost)?.filter(|_| self.left.len() > 1) {
                self.build_on(id, &reply)?;
            }
            if !matches!(self.agenda.questions[id], Question::Blocks(..)) {
                self.predictions()
                    .for_each(|predictions| predictions.forget(id));
            }
        }
        self.report_cycle_types();
        Ok(())
    }

    fn predictions(&mut self) -> impl Iterator<Item = &mut Predictions> {
        self.left
            .iter_mut()
            .filter_map(|(_, predictions)| predictions.as_mut())
    }

    fn compute(&mut self, id: Id) -> Result<(), Error> {
        for (candidate, predictions) in &mut self.left {
            self.run.budget.check()?;
            let predictions = predictions.get_or_insert_with(|| Predictions::new(&candidate.group));
            predictions.compute(&self.agenda.questions, id, &self.degrees);
        }
        Ok(())
    }

    fn replies(&self, id: Id) -> Vec<Reply> {
        let predictions = self.left.iter().flat_map(|(_, predictions)| predictions);
        predictions
            .map(|p| p.reply(&self.agenda.questions, id))
            .collect()
    }

    /// Makes the candidates agree on a question, by asking the field if need be.
    fn common_reply(&mut self, id: Id, cost: f64) -> Result<Option<Reply>, Error> {
        let agree = |replies: &[Reply]| replies.windows(2).all(|pair| pair[0] == pair[1]);
        let mut replies = self.replies(id);
        if !agree(&replies) {
            self.strike_by_cycle_types(cost)?;
            if self.left.len() < replies.len() {
                replies = self.replies(id);
            }
        }
        if agree(&replies) {
            return Ok(replies.pop());
        }
        self.report_cycle_types();
        let Some(reply) = self.observer.reply(&self.agenda.questions, id)? else {
            return Ok(None);
        };
        let mut replies = replies.into_iter();
        self.left
            .retain(|_| replies.next().as_ref() == Some(&reply));
        let order = self.observer.field.order();
        let retries = self.observer.retries;
        self.run.report(|| Step::Resolvent {
            description: describe(&self.agenda.questions, id, &|c| {
                order.format(&order.constant(c))
            }),
            degrees: reply.clone(),
            retries,
            candidates: self
                .left
                .iter()
                .map(|(candidate, _)| candidate.name())
                .collect(),
        });
        self.observer.retries = 0;
        Ok(Some(reply))
    }

    fn build_on(&mut self, id: Id, reply: &Reply) -> Result<(), Error> {
        if let Question::Blocks(_, m) = self.agenda.questions[id] {
            self.agenda.build_on_blocks(id, m, reply[0].len());
            return Ok(());
        }
        for source in self.agenda.factors(id, reply) {
            self.compute(source)?;
            let predictions = || self.left.iter().flat_map(|(_, predictions)| predictions);
            let is_same = |other| predictions().all(|p| p.look_alike(source, other));
            if self.agenda.sources_like(source).any(is_same) {
                self.predictions()
                    .for_each(|predictions| predictions.forget(source));
            } else {
                self.agenda.build_on(source);
            }
        }
        Ok(())
    }

    /// Spends a small part of the cost of a resolvent on cycle types, which may make it needless.
    fn strike_by_cycle_types(&mut self, cost: f64) -> Result<(), Error> {
        let roots: usize = self.degrees.iter().sum();
        let enough = MOST_SIEVE_PRIMES.min((cost / 4.0 / (PRIME_COST * roots as f64)) as usize);
        let mut types = types_on(self.types, &self.factors);
        while self.left.len() > 1 && self.sextic.is_none() {
            for lengths in &types {
                self.run.budget.check()?;
                self.left
                    .retain(|(candidate, _)| candidate.may_contain(lengths, cost));
            }
            if *self.primes >= enough || self.left.len() == 1 {
                break;
            }
            let Some(is_new) = sample(self.observer.field, self.types)? else {
                break;
            };
            *self.primes += 1;
            types = types_on(
                &self.types[self.types.len() - usize::from(is_new)..],
                &self.factors,
            );
        }
        Ok(())
    }

    fn report_cycle_types(&mut self) {
        if std::mem::replace(&mut self.reported, self.types.len()) < self.types.len() {
            self.run.report(|| Step::CycleTypes {
                types: types_on(self.types, &self.factors),
            });
        }
    }
}
