//! Runs a parsed program in K(x).

use algebra::exact::Poly;

use super::machine::{Expanded, Machine, Part, Value, check_size};
use super::radicals::Radicals;
use super::{BaseField, Named};
use crate::syntax::{Fault, Op, Program, Shape};

/// The work allowed, in rough word operations: a fixed part, and a part for each byte of text.
const WORK: usize = 1 << 26;
const WORK_PER_BYTE: usize = 1 << 10;

/// The polynomial that `program` denotes, in which only `unknown` may be a letter besides the field's.
pub(crate) fn expand<K: BaseField>(
    named: &Named<K>,
    program: &Program,
    unknown: Option<char>,
) -> Expanded<Poly<K::Element>> {
    expand_one_of(1, named, program, unknown)
}

/// The same for one of so many programs that share the work allowed for their text.
pub(super) fn expand_one_of<K: BaseField>(
    count: usize,
    named: &Named<K>,
    program: &Program,
    unknown: Option<char>,
) -> Expanded<Poly<K::Element>> {
    match run(named, program, unknown, count)? {
        (f, None) => Ok(f),
        (_, Some(at)) => Err(Fault::new(at, "not a polynomial, because of the division")),
    }
}

/// The same for a rational function of the unknown: its numerator in lowest terms.
pub(super) fn numerator<K: BaseField>(
    named: &Named<K>,
    program: &Program,
    unknown: Option<char>,
) -> Expanded<Poly<K::Element>> {
    Ok(run(named, program, unknown, 1)?.0)
}

/// The numerator, and the byte offset of a division if a denominator is left.
fn run<K: BaseField>(
    named: &Named<K>,
    program: &Program,
    unknown: Option<char>,
    shares: usize,
) -> Expanded<(Poly<K::Element>, Option<u32>)> {
    let mut radicals = Radicals::new(named, program)?;
    let work_left = (WORK + WORK_PER_BYTE * program.text.len()) / shares;
    let mut machine = Machine {
        field: &named.field,
        work_left,
        at: 0,
    };
    let mut stack: Vec<Value<K::Element>> = Vec::new();
    let mut last_division = 0;
    for &(op, at) in &program.ops {
        machine.at = at;
        let mut pop = || stack.pop().unwrap_or_else(|| Part::default().into());
        let mut value = match op {
            Op::Number { start, end } => {
                machine.number(&program.text[start as usize..end as usize])?
            }
            Op::Letter(letter) => match named.value(letter) {
                Some(c) => machine.part(0, vec![c.clone()])?.into(),
                None if unknown == Some(letter) => machine.part(1, vec![named.field.one()])?.into(),
                None => return Err(Fault::new(at, format!("unknown letter '{letter}'"))),
            },
            Op::Radical(radical) => machine.part(0, vec![radicals.value(radical, at)?])?.into(),
            Op::BigO => {
                pop();
                Part::default().into()
            }
            Op::Neg => machine.negative(pop())?,
            Op::Pow(exponent) => machine.power(pop(), exponent)?,
            _ => {
                let right = pop();
                let left = pop();
                machine.combine(left, op, right)?
            }
        };
        if value.denominator.is_some() && matches!(op, Op::Div | Op::Pow(..0)) {
            last_division = at;
        }
        let below = stack.last().map_or(0, |value| value.words_so_far);
        value.words_so_far =
            below + value.numerator.words + value.denominator.as_ref().map_or(0, |d| d.words);
        machine.check_words(value.words_so_far)?;
        stack.push(value);
    }
    let constant = |value: Value<K::Element>| {
        value
            .numerator
            .coefficients
            .into_iter()
            .next()
            .unwrap_or_default()
    };
    let (f, has_denominator) = match program.shape {
        Shape::Ascending => (stack.into_iter().map(constant).collect(), false),
        Shape::Descending => (stack.into_iter().rev().map(constant).collect(), false),
        Shape::Expression => {
            machine.at = last_division;
            machine.lowest_terms(stack.pop().unwrap_or_else(|| Part::default().into()))?
        }
    };
    check_size(&named.field, &f)?;
    Ok((f, has_denominator.then_some(last_division)))
}
