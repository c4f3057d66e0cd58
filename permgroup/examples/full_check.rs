//! The checks too long for the test suite; `permgroup/full-check` runs them.
//!
//! Usage: `full_check labels`, or `full_check maximal FILE…` with files from `gap/maximal.g`.

#[path = "../tests/engine/checks.rs"]
mod checks;

use std::process::ExitCode;

use permgroup::{Label, transitive_count};

fn main() -> std::io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (mut groups, mut failures) = (0, 0);
    let mut record = |outcome: Result<(), String>| {
        groups += 1;
        failures += outcome
            .inspect_err(|message| println!("{message}"))
            .map_or(1, |()| 0);
    };
    match arguments.split_first() {
        Some((mode, [])) if mode == "labels" => {
            let of_degree = |degree| {
                (1..=transitive_count(degree).unwrap_or(0))
                    .map(move |number| Label { degree, number })
            };
            (1..=47)
                .flat_map(of_degree)
                .zip(0..)
                .for_each(|(label, seed)| record(checks::label_round_trip(label, seed)));
        }
        Some((mode, files)) if mode == "maximal" => {
            let mut classes = 0;
            for file in files {
                for (line, seed) in std::fs::read_to_string(file)?.lines().zip(0..) {
                    record(checks::compare_with_gap(line, seed).map(|count| classes += count));
                }
            }
            println!("{classes} classes agree");
        }
        _ => {
            return Err(std::io::Error::other(
                "usage: full_check labels | full_check maximal FILE...",
            ));
        }
    }
    println!("{groups} groups, {failures} failures");
    Ok(ExitCode::from(u8::from(failures > 0)))
}
