//! How a command ends.

use std::io::{self, Write};

use galoisgroup::Error;

/// Why a command did not do all that it was asked.
pub enum Failure {
    /// Some polynomial got no answer.
    Unanswered(String),
    /// The usage or the input is bad.
    BadInput(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::with_message(&error, error.to_string())
    }
}

impl Failure {
    /// The failure for `error`, in other words.
    pub fn with_message(error: &Error, message: String) -> Failure {
        if error.kind().is_bad_input() {
            Failure::BadInput(message)
        } else {
            Failure::Unanswered(message)
        }
    }

    pub fn writing(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Unanswered(format!("cannot write the output: {error}")),
        }
    }
}

/// Writes a result to standard output, and ends its line.
pub fn print(text: &str) -> Outcome {
    writeln!(io::stdout(), "{}", text.trim_end()).map_err(Failure::writing)
}

/// Writes a result to standard output as one line of JSON.
pub fn print_json(value: &impl serde::Serialize) -> Outcome {
    print(&serde_json::to_string(value).map_err(|error| Failure::writing(error.into()))?)
}

/// Reports a failure on standard error, and returns the exit status.
pub fn exit_status(outcome: Outcome) -> u8 {
    let (status, message) = match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => return 0,
        Err(Failure::Unanswered(message)) => (1, message),
        Err(Failure::BadInput(message)) => (2, message),
    };
    // There is nowhere left to report a failure to report.
    let _ = writeln!(io::stderr(), "error: {message}");
    status
}
