//! Finite extensions of Q_p, with tracked precision.
//!
//! Each is W\[π\]/(an Eisenstein polynomial) over one unramified ring W. A [`Ball`] is a set of
//! elements that is proven to contain the true value. A question that the ball leaves open ends in
//! [`Doubt::Precision`], and the whole computation starts again with more digits.

mod basis;
mod eisenstein;
mod extension;
mod field;
mod hensel;
mod map;
mod unramified;

pub(super) use eisenstein::Eisenstein;
pub(super) use extension::{LocalExtension, LocalSubfield, check_size};
pub(super) use field::{Ball, LocalField};
pub(super) use hensel::{nearest_roots, radical};
pub(super) use map::FieldMap;
pub(super) use unramified::{Raw, Unramified};

/// Why an attempt was given up.
#[derive(Debug)]
pub(super) enum Doubt {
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

pub(super) type Attempt<T> = Result<T, Doubt>;
