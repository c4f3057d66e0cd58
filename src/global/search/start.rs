//! The start of a search: the structure of each large factor, and a prime that suits them all.

use std::sync::Arc;

use permgroup::{BigUint, Perm, PermGroup, graph_automorphisms};

use super::Search;
use crate::completion::{Aim, Completion, Model, Survey};
use crate::core::{Inference, Run, Step, Theorem};
use crate::descent::{Descent, Error, Known, is_symmetric};
use crate::global::structure::{self, Graph, Numbered, Structure};
use crate::global::{Factors, Found, GlobalOrder};
use crate::roots::Roots;
use crate::tuning::LEAST_STRUCTURE_DEGREE;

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
        match run.shortcuts {
            true => Self::from_degree(LEAST_STRUCTURE_DEGREE, factors, run),
            false => Ok(Self::bare(&factors.model())),
        }
    }

    /// With the structure of each factor of at least this degree.
    pub fn from_degree<A: GlobalOrder>(
        least: usize,
        factors: &Arc<Factors<A>>,
        run: &Run,
    ) -> Result<Self, Error> {
        let mut start = Self::bare(&factors.model());
        for (factor, &n) in factors.degrees().iter().enumerate() {
            if n >= least {
                start.structures[factor] = structure::find(&factors.only(factor), run)?;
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
        let points = (0..only.group.degree()).collect();
        run.record(&points, Inference::Bound(only.group.clone(), only.theorem));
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
        Search {
            descent: Descent::new(completion, run),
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
                && (is_giant
                    || is_symmetric(
                        n,
                        &survey.cycle_types(0..1),
                        self.model.field().characteristic(),
                    )?)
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

impl Search<'_> {
    /// The bound that a factor's structure gives on its roots, which are renumbered to suit it; and
    /// the degree of the subfield on which the bound is exact.
    pub(super) fn structural_bound(
        &mut self,
        factor: usize,
    ) -> Result<Option<(PermGroup, usize)>, Error> {
        let found =
            match self.structures[factor].take() {
                Some(Structure::Numbered(numbered)) => self
                    .renumber(factor, &numbered)?
                    .then_some((numbered.group, numbered.theorem, numbered.settled)),
                Some(Structure::Graphs(graphs)) => self
                    .graph_group(factor, &graphs)?
                    .map(|group| (group, Theorem::StemFactors, 1)),
                None => None,
            };
        Ok(found.map(|(group, theorem, settled)| {
            (self.bound(factor..factor + 1, group, theorem), settled)
        }))
    }

    /// Whether the roots could be numbered at this prime.
    fn renumber(&mut self, factor: usize, numbered: &Numbered) -> Result<bool, Error> {
        let Some(number) = &numbered.number else {
            return Ok(true);
        };
        let roots = &mut self.descent.roots;
        let own = Vec::from_iter(roots.roots_of(factor));
        let (ring, residues) = roots.roots(&own, 1, &self.descent.run.budget)?;
        let Some(order) = number(&ring, roots.place(), &residues) else {
            return Ok(false);
        };
        let mut images = Vec::from_iter(0..roots.frobenius().degree());
        own.iter()
            .zip(order)
            .for_each(|(&point, position)| images[point] = own[position]);
        roots.renumber(&Perm::from_images(images).expect("each root has one number"));
        Ok(true)
    }

    /// The largest group that preserves the graphs.
    fn graph_group(&mut self, factor: usize, graphs: &[Graph]) -> Result<Option<PermGroup>, Error> {
        let budget = &self.descent.run.budget;
        let roots = &mut self.descent.roots;
        let own = Vec::from_iter(roots.roots_of(factor));
        let n = own.len();
        let (ring, residues) = roots.roots(&own, 1, budget)?;
        let mut colours = vec![0; n * n];
        for (k, graph) in graphs.iter().enumerate() {
            let Some(edges) = graph(&ring, roots.place(), &residues) else {
                return Ok(None);
            };
            edges.iter().for_each(|[a, b]| colours[a * n + b] |= 1 << k);
        }
        Ok(Some(graph_automorphisms(n, &colours, budget)?))
    }

    /// A large bound, or the group of the orbits on pairs if that is smaller.
    pub(super) fn refined(
        &mut self,
        factor: usize,
        bound: PermGroup,
        known: &mut Known,
    ) -> Result<PermGroup, Error> {
        let own = factor..factor + 1;
        let pairs = match is_small(&bound) {
            true => None,
            false => self
                .descent
                .pair_group(&self.view(own.clone()), Some(&bound))?,
        };
        let Some(group) = pairs.filter(|group| group.order() < bound.order()) else {
            return Ok(bound);
        };
        known.pair_orbits = true;
        known.settled = 0;
        Ok(self.bound(own, group, Theorem::PairOrbits))
    }
}
