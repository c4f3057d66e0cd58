//! What the field of one root shows of the Galois group, before any root is computed.
//!
//! The cycle types at a few primes say what to look for. Frobenius then gives a guess at an
//! automorphism, a subfield or a radical, which [`certificate`] proves or refutes. Often that
//! settles the group. If not, it gives the descent a small group to start from.

mod abelian;
mod blocks;
mod certificate;
mod decomposition;
mod dickson;
mod dihedral;
mod frobenius;
mod function;
mod lagrange;
mod linear;
mod samples;
#[cfg(test)]
mod tests;
mod wreath;

use std::rc::Rc;

use algebra::local::Element;
use permgroup::{Error, PermGroup};

use super::GlobalOrder;
use crate::completion::{Place, Stem, Truncated};
use crate::core::{Run, Step, Theorem};
use crate::descent::{contains_alternating, has_odd, is_symmetric};
use crate::tuning::{FIRST_PRIMES, JORDAN_PRIMES, TOWER_PATIENCE};
use function::{StemField, Subfield};
pub(super) use linear::beyond_relations;
use samples::Samples;
use wreath::{Fullness, Levels};

/// A function of the distinct roots modulo a place. It fails at a place that is bad for it.
type OfRoots<T> = Box<dyn Fn(&Truncated, &Place, &[Element]) -> Option<T>>;

/// The edges of a graph on the roots that the Galois group preserves.
pub(super) type Graph = OfRoots<Vec<[usize; 2]>>;

pub(super) enum Structure {
    Numbered(Numbered),
    Graphs(Vec<Graph>),
}

/// A group that contains the Galois group, once the roots are numbered to suit it.
pub(super) struct Numbered {
    pub group: PermGroup,
    pub theorem: Theorem,
    /// The group is exact on the roots of a subfield of this degree, and of those inside it.
    pub settled: usize,
    /// The Galois group has the whole kernel of the action on the roots of a subfield of this degree.
    pub open: usize,
    /// For each point of the group, the position of its root. `None` if any numbering will do.
    pub number: Option<OfRoots<Vec<usize>>>,
    /// Whether the subfields' polynomials stay squarefree at a place, as the numbering needs.
    pub suits: Rc<dyn Fn(&Place) -> bool>,
}

impl Numbered {
    fn exact(
        group: PermGroup,
        theorem: Theorem,
        number: impl Fn(&Truncated, &Place, &[Element]) -> Option<Vec<usize>> + 'static,
    ) -> Self {
        Self {
            number: Some(Box::new(number)),
            theorem,
            ..Self::giant(group)
        }
    }

    fn giant(group: PermGroup) -> Self {
        Self {
            settled: group.degree(),
            open: group.degree(),
            group,
            theorem: Theorem::Jordan,
            number: None,
            suits: Rc::new(|_| true),
        }
    }

    fn bounding(self, theorem: Theorem, settled: usize) -> Self {
        Self {
            theorem,
            settled,
            ..self
        }
    }

    pub fn is_exact(&self) -> bool {
        self.settled == self.group.degree()
    }

    /// The bound S_b wr H on a field of degree b over the subfield that this group H is for.
    fn above<A: GlobalOrder>(self, subfield: Subfield<A>) -> Self {
        let Subfield { field, generator } = subfield;
        let m = self.group.degree();
        let b = generator.field.first().degree() / m;
        let Self { number, suits, .. } = self;
        let number = move |ring: &Truncated, place: &Place, roots: &[Element]| {
            let values = generator.reduced(ring, place).at_all(roots)?;
            let mut sorted: Vec<usize> = (0..roots.len()).collect();
            sorted.sort_by_key(|&i| &values[i]);
            let blocks: Vec<_> = sorted.chunk_by(|&i, &j| values[i] == values[j]).collect();
            // Then roots that agree modulo the place agree exactly.
            blocks.iter().all(|block| block.len() == b).then_some(())?;
            let below: Vec<Element> = blocks
                .iter()
                .map(|block| values[block[0]].clone())
                .collect();
            let order = match &number {
                Some(number) => number(ring, place, &below)?,
                None => (0..m).collect(),
            };
            Some(order.iter().flat_map(|&k| blocks[k]).copied().collect())
        };
        let stays_squarefree = move |place: &Place| {
            let stem = Stem::new(&*field, place, 1);
            stem.inverse(&stem.derivative()).is_some()
        };
        Self {
            group: match b {
                1 => self.group,
                _ => PermGroup::wreath_product(&PermGroup::symmetric(b), &self.group),
            },
            theorem: if b == 1 {
                self.theorem
            } else {
                Theorem::Subfields
            },
            settled: self.settled,
            open: m * b,
            number: Some(Box::new(number)),
            suits: Rc::new(move |place| stays_squarefree(place) && suits(place)),
        }
    }
}

/// The structure of the field of a root of one irreducible polynomial, if any is found.
pub(super) fn find<A: GlobalOrder>(
    field: &StemField<A>,
    run: &Run,
) -> Result<Option<Structure>, Error> {
    let mut search = Search::new(field, run);
    let found = match search.small_group()? {
        Some(numbered) => Some(Structure::Numbered(numbered)),
        None => match search.graphs()? {
            graphs if graphs.is_empty() => search
                .tower(JORDAN_PRIMES)?
                .map(|(top, _)| Structure::Numbered(top)),
            graphs => Some(Structure::Graphs(graphs)),
        },
    };
    if found.is_some() && !search.samples.seen.is_empty() {
        run.report(|| Step::CycleTypes {
            types: search.samples.cycle_types(),
        });
    }
    Ok(found)
}

/// A group, with its levels if it is a whole tower of groups C2 over S_r or A_r.
type Tower<A> = (Numbered, Option<Levels<A>>);

struct Search<'a, A: GlobalOrder> {
    field: &'a StemField<A>,
    run: &'a Run<'a>,
    samples: Samples,
}

impl<'a, A: GlobalOrder> Search<'a, A> {
    fn new(field: &'a StemField<A>, run: &'a Run<'a>) -> Self {
        Self {
            samples: Samples::new(&field.model(), run.seed),
            field,
            run,
        }
    }

    fn degree(&self) -> usize {
        self.field.first().degree()
    }

    /// An abelian, affine or semilinear group. Up to degree 4 they are left to the towers.
    fn small_group(&mut self) -> Result<Option<Numbered>, Error> {
        let Run { seed, budget, .. } = self.run;
        if self.degree() <= 4 {
            return Ok(None);
        }
        let affine = dickson::find(self.field, *seed, budget)?;
        if affine.as_ref().is_some_and(Numbered::is_exact) {
            return Ok(affine);
        }
        if self
            .samples
            .all(FIRST_PRIMES, abelian::is_uniform, budget)?
            && let Some(abelian) = abelian::find(self.field, &mut self.samples, budget)?
        {
            return Ok(Some(abelian));
        }
        if affine.is_none()
            && self
                .samples
                .all(FIRST_PRIMES, lagrange::is_affine, budget)?
            && let Some(same) = lagrange::find(self.field, *seed, budget)?
        {
            return Ok(dickson::find(&same.field, *seed, budget)?.map(|affine| affine.above(same)));
        }
        affine.map_or_else(|| self.semilinear(|_| true), |affine| Ok(Some(affine)))
    }

    fn graphs(&mut self) -> Result<Vec<Graph>, Error> {
        match self
            .samples
            .all(FIRST_PRIMES, dihedral::is_dihedral, &self.run.budget)?
        {
            true => dihedral::find(self.field, &mut self.samples, &self.run.budget),
            false => Ok(Vec::new()),
        }
    }

    /// S_n or A_n, or else a wreath product. Jordan's theorem is given at least so many primes.
    fn tower(&mut self, patience: usize) -> Result<Option<Tower<A>>, Error> {
        if let Some(subfield) = decomposition::find(self.field) {
            return self.wreath_product(subfield).map(Some);
        }
        let n = self.degree();
        let budget = &self.run.budget;
        let mut indices = vec![2, 3];
        indices.retain(|&b| n.is_multiple_of(b) && b < n);
        for k in 0..self.samples.limit() {
            let sample = self.samples.get(k, budget)?.clone();
            if let Some(giant) = self.giant()? {
                return Ok(Some(giant));
            }
            indices.retain(|&b| {
                self.samples
                    .seen
                    .iter()
                    .all(|sample| blocks::allows(sample, b))
            });
            for &b in &indices {
                if let Some(subfield) = blocks::find(self.field, &sample, b, budget)? {
                    return self.wreath_product(subfield).map(Some);
                }
            }
            if indices.is_empty() && k >= patience {
                break;
            }
        }
        Ok(None)
    }

    /// S_n or A_n, if the cycle types so far prove one of them.
    fn giant(&self) -> Result<Option<Tower<A>>, Error> {
        let n = self.degree();
        let types = self.samples.cycle_types();
        let is_even = if n == 2 || is_symmetric(n, &types) {
            Some(false)
        } else if contains_alternating(n, &types)
            && !has_odd(&types)
            && self.samples.seen.len() >= FIRST_PRIMES
        {
            wreath::has_square_discriminant(&[self.field])
        } else {
            None
        };
        Ok(is_even.map(|is_even| {
            let (group, fields) = match is_even {
                true => (PermGroup::alternating(n), Vec::new()),
                false => (PermGroup::symmetric(n), vec![self.field.clone()]),
            };
            (Numbered::giant(group), Some(Levels { fields, r: n }))
        }))
    }

    /// The bound from a subfield, whose own group comes by recursion.
    fn wreath_product(&mut self, subfield: Subfield<A>) -> Result<Tower<A>, Error> {
        let budget = &self.run.budget;
        let below = subfield.field.clone();
        let n = self.degree();
        let m = below.first().degree();
        tracing::debug!(degree = m, "subfield");
        let mut search = Search::new(&below, self.run);
        let found = match search.small_group()? {
            Some(top) => Some((top, None)),
            None => search.tower(usize::MAX)?,
        };
        let unknown = || Numbered::giant(PermGroup::symmetric(m)).bounding(Theorem::Subfields, 1);
        let (top, levels) = found.unwrap_or_else(|| (unknown(), None));
        let levels = levels.filter(|_| n == 2 * m);
        let by_signs = match &levels {
            Some(levels) => levels.by_signs(self.field, &below, &mut self.samples, budget)?,
            None => Fullness::Unknown,
        };
        let fullness = match by_signs {
            Fullness::Unknown if self.is_whole(&below, &top)? => Fullness::Whole,
            known => known,
        };
        let is_exact = top.is_exact();
        let open = top.open;
        let bound = top.above(subfield);
        Ok(match fullness {
            Fullness::Whole if !is_exact => (Numbered { open, ..bound }, None),
            Fullness::Whole => {
                let levels = levels.map(|mut levels| {
                    levels.fields.push(self.field.clone());
                    levels
                });
                (bound.bounding(Theorem::WreathProduct, n), levels)
            }
            Fullness::Kernel { degrees, is_exact } => {
                (bound.kernel_of_signs(&degrees, is_exact), None)
            }
            Fullness::Unknown => (bound, None),
        })
    }

    /// Whether the Galois group is S_b wr H, for the group H of a subfield. `top` contains H.
    fn is_whole(&mut self, subfield: &StemField<A>, top: &Numbered) -> Result<bool, Error> {
        let b = self.degree() / top.group.degree();
        if b == 2 && top.group.order().count_ones() == 1 {
            return Ok(wreath::by_ramification(self.field, subfield)
                || wreath::by_transposition(
                    &mut self.samples,
                    b,
                    FIRST_PRIMES,
                    &self.run.budget,
                )?);
        }
        let patience = match top.theorem {
            Theorem::WreathProduct => TOWER_PATIENCE * self.samples.limit(),
            _ => self.samples.limit(),
        };
        wreath::by_transposition(&mut self.samples, b, patience, &self.run.budget)
    }
}
