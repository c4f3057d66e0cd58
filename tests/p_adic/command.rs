//! The command line over Q_p.

use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::{EXAMPLE_5_9, EXAMPLE_5_10};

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
    assert_eq!(
        local["factors"],
        json!([{"e": 4, "f": 1, "discriminant": 4}])
    );
    let last = &local["filtration"][2];
    assert_eq!(
        [&last["upper"], &last["lower"], &last["label"]],
        ["1/3", "1", "4T2"]
    );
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

fn relative(field: &str, f: &str, (form, blocks): (&str, &str), options: &[&str]) -> Value {
    let arguments = [
        "resolvent",
        f,
        "--field",
        field,
        "--linear",
        form,
        "--blocks",
        blocks,
    ];
    json(&[&arguments, options].concat())
}

#[test]
fn the_resolvents_of_rudzinski_5_10() {
    for (form, degrees) in [
        ("1,0,0,1,0,0,1", json!([27])),
        ("1,0,0,1,1", json!([54])),
        ("1,0,0,1,1,0,1", json!([27, 54])),
    ] {
        let found = relative("Q_3", EXAMPLE_5_10, (form, "3"), &["--factor"]);
        assert_eq!(found["factor_degrees"], degrees);
    }
}

#[test]
fn the_resolvent_of_rudzinski_5_9() {
    let found = relative(
        "Q_5",
        EXAMPLE_5_9,
        ("1,0,0,0,0,1,0,0,0,0,1", "5"),
        &["--factor"],
    );
    assert_eq!(found["factor_degrees"], json!([625, 625]));
}

/// Where the subfield is rational too, the digits are those of the exact resolvent.
#[test]
fn relative_resolvents_agree_with_those_over_q() {
    let cases = [
        ("Q_2", "(x^2 + 2x)^3 - 2", "2"),
        ("Q_7", "(x^3 + 7x)^2 + 7", "3"),
        ("Q_3", "(x^3 + 3x)^3 + 3", "3"),
    ];
    for (field, f, blocks) in cases {
        let [local, global] =
            [field, "Q"].map(|field| relative(field, f, ("1,0,0,-2", blocks), &[]));
        let [local, global] = [&local, &global].map(|found| found["resolvent"].as_str().unwrap());
        let multiple = format!("x^1000 + (({local}) - ({global})) / {}^20", &field[2..]);
        let multiple: galoisgroup::Polynomial = multiple.parse().unwrap();
        assert!(!multiple.to_string().contains('/'), "{f}");
    }
}

/// The two roots in a block have the sum 2, whichever block it is.
#[test]
fn equal_roots_are_not_hidden_by_approximation() {
    let (f, form) = ("(x - 1)^6 - 3", ("1,1", "2"));
    assert_eq!(relative("Q_3", f, form, &[])["squarefree"], false);
    assert_eq!(
        relative("Q_3", f, form, &["--tschirnhaus", "--factor"])["factor_degrees"],
        json!([3])
    );
}
