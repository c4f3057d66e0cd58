//! Each Python thread computes on a thread of its own helper, and waits without the GIL.
//!
//! A call into FLINT cannot be interrupted, so only a thread that merely waits can be sure to
//! answer Ctrl-C and a timeout. It then cancels the computation and abandons the helper, which
//! ends when that call returns.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use galoisgroup::Options;
use galoisgroup::batch::Solver;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Waking a thread takes as long as a small polynomial does, so each side polls before it sleeps.
const POLLING: Duration = Duration::from_millis(1);
/// On a busy machine each poll gives away a whole time slice, so after one such, polling rests this long.
const REST: Duration = Duration::from_millis(100);
/// The stack of a process's first thread, which is what the command has.
const STACK_BYTES: usize = 8 << 20;

/// The solver keeps the latest field from one job to the next.
type Job = Box<dyn FnOnce(&mut Solver) + Send>;

pub struct Helper {
    jobs: Sender<Job>,
    threads: Option<usize>,
    process: u32,
    /// One of its threads takes the jobs, and the others share in their parallel steps.
    _pool: ThreadPool,
}

thread_local! {
    static IDLE: Cell<Option<Helper>> = const { Cell::new(None) };
    static SLOW_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
}

fn poll<T>(receiver: &Receiver<T>) -> Option<T> {
    if SLOW_POLL.get().is_some_and(|at| at.elapsed() < REST) {
        return None;
    }
    let start = Instant::now();
    while start.elapsed() < POLLING {
        if let Ok(message) = receiver.try_recv() {
            return Some(message);
        }
        let before = Instant::now();
        std::thread::yield_now();
        if before.elapsed() > POLLING {
            SLOW_POLL.set(Some(Instant::now()));
        }
    }
    None
}

/// The next message, if it comes within `patience`.
pub fn receive<T>(receiver: &Receiver<T>, patience: Duration) -> Result<T, RecvTimeoutError> {
    poll(receiver).map_or_else(|| receiver.recv_timeout(patience), Ok)
}

impl Helper {
    /// This thread's idle helper if it has the right size, or else a new one.
    pub fn take(threads: Option<usize>) -> Result<Helper, rayon::ThreadPoolBuildError> {
        match IDLE.take() {
            // A fork copies no threads, and may have copied their locks as held.
            Some(helper) if helper.process != std::process::id() => std::mem::forget(helper),
            Some(helper) if helper.threads == threads => return Ok(helper),
            _ => {}
        }
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0))
            .stack_size(STACK_BYTES)
            // Without a handler a panic aborts the process. The caller sees its channel close.
            .panic_handler(drop)
            .build()?;
        let (jobs, queue) = mpsc::channel::<Job>();
        pool.spawn(move || {
            let mut solver = Solver::new(Options::new());
            while let Ok(job) = receive(&queue, Duration::MAX) {
                job(&mut solver);
            }
        });
        Ok(Helper {
            jobs,
            threads,
            process: std::process::id(),
            _pool: pool,
        })
    }

    pub fn start(&self, job: impl FnOnce(&mut Solver) + Send + 'static) {
        // If the helper is gone, the job is dropped, and its channel closes.
        _ = self.jobs.send(Box::new(job));
    }

    /// Keeps a helper that has finished its job for this thread's next call.
    pub fn put_back(self) {
        IDLE.set(Some(self));
    }
}
