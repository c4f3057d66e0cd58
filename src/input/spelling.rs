//! The names of fields: constants, then perhaps `(t)`, then perhaps `[a]/(g)`.

use algebra::exact::{
    Constants, Element, Extension, FiniteField, Fractions, Integers, Poly, PolyRing, Ring, Ufd,
};
use rug::Integer;
use rug::integer::IsPrime;
use rug::ops::Pow;

use super::{Base, BaseField, Field, Named, expand};
use crate::core::{Error, ErrorKind, Result};
use crate::limits::{MAX_EXTENSION_DEGREE, MAX_FIELD_BITS};
use crate::syntax::{self, Fault, Shape};

fn refuse(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Field, message)
}

pub(super) fn parse(written: &str) -> Result<Field> {
    let unknown = || {
        refuse(format!(
            "unknown field '{:.60}': expected one like Q, GF(4)(t), Q_3, Q(t), Q[a]/(a^2-5), \
             GF(7)(t)[a]/(a^2-t^3-1) or GF(9)",
            written.trim()
        ))
    };
    if let Some(i) = gaussian_unit(written) {
        return algebraic_extension(&Field::rationals(), i, &format!("{i}^2+1"));
    }
    let (head, extension) = written.split_at(written.find('[').unwrap_or(written.len()));
    let head = without_spaces(head).ok_or_else(unknown)?;
    let (head, parameter) = match head
        .strip_suffix(')')
        .and_then(|head| head.rsplit_once('('))
    {
        Some((constants, inside)) if letter(inside).is_some() => (constants, letter(inside)),
        _ => (head.as_str(), None),
    };
    let mut field = constants(&head.to_ascii_uppercase()).ok_or_else(unknown)??;
    if let Some(parameter) = parameter {
        field = rational_functions(&field, parameter)?;
    }
    if extension.is_empty() {
        return Ok(field);
    }
    let (generator, rest) = extension[1..].split_once(']').ok_or_else(unknown)?;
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
    algebraic_extension(&field, generator, angled.unwrap_or(modulus))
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
    Ok(Field::new(format!("Q_{p}"), Base::PAdic(rationals, p)))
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

fn check_unused(letters: &[char], letter: char, field: &Field) -> Result<()> {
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
        _ => {
            return Err(refuse(format!(
                "function fields over {constants} are not supported"
            )));
        }
    };
    check_parameter(constants, t)?;
    Ok(Field::new(format!("{constants}({t})"), base))
}

fn algebraic_extension(ground: &Field, a: char, modulus: &str) -> Result<Field> {
    let (base, modulus) = match ground.base() {
        Base::Rationals(named) => {
            adjoin(ground, named, a, modulus).map(|(named, g)| (Base::NumberField(named), g))?
        }
        Base::FunctionField(named) => adjoin(ground, named, a, modulus)
            .map(|(named, g)| (Base::GlobalFunctionField(named), g))?,
        _ => {
            return Err(refuse(format!(
                "extensions of {ground} are not supported, only those of Q and of GF(q)(t)"
            )));
        }
    };
    Ok(Field::new(
        format!("{ground}[{a}]/({})", modulus.replace(' ', "")),
        base,
    ))
}

/// The field K\[a\]/(g), and g in its standard form.
fn adjoin<R: Ufd + 'static>(
    ground: &Field,
    named: &Named<Fractions<R>>,
    a: char,
    text: &str,
) -> Result<(Named<Fractions<Extension<R>>>, String)> {
    check_unused(&named.letters, a, ground)?;
    let read = syntax::parse(text, &named.letters).and_then(|program| {
        let in_list =
            |&(letter, _): &(char, u32)| letter == a && program.shape != Shape::Expression;
        match program.letters().find(in_list) {
            Some((_, at)) => Err(Fault::new(at, "several polynomials").advise("give one")),
            None => expand(named, &program, Some(a)),
        }
    });
    let g = read.map_err(|fault| {
        let kind = if fault.over_limit {
            ErrorKind::Limit
        } else {
            ErrorKind::Field
        };
        Error::new(
            kind,
            format!(
                "in the defining polynomial {text:.60}: {}",
                fault.message(text)
            ),
        )
    })?;
    let ring = PolyRing::new(named.field.clone(), a);
    check_modulus(&ring, &g, ground)?;
    let field = Fractions::new(Extension::new(&named.field, &g, a));
    Ok((
        named
            .inside(field.clone(), |c| field.lift(c))
            .with(a, field.root()),
        ring.format(&g),
    ))
}

fn check_modulus<K: BaseField>(
    ring: &PolyRing<K>,
    g: &Poly<K::Element>,
    ground: &Field,
) -> Result<()> {
    let defect = |what: String| {
        Err(refuse(format!(
            "the defining polynomial {:.200} is {what}",
            ring.format(g)
        )))
    };
    if g.degree() == 0 {
        return defect(format!("constant in {}", ring.variable()));
    }
    if g.degree() > MAX_EXTENSION_DEGREE {
        let message =
            format!("the degree of the extension passes the limit of {MAX_EXTENSION_DEGREE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if let Some((factor, _)) = ring
        .base()
        .factor(g)
        .first()
        .filter(|(h, _)| h.degree() < g.degree())
    {
        let factor = ring.base().format_integral(factor, ring.variable());
        return defect(format!(
            "reducible over {ground}: it has the factor {factor:.200}"
        ));
    }
    if ring.derivative(g).is_zero() {
        let a = ring.variable();
        let p = ring.characteristic();
        return defect(format!("inseparable: it is a polynomial in {a}^{p}"));
    }
    Ok(())
}
