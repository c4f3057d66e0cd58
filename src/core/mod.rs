//! What every layer shares: groups, labels, options, errors, and the evidence for an answer.

mod bounds;
mod cycles;
mod error;
mod evidence;
mod explain;
mod group;
mod info;
mod label;
mod options;
mod run;
mod step;
mod structure;

pub(crate) use bounds::Candidate;
pub use error::{Error, ErrorKind, Result};
pub(crate) use evidence::{
    Assumption, Attempt, Evidence, Exclusion, Inference, Outcome, Points, Precision, Proof, Theorem,
};
pub use group::{Group, Notation, Permutation};
pub(crate) use group::{decimal, integer};
pub use info::{CycleType, GroupInfo};
pub use label::Label;
pub use options::{Backend, Options, Progress, Sextic};
pub(crate) use run::{Proving, Run};
pub use step::{GroupSummary, Step, Verdict};
pub use structure::CompositionFactor;
