//! `galois exceptional`.

use clap::Args;
use galoisgroup::{Exceptional, Specialisation, exceptional};

use crate::failure::{Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{self, Table, joined};

/// The values of t at which the group of a family over Q(t) or K(t) drops
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois exceptional 'x^4 + x + t'\n  galois exceptional --field 'Q(sqrt(5))(t)' 'x^5 - t' --height 5"
)]
pub struct Arguments {
    #[command(flatten)]
    polynomial: Poly,
    /// Search the values whose numerators and denominators are at most N
    #[arg(long, value_name = "N")]
    height: Option<u64>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let found = (arguments.polynomial).compute(&arguments.settings, |f, options| {
        exceptional(f, arguments.height, options)
    })?;
    match arguments.json {
        true => print_json(&found),
        false => print(&format!(
            "{}\n{}",
            text::answer(&found.answer),
            table(&found)
        )),
    }
}

fn table(found: &Exceptional) -> String {
    let mut table = Table::default();
    for (k, curve) in found.curves.iter().enumerate() {
        let index = found.answer.order().clone() / curve.subgroup.order();
        let title = format!("index {index}: {}", text::brief(&curve.subgroup));
        let equation = match &curve.polynomial {
            Some(polynomial) => format!("{polynomial} = 0"),
            None => "its equation is beyond the limit".into(),
        };
        table.rows(&format!("curve {k}"), [title, equation]);
    }
    let equations = found.collision_polynomials.iter();
    table.rows("collisions", equations.map(|g| format!("{g} = 0")));
    table.rows("at those", found.collisions.iter().map(line));
    table.row("height", found.height);
    if found.values.is_empty() {
        table.row("values", "none");
    }
    table.rows("values", found.values.iter().map(line));
    table.finish()
}

fn line(point: &Specialisation) -> String {
    let Some(answer) = &point.answer else {
        return format!("{}: a constant", point.value);
    };
    let doubt = if answer.is_proven() {
        ""
    } else {
        ", not proven"
    };
    let curves = match &point.curves[..] {
        [] => String::new(),
        [k] => format!("; curve {k}"),
        several => format!("; curves {}", joined(several, ", ")),
    };
    let group = text::brief(answer.group());
    format!("{}: {group}{doubt}{curves}", point.value)
}
