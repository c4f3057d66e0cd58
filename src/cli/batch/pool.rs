//! The worker processes, each fed by a thread of its own.

use std::collections::VecDeque;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::Mutex;

use galoisgroup::batch::Record;
use galoisgroup::{Error, ErrorKind};

use super::output::Output;
use super::queue::{Queue, Task};
use super::wire::{self, Next, Records};
use super::worker::WORKER_MODE;
use crate::failure::{Failure, Outcome};
use crate::watch::lock;

struct Pool<'a> {
    queue: &'a Queue,
    output: &'a Output,
    argument: &'a str,
    /// Each thread's process, where any thread can end it.
    children: Vec<Mutex<Option<Child>>>,
}

struct Pipes {
    to: ChildStdin,
    from: BufReader<ChildStdout>,
}

/// Answers everything in the queue on up to `jobs` workers, and waits for them to end.
pub fn run(queue: &Queue, output: &Output, jobs: usize, argument: &str) -> Outcome {
    let pool = &Pool {
        queue,
        output,
        argument,
        children: (0..jobs).map(|_| Mutex::default()).collect(),
    };
    std::thread::scope(|scope| {
        for slot in 1..jobs {
            scope.spawn(move || pool.drive(slot));
        }
        pool.drive(0);
    });
    queue.outcome()
}

/// The path of this program. On Linux it stays valid if the file is replaced during a long batch.
fn program() -> io::Result<PathBuf> {
    let running = Path::new("/proc/self/exe");
    if running.exists() {
        Ok(running.into())
    } else {
        std::env::current_exe()
    }
}

impl Pool<'_> {
    /// Feeds the worker in this slot until the queue is done.
    fn drive(&self, slot: usize) {
        let mut pipes = None;
        while let Some(tasks) = self.queue.take() {
            if let Err(failure) = self.answer(slot, &mut pipes, tasks) {
                self.queue.stop(failure);
                (0..self.children.len()).for_each(|slot| _ = self.end(slot));
            }
            self.queue.finish();
        }
        // A worker exits at the end of its input.
        drop(pipes);
        let child = lock(&self.children[slot]).take();
        _ = child.map(|mut child| child.wait());
    }

    fn start(&self, slot: usize) -> Outcome<Pipes> {
        let mut place = lock(&self.children[slot]);
        if self.queue.is_stopped() {
            return Err(Failure::ClosedPipe);
        }
        let spawn = |program| {
            let mut command = Command::new(program);
            std::os::unix::process::CommandExt::arg0(&mut command, "galois");
            command
                .args([WORKER_MODE, self.argument])
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
        };
        let child = program()
            .and_then(spawn)
            .map_err(|error| Failure::Unanswered(format!("cannot start a worker: {error}")))?;
        let child = place.insert(child);
        let (to, from) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .expect("both are piped");
        Ok(Pipes {
            to,
            from: BufReader::new(from),
        })
    }

    /// Kills a worker, unless it has exited already, and says how it ended.
    fn end(&self, slot: usize) -> Option<ExitStatus> {
        let mut child = lock(&self.children[slot]).take()?;
        _ = child.kill();
        child.wait().ok()
    }

    fn fail(&self, task: &Task, error: Error) -> Outcome {
        let mut records = Records::default();
        records.push(&Record::failure(&task.row, error));
        self.output.put(task.index, records)
    }

    /// Gives each task a record, or gives it back to the queue.
    fn answer(
        &self,
        slot: usize,
        worker: &mut Option<Pipes>,
        mut tasks: VecDeque<Task>,
    ) -> Outcome {
        if let Some(defect) = &tasks[0].row.defect {
            return self.fail(&tasks[0], defect.clone());
        }
        let is_new = worker.is_none();
        let mut pipes = worker.take().map_or_else(|| self.start(slot), Ok)?;
        if wire::send_rows(&mut pipes.to, tasks.iter().map(|task| &task.row)).is_err() && !is_new {
            // It died while idle, which is no row's fault.
            self.end(slot);
            self.queue.give_back(tasks);
            return Ok(());
        }
        while let Ok((records, next)) = wire::receive_reply(&mut pipes.from) {
            let first = tasks[0].index;
            tasks.drain(..records.count as usize);
            self.queue
                .give_back(tasks.split_off(usize::from(next == Next::HoldOne)));
            self.output.put(first, records)?;
            match next {
                Next::HoldOne => continue,
                Next::Wait => *worker = Some(pipes),
                Next::Exit => _ = self.end(slot),
            }
            return Ok(());
        }
        self.after_death(self.end(slot), tasks)
    }

    /// Blames the row that a worker died on. If it had several, they are tried again one by one.
    fn after_death(&self, status: Option<ExitStatus>, mut tasks: VecDeque<Task>) -> Outcome {
        if self.queue.is_stopped() {
            return Ok(());
        }
        if tasks.len() > 1 {
            tasks.iter_mut().for_each(|task| task.suspect = true);
            self.queue.give_back(tasks);
            return Ok(());
        }
        // `--resume` reads the signal from this message.
        let how = status.map_or(String::new(), |status| format!(" ({status})"));
        let message = format!(
            "the process that computed this row died{how}, perhaps at a limit on memory or time"
        );
        self.fail(&tasks[0], Error::new(ErrorKind::Internal, message))
    }
}
