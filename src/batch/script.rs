//! The LMFDB's downloads for PARI, Sage, Magma and Oscar. Each is a program that sets a list `data`,
//! with one entry a line. Only that list and the names of its `columns` are read; nothing is run.

use std::io;

use super::Row;
use super::cells::{defective, id_column, overlong, polynomial_column, trim, unquote};
use super::lines::{Line, Lines};
use crate::ErrorKind;
use crate::syntax;

/// How many lines of block comments and declarations may stand above the list.
const PREAMBLE_LINES: usize = 1000;
const LINE_COMMENTS: [&str; 3] = ["#", "\\\\", "//"];
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("#=", "=#")];
/// What marks the declaration of a ring of polynomials.
const RINGS: [&str; 4] = ["PolynomialRing(", "polynomial_ring(", "polygen(", ".<"];

/// The state of reading a download.
#[derive(Default)]
pub(super) struct Script {
    /// What will end the block comment that is open.
    comment_end: Option<&'static str>,
    /// The names of an entry's cells. Older downloads have none.
    columns: Vec<String>,
    /// The line on which the open list starts.
    list: Option<Line>,
}

/// The text after `name =` or `name :=` and the bracket that opens a list.
fn list_named<'a>(name: &str, code: &'a str) -> Option<&'a str> {
    let value = code
        .strip_prefix(name)?
        .trim_start()
        .trim_start_matches(':');
    let value = value.strip_prefix('=')?.trim_start_matches([' ', '{']);
    Some(value.strip_prefix('[')?.trim_start_matches(['*', ' ']))
}

/// The same for `data`, unless it is a polynomial's list of coefficients.
fn data(code: &str) -> Option<&str> {
    list_named("data", code)
        .filter(|rest| rest.is_empty() || rest.starts_with(['[', '<', '(', ']']))
}

/// Whether a text ends the list of entries.
fn is_end(text: &str) -> bool {
    text.trim_start_matches(['*', ',', ' ']).starts_with(']')
}

impl Script {
    /// Looks at the top of the input, and leaves it unread. `None` if it is no download.
    pub fn detect(lines: &mut Lines) -> io::Result<Option<Script>> {
        let mut script = Script::default();
        let mut seen = Vec::new();
        let mut found = false;
        while seen.len() < PREAMBLE_LINES
            && let Some(line) = lines.next()?
        {
            let code = script.code(&line.text);
            found = data(code).is_some();
            let is_preamble = code.is_empty()
                || list_named("columns", code).is_some()
                || RINGS.iter().any(|ring| code.contains(ring));
            seen.push(line);
            if found || !is_preamble {
                break;
            }
        }
        lines.unread(seen);
        Ok(found.then(Script::default))
    }

    /// A line without the comments at its start, and without PARI's mark of continuation.
    fn code<'a>(&mut self, line: &'a str) -> &'a str {
        let mut text = trim(line);
        loop {
            if let Some(end) = self.comment_end {
                let Some((_, rest)) = text.split_once(end) else {
                    return "";
                };
                self.comment_end = None;
                text = rest.trim_start();
            }
            match BLOCK_COMMENTS
                .iter()
                .find(|(open, _)| text.starts_with(open))
            {
                // A rule such as "#=====" is an ordinary comment.
                Some(&(open, end)) if !text.starts_with("#==") => {
                    self.comment_end = Some(end);
                    text = &text[open.len()..];
                }
                _ if LINE_COMMENTS.iter().any(|mark| text.starts_with(mark)) => return "",
                _ => return text.trim_end_matches(['\\', ' ']),
            }
        }
    }

    /// The next entry of a list. The code around the lists gives no rows.
    pub fn read(&mut self, lines: &mut Lines) -> io::Result<Option<Row>> {
        while let Some(line) = lines.next()? {
            if line.too_long {
                return Ok(Some(overlong(&line)));
            }
            let mut code = self.code(&line.text);
            if let Some((names, _)) = list_named("columns", code).and_then(syntax::entries) {
                self.columns = names.iter().map(|name| unquote(name).into()).collect();
                continue;
            }
            if let Some(rest) = data(code) {
                self.list = Some(line.clone());
                code = rest;
            }
            if self.list.is_some() && is_end(code) {
                self.close();
            } else if self.list.is_some() && !code.is_empty() {
                let row = self.row(code).map(|row| row.at_line(line.number));
                return Ok(Some(
                    row.unwrap_or_else(|why| defective(&line, ErrorKind::Parse, why)),
                ));
            }
        }
        // Its record goes after the others, so it takes the line after theirs.
        let end = |list: Line| Line {
            number: lines.count() + 1,
            ..list
        };
        let message = "the list is never closed, so the download may have been cut short";
        Ok(self
            .list
            .take()
            .map(|list| defective(&end(list), ErrorKind::Parse, message)))
    }

    fn close(&mut self) {
        self.list = None;
        self.columns.clear();
    }

    fn row(&mut self, code: &str) -> Result<Row, String> {
        let inside = code.strip_prefix(['[', '<', '(']);
        let (cells, rest) = inside
            .and_then(syntax::entries)
            .ok_or("expected one entry of the list, in brackets")?;
        // Magma's lists are written [* ... *].
        let cells: Vec<&str> = cells
            .iter()
            .map(|cell| cell.trim_matches(['*', ' ']))
            .collect();
        let row = match self.columns.is_empty() {
            true => unnamed_row(&cells),
            false => self.named_row(&cells),
        };
        let rest = rest.trim_start_matches([',', ' ']);
        if is_end(rest) {
            self.close();
        } else if !self.code(rest).is_empty() {
            return Err("put each entry of the list on a line of its own".into());
        }
        row
    }

    fn named_row(&self, cells: &[&str]) -> Result<Row, String> {
        if cells.len() != self.columns.len() {
            let counts = [cells.len(), self.columns.len()];
            return Err(format!(
                "the entry has {} cells for {} columns",
                counts[0], counts[1]
            ));
        }
        let polynomial = polynomial_column(&self.columns)
            .ok_or("the download has no column 'coeffs' or 'polynomial'")?;
        let id = id_column(&self.columns).map(|i| unquote(cells[i]));
        Ok(Row::new(unquote(cells[polynomial])).with_id(id))
    }
}

/// With no names, the polynomial is the one bare cell with a letter, and a leading string is the label.
fn unnamed_row(cells: &[&str]) -> Result<Row, String> {
    let is_string = |cell: &&&str| cell.starts_with(['"', '\'']);
    let is_polynomial = |cell: &&&str| {
        let has_unknown = |program: syntax::Program| program.letters().next().is_some();
        !is_string(cell) && syntax::parse(cell, &[]).is_ok_and(has_unknown)
    };
    let polynomials: Vec<_> = cells.iter().filter(is_polynomial).collect();
    let [polynomial] = polynomials[..] else {
        let count = polynomials.len();
        return Err(format!(
            "the entry has {count} polynomials, and no 'columns' name its cells"
        ));
    };
    let id = cells.first().filter(is_string).map(|cell| unquote(cell));
    Ok(Row::new(*polynomial).with_id(id))
}
