//! `galois man-pages`, for those who make packages.

use std::path::PathBuf;

use clap::{Args, CommandFactory};

use crate::failure::{Failure, Outcome};

/// Writes a manual page for each command
#[derive(Args)]
#[command(hide = true)]
pub struct Arguments {
    directory: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    std::fs::create_dir_all(&arguments.directory)
        .and_then(|()| clap_mangen::generate_to(crate::Cli::command(), &arguments.directory))
        .map_err(Failure::writing)
}
