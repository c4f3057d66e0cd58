//! The `galois` command. Each subcommand has a module, with its arguments and its `run`.

mod batch;
mod compare;
mod completions;
mod exceptional;
mod explicit;
mod failure;
mod group;
mod info;
mod man_pages;
mod resolvent;
mod settings;
mod subfields;
mod text;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
// Here it replaces `malloc`, which is quicker than the aligned calls of its Rust interface.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
use mimalloc as _;

/// Most of the time on a small polynomial goes to short-lived vectors.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  galois 'x^5 - 5x + 12'
  galois --field 'GF(2)(t)' 'x^8 + x^4 + x + t' --explain
  galois --geometric 'x^5 - t' --json
  galois batch polynomials.csv --timeout 60 --output groups.jsonl
  galois subfields 'x^6 + 108'
  galois radicals 'x^3 - 3x + 1'
  galois info 8T25

`galois POLY` is short for `galois group POLY`; `galois group --help` lists its options.

Exit status: 0 answered, 1 some polynomial got no answer, 2 bad usage or input.";

/// Proven Galois groups of polynomials
#[derive(Parser)]
#[command(
    name = "galois",
    version,
    after_help = EXAMPLES,
    override_usage = "galois [OPTIONS] <POLY>\n       galois <COMMAND> [OPTIONS]"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Building the options of every command would be a tenth of a short run.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    Group(group::Arguments),
    Batch(batch::Arguments),
    Resolvent(resolvent::Arguments),
    Compare(compare::Arguments),
    Subfields(subfields::Subfields),
    FixedField(subfields::FixedField),
    SplittingField(explicit::Splitting),
    Radicals(explicit::Radicals),
    Frobenius(explicit::Frobenius),
    Exceptional(exceptional::Arguments),
    Info(info::Arguments),
    Completions(completions::Arguments),
    ManPages(man_pages::Arguments),
}

/// Puts the subcommand first, so that options may precede it and `group` may be left out.
fn with_subcommand(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_command = |word: &str| {
        word == "help" || word.starts_with(char::is_lowercase) && Command::has_subcommand(word)
    };
    let words = || {
        arguments
            .iter()
            .map(|argument| argument.to_str().unwrap_or_default())
            .skip(1)
    };
    let only_asks = words().all(|word| matches!(word, "-h" | "--help" | "-V" | "--version"));
    // `resolvent` is also a value of --backend.
    let mut preceded = words().zip(std::iter::once("").chain(words()));
    let position = preceded.position(|(word, before)| is_command(word) && before != "--backend");
    drop(preceded);
    // No polynomial is a bare word, so clap may suggest the command that was meant.
    let starts_with_word = words().next().is_some_and(|word| {
        let is_letter = |c: char| c.is_ascii_lowercase() || c == '_';
        word.split('-')
            .all(|part| part.len() >= 4 && part.chars().all(is_letter))
    });
    match position {
        Some(position) => arguments[1..=position + 1].rotate_right(1),
        None if only_asks || starts_with_word => {}
        None => arguments.insert(1, "group".into()),
    }
    arguments
}

/// The command with the options and descriptions of all its subcommands.
fn whole_command() -> clap::Command {
    let mut command = Cli::command();
    command.build();
    command
}

/// A mistyped option is first taken for a polynomial with a minus sign, so on failure a stricter
/// parse gets the chance to name it.
fn parse(arguments: &[OsString]) -> Cli {
    Cli::try_parse_from(arguments).unwrap_or_else(|error| {
        let with_descriptions = whole_command().try_get_matches_from(arguments);
        let error = with_descriptions.err().unwrap_or(error);
        let strict = whole_command().mut_subcommands(|command| {
            command.mut_args(|argument| argument.allow_hyphen_values(false))
        });
        let mistyped = strict
            .try_get_matches_from(arguments)
            .err()
            .filter(|error| {
                let culprit = error.get(ContextKind::InvalidArg).map(ToString::to_string);
                error.kind() == ErrorKind::UnknownArgument
                    && culprit.is_some_and(|name| name.starts_with("--"))
            });
        mistyped.unwrap_or_else(|| with_quoting_tip(error)).exit()
    })
}

/// The shell splits `x^3 - 2` into three arguments.
fn with_quoting_tip(mut error: clap::Error) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument {
        let tip = "a polynomial with spaces needs quotes, as in 'x^3 - 2'";
        error.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![tip.into()]),
        );
    }
    error
}

fn main() -> ExitCode {
    if let Err(lack) = algebra::check_processor() {
        return failure::exit_status(Err(failure::Failure::Unanswered(lack.into()))).into();
    }
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let outcome = match &arguments[..] {
        [_, mode, settings] if mode == batch::WORKER_MODE => batch::serve(settings),
        _ => match parse(&with_subcommand(arguments)).command {
            Command::Group(arguments) => group::run(&arguments),
            Command::Batch(arguments) => batch::run(&arguments),
            Command::Resolvent(arguments) => resolvent::run(&arguments),
            Command::Compare(arguments) => compare::run(&arguments),
            Command::Subfields(arguments) => subfields::list(&arguments),
            Command::FixedField(arguments) => subfields::fix(&arguments),
            Command::SplittingField(arguments) => explicit::split(&arguments),
            Command::Radicals(arguments) => explicit::solve(&arguments),
            Command::Frobenius(arguments) => explicit::classify(&arguments),
            Command::Exceptional(arguments) => exceptional::run(&arguments),
            Command::Info(arguments) => info::run(&arguments),
            Command::Completions(arguments) => completions::run(&arguments),
            Command::ManPages(arguments) => man_pages::run(&arguments),
        },
    };
    ExitCode::from(failure::exit_status(outcome))
}
