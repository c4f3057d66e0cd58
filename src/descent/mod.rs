//! Stauduhar's descent, after Fieker and Klüners, and Sutherland.

mod step;

use permgroup::{Budget, PermGroup};

use crate::model::Model;
pub use step::{GroupSummary, Step, Verdict};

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

/// A computation that ended early, with a group proven to contain the answer.
pub(crate) struct Stopped {
    pub error: permgroup::Error,
    pub upper_bound: PermGroup,
}

/// The Galois group of the product of the model's factors.
pub(crate) fn galois_group(model: &Model, _run: &Run) -> Result<Found, Stopped> {
    let degrees: Vec<usize> = match model {
        Model::Rationals { factors } => factors.iter().map(|f| f.len() - 1).collect(),
        Model::NumberField { factors, .. } | Model::RationalFunctions { factors } => {
            factors.iter().map(|f| f.len() - 1).collect()
        }
        Model::FunctionField { factors, .. } => factors.iter().map(|f| f.len() - 1).collect(),
    };
    let factors: Vec<PermGroup> = degrees.into_iter().map(PermGroup::symmetric).collect();
    Err(Stopped {
        error: permgroup::Error::Unsupported("the descent does not cover this field".into()),
        upper_bound: PermGroup::direct_product(&factors),
    })
}
