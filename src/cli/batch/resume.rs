//! Opens the output file, and with `--resume` checks its records against the input.

use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use galoisgroup::Options;
use galoisgroup::batch::{Row, Solver};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::Arguments;
use super::output::Tally;
use crate::failure::{Failure, Outcome};

/// How every record starts.
const OPENING: &[u8] = b"{\"line\":";

/// The part of a record that says which row it is for.
#[derive(Deserialize)]
struct Written {
    line: u64,
    polynomial: String,
    field: Option<String>,
    error: Option<IgnoredAny>,
}

impl Written {
    fn is_for(&self, row: &Row, solver: &mut Solver) -> bool {
        let answers = |f: galoisgroup::Polynomial| {
            self.field.as_deref() == Some(f.field().name()) && self.polynomial == f.to_string()
        };
        Some(self.line) == row.line
            && match self.error {
                Some(_) => self.polynomial == row.polynomial,
                None => solver.read(row).is_ok_and(answers),
            }
    }
}

fn input_metadata(arguments: &Arguments) -> io::Result<Metadata> {
    match arguments.input_path() {
        Some(path) => fs::metadata(path),
        None => File::from(io::stdin().as_fd().try_clone_to_owned()?).metadata(),
    }
}

/// The file, ready for the next record, and a tally of the rows that it has and `rows` has skipped.
pub fn open(
    path: &Path,
    arguments: &Arguments,
    rows: &mut impl Iterator<Item = Outcome<Row>>,
) -> Outcome<(File, Tally)> {
    let refuse = |why: &dyn std::fmt::Display| {
        Failure::BadInput(format!("cannot write {}: {why}", path.display()))
    };
    let unwritable = |error: io::Error| refuse(&error);
    let mut file = File::options()
        .read(arguments.resume)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
        .map_err(unwritable)?;
    let metadata = file.metadata().map_err(unwritable)?;
    if !metadata.is_file() {
        return if arguments.resume {
            Err(refuse(&"--resume needs a regular file"))
        } else {
            Ok((file, Tally::default()))
        };
    }
    if input_metadata(arguments)
        .is_ok_and(|input| (input.dev(), input.ino()) == (metadata.dev(), metadata.ino()))
    {
        return Err(refuse(&"it is the input"));
    }
    // Some network file systems have no locks; that is no reason to stop.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(refuse(&"another batch is writing it"));
    }
    let (length, tally) = if arguments.resume {
        check(&file, path, rows)?
    } else {
        Default::default()
    };
    file.set_len(length)
        .and_then(|()| file.seek(SeekFrom::Start(length)))
        .map_err(unwritable)?;
    Ok((file, tally))
}

/// The length and tally of the whole records, each of which must be for the next row.
fn check(
    file: &File,
    path: &Path,
    rows: &mut impl Iterator<Item = Outcome<Row>>,
) -> Outcome<(u64, Tally)> {
    let refuse =
        |why: String| Failure::BadInput(format!("cannot resume {}: {why}", path.display()));
    let (mut reader, mut solver) = (BufReader::new(file), Solver::new(Options::new()));
    let (mut line, mut length, mut tally) = (Vec::new(), 0, Tally::default());
    loop {
        line.clear();
        reader
            .read_until(b'\n', &mut line)
            .map_err(|error| refuse(error.to_string()))?;
        // A kill may have cut the last record anywhere.
        if !line.ends_with(b"\n") && line.iter().zip(OPENING).all(|(a, b)| a == b) {
            return Ok((length, tally));
        }
        let number = tally.rows + 1;
        let written: Written = serde_json::from_slice(&line)
            .map_err(|_| refuse(format!("its line {number} is not a record of a batch")))?;
        if !rows
            .next()
            .transpose()?
            .is_some_and(|row| written.is_for(&row, &mut solver))
        {
            return Err(refuse(format!(
                "it belongs to other input, or another field or shard: its record {number} is for {:.60} on line {}",
                written.polynomial, written.line
            )));
        }
        length += line.len() as u64;
        tally = Tally {
            rows: number,
            failed: tally.failed + u64::from(written.error.is_some()),
        };
    }
}
