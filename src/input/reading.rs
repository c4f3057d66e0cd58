//! From a pasted text to a polynomial: its field, its unknown, and its expansion.

use algebra::exact::Element;

use super::expand::{expand, expand_one_of, numerator};
use super::{BaseField, Field, Named, Polynomial, aliases, each_field, radicals};
use crate::core::{Error, ErrorKind, Result};
use crate::syntax::{self, Fault, Frame, Program, Shape};

/// The letters that are a parameter when no field is given, in order of preference.
const PARAMETERS: [char; 2] = ['t', 'T'];
/// The letters that are most likely meant as the unknown, in that order.
const UNKNOWNS: [char; 4] = ['x', 'X', 'y', 'z'];

/// Reads a polynomial over the `given` field, or else over the one that the text implies.
pub(super) fn read(text: &str, given: Option<&Field>) -> Result<Polynomial> {
    let in_text = |fault| Error::in_text(&fault, text);
    let frame = Frame::new(text).map_err(in_text)?;
    let mut declared = frame.argument;
    let field = match (frame.ring, given) {
        (Some((ring, at)), _) => {
            let (field, unknown) = aliases::polynomial_ring(ring)?;
            check_agreement(&field, given)?;
            if declared
                .replace(unknown)
                .is_some_and(|other| other != unknown)
            {
                return Err(in_text(Fault::new(
                    at,
                    "another unknown than the one before the arrow",
                )));
            }
            field
        }
        (None, Some(field)) => field.clone(),
        (None, None) => implied_field(text, &frame)?,
    };
    each_field!(field.base(), named => {
        if has_precision(text, &named.letters, &field) {
            let program = frame.parse(&[&named.letters[..], &[syntax::BIG_O]].concat());
            return read_ball(&program.map_err(in_text)?, named, declared, &field);
        }
        let program = frame.parse(&named.letters).map_err(in_text)?;
        let unknown = find_unknown(&program, &named.letters, declared, &field).map_err(in_text)?;
        let f = numerator(named, &program, unknown).map_err(in_text)?;
        Polynomial::new(&field, named, f, unknown)
    })
}

/// Whether a text over a local field has terms `O(...)`. It has none if O is a letter of the field, or
/// also occurs with no bracket after it, as an unknown does.
fn has_precision(text: &str, letters: &[char], field: &Field) -> bool {
    let mut after = text.split('O').skip(1).peekable();
    field.place().is_some()
        && !letters.contains(&'O')
        && after.peek().is_some()
        && after.all(syntax::opens_bracket)
}

fn read_ball<K: BaseField>(
    program: &Program,
    named: &Named<K>,
    declared: Option<char>,
    field: &Field,
) -> Result<Polynomial> {
    let in_text = |fault| Error::in_text(&fault, program.text);
    let unknown = find_unknown(program, &named.letters, declared, field).map_err(in_text)?;
    let centre = expand(named, program, unknown).map_err(in_text)?;
    let centre = Polynomial::new(field, named, centre, unknown)?;
    let programs = program.errors().map_err(in_text)?;
    let mut errors = Vec::new();
    for (error, shift) in &programs {
        let error = expand_one_of(programs.len(), named, error, unknown).map_err(in_text)?;
        let terms = error.into_vec().into_iter().zip(*shift..);
        errors.extend(terms.filter(|(c, _)| !c.is_zero()).map(|(c, i)| (i, c)));
    }
    errors.sort_by(|a, b| b.cmp(a));
    errors.dedup();
    Ok(centre.with_errors(&named.field, errors))
}

impl Field {
    /// Reads the polynomial that is to define an extension of this field, in any unknown.
    pub(super) fn modulus(&self, text: &str) -> Result<Polynomial> {
        let read = || {
            each_field!(self.base(), named => {
                let in_text = |fault| Error::in_text(&fault, text);
                let program = syntax::parse(text, &named.letters).map_err(in_text)?;
                if program.shape != Shape::Expression {
                    return Err(in_text(Fault::new(0, "a list").advise("give one polynomial")));
                }
                let unknown = find_unknown(&program, &named.letters, None, self).map_err(in_text)?;
                let g = expand(named, &program, unknown).map_err(in_text)?;
                Polynomial::new(self, named, g, unknown)
            })
        };
        read().map_err(|error| {
            let kind = match error.kind() {
                ErrorKind::Parse => ErrorKind::Field,
                other => other,
            };
            Error::new(
                kind,
                format!("in the defining polynomial {text:.60}: {error}"),
            )
        })
    }
}

fn check_agreement(own: &Field, given: Option<&Field>) -> Result<()> {
    match given.filter(|&given| given != own) {
        None => Ok(()),
        Some(given) => Err(Error::new(
            ErrorKind::Field,
            format!("the polynomial says that its field is {own}, but {given} was given"),
        )),
    }
}

/// Q, with a t or T that stands beside the unknown, and with the square roots.
fn implied_field(text: &str, frame: &Frame) -> Result<Field> {
    // Every spelling of a square root has a t, a slash or a sign beyond ASCII.
    let may_say = text.contains(['t', 'T', '/']) || !text.is_ascii();
    let Some(Ok(program)) = may_say.then(|| frame.parse(&[])) else {
        return Ok(Field::rationals());
    };
    let uses = |wanted: char| program.letters().any(|(letter, _)| letter == wanted);
    let is_beside_unknown = |t: char| match frame.argument {
        Some(unknown) => unknown != t,
        None => program.shape != Shape::Expression || program.letters().any(|(c, _)| c != t),
    };
    let parameter = PARAMETERS
        .into_iter()
        .find(|&t| uses(t) && is_beside_unknown(t));
    let mut name = parameter.map_or("Q".into(), |t| format!("Q({t})"));
    // A letter of the text must not turn into the generator.
    let a = ('a'..='s').find(|&a| !uses(a) && frame.argument != Some(a));
    let a = a.unwrap_or('a');
    let modulus = radicals::defining_polynomial(&program, a);
    match modulus.map_err(|fault| Error::in_text(&fault, text))? {
        Some(g) => name += &format!("[{a}]/({g})"),
        None if parameter.is_none() => return Ok(Field::rationals()),
        None => {}
    }
    name.parse()
}

/// The one letter that is not the field's. It must be the `declared` one, if the text has that.
fn find_unknown(
    program: &Program,
    letters: &[char],
    declared: Option<char>,
    field: &Field,
) -> Result<Option<char>, Fault> {
    if let Some(unknown) = declared.filter(|unknown| letters.contains(unknown)) {
        let problem = format!("the unknown {unknown} is an element of {field}");
        return Err(Fault::new(0, problem).advise("give it another letter"));
    }
    let mut others = program
        .letters()
        .filter(|(c, _)| !letters.contains(c))
        .peekable();
    let Some(&(first, at)) = others.peek() else {
        return Ok(declared);
    };
    if program.shape != Shape::Expression {
        let problem = format!("the letter '{first}' in a comma-separated list of coefficients");
        let advice = "a decimal needs a point, and a list has no unknown";
        return Err(Fault::new(at, problem).advise(advice));
    }
    let first = declared.unwrap_or(first);
    let Some((second, at)) = others.find(|&(letter, _)| letter != first) else {
        return Ok(Some(first));
    };
    let rank = |letter| {
        UNKNOWNS
            .iter()
            .position(|&c| c == letter)
            .unwrap_or(UNKNOWNS.len())
    };
    let stray = match declared.is_none() && rank(second) < rank(first) {
        true => first,
        false => second,
    };
    let problem = format!("a second unknown '{second}', beside '{first}',");
    Err(Fault::new(at, problem).advise(advice(stray, field)))
}

/// Which field to give for a letter that this one lacks.
fn advice(letter: char, field: &Field) -> String {
    let fields = match (letter, field.characteristic()) {
        ('O', _) => {
            return "a precision O(...) needs a local field, such as Q_2 or GF(2)((t))".into();
        }
        ('w', _) => "GF(4) or GF(4)(t)".into(),
        ('i' | 'I', 0) => format!("Q({letter}) if its square is -1"),
        ('t' | 'T', 0) => format!("Q({letter}) or GF(2)({letter})"),
        (_, p) => {
            let constants = if p == 0 {
                "Q".into()
            } else {
                format!("GF({p})")
            };
            let ground = if p == 0 {
                "Q".into()
            } else {
                format!("GF({p})(t)")
            };
            format!(
                "{constants}({letter}) if it is a parameter, or {ground}[{letter}]/(g) if it is a root of g"
            )
        }
    };
    format!("{field} has no {letter}; give a field that has, such as {fields}")
}
