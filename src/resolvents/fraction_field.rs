//! The backend's questions, answered over the exact fields.

use std::collections::BTreeMap;

use algebra::exact::resolvent::{Recipe, Tower};
use algebra::exact::{FractionOf, Fractions, Poly};

use super::stem::Stem;
use super::tschirnhaus::{transformation, until_squarefree};
use super::{Arithmetic, Domain, Error, StemSubfield};
use crate::core::Run;
use crate::global::{CycleLengths, Descend, Frobenii};
use crate::input::Of;

/// The field of fractions of a domain.
pub(crate) struct FractionField<'a, A: Domain> {
    order: &'a A,
    /// A polynomial in whose splitting field all the others split.
    source: Poly<Of<A>>,
    run: &'a Run<'a>,
    frobenii: Option<Frobenii>,
    factored: BTreeMap<Poly<Of<A>>, Vec<Poly<FractionOf<A>>>>,
}

impl<'a, A: Domain> FractionField<'a, A> {
    /// The field, with no cycle types to offer.
    pub fn new(order: &'a A, source: Poly<Of<A>>, run: &'a Run<'a>) -> Self {
        Self {
            order,
            source,
            run,
            frobenii: None,
            factored: BTreeMap::new(),
        }
    }

    /// The field, with the cycle types of these factors modulo primes.
    pub fn with_primes(order: &'a A, factors: &[Poly<Of<A>>], run: &'a Run<'a>) -> Self
    where
        A: Descend,
    {
        let source = factors
            .iter()
            .fold(Poly::constant(order.one()), |f, g| order.mul_polys(&f, g));
        Self {
            frobenii: Some(order.frobenii(factors.to_vec(), run.seed)),
            ..Self::new(order, source, run)
        }
    }

    fn factor(&mut self, f: &Poly<Of<A>>) -> Result<&[Poly<FractionOf<A>>], Error> {
        if !self.factored.contains_key(f) {
            self.factored.insert(
                f.clone(),
                self.order.factors(f, &self.source, &self.run.budget)?,
            );
        }
        Ok(&self.factored[f])
    }

    /// The subfields of index m of the stem field of an irreducible polynomial.
    pub fn subfields(&mut self, f: &Poly<Of<A>>, m: usize) -> Result<Vec<StemSubfield<A>>, Error> {
        let order = self.order;
        let run = self.run;
        let by = |round| transformation(order, f.degree(), round, run.seed);
        let on_pairs = |round| Recipe::linear(f.clone(), by(round), vec![order.one(); 2]);
        let (resolvent, round) = until_squarefree(order, 0, &run.budget, on_pairs)?;
        Stem::new(order, f, &run.budget).subfields(m, &by(round), self.factor(&resolvent)?)
    }
}

impl<A: Domain> Arithmetic for FractionField<'_, A> {
    type Order = A;

    fn order(&self) -> &A {
        self.order
    }

    fn factor_degrees(&mut self, f: &Poly<Of<A>>) -> Result<Vec<usize>, Error> {
        Ok(self.factor(f)?.iter().map(Poly::degree).collect())
    }

    fn factors(
        &mut self,
        f: &Poly<Of<A>>,
        degree: usize,
    ) -> Result<Option<Vec<Poly<Of<A>>>>, Error> {
        let field = Fractions::new(self.order.clone());
        let wanted = self.factor(f)?.iter().filter(|g| g.degree() == degree);
        Ok(Some(
            wanted.map(|g| field.integral_model(g).polynomial).collect(),
        ))
    }

    fn towers(&mut self, f: &Poly<Of<A>>, m: usize) -> Result<Option<Vec<Tower<Of<A>>>>, Error> {
        let subfields = self.subfields(f, m)?.into_iter();
        Ok(Some(subfields.map(|subfield| subfield.tower).collect()))
    }

    fn cycle_type(&mut self) -> Result<Option<CycleLengths>, Error> {
        let next = self.frobenii.as_mut().map(|next| next(&self.run.budget));
        Ok(next.transpose()?)
    }
}
