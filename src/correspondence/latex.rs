//! The expressions that this crate prints, in LaTeX.

/// An expression of `+ - ± * / ^ ( )`, integers, names and `sqrt`.
pub(super) fn latex(text: &str) -> String {
    Reader(text).sum()
}

/// The text that is left.
struct Reader<'a>(&'a str);

/// A factor without its outer brackets, and whether it needs them beside another.
struct Factor(String, bool);

impl Factor {
    fn bracketed(&self) -> String {
        match self {
            Self(text, true) => format!("\\left({text}\\right)"),
            Self(text, false) => text.clone(),
        }
    }
}

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0
            .strip_prefix(prefix)
            .map(|rest| self.0 = rest)
            .is_some()
    }

    fn run(&mut self, belongs: fn(&char) -> bool) -> &'a str {
        let end = self.0.find(|c| !belongs(&c)).unwrap_or(self.0.len());
        let (run, rest) = self.0.split_at(end);
        self.0 = rest;
        run
    }

    fn sum(&mut self) -> String {
        let mut text = String::new();
        loop {
            let signs = [
                ("-", "-"),
                ("±", "\\pm "),
                (" + ", " + "),
                (" - ", " - "),
                (" ± ", " \\pm "),
            ];
            match signs.into_iter().find(|(sign, _)| self.eat(sign)) {
                Some((_, sign)) => text += sign,
                None if text.is_empty() && !self.0.is_empty() => {}
                None => return text,
            }
            text += &self.product();
        }
    }

    fn product(&mut self) -> String {
        let mut above = vec![self.factor()];
        let mut below = Vec::new();
        loop {
            if self.eat("*") {
                above.push(self.factor());
            } else if self.eat("/") {
                below.push(self.factor());
            } else {
                break;
            }
        }
        if above.len() > 1 && above[0].0 == "1" {
            above.remove(0);
        }
        let joined =
            |factors: &[Factor]| Vec::from_iter(factors.iter().map(Factor::bracketed)).join(" ");
        let side = |factors: &[Factor]| match factors {
            [only] => only.0.clone(),
            _ => joined(factors),
        };
        match below.is_empty() {
            true => joined(&above),
            false => format!("\\frac{{{}}}{{{}}}", side(&above), side(&below)),
        }
    }

    fn factor(&mut self) -> Factor {
        let atom = self.atom();
        if !self.eat("^") {
            return atom;
        }
        let exponent = self.run(char::is_ascii_digit);
        Factor(format!("{}^{{{exponent}}}", atom.bracketed()), false)
    }

    fn atom(&mut self) -> Factor {
        let is_root = self.eat("sqrt");
        if self.eat("(") {
            let inner = self.sum();
            self.eat(")");
            return match is_root {
                true => Factor(format!("\\sqrt{{{inner}}}"), false),
                false => Factor(inner, true),
            };
        }
        let text = match [
            self.run(|c| c.is_alphabetic()),
            self.run(char::is_ascii_digit),
        ] {
            ["", ""] => std::mem::take(&mut self.0).to_owned(),
            [text, ""] | ["", text] => text.to_owned(),
            ["z", order] => format!("\\zeta_{{{order}}}"),
            [letter, number] => format!("{letter}_{{{number}}}"),
        };
        Factor(text, false)
    }
}

#[cfg(test)]
mod tests {
    use super::latex;

    #[test]
    fn quotients_become_fractions_and_names_get_subscripts() {
        for (text, expected) in [
            ("(1 ± sqrt(5))/2", r"\frac{1 \pm \sqrt{5}}{2}"),
            ("-z3^2*r1 + 3/r1", r"-\zeta_{3}^{2} r_{1} + \frac{3}{r_{1}}"),
            (
                "1/2*a1^12 - (t + 1)*a2",
                r"\frac{a_{1}^{12}}{2} - \left(t + 1\right) a_{2}",
            ),
        ] {
            assert_eq!(latex(text), expected);
        }
    }
}
