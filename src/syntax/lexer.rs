//! Tokens, with the spellings of other systems and of typeset text mapped to one each.

use super::latex::{self, GREEK};
use super::{BIG_O, Fault, Radical, opens_bracket, radical};
use crate::limits::{MAX_DIGITS, MAX_EXPONENT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    Letter(char),
    Radical(Radical),
    Superscript(i32),
    /// One of `+ - * / ^ = , ; ( ) [ ] { }`.
    Sign(u8),
    Call(Call),
    End,
}

/// The functions that other systems print inside a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    /// LaTeX's `\frac{a}{b}`.
    Frac,
    /// PARI's `Mod(a, m)`.
    Mod,
    /// PARI's `Pol([...])`, leading coefficient first.
    Pol,
    /// PARI's `Polrev([...])`.
    Polrev,
    /// SymPy's `Poly(f, x, ...)`.
    Poly,
    /// SymPy's `Rational(a, b)`.
    Rational,
    /// `O(2^20)`.
    BigO,
}

const CALLS: [(&str, Call); 5] = [
    ("Mod", Call::Mod),
    ("Pol", Call::Pol),
    ("Polrev", Call::Polrev),
    ("Poly", Call::Poly),
    ("Rational", Call::Rational),
];

/// Short names that would otherwise read as products of letters.
const FUNCTIONS: [&str; 14] = [
    "sqrt", "root", "sin", "cos", "tan", "exp", "log", "ln", "abs", "pi", "mod", "nan", "inf",
    "zeta",
];

/// The most letters that are read as a product with no sign: the unknown and a field's w, t and a.
const LONGEST_PRODUCT: usize = 4;

fn superscript_digit(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .position(|d| d == c)
        .map(|digit| digit as u32)
}

/// The ASCII character that a typeset one stands for.
pub(super) fn plain(c: char) -> char {
    let from = |first: char, ascii: u8| char::from(ascii + (c as u32 - first as u32) as u8);
    match c {
        '\0'..='\x7f' => c,
        '−' | '‐'..='―' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        '！'..='／' | '：'..='～' => from('！', b'!'),
        '𝐴'..='𝑍' => from('𝐴', b'A'),
        '𝑎'..='𝑧' => from('𝑎', b'a'),
        _ => c,
    }
}

pub(super) fn unnamed_generator(at: u32) -> Fault {
    Fault::new(at, "an unnamed generator beside the unknown")
        .advise("write its letter, such as w or t")
}

pub(super) struct Lexer<'a, 's> {
    text: &'a str,
    /// The field's letters.
    symbols: &'s [char],
    /// Where the token before the latest ends.
    previous_end: usize,
    /// The bytes of the latest token.
    pub start: usize,
    pub end: usize,
    /// Where the latest run of letters that was checked ends.
    word_end: usize,
    /// Whether `2e+3` is a number, and not a polynomial in e. Found when first needed.
    scientific: Option<bool>,
    /// Whether a LaTeX environment has begun.
    in_environment: bool,
    /// Whether the current line of LaTeX has had its `&`.
    is_aligned: bool,
}

impl<'a, 's> Lexer<'a, 's> {
    pub fn new(text: &'a str, offset: usize, symbols: &'s [char]) -> Self {
        Lexer {
            text,
            symbols,
            previous_end: offset,
            start: offset,
            end: offset,
            word_end: 0,
            scientific: None,
            in_environment: text[..offset].contains("\\begin"),
            is_aligned: text[..offset].contains('&'),
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    /// The latest token as it was written.
    pub fn spelling(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// The layout between the latest two tokens.
    pub fn gap(&self) -> &'a str {
        &self.text[self.previous_end..self.start]
    }

    fn fault(&self, problem: impl Into<String>) -> Fault {
        Fault::new(self.start as u32, problem)
    }

    fn over_limit(&self, what: &str, limit: impl std::fmt::Display) -> Fault {
        Fault::limit(self.start as u32, what, limit)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.end += if found { prefix.len() } else { 0 };
        found
    }

    /// Goes on to `rest`, which is an end of the text.
    fn skip_to(&mut self, rest: &str) {
        self.end = self.text.len() - rest.len();
    }

    fn eat_while(&mut self, wanted: impl Fn(&u8) -> bool) -> usize {
        let count = self.rest().bytes().take_while(wanted).count();
        self.end += count;
        count
    }

    pub fn next(&mut self) -> Result<Token, Fault> {
        self.previous_end = self.end;
        loop {
            self.start = self.end;
            let Some(written) = self.rest().chars().next() else {
                return Ok(Token::End);
            };
            if matches!(written, 's' | 'S' | 'z' | '\\' | '√' | 'ζ')
                && let Some((radical, rest)) = radical(self.rest())
            {
                self.skip_to(rest);
                return Ok(Token::Radical(radical));
            }
            self.end += written.len_utf8();
            let digit_follows = || self.rest().starts_with(|c: char| c.is_ascii_digit());
            return Ok(match plain(written) {
                '0'..='9' => self.number()?,
                '.' if written == '.' && digit_follows() => self.number()?,
                '*' if self.eat("*") => Token::Sign(b'^'),
                '{' if self.eat("}") => continue,
                '&' if self.aligns() => continue,
                '√' => return Err(self.unknown_name("sqrt")),
                '=' => {
                    self.eat("=");
                    Token::Sign(b'=')
                }
                c @ ('+' | '-' | '*' | '/' | '^' | ',' | '(' | ')' | '[' | ']' | '{' | '}') => {
                    Token::Sign(c as u8)
                }
                '.' if self.rest().starts_with('.') => return Err(self.unexpected('…')),
                ';' | ':' | '.' => Token::Sign(b';'),
                // Magma's and Maple's names for an unnamed variable.
                '$' if matches!(self.rest().as_bytes(), [b'.', b'0'..=b'9', ..]) => {
                    self.unnamed()?
                }
                '_' if self.eat("Z") => Token::Letter('Z'),
                '$' => continue,
                '\\' => match self.command()? {
                    Some(token) => token,
                    None => continue,
                },
                c if c.is_whitespace() => continue,
                c if c == '⁻' || superscript_digit(c).is_some() => self.superscript()?,
                'O' if self.symbols.contains(&BIG_O) && opens_bracket(self.rest()) => {
                    Token::Call(Call::BigO)
                }
                c if c.is_ascii_alphabetic() => self.letter_or_name(c)?,
                c if c.is_lowercase() || c.is_uppercase() => Token::Letter(c),
                c => return Err(self.unexpected(c)),
            });
        }
    }

    /// Whether the `&` just read only aligns a formula. A second one on a line starts another
    /// column, and so does one in a table's row.
    fn aligns(&mut self) -> bool {
        let before = self.text[..self.start].trim_end();
        let is_first = !std::mem::replace(&mut self.is_aligned, true);
        let is_beside_sign = self.rest().trim_start().starts_with('=');
        is_first && (self.in_environment || is_beside_sign || before.ends_with("\\\\"))
            || before.ends_with('=')
    }

    fn unexpected(&self, c: char) -> Fault {
        let fault = self.fault(format!("unexpected character '{}'", c.escape_debug()));
        match c {
            '\u{fffd}' => fault.advise("the text is not valid UTF-8; save it as UTF-8"),
            '_' | '₀'..='₉' => fault.advise("the unknown is one letter, with no subscript"),
            '&' => fault.advise("give one formula, and not the columns of a table"),
            '…' => fault.advise("write out every term, and every number exactly"),
            _ => fault,
        }
    }

    /// Magma's `$.1`, after its dollar sign.
    fn unnamed(&mut self) -> Result<Token, Fault> {
        if self.eat(".1") && self.eat_while(u8::is_ascii_digit) == 0 {
            return Ok(Token::Letter('x'));
        }
        Err(unnamed_generator(self.start as u32))
    }

    fn number(&mut self) -> Result<Token, Fault> {
        self.end = self.start;
        let mut digits = self.eat_while(u8::is_ascii_digit);
        if self.eat(".") {
            digits += self.eat_while(u8::is_ascii_digit);
        }
        let exponent = match self.rest().as_bytes() {
            [e, ..] if self.symbols.contains(&char::from(*e)) => 0,
            [b' ', b'E', b'0'..=b'9', ..] | [b' ', b'E', b'-', b'0'..=b'9', ..]
                if self.spelling().contains('.') && !self.symbols.contains(&'E') =>
            {
                let fault = self.fault("a rounded number from PARI");
                return Err(fault.advise("write it exactly, or with no space before the E"));
            }
            [b'e' | b'E', b'0'..=b'9', ..] => 1,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] if self.scientific() => 2,
            _ => 0,
        };
        if exponent > 0 {
            self.end += exponent;
            let written = &self.rest()[..self.eat_while(u8::is_ascii_digit)];
            digits = digits.saturating_add(written.parse().unwrap_or(usize::MAX));
        }
        if digits > MAX_DIGITS {
            return Err(self.over_limit("the number of digits", MAX_DIGITS));
        }
        Ok(Token::Number)
    }

    /// Whether `2e+3` is a number: so it is if the letter e never stands alone, and the text is a
    /// list or has another letter to be the unknown.
    fn scientific(&mut self) -> bool {
        let text = self.text;
        *self.scientific.get_or_insert_with(|| {
            let is_e = |c: char| c == 'e' || c == 'E';
            let alone = |(i, _): (usize, &str)| {
                !text[..i].ends_with(|c: char| c.is_ascii_alphanumeric() || c == '.')
                    || !text[i + 1..]
                        .starts_with(|c: char| c.is_ascii_alphanumeric() || "+-".contains(c))
            };
            !text.match_indices(is_e).any(alone)
                && text.contains(|c: char| c == ',' || c.is_alphabetic() && !is_e(c))
        })
    }

    fn superscript(&mut self) -> Result<Token, Fault> {
        self.end = self.start;
        let sign = if self.eat("⁻") { -1 } else { 1 };
        let mut value = None;
        for (c, digit) in self
            .rest()
            .chars()
            .map_while(|c| Some((c, superscript_digit(c)?)))
        {
            self.end += c.len_utf8();
            let next = value.unwrap_or(0) * 10 + i64::from(digit);
            if next > i64::from(MAX_EXPONENT) {
                return Err(self.over_limit("the exponent", MAX_EXPONENT));
            }
            value = Some(next);
        }
        let value = value.ok_or_else(|| self.fault("expected a digit after '⁻'"))?;
        Ok(Token::Superscript(sign * value as i32))
    }

    fn letter_or_name(&mut self, letter: char) -> Result<Token, Fault> {
        let rest = &self.text[self.start..];
        let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        if length > 1 && self.start >= self.word_end {
            let word = &rest[..length];
            self.word_end = self.start + length;
            if let Some(&(_, call)) = CALLS.iter().find(|(name, _)| *name == word) {
                self.end = self.word_end;
                return Ok(Token::Call(call));
            }
            if length > LONGEST_PRODUCT || FUNCTIONS.iter().any(|f| f.eq_ignore_ascii_case(word)) {
                return Err(self.unknown_name(word));
            }
        }
        Ok(Token::Letter(letter))
    }

    fn unknown_name(&self, name: &str) -> Fault {
        let fault = self.fault(format!("unknown name '{name:.40}'"));
        if name.to_ascii_lowercase().ends_with("sqrt") {
            return fault.advise(
                "only the square root of an integer below 2^63 is read; name any other root in the \
                 field, as in Q[a]/(a^3-2), and write a",
            );
        }
        fault.advise("a polynomial has only numbers, single letters and + - * / ^ ( )")
    }

    /// A LaTeX command, after its backslash; `None` if it only affects the layout.
    fn command(&mut self) -> Result<Option<Token>, Fault> {
        let name = &self.rest()[..self.eat_while(u8::is_ascii_alphabetic)];
        Ok(match name {
            "" if self.eat("\\") => {
                self.is_aligned = false;
                self.skip_to(latex::after_spacing(self.rest()));
                None
            }
            "begin" | "end" => {
                let rest = latex::after_environment(self.rest());
                let advice = "only those of one formula are read, such as aligned";
                let refusal = || self.fault("an unknown environment").advise(advice);
                self.skip_to(rest.ok_or_else(refusal)?);
                self.in_environment = true;
                None
            }
            "label" | "tag" | "phantom" | "hphantom" => {
                let argument = latex::argument(self.rest());
                let refusal = || self.fault("expected an argument in one pair of braces");
                self.skip_to(argument.ok_or_else(refusal)?.1);
                None
            }
            "left" | "right" if self.eat(".") => None,
            "nonumber" | "notag" => None,
            "" if self.rest().starts_with(|c| ",;:! ()[]\r\n".contains(c)) => {
                self.end += 1;
                None
            }
            "" if self.rest().starts_with(['{', '}']) => None,
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" | "displaystyle" | "textstyle" => None,
            "cdot" | "times" | "ast" => Some(Token::Sign(b'*')),
            "div" => Some(Token::Sign(b'/')),
            "frac" | "dfrac" | "tfrac" => Some(Token::Call(Call::Frac)),
            _ => match GREEK.iter().find(|(greek, _)| *greek == name) {
                Some(&(_, letter)) => Some(Token::Letter(letter)),
                None => return Err(self.unknown_name(self.spelling())),
            },
        })
    }

    /// Cuts the latest token, a number, down to its first digit, as in `\frac12`.
    pub fn keep_one_digit(&mut self) -> bool {
        self.end = self.start + 1;
        self.spelling() != "."
    }
}
