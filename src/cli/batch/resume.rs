//! Opens the output file, and with `--resume` checks its records against the input.

use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, BufReader, Seek, SeekFrom, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use galoisgroup::batch::{Row, Solver};
use galoisgroup::{ErrorKind, Options};

use super::Arguments;
use super::journal::{self, Journal};
use super::output::Tally;
use super::written::{Cause, Written};
use crate::failure::{Failure, Outcome};

/// What the output file has from earlier runs.
#[derive(Default)]
pub struct Earlier {
    /// The bytes of its whole records.
    length: u64,
    pub kept: Tally,
    /// The rows whose records are to be replaced.
    pub again: Vec<Row>,
}

fn input_metadata(arguments: &Arguments) -> io::Result<Metadata> {
    match arguments.input_path() {
        Some(path) => fs::metadata(path),
        None => File::from(io::stdin().as_fd().try_clone_to_owned()?).metadata(),
    }
}

/// The sink for the records of [`Earlier::again`], and then for those of what is left of `rows`.
pub fn open(
    path: &Path,
    arguments: &Arguments,
    rows: &mut impl Iterator<Item = Outcome<Row>>,
) -> Outcome<(Box<dyn Write + Send>, Earlier)> {
    let unwritable =
        |error: io::Error| Failure::BadInput(format!("cannot write {}: {error}", path.display()));
    let mut file = open_locked(path, arguments).map_err(unwritable)?;
    if !file.metadata().map_err(unwritable)?.is_file() {
        return Ok((Box::new(file), Earlier::default()));
    }
    // A merge must replace the file itself, and not a link to it.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    journal::merge(&target, &mut file).map_err(unwritable)?;
    if !arguments.resume {
        return Ok((Box::new(file), Earlier::default()));
    }
    file.rewind().map_err(unwritable)?;
    let earlier = check(&file, path, rows, arguments.retry)?;
    file.set_len(earlier.length)
        .and_then(|()| file.seek(SeekFrom::End(0)))
        .map_err(unwritable)?;
    if earlier.again.is_empty() {
        return Ok((Box::new(file), earlier));
    }
    let journal = Journal::new(target, file, earlier.again.len()).map_err(unwritable)?;
    Ok((Box::new(journal), earlier))
}

/// Opens the output. A regular file is locked, and without `--resume` it is emptied.
fn open_locked(path: &Path, arguments: &Arguments) -> io::Result<File> {
    let refuse = |why| Err(io::Error::other(why));
    let mut options = File::options();
    options.read(arguments.resume).write(true).create(true);
    let file = options.open(path)?;
    let own = file.metadata()?;
    let is_same = |other: Metadata| (other.dev(), other.ino()) == (own.dev(), own.ino());
    match (own.is_file(), arguments.resume) {
        (false, true) => return refuse("--resume needs a regular file"),
        (false, false) => return Ok(file),
        (true, _) => {}
    }
    if input_metadata(arguments).is_ok_and(is_same) {
        return refuse("it is the input");
    }
    // Some network file systems have no locks; that is no reason to stop. Another batch's merge
    // may have replaced the file since it was opened.
    let is_locked = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    if is_locked || !fs::metadata(path).is_ok_and(is_same) {
        return refuse("another batch is writing it");
    }
    if !arguments.resume {
        file.set_len(0)?;
    }
    Ok(file)
}

/// Reads the whole records, each of which must be for the next row.
fn check(
    file: &File,
    path: &Path,
    rows: &mut impl Iterator<Item = Outcome<Row>>,
    retry: bool,
) -> Outcome<Earlier> {
    let refuse =
        |why: String| Failure::BadInput(format!("cannot resume {}: {why}", path.display()));
    let runs_again =
        |cause: &Cause| cause.is_interruption() || retry && cause.kind == ErrorKind::Timeout;
    let mut reader = BufReader::new(file);
    let mut solver = Solver::new(Options::new());
    let mut text = Vec::new();
    let mut earlier = Earlier::default();
    for number in 1u64.. {
        let written = Written::read(&mut reader, &mut text)
            .map_err(|error| refuse(format!("its line {number}: {error}")))?;
        let Some(written) = written else { break };
        let row = rows.next().transpose()?;
        let Some(row) = row.filter(|row| written.is_for(row, &mut solver)) else {
            return Err(refuse(format!(
                "it belongs to other input, or another field or shard: its record {number} is for {:.60} on line {}",
                written.polynomial, written.line
            )));
        };
        earlier.length += text.len() as u64;
        if written.error.as_ref().is_some_and(runs_again) {
            earlier.again.push(row);
        } else {
            earlier.kept.rows += 1;
            earlier.kept.failed += u64::from(written.error.is_some());
        }
    }
    Ok(earlier)
}
