//! A solution by radicals for people to read, and for other systems.

use std::fmt;

use super::unity::totient;
use super::{Radical, RadicalKind, Radicals};
use crate::core::Notation;
use crate::correspondence::latex::latex;
use crate::correspondence::notation::{Script, aligned};
use crate::correspondence::text;

impl Radical {
    /// Its minimal polynomial, in its own name.
    fn polynomial(&self) -> String {
        let power = |e| text::power(&self.name, e);
        let radicand = text::bracketed(self.radicand.as_deref().unwrap_or_default());
        let negative = radicand
            .strip_prefix('-')
            .map_or_else(|| format!("-{radicand}"), String::from);
        match self.kind {
            RadicalKind::Unity => {
                let degree = totient(self.index);
                text::sum((0..=degree).rev().step_by(self.index - degree).map(power))
            }
            RadicalKind::Radical => text::sum([power(self.index), negative]),
            RadicalKind::ArtinSchreier => {
                text::sum([power(self.index), format!("-{}", self.name), negative])
            }
        }
    }

    /// Whether it is the square root of an element of the base field.
    fn is_plain(&self, all: &[Radical]) -> bool {
        let is_step = |word: &str| all.iter().any(|step| step.name == word);
        let radicand = self.radicand.as_deref().unwrap_or_default();
        self.kind == RadicalKind::Radical && self.index == 2 && !words(radicand).any(is_step)
    }
}

/// The names and numbers of an expression, and each character between them.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?.len_utf8();
        let end = text
            .find(|c: char| !c.is_ascii_alphanumeric())
            .unwrap_or(text.len());
        let (word, rest) = text.split_at(end.max(first));
        text = rest;
        Some(word)
    })
}

/// The expression with ± that stands for two which differ in one sign, the first with its +.
fn either_sign(a: &str, b: &str) -> Option<String> {
    if b.strip_prefix('-') == Some(a) && text::bracketed(a) == a {
        return Some(format!("±{a}"));
    }
    let at = a.bytes().zip(b.bytes()).position(|(x, y)| x != y)?;
    let rest = a.get(at..)?.strip_prefix('+')?;
    (b[at..].strip_prefix('-')? == rest).then(|| format!("{}±{rest}", &a[..at]))
}

impl Radicals {
    /// The steps that keep a name, and the roots with their numbers. Square roots of elements of the
    /// base field are written out, and two neighbours may share a line.
    fn readable(&self) -> (Vec<Radical>, Vec<(Vec<usize>, String)>) {
        let (plain, mut named): (Vec<_>, Vec<_>) =
            (self.radicals.iter().cloned()).partition(|step| step.is_plain(&self.radicals));
        let written = |word: &str| match plain.iter().find(|step| step.name == word) {
            Some(step) => format!("sqrt({})", step.radicand.as_deref().unwrap_or_default()),
            None => word.to_owned(),
        };
        let inline = |text: &String| words(text).map(written).collect::<String>();
        named
            .iter_mut()
            .for_each(|step| step.radicand = step.radicand.as_ref().map(inline));
        let mut lines: Vec<(Vec<usize>, String)> = Vec::new();
        for (root, number) in self.roots.iter().map(inline).zip(1..) {
            let single = lines.last().filter(|(numbers, _)| numbers.len() == 1);
            let pair = single.and_then(|(_, before)| {
                let as_listed =
                    either_sign(before, &root).map(|both| (vec![number - 1, number], both));
                as_listed.or_else(|| Some((vec![number, number - 1], either_sign(&root, before)?)))
            });
            lines.truncate(lines.len() - usize::from(pair.is_some()));
            lines.push(pair.unwrap_or((vec![number], root)));
        }
        (named, lines)
    }

    /// Formulas in LaTeX, or statements that build the radicals and the roots in another system.
    pub fn format(&self, notation: Notation) -> String {
        if notation == Notation::Latex {
            return self.latex();
        }
        let level = |step: &Radical| [step.name.clone(), step.polynomial()];
        let script = Script {
            field: &self.field,
            levels: self.radicals.iter().map(level).collect(),
            roots: &self.roots,
            automorphisms: &[],
        };
        script.format(notation)
    }

    fn latex(&self) -> String {
        let (steps, roots) = self.readable();
        let step = |step: &Radical| {
            let name = latex(&step.name);
            let radicand = latex(step.radicand.as_deref().unwrap_or_default());
            match (step.kind, step.index) {
                (RadicalKind::Unity, n) => {
                    format!("{name} &= \\text{{a primitive root of unity of order }} {n}")
                }
                (RadicalKind::Radical, 2) => format!("{name} &= \\sqrt{{{radicand}}}"),
                (RadicalKind::Radical, n) => format!("{name} &= \\sqrt[{n}]{{{radicand}}}"),
                (RadicalKind::ArtinSchreier, p) => format!("{name}^{{{p}}} - {name} &= {radicand}"),
            }
        };
        let root = |(numbers, root): &(Vec<usize>, String)| {
            let names = Vec::from_iter(numbers.iter().map(|i| format!("x_{{{i}}}")));
            format!("{} &= {}", names.join(", "), latex(root))
        };
        aligned(steps.iter().map(step).chain(roots.iter().map(root)))
    }
}

/// One line for each radical that keeps a name, and then the roots x1, x2, ...
impl fmt::Display for Radicals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (steps, roots) = self.readable();
        for step in steps {
            let name = step.name;
            let radicand = step.radicand.unwrap_or_default();
            match (step.kind, step.index) {
                (RadicalKind::Unity, n) => {
                    writeln!(f, "{name} = a primitive root of unity of order {n}")
                }
                (RadicalKind::Radical, 2) => writeln!(f, "{name} = sqrt({radicand})"),
                (RadicalKind::Radical, n) => {
                    writeln!(f, "{name} = {}^(1/{n})", text::atom(&radicand))
                }
                (RadicalKind::ArtinSchreier, p) => writeln!(f, "{name}^{p} - {name} = {radicand}"),
            }?;
        }
        for (numbers, root) in roots {
            let names = Vec::from_iter(numbers.iter().map(|i| format!("x{i}")));
            writeln!(f, "{} = {root}", names.join(", "))?;
        }
        Ok(())
    }
}
