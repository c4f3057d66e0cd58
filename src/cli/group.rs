//! `galois group`.

use clap::Args;
use galoisgroup::Notation;
use galoisgroup::batch::{Record, Solver};

use crate::failure::{Failure, Outcome, print, print_json};
use crate::settings::{Extras, Poly, Settings};
use crate::text;
use crate::watch::{Slot, forced_timeout, watched};

const EXAMPLES: &str = "\
Examples:
  galois 'x^5 - 5x + 12'
  galois '[12,-5,0,0,0,1]' --format gap
  galois --field 'GF(4)(t)' 'x^4 + wx + t' --json
  galois --field 'Q[a]/(a^2-5)' 'x^5 - 2' --explain";

/// The Galois group of a polynomial
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    polynomial: Poly,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Print the group alone, ready to paste into another system
    #[arg(long, value_enum, hide_possible_values = true, value_name = "gap|magma|sage|pari|latex", conflicts_with_all = ["json", "explain", "geometric"])]
    format: Option<Notation>,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.settings.install()?;
    let row = arguments.polynomial.row(&arguments.settings)?;
    let slot = Slot::default();
    let solve = |options| {
        let mut solver = Solver::new(arguments.extras.add_to(options));
        solver.solve_monitored(&row, |_, monitor| _ = slot.set(monitor))
    };
    let on_timeout = || {
        report(
            &Record::failure(&row, forced_timeout(slot.get())),
            arguments,
        )
    };
    let record = watched(&arguments.settings, Some(&slot), solve, on_timeout);
    report(&record, arguments)
}

fn report(record: &Record, arguments: &Arguments) -> Outcome {
    if arguments.json {
        print_json(record)?;
    }
    match (&record.result, arguments.format) {
        (Ok(_), _) if arguments.json => Ok(()),
        (Ok(answer), Some(notation)) => {
            if !answer.is_proven() {
                eprintln!("warning: this group is not proven");
            }
            print(&answer.format(notation))
        }
        (Ok(answer), None) if arguments.extras.explain => print(&format!(
            "{}\n{}",
            text::explanation(answer),
            text::answer(answer)
        )),
        (Ok(answer), None) => print(&text::answer(answer)),
        (Err(error), _) => {
            if !arguments.json && !error.steps().is_empty() {
                print(&text::numbered(
                    error.steps().iter().map(ToString::to_string),
                ))?;
            }
            Err(Failure::with_message(
                error,
                text::error(error, &record.row.polynomial),
            ))
        }
    }
}
