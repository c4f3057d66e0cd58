//! Stauduhar's descent, after Fieker and Klüners, and Sutherland.
//!
//! There is one descent, and it sees a field only through [`roots::Roots`]. Permutations act on
//! the right: the Galois element g sends root i to root i^g, the conjugate I^t of an invariant
//! has x_(i^t) for x_i, and its stabiliser is H^t = t^-1 H t.

mod characters;
mod correspondence;
mod cycle_types;
mod geometric;
mod global;
mod idempotent;
mod linear_factors;
mod pairs;
mod plan;
mod proof;
mod rational_functions;
mod relations;
mod report;
pub(crate) mod roots;
mod signs;
mod stauduhar;
mod step;
mod symbolic;
mod view;
mod walk;

use permgroup::{Budget, PermGroup};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::local::{FunctionField, GlobalField, NumberField, Rationals};
use crate::model::Model;
pub(crate) use correspondence::Correspondence;
pub(crate) use cycle_types::contains_alternating;
pub(crate) use global::galois_group as galois_group_and_roots;
pub use step::{GroupSummary, Step, Verdict};
pub(crate) use view::View;
pub(crate) use walk::Known;

/// The settings of one computation.
#[derive(Clone)]
pub(crate) struct Run<'a> {
    pub seed: u64,
    /// Whether to run proofs that cost more than the descent.
    pub prove: bool,
    /// Whether to find the geometric monodromy group too.
    pub geometric: bool,
    pub budget: Budget,
    pub observer: Option<&'a (dyn Fn(&Step) + Sync)>,
}

/// The Galois group, acting on the model's roots factor by factor.
pub(crate) struct Found {
    pub group: PermGroup,
    pub geometric: Option<PermGroup>,
    /// The steps that lack a proof. The group is proven when there are none.
    pub open_steps: Vec<String>,
}

impl Found {
    /// The group on no points, for a polynomial whose roots all lie in the base field.
    pub fn trivial(geometric: bool) -> Self {
        let group = PermGroup::trivial(0);
        Self {
            geometric: geometric.then(|| group.clone()),
            group,
            open_steps: Vec::new(),
        }
    }
}

/// A computation that ended early, with a group proven to contain the answer.
pub(crate) struct Stopped {
    pub error: permgroup::Error,
    pub upper_bound: PermGroup,
}

/// The Galois group of the product of the model's factors.
pub(crate) fn galois_group(model: &Model, run: &Run) -> Result<Found, Stopped> {
    match model {
        Model::RationalFunctions { factors } => rational_functions::galois_group(factors, run),
        _ => global::galois_group(
            &*global_field(model).expect("the other fields are global"),
            run,
        )
        .map(|(found, _)| found),
    }
}

pub(crate) fn global_field(model: &Model) -> Option<Box<dyn GlobalField + '_>> {
    Some(match model {
        Model::Rationals { factors } => Box::new(Rationals::new(factors)),
        Model::NumberField { modulus, factors } => Box::new(NumberField::new(modulus, factors)),
        Model::FunctionField {
            constants,
            modulus,
            factors,
        } => Box::new(FunctionField::new(constants, modulus, factors)),
        Model::RationalFunctions { .. } => return None,
    })
}

/// The state of a descent.
pub(crate) struct Descent<'a, R> {
    roots: R,
    run: &'a Run<'a>,
    rng: Xoshiro256PlusPlus,
    /// The latest upper bound, in the view being worked on. It is proven if no step is open.
    bound: PermGroup,
    open_steps: Vec<String>,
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
    pub(crate) fn new(roots: R, run: &'a Run<'a>) -> Self {
        Self {
            roots,
            run,
            rng: Xoshiro256PlusPlus::seed_from_u64(run.seed),
            bound: PermGroup::trivial(0),
            open_steps: Vec::new(),
            useful_round: 2,
            work: 0.0,
            precision: 0,
            resolvent: None,
        }
    }
}
