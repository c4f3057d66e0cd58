//! Names of version 0.1.0 that `galoisgroup` does not use. Each is exported at its promised path.

pub use crate::exact::{Footprint as Size, RingElement as Element};
pub use crate::local::Condition as Fractions;
