//! Keyword arguments, which are the options of the command line.

use std::time::Duration;

use galoisgroup::{Backend, Options};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde::de::DeserializeOwned;

const MAX_JOBS: usize = 4096;

#[derive(Default)]
pub struct Settings<'py> {
    pub options: Options,
    /// How many threads to use; without it, one for each core.
    pub jobs: Option<usize>,
    pub progress: Option<Bound<'py, PyAny>>,
}

/// The variant that a string names.
fn choice<T: DeserializeOwned>(value: &Bound<PyAny>) -> Option<T> {
    serde_json::from_value(value.extract::<&str>().ok()?.into()).ok()
}

fn seconds(value: &Bound<PyAny>) -> Option<Duration> {
    let seconds = value
        .extract()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0)?;
    Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl<'py> Settings<'py> {
    pub fn new(keywords: &Bound<'py, PyDict>) -> PyResult<Self> {
        let mut settings = Settings::default();
        for (key, value) in keywords.iter() {
            settings.set(key.extract()?, value)?;
        }
        let options = &mut settings.options;
        if options.unlimited_proof && !options.proof {
            return Err(PyValueError::new_err("proof='always' contradicts no_proof"));
        }
        if options.sextic.is_some() {
            if options.backend == Backend::Descent {
                let message = "sextic is a method of the resolvent backend, and not of the descent";
                return Err(PyValueError::new_err(message));
            }
            options.backend = Backend::Resolvent;
        }
        Ok(settings)
    }

    fn set(&mut self, key: &str, value: Bound<'py, PyAny>) -> PyResult<()> {
        let expected =
            |what| PyValueError::new_err(format!("{key} must be {what}, and not {value:?}"));
        let flag = || {
            value
                .extract::<bool>()
                .map_err(|_| expected("True or False"))
        };
        let options = &mut self.options;
        match key {
            "sextic" | "timeout" | "jobs" | "progress" if value.is_none() => {}
            "backend" => {
                options.backend =
                    choice(&value).ok_or_else(|| expected("'auto', 'descent' or 'resolvent'"))?
            }
            "sextic" => {
                options.sextic =
                    Some(choice(&value).ok_or_else(|| expected("'awtrey30' or 'awtrey6'"))?)
            }
            "proof" => match value.extract::<&str>() {
                Ok(word @ ("auto" | "always")) => options.unlimited_proof = word == "always",
                _ => return Err(expected("'auto' or 'always'")),
            },
            "no_proof" => options.proof = !flag()?,
            "no_shortcuts" => options.shortcuts = !flag()?,
            "geometric" => options.geometric = flag()?,
            "explain" => options.explain = flag()?,
            "seed" => {
                options.seed = value
                    .extract()
                    .map_err(|_| expected("an integer from 0 to 2^64 - 1"))?
            }
            "timeout" => {
                options.timeout =
                    Some(seconds(&value).ok_or_else(|| expected("a positive number of seconds"))?)
            }
            "jobs" => {
                let jobs = value
                    .extract()
                    .ok()
                    .filter(|jobs| (1..=MAX_JOBS).contains(jobs));
                self.jobs = Some(jobs.ok_or_else(|| expected("an integer from 1 to 4096"))?);
            }
            "progress" if value.is_callable() => self.progress = Some(value),
            "progress" => return Err(expected("a function")),
            _ => {
                return Err(PyTypeError::new_err(format!(
                    "unexpected keyword argument '{key}'"
                )));
            }
        }
        Ok(())
    }
}

/// Refuses options that a call would refuse.
#[pyfunction]
pub fn check_options(options: &Bound<PyDict>) -> PyResult<()> {
    Settings::new(options).map(drop)
}
