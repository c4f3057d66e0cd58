//! `galois compare`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use galoisgroup::batch::{Record, Row, Rows, Solver};
use galoisgroup::resolvent::{Comparison, Side, Work, compare};
use serde::Serialize;

use crate::failure::{Failure, Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{Table, joined};

const EXAMPLES: &str = "\
Examples:
  galois compare 'x^7 - 7x + 3'
  galois compare --file polynomials.csv --timeout 10 --json

Exit status: 1 if the backends disagree, or if neither answers.";

/// Both backends side by side
#[derive(Args)]
#[command(
    after_help = EXAMPLES,
    group = ArgGroup::new("input").args(["text", "file"]).required(true),
    mut_arg("text", |polynomial| polynomial.required(false))
)]
pub struct Arguments {
    #[command(flatten)]
    polynomial: Option<Poly>,
    /// Polynomials as for `galois batch`; - reads standard input
    #[arg(long)]
    file: Option<PathBuf>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Serialize)]
struct Numbered<'a> {
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(flatten)]
    comparison: &'a Comparison,
}

#[derive(Default)]
struct Tally {
    rows: usize,
    agreements: usize,
    disagreements: usize,
    unanswered: usize,
    seconds: [f64; 2],
}

impl Tally {
    fn add(&mut self, comparison: Option<&Comparison>) {
        let sides = comparison.map(|both| [&both.descent, &both.resolvent]);
        let agree = comparison.and_then(|both| both.agree);
        self.rows += 1;
        self.agreements += usize::from(agree == Some(true));
        self.disagreements += usize::from(agree == Some(false));
        self.unanswered += usize::from(sides.iter().flatten().all(|side| side.answer.is_none()));
        for (total, side) in self.seconds.iter_mut().zip(sides.iter().flatten()) {
            *total += side.seconds;
        }
    }

    fn outcome(&self) -> Outcome {
        let (what, count) = match (self.disagreements, self.unanswered) {
            (0, 0) => return Ok(()),
            (0, count) => ("neither backend answered", count),
            (count, _) => ("the backends disagree", count),
        };
        Err(Failure::Unanswered(match self.rows {
            0 | 1 => what.into(),
            rows => format!("{what} on {count} of {rows} polynomials"),
        }))
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut tally = Tally::default();
    if let Some(path) = &arguments.file {
        compare_file(path, arguments, &mut tally)?;
    } else if let Some(polynomial) = &arguments.polynomial {
        // Each backend has the whole timeout, so the watch over both allows for several.
        let mut settings = arguments.settings.clone();
        let timeout = arguments.settings.timeout;
        settings.timeout = timeout.map(|timeout| timeout.saturating_mul(4));
        let both = polynomial.compute(&settings, |f, options| {
            let mut options = options.clone();
            options.timeout = timeout;
            compare(f, &options)
        })?;
        tally.add(Some(&both));
        if arguments.json {
            print_json(&both)?
        } else {
            print(&listing(&both))?
        }
    }
    tally.outcome()
}

/// One row after another, so that the times are comparable.
fn compare_file(path: &Path, arguments: &Arguments, tally: &mut Tally) -> Outcome {
    arguments.settings.install()?;
    let unreadable =
        |error: io::Error| Failure::BadInput(format!("cannot read {}: {error}", path.display()));
    let input: Box<dyn Read + Send> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    let rows = Rows::new(input).map_err(unreadable)?;
    let options = arguments.settings.options();
    let mut solver = Solver::new(options.clone());
    if !arguments.json {
        print(&columns(
            ["line", "descent", "ms", "resolvent", "ms", "agree"],
            "resolvent degrees",
        ))?;
    }
    for row in rows {
        let row: Row = row
            .map_err(unreadable)?
            .or_field(arguments.settings.field.as_deref());
        let result = solver.read(&row).and_then(|f| compare(&f, &options));
        tally.add(result.as_ref().ok());
        let line = row.line.unwrap_or_default().to_string();
        match (result, arguments.json) {
            (Ok(both), true) => print_json(&Numbered {
                line: row.line,
                id: row.id.as_deref(),
                comparison: &both,
            })?,
            (Ok(both), false) => print(&summary(&line, &both))?,
            (Err(error), true) => print_json(&Record::failure(&row, error))?,
            (Err(error), false) => print(&format!("{line:>5}  error: {error}"))?,
        }
    }
    if !arguments.json {
        let [descent, resolvent] = tally.seconds.map(milliseconds);
        let agree = tally.agreements.to_string();
        print(&columns(
            ["total", "", &descent, "", &resolvent, &agree],
            &format!("of {}", tally.rows),
        ))?;
    }
    Ok(())
}

fn columns([line, descent, first, resolvent, second, agree]: [&str; 6], rest: &str) -> String {
    format!(
        "{line:>5}  {descent:<12} {first:>10}  {resolvent:<12} {second:>10}  {agree:<7}  {rest}"
    )
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.2}", seconds * 1e3)
}

fn verdict(both: &Comparison) -> &'static str {
    both.agree
        .map_or("unknown", |agree| if agree { "yes" } else { "NO" })
}

/// The label, or the order, or the kind of failure.
fn result(side: &Side) -> String {
    match (&side.answer, &side.error) {
        (Some(answer), _) => answer
            .label()
            .map_or(format!("order {}", answer.order()), |label| {
                label.to_string()
            }),
        (_, error) => error
            .iter()
            .map(|error| format!("{:?}", error.kind).to_lowercase())
            .collect(),
    }
}

fn summary(line: &str, both: &Comparison) -> String {
    let [a, b] =
        [&both.descent, &both.resolvent].map(|side| (result(side), milliseconds(side.seconds)));
    columns(
        [line, &a.0, &a.1, &b.0, &b.1, verdict(both)],
        &joined(&both.resolvent.work.resolvent_degrees, ", "),
    )
}

fn work(work: &Work) -> String {
    let counts = [
        ("cycle types", work.cycle_types),
        ("subgroups tested", work.subgroups),
        ("cosets", work.cosets),
        ("transformations", work.transformations),
    ];
    let counts = counts.iter().filter(|(_, count)| *count > 0);
    let mut parts: Vec<String> = counts
        .map(|(what, count)| format!("{what} {count}"))
        .collect();
    if !work.resolvent_degrees.is_empty() {
        let degrees = joined(&work.resolvent_degrees, ", ");
        parts.push(format!("resolvent degrees {degrees}"));
    }
    if parts.is_empty() {
        "none".into()
    } else {
        parts.join("; ")
    }
}

fn listing(both: &Comparison) -> String {
    let mut table = Table::default();
    table.row("polynomial", &both.polynomial);
    table.row("field", &both.field);
    for (name, side) in [("descent", &both.descent), ("resolvent", &both.resolvent)] {
        let detail = match (&side.answer, &side.error) {
            (Some(answer), _) => {
                let order = answer
                    .label()
                    .map(|_| format!(", order {}", answer.order()));
                order.unwrap_or_default()
                    + if answer.is_proven() {
                        ", proven"
                    } else {
                        ", not proven"
                    }
            }
            (_, error) => error
                .iter()
                .map(|error| format!(": {}", error.message))
                .collect(),
        };
        table.row(name, result(side) + &detail);
        table.row("  work", work(&side.work));
        table.row("  time", milliseconds(side.seconds) + " ms");
    }
    table.row("agree", verdict(both));
    table.finish()
}
