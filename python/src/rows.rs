//! The reader of batch files.

use std::fs::File;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use galoisgroup::batch;
use pyo3::prelude::*;

use crate::calls::failure;

/// The polynomial, field, id and line of a row, and the record of its defect.
type Fields = (
    String,
    Option<String>,
    Option<String>,
    Option<u64>,
    Option<String>,
);

/// An iterator over the rows of a file.
#[pyclass(frozen, module = "galoisgroup._native")]
pub struct Rows(Mutex<batch::Rows>);

#[pymethods]
impl Rows {
    #[new]
    fn new(py: Python, path: PathBuf) -> PyResult<Rows> {
        let rows = py.detach(|| batch::Rows::new(File::open(path)?))?;
        Ok(Rows(Mutex::new(rows)))
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<Fields>> {
        let next = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).next());
        Ok(next.transpose()?.map(|mut row| {
            let defect = row.defect.take().map(|error| failure(&row, error));
            (row.polynomial, row.field, row.id, row.line, defect)
        }))
    }
}
