//! `galois resolvent`.

use clap::Args;

use crate::failure::{Failure, Outcome};

/// A resolvent of a polynomial
#[derive(Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome {
    Err(Failure::BadInput("not available in this version".into()))
}
