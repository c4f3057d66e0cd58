//! `--resume` still accepts and keeps a file that the release wrote for `batch.csv`.

use std::fs;

use crate::galois;
use crate::json::assert_agrees;

/// Answers, a parse error, a timeout and a bad field.
const WRITTEN: &str = include_str!("batch.jsonl");

/// The file after resuming from `start`.
fn resumed(start: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    fs::write(path, start).unwrap();
    let output = galois(["batch", "batch.csv", "--output", path, "--resume"]);
    assert_eq!(output.status.code(), Some(1));
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(message, "error: 3 of 9 rows got no answer\n");
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_finished_file_is_kept_byte_for_byte() {
    assert_eq!(resumed(WRITTEN), WRITTEN);
}

#[test]
fn a_file_that_was_cut_after_its_timeout_is_kept_and_finished() {
    let whole = WRITTEN.find("{\"line\":6,").unwrap();
    let finished = resumed(&WRITTEN[..whole + 30]);
    assert_eq!(finished[..whole], WRITTEN[..whole]);
    assert_eq!(finished.lines().count(), WRITTEN.lines().count());
    for (new, old) in finished.lines().zip(WRITTEN.lines()) {
        assert_agrees(new.parse().unwrap(), old.parse().unwrap());
    }
}
