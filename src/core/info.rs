//! What is known of a transitive group.

use std::collections::BTreeMap;

use permgroup::PermGroup;
use serde::{Deserialize, Serialize};

use super::{Group, Label, Result};

/// The largest order at which the elements are counted by cycle type.
const COUNTED_ORDER: u32 = 1_000_000;

/// A transitive group, with more of its properties than an answer has.
///
/// ```
/// let info = galoisgroup::GroupInfo::new("8T25".parse()?)?;
/// assert_eq!(info.transitivity, 2);
/// # Ok::<(), galoisgroup::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupInfo {
    /// The group.
    #[serde(flatten)]
    pub group: Group,
    /// Whether all its elements commute.
    pub abelian: bool,
    /// The largest k for which it is k-transitive.
    pub transitivity: usize,
    /// The block size of each system of minimal blocks; none if it is primitive.
    pub minimal_block_sizes: Vec<usize>,
    /// Its elements by cycle type, if it has at most a million.
    pub cycle_types: Option<Vec<CycleType>>,
}

/// The elements of a group that have one cycle type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CycleType {
    /// The lengths of the cycles, longest first.
    pub lengths: Vec<usize>,
    /// How many elements have them.
    pub count: usize,
}

fn transitivity(group: &PermGroup) -> usize {
    let mut stabiliser = group.clone();
    let transitive_on_rest = |&fixed: &usize| {
        let transitive = stabiliser.orbits().len() == fixed + 1;
        stabiliser = stabiliser.stabiliser(fixed);
        transitive
    };
    (0..group.degree()).take_while(transitive_on_rest).count()
}

fn cycle_types(group: &PermGroup) -> Vec<CycleType> {
    let mut counts = BTreeMap::new();
    group
        .elements()
        .for_each(|g| *counts.entry(g.cycle_type()).or_default() += 1);
    counts
        .into_iter()
        .map(|(lengths, count)| CycleType { lengths, count })
        .collect()
}

impl GroupInfo {
    /// Looks the label up in the table.
    pub fn new(label: Label) -> Result<GroupInfo> {
        let group = label.group()?;
        Ok(GroupInfo {
            group: Group::new(&group, Some(label)),
            abelian: group.is_abelian(),
            transitivity: transitivity(&group),
            minimal_block_sizes: group
                .minimal_block_systems()
                .iter()
                .map(|blocks| blocks[0].len())
                .collect(),
            cycle_types: (*group.order() <= COUNTED_ORDER.into()).then(|| cycle_types(&group)),
        })
    }
}
