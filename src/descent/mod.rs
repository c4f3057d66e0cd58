//! Stauduhar's descent, after Fieker and Klüners, and Sutherland.
//!
//! There is one descent, and it sees a field only through [`Roots`](roots::Roots). Permutations act on
//! the right: the Galois element g sends root i to root i^g, the conjugate I^t of an invariant
//! has x_(i^t) for x_i, and its stabiliser is H^t = t^-1 H t.

mod blocks;
mod characters;
mod cycle_types;
mod design;
mod idempotent;
mod incidence;
mod plan;
mod proof;
mod semilinear;
mod stauduhar;
mod symbolic;
#[cfg(test)]
mod tests;
mod trail;
mod triples;
mod view;
mod walk;

use permgroup::BigUint;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::core::{Candidate, Inference, Proving, Run};
use crate::roots;
pub(crate) use characters::Characters;
pub(crate) use cycle_types::{
    contains_alternating, has_odd, is_odd, is_prime, is_symmetric, prime_divisors,
};
pub(crate) use design::Design;
pub(crate) use plan::Plan;
pub(crate) use proof::{Claim, Finding};
pub(crate) use symbolic::to_front;
pub(crate) use trail::{Demand, Landmark, Passage, Witnesses};
pub(crate) use triples::Orientation;
pub(crate) use view::{Values, View};
pub(crate) use walk::Known;

/// Why a descent stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Error {
    /// The budget ran out, or a group is beyond the tables.
    #[error(transparent)]
    Group(#[from] permgroup::Error),
    #[error(transparent)]
    Roots(#[from] roots::Error),
    #[error("too many conjugates of a subgroup of order {0} would have to be tested")]
    TooManyCosets(BigUint),
    #[error("no Tschirnhaus transformation gave the resolvent a simple root")]
    NoSimpleRoot,
    #[error("no generator of a subfield was found")]
    NoGenerator,
    #[error("two conjugates could not be told apart")]
    NotSeparated,
}

impl Error {
    /// Whether the test of another class of subgroups may still succeed.
    fn concerns_one_class(&self) -> bool {
        !matches!(
            self,
            Self::Group(permgroup::Error::Interrupted) | Self::Roots(_)
        )
    }
}

/// A descent: the roots at one prime, and the state of the search, which outlasts that prime.
pub(crate) struct Descent<'a, R> {
    /// Any other roots with the same numbering may take their place.
    pub roots: R,
    pub run: &'a Run<'a>,
    /// The steps that led to the current bound, if they are kept.
    pub trail: Option<Vec<Passage>>,
    search: Search,
}

/// What a descent has learnt about its own costs. What it knows of the group is in the evidence.
struct Search {
    rng: Xoshiro256PlusPlus,
    /// The first round of Tschirnhaus transformations that is still worth trying. Round 1 only shifts.
    useful_round: usize,
    /// The estimated cost so far, proofs aside.
    work: f64,
    /// The highest precision in the current attempt.
    precision: usize,
    /// The latest resolvent computed in full, which the next proof may need again.
    resolvent: Option<symbolic::SetResolvent>,
}

impl<'a, R> Descent<'a, R> {
    pub fn new(roots: R, run: &'a Run<'a>) -> Self {
        let search = Search {
            rng: Xoshiro256PlusPlus::seed_from_u64(run.seed),
            useful_round: 2,
            work: 0.0,
            precision: 0,
            resolvent: None,
        };
        Self {
            roots,
            run,
            trail: None,
            search,
        }
    }

    /// Keeps a step about groups that act on the view's points.
    pub fn record(&self, view: &View, inference: Inference) {
        self.run.record(&view.roots, inference);
    }

    /// Notes that the proof of a candidate on the view's points begins.
    pub fn proving(&self, view: &View, candidate: Candidate) -> Proving<'a> {
        self.run.proving(&view.roots, candidate)
    }

    /// Counts work other than proofs. With proofs off, those that cost less are still run.
    pub fn spend(&mut self, cost: f64) {
        self.search.work += cost;
    }
}
