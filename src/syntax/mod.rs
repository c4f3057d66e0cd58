//! From text to a postfix program. This layer does no algebra and needs only the standard
//! library and the limits, so that the fuzzer can include it by path.

mod assignment;
mod exponent;
mod frame;
mod juxtaposition;
mod latex;
mod lexer;
mod list;
mod parser;
mod precision;
mod radical;
mod sympy;

pub(crate) use frame::{Frame, letter};
pub(crate) use latex::GREEK;
pub(crate) use list::entries;
pub(crate) use parser::parse;
pub(crate) use precision::{BIG_O, opens_bracket};
pub(crate) use radical::radical;

/// An algebraic number that is written out, and not named by a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radical {
    SquareRoot(i64),
    /// A primitive root of unity of this order.
    Unity(u32),
}

/// An instruction for a stack machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// Pushes the unsigned decimal at these bytes of the text.
    Number {
        start: u32,
        end: u32,
    },
    Letter(char),
    Radical(Radical),
    Add,
    Sub,
    Mul,
    Div,
    Neg,
    Pow(i32),
    /// PARI's `Mod(a, m)`: drops m, which must be zero in the field.
    Mod,
    /// `O(a)`, which counts as zero.
    BigO,
}

/// What a program leaves on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One polynomial.
    Expression,
    /// Coefficients, from the constant term up.
    Ascending,
    /// Coefficients, from the leading one down.
    Descending,
}

/// A parsed text.
#[derive(Clone, Debug)]
pub(crate) struct Program<'a> {
    pub text: &'a str,
    /// Each instruction with the byte offset of its token.
    pub ops: Vec<(Op, u32)>,
    pub shape: Shape,
}

impl Program<'_> {
    /// Each use of a letter, with its byte offset.
    pub fn letters(&self) -> impl Iterator<Item = (char, u32)> {
        self.ops.iter().filter_map(|&(op, at)| match op {
            Op::Letter(letter) => Some((letter, at)),
            _ => None,
        })
    }
}

/// A fault at a place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    /// What is wrong, as a phrase that "at column N" can follow.
    pub problem: String,
    /// What to do about it, or nothing.
    pub advice: String,
    /// The byte offset.
    pub at: u32,
    /// Whether the text is well formed, but too large.
    pub over_limit: bool,
}

impl Fault {
    pub fn new(at: u32, problem: impl Into<String>) -> Fault {
        Fault {
            problem: problem.into(),
            advice: String::new(),
            at,
            over_limit: false,
        }
    }

    pub fn limit(at: u32, what: &str, limit: impl std::fmt::Display) -> Fault {
        Fault {
            over_limit: true,
            ..Fault::new(at, format!("{what} passes the limit of {limit}"))
        }
    }

    pub fn advise(self, advice: impl Into<String>) -> Fault {
        Fault {
            advice: advice.into(),
            ..self
        }
    }

    /// The column in `text`, counting characters from 1.
    pub fn column(&self, text: &str) -> usize {
        1 + text
            .char_indices()
            .take_while(|&(i, _)| i < self.at as usize)
            .count()
    }

    pub fn message(&self, text: &str) -> String {
        let separator = if self.advice.is_empty() { "" } else { ": " };
        format!(
            "{} at column {}{separator}{}",
            self.problem,
            self.column(text),
            self.advice
        )
    }
}
