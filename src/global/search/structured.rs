//! The descent from the bound that the structure of a factor gives.

use permgroup::{Perm, PermGroup, graph_automorphisms};

use super::Search;
use super::start::is_small;
use crate::core::{Inference, Theorem};
use crate::descent::{Error, Known, Passage, View};
use crate::global::structure::{Graph, Numbered, Structure};
use crate::roots::Roots;

/// A group that contains the Galois group of a factor. See [`Numbered`] for the two degrees.
pub(super) struct Bound {
    pub group: PermGroup,
    pub settled: usize,
    pub open: usize,
}

impl Search<'_> {
    /// The bound that a factor's structure gives on its roots, which are renumbered to suit it.
    pub(super) fn structural_bound(&mut self, factor: usize) -> Result<Option<Bound>, Error> {
        let own = factor..factor + 1;
        Ok(match self.structures[factor].take() {
            Some(Structure::Numbered(numbered)) if self.renumber(factor, &numbered)? => {
                Some(Bound {
                    group: numbered.group,
                    settled: numbered.settled,
                    open: numbered.open,
                })
            }
            Some(Structure::Numbered(numbered)) => {
                // This takes the place of the recorded bound, which is in another numbering.
                let symmetric = PermGroup::symmetric(numbered.group.degree());
                self.descent
                    .record(&self.view(own), Inference::Level(symmetric));
                None
            }
            Some(Structure::Graphs(graphs)) => {
                self.graph_group(factor, &graphs)?.map(|group| Bound {
                    settled: 1,
                    open: group.degree(),
                    group: self.bound(own, group, Theorem::StemFactors),
                })
            }
            None => None,
        })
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

    /// The Galois group of a factor whose upper layers are whole: only a subfield needs a descent.
    pub(super) fn through_subfield(
        &mut self,
        factor: usize,
        bound: Bound,
    ) -> Result<PermGroup, Error> {
        let own = factor..factor + 1;
        let points = Vec::from_iter(0..bound.group.degree());
        let blocks = points.chunks(points.len() / bound.open);
        let blocks: Vec<Vec<usize>> = blocks.map(<[usize]>::to_vec).collect();
        let action = bound.group.action_on(&blocks);
        let subfield = self.descent.subfield(&self.view(own.clone()), &blocks)?;
        let mut known = Known {
            settled: bound.settled,
            ..Known::default()
        };
        let start = self.refined(&subfield, action.image().clone(), &mut known)?;
        self.descent
            .pass(|| Passage::Start(factor, action.preimage(&start)));
        let top = self
            .descent
            .transitive(&subfield, start, known, &mut self.sieve)?;
        Ok(self.bound(own, action.preimage(&top), Theorem::WreathProduct))
    }

    /// A large bound, cut down by the orbits on pairs.
    pub(super) fn refined(
        &mut self,
        view: &View,
        bound: PermGroup,
        known: &mut Known,
    ) -> Result<PermGroup, Error> {
        match is_small(&bound) {
            true => Ok(bound),
            false => self.within_pairs(view, bound, known),
        }
    }

    /// The part of a bound that keeps the Galois group's orbits on pairs.
    pub(super) fn within_pairs(
        &mut self,
        view: &View,
        bound: PermGroup,
        known: &mut Known,
    ) -> Result<PermGroup, Error> {
        let Some(pairs) = self.descent.pair_group(view, Some(&bound))? else {
            return Ok(bound);
        };
        known.pair_orbits = true;
        if bound.is_subgroup_of(&pairs) {
            return Ok(bound);
        }
        known.settled = 0;
        let both = match pairs.is_subgroup_of(&bound) {
            true => pairs,
            false => bound.intersection(&pairs, &self.descent.run.budget)?,
        };
        self.descent
            .record(view, Inference::Bound(both.clone(), Theorem::PairOrbits));
        Ok(both)
    }
}
