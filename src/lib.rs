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

mod api;
pub mod batch;
mod completion;
mod core;
mod correspondence;
mod descent;
mod global;
mod input;
pub mod limits;
pub mod p_adic;
mod resolvents;
mod roots;
mod syntax;
mod tuning;

pub use crate::core::{
    Backend, CompositionFactor, CycleType, Error, ErrorKind, Group, GroupInfo, GroupSummary, Label,
    Notation, Options, Permutation, Progress, Result, Step, Verdict,
};
pub use api::{
    Answer, Exceptional, ExceptionalCurve, Factor, Geometric, Method, Primes, Specialisation,
    SplittingField, exceptional, fixed_field, galois_group, galois_group_with, galois_groups,
    resolvent, subfields,
};
pub use correspondence::{
    AbsoluteField, ConjugacyClass, FixedField, FrobeniusClasses, Level, LocalOrders, PrimeClass,
    Radical, RadicalKind, Radicals, Subfield, SubfieldLattice, SubgroupClass, SubgroupLattice,
    Tower,
};
pub use input::{Coefficient, Field, Polynomial};
pub use {permgroup, rug};

/// The manual's Rust examples run as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/resolvents.md")]
struct Manual;
