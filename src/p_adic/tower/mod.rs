//! Finite extensions of Q_p and of GF(q)((t)), with tracked precision.
//!
//! Each is W\[π\]/(an Eisenstein polynomial) over one unramified ring W, whose uniformiser ϖ is p or
//! t. A [`Ball`] is a set of elements that is proven to contain the true value. A question that the
//! ball leaves open ends in [`Doubt::Precision`], and the computation starts again with more digits.

mod basis;
pub(super) mod cells;
mod combination;
mod eisenstein;
mod extension;
mod field;
mod hensel;
mod map;
mod planes;
mod polynomials;
mod tame;
mod unramified;

pub(super) use cells::Raw;
pub(super) use eisenstein::Eisenstein;
pub(super) use extension::{LocalExtension, LocalSubfield, check_size};
pub(crate) use field::Ball;
pub(super) use field::LocalField;
pub(super) use hensel::{radical, root_of_unity, simple_root};
pub(super) use map::FieldMap;
pub(super) use polynomials::Polynomials;
pub(super) use tame::TameExtension;
pub(super) use unramified::{Inclusion, Unramified};

/// Why an attempt was given up.
#[derive(Debug)]
pub(crate) enum Doubt {
    /// More digits are needed.
    Precision,
    /// The ramification index of the tame base must be multiplied by this.
    Ramification(usize),
    /// Its residue degree must be multiplied by this.
    Residues(usize),
    /// No further attempt is to be made.
    Stop(super::Error),
}

impl<E: Into<super::Error>> From<E> for Doubt {
    fn from(error: E) -> Self {
        Self::Stop(error.into())
    }
}

pub(crate) type Attempt<T> = Result<T, Doubt>;
