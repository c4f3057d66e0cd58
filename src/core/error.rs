//! Why there is no answer.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Group, Label, Step};
use crate::syntax::Fault;

/// The result of anything here that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kinds of failure, as they are named in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not a polynomial of positive degree over the field.
    Parse,
    /// The field is malformed, or does not go with an option.
    Field,
    /// The input passes one of the [`limits`](crate::limits).
    Limit,
    /// The deadline passed, or the computation was cancelled.
    Timeout,
    /// The method cannot settle this group.
    Undecided,
    /// A fault in this program.
    Internal,
}

impl ErrorKind {
    /// Whether the input is at fault, rather than the computation.
    pub fn is_bad_input(self) -> bool {
        matches!(self, ErrorKind::Parse | ErrorKind::Field | ErrorKind::Limit)
    }
}

/// A failure, with what was known when it happened.
#[derive(Clone, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    column: Option<usize>,
    upper_bound: Option<Group>,
    probable: Option<Group>,
    candidates: Vec<Label>,
    steps: Vec<Step>,
}

impl Error {
    /// A failure of this kind. The message names the cause, and starts in lower case.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        let message = message.into();
        Error(Box::new(Details {
            kind,
            message,
            column: None,
            upper_bound: None,
            probable: None,
            candidates: Vec::new(),
            steps: Vec::new(),
        }))
    }

    /// The failure of running out of time.
    pub fn timeout() -> Error {
        Error::new(ErrorKind::Timeout, "the time limit passed")
    }

    /// A fault in the text of a polynomial.
    pub(crate) fn in_text(fault: &Fault, text: &str) -> Error {
        let kind = if fault.over_limit {
            ErrorKind::Limit
        } else {
            ErrorKind::Parse
        };
        let mut error = Error::new(kind, fault.message(text));
        error.0.column = Some(fault.column(text));
        error
    }

    /// The same failure, with a group that is proven to contain the answer.
    #[must_use]
    pub fn with_upper_bound(mut self, group: Option<Group>) -> Error {
        self.0.upper_bound = group;
        self
    }

    /// The same failure, with the groups of which the answer is proven to be one.
    #[must_use]
    pub fn with_candidates(mut self, candidates: Vec<Label>) -> Error {
        self.0.candidates = candidates;
        self
    }

    pub(crate) fn with_probable(mut self, group: Option<Group>) -> Error {
        self.0.probable = group;
        self
    }

    pub(crate) fn with_steps(mut self, steps: Vec<Step>) -> Error {
        self.0.steps = steps;
        self
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where the fault is in the polynomial's text, counting characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.column
    }

    /// After a timeout or an undecided case, a group proven to contain the Galois group.
    pub fn upper_bound(&self) -> Option<&Group> {
        self.0.upper_bound.as_ref()
    }

    /// A smaller group than the [upper bound](Self::upper_bound), if the descent had reached one
    /// without a proof. It probably contains the Galois group, which may be smaller still.
    pub fn probable(&self) -> Option<&Group> {
        self.0.probable.as_ref()
    }

    /// When the resolvent backend stops on an irreducible polynomial, the groups that it could not
    /// tell apart. The Galois group is one of them.
    pub fn candidates(&self) -> &[Label] {
        &self.0.candidates
    }

    /// The steps taken before the failure, if [`Options::explain`](crate::Options) was set.
    pub fn steps(&self) -> &[Step] {
        &self.0.steps
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}
