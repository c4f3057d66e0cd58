//! `galois completions`.

use clap::Args;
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
    let command = crate::whole_command();
    let group = command
        .find_subcommand("group")
        .into_iter()
        .flat_map(|group| group.get_arguments());
    let options = group.filter(|argument| !argument.is_positional()).cloned();
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut command.clone().args(options),
        "galois",
        &mut script,
    );
    print(&String::from_utf8_lossy(&script))
}
