//! Reading the coefficients of a linear form, and invariants, over a field.

use std::collections::BTreeMap;

use algebra::exact::{Element, Poly};

use super::invariant::{Invariant, Monomial, degree};
use crate::core::{Error, ErrorKind, Result};
use crate::input::{BaseField, Named, expand};
use crate::limits::{MAX_INVARIANT_DEGREE, MAX_INVARIANT_VARIABLES, MAX_WORDS};
use crate::syntax::{self, Fault, Op, Program, Shape};
use crate::tuning::MOST_PRODUCTS;

/// The parser knows only single letters, so each variable passes through it as one of these.
fn stand_ins() -> impl Iterator<Item = char> {
    ('ա'..='ֆ').chain('Ա'..='Ֆ').take(MAX_INVARIANT_VARIABLES)
}

/// A fault in a text other than the polynomial's.
fn refuse(fault: &Fault, text: &str, what: &str) -> Error {
    let error = Error::in_text(fault, text);
    Error::new(error.kind(), format!("in {what}, {error}"))
}

fn expression<'a>(text: &'a str, letters: &[char]) -> Result<Program<'a>, Fault> {
    let program = syntax::parse(text, letters)?;
    if program.shape != Shape::Expression || text.contains('=') {
        return Err(Fault::new(0, "expected one expression"));
    }
    Ok(program)
}

/// A polynomial in `unknown`, or without one a constant.
pub(crate) fn polynomial<K: BaseField>(
    named: &Named<K>,
    text: &str,
    unknown: Option<char>,
    what: &str,
) -> Result<Poly<K::Element>> {
    let read =
        expression(text, &named.letters).and_then(|program| expand(named, &program, unknown));
    read.map_err(|fault| refuse(&fault, text, what))
}

/// An element of the field.
pub(crate) fn constant<K: BaseField>(named: &Named<K>, text: &str) -> Result<K::Element> {
    let c = polynomial(named, text, None, &format!("the coefficient '{text:.40}'"))?;
    Ok(c.into_vec().pop().unwrap_or_default())
}

/// The text with a stand-in for each of x1, x_2, x[3], x_{4}, ..., padded to the same columns, and
/// the variables from 0 in the order of their stand-ins.
fn with_stand_ins(text: &str, n: usize) -> Result<(String, Vec<usize>)> {
    let bad = |kind, problem: String| Error::new(kind, format!("in the invariant, {problem}"));
    if let Some(c) = text.chars().find(|&c| stand_ins().any(|other| other == c)) {
        return Err(bad(ErrorKind::Parse, format!("unknown letter '{c}'")));
    }
    let mut pieces = text.split(['x', 'X']);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    let mut variables = Vec::new();
    for piece in pieces {
        let brackets = [("_{", "}"), ("[", "]"), ("_", ""), ("", "")];
        let opened = |(open, close): (&str, &'static str)| Some((piece.strip_prefix(open)?, close));
        let (after, close) = brackets.into_iter().find_map(opened).unwrap_or((piece, ""));
        let (digits, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
        let number = digits.parse::<usize>().ok().filter(|i| (1..=n).contains(i));
        let (Some(number), Some(rest)) = (number, rest.strip_prefix(close)) else {
            return Err(bad(
                ErrorKind::Parse,
                format!("x{digits:.20} is not one of x1 to x{n}"),
            ));
        };
        if !variables.contains(&(number - 1)) {
            variables.push(number - 1);
        }
        let position = variables.iter().position(|&i| i == number - 1);
        let Some(letter) = position.and_then(|position| stand_ins().nth(position)) else {
            let problem =
                format!("the number of variables passes the limit of {MAX_INVARIANT_VARIABLES}");
            return Err(bad(ErrorKind::Limit, problem));
        };
        plain.push(letter);
        plain.push_str(&" ".repeat(piece.len() - rest.len()));
        plain.push_str(rest);
    }
    Ok((plain, variables))
}

/// A polynomial in x1, ..., xn.
pub(crate) fn invariant<K: BaseField>(
    named: &Named<K>,
    text: &str,
    n: usize,
) -> Result<Invariant<K::Element>> {
    let (plain, variables) = with_stand_ins(text, n)?;
    let mut expander = Expander {
        named,
        variables: &variables,
        products: 0,
        at: 0,
    };
    let read = expression(&plain, &named.letters).and_then(|program| expander.run(&program));
    let terms = read.map_err(|mut fault| {
        for (letter, i) in stand_ins().zip(&variables) {
            fault.problem = fault.problem.replace(letter, &format!("x{}", i + 1));
        }
        refuse(&fault, &plain, "the invariant")
    })?;
    let terms = terms.into_iter().collect();
    Ok(Invariant { terms })
}

type Terms<E> = BTreeMap<Monomial, E>;
type Expanded<K> = Result<Terms<<K as algebra::exact::Ring>::Element>, Fault>;

struct Expander<'a, K: BaseField> {
    named: &'a Named<K>,
    variables: &'a [usize],
    products: usize,
    /// The byte offset of the current instruction.
    at: u32,
}

impl<K: BaseField> Expander<'_, K> {
    fn run(&mut self, program: &Program) -> Expanded<K> {
        let field = &self.named.field;
        let mut stack = Vec::<Terms<K::Element>>::new();
        let minus_one = self.constant(field.neg(&field.one()));
        for &(op, at) in &program.ops {
            self.at = at;
            let mut pop = || stack.pop().unwrap_or_default();
            let value = match op {
                Op::Number { .. } | Op::Letter(_) | Op::Radical(_) => self.atom(program, op)?,
                Op::BigO => unreachable!("no precision is read here"),
                Op::Neg => self.product(&pop(), &minus_one)?,
                Op::Pow(exponent) => self.power(pop(), exponent)?,
                Op::Add | Op::Sub => {
                    let right = pop();
                    let mut sum = pop();
                    for (monomial, c) in right {
                        self.add(
                            &mut sum,
                            monomial,
                            &if op == Op::Sub { field.neg(&c) } else { c },
                        );
                    }
                    sum
                }
                Op::Mul => self.product(&pop(), &pop())?,
                Op::Div => self.product(&self.inverse(&pop())?, &pop())?,
                Op::Mod => return Err(Fault::new(at, "an unexpected Mod")),
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or_default())
    }

    fn constant(&self, c: K::Element) -> Terms<K::Element> {
        (!c.is_zero())
            .then_some((Monomial::new(), c))
            .into_iter()
            .collect()
    }

    fn atom(&self, program: &Program, op: Op) -> Expanded<K> {
        let mut variables = stand_ins().zip(self.variables);
        if let Some((_, &i)) = variables.find(|(letter, _)| op == Op::Letter(*letter)) {
            return Ok([(vec![(i, 1)], self.named.field.one())].into());
        }
        let alone = Program {
            text: program.text,
            ops: vec![(op, self.at)],
            shape: Shape::Expression,
        };
        let c = expand(self.named, &alone, None)?.into_vec().pop();
        Ok(self.constant(c.unwrap_or_default()))
    }

    fn add(&self, sum: &mut Terms<K::Element>, monomial: Monomial, c: &K::Element) {
        let mut total = sum.remove(&monomial).unwrap_or_default();
        self.named.field.add_assign(&mut total, c);
        if !total.is_zero() {
            sum.insert(monomial, total);
        }
    }

    fn inverse(&self, a: &Terms<K::Element>) -> Expanded<K> {
        let constant = a.get(&Monomial::new()).filter(|_| a.len() == 1);
        let inverse = constant.and_then(|c| self.named.field.inverse(c));
        let fault = || Fault::new(self.at, "a division by zero or by a variable");
        Ok(self.constant(inverse.ok_or_else(fault)?))
    }

    fn product(&mut self, a: &Terms<K::Element>, b: &Terms<K::Element>) -> Expanded<K> {
        let field = &self.named.field;
        let highest = |a: &Terms<_>| a.keys().map(degree).max().unwrap_or(0);
        let words = |a: &Terms<_>| a.values().map(|c| field.size(c).words()).max().unwrap_or(0);
        if highest(a) + highest(b) > MAX_INVARIANT_DEGREE {
            return Err(Fault::limit(self.at, "the degree", MAX_INVARIANT_DEGREE));
        }
        self.products += a.len() * b.len() * (1 + (words(a) + words(b)) / 16);
        if self.products > MOST_PRODUCTS || words(a) * words(b) > MAX_WORDS {
            return Err(Fault::limit(
                self.at,
                "the work of expanding",
                MOST_PRODUCTS,
            ));
        }
        let mut product = Terms::new();
        for ((x, c), (y, d)) in a
            .iter()
            .flat_map(|left| b.iter().map(move |right| (left, right)))
        {
            let mut both = [&x[..], y].concat();
            both.sort_unstable();
            let powers = both.chunk_by(|u, v| u.0 == v.0);
            let monomial = powers.map(|run| (run[0].0, run.iter().map(|u| u.1).sum()));
            self.add(&mut product, monomial.collect(), &field.mul(c, d));
        }
        Ok(product)
    }

    fn power(&mut self, base: Terms<K::Element>, exponent: i32) -> Expanded<K> {
        let base = if exponent < 0 {
            self.inverse(&base)?
        } else {
            base
        };
        let mut power = self.constant(self.named.field.one());
        let exponent = exponent.unsigned_abs();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &base)?;
            }
        }
        Ok(power)
    }
}
