//! Exact resolvents, and the backend that uses them.

mod absolute;
mod agenda;
mod arithmetic;
mod backend;
mod candidates;
mod certify;
mod fraction_field;
mod invariant;
mod observe;
mod p_adic;
mod predict;
mod question;
pub(crate) mod reading;
mod roots;
mod sextic;
mod shapes;
mod stem;
pub(crate) mod tschirnhaus;

pub(crate) use absolute::Problem;
pub(crate) use arithmetic::{Arithmetic, Domain, fractions};
pub(crate) use backend::identify;
pub(crate) use certify::certify;
pub(crate) use fraction_field::FractionField;
pub(crate) use invariant::{Invariant, degree};
pub(crate) use p_adic::PAdicNumbers;
pub(crate) use roots::Action;
pub(crate) use stem::StemSubfield;

/// Why a resolvent, or a group from resolvents, was not found.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Group(#[from] permgroup::Error),
    #[error(transparent)]
    Roots(#[from] crate::roots::Error),
    #[error(transparent)]
    Descent(#[from] crate::descent::Error),
    #[error(transparent)]
    PAdic(#[from] crate::p_adic::Error),
    #[error("the resolvent is too large to compute")]
    TooLarge,
    #[error("no Tschirnhaus transformation made the resolvent squarefree")]
    NotSquarefree,
    /// The method does not reach this far. The message says why.
    #[error("{0}")]
    OutOfReach(String),
}
