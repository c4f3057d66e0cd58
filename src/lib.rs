//! Proven Galois groups of polynomials, over Q, function fields in any characteristic, their finite
//! extensions, and Q_p.
//!
//! ```
//! use galoisgroup::{Field, galois_group};
//!
//! let field: Field = "GF(2)(t)".parse()?;
//! let answer = galois_group(&field.polynomial("x^8 + x^4 + x + t")?)?;
//! assert_eq!(answer.label(), Some("8T25".parse()?));
//! assert!(answer.is_proven());
//! # Ok::<(), galoisgroup::Error>(())
//! ```
//!
//! A [`Field`] reads a [`Polynomial`]. [`galois_group`] turns that into an [`Answer`], or an
//! [`Error`] that says what is known; [`galois_group_with`] also takes [`Options`].
#![warn(missing_docs)]

mod answer;
pub mod batch;
mod compute;
mod correspondence;
mod descent;
mod error;
mod explain;
mod field;
mod group;
mod info;
mod label;
pub mod limits;
mod local;
mod model;
mod options;
pub mod p_adic;
mod polynomial;
pub mod resolvent;
mod syntax;

pub use answer::{Answer, Factor, Geometric};
pub use compute::{galois_group, galois_group_with, galois_groups};
pub use correspondence::{FixedField, Subfield, SubfieldLattice, fixed_field, subfields};
pub use descent::{GroupSummary, Step, Verdict};
pub use error::{Error, ErrorKind, Result};
pub use field::Field;
pub use group::{Group, Notation, Permutation};
pub use info::{CycleType, GroupInfo};
pub use label::Label;
pub use options::{Backend, Options, Progress};
pub use polynomial::Polynomial;
pub use {permgroup, rug};

/// The manual's Rust examples run as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/resolvents.md")]
struct Manual;
