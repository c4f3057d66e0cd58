//! The command line over Q_p.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn galois(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_galois"))
        .args(arguments)
        .output()
        .unwrap()
}

fn json(arguments: &[&str]) -> Value {
    let output = galois(&[arguments, &["--json"]].concat());
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn local_data_are_printed() {
    let arguments = ["x^4 + 2x + 2", "--field", "Q_2"];
    let local = &json(&arguments)["local"];
    assert_eq!(
        [&local["e"], &local["f"], &local["tame_degree"]],
        ["12", "2", "3"]
    );
    assert_eq!(local["slopes"], json!(["4/3", "4/3"]));
    assert_eq!(local["factors"], json!([{"e": 4, "f": 1}]));
    assert_eq!(
        [&local["inertia"]["label"], &local["wild_inertia"]["label"]],
        ["4T4", "4T2"]
    );
    let text = String::from_utf8(galois(&arguments).stdout).unwrap();
    for line in [
        "splitting   e = 12, f = 2",
        "wild slopes [4/3, 4/3]",
        "inertia     4T4 = A4, order 12",
    ] {
        assert!(text.contains(line), "{text}");
    }
    assert!(json(&["x^4 + 2x + 2"]).get("local").is_none());
}

#[test]
fn a_base_that_is_not_prime_is_refused_by_name() {
    let output = galois(&["x^2 + 1", "--field", "Q_6"]);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("Q_6 is not a field: 6 is not prime"));
}
