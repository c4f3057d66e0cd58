//! A shorter polynomial for the same field, where the base field has a way to find one.

use algebra::exact::{FractionOf, Fractions, Poly, PolyRing, Ring};

use super::stem::{Rational, Stem};
use super::{Error, Exact};
use crate::core::Run;
use crate::global::Descend;
use crate::input::{BaseField, Of};

/// The field of a root a, by a root b of another polynomial.
pub(super) struct Smaller<A: Descend> {
    pub polynomial: Poly<Of<A>>,
    /// The field of b.
    pub stem: Stem<A>,
    /// b as a polynomial in a.
    pub new_root: Rational<A>,
    /// a as a polynomial in b.
    pub old_root: Rational<A>,
}

impl<A: Descend> Exact<A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    /// For the monic irreducible f of a subfield. `None` unless the new polynomial prints shorter.
    ///
    /// It is checked that `old_root` is a root of f. That embeds the field of a in an algebra of
    /// the same degree, so the new polynomial is irreducible and has the same field.
    pub(super) fn smaller(&self, f: &Poly<Of<A>>, run: &Run) -> Result<Option<Smaller<A>>, Error> {
        let cores = Vec::from_iter(self.cores.iter().map(|core| &core.polynomial));
        let found = self.field.order().reduce(f, &cores, &run.budget);
        run.budget.check()?;
        let ring = PolyRing::new(self.field.clone(), 'x');
        let f = self.rational(f.clone());
        let is_shorter =
            |g: &Poly<Of<A>>| ring.format(&self.rational(g.clone())).len() < ring.format(&f).len();
        let Some(model) = found.filter(|model| is_shorter(&model.polynomial)) else {
            return Ok(None);
        };
        let stem = Stem::new(&self.field, &model.polynomial);
        let [new_root, old_root] = [model.new_root, model.old_root]
            .map(|(numerator, denominator)| self.field.over(numerator, &denominator));
        let is_same_field = model.polynomial.degree() == f.degree()
            && stem.is_root(&f, &old_root, &run.budget)?
            && stem.evaluate(&new_root, &old_root, &run.budget)? == ring.generator();
        Ok(is_same_field.then_some(Smaller {
            polynomial: model.polynomial,
            stem,
            new_root,
            old_root,
        }))
    }
}
