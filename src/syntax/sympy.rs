//! The arguments after the expression in SymPy's `Poly(f, x, domain='ZZ')`.

use super::Fault;

/// The most generators that `Poly` may name: the unknown, and a field's three letters.
const MOST_GENERATORS: usize = 4;

/// The text before the bracket that closes the call.
pub(super) fn options(rest: &str) -> &str {
    let mut depth = 1;
    let closes = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    &rest[..rest.find(closes).unwrap_or(rest.len())]
}

/// Whether a domain is Z or Q, perhaps with a parameter.
fn is_rational(domain: &str) -> bool {
    let domain = domain.trim().trim_matches(['\'', '"']);
    let after = domain.strip_prefix("ZZ").or(domain.strip_prefix("QQ"));
    after.is_some_and(|after| {
        let after: Vec<char> = after.chars().collect();
        matches!(after[..], [] | ['[', _, ']'] | ['(', _, ')'])
    })
}

/// Refuses options that would change the field or the unknown, since they are not acted on.
pub(super) fn check(
    options: &str,
    is_unknown: impl Fn(char) -> bool,
    at: u32,
) -> Result<(), Fault> {
    let mut generators = Vec::new();
    for option in options.split(',').map(str::trim).filter(|o| !o.is_empty()) {
        match (option.parse::<char>(), option.split_once('=')) {
            (Ok(letter), _) if generators.len() < MOST_GENERATORS => generators.push(letter),
            (_, Some((key, domain))) if key.trim() == "domain" && is_rational(domain) => {}
            _ => {
                let problem = format!("the option {option:.40} inside Poly(...)");
                let advice = "give the polynomial alone, and its field separately";
                return Err(Fault::new(at, problem).advise(advice));
            }
        }
    }
    match generators.first() {
        Some(first) if !generators.iter().any(|&letter| is_unknown(letter)) => {
            let problem = format!("the generator {first} of Poly(...) is not the unknown");
            Err(Fault::new(at, problem)
                .advise("it must occur in the polynomial, and not in its field"))
        }
        _ => Ok(()),
    }
}
