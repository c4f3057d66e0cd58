//! One call from Python: starting it on the helper, and waiting for its JSON.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use galoisgroup::batch::{Monitor, Record, Row};
use galoisgroup::{Error, ErrorKind, Result, SplittingField};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::helper::{Helper, receive};
use crate::library::Request;
use crate::settings::Settings;

/// How often a waiting call looks for Ctrl-C.
const TICK: Duration = Duration::from_millis(50);
/// How long after its timeout a computation may take to stop by itself.
const GRACE: Duration = Duration::from_millis(300);

/// What a computation shares with its caller. Python keeps it between the calls on a splitting field.
#[derive(Default)]
pub struct Shared {
    cancellation: Arc<AtomicBool>,
    pub monitor: OnceLock<Monitor>,
    pub splitting_field: OnceLock<SplittingField>,
}

/// The place of a splitting field between calls.
#[pyclass(frozen, module = "galoisgroup._native")]
pub struct Kept(Arc<Shared>);

#[pymethods]
impl Kept {
    #[new]
    fn new() -> Kept {
        Kept(Arc::default())
    }

    /// Whether a call on it was cancelled, after which it answers no more.
    fn is_cancelled(&self) -> bool {
        self.0.cancellation.load(Ordering::Relaxed)
    }
}

enum Message {
    Step(String),
    Done(Result<String>),
}

fn internal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Internal, message)
}

/// The result, or `None` if the time is up. Ctrl-C and an error of `progress` are Python's errors.
fn wait(
    py: Python,
    messages: &mut Receiver<Message>,
    limit: Option<Duration>,
    progress: Option<&Bound<PyAny>>,
) -> PyResult<Option<Result<String>>> {
    let start = Instant::now();
    while limit.is_none_or(|limit| start.elapsed() < limit) {
        let messages = &mut *messages;
        match (py.detach(move || receive(messages, TICK)), progress) {
            (Ok(Message::Done(result)), _) => return Ok(Some(result)),
            (Ok(Message::Step(step)), Some(progress)) => _ = progress.call1((step,))?,
            (Err(RecvTimeoutError::Disconnected), _) => {
                return Ok(Some(Err(internal("the thread that computed this died"))));
            }
            _ => {}
        }
        py.check_signals()?;
    }
    Ok(None)
}

fn compute(py: Python, mut request: Request, settings: &Settings) -> PyResult<Result<String>> {
    let helper = match Helper::take(settings.jobs) {
        Ok(helper) => helper,
        Err(error) => return Ok(Err(internal(format!("cannot start a thread: {error}")))),
    };
    let (sender, mut messages) = mpsc::channel();
    let shared = request.shared.clone();
    request.options.cancellation = Some(shared.cancellation.clone());
    if settings.progress.is_some() {
        let sender = sender.clone();
        request.options = request
            .options
            .progress(move |step| _ = sender.send(Message::Step(step.to_string())));
    }
    let limit = request
        .time_limit()
        .map(|limit| limit.saturating_add(GRACE));
    helper.start(move |solver| _ = sender.send(Message::Done(request.answer(solver))));
    let outcome = wait(py, &mut messages, limit, settings.progress.as_ref());
    if let Ok(Some(result)) = outcome {
        if !result
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::Internal)
        {
            helper.put_back();
        }
        return Ok(result);
    }
    shared.cancellation.store(true, Ordering::Relaxed);
    outcome?;
    Ok(Err(py.detach(|| {
        shared
            .monitor
            .get()
            .map_or_else(Error::timeout, Monitor::timeout)
    })))
}

/// The record that `galois batch` has for a failure, with the column of a fault in the text.
pub fn failure(row: &Row, error: Error) -> String {
    let column = error.column();
    let mut record = serde_json::json!(Record::failure(row, error));
    record["column"] = column.into();
    record.to_string()
}

/// Runs the library call `name`. Returns whether it answered, and the JSON of its answer or failure.
#[pyfunction]
#[pyo3(signature = (name, polynomial, field, options, arguments = None, kept = None))]
pub fn call(
    name: String,
    polynomial: &str,
    field: Option<&str>,
    options: &Bound<PyDict>,
    arguments: Option<String>,
    kept: Option<&Kept>,
) -> PyResult<(bool, String)> {
    let settings = Settings::new(options)?;
    let request = Request {
        name,
        row: Row::new(polynomial).or_field(field),
        options: settings.options.clone(),
        arguments,
        shared: kept.map_or_else(Arc::default, |kept| kept.0.clone()),
    };
    Ok(match compute(options.py(), request, &settings)? {
        Ok(json) => (true, json),
        Err(error) => (false, failure(&Row::new(polynomial), error)),
    })
}
