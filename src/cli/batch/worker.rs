//! A worker process. It answers chunks of rows, with one reply for a whole chunk if they are
//! quick. A second thread steps in when they are not.

use std::ffi::OsStr;
use std::io;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use galoisgroup::batch::{Monitor, Record, Row, Solver};

use super::wire::{self, Next, Records};
use crate::failure::{Failure, Outcome};
use crate::settings::{Extras, Settings};
use crate::watch::{forced_timeout, is_overdue, lock};

/// The first argument of a worker; the second is its settings.
pub const WORKER_MODE: &str = "--batch-worker";
/// How often the second thread looks. At its second look at a chunk, the rows not yet started go
/// back to the queue, so that other workers can share them.
const TICK: Duration = Duration::from_millis(25);

/// The chunk in hand.
#[derive(Default)]
struct Chunk {
    rows: Arc<Vec<Row>>,
    /// The row being computed, and since when.
    current: Option<(usize, Instant)>,
    /// The current row's monitor, once its polynomial is read.
    monitor: Option<Monitor>,
    unsent: Records,
    ticks: u32,
    /// Whether the rows after the current one were given up.
    cut_short: bool,
}

impl Chunk {
    fn reply(&mut self, next: Next) -> io::Result<()> {
        wire::send_reply(&mut io::stdout(), &std::mem::take(&mut self.unsent), next)
    }
}

/// The settings, as a worker's second argument. Rows carry their own field.
pub fn argument(settings: &Settings, extras: Extras) -> String {
    let settings = Settings {
        field: None,
        jobs: Some(1),
        ..settings.clone()
    };
    serde_json::to_string(&(settings, extras)).expect("settings are valid JSON")
}

pub fn serve(argument: &OsStr) -> Outcome {
    let (settings, extras): (Settings, Extras) =
        serde_json::from_slice(argument.as_encoded_bytes()).map_err(|_| {
            Failure::BadInput(format!("{WORKER_MODE} is for the use of `galois batch`"))
        })?;
    settings.install()?;
    let mut solver = Solver::new(extras.add_to(settings.options()));
    let shared = Arc::new(Mutex::default());
    std::thread::spawn({
        let shared = shared.clone();
        let parent = parent();
        move || watch(&shared, settings.timeout, parent)
    });
    let mut input = io::stdin().lock();
    while let Ok(rows) = wire::receive_rows(&mut input) {
        answer(&mut solver, &Arc::new(rows), &shared).map_err(Failure::writing)?;
    }
    Ok(())
}

fn answer(solver: &mut Solver, rows: &Arc<Vec<Row>>, shared: &Mutex<Chunk>) -> io::Result<()> {
    let mut chunk = lock(shared);
    *chunk = Chunk {
        rows: rows.clone(),
        unsent: Records::with_room(rows.len()),
        ..Chunk::default()
    };
    for (i, row) in rows.iter().enumerate() {
        chunk.current = Some((i, Instant::now()));
        chunk.monitor = None;
        drop(chunk);
        let record = solver.solve_monitored(row, |_, monitor| lock(shared).monitor = Some(monitor));
        chunk = lock(shared);
        chunk.unsent.push(&record);
        if chunk.cut_short {
            break;
        }
    }
    chunk.current = None;
    chunk.reply(Next::Wait)
}

/// The parent process, which changes if the batch is killed.
fn parent() -> u32 {
    std::os::unix::process::parent_id()
}

/// Cuts slow chunks short, and ends the process when a row overruns or the batch is gone.
fn watch(shared: &Mutex<Chunk>, timeout: Option<Duration>, batch: u32) -> ! {
    while parent() == batch {
        std::thread::sleep(TICK);
        let mut chunk = lock(shared);
        let Some((i, start)) = chunk.current else {
            continue;
        };
        if is_overdue(start, timeout) {
            let rows = chunk.rows.clone();
            let error = forced_timeout(chunk.monitor.as_ref());
            chunk.unsent.push(&Record::failure(&rows[i], error));
            // The lock is held to the end, so that the row cannot be answered twice.
            std::process::exit(chunk.reply(Next::Exit).is_err().into());
        }
        chunk.ticks = chunk.ticks.saturating_add(1);
        if chunk.ticks == 2 {
            chunk.cut_short = true;
            if chunk.reply(Next::HoldOne).is_err() {
                std::process::exit(1);
            }
        }
    }
    std::process::exit(1)
}
