//! Exact resolvents, and the backend that uses them.
//!
//! [`resolvent`] computes Soicher's linear resolvents, Rudzinski's relative ones, and the absolute
//! resolvent of any invariant. [`compare`] runs the resolvent backend beside the descent.

mod compare;
mod p_adic;
mod relative;
mod request;
mod setting;
mod single;
mod zeros;

pub use crate::core::Sextic;
pub use compare::{Comparison, Shortfall, Side, Work, compare};
pub use request::{BlockField, ByProduct, Request, Resolvent};
pub use single::resolvent;
pub use zeros::{multiply_zeros, poly_root, rlr_setup, sum_zeros};
