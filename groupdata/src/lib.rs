//! Tables of permutation groups, embedded and decoded one record at a time.
//!
//! [`transitive`] holds the transitive groups in their standard numbering, as classified by Butler,
//! McKay, Royle, Hulpke, Cannon and Holt. [`simple`] holds the maximal subgroups of almost
//! simple groups. Each module can also encode its table, so the format is known here alone.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod lattice;
mod pack;
pub mod simple;
#[doc(hidden)]
pub mod structure;
pub mod transitive;

pub use pack::Group;
