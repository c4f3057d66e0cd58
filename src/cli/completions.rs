//! `galois completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::failure::{Outcome, print};

const EXAMPLES: &str = "\
Examples:
  source <(galois completions bash)
  galois completions fish > ~/.config/fish/completions/galois.fish";

/// A script that completes commands and options in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Outcome {
    // The options of `group` are also those of the bare command.
    let group = crate::group::Arguments::augment_args(clap::Command::new("group"));
    let options = (group.get_arguments()).filter(|argument| !argument.is_positional());
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut crate::Cli::command().args(options),
        "galois",
        &mut script,
    );
    print(&String::from_utf8_lossy(&script))
}
