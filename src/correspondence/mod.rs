//! What a splitting field shows: its subfields, its roots, and its Frobenius classes.
//!
//! Every exact value here is a polynomial in the roots that the Galois group fixes. Over a global
//! field it is bounded, and then read off the roots at a precision beyond that bound.

mod absolute;
mod chain;
mod diagram;
mod exact;
mod fixed_field;
mod frobenius;
mod generators;
mod latex;
mod local;
mod notation;
mod radicals;
mod relations;
mod smaller;
mod stem;
mod subfields;
mod subgroups;
mod text;
mod tower;

use std::any::Any;

use permgroup::{Perm, PermGroup};

use crate::core::Run;
use crate::input::Polynomial;
use crate::limits::MAX_RADICAL_DEGREE;
use crate::{descent, roots};
pub use absolute::AbsoluteField;
pub(crate) use exact::Exact;
pub use fixed_field::FixedField;
pub(crate) use frobenius::Classes;
pub use frobenius::{ConjugacyClass, FrobeniusClasses, LocalOrders, PrimeClass};
pub(crate) use local::LocalRoots;
pub use radicals::{Radical, RadicalKind, Radicals};
pub use subfields::{Subfield, SubfieldLattice};
pub use subgroups::{SubgroupClass, SubgroupLattice};
pub use tower::{Level, Tower};

/// Why a field could not be written down.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Group(#[from] permgroup::Error),
    #[error(transparent)]
    Roots(#[from] roots::Error),
    #[error(transparent)]
    Descent(#[from] descent::Error),
    #[error(transparent)]
    Local(#[from] crate::p_adic::Error),
    #[error("explicit roots need a number field or a function field, and not a local field")]
    NotGlobal,
    #[error(
        "with its roots of unity, the field of the radicals has a degree above the limit of {MAX_RADICAL_DEGREE}"
    )]
    LargeTower,
    #[error("radicals need the group with the roots of unity added, and that could not be proven")]
    UnprovenWithUnity,
    #[error("no generator of the field was found")]
    NoGenerator,
    /// The group must be unproven, and wrong.
    #[error("the roots contradict the Galois group")]
    Refuted,
}

/// The roots of a polynomial, whatever its base field. Groups act on its distinct, moved roots.
pub(crate) trait Correspondence: Any + Send {
    /// For proper blocks of an irreducible f, the minimal polynomial of a generator of their
    /// subfield, and that generator as a polynomial in a root of f.
    fn subfield(&mut self, blocks: &[Vec<usize>], run: &Run) -> Result<[Polynomial; 2], Error>;

    /// The minimal polynomial of a generator of the field that a proper subgroup fixes.
    fn fixed_field(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
        run: &Run,
    ) -> Result<Polynomial, Error>;

    fn tower(&mut self, group: &PermGroup, run: &Run) -> Result<Tower, Error>;

    /// With the automorphisms of these generators.
    fn absolute_field(
        &mut self,
        group: &PermGroup,
        generators: &[Perm],
        run: &Run,
    ) -> Result<AbsoluteField, Error>;

    /// For a solvable group.
    fn radicals(&mut self, group: &PermGroup, run: &Run) -> Result<Radicals, Error>;
}
