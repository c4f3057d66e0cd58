//! Telling `f = x^2 + 1`, which names a polynomial, from `x = x^2 + 1`, which is an equation.

use super::lexer::{Lexer, Token, plain};

/// Where the polynomial starts in `f = ...`, `f(x) := ...` or PARI's `%1 = ...`.
pub(super) fn polynomial_start(text: &str, start: usize, symbols: &[char]) -> Option<usize> {
    let (head, body) = text[start..].split_once('=')?;
    let head = head.trim_matches(|c: char| c.is_whitespace() || c == '$' || c == '&');
    let body_start = text.len() - body.len();
    let name = name(head).filter(|_| !body.starts_with('='))?;
    let is_assignment = head.ends_with(':')
        || name[0] == '%'
        || !is_term(&name, &unknowns(text, body_start, symbols)?, symbols);
    is_assignment.then_some(body_start)
}

/// The identifier in `f`, `f(x)` or `f(x) :`.
pub(super) fn name(head: &str) -> Option<Vec<char>> {
    let name = head.trim_end_matches([':', '&', ' ']).trim_end();
    let name = match name.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, argument)) if argument.chars().count() == 1 => name,
        _ => name,
    };
    let name: Vec<char> = name.chars().take(41).map(plain).collect();
    let (first, rest) = name.split_first()?;
    let is_inner = |c: &char| c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '₀'..='₉');
    let is_name = (first.is_alphabetic() || *first == '%') && rest.iter().all(is_inner);
    (is_name && name.len() <= 40).then_some(name)
}

/// The letters of the right side that are not the field's. `None` if that side is a constant.
fn unknowns(text: &str, start: usize, symbols: &[char]) -> Option<Vec<char>> {
    let mut lexer = Lexer::new(text, start, symbols);
    let mut unknowns = Vec::new();
    let mut is_list = false;
    while let Some(token) = lexer.next().ok().filter(|&token| token != Token::End) {
        match token {
            // A polynomial with this many letters is refused later, so the rest need not be read.
            _ if unknowns.len() > 4 => break,
            Token::Letter(c) if !symbols.contains(&c) && !unknowns.contains(&c) => unknowns.push(c),
            Token::Sign(b',') => is_list = true,
            _ => {}
        }
    }
    (is_list || !unknowns.is_empty()).then_some(unknowns)
}

/// Whether the name may be a product of letters, as in `t = x^3 + x` or `tx = x^2 + 1`.
fn is_term(name: &[char], unknowns: &[char], symbols: &[char]) -> bool {
    let is_constant = |c: &char| *c == 't' || symbols.contains(c);
    let is_known = |c: &char| is_constant(c) || unknowns.contains(c) || c.is_ascii_digit();
    name.iter().all(is_constant)
        || name.iter().any(|c| unknowns.contains(c))
            && (name.len() <= 3 || name.iter().all(is_known))
}
