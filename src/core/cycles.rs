//! Permutations in cycle notation.

use permgroup::Perm;

use super::{Error, ErrorKind, Permutation, Result};
use crate::limits::MAX_DEGREE;

fn fault(problem: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Parse,
        format!("cannot read the permutations: {problem}"),
    )
}

fn point(word: &str) -> Result<usize> {
    let number = word.parse().ok().filter(|i| (1..=MAX_DEGREE).contains(i));
    let number: usize =
        number.ok_or_else(|| fault(format!("'{word}' is not the number of a root")))?;
    Ok(number - 1)
}

/// The cycles of each permutation. A separator outside the brackets starts the next one.
fn cycles(mut text: &str) -> Result<Vec<Vec<Vec<usize>>>> {
    let mut all = vec![Vec::new()];
    while let Some(first) = text.chars().next() {
        text = &text[first.len_utf8()..];
        match first {
            ';' | ',' | '\n' => all.push(Vec::new()),
            '(' => {
                let (inside, rest) = text
                    .split_once(')')
                    .ok_or_else(|| fault("a '(' is not closed"))?;
                let words = inside.split([',', ' ']).filter(|word| !word.is_empty());
                let cycle = words.map(point).collect::<Result<_>>()?;
                all.last_mut().expect("there is one").push(cycle);
                text = rest;
            }
            _ if first.is_whitespace() => {}
            _ => {
                return Err(fault(format!(
                    "expected a cycle such as (1,2), and found '{first}'"
                )));
            }
        }
    }
    all.retain(|cycles| !cycles.is_empty());
    Ok(all)
}

impl Permutation {
    /// Reads permutations of 1..=`degree`, each a product of disjoint cycles, with semicolons or
    /// commas between them.
    ///
    /// ```
    /// let generators = galoisgroup::Permutation::parse_list("(1,2)(3,4); (1 3)", 4)?;
    /// assert_eq!(generators[1].images().collect::<Vec<_>>(), [3, 2, 1, 4]);
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn parse_list(text: &str, degree: usize) -> Result<Vec<Permutation>> {
        let degree = degree.min(MAX_DEGREE);
        let permutation = |mut cycles: Vec<Vec<usize>>| {
            cycles.retain(|cycle| !cycle.is_empty());
            if let Some(i) = cycles.iter().flatten().find(|&&i| i >= degree) {
                return Err(fault(format!(
                    "there is no root {}, as the degree is {degree}",
                    i + 1
                )));
            }
            let perm = Perm::from_cycles(degree, &cycles);
            perm.map(Permutation).ok_or_else(|| {
                fault("a root occurs twice in one permutation; put ';' between generators")
            })
        };
        cycles(text)?.into_iter().map(permutation).collect()
    }
}
