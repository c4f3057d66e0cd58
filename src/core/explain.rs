//! The steps of a computation, in words.

use std::fmt;

use super::{GroupSummary, Label, Step, Verdict};

/// More cycle types than this are counted and not listed.
const LISTED_CYCLE_TYPES: usize = 12;

impl fmt::Display for GroupSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(label) = &self.label else {
            return write!(
                f,
                "a group of order {} on {} points",
                self.order, self.degree
            );
        };
        match label.parse().ok().and_then(Label::name) {
            Some(name) => write!(f, "{label} ({name}, order {})", self.order),
            None => write!(f, "{label} (order {})", self.order),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Verdict::NotContained => "No value lies in the base field, so no conjugate of this subgroup contains the Galois group.",
            Verdict::Contained => "One value lies in the base field and differs from all the others, so a conjugate of this subgroup contains the Galois group. Descend to it.",
            Verdict::ContainedByResolvent => "One value lies in the base field to this precision, and an exact factor of a resolvent proves that a conjugate of this subgroup contains the Galois group. Descend to it.",
            Verdict::Unproven => "One value lies in the base field to this precision. Descend to its conjugate of this subgroup, without proof.",
        })
    }
}

fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// A cycle type as a partition with exponents, such as `2^2 1`.
fn partition(lengths: &[usize]) -> String {
    let part = |run: &[usize]| match run.len() {
        1 => run[0].to_string(),
        repeats => format!("{}^{repeats}", run[0]),
    };
    format!(
        "[{}]",
        lengths
            .chunk_by(|a, b| a == b)
            .map(part)
            .collect::<Vec<_>>()
            .join(" ")
    )
}

/// One or more sentences, a line each.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Step::CycleTypes { types } => {
                let listed: Vec<_> = types
                    .iter()
                    .take(LISTED_CYCLE_TYPES)
                    .map(|t| partition(t))
                    .collect();
                write!(
                    f,
                    "Factoring modulo primes shows elements with the cycle types {}",
                    listed.join(", ")
                )?;
                match types.len() - listed.len() {
                    0 => write!(f, "."),
                    more => write!(f, " and {more} more."),
                }
            }
            Step::Prime {
                prime,
                ring,
                frobenius,
            } => write!(
                f,
                "Take the prime {prime}, and approximate the roots in {ring}.\n\
                 Its Frobenius element {frobenius} lies in the Galois group."
            ),
            Step::Bound { group, reason } => {
                write!(f, "The Galois group lies in {group}, by {reason}.")
            }
            Step::Level { group } => {
                write!(
                    f,
                    "Look at the action on {}, starting from {group}.",
                    count(group.degree, "point")
                )
            }
            Step::Skipped { subgroup, reason } => {
                write!(f, "Rule out {subgroup}, because {reason}.")
            }
            Step::Resolvent {
                description,
                degrees,
                candidates,
                ..
            } => {
                let degrees: Vec<String> = degrees.iter().map(|d| partition(d)).collect();
                let left = match candidates.len() > LISTED_CYCLE_TYPES {
                    true => count(candidates.len(), "candidate"),
                    false => candidates.join(", "),
                };
                let degrees = degrees.join(", ");
                write!(
                    f,
                    "Compute {description}: the degrees are {degrees}. That leaves {left}."
                )
            }
            Step::TameFactors { factors } => write!(
                f,
                "The factors with (e, f) in {factors:?} are tame.\n\
                 A Frobenius element and a generator of inertia act on their roots by a closed formula."
            ),
            Step::OneSlope { slope } => write!(
                f,
                "The ramification polygon has one side, which gives the slope {slope}.\n\
                 Wild inertia translates the roots of its residual polynomial, and the tame generators act on them linearly."
            ),
            Step::TameBase {
                e,
                f: degree,
                precision,
            } => write!(
                f,
                "Solve the wild factors by radicals over the tame field with e = {e} and f = {degree}, to precision {precision}."
            ),
            Step::Radicals { degree, slopes } => write!(
                f,
                "Over the Galois extension of degree {degree}, the conjugates of the next layer need {}, with slopes [{}].\n\
                 These are independent, so the automorphisms extend to them in every way.",
                count(slopes.len(), "ramified radical"),
                slopes.join(", ")
            ),
            Step::Attempt {
                group,
                subgroup,
                index,
                invariant,
                formula,
                invariant_degree,
                cosets,
                retries,
                precision,
                verdict,
                proof,
            } => {
                writeln!(f, "Try {subgroup}, maximal of index {index} in {group}.")?;
                write!(
                    f,
                    "It fixes an invariant of degree {invariant_degree} ({invariant})"
                )?;
                match formula {
                    Some(formula) => writeln!(f, ": {formula}.")?,
                    None => writeln!(f, ".")?,
                }
                write!(
                    f,
                    "Evaluate it at the roots for {}, to precision {precision}",
                    count(*cosets, "coset")
                )?;
                if *retries > 0 {
                    write!(
                        f,
                        ", after {} to separate equal values",
                        count(*retries, "Tschirnhaus transformation")
                    )?;
                }
                write!(f, ".\n{verdict}")?;
                proof
                    .iter()
                    .try_for_each(|proof| write!(f, " The proof is by {proof}."))
            }
        }
    }
}
