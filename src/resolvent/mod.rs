//! Exact resolvents, and the backend that uses them.
//!
//! [`resolvent`] computes Soicher's linear resolvents, Rudzinski's relative ones, and the absolute
//! resolvent of any invariant. [`compare`] runs the resolvent backend beside the descent.

mod absolute;
mod agenda;
mod arithmetic;
mod backend;
mod candidates;
mod compare;
mod factor;
mod global;
mod invariant;
mod observe;
mod p_adic;
mod predict;
mod question;
mod reading;
mod relative;
mod request;
mod roots;
mod setting;
mod sextic;
mod shapes;
mod single;
mod stem;
mod tschirnhaus;
mod zeros;

pub(crate) use arithmetic::{Arithmetic, Domain, Of};
pub(crate) use backend::identify;
pub use compare::{Comparison, Shortfall, Side, Work, compare};
pub(crate) use global::Global;
pub use request::{BlockField, ByProduct, Request, Resolvent};
pub use sextic::Sextic;
pub use single::resolvent;
pub use zeros::{multiply_zeros, poly_root, rlr_setup, sum_zeros};
