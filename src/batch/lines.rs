//! From bytes to lines, whatever the encoding and the line ends.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::limits::MAX_TEXT_BYTES;

/// How much of an overlong line is kept, for its record.
const KEPT_OF_LONG_LINE: usize = 100;

#[derive(Clone)]
pub(super) struct Line {
    pub number: u64,
    pub text: String,
    pub too_long: bool,
}

pub(super) struct Lines {
    input: BufReader<Box<dyn Read + Send>>,
    count: u64,
    after_carriage_return: bool,
    /// Lines that were looked at and are still to be returned.
    unread: VecDeque<Line>,
}

impl Lines {
    pub fn new(mut input: impl Read + Send + 'static) -> io::Result<Lines> {
        let mut start = Vec::new();
        input.by_ref().take(4).read_to_end(&mut start)?;
        let refuse = |what: &str| Err(io::Error::new(io::ErrorKind::InvalidData, what));
        // Without a byte-order mark, UTF-16 shows by the zero half of its first ASCII character.
        let encoding = match start[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] | [_, 0, 0, 0] | [0, 0, 0, _] => {
                return refuse("it is UTF-32 or binary; save it as UTF-8");
            }
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return refuse("it is a spreadsheet or an archive; save it as CSV");
            }
            [0x1f, 0x8b, ..] => return refuse("it is compressed; pipe it through zcat"),
            [_, 0, ..] => Some(UTF_16LE),
            [0, _, ..] => Some(UTF_16BE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(input));
        Ok(Lines {
            input: BufReader::with_capacity(1 << 16, Box::new(decoded)),
            count: 0,
            after_carriage_return: false,
            unread: VecDeque::new(),
        })
    }

    /// How many lines have been taken from the input.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Puts lines back, to be returned next in this order.
    pub fn unread(&mut self, lines: Vec<Line>) {
        lines
            .into_iter()
            .rev()
            .for_each(|line| self.unread.push_front(line));
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.unread.pop_front() {
            return Ok(Some(line));
        }
        let mut bytes = Vec::new();
        loop {
            let buffer = match self.input.fill_buf() {
                Ok([]) if bytes.is_empty() => return Ok(None),
                Ok([]) => break,
                Ok(buffer) => buffer,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = buffer
                .iter()
                .position(|&byte| byte == b'\n' || byte == b'\r');
            let length = end.unwrap_or(buffer.len());
            if bytes.len() <= MAX_TEXT_BYTES {
                bytes.extend_from_slice(&buffer[..length]);
            }
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.input.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                break;
            }
        }
        let too_long = bytes.len() > MAX_TEXT_BYTES;
        if too_long {
            bytes = bytes[..KEPT_OF_LONG_LINE].to_vec();
        }
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        self.count += 1;
        Ok(Some(Line {
            number: self.count,
            text,
            too_long,
        }))
    }
}
