//! The backend's questions, answered over the exact fields.

use std::collections::BTreeMap;

use algebra::exact::resolvent::{Recipe, Tower};
use algebra::exact::{FiniteField, FractionOf, Fractions, Integers, Poly, PolyRing, Ring, Ufd};
use algebra::local::next_prime;
use permgroup::Error;
use rug::Integer;

use super::arithmetic::{Arithmetic, CycleType, Domain, Of};
use super::stem::{Stem, Subfield};
use super::tschirnhaus::{transformation, until_squarefree};
use crate::descent::{Run, global_field};
use crate::local::Survey;
use crate::model::Model;
use crate::polynomial::Modelled;

/// The next prime's cycle type, or `None` if that prime is bad.
type Primes<'a> = &'a mut dyn FnMut() -> Option<CycleType>;

/// The field of fractions of a domain.
pub(crate) struct Global<'a, A: Domain> {
    order: &'a A,
    /// A polynomial in whose splitting field all the others split.
    source: &'a [Of<A>],
    run: &'a Run<'a>,
    primes: Option<Primes<'a>>,
    factored: BTreeMap<Poly<Of<A>>, Vec<Poly<FractionOf<A>>>>,
}

impl<'a, A: Domain> Global<'a, A> {
    /// The field, with no cycle types to offer.
    pub fn new(order: &'a A, source: &'a [Of<A>], run: &'a Run<'a>) -> Self {
        let (primes, factored) = Default::default();
        Global {
            order,
            source,
            run,
            primes,
            factored,
        }
    }

    /// Runs `work` in the field, with the cycle types of the factors modulo primes.
    pub fn with_primes<T>(
        order: &A,
        factors: &[Poly<Of<A>>],
        run: &Run,
        work: impl FnOnce(&mut Global<A>) -> T,
    ) -> T
    where
        A: Modelled,
    {
        let model = &order.model(factors.iter().cloned());
        let source = factors
            .iter()
            .fold(Poly::constant(order.one()), |f, g| order.mul_polys(&f, g));
        let with = |primes: Primes| {
            work(&mut Global {
                primes: Some(primes),
                ..Global::new(order, &source, run)
            })
        };
        if let Model::RationalFunctions { factors } = model {
            let mut p = 100 + run.seed % 1000;
            return with(&mut || {
                p = next_prime(p);
                specialised_type(factors, p)
            });
        }
        let field = global_field(model).expect("the other fields are global");
        let (mut survey, mut places) = (Survey::new(&*field, run.seed), field.places(run.seed));
        with(&mut || Some(survey.sample_at(places.next()?)?.types))
    }

    fn factor(&mut self, f: &Poly<Of<A>>) -> Result<&[Poly<FractionOf<A>>], Error> {
        if !self.factored.contains_key(f) {
            self.factored.insert(
                f.clone(),
                self.order.factors(f, self.source, &self.run.budget)?,
            );
        }
        Ok(&self.factored[f])
    }

    /// The subfields of index m of the stem field of an irreducible polynomial.
    pub(super) fn subfields(
        &mut self,
        f: &Poly<Of<A>>,
        m: usize,
    ) -> Result<Vec<Subfield<A>>, Error> {
        let (order, run) = (self.order, self.run);
        let by = |round| transformation(order, f.degree(), round, run.seed);
        let on_pairs = |round| Recipe::linear(f.clone(), by(round), vec![order.one(); 2]);
        let (resolvent, round) = until_squarefree(order, 0, &run.budget, on_pairs)?;
        Stem::new(order, f, &run.budget).subfields(m, &by(round), self.factor(&resolvent)?)
    }
}

/// The cycle type over Q(t) at the prime p and one value of t.
fn specialised_type(factors: &[Vec<Vec<Integer>>], p: u64) -> Option<CycleType> {
    let (field, in_t) = (FiniteField::new(p, 1)?, PolyRing::new(Integers, 't'));
    let point = Integer::from(0x9e37_79b9_7f4a_7c15 % p);
    let degrees = |f: &Vec<Vec<Integer>>| {
        let value = |c: &Vec<Integer>| field.integer(in_t.evaluate(c, &point));
        let factors = field.factor_poly(&f.iter().map(value).collect::<Vec<_>>());
        let simple = |(g, e): &(Poly<_>, usize)| (*e == 1).then(|| g.degree());
        factors.iter().map(simple).collect()
    };
    factors.iter().map(degrees).collect()
}

impl<A: Domain> Arithmetic for Global<'_, A> {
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

    fn cycle_type(&mut self) -> Result<Option<CycleType>, Error> {
        let Some(next) = &mut self.primes else {
            return Ok(None);
        };
        loop {
            self.run.budget.check()?;
            if let Some(lengths) = next() {
                return Ok(Some(lengths));
            }
        }
    }
}
