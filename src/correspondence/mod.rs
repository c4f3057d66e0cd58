//! The Galois correspondence: exact polynomials for the subfields of a splitting field.

mod exact;
mod fixed_field;
mod generators;
mod subfields;

use permgroup::PermGroup;

use crate::core::Run;
use crate::input::Polynomial;
use crate::roots;
pub(crate) use exact::Exact;
pub use fixed_field::FixedField;
pub use subfields::{Subfield, SubfieldLattice};

/// Why a field could not be written down.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Group(#[from] permgroup::Error),
    #[error(transparent)]
    Roots(#[from] roots::Error),
    #[error("no generator of the field was found")]
    NoGenerator,
    /// The group must be unproven, and wrong.
    #[error("the roots contradict the Galois group")]
    Refuted,
}

/// The roots of a polynomial, whatever its base field. Groups act on its distinct, moved roots.
pub(crate) trait Correspondence: Send {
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
}
