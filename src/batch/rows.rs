//! From lines to rows: one polynomial a line, or a table under a header.

use std::borrow::Cow;
use std::io::{self, Read};

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::Row;
use super::cells::{
    SEPARATORS, defective, field_column, has_data, has_only_words, id_column, is_formula_error,
    is_polynomial_heading, is_skipped, link_text, overlong, polynomial_column, trim, unquote,
};
use super::lines::{Line, Lines};
use super::script::Script;
use crate::ErrorKind;
use crate::limits::MAX_TEXT_BYTES;

/// How many lines of title may stand above the header.
const TITLE_LINES: usize = 20;
/// How many lines a quoted cell may span.
const QUOTED_LINES: usize = 100;

/// The rows of a batch file, read as a stream.
///
/// A file has one polynomial a line, or is a table whose header names a `polynomial` or `coeffs`
/// column and perhaps a `field` and a `label`, or is a download from the LMFDB. A line that cannot be split still gives a row, with its
/// [`defect`](Row::defect).
///
/// ```
/// let file = "My list\r\nField;Polynomial\r\nGF(3);\"x^2+1\"\r\n";
/// let row = galoisgroup::batch::Rows::new(file.as_bytes())?.next().unwrap()?;
/// assert_eq!((row.line, row.field.unwrap(), row.polynomial), (Some(3), "GF(3)".into(), "x^2+1".into()));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Rows {
    lines: Lines,
    table: Option<Table>,
    script: Option<Script>,
}

struct Table {
    separator: u8,
    columns: usize,
    polynomial: usize,
    field: Option<usize>,
    id: Option<usize>,
    /// Built at the first quotation mark.
    reader: Option<Box<csv_core::Reader>>,
}

fn row(line: &Line, polynomial: &str, field: Option<&str>) -> Row {
    if is_formula_error(polynomial) {
        let message = "a spreadsheet took this polynomial for a formula: format its column as text";
        return defective(line, ErrorKind::Parse, message);
    }
    Row::new(polynomial)
        .at_line(line.number)
        .or_field(field.filter(|name| !name.is_empty()))
}

/// A line that is one polynomial, perhaps with a comment or empty cells after it.
fn plain_row(line: &Line) -> Row {
    let text = trim(&line.text);
    let text = text
        .split_once('#')
        .map(|(code, _)| code)
        .filter(|code| code.ends_with([' ', '\t']))
        .unwrap_or(text);
    let text = unquote(text.trim_end_matches([',', ';', '\t', ' ']));
    // Read as a product, "2<tab>x^2+1" would silently be another polynomial.
    if text.contains('\t') {
        let message =
            "the line has several tab-separated cells, but no header names the 'polynomial' column";
        return defective(line, ErrorKind::Parse, message);
    }
    row(line, text, None)
}

impl Table {
    fn from_header(line: &Line) -> Option<Table> {
        let mentions = [&b"polynomial"[..], b"coeffs"].iter().any(|word| {
            let mut parts = line.text.as_bytes().windows(word.len());
            parts.any(|part| part.eq_ignore_ascii_case(word))
        });
        SEPARATORS
            .into_iter()
            .filter(|_| mentions && !line.too_long)
            .find_map(|separator| {
                let mut table = Table {
                    separator,
                    columns: 0,
                    polynomial: 0,
                    field: None,
                    id: None,
                    reader: None,
                };
                let cells = table.cells(&line.text)?;
                Some(Table {
                    columns: cells.len(),
                    polynomial: polynomial_column(&cells)?,
                    field: field_column(&cells),
                    id: id_column(&cells),
                    ..table
                })
            })
    }

    /// The cells of a row; `None` if the text ends inside quotation marks.
    fn cells<'a>(&mut self, text: &'a str) -> Option<Vec<Cow<'a, str>>> {
        let separator = char::from(self.separator);
        if !text.contains('"') {
            return Some(text.split(separator).map(Cow::from).collect());
        }
        let reader = self.reader.get_or_insert_with(|| {
            Box::new(ReaderBuilder::new().delimiter(self.separator).build())
        });
        reader.reset();
        // A space before an opening quotation mark would hide it from the reader.
        let input = text
            .trim_start_matches(' ')
            .replace(&format!("{separator} \""), &format!("{separator}\""))
            + "\n";
        let mut rest = input.as_bytes();
        let mut buffer = vec![0; input.len()];
        let mut cells = Vec::new();
        loop {
            let (ReadFieldResult::Field { record_end }, read, written) =
                reader.read_field(rest, &mut buffer)
            else {
                return None;
            };
            let cell = String::from_utf8_lossy(&buffer[..written]);
            cells.push(cell.into_owned().into());
            if record_end {
                return Some(cells);
            }
            rest = &rest[read..];
        }
    }

    fn row(&self, line: &Line, cells: &[Cow<str>]) -> Row {
        let cell = |i: usize| cells.get(i).map_or("", |cell| unquote(cell));
        let has_surplus = (self.columns..cells.len()).any(|i| !cell(i).is_empty());
        let advice = match (self.separator, self.field.map(cell)) {
            // A polynomial has no tab inside, so surplus cells are harmless, unless two tabs in a
            // row have pushed the field out of its column.
            (b'\t', Some("")) if has_surplus => "put one tab between cells".to_owned(),
            (separator, _) if has_surplus && separator != b'\t' => format!(
                "put quotation marks around a cell that contains '{}'",
                char::from(separator)
            ),
            (_, field) => {
                let id = self.id.map(cell).map(link_text);
                return row(line, cell(self.polynomial), field).with_id(id);
            }
        };
        let count = cells.len();
        let columns = self.columns;
        let message = format!("the row has {count} cells and the header {columns}: {advice}");
        defective(line, ErrorKind::Parse, message)
    }

    /// The row that starts on `line`, and goes on while a quotation mark is open.
    fn read(&mut self, line: &Line, lines: &mut Lines) -> io::Result<Row> {
        if self.columns == 1 {
            return Ok(plain_row(line));
        }
        if let Some(cells) = self.cells(&line.text) {
            return Ok(self.row(line, &cells));
        }
        let mut text = line.text.clone();
        let mut further = Vec::new();
        while further.len() < QUOTED_LINES
            && text.len() <= MAX_TEXT_BYTES
            && let Some(next) = lines.next()?
        {
            text = text + "\n" + &next.text;
            let closing = closes_cell(&next.text, self.separator);
            further.push(next);
            match closing {
                Some(false) => break,
                Some(true) => {
                    if let Some(cells) = self.cells(&text) {
                        return Ok(self.row(line, &cells));
                    }
                }
                None => {}
            }
        }
        lines.unread(further);
        let message = "a quotation mark is never closed";
        Ok(defective(line, ErrorKind::Parse, message))
    }
}

/// Whether the first unpaired quotation mark, if there is one, ends a cell. If it does not, it
/// opens a cell of a later row, and the earlier one was a stray.
fn closes_cell(text: &str, separator: u8) -> Option<bool> {
    let text = text.replace("\"\"", "");
    let (_, after) = text.split_once('"')?;
    let next = after.trim_start_matches(' ').bytes().next();
    Some(next.is_none_or(|byte| byte == separator))
}

impl Rows {
    /// Starts reading, as far as the first row. Fails if the input is unreadable or not text.
    pub fn new(input: impl Read + Send + 'static) -> io::Result<Rows> {
        let mut rows = Rows {
            lines: Lines::new(input)?,
            table: None,
            script: None,
        };
        rows.script = Script::detect(&mut rows.lines)?;
        if rows.script.is_some() {
            return Ok(rows);
        }
        let mut above = Vec::new();
        while above.len() <= TITLE_LINES
            && let Some(line) = rows.lines.next()?
        {
            if is_skipped(&line) {
                continue;
            }
            if let Some(table) = Table::from_header(&line).filter(|_| !has_data(&line)) {
                rows.table = Some(table);
                above.clear();
                // A lone "Polynomials" may yet be the title above the real header.
                if is_polynomial_heading(&plain_row(&line).polynomial) {
                    continue;
                }
                break;
            }
            let is_row = line.too_long || has_data(&line);
            above.push(line);
            if is_row {
                break;
            }
        }
        rows.lines.unread(above);
        Ok(rows)
    }

    fn read(&mut self) -> io::Result<Option<Row>> {
        if let Some(script) = &mut self.script {
            return script.read(&mut self.lines);
        }
        while let Some(line) = self.lines.next()? {
            if is_skipped(&line) {
                continue;
            }
            if line.too_long {
                return Ok(Some(overlong(&line)));
            }
            // Tables that were joined end to end may have different columns.
            let layout = |table: &Table| (table.separator, table.polynomial);
            let header = Table::from_header(&line).filter(|table| {
                self.table.as_ref().map(layout) == Some(layout(table)) || has_only_words(&line)
            });
            match (header, &mut self.table) {
                (Some(table), _) => self.table = Some(table),
                (None, Some(table)) => return table.read(&line, &mut self.lines).map(Some),
                (None, None) => return Ok(Some(plain_row(&line))),
            }
        }
        Ok(None)
    }
}

impl Iterator for Rows {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<io::Result<Row>> {
        self.read().transpose()
    }
}
