//! The messages between a batch and its workers: little-endian words, and bytes after their length.

use std::io::{self, Read, Write};

use galoisgroup::batch::{Record, Row};

/// Starts each reply, so that stray output from a dying library is not taken for one.
const MARK: u64 = u64::from_le_bytes(*b"\0galois\0");

fn put_word(message: &mut Vec<u8>, word: u64) {
    message.extend_from_slice(&word.to_le_bytes());
}

fn put_bytes(message: &mut Vec<u8>, bytes: &[u8]) {
    put_word(message, bytes.len() as u64);
    message.extend_from_slice(bytes);
}

fn word(input: &mut impl Read) -> io::Result<u64> {
    let mut bytes = [0; 8];
    input.read_exact(&mut bytes)?;
    Ok(u64::from_le_bytes(bytes))
}

fn bytes(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; word(input)? as usize];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn text(input: &mut impl Read) -> io::Result<String> {
    String::from_utf8(bytes(input)?).map_err(io::Error::other)
}

pub fn send_rows<'a>(
    output: &mut impl Write,
    rows: impl ExactSizeIterator<Item = &'a Row>,
) -> io::Result<()> {
    let mut message = Vec::new();
    put_word(&mut message, rows.len() as u64);
    for row in rows {
        put_word(&mut message, row.line.unwrap_or_default());
        put_bytes(&mut message, row.polynomial.as_bytes());
        let field = row.field.as_deref().unwrap_or_default();
        put_bytes(&mut message, field.as_bytes());
        put_bytes(
            &mut message,
            row.id.as_deref().unwrap_or_default().as_bytes(),
        );
    }
    output.write_all(&message)
}

pub fn receive_rows(input: &mut impl Read) -> io::Result<Vec<Row>> {
    let count = word(input)?;
    let row = |_| {
        let line = word(input)?;
        let mut row = Row::new(text(input)?).at_line(line);
        row.field = Some(text(input)?).filter(|field| !field.is_empty());
        row.id = Some(text(input)?).filter(|id| !id.is_empty());
        Ok(row)
    };
    (0..count).map(row).collect()
}

/// The JSON lines of consecutive rows.
#[derive(Default)]
pub struct Records {
    pub count: u64,
    pub failed: u64,
    pub lines: Vec<u8>,
}

impl Records {
    /// Room for so many short records. A buffer that doubles would touch twice as many fresh pages.
    pub fn with_room(count: usize) -> Self {
        Self {
            lines: Vec::with_capacity(count << 10),
            ..Self::default()
        }
    }

    pub fn push(&mut self, record: &Record) {
        serde_json::to_writer(&mut self.lines, record).expect("a record is valid JSON");
        self.lines.push(b'\n');
        self.count += 1;
        self.failed += u64::from(record.result.is_err());
    }
}

/// What a worker does after a reply, which has the records of its chunk's first rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    /// It waits for another chunk, and gives up any rows left.
    Wait,
    /// It goes on with one slow row, and gives up those after it.
    HoldOne,
    /// It exits, and gives up any rows left.
    Exit,
}

pub fn send_reply(output: &mut impl Write, records: &Records, next: Next) -> io::Result<()> {
    let mut message = Vec::with_capacity(40);
    let length = records.lines.len() as u64;
    for word in [MARK, next as u64, records.count, records.failed, length] {
        put_word(&mut message, word);
    }
    output.write_all(&message)?;
    output.write_all(&records.lines)?;
    output.flush()
}

pub fn receive_reply(input: &mut impl Read) -> io::Result<(Records, Next)> {
    if word(input)? != MARK {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let next = [Next::Wait, Next::HoldOne, Next::Exit].get(word(input)? as usize);
    let next = *next.ok_or(io::ErrorKind::InvalidData)?;
    let records = Records {
        count: word(input)?,
        failed: word(input)?,
        lines: bytes(input)?,
    };
    Ok((records, next))
}
