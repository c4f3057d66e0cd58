//! `galois info`.

use clap::Args;
use galoisgroup::{GroupInfo, Label, Notation};

use crate::failure::{Outcome, print, print_json};
use crate::text::{Table, joined, yes_or_no};

/// What is known of a transitive group
#[derive(Args)]
#[command(after_help = "Examples:\n  galois info 8T25\n  galois info 12T295 --format magma")]
pub struct Arguments {
    /// The group's label nTk
    label: String,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Print the group alone, ready to paste into another system
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "gap|magma|sage|pari|latex",
        conflicts_with = "json"
    )]
    format: Option<Notation>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let info = GroupInfo::new(arguments.label.parse::<Label>()?)?;
    if let Some(notation) = arguments.format {
        return print(&info.group.format(notation));
    }
    if arguments.json {
        return print_json(&info);
    }
    let mut table = Table::default();
    table.group("group", &info.group);
    table.row("abelian", yes_or_no(info.abelian));
    if info.transitivity > 1 {
        table.row("action", format!("{}-transitive", info.transitivity));
    }
    let list = |numbers: &[usize]| joined(numbers, " ");
    if !info.minimal_block_sizes.is_empty() {
        table.row(
            "blocks",
            format!("minimal ones of size {}", list(&info.minimal_block_sizes)),
        );
    }
    let cycle_types = info.cycle_types.iter().flatten();
    table.rows(
        "cycle types",
        cycle_types.map(|class| format!("{:>7} of [{}]", class.count, list(&class.lengths))),
    );
    print(&table.finish())
}
