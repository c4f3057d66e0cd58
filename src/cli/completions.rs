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
    // Those after `help` are copied before the subcommands are built, so they need their descriptions now.
    let whole = crate::whole_command();
    let command = crate::Cli::command().mut_subcommands(|command| {
        let built = whole.find_subcommand(command.get_name());
        let about = built.and_then(clap::Command::get_about).cloned();
        command.about(about.unwrap_or_default())
    });
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut command.args(options),
        "galois",
        &mut script,
    );
    print(&String::from_utf8_lossy(&script))
}
