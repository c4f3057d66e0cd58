//! What stands around a pasted polynomial: a prompt, LaTeX's delimiters, a call such as
//! `polgalois(...)`, Maple's `x ->`, and a closing `\in K[x]`.

use super::lexer::{Lexer, Token};
use super::{Fault, Program, Shape, assignment, latex, parser};

const PROMPTS: [&str; 6] = ["? ", "gp > ", "gap> ", "sage: ", ">>> ", "> "];
/// The calls that ask PARI, GAP, Magma, SymPy and Maple for a Galois group.
const CALLS: [&str; 6] = [
    "polgalois",
    "galoisinit",
    "GaloisType",
    "GaloisGroup",
    "galois_group",
    "galois",
];
/// Sage's way to ask.
const METHOD: &str = ".galois_group()";
const ARROWS: [&str; 4] = ["|->", "->", "↦", "\\mapsto"];

/// A text, with the place of its polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Frame<'a> {
    text: &'a str,
    start: usize,
    end: usize,
    in_call: bool,
    /// The letter before an arrow, which is the unknown.
    pub argument: Option<char>,
    /// The `K[x]` after `\in`, with its byte offset.
    pub ring: Option<(&'a str, u32)>,
}

impl<'a> Frame<'a> {
    pub fn new(text: &'a str) -> Result<Frame<'a>, Fault> {
        parser::check_length(text)?;
        let body = text.trim_start();
        let after_prompt = PROMPTS.iter().find_map(|prompt| body.strip_prefix(prompt));
        let body = latex::without_opening(after_prompt.unwrap_or(body));
        let mut frame = Frame {
            text,
            start: text.len() - body.len(),
            end: text.len(),
            in_call: false,
            argument: None,
            ring: None,
        };
        frame.take_ring();
        frame.take_call();
        frame.take_arrow();
        Ok(frame)
    }

    /// Parses the polynomial. `symbols` are the letters that the field gives a meaning.
    pub fn parse(&self, symbols: &[char]) -> Result<Program<'a>, Fault> {
        let program = parser::parse_from(&self.text[..self.end], self.start, symbols)?;
        // Other systems order a list in their own ways, and a comma may start a second argument.
        let is_list = program.shape != Shape::Expression;
        if self.in_call && is_list && !self.body().trim_start().starts_with("Pol") {
            let fault = Fault::new(
                self.start as u32,
                "a list, or several arguments, in the call",
            );
            return Err(fault.advise("give the polynomial alone"));
        }
        Ok(program)
    }

    fn body(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    fn take_ring(&mut self) {
        let body = self.body();
        let is_whole_command =
            |&(at, _): &(usize, &str)| !body[at + 3..].starts_with(char::is_alphabetic);
        let sign = body.match_indices("\\in").find(is_whole_command);
        let sign = sign.or_else(|| body.match_indices('∈').next());
        // As plain letters, "in" may be a product.
        let word = || {
            body.rmatch_indices(" in ")
                .next()
                .filter(|(at, _)| body[*at..].contains('['))
        };
        if let Some((at, sign)) = sign.or_else(word) {
            let ring = &body[at + sign.len()..];
            self.end = self.start + at;
            self.ring = Some((latex::without_closing(ring), self.end as u32));
        }
    }

    fn take_call(&mut self) {
        let body = self
            .body()
            .trim_end_matches(|c: char| c.is_whitespace() || ";:".contains(c));
        if let Some(receiver) = body.strip_suffix(METHOD) {
            self.end = self.start + receiver.len();
            self.in_call = true;
        } else if let Some((head, inside)) = body.strip_suffix(')').and_then(|b| b.split_once('('))
            && CALLS.contains(&after_name(head, &['=']).trim())
        {
            self.start += head.len() + 1;
            self.end = self.start + inside.len();
            self.in_call = true;
        }
    }

    fn take_arrow(&mut self) {
        let body = self.body();
        let Some((head, rest)) = ARROWS.iter().find_map(|arrow| body.split_once(arrow)) else {
            return;
        };
        let argument = after_name(head, &['=', ':']).trim();
        let bare = argument.strip_prefix('(').and_then(|a| a.strip_suffix(')'));
        if let Some(letter) = letter(bare.unwrap_or(argument)) {
            self.argument = Some(letter);
            self.start = self.end - rest.len();
        }
    }
}

/// What follows `f =` or `f :=`, or else the whole text.
fn after_name<'a>(text: &'a str, signs: &[char]) -> &'a str {
    let split = text.rsplit_once(signs);
    let named = split.filter(|(head, _)| assignment::name(head.trim()).is_some());
    named.map_or(text, |(_, rest)| rest)
}

/// The letter that a whole text stands for, such as `x` or `\alpha`.
pub(crate) fn letter(text: &str) -> Option<char> {
    let mut lexer = Lexer::new(text, 0, &[]);
    match [lexer.next().ok()?, lexer.next().ok()?] {
        [Token::Letter(letter), Token::End] => Some(letter),
        _ => None,
    }
}
