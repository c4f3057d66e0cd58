//! Replaces records in the middle of the output file, so that a kill at any moment loses none.
//!
//! The new records go to a journal beside the file. When the last has come, or when the next run
//! finds the journal, a copy of the file with those records is renamed over it. Only then is the
//! journal removed, and merging it twice does no harm.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::written::{Cause, Written};

/// A sink whose first records replace failures in the output file. The others are appended to it.
pub struct Journal {
    path: PathBuf,
    output: File,
    journal: File,
    replacements_left: usize,
}

impl Journal {
    pub fn new(path: PathBuf, output: File, replacements: usize) -> io::Result<Journal> {
        Ok(Journal {
            journal: File::create_new(beside(&path, "journal"))?,
            path,
            output,
            replacements_left: replacements,
        })
    }
}

impl Write for Journal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.replacements_left == 0 {
            return self.output.write(bytes);
        }
        let end = bytes.iter().position(|&byte| byte == b'\n');
        let line = end.map_or(bytes, |end| &bytes[..=end]);
        self.journal.write_all(line)?;
        self.replacements_left -= usize::from(end.is_some());
        if self.replacements_left == 0 {
            merge(&self.path, &mut self.output)?;
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

/// The hidden file `.NAME.suffix` in the directory of `path`.
fn beside(path: &Path, suffix: &str) -> PathBuf {
    let name = path.file_name().unwrap_or_default().display();
    path.with_file_name(format!(".{name}.{suffix}"))
}

/// Merges the journal of `path`, if it has one. `output` becomes the merged file, locked and open
/// at its end.
pub fn merge(path: &Path, output: &mut File) -> io::Result<()> {
    let journal = beside(path, "journal");
    if !journal.exists() {
        return Ok(());
    }
    let copy = beside(path, "merged");
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(true);
    let merged = options.open(&copy)?;
    // Some file systems have neither locks nor permissions.
    _ = merged.try_lock();
    _ = merged.set_permissions(output.metadata()?.permissions());
    copy_replacing(&File::open(path)?, &File::open(&journal)?, &merged)?;
    merged.sync_all()?;
    fs::rename(copy, path)?;
    *output = merged;
    fs::remove_file(journal)
}

/// Copies `old` to `merged`, with the journal's record for each failure on the same line. An
/// interruption replaces nothing, since the old record may have an upper bound.
fn copy_replacing(old: &File, journal: &File, merged: &File) -> io::Result<()> {
    let mut old = BufReader::new(old);
    let mut journal = BufReader::new(journal);
    let mut merged = BufWriter::new(merged);
    let mut old_text = Vec::new();
    let mut new_text = Vec::new();
    // A damaged journal ends early, and its other rows keep their old records.
    let mut next = Written::read(&mut journal, &mut new_text).unwrap_or(None);
    while let Some(record) = Written::read(&mut old, &mut old_text)? {
        let Some(new) = next.take_if(|new| new.line == record.line) else {
            merged.write_all(&old_text)?;
            continue;
        };
        let is_kept =
            record.error.is_none() || new.error.as_ref().is_some_and(Cause::is_interruption);
        merged.write_all(if is_kept { &old_text } else { &new_text })?;
        next = Written::read(&mut journal, &mut new_text).unwrap_or(None);
    }
    merged.flush()
}
