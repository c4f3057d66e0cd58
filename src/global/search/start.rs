//! The start of a search: the structure of each large factor, and a prime that suits them all.

use std::sync::Arc;

use permgroup::{BigUint, PermGroup};

use super::{Search, Sieve};
use crate::completion::{Aim, Completion, Model, Survey};
use crate::core::{Inference, Run, Step};
use crate::descent::{Descent, Error, is_symmetric};
use crate::global::structure::{self, Numbered, Structure};
use crate::global::{Factors, Found, GlobalOrder};
use crate::tuning::{LEAST_STRUCTURE_DEGREE, SMALL_DEGREE};

/// What is known of some factors before a prime is chosen.
pub(in crate::global) struct Start {
    pub model: Arc<dyn Model>,
    structures: Vec<Option<Structure>>,
}

/// Whether a descent from this group is short.
pub(super) fn is_small(group: &PermGroup) -> bool {
    *group.order() <= BigUint::from(group.degree()).pow(3)
}

impl Start {
    /// With no structure.
    pub fn bare(model: &Arc<dyn Model>) -> Self {
        Self {
            model: model.clone(),
            structures: model.degrees().iter().map(|_| None).collect(),
        }
    }

    pub fn new<A: GlobalOrder>(factors: &Arc<Factors<A>>, run: &Run) -> Result<Self, Error> {
        let least = if run.shortcuts {
            LEAST_STRUCTURE_DEGREE
        } else {
            usize::MAX
        };
        Self::from_degree(least, factors, run)
    }

    /// With the structure of each factor of at least this degree. A bound is recorded at once,
    /// though it holds only when the roots have been numbered to suit it.
    pub fn from_degree<A: GlobalOrder>(
        least: usize,
        factors: &Arc<Factors<A>>,
        run: &Run,
    ) -> Result<Self, Error> {
        let mut start = Self::bare(&factors.model());
        for (factor, &n) in factors.degrees().iter().enumerate() {
            if n >= least {
                start.structures[factor] = structure::find(&factors.only(factor), run)?;
            } else if n > SMALL_DEGREE {
                start.structures[factor] = structure::beyond_relations(factors, factor, run)?;
            }
            if let Some(Structure::Numbered(Numbered { group, theorem, .. })) =
                &start.structures[factor]
            {
                let first: usize = factors.degrees()[..factor].iter().sum();
                let points = (first..first + n).collect();
                run.record(&points, Inference::Bound(group.clone(), *theorem));
            }
        }
        Ok(start)
    }

    fn numbered(&self) -> impl Iterator<Item = &Numbered> {
        self.structures
            .iter()
            .filter_map(|structure| match structure {
                Some(Structure::Numbered(numbered)) => Some(numbered),
                _ => None,
            })
    }

    /// The Galois group, if the structure of a single factor is all that was asked.
    pub fn settled(&self, run: &Run) -> Option<PermGroup> {
        let is_all = self.structures.len() == 1 && !run.geometric;
        let only = self
            .numbered()
            .next()
            .filter(|only| is_all && only.is_exact())?;
        Some(only.group.clone())
    }

    /// The group, and the roots that it permutes.
    pub fn search(self, run: &Run) -> Result<(Found, Completion), Error> {
        let survey = self.survey(Survey::new(&self.model, run.seed), run)?;
        let completion = Completion::new(&self.model, survey.best(Aim::General));
        let may_move = self.structures.len() == 1;
        Search {
            may_move,
            ..self.at(survey, completion, run)
        }
        .finish()
    }

    /// A search that stays with these roots.
    pub fn at<'a>(self, survey: Survey, completion: Completion, run: &'a Run<'a>) -> Search<'a> {
        let mut descent = Descent::new(completion, run);
        descent.trail = run.shortcuts.then(Vec::new);
        Search {
            descent,
            sieve: Sieve::new(&self.model),
            survey,
            structures: self.structures,
            may_move: false,
        }
    }

    /// Collects cycle types, until they settle the group or a good prime has been seen.
    pub fn survey(&self, survey: Survey, run: &Run) -> Result<Survey, Error> {
        let has_start = |structure: &Option<Structure>| match structure {
            Some(Structure::Numbered(bound)) => bound.is_exact() || is_small(&bound.group),
            other => other.is_some(),
        };
        let mut survey = survey.knowing(self.structures.iter().map(has_start).collect());
        for suits in self.numbered().map(|numbered| numbered.suits.clone()) {
            survey = survey.among(move |place| suits(place));
        }
        let degrees = self.model.degrees();
        let is_giant = self.numbered().any(|numbered| numbered.number.is_none());
        while !survey.is_enough(Aim::General) {
            if survey.sample(&run.budget)?
                && let [n] = *degrees
                && (is_giant || is_symmetric(n, &survey.cycle_types(0..1)))
            {
                break;
            }
        }
        run.report(|| Step::CycleTypes {
            types: survey.cycle_types(0..degrees.len()),
        });
        Ok(survey)
    }
}
