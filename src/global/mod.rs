//! The fields over which the descent runs: each with its places, its sizes, and its exact elements.
//!
//! A field is one module. A global field implements [`GlobalOrder`], and the rest is shared.

pub(crate) mod elliptic;
mod evaluation;
mod exact_roots;
mod function_field;
mod model;
mod number_field;
mod parameters;
mod power_basis;
mod primes;
mod rational_functions;
mod rationals;
mod search;
mod structure;
#[cfg(test)]
mod tests;

use algebra::exact::{Poly, Scalar};
use permgroup::{Budget, PermGroup};

use crate::completion::Survey;
use crate::core::Run;
use crate::descent::Error;
use crate::input::Of;
pub(crate) use evaluation::Evaluation;
pub(crate) use exact_roots::{ExactRoots, GlobalRoots, Symmetric};
pub(crate) use model::{ExactField, Factors, GlobalOrder};
pub(crate) use primes::NamedPrimes;
pub(crate) use rational_functions::digits;
use search::Start;

/// The Galois group, acting on the roots factor by factor. The evidence says whether it is proven.
#[derive(Clone)]
pub(crate) struct Found {
    pub group: PermGroup,
    pub geometric: Option<PermGroup>,
}

impl Found {
    /// The group on no points, for a polynomial whose roots all lie in the base field.
    pub fn trivial(geometric: bool) -> Self {
        let group = PermGroup::trivial(0);
        Self {
            geometric: geometric.then(|| group.clone()),
            group,
        }
    }
}

impl From<PermGroup> for Found {
    fn from(group: PermGroup) -> Self {
        Self {
            group,
            geometric: None,
        }
    }
}

/// Another polynomial for a field, not yet checked.
pub(crate) type Reduced<A> = algebra::model::Model<Of<A>, Scalar<A>>;

/// For each factor, the lengths of the cycles of one element of the Galois group on its roots.
pub(crate) type CycleLengths = Vec<Vec<usize>>;

/// Gives the cycle lengths of one more Frobenius element at each call.
pub(crate) type Frobenii = Box<dyn FnMut(&Budget) -> Result<CycleLengths, permgroup::Error>>;

/// A ring over whose fractions the descent finds groups. The factors given to it are monic,
/// distinct, separable and irreducible, and there is at least one.
pub(crate) trait Descend: algebra::exact::Order + 'static {
    type Roots: ExactRoots<Self> + 'static;

    /// See [`GlobalOrder::factor`].
    fn factor(
        &self,
        _f: &Poly<Of<Self>>,
        _: &Budget,
    ) -> Result<Option<Vec<Poly<Of<Self>>>>, permgroup::Error> {
        Ok(None)
    }

    /// See [`GlobalOrder::reduce`].
    fn reduce(
        &self,
        _f: &Poly<Of<Self>>,
        _factors: &[&Poly<Of<Self>>],
        _: &Budget,
    ) -> Option<Reduced<Self>> {
        None
    }

    /// The Galois group of the factors, and the roots that it permutes.
    fn descend(
        &self,
        factors: Vec<Poly<Of<Self>>>,
        run: &Run,
    ) -> Result<(Found, Self::Roots), Error>;

    /// The same group alone, which may need no roots.
    fn galois_group(&self, factors: Vec<Poly<Of<Self>>>, run: &Run) -> Result<Found, Error> {
        Ok(self.descend(factors, run)?.0)
    }

    fn frobenii(&self, factors: Vec<Poly<Of<Self>>>, seed: u64) -> Frobenii;
}

impl<A: GlobalOrder> Descend for A {
    type Roots = GlobalRoots<A>;

    fn factor(
        &self,
        f: &Poly<Of<A>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly<Of<A>>>>, permgroup::Error> {
        GlobalOrder::factor(self, f, budget)
    }

    fn reduce(
        &self,
        f: &Poly<Of<A>>,
        factors: &[&Poly<Of<A>>],
        budget: &Budget,
    ) -> Option<Reduced<A>> {
        GlobalOrder::reduce(self, f, factors, budget)
    }

    fn descend(
        &self,
        factors: Vec<Poly<Of<A>>>,
        run: &Run,
    ) -> Result<(Found, GlobalRoots<A>), Error> {
        let factors = Factors::new(self, factors);
        let (found, completion) = Start::new(&factors, run)?.search(run)?;
        Ok((
            found,
            GlobalRoots {
                factors,
                completion,
            },
        ))
    }

    fn galois_group(&self, factors: Vec<Poly<Of<A>>>, run: &Run) -> Result<Found, Error> {
        let start = Start::new(&Factors::new(self, factors), run)?;
        match start.settled(run) {
            Some(group) => Ok(group.into()),
            None => Ok(start.search(run)?.0),
        }
    }

    fn frobenii(&self, factors: Vec<Poly<Of<A>>>, seed: u64) -> Frobenii {
        let mut survey = Survey::new(&Factors::new(self, factors).model(), seed);
        Box::new(move |budget| Ok(survey.next_sample(budget)?.types))
    }
}
