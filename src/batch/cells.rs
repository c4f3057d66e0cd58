//! What a line or a cell holds: a comment, a heading, data, or a spreadsheet's error.

use super::Row;
use super::lines::Line;
use crate::limits::MAX_TEXT_BYTES;
use crate::syntax::{self, Frame, Op, Shape};
use crate::{Error, ErrorKind};

pub(super) const SEPARATORS: [u8; 4] = *b"\t,;|";

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a' | '\0')
    })
}

pub(super) fn unquote(text: &str) -> &str {
    let text = trim(text);
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    // A lone apostrophe keeps a spreadsheet from reading a leading minus as a formula.
    let bare = inside('"', '"')
        .or_else(|| inside('\'', '\''))
        .or_else(|| inside('“', '”'));
    trim(bare.or_else(|| text.strip_prefix('\'')).unwrap_or(text))
}

/// The cells of a line whose separator is not known.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split(SEPARATORS.map(char::from))
        .map(|piece| trim(piece).trim_matches('"'))
}

/// What a spreadsheet saves, in any language, in place of a polynomial that it took for a formula.
pub(super) fn is_formula_error(text: &str) -> bool {
    let Some(name) = pieces(text).next().and_then(|cell| cell.strip_prefix('#')) else {
        return false;
    };
    let is_code = name
        .chars()
        .all(|c| c.is_uppercase() || "¿¡/0?!".contains(c));
    is_code && name.starts_with(|c| c != '!' && c != '?') && name.ends_with(['?', '!'])
        || matches!(name, "N/A" | "N/D" | "NV")
}

/// Whether a line is a comment or a Markdown fence, or has nothing but empty cells.
pub(super) fn is_skipped(line: &Line) -> bool {
    let text = trim(&line.text);
    let content = text.strip_prefix('"').unwrap_or(text);
    let is_header = || pieces(text).next() == Some("#") && pieces(text).any(is_polynomial_heading);
    let comment = content.starts_with('#') && !is_formula_error(content) && !is_header();
    comment
        || text.starts_with("```")
        || !line.too_long
            && text
                .bytes()
                .all(|byte| b" \"".contains(&byte) || SEPARATORS.contains(&byte))
}

pub(super) fn is_polynomial_heading(cell: &str) -> bool {
    polynomial_column(&[cell]).is_some()
}

/// The column with the earliest of these names, whatever its letter case and spacing.
fn column(headings: &[impl AsRef<str>], names: &[&str]) -> Option<usize> {
    let is_named = |heading: &str, name: &str| {
        let letters = unquote(heading)
            .bytes()
            .filter(|byte| !b" _-".contains(byte));
        letters
            .map(|byte| byte.to_ascii_lowercase())
            .eq(name.bytes())
    };
    let position = |name| {
        headings
            .iter()
            .position(|heading| is_named(heading.as_ref(), name))
    };
    names.iter().copied().find_map(position)
}

pub(super) fn polynomial_column(headings: &[impl AsRef<str>]) -> Option<usize> {
    column(headings, &["polynomial", "polynomials", "coeffs"])
}

pub(super) fn field_column(headings: &[impl AsRef<str>]) -> Option<usize> {
    column(headings, &["field", "fields", "basefield", "basefields"])
}

pub(super) fn id_column(headings: &[impl AsRef<str>]) -> Option<usize> {
    column(headings, &["id", "label"])
}

/// What a spreadsheet shows for `=HYPERLINK("address", "text")`, and any other cell as it is.
pub(super) fn link_text(cell: &str) -> &str {
    let arguments = cell.strip_prefix("=HYPERLINK(").and_then(syntax::entries);
    match arguments.as_ref().map(|(arguments, _)| &arguments[..]) {
        Some([_, text]) => unquote(text),
        _ => cell,
    }
}

/// The row of a line that cannot be split.
pub(super) fn defective(line: &Line, kind: ErrorKind, message: impl Into<String>) -> Row {
    Row {
        defect: Some(Error::new(kind, message)),
        ..Row::new(trim(&line.text)).at_line(line.number)
    }
}

pub(super) fn overlong(line: &Line) -> Row {
    let message = format!("the line passes the limit of {MAX_TEXT_BYTES} bytes");
    defective(line, ErrorKind::Limit, message)
}

/// Whether a line, or one of its cells, is surely a polynomial, so that it is no title or header.
pub(super) fn has_data(line: &Line) -> bool {
    is_data(unquote(&line.text)) || pieces(&line.text).any(is_data)
}

/// Whether no cell can be a polynomial, not even a mistyped one or a list of coefficients.
pub(super) fn has_only_words(line: &Line) -> bool {
    let is_word = |cell: &str| {
        !cell.contains(['^', '+', '*', '[', '{']) && !cell.starts_with(|c: char| c.is_ascii_digit())
    };
    pieces(&line.text).all(is_word) && !has_data(line)
}

fn is_data(text: &str) -> bool {
    let program = Frame::new(text).and_then(|frame| frame.parse(&[]));
    program.is_ok_and(|program| {
        let has = |wanted: fn(&Op) -> bool| program.ops.iter().any(|op| wanted(&op.0));
        let letters = program.letters().count();
        // A title such as "Data - Run" also parses as a difference, but has more letters.
        let is_sum = has(|op| matches!(op, Op::Add | Op::Sub)) && letters <= 4;
        match program.shape {
            Shape::Expression => letters > 0 && (is_sum || has(|op| matches!(op, Op::Pow(_)))),
            _ => letters == 0,
        }
    })
}
