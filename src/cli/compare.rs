//! `galois compare`.

use clap::Args;

use crate::failure::{Failure, Outcome};

/// Both backends side by side
#[derive(Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome {
    Err(Failure::BadInput("not available in this version".into()))
}
