//! The roots in radicals.
//!
//! Each step adjoins one resolvent, whose polynomial is irreducible over the steps before. So every
//! choice of branches is an embedding of the same field, and gives all the roots.

mod display;
mod formula;
mod plan;
mod resolvent;
mod traces;
mod unity;
mod write;

use algebra::exact::{FractionOf, Fractions};
use permgroup::{Perm, PermGroup};
use serde::Serialize;

use super::chain::labelled;
use super::relations::Relations;
use super::{Error, Exact};
use crate::core::Run;
use crate::global::{Descend, ExactRoots};
use crate::input::BaseField;
use crate::resolvents::{Domain, certify};
use formula::Formulas;
use plan::Series;
use resolvent::Resolvent;
use unity::{Cyclotomic, Unity};

/// The roots of a polynomial in radicals. Every choice of branches gives all the roots.
///
/// It prints as formulas, in which a square root of an element of the base field is written out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Radicals {
    /// Each is defined in terms of those before it.
    pub radicals: Vec<Radical>,
    /// Expressions in their names, numbered as the group numbers the roots.
    pub roots: Vec<String>,
    #[serde(skip)]
    field: String,
}

/// One step of a solution by [`Radicals`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Radical {
    /// `z3` for a root of unity of order 3; otherwise `r1`, `r2` and so on.
    pub name: String,
    /// Which equation it solves.
    pub kind: RadicalKind,
    /// The n of that equation.
    pub index: usize,
    /// Its c. `None` for a root of unity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radicand: Option<String>,
}

/// The equation that a [`Radical`] solves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RadicalKind {
    /// Any primitive root of unity of order n.
    Unity,
    /// Any root of x^n - c.
    Radical,
    /// In characteristic n, any root of x^n - x - c.
    ArtinSchreier,
}

impl<A: Descend + Domain> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// For a solvable group whose order fits a word.
    pub(super) fn find_radicals(
        &mut self,
        group: &PermGroup,
        run: &Run,
    ) -> Result<Radicals, Error> {
        let (radicals, moved) = match group.is_trivial() {
            true => Default::default(),
            false => self.solve(group, run)?,
        };
        Ok(Radicals {
            radicals,
            roots: self.all_roots(&moved),
            field: self.f.field().name().to_owned(),
        })
    }

    fn solve(
        &mut self,
        group: &PermGroup,
        run: &Run,
    ) -> Result<(Vec<Radical>, Vec<String>), Error> {
        let field = self.field.clone();
        let count = group.degree();
        let order = usize::try_from(group.order()).expect("the order is within the limit");
        let orders = unity::orders(&field, &self.cores, order);
        let factors = Vec::from_iter(orders.iter().map(|&q| Cyclotomic::new(&field, q)));
        let mut extended = self.extended(group, &factors, run)?;
        let (group, roots) = match &mut extended {
            Some((group, roots)) => (&*group, roots),
            None => (group, self.roots()),
        };
        let unity = Unity::new(&field, &factors, (&mut *roots, count), &run.budget)?;
        let series = Series::new(group, (count, unity), roots.completion(), run)?;
        let (values, labels) = roots.exact(&series, &run.budget)?.ok_or(Error::Refuted)?;
        let mut elements = labelled(labels, values);
        let mut formulas = Formulas {
            field,
            steps: Vec::new(),
        };
        for (i, resolvent) in series.resolvents.iter().enumerate() {
            let (kind, index) = match resolvent {
                Resolvent::Unity(order) => (RadicalKind::Unity, *order),
                Resolvent::Difference { .. } => (RadicalKind::ArtinSchreier, series.chain.index(i)),
                _ => (RadicalKind::Radical, series.chain.index(i)),
            };
            let defining = [(); 2].map(|()| formulas.element(elements.next().unwrap_or_default()));
            formulas.push(kind, index, defining);
        }
        let mut given = Vec::new();
        for (root, traces) in elements.enumerate() {
            run.budget.check()?;
            let [constant, scale] = self.given_root(root);
            let mut sum = formulas.scaled(&formulas.element(traces), &scale);
            formulas.add_term(&mut sum, vec![0; formulas.steps.len()], &constant);
            given.push(sum);
        }
        Ok(write::write(&formulas, &given))
    }

    /// The group and the roots with some roots of unity added, unless the base field has them all.
    /// The first roots keep their numbers.
    fn extended(
        &mut self,
        group: &PermGroup,
        factors: &[Cyclotomic<A>],
        run: &Run,
    ) -> Result<Option<(PermGroup, A::Roots)>, Error> {
        let added = factors.iter().filter(|factor| factor.moves());
        let cores = self.cores.iter().chain(added.map(|factor| &factor.core));
        let polynomials = Vec::from_iter(cores.map(|core| core.polynomial.clone()));
        if polynomials.len() == self.cores.len() {
            return Ok(None);
        }
        // The formulas are only as good as this group, so it is always proven.
        let proving = Run {
            prove: true,
            reach: f64::MAX,
            observer: None,
            ..run.aside()
        };
        let order = self.field.order();
        let (found, mut roots) = order.descend(polynomials.clone(), &proving)?;
        certify(order, &polynomials, &found.group, &proving)?;
        if !proving.evidence.is_proven() {
            return Err(Error::UnprovenWithUnity);
        }
        let relations = Relations::new(group, self.roots(), &run.budget)?;
        let (ring, residues) = roots.completion().all_roots(1, &run.budget)?;
        let t = relations.numbering(&ring, &residues, |c| roots.residue(&ring, c));
        let t = t.ok_or(Error::Refuted)?;
        let t = Perm::from_images(t.images().chain(group.degree()..residues.len()));
        let t = t.expect("the added roots stay");
        roots.completion().renumber(&t);
        Ok(Some((found.group.conjugate(&t.inverse()), roots)))
    }
}
