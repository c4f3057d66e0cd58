//! `galois subfields` and `galois fixed-field`.

use clap::Args;
use galoisgroup::{
    Label, Permutation, SplittingField, SubfieldLattice, SubgroupClass, fixed_field, subfields,
};

use crate::explicit::{Report, ask, print_alone};
use crate::failure::{Outcome, print, print_json};
use crate::settings::{Poly, Settings};
use crate::text::{self, Table, joined, yes_or_no};

/// The subfield lattice of the stem field, or the whole Galois correspondence
#[derive(Args)]
#[command(
    after_help = "Examples:\n  galois subfields 'x^6 + 108'\n  galois subfields 'x^4 - 2' --all --svg > lattice.svg"
)]
pub struct Subfields {
    #[command(flatten)]
    polynomial: Poly,
    /// List the subfields of the splitting field, each beside the subgroup that fixes it
    #[arg(long)]
    all: bool,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Print the lattice as a Graphviz drawing
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    /// Print the lattice as an SVG image
    #[arg(long, conflicts_with_all = ["json", "dot"])]
    svg: bool,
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
    match label {
        Some(label) => format!("degree {degree}, group {}", label.titled()),
        None => format!("degree {degree}"),
    }
}

pub fn list(arguments: &Subfields) -> Outcome {
    if arguments.all {
        return list_all(arguments);
    }
    let lattice = arguments
        .polynomial
        .compute(&arguments.settings, subfields)?;
    match (arguments.json, arguments.dot, arguments.svg) {
        (true, ..) => print_json(&lattice),
        (_, true, _) => print(&lattice.to_dot()),
        (.., true) => print(&lattice.to_svg()),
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
        table.rows("contains", fields(&subfield.maximal_subfields));
        text = text + "\n" + &table.finish();
    }
    text
}

/// `galois subfields --all`.
fn list_all(arguments: &Subfields) -> Outcome {
    let (answer, lattice) = ask(
        &arguments.polynomial,
        &arguments.settings,
        SplittingField::subgroups,
    )?;
    let answer = &answer;
    if arguments.json {
        print_json(&Report {
            answer,
            own: lattice,
        })
    } else if arguments.dot {
        print_alone(answer, &lattice.to_dot())
    } else if arguments.svg {
        print_alone(answer, &lattice.to_svg())
    } else {
        let classes = lattice.subgroups.iter().enumerate().map(class_text);
        print(&joined(
            [text::answer(answer)].into_iter().chain(classes),
            "\n",
        ))
    }
}

fn class_text((k, class): (usize, &SubgroupClass)) -> String {
    let SubgroupClass {
        subgroup,
        fixed_field: field,
        ..
    } = class;
    let mut table = Table::default();
    table.row(&format!("K{k}"), with_group(field.degree, field.label));
    table.row("polynomial", &field.polynomial);
    let name = subgroup.structure().unwrap_or_default();
    let conjugates = match class.conjugates {
        1 => "normal".into(),
        count => format!("{count} conjugates"),
    };
    table.row(
        "fixed by",
        format!("{name}, order {}, {conjugates}", subgroup.order()),
    );
    let generators = subgroup.generators();
    table.rows(
        "generators",
        (!generators.is_empty()).then(|| joined(generators, "; ")),
    );
    table.rows("contains", fields(&class.maximal_subfields));
    table.finish()
}

/// The names of the fields at these positions, if there are any.
fn fields(positions: &[usize]) -> Option<String> {
    (!positions.is_empty()).then(|| joined(positions.iter().map(|k| format!("K{k}")), ", "))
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
