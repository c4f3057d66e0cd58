//! Writes records in input order. Those that wait behind a slow row go to a temporary file, so
//! that the other workers can go on in constant memory.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::sync::Mutex;

use indicatif::ProgressBar;

use super::wire::Records;
use crate::failure::{Failure, Outcome};
use crate::watch::lock;

/// How many bytes of records may wait in memory.
const WAITING_BYTES: usize = 1 << 22;

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub rows: u64,
    pub failed: u64,
}

enum Waiting {
    InMemory(Vec<u8>),
    OnDisk { offset: u64, length: usize },
}

struct InOrder {
    sink: Box<dyn Write + Send>,
    /// The index of the next row to write.
    next: u64,
    /// By the index of their first row, with their number of rows.
    waiting: BTreeMap<u64, (u64, Waiting)>,
    bytes_in_memory: usize,
    /// The temporary file, and its length.
    overflow: Option<(File, u64)>,
}

impl InOrder {
    fn put(&mut self, first: u64, count: u64, lines: Vec<u8>) -> io::Result<()> {
        if first != self.next {
            let lines = self.store(lines)?;
            self.waiting.insert(first, (count, lines));
            return Ok(());
        }
        self.sink.write_all(&lines)?;
        self.next += count;
        while let Some((count, lines)) = self.waiting.remove(&self.next) {
            let lines = self.load(lines)?;
            self.sink.write_all(&lines)?;
            self.next += count;
        }
        if self.waiting.is_empty() {
            self.overflow = None;
        }
        self.sink.flush()
    }

    fn store(&mut self, lines: Vec<u8>) -> io::Result<Waiting> {
        if self.bytes_in_memory + lines.len() <= WAITING_BYTES {
            self.bytes_in_memory += lines.len();
            return Ok(Waiting::InMemory(lines));
        }
        let (file, offset) = match self.overflow.take() {
            Some(overflow) => overflow,
            None => (tempfile::tempfile()?, 0),
        };
        file.write_all_at(&lines, offset)?;
        self.overflow = Some((file, offset + lines.len() as u64));
        Ok(Waiting::OnDisk {
            offset,
            length: lines.len(),
        })
    }

    fn load(&mut self, lines: Waiting) -> io::Result<Vec<u8>> {
        match lines {
            Waiting::InMemory(lines) => {
                self.bytes_in_memory -= lines.len();
                Ok(lines)
            }
            Waiting::OnDisk { offset, length } => {
                let (file, _) = self.overflow.as_ref().ok_or(io::ErrorKind::NotFound)?;
                let mut lines = vec![0; length];
                file.read_exact_at(&mut lines, offset)?;
                Ok(lines)
            }
        }
    }
}

pub struct Output {
    state: Mutex<(InOrder, Tally)>,
    bar: Option<ProgressBar>,
}

impl Output {
    /// `earlier` counts the records that the sink has already.
    pub fn new(sink: Box<dyn Write + Send>, earlier: Tally, bar: Option<ProgressBar>) -> Output {
        let in_order = InOrder {
            sink,
            next: 0,
            waiting: BTreeMap::new(),
            bytes_in_memory: 0,
            overflow: None,
        };
        Output {
            state: Mutex::new((in_order, earlier)),
            bar,
        }
    }

    /// Takes the records of the rows from `first` on.
    pub fn put(&self, first: u64, records: Records) -> Outcome {
        if records.count == 0 {
            return Ok(());
        }
        let (in_order, tally) = &mut *lock(&self.state);
        tally.rows += records.count;
        tally.failed += records.failed;
        let write = || {
            in_order
                .put(first, records.count, records.lines)
                .map_err(Failure::writing)
        };
        let Some(bar) = &self.bar else {
            return write();
        };
        bar.set_position(tally.rows);
        if io::IsTerminal::is_terminal(&io::stdout()) {
            bar.suspend(write)
        } else {
            write()
        }
    }

    pub fn finish(self) -> Tally {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
        lock(&self.state).1
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Seek};

    use super::*;

    #[test]
    fn records_behind_a_slow_row_overflow_to_disk_and_come_out_in_order() {
        let mut file = tempfile::tempfile().unwrap();
        let output = Output::new(Box::new(file.try_clone().unwrap()), Tally::default(), None);
        let lines = |i: u64| vec![i as u8; WAITING_BYTES / 3];
        for i in [5, 3, 1, 2, 7, 6, 0, 4] {
            let records = Records {
                count: 1,
                failed: 0,
                lines: lines(i),
            };
            assert!(output.put(i, records).is_ok());
            let (in_order, _) = &*lock(&output.state);
            assert!(in_order.bytes_in_memory <= WAITING_BYTES);
            assert_eq!(in_order.overflow.is_some(), [2, 7, 6, 0].contains(&i));
        }
        let mut written = Vec::new();
        file.rewind().unwrap();
        file.read_to_end(&mut written).unwrap();
        assert!(written == (0..8).flat_map(lines).collect::<Vec<_>>());
    }
}
