//! The standard labels nTk of transitive groups.
//!
//! The table is complete, so a group's label is the one left when invariants have excluded all
//! others. Only groups that agree in every stored invariant need a conjugacy test.

use std::fmt;
use std::str::FromStr;

use groupdata::transitive::Degree;

use crate::fingerprint::{Statistics, TIERS, fingerprint};
use crate::search::which_conjugate;
use crate::{Budget, Error, PermGroup};

/// A conjugacy class of transitive groups, in the numbering of GAP, Magma and the LMFDB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label {
    /// The n of nTk.
    pub degree: usize,
    /// The k of nTk, from 1.
    pub number: usize,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}T{}", self.degree, self.number))
    }
}

/// Text that is not of the form nTk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseLabelError(String);

impl fmt::Display for ParseLabelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "`{}` is not a label of a transitive group, such as 8T25",
            self.0
        )
    }
}

impl std::error::Error for ParseLabelError {}

impl FromStr for Label {
    type Err = ParseLabelError;

    fn from_str(text: &str) -> Result<Self, ParseLabelError> {
        let positive = |digits: &str| {
            digits
                .parse()
                .ok()
                .filter(|&n| n > 0 && !digits.starts_with('+'))
        };
        let label = |(n, k)| {
            Some(Self {
                degree: positive(n)?,
                number: positive(k)?,
            })
        };
        text.trim()
            .split_once(['T', 't'])
            .and_then(label)
            .ok_or_else(|| ParseLabelError(text.into()))
    }
}

/// The number of transitive groups of a degree, if they are tabulated: up to 47, but for 32, 36, 40.
pub fn transitive_count(degree: usize) -> Option<usize> {
    Degree::new(degree).map(Degree::count)
}

/// The group with a label, if it is tabulated.
pub fn transitive_group(label: Label) -> Option<PermGroup> {
    Some((&Degree::new(label.degree)?.entry(label.number)?.group).into())
}

/// A short name for the group with a label, if one is known. Dₙ has order 2n and F_q is AGL(1,q).
pub fn name(label: Label) -> Option<String> {
    Some(Degree::new(label.degree)?.entry(label.number)?.name).filter(|name| !name.is_empty())
}

impl PermGroup {
    /// The label, or `None` if the group is intransitive or its degree has no table.
    pub fn label(&self, budget: &Budget) -> Result<Option<Label>, Error> {
        let known = &self.class().label;
        match known.get() {
            Some(&label) => Ok(label),
            None => self
                .find_label(budget)
                .map(|label| *known.get_or_init(|| label)),
        }
    }

    fn find_label(&self, budget: &Budget) -> Result<Option<Label>, Error> {
        let degree = self.degree();
        let Some(table) = Degree::new(degree).filter(|_| self.is_transitive()) else {
            return Ok(None);
        };
        let mut numbers: Vec<usize> = table.numbers(fingerprint(self, 0, budget)?).collect();
        for tier in 1..TIERS {
            if numbers.len() > 1 {
                let own = fingerprint(self, tier, budget)?;
                numbers.retain(|&number| table.fingerprint(number, tier) == Some(own));
            }
        }
        if let [number] = numbers[..] {
            return Ok(Some(Label { degree, number }));
        }
        let listed = |number| {
            Some((
                Label { degree, number },
                transitive_group(Label { degree, number })?,
            ))
        };
        let mut candidates: Vec<(Label, Self)> = numbers.into_iter().filter_map(listed).collect();
        let own = Statistics::new(self);
        candidates.sort_by_cached_key(|(_, group)| own.distance(&Statistics::new(group)));
        let (labels, groups): (Vec<Label>, Vec<Self>) = candidates.into_iter().unzip();
        Ok(Some(labels[which_conjugate(self, &groups, budget)?]))
    }
}
