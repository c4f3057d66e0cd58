//! The parts of LaTeX that only lay a formula out.

/// The environments that hold one formula, perhaps over several lines.
const ENVIRONMENTS: [&str; 8] = [
    "aligned",
    "align",
    "split",
    "multline",
    "multlined",
    "eqnarray",
    "equation",
    "displaymath",
];

/// The Greek letters that may be an unknown or a generator, by the names of their commands.
pub(crate) const GREEK: [(&str, char); 12] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("theta", 'θ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("rho", 'ρ'),
    ("tau", 'τ'),
    ("omega", 'ω'),
    ("zeta", 'ζ'),
];

/// The inside of the `{...}` with which a text starts, and the rest. It holds no other braces.
pub(super) fn argument(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = text.strip_prefix('{')?.split_once('}')?;
    (!inside.contains('{')).then_some((inside, rest))
}

/// The rest of a text that starts with the `{aligned}` of `\begin` or `\end`.
pub(super) fn after_environment(text: &str) -> Option<&str> {
    let (name, rest) = argument(text)?;
    ENVIRONMENTS
        .contains(&name.trim_end_matches('*'))
        .then_some(rest)
}

/// The rest of a text that starts with the `[2pt]` of `\\[2pt]`, or else the whole text.
pub(super) fn after_spacing(text: &str) -> &str {
    let rest = text.strip_prefix('[').and_then(|inside| {
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || "-.".contains(c));
        let units = ["pt]", "mm]", "cm]", "em]", "ex]"];
        units.iter().find_map(|name| unit.strip_prefix(name))
    });
    rest.unwrap_or(text)
}

/// A text without what opens a formula: `$`, `\[`, `\(`, `\begin{...}` and `\label{...}`.
pub(super) fn without_opening(mut text: &str) -> &str {
    fn shorter(text: &str) -> Option<&str> {
        match text.split_at_checked(2).unwrap_or((text, "")) {
            ("$.", _) => None,
            ("\\[" | "\\(", rest) => Some(rest),
            _ => text
                .strip_prefix(|c: char| c == '$' || c.is_whitespace())
                .or_else(|| after_environment(text.strip_prefix("\\begin")?))
                .or_else(|| Some(argument(text.strip_prefix("\\label")?)?.1)),
        }
    }
    while let Some(rest) = shorter(text) {
        text = rest;
    }
    text
}

/// A text without the punctuation, and the `$`, `\]`, `\)` or `\end{...}`, that close a formula.
pub(super) fn without_closing(mut text: &str) -> &str {
    fn shorter(text: &str) -> Option<&str> {
        let end = || {
            let (before, name) = text.rsplit_once("\\end")?;
            (after_environment(name) == Some("")).then_some(before)
        };
        let marks = ["\\]", "\\)", "\\,", "\\;", "\\\\"];
        let mark = marks.iter().find_map(|mark| text.strip_suffix(mark));
        mark.or_else(|| text.strip_suffix(|c: char| c.is_whitespace() || "$.,;".contains(c)))
            .or_else(end)
    }
    while let Some(rest) = shorter(text) {
        text = rest;
    }
    text
}
