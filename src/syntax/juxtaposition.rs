//! Things that stand side by side, and are probably not meant to be multiplied.

use super::Fault;

const LINE_ENDS: [char; 7] = ['\n', '\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];

/// The rest of a text that starts with `open`, one or more digits and `close`.
fn after_digits<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    let inside = text.strip_prefix(open)?;
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.strip_prefix(close)
        .filter(|_| rest.len() < inside.len())
}

/// Whether the text starts with a LaTeX fraction of two numerals.
fn is_numeric_fraction(text: &str) -> bool {
    let commands = ["\\frac", "\\dfrac", "\\tfrac"];
    let Some(arguments) = commands.iter().find_map(|name| text.strip_prefix(name)) else {
        return false;
    };
    let numeral = |text| {
        after_digits(text, "{", "}").or_else(|| text.strip_prefix(|c: char| c.is_ascii_digit()))
    };
    numeral(arguments).and_then(numeral).is_some()
}

/// Refuses a doubtful product with no sign. `left` is the token before it, `gap` the layout that
/// follows that token, and `right` the rest of the text, from byte `at`.
pub(super) fn check_product(left: &str, gap: &str, right: &str, at: u32) -> Result<(), Fault> {
    let refuse = |problem, advice| Err(Fault::new(at, problem).advise(advice));
    if gap.contains(LINE_ENDS) || ["\\\\", "quad", "$"].iter().any(|mark| gap.contains(mark)) {
        let advice = "give one polynomial, or write * for a product";
        return refuse("expected an operator after the break", advice);
    }
    let is_number = left.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    if is_number && is_numeric_fraction(right) {
        return refuse("a mixed number or a product", "write + or *");
    }
    match after_digits(right, "(", ")") {
        Some(_) if is_number && left.contains('.') && gap.is_empty() => {
            refuse("a repeating decimal or a product", "write a fraction, or *")
        }
        Some(rest) if !gap.is_empty() && rest.trim_start().is_empty() => {
            refuse("a label or a factor", "leave it out, or write *")
        }
        _ => Ok(()),
    }
}

/// Refuses a minus sign on both sides of LaTeX's line break. Some traditions repeat the one sign.
pub(super) fn check_minus(left: &str, gap: &str, at: u32) -> Result<(), Fault> {
    if matches!(left, "-" | "−") && gap.contains("\\\\") {
        return Err(
            Fault::new(at, "a minus sign on both sides of the break").advise("write one sign")
        );
    }
    Ok(())
}

/// Refuses the `2.` of a numbered list, which would be read as a coefficient.
pub(super) fn check_start(text: &str, from: usize) -> Result<(), Fault> {
    let start = text[from..].trim_start();
    let marks = [("", ". "), ("(", ") "), ("[", "] ")];
    let rest = marks
        .iter()
        .find_map(|(open, close)| after_digits(start, open, close));
    // Mathematica writes the real number 2 as `2.`, so `2. + x` and `2. x + 1.` are polynomials.
    let goes_on =
        |rest: &str| rest.starts_with(['+', '*', '/', '^', ',']) || rest.starts_with("- ");
    match rest.map(str::trim_start) {
        Some(rest) if !goes_on(rest) && !rest.contains('.') => {
            let at = (text.len() - start.len()) as u32;
            Err(Fault::new(at, "a list's number or a coefficient")
                .advise("leave it out, or write it as a plain integer"))
        }
        _ => Ok(()),
    }
}
