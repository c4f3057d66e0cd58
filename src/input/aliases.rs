//! The names that LaTeX, Magma and Sage have for fields, rewritten in the standard spelling.

use algebra::exact::{Integers, Poly, PolyRing, Ring};
use rug::Integer;

use super::Field;
use crate::core::{Error, ErrorKind, Result};
use crate::limits::{MAX_EXTENSION_DEGREE, MAX_LEVELS};
use crate::syntax::{self, GREEK, Radical};

/// No name of a field nests deeper than `FunctionField(GF(4))`.
const DEEPEST: usize = 2;
/// Beyond this n, the nth cyclotomic polynomial passes the limit on degrees.
const LARGEST_CONDUCTOR: usize = 6 * MAX_EXTENSION_DEGREE;
/// The generators of a tower. Beside digits e is an exponent, and i is by custom sqrt(-1).
const GENERATORS: [char; MAX_LEVELS] = ['a', 'b', 'c', 'd', 'f', 'g', 'h', 'k'];
const FONTS: [&str; 8] = [
    "mathbb",
    "mathbf",
    "mathrm",
    "Bbb",
    "bf",
    "operatorname",
    "text",
    "textrm",
];
/// How Sage prints a field: the words before its number, and the call that makes it.
const PRINTED: [(&str, &str); 3] = [
    ("Rational Field", "RationalField"),
    ("Finite Field of size ", "GF"),
    ("Cyclotomic Field of order ", "CyclotomicField"),
];

fn refuse(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Field, message)
}

/// The standard spelling of a name. One that is no alias is left for the parser to judge.
pub(super) fn standard(written: &str) -> Result<String> {
    let text = without_markup(written);
    let (generator, name) = declaration(text.trim().trim_end_matches([';', ' ']));
    match rewritten(name, generator, DEEPEST)? {
        Some(name) => Ok(name),
        None => Ok(text),
    }
}

/// The field of fractions and the unknown of a ring such as `\mathbb{Q}_7[x]` or `Z[t][x]`.
pub(super) fn polynomial_ring(written: &str) -> Result<(Field, char)> {
    let text = without_markup(written);
    let split = text
        .trim()
        .strip_suffix(']')
        .and_then(|t| t.rsplit_once('['));
    let split = split.and_then(|(ring, unknown)| Some((ring, syntax::letter(unknown)?)));
    let (ring, unknown) = split.ok_or_else(|| {
        let found = written.trim();
        refuse(format!(
            "expected a ring such as Q[x] after the polynomial, and not '{found:.60}'"
        ))
    })?;
    let ring = ring.trim();
    let bare = ring.strip_prefix('(').and_then(|r| r.strip_suffix(')'));
    Ok((fractions(bare.unwrap_or(ring).trim())?.parse()?, unknown))
}

/// The name of the field of fractions of Z, Z/pZ, Z\[i\] or K\[t\]; any other name as it is.
fn fractions(ring: &str) -> Result<String> {
    let parameter = [("[t]", "(t)"), ("[T]", "(T)")]
        .iter()
        .find_map(|(ring_end, field_end)| Some((ring.strip_suffix(ring_end)?, *field_end)));
    let (ring, parameter) = parameter.unwrap_or((ring, ""));
    let integers = ["ZZ", "Z", "ℤ"];
    let Some(rest) = integers.iter().find_map(|z| ring.strip_prefix(z)) else {
        return Ok(format!("{ring}{parameter}"));
    };
    match rest.trim_start().strip_prefix('/') {
        Some(modulus) => Ok(format!("GF({}){parameter}", prime(modulus)?)),
        None if rest.is_empty() || rest.starts_with('[') => Ok(format!("Q{rest}{parameter}")),
        None => Err(refuse(format!(
            "{ring:.60} may be a ring of residues or of p-adic integers: write GF(p) or Q_p"
        ))),
    }
}

/// The p of Z/pZ or Z/(p).
fn prime(modulus: &str) -> Result<Integer> {
    let digits = modulus.trim_matches(['(', ')', 'Z', 'ℤ', ' ']);
    let p = digits.parse::<u64>().map(Integer::from).ok();
    p.filter(|p| p.is_probably_prime(30) != rug::integer::IsPrime::No)
        .ok_or_else(|| refuse(format!("Z/{modulus:.60} is not a field of prime order")))
}

/// The text without LaTeX's fonts and spacing, and with plain subscripts.
fn without_markup(written: &str) -> String {
    let mut text = String::new();
    let mut rest = written.trim().trim_matches('$');
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => rest = command(rest, &mut text),
            '₀'..='₉' => text.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            '⟨' => text.push('<'),
            '⟩' => text.push('>'),
            _ => text.push(c),
        }
    }
    text
}

/// Appends what the LaTeX command at the start of `text` prints, and returns the rest.
fn command<'a>(text: &'a str, out: &mut String) -> &'a str {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &text[..text.len() - rest.len()];
    let greek = GREEK.iter().find(|(greek, _)| *greek == name);
    match name {
        "" if rest.starts_with([',', ';', '!', ' ']) => return &rest[1..],
        "left" | "right" => {}
        "langle" => out.push('<'),
        "rangle" => out.push('>'),
        "Q" | "QQ" | "F" | "FF" | "Z" | "ZZ" => out.push_str(&name[..1]),
        _ if FONTS.contains(&name) => {
            let braced = rest.strip_prefix('{').and_then(|r| r.split_once('}'));
            let (inside, rest) = braced.unwrap_or(("", rest.trim_start()));
            out.push_str(inside);
            return rest;
        }
        _ => match greek {
            Some(&(_, letter)) => out.push(letter),
            None => out.extend(["\\", name]),
        },
    }
    rest
}

/// The generator and the name in `K<a> := name`, `K.<a> = name` or `K = name`.
fn declaration(text: &str) -> (Option<&str>, &str) {
    let Some((head, name)) = text.split_once('=') else {
        return (None, text);
    };
    let head = head.trim_end_matches(':').trim();
    let angled = head.strip_suffix('>').and_then(|head| head.split_once('<'));
    let variable = angled.map_or(head, |(variable, _)| variable.trim_end_matches(['.', ' ']));
    if !variable.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return (None, text);
    }
    (angled.map(|(_, generator)| generator.trim()), name.trim())
}

/// A call `name(arguments)` at the start of a text, and what follows it.
struct Call<'a> {
    name: &'a str,
    arguments: Vec<&'a str>,
    rest: &'a str,
}

impl<'a> Call<'a> {
    fn new(text: &'a str) -> Option<Call<'a>> {
        if let Some(call) = Call::printed(text) {
            return Some(call);
        }
        let (name, inside) = text.split_once(['(', '['])?;
        let (arguments, rest) = syntax::entries(inside)?;
        let name = name.trim();
        Some(Call {
            name,
            arguments,
            rest,
        })
    }

    fn printed(text: &'a str) -> Option<Call<'a>> {
        let call = |name, arguments| Call {
            name,
            arguments,
            rest: "",
        };
        if let Some((p, _)) = text.split_once("-adic Field with ") {
            return Some(call("Qp", vec![p]));
        }
        if let Some(rest) = text.strip_prefix("Number Field in ") {
            let (generator, g) = rest.split_once(" with defining polynomial ")?;
            return Some(call("NumberField", vec![g, generator]));
        }
        PRINTED.iter().find_map(|&(words, name)| {
            let number = text.strip_prefix(words)?.split(" and degree ").next();
            Some(call(
                name,
                number.into_iter().filter(|n| !n.is_empty()).collect(),
            ))
        })
    }
}

/// The `a` of Sage's argument `'a'` or `names='a'`.
fn named_by(argument: &str) -> Option<&str> {
    let value = match argument.split_once('=') {
        Some((key, value)) => matches!(key.trim(), "name" | "names").then_some(value)?,
        None => argument,
    };
    let name = value.trim().trim_matches(['\'', '"']);
    name.starts_with(char::is_alphabetic).then_some(name)
}

fn is_precision(argument: &str) -> bool {
    let value = argument
        .trim_start_matches("prec")
        .trim_start_matches([' ', '=']);
    value.parse::<u64>().is_ok()
}

/// The standard spelling of `text`, or `None` if it is no alias.
fn rewritten(text: &str, declared: Option<&str>, depth: usize) -> Result<Option<String>> {
    let Some(mut call) = Call::new(text).filter(|_| depth > 0) else {
        return Ok(matches!(text, "Q" | "QQ").then(|| "Q".into()));
    };
    let mut generator = declared;
    if let [_, .., last] = call.arguments[..]
        && matches!(
            call.name,
            "NumberField"
                | "QuadraticField"
                | "CyclotomicField"
                | "FunctionField"
                | "LaurentSeriesRing"
                | "GF"
                | "FiniteField"
        )
        && let Some(name) = named_by(last).filter(|name| declared.is_none_or(|d| d == *name))
    {
        generator = Some(name);
        call.arguments.pop();
    }
    let letter = |default| match generator {
        None => Ok(default),
        Some(name) => syntax::letter(name)
            .ok_or_else(|| refuse(format!("the generator '{name:.40}' must be one letter"))),
    };
    let name = match (call.name, &call.arguments[..]) {
        ("RationalField" | "Rationals", []) => "Q".into(),
        ("pAdicField" | "Qp", [p]) => format!("Q_{p}"),
        ("pAdicField" | "Qp", [p, precision]) if is_precision(precision) => format!("Q_{p}"),
        ("GF" | "FiniteField" | "GaloisField", order) => finite(order, letter('w')?)?,
        ("NumberField", [g]) => number_field(g, letter('a')?)?,
        ("QuadraticField", [d]) => match d.replace(' ', "").parse() {
            Ok(d) => quadratic(d, letter('a')?, declared.is_some())?,
            Err(_) => return Ok(None),
        },
        ("CyclotomicField", [n]) => match n.parse() {
            Ok(n) if n > 0 => cyclotomic_field(n, letter('a')?)?,
            _ => return Ok(None),
        },
        ("FunctionField" | "RationalFunctionField", [constants]) => {
            let standard = rewritten(constants, None, depth - 1)?;
            let constants = standard.as_deref().unwrap_or(constants);
            followed_by(constants, &format!("({})", letter('t')?))?
        }
        ("LaurentSeriesRing", [constants]) => {
            let standard = rewritten(constants, None, depth - 1)?;
            format!(
                "{}(({}))",
                standard.as_deref().unwrap_or(constants),
                letter('t')?
            )
        }
        (name, elements) if name.starts_with("Q_") && call.rest.is_empty() => {
            match adjoined(elements, None)? {
                Some(field) => field.replacen('Q', name, 1),
                None => return Ok(None),
            }
        }
        // Q[i]/(g) is a standard spelling.
        ("Q" | "QQ" | "ℚ", elements) if !call.rest.trim_start().starts_with('/') => {
            let declared = declared.map(|_| letter('a')).transpose()?;
            match adjoined(elements, declared)? {
                Some(name) => name,
                None => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    followed_by(&name, call.rest).map(Some)
}

/// A field with the parameters and then the levels that `rest` adds. Parameters go before all
/// levels, since K(t) is an extension of Q(t).
fn followed_by(name: &str, rest: &str) -> Result<String> {
    let Some(first_level) = name.find('[') else {
        return Ok(format!("{name}{rest}"));
    };
    let (ground, levels) = name.split_at(first_level);
    let rest = rest.trim();
    let (parameters, further) = rest.split_at(rest.find('[').unwrap_or(rest.len()));
    let inside = parameters.trim_end().strip_prefix('(');
    let inside = inside.and_then(|inside| inside.strip_suffix(')'));
    let are_letters = |list: &str| list.split(',').all(|t| syntax::letter(t.trim()).is_some());
    if !parameters.is_empty() && !inside.is_some_and(are_letters) {
        return Err(refuse(format!(
            "'{rest:.40}' after {name:.60} is not supported"
        )));
    }
    Ok(format!("{ground}{parameters}{levels}{further}"))
}

/// Q with a level for each square root or root of unity; `None` if an element is neither.
fn adjoined(elements: &[&str], declared: Option<char>) -> Result<Option<String>> {
    if elements.is_empty() || declared.is_some() && elements.len() > 1 {
        return Ok(None);
    }
    let mut name = String::from("Q");
    for (&element, a) in elements.iter().zip(GENERATORS) {
        let a = declared.unwrap_or(a);
        let field = match syntax::radical(element) {
            Some((Radical::SquareRoot(d), "")) => quadratic(d, a, false)?,
            Some((Radical::Unity(n), "")) => cyclotomic_field(n, a)?,
            _ if matches!(element, "i" | "I") && declared.is_none() => {
                format!("Q[{element}]/({element}^2+1)")
            }
            _ => return Ok(None),
        };
        name += field.trim_start_matches('Q');
    }
    if elements.len() > MAX_LEVELS {
        let message = format!("the tower passes the limit of {MAX_LEVELS} levels");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(Some(name))
}

fn finite(order: &[&str], generator: char) -> Result<String> {
    if generator != 'w' {
        let message = format!("the generator of a finite field is w, and not {generator}");
        return Err(refuse(message));
    }
    Ok(format!("GF({})", order.join(",")))
}

fn number_field(modulus: &str, a: char) -> Result<String> {
    let g = Field::rationals().modulus(modulus)?;
    let g = g
        .to_string()
        .replace(g.unknown(), a.encode_utf8(&mut [0; 4]));
    Ok(format!("Q[{a}]/({g})"))
}

/// Q(sqrt(d)). Magma's generator is the root of the squarefree part of d, and Sage's that of d, so
/// a declared generator needs a squarefree d.
fn quadratic(d: i64, a: char, is_declared: bool) -> Result<String> {
    if Integer::from(d).is_perfect_square() {
        return Ok("Q".into());
    }
    if is_declared && !is_squarefree(d.unsigned_abs()) {
        return Err(refuse(format!(
            "{d} is not squarefree, so Magma and Sage differ on {a}: write Q[{a}]/(g)"
        )));
    }
    Ok(format!("Q[{a}]/({a}^2-({d}))"))
}

/// What is left after the primes up to the cube root has at most two prime factors.
fn is_squarefree(mut n: u64) -> bool {
    let mut p = 2;
    while p <= n / p / p {
        if n.is_multiple_of(p * p) {
            return false;
        }
        n /= if n.is_multiple_of(p) { p } else { 1 };
        p += 1;
    }
    n == 1 || n.isqrt().pow(2) != n
}

fn cyclotomic_field(n: u32, a: char) -> Result<String> {
    let g = cyclotomic(n).ok_or_else(|| {
        let message =
            format!("the degree of the extension passes the limit of {MAX_EXTENSION_DEGREE}");
        Error::new(ErrorKind::Limit, message)
    })?;
    Ok(format!(
        "Q[{a}]/({})",
        PolyRing::new(Integers, a).format(&g)
    ))
}

/// The nth cyclotomic polynomial, for n > 0, unless it is too large to define a field.
pub(super) fn cyclotomic(n: u32) -> Option<Poly<Integer>> {
    let g = (n as usize <= LARGEST_CONDUCTOR).then(|| Integers::cyclotomic(n))?;
    (g.degree() <= MAX_EXTENSION_DEGREE).then_some(g)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn radicals_and_parameters_make_towers() {
        for (alias, name) in [
            ("Q(sqrt(5))(t)", "Q(t)[a]/(a^2-5)"),
            ("FunctionField(QuadraticField(5))", "Q(t)[a]/(a^2-5)"),
            ("Q[i]/(i^2+1)", "Q[i]/(i^2+1)"),
            ("Q(i)(t)", "Q(t)[i]/(i^2+1)"),
            ("Q(sqrt(2), sqrt(3))", "Q[a]/(a^2-2)[b]/(b^2-3)"),
            ("ℚ(√2,ζ₃)(s)", "Q(s)[a]/(a^2-2)[b]/(b^2+b+1)"),
            ("Q(sqrt(3))[b]/(b^2-a)", "Q[a]/(a^2-3)[b]/(b^2-a)"),
        ] {
            assert_eq!(alias.parse::<Field>().unwrap().name(), name);
        }
    }

    #[test]
    fn a_doubtful_tower_is_refused() {
        for (alias, cause) in [
            ("Q(sqrt(5))(2)", "is not supported"),
            ("Q(sqrt(5))(a)", "a already names an element"),
            ("Q(sqrt(2),sqrt(8))", "reducible"),
            ("Q(a,b,c,d,f,g,h,k,l)", "limit of 8 parameters"),
            ("Q(sqrt(2),t)", "unknown field"),
            ("K<a> := Q(sqrt(2),sqrt(3))", "unknown field"),
            ("Q(√2,√3,√5,√7,√11,√13,√17,√19,√23)", "limit of 8 levels"),
        ] {
            let error = alias.parse::<Field>().unwrap_err();
            assert!(error.message().contains(cause), "{alias}: {error}");
        }
    }
}
