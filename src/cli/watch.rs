//! A thread that watches one computation: it shows progress, and enforces the timeout even when
//! the computation is inside a call that polls nothing.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::time::{Duration, Instant};

use galoisgroup::batch::Monitor;
use galoisgroup::{Backend, Error, Options};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::{Outcome, exit_status};
use crate::settings::Settings;

/// How long after its timeout a computation may take to stop by itself.
const GRACE: Duration = Duration::from_millis(300);
/// A computation shorter than this shows no progress.
const QUIET: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
/// The pause between two readings of a monitor is at least this many times as long as a reading.
const PAUSE_RATIO: u32 = 20;

/// Where a computation leaves its monitor, once its polynomial is read.
pub type Slot = Arc<OnceLock<Monitor>>;

/// Locks a mutex whose data stays valid if a holder panics.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether a computation that began at `start` must now be ended by force.
pub fn is_overdue(start: Instant, timeout: Option<Duration>) -> bool {
    timeout.is_some_and(|timeout| start.elapsed() > timeout.saturating_add(GRACE))
}

/// The error of a computation that is ended by force, with what it had found.
pub fn forced_timeout(monitor: Option<&Monitor>) -> Error {
    monitor.map_or_else(Error::timeout, Monitor::timeout)
}

pub fn shows_progress(settings: &Settings) -> bool {
    settings.verbose == 0 && std::io::stderr().is_terminal()
}

pub fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid")
}

/// Keeps `line` at the monitor's text for as long as it is shown. A reading may be slow, so this
/// has a thread of its own, for which nothing waits.
fn follow(slot: &Slot, line: &Weak<Mutex<String>>) {
    let mut pause = QUIET - TICK;
    loop {
        std::thread::sleep(pause);
        let Some(line) = line.upgrade() else { return };
        let start = Instant::now();
        if let Some(text) = slot.get().map(Monitor::to_string) {
            *lock(&line) = text;
        }
        pause = TICK.max(start.elapsed() * PAUSE_RATIO);
    }
}

/// The options, set up so that `line` says what the computation is doing.
fn reporting_to(line: &Arc<Mutex<String>>, options: Options, slot: Option<&Slot>) -> Options {
    // A monitor knows only the descent. The steps serve elsewhere, at the cost of their labels.
    if let Some(slot) = slot.filter(|_| options.backend != Backend::Resolvent) {
        let slot = slot.clone();
        let line = Arc::downgrade(line);
        std::thread::spawn(move || follow(&slot, &line));
        return options;
    }
    let line = line.clone();
    options.progress(move |step| *lock(&line) = step.to_string())
}

/// Runs `work` with the settings' options. If it overruns, the process ends with `on_timeout`.
pub fn watched<T>(
    settings: &Settings,
    slot: Option<&Slot>,
    work: impl FnOnce(Options) -> T,
    on_timeout: impl FnOnce() -> Outcome + Send,
) -> T {
    let mut options = settings.options();
    let visible = shows_progress(settings);
    if !visible && settings.timeout.is_none() {
        return work(options);
    }
    let latest = Arc::new(Mutex::new(String::from("Factoring the polynomial")));
    if visible {
        options = reporting_to(&latest, options, slot);
    }
    let start = Instant::now();
    let (running, finished) = mpsc::channel::<()>();
    let watch = move || {
        let mut spinner = None;
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            if is_overdue(start, settings.timeout) {
                drop(spinner);
                std::process::exit(exit_status(on_timeout()).into());
            }
            if visible && start.elapsed() > QUIET {
                let new = || {
                    ProgressBar::new_spinner()
                        .with_elapsed(QUIET)
                        .with_style(style("{spinner} {elapsed} {wide_msg}"))
                };
                let spinner: &ProgressBar = spinner.get_or_insert_with(new);
                spinner.set_message(lock(&latest).lines().next().unwrap_or_default().to_owned());
                spinner.tick();
            }
        }
    };
    std::thread::scope(|scope| {
        let _running = running;
        scope.spawn(watch);
        work(options)
    })
}
