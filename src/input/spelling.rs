//! The names of fields: constants, then perhaps `(t)`, `((t))` or `(s,t,...)`, then any levels
//! `[a]/(g)`.

use algebra::exact::{
    Constants, FiniteField, Fractions, Integers, Multivariate, Poly, PolyRing, Sparse, SparseRing,
};
use rug::Integer;
use rug::integer::IsPrime;
use rug::ops::Pow;

use super::levels::algebraic_extension;
use super::{Base, Field, Named, Place};
use crate::core::{Error, ErrorKind, Result};
use crate::limits::{MAX_FIELD_BITS, MAX_LEVELS, MAX_PARAMETERS};

pub(super) fn refuse(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Field, message)
}

pub(super) fn parse(written: &str) -> Result<Field> {
    let unknown = || {
        refuse(format!(
            "unknown field '{:.60}': expected one like Q, GF(4)(t), Q_3, Q(t), Q[a]/(a^2-5), \
             GF(7)(t)[a]/(a^2-t^3-1), GF(2)((t)) or GF(9)",
            written.trim()
        ))
    };
    if let Some(i) = gaussian_unit(written) {
        return algebraic_extension(&Field::rationals(), i, &format!("{i}^2+1"));
    }
    let (head, extension) = written.split_at(written.find('[').unwrap_or(written.len()));
    let head = without_spaces(head).ok_or_else(unknown)?;
    let series = head
        .strip_suffix("))")
        .and_then(|text| text.rsplit_once("(("));
    let series = series.and_then(|(constants, t)| Some((constants, letter(t)?)));
    let (head, mut parameters) = match series {
        Some((constants, t)) => (constants, vec![t]),
        None => split_parameters(&head),
    };
    // K(t) for a number field K is an extension of Q(t).
    let (extension, last) = split_parameters(extension.trim_end());
    let is_generator = |t: &char| extension.contains(*t);
    let is_constant_field = parameters.is_empty()
        && !last.iter().any(is_generator)
        && extension.trim_end().ends_with([')', '>']);
    let extension = match is_constant_field {
        true => {
            parameters = last;
            extension
        }
        false => &written[written.find('[').unwrap_or(written.len())..],
    };
    let mut field = constants(&head.to_ascii_uppercase()).ok_or_else(unknown)??;
    field = match parameters[..] {
        [] => field,
        [t] if series.is_some() => laurent_series(&field, t)?,
        [_, ..] if field.place().is_some() => return Err(no_function_fields(&field)),
        [t] => rational_functions(&field, t)?,
        _ => several_parameters(&field, &parameters)?,
    };
    let levels = split_levels(extension);
    if levels.len() > MAX_LEVELS {
        let message = format!("the tower passes the limit of {MAX_LEVELS} levels");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    for level in levels {
        let (generator, rest) = level[1..].split_once(']').ok_or_else(unknown)?;
        let generator = letter(generator.trim()).ok_or_else(unknown)?;
        if rest.trim().is_empty() {
            return Err(refuse(format!(
                "{field}[{generator}] is not a field: write {field}({generator}) if {generator} is a \
                 parameter, or {field}[{generator}]/(g) if it is a root of g"
            )));
        }
        let modulus = rest.trim().strip_prefix('/').ok_or_else(unknown)?.trim();
        let angled = modulus
            .strip_prefix('<')
            .and_then(|inside| inside.strip_suffix('>'));
        field = algebraic_extension(&field, generator, angled.unwrap_or(modulus))?;
    }
    Ok(field)
}

/// The text before a closing `(t)` or `(s,t,...)`, and those letters.
fn split_parameters(text: &str) -> (&str, Vec<char>) {
    let split = text
        .strip_suffix(')')
        .and_then(|text| text.rsplit_once('('));
    let letters = split.and_then(|(head, inside)| {
        let letters: Option<Vec<char>> =
            inside.split(',').map(|name| letter(name.trim())).collect();
        Some((head, letters?))
    });
    letters.unwrap_or((text, Vec::new()))
}

/// The parts that each start with `[a]/`, after the first.
fn split_levels(text: &str) -> Vec<&str> {
    let starts_level = |&at: &usize| {
        let split = text[at + 1..].split_once(']');
        at == 0
            || split.is_some_and(|(name, rest)| {
                letter(name.trim()).is_some() && rest.trim_start().starts_with('/')
            })
    };
    let starts = text
        .match_indices('[')
        .map(|(at, _)| at)
        .filter(starts_level);
    let cuts = Vec::from_iter(starts.take(MAX_LEVELS + 1).chain([text.len()]));
    cuts.windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect()
}

/// `None` if a space stands between two digits.
fn without_spaces(text: &str) -> Option<String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_digit = |c: char| c.is_ascii_digit();
    let joins_digits = |pair: &[&str]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
    (!words.windows(2).any(joins_digits)).then(|| words.concat())
}

/// The letter in `Q(i)` or `Q[I]`.
fn gaussian_unit(written: &str) -> Option<char> {
    let text = without_spaces(written)?;
    let adjoined = ["QQ", "Q", "q", "ℚ"]
        .iter()
        .find_map(|q| text.strip_prefix(q))?;
    match adjoined {
        "(i)" | "[i]" => Some('i'),
        "(I)" | "[I]" => Some('I'),
        _ => None,
    }
}

fn letter(text: &str) -> Option<char> {
    text.parse()
        .ok()
        .filter(|c: &char| c.is_lowercase() || c.is_uppercase())
}

/// The number in `_3`, `(3)`, `_{3}` or `3`.
fn subscript(text: &str) -> &str {
    let text = text.strip_prefix('_').unwrap_or(text);
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    inside('(', ')')
        .or_else(|| inside('{', '}'))
        .unwrap_or(text)
}

fn natural(text: &str) -> Option<Integer> {
    let digits = &text.as_bytes()[..text.len().min(1000)];
    (digits.len() == text.len() && digits.iter().all(u8::is_ascii_digit))
        .then(|| text.parse().ok())?
}

/// Q, Q_p or GF(q), in upper case; `None` if it is none of them.
fn constants(name: &str) -> Option<Result<Field>> {
    let after = |prefixes: &[&str]| {
        prefixes
            .iter()
            .find_map(|p| name.strip_prefix(p))
            .map(subscript)
    };
    if matches!(name, "Q" | "QQ" | "ℚ" | "RATIONALS" | "RATIONALS()") {
        return Some(Ok(Field::rationals()));
    }
    if let Some(prime) = after(&["QP", "QQ", "Q", "ℚ"]) {
        return Some(p_adic(natural(prime)?));
    }
    let order = after(&["GF", "F", "𝔽"])?.replace("**", "^");
    let (base, exponent) = order.split_once(['^', ',']).unwrap_or((&order, "1"));
    Some(finite(natural(base)?, &natural(subscript(exponent))?))
}

fn p_adic(p: Integer) -> Result<Field> {
    if p.is_probably_prime(30) == IsPrime::No {
        return Err(refuse(format!("Q_{p} is not a field: {p} is not prime")));
    }
    let rationals = Named::new(Fractions::new(Integers));
    Ok(Field::completed(
        format!("Q_{p}"),
        Base::Rationals(rationals),
        Some(Place::Prime(p)),
    ))
}

fn laurent_series(constants: &Field, t: char) -> Result<Field> {
    if !matches!(constants.base(), Base::Finite(_)) {
        return Err(refuse(format!(
            "Laurent series need a finite field of constants, and not {constants}"
        )));
    }
    let base = rational_functions(constants, t)?.base().clone();
    Ok(Field::completed(
        format!("{constants}(({t}))"),
        base,
        Some(Place::Parameter),
    ))
}

fn no_function_fields(constants: &Field) -> Error {
    refuse(format!(
        "function fields over {constants} are not supported"
    ))
}

fn finite(base: Integer, exponent: &Integer) -> Result<Field> {
    let order = exponent
        .to_u32()
        .filter(|&e| e <= MAX_FIELD_BITS)
        .map(|e| base.pow(e));
    let order = order
        .filter(|q| q.significant_bits() <= MAX_FIELD_BITS)
        .ok_or_else(|| {
            let message =
                format!("the order of the finite field passes the limit of 2^{MAX_FIELD_BITS}");
            Error::new(ErrorKind::Limit, message)
        })?;
    let roots = (1..order.significant_bits())
        .rev()
        .map(|e| (order.clone().root_rem(Integer::new(), e), e));
    let mut exact = roots.filter(|((_, remainder), _)| remainder.is_zero());
    let prime_power = exact
        .next()
        .filter(|((p, _), _)| p.is_probably_prime(30) != IsPrime::No);
    let ((p, _), degree) = prime_power.ok_or_else(|| {
        refuse(format!(
            "GF({order}) is not a field: {order} is not a prime power"
        ))
    })?;
    let field = p
        .to_u64()
        .and_then(|p| FiniteField::new(p, degree as usize))
        .ok_or_else(|| {
            Error::new(
                ErrorKind::Limit,
                format!("the characteristic {p} passes the limit of 2^63"),
            )
        })?;
    let named = match field.generator() {
        Some(w) => Named::new(Fractions::new(field)).with('w', w.into()),
        None => Named::new(Fractions::new(field)),
    };
    Ok(Field::new(format!("GF({order})"), Base::Finite(named)))
}

pub(super) fn check_unused(letters: &[char], letter: char, field: &Field) -> Result<()> {
    if letters.contains(&letter) {
        return Err(refuse(format!(
            "the letter {letter} already names an element of {field}"
        )));
    }
    Ok(())
}

/// Refuses a letter that by custom is a root of unity, since its field is not the one meant.
fn check_parameter(constants: &Field, t: char) -> Result<()> {
    let is_finite = matches!(constants.base(), Base::Finite(_));
    if !("iIωζ".contains(t) || is_finite && t == 'w') {
        return Ok(());
    }
    let algebraic = match is_finite {
        true => "a larger GF(q), whose generator is w".to_owned(),
        false => format!("Q[{t}]/(g) for a root of g"),
    };
    Err(refuse(format!(
        "{t} would be a free parameter in {constants}({t}): write {constants}(t) for that, or {algebraic}"
    )))
}

fn rational_functions(constants: &Field, t: char) -> Result<Field> {
    fn over<R: Constants>(
        constants: &Named<Fractions<R>>,
        t: char,
    ) -> Named<Fractions<PolyRing<R>>> {
        let ring = PolyRing::new(constants.field.order().clone(), t);
        let generator = ring.generator().into();
        constants
            .inside(Fractions::new(ring), |c| {
                Poly::constant(c.numerator().clone()).into()
            })
            .with(t, generator)
    }
    let base = match constants.base() {
        Base::Finite(named) => {
            check_unused(&named.letters, t, constants)?;
            Base::FunctionField(over(named, t))
        }
        Base::Rationals(named) => Base::RationalFunctions(over(named, t)),
        _ => return Err(no_function_fields(constants)),
    };
    check_parameter(constants, t)?;
    Ok(Field::new(format!("{constants}({t})"), base))
}

fn several_parameters(constants: &Field, letters: &[char]) -> Result<Field> {
    fn over<R: Multivariate>(
        constants: &Named<Fractions<R>>,
        letters: &[char],
    ) -> Named<Fractions<SparseRing<R>>> {
        let ring = SparseRing::new(constants.field.order().clone(), letters);
        let named = constants.inside(Fractions::new(ring.clone()), |c| {
            Sparse::constant(c.numerator().clone()).into()
        });
        (letters.iter().enumerate()).fold(named, |named, (i, &t)| {
            named.with(t, ring.generator(i).into())
        })
    }
    if letters.len() > MAX_PARAMETERS {
        let message = format!("the field passes the limit of {MAX_PARAMETERS} parameters");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    for (i, &t) in letters.iter().enumerate() {
        check_parameter(constants, t)?;
        if letters[..i].contains(&t) {
            return Err(refuse(format!("the parameter {t} is named twice")));
        }
    }
    let base = match constants.base() {
        Base::Finite(named) => Base::FiniteParameters(over(named, letters)),
        Base::Rationals(named) => Base::RationalParameters(over(named, letters)),
        _ => return Err(no_function_fields(constants)),
    };
    let letters = Vec::from_iter(letters.iter().map(char::to_string)).join(",");
    Ok(Field::new(format!("{constants}({letters})"), base))
}
