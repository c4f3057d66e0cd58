//! What is particular to answers over Q_p: ramification, and the limits of the method.

mod arithmetic;
mod factor;
mod group;
mod local;
pub(crate) mod relative;
mod tame;
mod tower;
mod wild;

pub(crate) use arithmetic::{PAdicNumbers, stand_ins, towers};
pub(crate) use factor::{LocalFactor, factor_degrees, factors};
pub(crate) use group::{Decomposition, decomposition};
pub use local::{Local, Ramification};

/// No extension of Q_p of a higher degree is built. The largest layer of the splitting field is
/// never built, so the group may be far larger.
pub const MAX_FIELD_DEGREE: usize = 16_384;
/// The same for the ramification index.
pub const MAX_RAMIFICATION: usize = 2_048;
/// The same for the residue degree.
pub const MAX_RESIDUE_DEGREE: usize = 256;
/// The descent runs in splitting fields up to this degree.
pub const MAX_DESCENT_DEGREE: usize = 512;
