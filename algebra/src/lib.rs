//! Safe types over FLINT and GMP. This is the only crate with FFI.
//!
//! # Stability
//!
//! The paths, types and signatures of version 0.1.0 stay as they are. Whatever has been added
//! since is internal to `galoisgroup`: it carries no promise, and may change in any release.

mod compat;
pub mod exact;
mod flint;
pub mod local;
#[doc(hidden)]
pub mod model;
pub mod modular;
pub mod p_adic;
mod processor;
mod tuning;

pub use processor::check_processor;
