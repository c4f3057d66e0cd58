//! Subfields and fixed fields over a local field. Each is given by an exact polynomial that is near
//! enough to the true one to define the same field.

use algebra::exact::{FractionOf, Fractions, PolyRing, Ring, Scaled};
use permgroup::{Budget, Perm, PermGroup};

use super::generators::{PrimitiveElement, Screen};
use super::{AbsoluteField, Correspondence, Error, Radicals, Tower};
use crate::core::Run;
use crate::input::{BaseField, Completable, Completed, Polynomial};
use crate::p_adic::{
    Attempt, Decomposition, Doubt, ExplicitRoots, LocalFactor, Solved, Sum, with_explicit_roots,
};
use crate::roots::constant_count;

/// The roots of a polynomial f over the completion of the fractions of A. They are found anew for
/// each question.
pub(crate) struct LocalRoots<A: Completable> {
    f: Polynomial,
    field: Fractions<A>,
    /// The integral models of the factors over that field, in their order.
    cores: Vec<Scaled<A>>,
    /// The Galois group and its ramification groups, as the answer numbers the roots.
    chain: Vec<PermGroup>,
    /// The generators on the explicit roots, and the number of each of those in the answer.
    numbering: Option<(Vec<Perm>, Perm)>,
}

/// The explicit roots, as the answer numbers them.
struct Numbered<'a> {
    explicit: &'a ExplicitRoots<'a>,
    roots: Vec<Sum>,
    /// For each number of the answer, that of the explicit root.
    position: Perm,
}

impl<A: Completable> LocalRoots<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn new(
        f: &Polynomial,
        field: &Fractions<A>,
        cores: Vec<Scaled<A>>,
        chain: Vec<PermGroup>,
    ) -> Self {
        Self {
            f: f.clone(),
            field: field.clone(),
            cores,
            chain,
            numbering: None,
        }
    }

    fn ask<T>(
        &mut self,
        run: &Run,
        mut work: impl FnMut(&Completed<A>, &Numbered) -> Attempt<T>,
    ) -> Result<T, Error> {
        let place = self.f.field().place().expect("the field is local");
        let completed = Completed::new(&self.field, place, &run.budget)?;
        let mut factors = Vec::new();
        for core in &self.cores {
            factors.extend(completed.factors(&core.polynomial)?);
        }
        let moved = Vec::from_iter(factors.iter().filter(|factor| factor.degree > 1));
        Ok(with_explicit_roots(&moved, |explicit| {
            let known = self
                .numbering
                .take()
                .filter(|known| known.0 == explicit.generators);
            let (_, numbers) = self.numbering.insert(match known {
                Some(known) => known,
                None => (
                    explicit.generators.clone(),
                    conjugator(explicit, &moved, &self.chain, &run.budget)?,
                ),
            });
            let position = numbers.inverse();
            let numbered = Numbered {
                roots: position
                    .images()
                    .map(|i| explicit.roots[i].clone())
                    .collect(),
                explicit,
                position,
            };
            work(&completed, &numbered)
        })?)
    }
}

/// A renumbering within each factor that takes the groups of the explicit roots to the `chain`. An
/// answer says nothing else about its roots, so any will do. The groups are conjugated all at once, as
/// one direct product on copies of the roots, if one alone is not enough.
fn conjugator(
    explicit: &ExplicitRoots,
    factors: &[&LocalFactor],
    chain: &[PermGroup],
    budget: &Budget,
) -> Attempt<Perm> {
    let p = factors[0].p().to_u64_wrapping();
    let own = Decomposition::new(&explicit.generators, &explicit.breaks, p, Solved::Radicals);
    let own = Vec::from_iter(own.chain().into_iter().cloned());
    let n = explicit.roots.len();
    let fits = |t: &Perm| {
        let is_image = |(a, b): (&PermGroup, &PermGroup)| {
            a.order() == b.order() && a.conjugate(t).is_subgroup_of(b)
        };
        own.len() == chain.len() && own.iter().zip(chain).all(is_image)
    };
    if fits(&Perm::identity(n)) {
        return Ok(Perm::identity(n));
    }
    let within = LocalFactor::renumberings(factors);
    for copies in [1, chain.len()] {
        let diagonal =
            |g: &Perm| Perm::from_images((0..copies * n).map(|i| i / n * n + g.apply(i % n)));
        let generators = within.generators().iter().filter_map(diagonal).collect();
        let ambient = PermGroup::with_order(copies * n, generators, within.order().clone());
        let [a, b] = [&own[..], chain].map(|groups| PermGroup::direct_product(&groups[..copies]));
        let found = ambient.subgroup_conjugator(&a, &b, budget)?;
        if let Some(t) = found
            .and_then(|t| Perm::from_images(t.images().take(n)))
            .filter(fits)
        {
            return Ok(t);
        }
    }
    unreachable!("the ramification groups do not depend on how they are found")
}

impl Screen for &Numbered<'_> {
    fn characteristic(&self) -> u64 {
        self.explicit.characteristic()
    }

    fn constants(&self, round: usize) -> u64 {
        constant_count(Some(self.characteristic()).filter(|&p| p > 0), round)
    }

    /// Values that agree may only lack digits, so the search gives up sooner where those are few.
    fn rounds(&self) -> usize {
        2 * self.explicit.digits().ilog2() as usize
    }

    fn classes(
        &mut self,
        element: &PrimitiveElement,
        _: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>, Error> {
        let ring = self.explicit.ring;
        let values =
            element.conjugates(ring, &self.roots, &|c| self.explicit.constant(c), budget)?;
        let first = |a: &Sum| {
            budget.check()?;
            Ok(values.iter().take_while(|b| !ring.may_equal(a, b)).count())
        };
        values.iter().map(first).collect()
    }
}

impl<A: Completable> Correspondence for LocalRoots<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    fn subfield(&mut self, blocks: &[Vec<usize>], run: &Run) -> Result<[Polynomial; 2], Error> {
        let scale = self.cores[0].scale.clone();
        let found = self.ask(run, |completed, numbered| {
            let own =
                |block: &Vec<usize>| block.iter().map(|&i| numbered.position.apply(i)).collect();
            let [g, embedding] = numbered
                .explicit
                .subfield(&Vec::from_iter(blocks.iter().map(own)))?;
            let root = [completed.field.zero(), completed.embed(&scale)];
            let ring = PolyRing::new(completed.field.clone(), 'x');
            Ok([
                completed.polynomial(&g),
                ring.compose(&completed.polynomial(&embedding), &root),
            ])
        })?;
        Ok(found.map(|g| self.f.sibling(&self.field, g)))
    }

    fn fixed_field(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
        run: &Run,
    ) -> Result<Polynomial, Error> {
        let found = self.ask(run, |completed, mut numbered| {
            let explicit = numbered.explicit;
            let element = match PrimitiveElement::new(group, subgroup, &mut numbered, run) {
                Err(Error::Group(error)) => return Err(error.into()),
                found => found.map_err(|_| Doubt::Precision)?,
            };
            let values = element.conjugates(
                explicit.ring,
                &numbered.roots,
                &|c| explicit.constant(c),
                &run.budget,
            )?;
            Ok(completed.polynomial(&explicit.field_of(&values[0], values.len())?))
        })?;
        Ok(self.f.sibling(&self.field, found))
    }

    fn tower(&mut self, _: &PermGroup, _: &Run) -> Result<Tower, Error> {
        Err(Error::NotGlobal)
    }

    fn absolute_field(
        &mut self,
        _: &PermGroup,
        _: &[Perm],
        _: &Run,
    ) -> Result<AbsoluteField, Error> {
        Err(Error::NotGlobal)
    }

    fn radicals(&mut self, _: &PermGroup, _: &Run) -> Result<Radicals, Error> {
        Err(Error::NotGlobal)
    }
}
