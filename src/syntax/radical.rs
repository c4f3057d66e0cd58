//! Square roots of integers and roots of unity, as other systems and typeset text write them.

use super::lexer::plain;
use super::{Op, Radical};

/// The integer with which a text starts, and the rest. A decimal is none.
fn integer(text: &str) -> Option<(i64, &str)> {
    let unsigned = text.strip_prefix(|c| plain(c) == '-');
    let digits = unsigned.unwrap_or(text).trim_start();
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let value: i64 = digits[..digits.len() - rest.len()].parse().ok()?;
    let is_decimal = matches!(rest.as_bytes(), [b'.', b'0'..=b'9', ..]);
    (!is_decimal).then_some((if unsigned.is_some() { -value } else { value }, rest))
}

/// The same for an integer between one of these pairs of brackets.
fn bracketed<'a>(text: &'a str, brackets: &[[char; 2]]) -> Option<(i64, &'a str)> {
    brackets.iter().find_map(|&[open, close]| {
        let (value, rest) = integer(text.trim_start().strip_prefix(open)?.trim_start())?;
        Some((value, rest.trim_start().strip_prefix(close)?))
    })
}

/// LaTeX takes only one digit for an argument with no braces.
fn latex_integer(text: &str) -> Option<(i64, &str)> {
    let digit = || {
        let (digit, rest) = text.trim_start().split_at_checked(1)?;
        Some((digit.parse().ok()?, rest))
    };
    bracketed(text, &[['{', '}']]).or_else(digit)
}

fn subscript(text: &str) -> Option<(i64, &str)> {
    let rest = text.trim_start_matches(|c| ('₀'..='₉').contains(&c));
    let digits = text[..text.len() - rest.len()].chars();
    let digits = digits.filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10));
    Some((digits.collect::<String>().parse().ok()?, rest))
}

fn square_root(text: &str) -> Option<(i64, &str)> {
    if let Some(rest) = text.strip_prefix('√') {
        return bracketed(rest, &[['(', ')'], ['{', '}']]).or_else(|| integer(rest));
    }
    if let Some(rest) = text.strip_prefix("\\sqrt") {
        return latex_integer(rest);
    }
    let rest = text.strip_prefix("sqrt").or(text.strip_prefix("Sqrt"))?;
    bracketed(rest, &[['(', ')'], ['[', ']']])
}

fn root_of_unity(text: &str) -> Option<(i64, &str)> {
    let names = ["\\zeta", "zeta", "ζ"];
    let rest = names.iter().find_map(|name| text.strip_prefix(name))?;
    let index = rest.strip_prefix('_').unwrap_or(rest);
    let digits = || integer(index).filter(|_| index.starts_with(|c: char| c.is_ascii_digit()));
    let braced = || bracketed(rest.strip_prefix('_')?, &[['{', '}']]);
    digits().or_else(braced).or_else(|| subscript(rest))
}

/// The radical with which a text starts, and the rest.
pub(crate) fn radical(text: &str) -> Option<(Radical, &str)> {
    if let Some((n, rest)) = square_root(text) {
        return Some((Radical::SquareRoot(n), rest));
    }
    let (n, rest) = root_of_unity(text)?;
    let order = u32::try_from(n).ok().filter(|&n| n > 0)?;
    Some((Radical::Unity(order), rest))
}

/// Maple's `2^(1/2)`, given the programs of the base and of the exponent.
pub(super) fn half_power(
    text: &str,
    base: &[(Op, u32)],
    exponent: &[(Op, u32)],
) -> Option<Radical> {
    let number = |op: Op| match op {
        Op::Number { start, end } => text[start as usize..end as usize].parse::<i64>().ok(),
        _ => None,
    };
    let &[(one, _), (two, _), (Op::Div, _)] = exponent else {
        return None;
    };
    let radicand = match *base {
        [(n, _)] => number(n)?,
        [(n, _), (Op::Neg, _)] => -number(n)?,
        _ => return None,
    };
    (number(one)? == 1 && number(two)? == 2).then_some(Radical::SquareRoot(radicand))
}
