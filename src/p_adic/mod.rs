//! What is particular to answers over local fields: ramification, and the limits of the method.

mod arithmetic;
mod exact;
mod factor;
mod ground;
mod group;
mod local;
pub(crate) mod relative;
mod residues;
mod root_field;
mod shown;
mod tame;
mod tower;
mod wild;

pub(crate) use arithmetic::{stand_ins, towers};
pub(crate) use exact::{Exact, Scalar};
pub(crate) use factor::{LocalFactor, factor_degrees, factors};
pub(crate) use ground::Ground;
pub(crate) use group::{Decomposition, Solved, decomposition};
pub use local::{Local, Ramification, RamificationGroup};
pub(crate) use tower::{Attempt, Doubt};
pub(crate) use wild::{ExplicitRoots, Sum, with_explicit_roots};

/// Why a computation over a local field stopped.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Group(#[from] permgroup::Error),
    #[error(transparent)]
    Descent(#[from] crate::descent::Error),
    /// A field or a precision would pass a limit of the method. The message says which.
    #[error("{0}")]
    OutOfReach(String),
}

impl Error {
    pub fn is_out_of_reach(&self) -> bool {
        matches!(self, Self::OutOfReach(_))
    }
}

/// No Galois closure of a higher degree over Q_p or GF(p)((t)) is built. The largest layer of the splitting field is
/// never built, so the group may be far larger.
pub const MAX_FIELD_DEGREE: usize = 16_384;
/// The same for the ramification index.
pub const MAX_RAMIFICATION: usize = 2_048;
/// The same for the residue degree.
pub const MAX_RESIDUE_DEGREE: usize = 256;
/// The same for the degree of the field of one root, with the tame extension that a layer needs.
pub const MAX_STEM_DEGREE: usize = 1 << 17;
/// The descent runs in splitting fields up to this degree.
pub const MAX_DESCENT_DEGREE: usize = 512;
