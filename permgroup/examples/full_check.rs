//! The checks too long for the test suite; `permgroup/full-check` runs them.
//!
//! Usage: `full_check labels`, `full_check descents`, `full_check maximal FILE…` with files from `gap/maximal.g`, or
//! `full_check times DEGREE…`.

#[path = "../tests/engine/checks.rs"]
mod checks;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use permgroup::{Budget, Label, PermGroup, Wanted, transitive_group};

/// Prints the time that a call takes on random conjugates of up to 300 groups of one degree.
fn time<T>(degree: usize, name: &str, call: impl Fn(&PermGroup) -> T) {
    let measure = |label: Label| {
        let group = checks::disguise(&transitive_group(label)?, 0);
        let group = PermGroup::with_order(
            degree,
            group.generators().to_vec(),
            transitive_group(label)?.order().clone(),
        );
        let start = Instant::now();
        std::hint::black_box(call(&group));
        Some((start.elapsed(), label))
    };
    let labels = checks::labels(degree).step_by(1 + checks::labels(degree).count() / 300);
    let mut times: Vec<(Duration, Label)> = labels.filter_map(measure).collect();
    times.sort();
    if let Some((worst, label)) = times.last() {
        let mean = times.iter().map(|pair| pair.0).sum::<Duration>() / times.len() as u32;
        println!(
            "{degree} {name}: median {:.1?}, mean {mean:.1?}, worst {worst:.1?} ({label})",
            times[times.len() / 2].0
        );
    }
}

fn main() -> std::io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut cases = 0;
    let mut failures = 0;
    let mut record = |outcome: Result<(), String>| {
        cases += 1;
        failures += outcome
            .inspect_err(|message| println!("{message}"))
            .map_or(1, |()| 0);
    };
    match arguments.split_first() {
        Some((mode, [])) if mode == "labels" => {
            (1..=47)
                .flat_map(checks::labels)
                .zip(0..)
                .for_each(|(label, seed)| record(checks::label_round_trip(label, seed)));
        }
        Some((mode, [])) if mode == "descents" => {
            (1..=23).for_each(|degree| record(checks::reach_every_label(degree)));
            for degree in 2..=128 {
                checks::reach_every_primitive_group(degree).map_or_else(
                    || println!("degree {degree} is beyond the tables"),
                    &mut record,
                );
            }
        }
        Some((mode, degrees)) if mode == "times" => {
            let budget = Budget::unlimited();
            let transitive = Wanted {
                same_orbits: true,
                ..Wanted::default()
            };
            for degree in degrees {
                let degree = degree.parse().map_err(std::io::Error::other)?;
                time(degree, "transitive maximal subgroups", |group| {
                    group.maximal_subgroups(&transitive, &budget)
                });
                time(degree, "label", |group| group.label(&budget));
            }
            return Ok(ExitCode::SUCCESS);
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
                "usage: full_check labels | descents | maximal FILE... | times DEGREE...",
            ));
        }
    }
    println!("{cases} cases, {failures} failures");
    Ok(ExitCode::from(u8::from(failures > 0)))
}
