//! Tschirnhaus transformations, tried until a resolvent is squarefree.
//!
//! The values of a polynomial of degree below n at n distinct roots are arbitrary, so distinct
//! forms take distinct values for almost every choice. The small ones come first, because the
//! resolvent's coefficients grow with the transformation.

use algebra::exact::Poly;
use algebra::exact::resolvent::Recipe;
use permgroup::{Budget, Error};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::arithmetic::{Domain, Of};

/// By this round the transformations have full degree and large coefficients.
pub(super) const LAST_ROUND: usize = 60;
/// Where f has a repeated root, so has every resolvent. So the screen's place changes with the
/// round, and after this many refusals the exact test decides.
const TRUSTED_SCREENS: usize = 24;

/// A squarefree resolvent, and the round whose transformation gave it.
pub(super) type Squarefree<A> = (Poly<Of<A>>, usize);

/// The transformation of n roots for a round. That of round 0 is zero, which stands for none.
pub(super) fn transformation<A: Domain>(
    order: &A,
    n: usize,
    round: usize,
    seed: u64,
) -> Poly<Of<A>> {
    if round == 0 {
        return Poly::default();
    }
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed ^ (round as u64) << 32);
    // A failure costs more in characteristic p, so the degree rises faster there.
    let pace = if order.characteristic() == 0 { 2 } else { 1 };
    let degree = (2 + (round - 1) / pace + round / 8 * n / 4)
        .min(n - 1)
        .max(1);
    let range = 4 << (round.saturating_sub(6) / 2).min(20);
    let coefficient = |i: usize| match i {
        0 => 0,
        _ if i == degree && degree > 1 && round < 10 => 1,
        _ => rng.random_range(1..range),
    };
    (0..=degree)
        .map(coefficient)
        .map(|c| order.constant(c))
        .collect()
}

/// Why a resolvent was not computed.
pub(super) fn failure(budget: &Budget) -> Error {
    let too_large = || Error::Unsupported("the resolvent is too large to compute".into());
    budget.check().err().unwrap_or_else(too_large)
}

/// The one polynomial of a recipe.
pub(super) fn compute<A: algebra::exact::resolvent::Resolvents>(
    order: &A,
    recipe: &Recipe<Of<A>>,
    budget: &Budget,
) -> Result<Poly<Of<A>>, Error> {
    let results = order.resolvents(recipe, &|| budget.check().is_ok());
    results
        .and_then(|mut all| all.pop())
        .ok_or_else(|| failure(budget))
}

pub(super) fn exhausted() -> Error {
    Error::Unsupported("no Tschirnhaus transformation made the resolvent squarefree".into())
}

/// The first squarefree resolvent among the rounds from `first` on.
pub(super) fn until_squarefree<A: Domain>(
    order: &A,
    first: usize,
    budget: &Budget,
    recipe: impl Fn(usize) -> Recipe<Of<A>>,
) -> Result<Squarefree<A>, Error> {
    for (place, round) in (first..=first + LAST_ROUND).enumerate() {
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
    Err(exhausted())
}
