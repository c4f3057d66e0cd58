//! Rows of text in, records out: what `galois batch` does for each line.
//!
//! ```
//! use galoisgroup::Options;
//! use galoisgroup::batch::{Row, Solver};
//!
//! let mut solver = Solver::new(Options::new());
//! let row = Row::new("x^2 +").at_line(7);
//! let record = solver.solve(&row);
//! assert_eq!(
//!     serde_json::to_string(&record)?,
//!     r#"{"line":7,"polynomial":"x^2 +","error":{"kind":"parse","message":"expected a term after '+' at column 6"}}"#
//! );
//! # Ok::<(), serde_json::Error>(())
//! ```

#[cfg(feature = "files")]
mod cells;
#[cfg(feature = "files")]
mod lines;
#[cfg(feature = "files")]
mod rows;
#[cfg(feature = "files")]
mod script;

use std::time::Instant;

use serde::{Serialize, Serializer};

pub use crate::api::Monitor;
use crate::api::{galois_group_since, guarded};
use crate::{Answer, Error, ErrorKind, Field, Group, Label, Options, Polynomial, Result, Step};
#[cfg(feature = "files")]
pub use rows::Rows;

/// A polynomial and its field, as text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Row {
    /// The line of the input on which it starts, from 1.
    pub line: Option<u64>,
    /// Its label in the input, which its record repeats.
    pub id: Option<String>,
    /// The polynomial.
    pub polynomial: String,
    /// The field; without it, the one that the polynomial implies.
    pub field: Option<String>,
    /// Why the line could not be split into these, if it could not.
    pub defect: Option<Error>,
}

impl Row {
    /// A row with no line and no field.
    pub fn new(polynomial: impl Into<String>) -> Row {
        Row {
            polynomial: polynomial.into(),
            ..Row::default()
        }
    }

    /// Sets the line.
    #[must_use]
    pub fn at_line(self, line: u64) -> Row {
        Row {
            line: Some(line),
            ..self
        }
    }

    #[cfg(feature = "files")]
    fn with_id(self, id: Option<&str>) -> Row {
        Row {
            id: id.filter(|id| !id.is_empty()).map(str::to_owned),
            ..self
        }
    }

    /// Sets the field, unless the row has its own.
    #[must_use]
    pub fn or_field(self, field: Option<&str>) -> Row {
        Row {
            field: self.field.or_else(|| field.map(str::to_owned)),
            ..self
        }
    }
}

/// A row's outcome. It serialises as a line of `galois batch`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record<'a> {
    /// The row.
    pub row: &'a Row,
    /// Its answer, or why there is none.
    pub result: Result<Answer>,
}

impl<'a> Record<'a> {
    /// The record of a row with no answer.
    pub fn failure(row: &'a Row, error: Error) -> Self {
        Record {
            row,
            result: Err(error),
        }
    }
}

#[derive(Serialize)]
struct Numbered<'a, T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(flatten)]
    content: T,
}

#[derive(Serialize)]
struct Failure<'a> {
    polynomial: &'a str,
    error: Cause<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_bound: Option<&'a Group>,
    #[serde(skip_serializing_if = "Option::is_none")]
    probable: Option<&'a Group>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    candidates: &'a [Label],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    steps: &'a [Step],
}

#[derive(Serialize)]
struct Cause<'a> {
    kind: ErrorKind,
    message: &'a str,
}

impl Serialize for Record<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let line = self.row.line;
        let id = self.row.id.as_deref();
        match &self.result {
            Ok(content) => Numbered { line, id, content }.serialize(serializer),
            Err(error) => {
                let content = Failure {
                    polynomial: &self.row.polynomial,
                    error: Cause {
                        kind: error.kind(),
                        message: error.message(),
                    },
                    upper_bound: error.upper_bound(),
                    probable: error.probable(),
                    candidates: error.candidates(),
                    steps: error.steps(),
                };
                Numbered { line, id, content }.serialize(serializer)
            }
        }
    }
}

/// Answers rows one after another. It keeps the latest field, since rows tend to share it.
#[derive(Clone, Debug)]
pub struct Solver {
    options: Options,
    field: Option<(String, Result<Field>)>,
}

impl Solver {
    /// A solver with these options for every row.
    pub fn new(options: Options) -> Solver {
        Solver {
            options,
            field: None,
        }
    }

    /// Changes the options for the rows to come.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
    }

    /// The row's polynomial.
    pub fn read(&mut self, row: &Row) -> Result<Polynomial> {
        if let Some(defect) = &row.defect {
            return Err(defect.clone());
        }
        guarded(|| {
            let Some(name) = &row.field else {
                return row.polynomial.parse();
            };
            self.field.take_if(|(latest, _)| latest != name);
            let (_, field) = self
                .field
                .get_or_insert_with(|| (name.clone(), name.parse()));
            field
                .as_ref()
                .map_err(Error::clone)?
                .polynomial(&row.polynomial)
        })
    }

    /// The row's record. Its time, and the timeout, count from the text.
    pub fn solve<'a>(&mut self, row: &'a Row) -> Record<'a> {
        self.solve_inspecting(row, |_| ())
    }

    /// As [`solve`](Solver::solve), showing `inspect` the polynomial once it is read.
    pub fn solve_inspecting<'a>(
        &mut self,
        row: &'a Row,
        inspect: impl FnOnce(&Polynomial),
    ) -> Record<'a> {
        self.solve_monitored(row, |f, _| inspect(f))
    }

    /// The same, and `inspect` also gets a [`Monitor`] of the computation, which it may keep.
    pub fn solve_monitored<'a>(
        &mut self,
        row: &'a Row,
        inspect: impl FnOnce(&Polynomial, Monitor),
    ) -> Record<'a> {
        let start = Instant::now();
        let result = self.read(row).and_then(|f| {
            let monitor = Monitor::new(&f);
            inspect(&f, monitor.clone());
            galois_group_since(&f, &self.options, start, &monitor)
        });
        Record { row, result }
    }
}
