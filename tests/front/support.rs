//! Running the binary.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use galoisgroup::{Field, Polynomial, Result};
use serde_json::Value;

pub const GALOIS: &str = env!("CARGO_BIN_EXE_galois");
/// FLINT needs minutes to factor this over [`SLOW_FIELD`], in one call.
pub const SLOW: &str = "x^10000+x+7";
pub const SLOW_FIELD: &str = "GF(2305843009213693951^4)";

pub struct Finished {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Finished {
    /// The lines of JSON, without their times.
    pub fn records(&self) -> Vec<Value> {
        records(&self.out)
    }
}

pub fn records(text: &str) -> Vec<Value> {
    let record = |line| {
        let mut record: Value = serde_json::from_str(line).unwrap();
        record.as_object_mut().unwrap().remove("seconds");
        record
    };
    text.lines().map(record).collect()
}

pub fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(GALOIS);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn finish(child: Child) -> Finished {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Finished {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn galois_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Finished {
    let mut child = spawn(arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.into());
    // The command may stop reading early.
    std::thread::spawn(move || stdin.write_all(&input));
    finish(child)
}

pub fn galois(arguments: &[&str]) -> Finished {
    galois_with_input(arguments, "")
}

pub fn read(field: &str, text: &str) -> Result<Polynomial> {
    field.parse::<Field>()?.polynomial(text)
}

pub fn proptest_config(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
