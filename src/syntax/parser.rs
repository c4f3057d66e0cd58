//! The grammar, by recursive descent.
//!
//! ```text
//! input   = [name "="] (list | sum ["=" sum]) {";"}
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | letter | radical | "(" sum ")" | call
//! ```

use super::lexer::{Call, Lexer, Token, unnamed_generator};
use super::radical::half_power;
use super::{Fault, Op, Program, Shape, assignment, exponent, juxtaposition, sympy};
use crate::limits::{MAX_DEGREE, MAX_NESTING, MAX_TEXT_BYTES};

type Parsed<T = ()> = Result<T, Fault>;

/// Parses a polynomial. `symbols` are the letters that the field gives a meaning.
pub(crate) fn parse<'a>(text: &'a str, symbols: &[char]) -> Parsed<Program<'a>> {
    check_length(text)?;
    parse_from(text, 0, symbols)
}

pub(super) fn check_length(text: &str) -> Parsed {
    if text.len() > MAX_TEXT_BYTES {
        let at = MAX_TEXT_BYTES as u32;
        return Err(Fault::limit(at, "the length in bytes", MAX_TEXT_BYTES));
    }
    Ok(())
}

/// Parses the text after the byte `from`.
pub(super) fn parse_from<'a>(text: &'a str, from: usize, symbols: &[char]) -> Parsed<Program<'a>> {
    juxtaposition::check_start(text, from)?;
    let after_name = assignment::polynomial_start(text, from, symbols);
    let start = after_name.unwrap_or(from);
    let mut parser = Parser {
        text,
        symbols,
        lexer: Lexer::new(text, start, symbols),
        token: Token::End,
        previous: "",
        ops: Vec::with_capacity(text.len().min(1 << 12)),
        depth: 0,
        is_named: after_name.is_some(),
    };
    parser.advance()?;
    let shape = parser.input()?;
    let program = Program {
        text,
        ops: parser.ops,
        shape,
    };
    check_unnamed(&program)?;
    Ok(program)
}

/// Magma's `$.1` is read as x. Beside a written x it is a generator of the field instead.
fn check_unnamed(program: &Program) -> Parsed {
    let uses = || program.letters().filter(|&(letter, _)| letter == 'x');
    let is_unnamed = |&(_, at): &(char, u32)| program.text[at as usize..].starts_with(['$', '＄']);
    match uses().find(is_unnamed) {
        Some((_, at)) if !uses().all(|x| is_unnamed(&x)) => Err(unnamed_generator(at)),
        _ => Ok(()),
    }
}

fn closer(token: Token) -> Option<u8> {
    match token {
        Token::Sign(b'(') => Some(b')'),
        Token::Sign(b'[') => Some(b']'),
        Token::Sign(b'{') => Some(b'}'),
        _ => None,
    }
}

struct Parser<'a, 's> {
    text: &'a str,
    symbols: &'s [char],
    lexer: Lexer<'a, 's>,
    token: Token,
    /// The spelling of the token before this one.
    previous: &'a str,
    ops: Vec<(Op, u32)>,
    depth: usize,
    /// Whether the text starts with `f =`.
    is_named: bool,
}

impl Parser<'_, '_> {
    fn at(&self) -> u32 {
        self.lexer.start as u32
    }

    fn advance(&mut self) -> Parsed {
        self.previous = self.lexer.spelling();
        self.token = self.lexer.next()?;
        Ok(())
    }

    fn eat(&mut self, sign: u8) -> Parsed<bool> {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn expect(&mut self, sign: u8) -> Parsed {
        if self.eat(sign)? {
            return Ok(());
        }
        Err(self.fault(format!("expected '{}'", char::from(sign))))
    }

    fn fault(&self, problem: impl Into<String>) -> Fault {
        Fault::new(self.at(), problem)
    }

    fn unexpected(&self) -> Fault {
        self.fault(format!("unexpected '{:.40}'", self.lexer.spelling()))
    }

    fn input(&mut self) -> Parsed<Shape> {
        let shape = match self.token {
            Token::End => return Err(self.fault("expected a polynomial")),
            Token::Call(call @ (Call::Pol | Call::Polrev)) => {
                self.advance()?;
                self.expect(b'(')?;
                self.expect(b'[')?;
                self.sum()?;
                self.more_entries()?;
                self.expect(b']')?;
                if self.eat(b',')? {
                    self.variable()?;
                }
                self.expect(b')')?;
                if call == Call::Pol {
                    Shape::Descending
                } else {
                    Shape::Ascending
                }
            }
            _ => self.list_or_equation()?,
        };
        while self.eat(b';')? || self.eat(b',')? {}
        if self.token != Token::End {
            return Err(self.unexpected());
        }
        Ok(shape)
    }

    /// The variable of `Pol([...], y)`. Its letter makes no difference to the group.
    fn variable(&mut self) -> Parsed {
        match self.token {
            Token::Letter(letter) if !self.symbols.contains(&letter) => self.advance(),
            _ => Err(self.fault("expected the letter of the unknown")),
        }
    }

    fn list_or_equation(&mut self) -> Parsed<Shape> {
        if let Some(close) = closer(self.token).filter(|_| self.bracket_holds_comma()) {
            self.advance()?;
            self.sum()?;
            self.more_entries()?;
            self.expect(close)?;
            return Ok(Shape::Ascending);
        }
        self.sum()?;
        let at = self.at();
        if self.token == Token::Sign(b'=') && self.is_named && self.lexer.gap().contains("\\\\") {
            return Err(self
                .fault("a chain of equations")
                .advise("give one of its lines"));
        }
        if self.eat(b'=')? {
            self.sum()?;
            self.ops.push((Op::Sub, at));
            return Ok(Shape::Expression);
        }
        Ok(if self.more_entries()? {
            Shape::Ascending
        } else {
            Shape::Expression
        })
    }

    /// Whether a comma stands directly inside the bracket that the current token opens.
    fn bracket_holds_comma(&self) -> bool {
        let mut depth = 1;
        let mut inside = self.lexer.rest().bytes().map_while(|byte| {
            depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
            (depth > 0).then_some(depth == 1 && byte == b',')
        });
        inside.any(|is_comma| is_comma)
    }

    /// The entries of a list after its first; false if there are none.
    fn more_entries(&mut self) -> Parsed<bool> {
        let mut degree = 0;
        while self.eat(b',')? && !matches!(self.token, Token::End | Token::Sign(b']' | b'}' | b')'))
        {
            degree += 1;
            if degree > MAX_DEGREE {
                return Err(Fault::limit(self.at(), "the degree", MAX_DEGREE));
            }
            self.sum()?;
        }
        Ok(degree > 0)
    }

    fn sum(&mut self) -> Parsed {
        self.product()?;
        while let Token::Sign(sign @ (b'+' | b'-')) = self.token {
            let at = self.at();
            self.advance()?;
            self.product()?;
            self.ops
                .push((if sign == b'+' { Op::Add } else { Op::Sub }, at));
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        let first = self.ops.len();
        self.signed()?;
        let mut after_division = false;
        loop {
            let at = self.at();
            let op = match self.token {
                Token::Sign(sign @ (b'*' | b'/')) => {
                    self.advance()?;
                    self.signed()?;
                    if sign == b'*' { Op::Mul } else { Op::Div }
                }
                Token::Letter(_)
                | Token::Radical(_)
                | Token::Call(_)
                | Token::Sign(b'(' | b'[' | b'{') => {
                    if after_division && !self.is_fraction_times_unknown(first) {
                        return Err(Fault::new(at, "ambiguous product after a division")
                            .advise("write a/(b*c) or (a/b)*c"));
                    }
                    let right = &self.text[at as usize..];
                    juxtaposition::check_product(self.previous, self.lexer.gap(), right, at)?;
                    self.power()?;
                    Op::Mul
                }
                Token::Number => return Err(self.missing_operator()),
                _ => return Ok(()),
            };
            after_division = op == Op::Div;
            self.ops.push((op, at));
        }
    }

    /// `1/2x` has only one reading as a polynomial in x; `1/2t` and `x^3/2x` have two.
    fn is_fraction_times_unknown(&self, first: usize) -> bool {
        let is_unknown = |letter| !self.symbols.contains(&letter);
        matches!(self.token, Token::Letter(letter) if is_unknown(letter))
            && !self.ops[first..]
                .iter()
                .any(|op| matches!(op.0, Op::Letter(c) if is_unknown(c)))
    }

    fn missing_operator(&self) -> Fault {
        let left = self.previous;
        let right = self.lexer.spelling();
        let fault = self.fault(format!("expected an operator before '{right:.40}'"));
        if left.starts_with(char::is_alphabetic) {
            return fault.advise(format!("write {left}^{right:.40} or {right:.40}*{left}"));
        }
        fault
    }

    fn signed(&mut self) -> Parsed {
        let at = self.at();
        let mut negative = false;
        while let Token::Sign(sign @ (b'+' | b'-')) = self.token {
            if sign == b'-' {
                juxtaposition::check_minus(self.previous, self.lexer.gap(), self.at())?;
                negative = !negative;
            }
            self.advance()?;
        }
        self.power()?;
        if negative {
            self.ops.push((Op::Neg, at));
        }
        Ok(())
    }

    fn power(&mut self) -> Parsed {
        if self.depth > MAX_NESTING {
            return Err(Fault::limit(self.at(), "the nesting", MAX_NESTING));
        }
        self.depth += 1;
        let base = self.ops.len();
        self.atom()?;
        let at = self.at();
        if let Token::Superscript(exponent) = self.token {
            self.advance()?;
            self.ops.push((Op::Pow(exponent), at));
        } else if self.eat(b'^')? {
            self.exponent(base, at)?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// What follows the `^` at byte `at`, whose base starts at instruction `base`.
    fn exponent(&mut self, base: usize, at: u32) -> Parsed {
        let first = self.ops.len();
        let start = self.at();
        self.signed()?;
        let (kept, op) = match half_power(self.text, &self.ops[base..first], &self.ops[first..]) {
            Some(radical) => (base, Op::Radical(radical)),
            None => (
                first,
                Op::Pow(exponent::value(self.text, &self.ops[first..], start)?),
            ),
        };
        self.ops.truncate(kept);
        self.ops.push((op, at));
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let at = self.at();
        match self.token {
            Token::Number => {
                let end = self.lexer.end as u32;
                self.ops.push((Op::Number { start: at, end }, at));
            }
            Token::Letter(letter) => self.ops.push((Op::Letter(letter), at)),
            Token::Radical(radical) => self.ops.push((Op::Radical(radical), at)),
            Token::Call(call) => return self.call(call),
            token => {
                let close = closer(token).ok_or_else(|| self.missing_term())?;
                self.advance()?;
                self.sum()?;
                return self.expect(close);
            }
        }
        self.advance()
    }

    fn missing_term(&self) -> Fault {
        if self.previous.is_empty() {
            return self.unexpected();
        }
        self.fault(format!("expected a term after '{:.40}'", self.previous))
    }

    fn call(&mut self, call: Call) -> Parsed {
        let at = self.at();
        if matches!(call, Call::Pol | Call::Polrev) {
            return Err(self
                .unexpected()
                .advise("a coefficient list must stand alone"));
        }
        self.advance()?;
        if call == Call::Frac {
            self.latex_argument()?;
            self.latex_argument()?;
        } else {
            self.expect(b'(')?;
            let first = self.ops.len();
            self.sum()?;
            if call == Call::Poly {
                return self.sympy_options(first);
            }
            if call == Call::BigO {
                self.ops.push((Op::BigO, at));
                return self.expect(b')');
            }
            self.expect(b',')?;
            self.sum()?;
            self.expect(b')')?;
        }
        self.ops
            .push((if call == Call::Mod { Op::Mod } else { Op::Div }, at));
        Ok(())
    }

    fn latex_argument(&mut self) -> Parsed {
        let single = match self.token {
            Token::Number => self.lexer.keep_one_digit(),
            Token::Letter(_) | Token::Sign(b'{') => true,
            _ => false,
        };
        if single {
            self.atom()
        } else {
            self.expect(b'{')
        }
    }

    /// Passes over the rest of `Poly(f, x, domain='ZZ')`, where f starts at instruction `first`.
    fn sympy_options(&mut self, first: usize) -> Parsed {
        if self.token == Token::Sign(b',') {
            let options = sympy::options(self.lexer.rest());
            let is_unknown = |letter| {
                !self.symbols.contains(&letter)
                    && self.ops[first..]
                        .iter()
                        .any(|op| op.0 == Op::Letter(letter))
            };
            sympy::check(options, is_unknown, self.at())?;
            self.lexer.end += options.len();
            self.advance()?;
        }
        self.expect(b')')
    }
}
