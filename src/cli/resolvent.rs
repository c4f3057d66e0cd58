//! `galois resolvent`.

use clap::{ArgGroup, Args};
use galoisgroup::Label;
use galoisgroup::resolvent::{Request, Resolvent, resolvent};

use crate::failure::{Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{Table, joined, yes_or_no};

const EXAMPLES: &str = "\
Examples:
  galois resolvent 'x^5 + 2x + 7' --linear 1,1 --factor
  galois resolvent 'x^6 - 2' --linear 1,0,0,1,1 --blocks 3 --tschirnhaus
  galois resolvent 'x^4 - x - 1' --invariant 'x1*x3 + x2*x4'
  galois resolvent --field 'GF(2)(t)' 'x^5 + x + t' --linear 1,t";

/// A resolvent of a polynomial
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("form").required(true))]
pub struct Arguments {
    #[command(flatten)]
    polynomial: Poly,
    /// The coefficients of a linear form in the roots, such as 1,1,2
    #[arg(long, value_name = "LIST", group = "form", allow_hyphen_values = true)]
    linear: Option<String>,
    /// Any polynomial in x1..xn
    #[arg(long, value_name = "F", group = "form", allow_hyphen_values = true)]
    invariant: Option<String>,
    /// Relative to S_M wr S_l, for a subfield of index M; the form is read in rows of M
    #[arg(long, value_name = "M", conflicts_with = "invariant")]
    blocks: Option<usize>,
    /// Relative to S_M wr this group, such as 3T1
    #[arg(long, value_name = "LABEL", requires = "blocks")]
    top: Option<Label>,
    /// Which subfield to take, if several have that index [default: the first that fits]
    #[arg(long, value_name = "K", requires = "blocks")]
    subfield: Option<usize>,
    /// Transform the polynomial first, until the resolvent is squarefree
    #[arg(long)]
    tschirnhaus: bool,
    /// Print the degrees of the resolvent's factors
    #[arg(long)]
    factor: bool,
    /// Print the other linear resolvents found on the way
    #[arg(long, conflicts_with_all = ["invariant", "blocks"])]
    by_products: bool,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

impl Arguments {
    fn request(&self) -> Request {
        let mut request = match &self.linear {
            Some(list) => {
                let list = list.trim();
                let bare = list
                    .strip_prefix('[')
                    .and_then(|list| list.strip_suffix(']'));
                Request::linear(bare.unwrap_or(list).split(','))
            }
            None => Request::invariant(self.invariant.as_deref().unwrap_or_default()),
        };
        request = self.blocks.into_iter().fold(request, Request::blocks);
        request = self.top.into_iter().fold(request, Request::top);
        request = self.subfield.into_iter().fold(request, Request::subfield);
        request
            .tschirnhaus(self.tschirnhaus)
            .factor(self.factor)
            .by_products(self.by_products)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let request = arguments.request();
    let found = arguments
        .polynomial
        .compute(&arguments.settings, |f, options| {
            resolvent(f, &request, options)
        })?;
    if arguments.json {
        print_json(&found)
    } else {
        print(&listing(&found))
    }
}

fn listing(found: &Resolvent) -> String {
    let mut table = Table::default();
    if let Some(subfield) = &found.subfield {
        let which = match subfield.count {
            1 => "the only one of its degree".into(),
            count => format!("number {} of the {count} of its degree", subfield.number),
        };
        table.row("subfield", format!("{}, {which}", subfield.polynomial));
        table.rows("embedding", &subfield.embedding);
    }
    table.rows("tschirnhaus", &found.transformation);
    match &found.precision {
        Some(precision) => table.row("resolvent", format!("{} + {precision}", found.resolvent)),
        None => table.row("resolvent", &found.resolvent),
    }
    table.row("degree", found.degree);
    table.row("squarefree", yes_or_no(found.squarefree));
    if let Some(degrees) = &found.factor_degrees {
        table.row("factors", joined(degrees, ", "));
    }
    let others = found.by_products.iter();
    table.rows(
        "by-products",
        others.map(|other| format!("[{}]: {}", other.linear.join(","), other.resolvent)),
    );
    table.finish()
}
