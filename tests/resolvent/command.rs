//! `galois resolvent`, `galois compare` and `--sextic`. The manual's examples cover the text.

use std::process::Command;

use serde_json::{Value, json};

/// The exit status, and each line of output as JSON.
fn galois(arguments: &[&str]) -> (Option<i32>, Vec<Value>) {
    let output = Command::new(env!("CARGO_BIN_EXE_galois"))
        .args(arguments)
        .arg("--json")
        .output()
        .unwrap();
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    (output.status.code(), lines.map(Result::unwrap).collect())
}

#[test]
fn resolvent_prints_the_promised_json() {
    let expected = json!({"resolvent": "x^6 + 8*x^2", "degree": 6, "squarefree": false, "factor_degrees": [1, 1, 4]});
    assert_eq!(
        galois(&["resolvent", "-x^4+2", "--linear", "-1,-1", "--factor"]),
        (Some(0), vec![expected])
    );
    for bad in [
        &["x^4-2"][..],
        &["x^30-2", "--linear", "1,2,3"],
        &["x^4-2", "--invariant", "x1", "--blocks", "2"],
    ] {
        assert_eq!(galois(&[&["resolvent"], bad].concat()), (Some(2), vec![]));
    }
}

#[test]
fn compare_reports_every_row_of_a_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        "polynomial,field\nx^5-2,Q\nx^2+,Q\nx^50-2,Q\n(x^2+t)(x^3+t),GF(5)(t)\n",
    )
    .unwrap();
    let (status, rows) = galois(&["compare", "--file", file.path().to_str().unwrap()]);
    let column = |pointer| {
        rows.iter()
            .map(|row| row.pointer(pointer).cloned().unwrap_or_default())
            .collect::<Value>()
    };
    assert_eq!(status, Some(1));
    assert_eq!(column("/line"), json!([2, 3, 4, 5]));
    assert_eq!(column("/agree"), json!([true, null, null, true]));
    assert_eq!(column("/error/kind"), json!([null, "parse", null, null]));
    assert_eq!(
        column("/resolvent/error/kind"),
        json!([null, null, "undecided", null])
    );
    assert_eq!(
        column("/descent/answer/order"),
        json!(["20", null, "1000", "12"])
    );
    assert_eq!(galois(&["compare", "x^5-2"]).0, Some(0));
    assert_eq!(galois(&["compare"]).0, Some(2));
}

#[test]
fn a_sextic_method_selects_the_resolvent_backend() {
    let (_, rows) = galois(&["x^6+3", "--sextic", "awtrey30"]);
    assert_eq!(
        (&rows[0]["label"], &rows[0]["backend"]),
        (&json!("6T2"), &json!("resolvent"))
    );
    assert_eq!(
        galois(&["x^6+3", "--sextic", "awtrey6", "--backend", "descent"]).0,
        Some(2)
    );
}

#[test]
fn an_undecided_record_holds_the_candidates() {
    let (status, rows) = galois(&[
        "x^23+t*x^3+1",
        "--field",
        "GF(2)(t)",
        "--backend",
        "resolvent",
    ]);
    assert_eq!(
        (status, &rows[0]["error"]["kind"]),
        (Some(1), &json!("undecided"))
    );
    assert_eq!(rows[0]["candidates"], json!(["23T5", "23T6"]));
}
