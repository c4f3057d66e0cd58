//! `galois subfields` and `galois fixed-field`.

use clap::Args;
use galoisgroup::{Label, Permutation, SubfieldLattice, fixed_field, subfields};

use crate::failure::{Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{Table, joined, yes_or_no};

/// A longer polynomial would spoil a drawing.
const LONGEST_CAPTION: usize = 40;

/// The subfield lattice of the stem field
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois subfields 'x^6 + 108'\n  galois subfields 'x^8 + 1' --dot | dot -Tsvg > lattice.svg"
)]
pub struct Subfields {
    #[command(flatten)]
    polynomial: Poly,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Print the lattice as a Graphviz drawing
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    #[command(flatten)]
    settings: Settings,
}

/// A defining polynomial of the field that a subgroup fixes
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois fixed-field 'x^4 - x - 1' --subgroup '(1,2)(3,4); (1,3)'\n  galois fixed-field 'x^3 - 2' --subgroup '()'"
)]
pub struct FixedField {
    #[command(flatten)]
    polynomial: Poly,
    /// Generators, on the roots as `galois group` numbers them with the same seed
    #[arg(long, value_name = "CYCLES")]
    subgroup: String,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

fn with_group(degree: usize, label: Option<Label>) -> String {
    match (label, label.and_then(Label::name)) {
        (Some(label), Some(name)) => format!("degree {degree}, group {label} = {name}"),
        (Some(label), None) => format!("degree {degree}, group {label}"),
        (None, _) => format!("degree {degree}"),
    }
}

pub fn list(arguments: &Subfields) -> Outcome {
    let lattice = arguments
        .polynomial
        .compute(&arguments.settings, subfields)?;
    match (arguments.json, arguments.dot) {
        (true, _) => print_json(&lattice),
        (_, true) => print(&drawing(&lattice)),
        _ => print(&listing(&lattice)),
    }
}

fn listing(lattice: &SubfieldLattice) -> String {
    let mut table = Table::default();
    table.row("polynomial", &lattice.polynomial);
    table.row("field", &lattice.field);
    table.row("proven", yes_or_no(lattice.proven));
    let mut text = table.finish();
    for (k, subfield) in lattice.subfields.iter().enumerate() {
        let mut table = Table::default();
        table.row(
            &format!("K{k}"),
            with_group(subfield.degree, subfield.label),
        );
        table.row("polynomial", &subfield.polynomial);
        table.row("embedding", &subfield.embedding);
        let below = subfield.maximal_subfields.iter().map(|k| format!("K{k}"));
        table.rows("contains", (below.len() > 0).then(|| joined(below, ", ")));
        text = text + "\n" + &table.finish();
    }
    text
}

fn drawing(lattice: &SubfieldLattice) -> String {
    let mut lines = vec![
        "digraph subfields {\n  rankdir=BT;\n  node [shape=box];\n  edge [arrowhead=none];"
            .to_owned(),
    ];
    for (k, subfield) in lattice.subfields.iter().enumerate() {
        let caption = match subfield.degree {
            1 => &lattice.field,
            _ if subfield.polynomial.len() <= LONGEST_CAPTION => &subfield.polynomial,
            _ => "...",
        };
        let group = with_group(subfield.degree, subfield.label).replace(['"', '\\'], "");
        lines.push(format!("  K{k} [label=\"K{k}: {caption}\\n{group}\"];"));
        for &j in &subfield.maximal_subfields {
            let degree = subfield.degree / lattice.subfields[j].degree;
            lines.push(format!("  K{j} -> K{k} [label=\" {degree}\"];"));
        }
    }
    lines.join("\n") + "\n}"
}

pub fn fix(arguments: &FixedField) -> Outcome {
    let fixed = arguments
        .polynomial
        .compute(&arguments.settings, |f, options| {
            fixed_field(
                f,
                &Permutation::parse_list(&arguments.subgroup, f.degree())?,
                options,
            )
        })?;
    if arguments.json {
        return print_json(&fixed);
    }
    let mut table = Table::default();
    table.row("fixed field", with_group(fixed.degree, fixed.label));
    table.row("polynomial", &fixed.polynomial);
    table.row("field", &fixed.field);
    table.row("normal", yes_or_no(fixed.normal));
    table.row("proven", yes_or_no(fixed.proven));
    print(&table.finish())
}
