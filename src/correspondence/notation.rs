//! A tower of fields and some of its elements, in the language of another system.

use super::latex::latex;
use crate::core::Notation;
use crate::input::Field;

pub(super) struct Script<'a> {
    /// The name of the base field.
    pub field: &'a str,
    /// Each generator, and its minimal polynomial in its own name.
    pub levels: Vec<[String; 2]>,
    pub roots: &'a [String],
    pub automorphisms: &'a [String],
}

impl Script<'_> {
    pub fn format(&self, notation: Notation) -> String {
        if notation == Notation::Latex {
            let levels = self
                .levels
                .iter()
                .map(|[_, f]| format!("{} &= 0", latex(f)));
            let roots =
                (self.roots.iter().zip(1..)).map(|(a, i)| format!("x_{{{i}}} &= {}", latex(a)));
            let images = (self.automorphisms.iter().zip(1..))
                .map(|(a, i)| format!("\\sigma_{{{i}}}({}) &= {}", self.levels[0][0], latex(a)));
            return aligned(levels.chain(roots).chain(images));
        }
        let mut lines = Vec::from_iter(self.base(notation));
        lines.extend((0..self.levels.len()).map(|k| self.extension(notation, k)));
        lines.push(self.list(notation, "roots", self.roots));
        if !self.automorphisms.is_empty() {
            lines.push(self.list(notation, "automorphisms", self.automorphisms));
        }
        lines.join("\n")
    }

    /// Defines K as the base field, or else says what the reader must define.
    fn base(&self, notation: Notation) -> Option<String> {
        let field = self.field;
        let needed = format!("Define K as {field}, with its letters.");
        Some(match (notation, field == "Q") {
            (Notation::Gap, true) => "K := Rationals;;".into(),
            (Notation::Magma, true) => "K := Rationals();".into(),
            (Notation::Sage, true) => "K = QQ".into(),
            (Notation::Gap | Notation::Sage, false) => format!("# {needed}"),
            (Notation::Magma, false) => format!("// {needed}"),
            (_, true) => return None,
            (_, false) => format!("\\\\ Define the letters of {field}."),
        })
    }

    /// An expression whose integers lie in K, for the systems that do not put them there.
    fn over_k(&self, notation: Notation, text: &str) -> String {
        let characteristic = || self.field.parse().map_or(0, |k: Field| k.characteristic());
        match notation {
            Notation::Gap => times_one(text),
            Notation::Pari if self.field.starts_with("GF") => {
                format!("Mod(1, {})*({text})", characteristic())
            }
            _ => text.into(),
        }
    }

    /// Replaces K by its extension by level number k.
    fn extension(&self, notation: Notation, k: usize) -> String {
        let [a, f] = &self.levels[k];
        let is_trivial = f == a;
        let f = self.over_k(notation, f);
        match notation {
            Notation::Gap if is_trivial => format!("{a} := Zero(K);;"),
            Notation::Gap => {
                // GAP takes an element up one level only.
                let lift = |[b, _]: &[String; 2]| format!(" {b} := {b} * One(K);;");
                let lifts = String::from_iter(self.levels[..k].iter().map(lift));
                format!(
                    "{a} := Indeterminate(K);; K := AlgebraicExtensionNC(K, {f}, \"{a}\");; {a} := RootOfDefiningPolynomial(K);;{lifts}"
                )
            }
            Notation::Magma => format!("_<{a}> := PolynomialRing(K); K<{a}> := ext<K | {f}>;"),
            Notation::Sage => {
                format!("{a} = polygen(K); K = K.extension({f}, \"{a}\"); {a} = K.gen()")
            }
            _ => format!("{a} = varhigher(\"{a}\"); {a} = Mod({a}, {f});"),
        }
    }

    fn list(&self, notation: Notation, name: &str, elements: &[String]) -> String {
        let elements = elements.iter().map(|a| self.over_k(notation, a));
        let elements = Vec::from_iter(elements).join(", ");
        match notation {
            Notation::Gap => format!("{name} := [{elements}] * One(K);;"),
            Notation::Magma => format!("{name} := [K | {elements}];"),
            Notation::Sage => format!("{name} = [K(a) for a in [{elements}]]"),
            _ => format!("{name} = [{elements}];"),
        }
    }
}

/// Multiplies each integer but the exponents by GAP's One(K).
fn times_one(text: &str) -> String {
    let is_part = |c: char| c.is_alphanumeric() || c == '^';
    let convert = |piece: &str| {
        let word = piece.trim_end_matches(|c| !is_part(c));
        match word.starts_with(|c: char| c.is_ascii_digit()) {
            true => format!("({word}*One(K)){}", &piece[word.len()..]),
            false => piece.to_owned(),
        }
    };
    text.split_inclusive(|c| !is_part(c)).map(convert).collect()
}

pub(super) fn aligned(lines: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter(lines).join(" \\\\\n");
    format!("\\begin{{aligned}}\n{lines}\n\\end{{aligned}}")
}
