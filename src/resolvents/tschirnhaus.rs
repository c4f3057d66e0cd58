//! Tschirnhaus transformations, tried until a resolvent is squarefree.

use algebra::exact::Poly;
use algebra::exact::resolvent::Recipe;
use permgroup::Budget;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Error;
use super::arithmetic::Domain;
use crate::input::Of;
use crate::roots::{Tschirnhaus, constant_count};
use crate::tuning::{MOST_ROUNDS, TRUSTED_SCREENS};

/// By how many rounds the coefficients trail the schedule in characteristic p. An exact resolvent
/// pays for each degree in t, and it is mostly the degree in x that parts its roots.
const COEFFICIENT_LAG: usize = 4;

/// A squarefree resolvent, and the round whose transformation gave it.
pub(crate) type Squarefree<A> = (Poly<Of<A>>, usize);

/// The transformation of n roots for a round. That of round 0 is zero, which stands for none.
pub(crate) fn transformation<A: Domain>(
    order: &A,
    n: usize,
    round: usize,
    seed: u64,
) -> Poly<Of<A>> {
    if round == 0 {
        return Poly::default();
    }
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed ^ (round as u64) << 32);
    let constants = match order.characteristic() {
        0 => constant_count(None, round),
        // GF(2) and GF(3) alone leave too few polynomials of a low degree.
        p => constant_count(Some(p.max(4)), round.saturating_sub(COEFFICIENT_LAG)),
    };
    // The schedule starts with a shift, which parts no values of a linear form.
    let tschirnhaus = Tschirnhaus::of_round(round + 1, &[n], constants, &mut rng);
    let without_shift = [0].iter().chain(&tschirnhaus.coefficients(0)[1..]);
    without_shift
        .map(|&number| order.constant(number))
        .collect()
}

/// Why a resolvent was not computed.
pub(crate) fn failure(budget: &Budget) -> Error {
    budget
        .check()
        .map_or_else(Error::from, |()| Error::TooLarge)
}

/// The one polynomial of a recipe.
pub(crate) fn compute<A: algebra::exact::resolvent::Resolvents>(
    order: &A,
    recipe: &Recipe<Of<A>>,
    budget: &Budget,
) -> Result<Poly<Of<A>>, Error> {
    let results = order.resolvents(recipe, &|| budget.check().is_ok());
    results
        .and_then(|mut all| all.pop())
        .ok_or_else(|| failure(budget))
}

/// The first squarefree resolvent among the rounds from `first` on.
pub(crate) fn until_squarefree<A: Domain>(
    order: &A,
    first: usize,
    budget: &Budget,
    recipe: impl Fn(usize) -> Recipe<Of<A>>,
) -> Result<Squarefree<A>, Error> {
    for (place, round) in (first..=first + MOST_ROUNDS).enumerate() {
        let recipe = recipe(round);
        let screened = order.screen(&recipe, place, &|| budget.check().is_ok());
        tracing::debug!(round, ?screened, degrees = ?recipe.degrees(), "resolvent");
        if screened != Some(false) || place >= TRUSTED_SCREENS {
            let resolvent = compute(order, &recipe, budget)?;
            if screened == Some(true) || order.is_separable(&resolvent) {
                return Ok((resolvent, round));
            }
        }
    }
    Err(Error::NotSquarefree)
}
