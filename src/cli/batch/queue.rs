//! The bounded queue between the reader and the workers.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, PoisonError};

use galoisgroup::batch::Row;

use crate::failure::{Failure, Outcome};
use crate::watch::lock;

/// A chunk is the run of tasks that a worker gets at once. This is its greatest [`Task::weight`]:
/// about 200 short rows.
const CHUNK_WEIGHT: usize = 1 << 16;
/// How many chunks for each worker the reader may be ahead.
const CHUNKS_AHEAD: usize = 8;

/// A row on its way to a worker.
pub struct Task {
    /// Its place in the output.
    pub index: u64,
    pub row: Row,
    /// Whether it must be a chunk of its own, because a worker died on a chunk that held it.
    pub suspect: bool,
}

impl Task {
    /// Roughly the bytes that it takes in memory.
    fn weight(&self) -> usize {
        let others = self.row.field.iter().chain(&self.row.id);
        256 + self.row.polynomial.len() + others.map(String::len).sum::<usize>()
    }

    fn is_alone(&self) -> bool {
        self.suspect || self.row.defect.is_some()
    }
}

#[derive(Default)]
struct State {
    tasks: VecDeque<Task>,
    weight: usize,
    /// How many chunks are with workers, which may yet give rows back.
    chunks_out: usize,
    idle_workers: usize,
    input_ended: bool,
    stopped: bool,
    failure: Option<Failure>,
}

pub struct Queue {
    state: Mutex<State>,
    has_work: Condvar,
    has_room: Condvar,
    jobs: usize,
}

impl Queue {
    pub fn new(jobs: usize) -> Queue {
        Queue {
            state: Mutex::default(),
            has_work: Condvar::new(),
            has_room: Condvar::new(),
            jobs,
        }
    }

    fn capacity(&self) -> usize {
        self.jobs * CHUNKS_AHEAD * CHUNK_WEIGHT
    }

    /// Queues every row, waiting for room.
    pub fn fill(&self, rows: impl Iterator<Item = Outcome<Row>>) {
        for (row, index) in rows.zip(0..) {
            let mut state = lock(&self.state);
            if state.weight > self.capacity() {
                let full = |state: &mut State| state.weight > self.capacity() / 2;
                state = self
                    .has_room
                    .wait_while(state, full)
                    .unwrap_or_else(PoisonError::into_inner);
            }
            let task = match row {
                Ok(row) => Task {
                    index,
                    row,
                    suspect: false,
                },
                Err(failure) => {
                    state.failure.get_or_insert(failure);
                    break;
                }
            };
            state.weight += task.weight();
            state.tasks.push_back(task);
            // Each task wakes at most one worker; a needless call costs a system call a row.
            if state.idle_workers >= state.tasks.len() {
                self.has_work.notify_one();
            }
        }
        lock(&self.state).input_ended = true;
        self.has_work.notify_all();
    }

    /// The next consecutive tasks, or `None` when all is done. Each chunk must be [`Queue::finish`]ed.
    pub fn take(&self) -> Option<VecDeque<Task>> {
        let mut state = lock(&self.state);
        state.idle_workers += 1;
        let more_may_come = |state: &mut State| {
            state.tasks.is_empty() && !state.stopped && (!state.input_ended || state.chunks_out > 0)
        };
        state = self
            .has_work
            .wait_while(state, more_may_come)
            .unwrap_or_else(PoisonError::into_inner);
        state.idle_workers -= 1;
        let first = state.tasks.front().filter(|_| !state.stopped)?;
        let mut weight = first.weight();
        let fits = |&(task, index): &(&Task, u64)| {
            weight += task.weight();
            task.index == index && !first.is_alone() && !task.is_alone() && weight <= CHUNK_WEIGHT
        };
        let fair_share = state
            .tasks
            .iter()
            .take(state.tasks.len().div_ceil(self.jobs));
        let count = 1 + fair_share
            .zip(first.index..)
            .skip(1)
            .take_while(fits)
            .count();
        let chunk: VecDeque<Task> = state.tasks.drain(..count).collect();
        state.weight -= chunk.iter().map(Task::weight).sum::<usize>();
        state.chunks_out += 1;
        if state.weight <= self.capacity() / 2 && !state.input_ended {
            self.has_room.notify_one();
        }
        Some(chunk)
    }

    /// Returns tasks that a worker did not start, to be taken before any that follow them.
    pub fn give_back(&self, tasks: VecDeque<Task>) {
        if tasks.is_empty() {
            return;
        }
        let mut state = lock(&self.state);
        let place = state
            .tasks
            .partition_point(|task| task.index < tasks[0].index);
        for task in tasks.into_iter().rev() {
            state.weight += task.weight();
            state.tasks.insert(place, task);
        }
        self.has_work.notify_all();
    }

    pub fn finish(&self) {
        let mut state = lock(&self.state);
        state.chunks_out -= 1;
        if state.chunks_out == 0 && state.input_ended {
            self.has_work.notify_all();
        }
    }

    /// Hands out no more tasks.
    pub fn stop(&self, failure: Failure) {
        let mut state = lock(&self.state);
        state.stopped = true;
        state.failure.get_or_insert(failure);
        self.has_work.notify_all();
    }

    pub fn is_stopped(&self) -> bool {
        lock(&self.state).stopped
    }

    /// The first failure to read the input or to deal with it.
    pub fn outcome(&self) -> Outcome {
        lock(&self.state).failure.take().map_or(Ok(()), Err)
    }
}
