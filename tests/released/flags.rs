//! Every flag of every subcommand is still accepted, with each of its named values.

use crate::galois;

/// The flags of every command that computes with polynomials.
const SHARED: [&str; 13] = [
    "--field Q",
    "--backend auto",
    "--backend descent",
    "--backend resolvent",
    "--sextic awtrey30",
    "--sextic awtrey6",
    "--no-proof",
    "--timeout 600.5",
    "--seed 7",
    "--jobs 2",
    "--verbose",
    "-vvv",
    "--json",
];
const FORMATS: [&str; 3] = ["--format gap", "--format magma", "--format sage"];
const EXTRAS: [&str; 2] = ["--explain", "--field Q(t) --geometric"];

/// Runs the command with each of the flags, and asks for its help.
fn accepts(command: &str, flags: &[&str]) {
    for flag in flags.iter().chain(&["--help", "-h"]) {
        let output = galois(command.split_whitespace().chain(flag.split_whitespace()));
        assert!(
            output.status.success() && !output.stdout.is_empty(),
            "galois {command} {flag}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

#[test]
fn group() {
    for command in ["x^6-5", "group x^6-5"] {
        accepts(command, &[&SHARED[..], &FORMATS, &EXTRAS].concat());
    }
}

#[test]
fn batch() {
    accepts("batch sextics.txt", &[&SHARED[..], &EXTRAS].concat());
    accepts("batch sextics.txt", &["--shard 2/2"]);
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for resume in [None, Some("--resume")] {
        let arguments = ["batch", "sextics.txt", "--output", path];
        assert!(galois(arguments.into_iter().chain(resume)).status.success());
        assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), 2);
    }
}

#[test]
fn resolvent() {
    accepts("resolvent x^6-5 --linear 1,1", &SHARED);
    let own = [
        "--linear 1,-1 --tschirnhaus --factor",
        "--linear 1,2 --by-products",
        "--invariant x1*x2",
        "--linear 1,0,0,1 --blocks 3 --subfield 1",
        "--linear 1,0,1 --blocks 2 --top 3T2",
    ];
    accepts("resolvent x^6-5", &own);
}

#[test]
fn compare() {
    accepts("compare x^6-5", &SHARED);
    accepts("compare", &["--file sextics.txt"]);
}

#[test]
fn subfields_and_fixed_fields() {
    accepts("subfields x^6-5", &[&SHARED[..], &["--dot"]].concat());
    accepts("fixed-field x^6-5 --subgroup ()", &SHARED);
}

#[test]
fn the_other_commands() {
    accepts("info 8T25", &[&FORMATS[..], &["--json"]].concat());
    let shells = ["bash", "zsh", "fish", "elvish", "powershell"];
    accepts("completions", &shells);
    accepts("", &["--version", "-V", "help", "help batch"]);
}
