//! What is particular to answers over Q_p: ramification, and the limits of the method.

mod arithmetic;
mod factor;
mod group;
mod local;
pub(crate) mod relative;
mod tame;
mod tower;
mod wild;

pub(crate) use arithmetic::{stand_ins, towers};
pub(crate) use factor::{LocalFactor, factor_degrees, factors};
pub(crate) use group::{Decomposition, Solved, decomposition};
pub use local::{Local, Ramification};

/// Why a computation over Q_p stopped.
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

/// No extension of Q_p of a higher degree is built. The largest layer of the splitting field is
/// never built, so the group may be far larger.
pub const MAX_FIELD_DEGREE: usize = 16_384;
/// The same for the ramification index.
pub const MAX_RAMIFICATION: usize = 2_048;
/// The same for the residue degree.
pub const MAX_RESIDUE_DEGREE: usize = 256;
/// The descent runs in splitting fields up to this degree.
pub const MAX_DESCENT_DEGREE: usize = 512;
