//! The groups that the Galois group may be, up to conjugacy. No list may leave one out.

use std::sync::{Arc, OnceLock};

use permgroup::{Budget, Label, PermGroup, Wanted, transitive_count, transitive_group};
use rustc_hash::FxHashSet;

use super::Error;
use crate::tuning::{LARGEST_LISTED, MOST_SUBDIRECT, SHARED_CANDIDATE_DEGREE};

pub(super) struct Candidate {
    pub group: PermGroup,
    pub label: Option<Label>,
    cycle_types: OnceLock<FxHashSet<Vec<usize>>>,
}

impl Candidate {
    fn new(group: PermGroup, label: Option<Label>) -> Arc<Candidate> {
        let cycle_types = OnceLock::new();
        Arc::new(Candidate {
            group,
            label,
            cycle_types,
        })
    }

    /// False only if no element has these cycle lengths, which are in descending order. The answer
    /// is exact if the order is at most `effort`.
    pub fn may_contain(&self, lengths: &[usize], effort: f64) -> bool {
        let listed = || self.group.elements().map(|g| g.cycle_type()).collect();
        self.group.may_contain_cycle_type(lengths)
            && (*self.group.order() > LARGEST_LISTED.min(effort as u32).into()
                || self.cycle_types.get_or_init(listed).contains(lengths))
    }

    pub fn name(&self) -> String {
        let by_order = || format!("a group of order {}", self.group.order());
        self.label.map_or_else(by_order, |label| label.to_string())
    }
}

/// All the transitive groups of a degree, if they are tabulated.
pub(super) fn transitive(degree: usize) -> Option<Vec<Arc<Candidate>>> {
    type Table = OnceLock<Option<Vec<Arc<Candidate>>>>;
    static SHARED: [Table; SHARED_CANDIDATE_DEGREE + 1] =
        [const { OnceLock::new() }; SHARED_CANDIDATE_DEGREE + 1];
    let entry = |number| {
        let label = Label { degree, number };
        Some(Candidate::new(transitive_group(label)?, Some(label)))
    };
    let decode = || (1..=transitive_count(degree)?).map(entry).collect();
    SHARED
        .get(degree)
        .map_or_else(decode, |table| table.get_or_init(decode).clone())
}

/// A_n and S_n, for n at least 3. They are the last two in a table.
pub(super) fn giants(degree: usize) -> Vec<Arc<Candidate>> {
    let label = |back| {
        Some(Label {
            degree,
            number: transitive_count(degree)? - back,
        })
    };
    vec![
        Candidate::new(PermGroup::alternating(degree), label(1)),
        Candidate::new(PermGroup::symmetric(degree), label(0)),
    ]
}

/// The subgroups of the direct product that map onto both groups and pass `is_possible`, which
/// must hold of a group whenever it holds of a subgroup.
pub(super) fn subdirect(
    parts: [&PermGroup; 2],
    is_possible: impl Fn(&PermGroup) -> bool,
    budget: &Budget,
) -> Result<Vec<Arc<Candidate>>, Error> {
    let product = PermGroup::direct_product(&parts.map(Clone::clone));
    let symmetric = |orbit: &Vec<usize>| PermGroup::symmetric(orbit.len());
    let numberings: Vec<PermGroup> = product.orbits().iter().map(symmetric).collect();
    let numberings = PermGroup::direct_product(&numberings);
    let points: Vec<Vec<usize>> = (0..product.degree()).map(|i| vec![i]).collect();
    let (first, second) = points.split_at(parts[0].degree());
    let mut found = vec![product];
    let mut next = 0;
    while let Some(group) = found.get(next).cloned() {
        let kernel = |points| group.action_on(points).kernel().clone();
        let wanted = Wanted {
            same_orbits: true,
            supplementing: vec![kernel(first), kernel(second)],
            ..Wanted::default()
        };
        'subgroups: for subgroup in group.maximal_subgroups(&wanted, budget)? {
            if !is_possible(&subgroup) {
                continue;
            }
            for known in found
                .iter()
                .filter(|known| known.order() == subgroup.order())
            {
                if numberings
                    .subgroup_conjugator(known, &subgroup, budget)?
                    .is_some()
                {
                    continue 'subgroups;
                }
            }
            found.push(subgroup);
        }
        if found.len() > MOST_SUBDIRECT {
            let message =
                format!("the factors' groups have over {MOST_SUBDIRECT} subdirect products");
            return Err(Error::OutOfReach(message));
        }
        next += 1;
    }
    Ok(found
        .into_iter()
        .map(|group| Candidate::new(group, None))
        .collect())
}
