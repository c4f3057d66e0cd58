//! Results as text for people.

use std::fmt::Display;

use galoisgroup::p_adic::{Local, Ramification, RamificationGroup};
use galoisgroup::{Answer, Backend, Error, Factor, Group};

/// How many characters an error shows on each side of its column.
const CONTEXT: usize = 36;

pub fn yes_or_no(flag: bool) -> &'static str {
    if flag { "yes" } else { "no" }
}

pub fn joined(values: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let texts: Vec<String> = values.into_iter().map(|value| value.to_string()).collect();
    texts.join(separator)
}

/// Lines of headings and values.
#[derive(Default)]
pub struct Table(String);

impl Table {
    pub fn row(&mut self, heading: &str, value: impl Display) {
        self.0 += &format!("{heading:<11} {value}\n");
    }

    /// One value a line, under one heading.
    pub fn rows(&mut self, heading: &str, values: impl IntoIterator<Item = impl Display>) {
        for (i, value) in values.into_iter().enumerate() {
            self.row(if i == 0 { heading } else { "" }, value);
        }
    }

    pub fn group(&mut self, heading: &str, group: &Group) {
        self.row(heading, title(group));
        self.row("order", group.order());
        self.structure(group);
        if group.generators().is_empty() {
            self.row("generators", "()");
        }
        self.rows("generators", group.generators());
        let mut properties = match (group.is_transitive(), group.is_primitive()) {
            (true, true) => vec!["transitive", "primitive"],
            (true, false) => vec!["transitive", "imprimitive"],
            (false, _) => vec!["intransitive"],
        };
        properties.push(if group.is_solvable() {
            "solvable"
        } else {
            "not solvable"
        });
        properties.push(if group.is_even() { "even" } else { "odd" });
        self.row("properties", properties.join(", "));
    }

    fn structure(&mut self, group: &Group) {
        let small = group.small_group();
        let number = small.map(|[order, k]| format!("SmallGroup({order},{k})"));
        let names = Vec::from_iter(group.structure().into_iter().chain(number.as_deref()));
        self.rows(
            "structure",
            (!names.is_empty()).then(|| joined(names, ", ")),
        );
        let factors = group.composition_factors().filter(|all| !all.is_empty());
        self.rows("composition", factors.map(|all| joined(all, ", ")));
    }

    fn ramification(&mut self, local: &Local) {
        let stem = |factor: &Ramification| {
            let discriminant = factor
                .discriminant
                .map(|c| format!(", discriminant valuation {c}"));
            format!(
                "e = {}, f = {}{}",
                factor.e,
                factor.f,
                discriminant.unwrap_or_default()
            )
        };
        self.rows("root field", local.factors.iter().map(stem));
        self.row("splitting", format!("e = {}, f = {}", local.e, local.f));
        self.row("tame degree", &local.tame_degree);
        self.row("wild slopes", format!("[{}]", joined(&local.slopes, ", ")));
        for (heading, group) in [
            ("inertia", &local.inertia),
            ("wild part", &local.wild_inertia),
        ] {
            self.row(
                heading,
                format!("{}, order {}", title(group), group.order()),
            );
            self.rows("", group.generators());
        }
        let step = |step: &RamificationGroup| {
            format!(
                "G^({}) = G_({}), order {}",
                step.upper,
                step.lower,
                step.group.order()
            )
        };
        self.rows("filtration", local.filtration.iter().map(step));
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// The label and name, or else what there is to say.
fn title(group: &Group) -> String {
    let structure = group.label().and(group.structure());
    match (group.label(), group.name().or(structure)) {
        (Some(label), Some(name)) => format!("{label} = {name}"),
        (Some(label), None) => label.to_string(),
        (None, Some(name)) => name.to_owned(),
        (None, None) if *group.order() == 1 => "trivial".into(),
        (None, None) if group.is_transitive() => {
            format!("a transitive group of degree {}", group.degree())
        }
        (None, None) => format!("an intransitive group of degree {}", group.degree()),
    }
}

/// A group in a few words.
pub fn brief(group: &Group) -> String {
    match (group.label(), group.structure()) {
        (None, Some(name)) if !group.is_transitive() => {
            let orbits = group.to_perm_group().orbits().to_vec();
            let lengths = joined(orbits.iter().map(Vec::len), " + ");
            format!("{name} on {lengths}, order {}", group.order())
        }
        _ => format!("{}, order {}", title(group), group.order()),
    }
}

fn factor(factor: &Factor) -> String {
    let polynomial = match factor.multiplicity {
        1 => factor.polynomial.clone(),
        power => format!("({})^{power}", factor.polynomial),
    };
    let roots = match factor.roots[..] {
        [first, .., last] => format!("roots {first}-{last}"),
        _ => format!("root {}", factor.roots.first().unwrap_or(&1)),
    };
    let label = factor
        .label
        .map(|label| format!(", group {label}"))
        .unwrap_or_default();
    format!("{polynomial}: {roots}{label}")
}

pub fn answer(answer: &Answer) -> String {
    let mut table = Table::default();
    table.row("polynomial", answer.polynomial());
    table.row("field", answer.field());
    if !answer.is_transitive() {
        table.rows("factors", answer.factors().iter().map(factor));
    }
    if !answer.is_separable() {
        table.row(
            "separable",
            "no; this is the automorphism group of the splitting field",
        );
    }
    table.group("group", answer);
    table.row("proven", yes_or_no(answer.is_proven()));
    table.rows("open steps", answer.open_steps());
    if let Some(geometric) = answer.geometric() {
        table.0.push('\n');
        table.group("geometric", &geometric.group);
        table.row(
            "constants",
            format!("extension of degree {}", geometric.constant_field_degree),
        );
        table.rows("", &geometric.constant_field_polynomial);
    }
    if let Some(local) = answer.local() {
        table.0.push('\n');
        table.ramification(local);
    }
    table.finish()
}

/// Numbered paragraphs.
pub fn numbered(paragraphs: impl Iterator<Item = String>) -> String {
    paragraphs
        .zip(1..)
        .map(|(text, n)| format!("{n:>3}. {}\n", text.replace('\n', "\n     ")))
        .collect()
}

pub fn explanation(answer: &Answer) -> String {
    let field = answer.field();
    let degree = answer.degree();
    let opening = if answer.is_transitive() {
        format!(
            "The polynomial is irreducible over {field}, so its Galois group is a transitive subgroup of S{degree}."
        )
    } else {
        let factors = joined(answer.factors().iter().map(factor), "\n  ");
        format!(
            "Factor the polynomial over {field}. The Galois group permutes the distinct roots of each factor:\n  {factors}"
        )
    };
    let reason = match (answer.steps().is_empty(), answer.is_proven()) {
        (true, _) if *answer.order() == 1 => "No root can move",
        (false, _) if answer.backend() == Backend::Resolvent => "One candidate is left",
        (false, _) if answer.local().is_some() => "These automorphisms generate the group",
        (true, _) if answer.generators().len() == 1 => {
            "One element, which moves each factor's roots in a cycle, generates the group"
        }
        (_, true) => "No proper subgroup is left",
        (_, false) => "No proper subgroup is left, and some steps lack a proof",
    };
    let closing = format!(
        "{reason}: the Galois group is {}, of order {}.",
        title(answer),
        answer.order()
    );
    let steps = answer.steps().iter().map(ToString::to_string);
    numbered([opening].into_iter().chain(steps).chain([closing]))
}

/// The message, with the place in `text` that it is about, or what is known of the group.
pub fn error(error: &Error, text: &str) -> String {
    if let Some(bound) = error.upper_bound() {
        let mut table = Table::default();
        table.group("upper bound", bound);
        if let Some(probable) = error.probable() {
            table.0.push('\n');
            table.group("probable", probable);
        }
        return format!("{error}\n{}", table.finish().trim_end());
    }
    let Some(column) = error.column() else {
        return error.to_string();
    };
    let skipped = column.saturating_sub(CONTEXT + 1);
    let shown = text
        .chars()
        .skip(skipped)
        .take(2 * CONTEXT)
        .map(|c| if c.is_control() { ' ' } else { c });
    let before = if skipped > 0 { "  ..." } else { "  " };
    let width = before.len() + column - skipped;
    format!(
        "{error}\n{before}{}\n{:>width$}",
        shown.collect::<String>(),
        "^"
    )
}
