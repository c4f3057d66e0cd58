//! Exact resolvents, and the backend that uses them.

mod agenda;
mod arithmetic;
mod backend;
mod candidates;
mod global;
mod observe;
mod predict;
mod question;
mod shapes;
mod stem;
mod tschirnhaus;

pub(crate) use arithmetic::{Arithmetic, Domain, Of};
pub(crate) use backend::identify;
pub(crate) use global::Global;
