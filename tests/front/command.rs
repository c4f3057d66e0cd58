//! The commands that take one polynomial or one label.

use std::process::Command;

use serde_json::json;

use crate::support::{GALOIS, SLOW, SLOW_FIELD, galois, galois_with_input};

#[test]
fn json_has_the_documented_keys() {
    let mut record = galois(&["x^5-5x+12", "--json"]).records().remove(0);
    assert!(
        record
            .as_object_mut()
            .unwrap()
            .remove("generators")
            .is_some()
    );
    let expected = json!({
        "polynomial": "x^5 - 5*x + 12", "field": "Q", "degree": 5, "label": "5T2", "order": "10", "name": "D5",
        "structure": "D5", "small_group": [10, 1],
        "composition_factors": [{"name": "C2", "order": "2", "multiplicity": 1}, {"name": "C5", "order": "5", "multiplicity": 1}],
        "transitive": true, "primitive": true, "solvable": true, "even": true, "separable": true,
        "factors": [{"polynomial": "x^5 - 5*x + 12", "multiplicity": 1, "label": "5T2", "roots": [1, 2, 3, 4, 5]}],
        "proven": true, "backend": "descent", "method": "descent",
    });
    assert_eq!(record, expected);
}

#[test]
fn the_polynomial_may_stand_anywhere_and_start_with_a_minus() {
    for arguments in [
        &["-x^3+2", "--json"][..],
        &["--json", "group", "-v^3+2", "--seed", "5"],
        &[
            "group",
            "--no-proof",
            "--jobs",
            "2",
            "--json",
            "--",
            "-h^3+2",
        ],
        &["--field", "Q", "--timeout", "1000", "-2,0,0,1", "--json"],
        &["-", "--json"],
    ] {
        assert_eq!(
            galois_with_input(arguments, "x^3 - 2\n").records()[0]["label"],
            "3T2",
            "{arguments:?}"
        );
    }
}

#[test]
fn bad_usage_and_input_exit_with_2() {
    for (arguments, cause) in [
        (&["x^2 +"][..], "column 6\n  x^2 +\n       ^"),
        (&["x", "--field", "GF(6)"], "not a prime power"),
        (&["9^9^9^9"], "limit"),
        (&["--jsno", "x"], "--jsno"),
        (&["x^3", "-", "2"], "needs quotes"),
        (&["bach"], "'batch'"),
        (&["fixed_field", "x^2+1"], "'fixed-field'"),
        (&["x", "--jobs", "0"], "from 1 to"),
        (&["x", "--timeout", "-1"], "positive number of seconds"),
        (&["batch", "no-such-file"], "cannot read no-such-file"),
        (&["batch", "--field", "Q_6"], "6 is not prime"),
        (&["batch", "--shard", "0/2"], "K from 1 to N"),
        (&["batch", "--resume"], "--output"),
        (&["info", "8T51"], "8T50"),
        (&[], "Usage"),
    ] {
        let run = galois(arguments);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(cause),
            "{arguments:?}: {}",
            run.err
        );
    }
}

#[test]
fn a_timeout_ends_a_call_into_flint() {
    let run = galois(&[SLOW, "--field", SLOW_FIELD, "--timeout", "0.1", "--json"]);
    let record = &run.records()[0];
    assert_eq!(
        (run.status, &record["error"]["kind"]),
        (1, &json!("timeout"))
    );
    assert_eq!(record["upper_bound"]["name"], "S10000");
}

#[test]
fn groups_print_for_other_systems() {
    for (polynomial, system, expected) in [
        ("x(x^2+1)", "gap", "Group((2,3))"),
        ("x(x^2+1)", "magma", "PermutationGroup<3 | (2,3)>"),
        (
            "x(x^2+1)",
            "sage",
            "PermutationGroup([\"(2,3)\"], domain=list(range(1, 4)))",
        ),
        ("x^2-1", "gap", "Group(())"),
    ] {
        assert_eq!(
            galois(&[polynomial, "--format", system]).out.trim(),
            expected
        );
    }
}

#[test]
fn explanations_come_as_text_and_as_json() {
    let text = galois(&["x^5-5x+12", "--explain"]).out;
    assert!(
        text.contains("1. The polynomial is irreducible")
            && text.contains("the Galois group is 5T2"),
        "{text}"
    );
    let record = galois(&["x^5-5x+12", "--explain", "--json"])
        .records()
        .remove(0);
    let steps = record["steps"].as_array().unwrap();
    assert!(
        steps
            .iter()
            .any(|step| step["step"] == "attempt" && step["subgroup"]["label"] == "5T2"),
        "{record}"
    );
}

#[test]
fn logs_go_to_standard_error() {
    let quiet = galois(&["x^3-2"]);
    let verbose = galois(&["x^3-2", "-v"]);
    assert!(quiet.err.is_empty() && verbose.err.contains("factored"));
    assert_eq!(quiet.out, verbose.out);
}

#[test]
fn help_has_examples_and_completions_have_options() {
    for command in [
        &["--help"][..],
        &["group", "--help"],
        &["help", "batch"],
        &["info", "-h"],
    ] {
        assert!(
            galois(command).out.contains("Examples:\n  galois "),
            "{command:?}"
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        let script = galois(&["completions", shell]).out;
        assert!(
            script.contains("shard") && script.contains("no-proof"),
            "{shell}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_progress() {
    let on_terminal = |command: String| {
        let mut script = Command::new("script");
        let output = script
            .args(["-qec", &format!("stty cols 100; {command}"), "/dev/null"])
            .env("TERM", "xterm")
            .output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let options = format!("--field '{SLOW_FIELD}' --timeout 1.5 >/dev/null");
    assert!(
        on_terminal(format!("'{GALOIS}' {SLOW} {options}")).contains("Factoring the polynomial")
    );
    assert!(
        on_terminal(format!(
            "printf 'x\\n{SLOW}\\n' | '{GALOIS}' batch {options}"
        ))
        .contains("s 1 rows")
    );
}

#[test]
fn subfields_print_as_json_and_as_a_drawing() {
    let lattice = &galois(&["subfields", "x^4 - 10x^2 + 1", "--json"]).records()[0];
    assert_eq!(
        lattice["subfields"][4]["maximal_subfields"],
        serde_json::json!([1, 2, 3])
    );
    let drawing = galois(&["subfields", "x^4 - 10x^2 + 1", "--dot"]).out;
    assert!(drawing.starts_with("digraph") && drawing.matches(" -> ").count() == 6);
    assert_eq!(galois(&["subfields", "x^4 - 1"]).status, 2);
}

#[test]
fn a_fixed_field_uses_the_numbering_of_the_same_seed() {
    for seed in ["0", "1", "2", "3"] {
        let group = galois(&["x^7 - 7x + 3", "--seed", seed, "--format", "gap"]).out;
        let generators = group
            .trim()
            .strip_prefix("Group(")
            .unwrap()
            .strip_suffix(')')
            .unwrap();
        let arguments = [
            "fixed-field",
            "x^7 - 7x + 3",
            "--seed",
            seed,
            "--json",
            "--subgroup",
            generators,
        ];
        assert_eq!(galois(&arguments).records()[0]["degree"], 1);
    }
}
