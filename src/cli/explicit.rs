//! `galois splitting-field`, `galois radicals` and `galois frobenius`.

use std::time::Instant;

use clap::Args;
use galoisgroup::{
    AbsoluteField, Answer, FrobeniusClasses, Notation, PrimeClass, Primes, SplittingField, Tower,
};
use serde::Serialize;
use serde_json::json;

use crate::failure::{Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{self, Table};

/// What the three commands share.
#[derive(Args)]
struct Common {
    #[command(flatten)]
    polynomial: Poly,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Args)]
struct Format {
    /// Print the result alone, ready to paste into another system
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "gap|magma|sage|pari|latex",
        conflicts_with = "json"
    )]
    format: Option<Notation>,
}

/// The splitting field as a tower, with every root in it
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois splitting-field 'x^4 - 2'\n  galois splitting-field 'x^3 - t' --absolute --format pari"
)]
pub struct Splitting {
    #[command(flatten)]
    common: Common,
    /// Also give one polynomial for the whole field, with the automorphisms
    #[arg(long)]
    absolute: bool,
    #[command(flatten)]
    format: Format,
}

/// The roots in radicals, if the group is solvable
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois radicals 'x^3 - 3x + 1'\n  galois radicals 'x^5 - 5x + 12' --format latex"
)]
pub struct Radicals {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    format: Format,
}

/// The conjugacy class of Frobenius at each prime
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois frobenius 'x^5 + 20x + 16' --up-to 100\n  galois frobenius --field 'GF(2)(t)' 'x^3 + tx + 1' --primes 't,t^2+t+1'"
)]
pub struct Frobenius {
    #[command(flatten)]
    common: Common,
    /// All primes up to N; over GF(q)(t), all of degree up to N
    #[arg(
        long,
        value_name = "N",
        required_unless_present = "primes",
        conflicts_with = "primes"
    )]
    up_to: Option<u64>,
    /// These primes, with commas between them
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    primes: Vec<String>,
    #[command(flatten)]
    format: Format,
}

/// The keys of `galois group --json`, and then a command's own.
#[derive(Serialize)]
pub struct Report<'a, T> {
    #[serde(flatten)]
    pub answer: &'a Answer,
    #[serde(flatten)]
    pub own: T,
}

impl Common {
    fn ask<T>(
        &self,
        question: impl FnOnce(&SplittingField) -> galoisgroup::Result<T>,
    ) -> Outcome<(Answer, T)> {
        ask(&self.polynomial, &self.settings, question)
    }
}

/// The answer, whose time includes the question, and the result of that.
pub fn ask<T>(
    polynomial: &Poly,
    settings: &Settings,
    question: impl FnOnce(&SplittingField) -> galoisgroup::Result<T>,
) -> Outcome<(Answer, T)> {
    polynomial.compute(settings, |f, options| {
        let start = Instant::now();
        let field = SplittingField::new(f, options)?;
        let result = question(&field)?;
        let answer = field.answer().clone();
        Ok((answer.with_seconds(start.elapsed().as_secs_f64()), result))
    })
}

/// Prints a result that goes without its group, and so without the line that says if it is proven.
pub fn print_alone(answer: &Answer, text: &str) -> Outcome {
    if !answer.is_proven() {
        eprintln!("warning: the group, on which this rests, is not proven");
    }
    print(text)
}

pub fn split(arguments: &Splitting) -> Outcome {
    let (answer, (absolute, tower)) = arguments.common.ask(|field| {
        Ok((
            arguments
                .absolute
                .then(|| field.absolute_field())
                .transpose()?,
            field.tower()?,
        ))
    })?;
    #[derive(Serialize)]
    struct Own<'a> {
        #[serde(flatten)]
        tower: &'a Tower,
        #[serde(skip_serializing_if = "Option::is_none")]
        absolute: Option<&'a AbsoluteField>,
    }
    match (arguments.format.format, &absolute) {
        _ if arguments.common.json => {
            let own = Own {
                tower: &tower,
                absolute: absolute.as_ref(),
            };
            print_json(&Report {
                answer: &answer,
                own,
            })
        }
        (Some(notation), Some(absolute)) => print_alone(&answer, &absolute.format(notation)),
        (Some(notation), None) => print_alone(&answer, &tower.format(notation)),
        (None, _) => {
            let absolute = absolute
                .as_ref()
                .map(|absolute| absolute_text(absolute, &answer));
            let parts = [text::answer(&answer), tower_text(&tower)];
            print(&text::joined(parts.into_iter().chain(absolute), "\n"))
        }
    }
}

fn numbered_roots(roots: &[String]) -> impl Iterator<Item = String> {
    roots
        .iter()
        .zip(1..)
        .map(|(root, i)| format!("x{i} = {root}"))
}

fn tower_text(tower: &Tower) -> String {
    let mut table = Table::default();
    table.rows(
        "tower",
        tower
            .levels
            .iter()
            .map(|level| format!("{} = 0", level.polynomial)),
    );
    table.rows("roots", numbered_roots(&tower.roots));
    table.finish()
}

fn absolute_text(field: &AbsoluteField, answer: &Answer) -> String {
    let mut table = Table::default();
    table.row("absolute", format!("{} = 0", field.polynomial));
    table.rows("roots", numbered_roots(&field.roots));
    let images = answer.generators().iter().zip(&field.automorphisms);
    table.rows(
        "action",
        images.map(|(g, image)| format!("{g}: {} -> {image}", field.name)),
    );
    table.finish()
}

pub fn solve(arguments: &Radicals) -> Outcome {
    let (answer, radicals) = arguments.common.ask(SplittingField::radicals)?;
    let answer = &answer;
    let mut factors = answer.composition_factors().into_iter().flatten();
    let simple = factors.rfind(|factor| !factor.is_abelian());
    let simple = simple.map(|factor| &factor.name);
    match (radicals, arguments.format.format) {
        (Some(own), _) if arguments.common.json => print_json(&Report { answer, own }),
        (Some(radicals), Some(notation)) => print_alone(answer, &radicals.format(notation)),
        (Some(radicals), None) => print(&format!("{}\n{radicals}", text::answer(answer))),
        (None, _) if arguments.common.json => {
            let own = json!({"radicals": null, "roots": null, "simple_factor": simple});
            print_json(&Report { answer, own })
        }
        (None, format) => {
            let factor = simple.map(|name| format!(": it has the simple factor {name}"));
            let reason = format!(
                "The group is not solvable{}. So the roots have no expression in radicals.",
                factor.unwrap_or_default()
            );
            match format {
                Some(_) => print_alone(answer, &reason),
                None => print(&format!("{}\n{reason}", text::answer(answer))),
            }
        }
    }
}

pub fn classify(arguments: &Frobenius) -> Outcome {
    let primes = arguments
        .up_to
        .map_or_else(|| Primes::Listed(arguments.primes.clone()), Primes::UpTo);
    let (answer, own) = arguments.common.ask(|field| field.frobenius(&primes))?;
    match arguments.format.format {
        _ if arguments.common.json => print_json(&Report {
            answer: &answer,
            own,
        }),
        Some(notation) => print_alone(&answer, &own.format(notation)),
        None => print(&format!(
            "{}\n{}",
            text::answer(&answer),
            classes_text(&own)
        )),
    }
}

fn classes_text(found: &FrobeniusClasses) -> String {
    let mut classes = Table::default();
    for (k, class) in found.classes.iter().enumerate() {
        let text = format!(
            "{}, order {}, size {}",
            class.representative, class.order, class.size
        );
        classes.row(&format!("class {k}"), text);
    }
    let mut primes = Table::default();
    found
        .primes
        .iter()
        .for_each(|entry| primes.row(&entry.prime, prime_text(entry)));
    format!("{}\n{}", classes.finish(), primes.finish())
}

fn prime_text(entry: &PrimeClass) -> String {
    match (entry.class, &entry.local) {
        (Some(class), _) => format!("class {class}"),
        (None, None) => "ramified".into(),
        (None, Some(local)) => format!(
            "ramified; decomposition group of order {}, inertia of order {}",
            local.decomposition_order, local.inertia_order
        ),
    }
}
