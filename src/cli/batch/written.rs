//! Records that an earlier run wrote.

use std::io::{self, BufRead};

use galoisgroup::batch::{Row, Solver};
use galoisgroup::{ErrorKind, Polynomial};
use serde::Deserialize;

/// How every record starts.
const OPENING: &[u8] = b"{\"line\":";
/// The signals that a process brings on itself. Any other was sent to it.
const CRASHES: [&str; 5] = ["SIGABRT", "SIGBUS", "SIGFPE", "SIGILL", "SIGSEGV"];

/// The part of a record that says which row it is for, and why that has no answer.
#[derive(Deserialize)]
pub struct Written {
    pub line: u64,
    pub polynomial: String,
    field: Option<String>,
    pub error: Option<Cause>,
}

#[derive(Deserialize)]
pub struct Cause {
    pub kind: ErrorKind,
    message: String,
}

impl Cause {
    /// Whether the row's worker was sent a signal. Its exit status is part of the message.
    pub fn is_interruption(&self) -> bool {
        self.kind == ErrorKind::Internal
            && self.message.contains("died (signal: ")
            && !CRASHES.iter().any(|name| self.message.contains(name))
    }
}

impl Written {
    /// Reads the next record, and leaves its bytes in `text`. `None` at the end of the file, which
    /// a kill may have put anywhere in the last record.
    pub fn read(file: &mut impl BufRead, text: &mut Vec<u8>) -> io::Result<Option<Written>> {
        text.clear();
        file.read_until(b'\n', text)?;
        if !text.ends_with(b"\n") && text.iter().zip(OPENING).all(|(a, b)| a == b) {
            return Ok(None);
        }
        let record = serde_json::from_slice(text).map(Some);
        record.map_err(|_| io::Error::other("not a record of a batch"))
    }

    pub fn is_for(&self, row: &Row, solver: &mut Solver) -> bool {
        let answers = |f: Polynomial| {
            self.field.as_deref() == Some(f.field().name()) && self.polynomial == f.to_string()
        };
        Some(self.line) == row.line
            && match self.error {
                Some(_) => self.polynomial == row.polynomial,
                None => solver.read(row).is_ok_and(answers),
            }
    }
}
