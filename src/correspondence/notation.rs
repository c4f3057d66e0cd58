//! A tower of fields and some of its elements, in the language of another system.

use super::latex::latex;
use crate::core::Notation;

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
        lines.extend(self.levels.iter().map(|[a, f]| extension(notation, a, f)));
        lines.push(list(notation, "roots", self.roots));
        if !self.automorphisms.is_empty() {
            lines.push(list(notation, "automorphisms", self.automorphisms));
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
}

/// Replaces K by its extension by a root a of f.
fn extension(notation: Notation, a: &str, f: &str) -> String {
    match notation {
        Notation::Gap => format!(
            "{a} := Indeterminate(K);; K := AlgebraicExtensionNC(K, {f}, \"{a}\");; {a} := RootOfDefiningPolynomial(K);;"
        ),
        Notation::Magma => format!("_<{a}> := PolynomialRing(K); K<{a}> := ext<K | {f}>;"),
        Notation::Sage => format!("{a} = polygen(K); K = K.extension({f}, \"{a}\"); {a} = K.gen()"),
        _ => format!("{a} = varhigher(\"{a}\"); {a} = Mod({a}, {f});"),
    }
}

fn list(notation: Notation, name: &str, elements: &[String]) -> String {
    let elements = elements.join(", ");
    match notation {
        Notation::Gap => format!("{name} := [{elements}] * One(K);;"),
        Notation::Magma => format!("{name} := [K | {elements}];"),
        Notation::Sage => format!("{name} = [K(a) for a in [{elements}]]"),
        _ => format!("{name} = [{elements}];"),
    }
}

pub(super) fn aligned(lines: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter(lines).join(" \\\\\n");
    format!("\\begin{{aligned}}\n{lines}\n\\end{{aligned}}")
}
