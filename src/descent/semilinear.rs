//! The descent from a group between SL(d,q) and ΓL(d,q), in any of their natural actions.
//!
//! If the cycle types force SL(d,q) into the Galois group, by Hering's theorem, then only the
//! subgroups above it are left to try. They come from a small solvable quotient, and from no table.

use std::sync::Arc;

use permgroup::{Budget, PermGroup, Semilinear, Space, Wanted};

use super::{Descent, Error, Plan, View};
use crate::core::{Inference, Run, Theorem};
use crate::roots::Roots;

/// The group as a semilinear one, if its transitive subgroups with these cycle types all contain
/// the special group.
fn forced(
    group: &PermGroup,
    types: &[Vec<usize>],
    budget: &Budget,
) -> Result<Option<Semilinear>, permgroup::Error> {
    let is_forced = |space: &Space| space.is_special_forced(types);
    if types.is_empty() || !Space::fitting(group).iter().any(is_forced) {
        return Ok(None);
    }
    Ok(Semilinear::new(group, budget)?.filter(|linear| is_forced(&linear.space)))
}

/// The tabulated maximal subgroups, or those of them that Hering's theorem leaves. Without shortcuts it
/// is used only beyond the tables.
pub(super) fn maximal_subgroups(
    group: &PermGroup,
    tabulated: impl FnOnce() -> Result<Vec<PermGroup>, permgroup::Error>,
    types: &[Vec<usize>],
    run: &Run,
) -> Result<Vec<PermGroup>, permgroup::Error> {
    let budget = &run.budget;
    let Some(linear) = forced(group, types, budget)? else {
        return tabulated();
    };
    match (!run.shortcuts).then(tabulated) {
        None | Some(Err(permgroup::Error::Unsupported(_))) => linear.maximal_above(group, budget),
        Some(subgroups) => subgroups,
    }
}

impl<R: Roots> Descent<'_, R> {
    /// The Galois group of a transitive view, if its upper bound is semilinear and the cycle types
    /// force the special group.
    pub(super) fn above_special(
        &mut self,
        view: &View,
        group: &PermGroup,
        types: &[Vec<usize>],
    ) -> Result<Option<PermGroup>, Error> {
        let budget = &self.run.budget;
        let Some(linear) = forced(group, types, budget)? else {
            return Ok(None);
        };
        if !self.run.shortcuts && group.maximal_subgroups(&Wanted::default(), budget).is_ok() {
            return Ok(None);
        }
        self.record(view, Inference::Bound(group.clone(), Theorem::Hering));
        let characteristic = self.characteristic(view);
        let plan = |group: &PermGroup| {
            let subgroups = linear.maximal_above(group, budget)?;
            Ok(Arc::new(Plan::new(
                group.clone(),
                subgroups,
                characteristic,
            )))
        };
        let found = self.walk(view, plan(group)?, types, |_, class, _| {
            plan(&class.subgroup)
        });
        found.map(Some)
    }
}
