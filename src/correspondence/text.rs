//! Sums and products as text. As in the base field's own elements, spaces stand around the `+` and
//! `-` of a sum, and nowhere else.

/// Whether an expression needs brackets to be a factor.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b' ' && depth == 0
    })
}

pub(super) fn bracketed(text: &str) -> String {
    match is_sum(text) {
        true => format!("({text})"),
        false => text.to_owned(),
    }
}

/// The same, so that it can be a divisor or be raised to a power.
pub(super) fn atom(text: &str) -> String {
    match text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        true => text.to_owned(),
        false => format!("({text})"),
    }
}

pub(super) fn power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => "1".into(),
        1 => atom(base),
        _ => format!("{}^{exponent}", atom(base)),
    }
}

/// An expression times a power.
pub(super) fn product(text: &str, power: &str) -> String {
    match (text, power) {
        (_, "1") => text.to_owned(),
        ("1", _) => power.to_owned(),
        ("-1", _) => format!("-{power}"),
        _ => format!("{}*{power}", bracketed(text)),
    }
}

/// An expression over a power.
pub(super) fn quotient(text: &str, power: &str) -> String {
    match power {
        "1" => text.to_owned(),
        _ => format!("{}/{power}", bracketed(text)),
    }
}

pub(super) fn sum(terms: impl IntoIterator<Item = String>) -> String {
    let mut terms = terms.into_iter();
    let mut text = terms.next().unwrap_or_else(|| "0".into());
    for term in terms {
        match term.strip_prefix('-') {
            Some(rest) => text.extend([" - ", rest]),
            None => text.extend([" + ", &term]),
        }
    }
    text
}
