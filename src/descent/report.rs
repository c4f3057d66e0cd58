//! Turning events into [`Step`]s. Nothing is computed unless someone is watching.

use invariants::Invariant;
use permgroup::PermGroup;

use super::{GroupSummary, Run, Step, Verdict};

impl Run<'_> {
    pub(crate) fn report(&self, step: impl FnOnce() -> Step) {
        if let Some(observer) = self.observer {
            observer(&step());
        }
    }

    fn summary(&self, group: &PermGroup) -> GroupSummary {
        let label = group
            .label(&self.budget)
            .ok()
            .flatten()
            .map(|label| label.to_string());
        GroupSummary {
            degree: group.degree(),
            order: group.order().to_string(),
            label,
        }
    }

    pub(crate) fn report_bound(&self, group: &PermGroup, reason: &str) {
        self.report(|| Step::Bound {
            group: self.summary(group),
            reason: reason.into(),
        });
    }

    pub(super) fn report_level(&self, group: &PermGroup) {
        self.report(|| Step::Level {
            group: self.summary(group),
        });
    }

    pub(super) fn report_skipped(&self, subgroup: &PermGroup, reason: &str) {
        self.report(|| Step::Skipped {
            subgroup: self.summary(subgroup),
            reason: reason.into(),
        });
    }

    pub(super) fn report_attempt(
        &self,
        [group, subgroup]: [&PermGroup; 2],
        invariant: &Invariant,
        (cosets, retries): (usize, usize),
        precision: impl FnOnce() -> String,
        verdict: Verdict,
    ) {
        self.report(|| Step::Attempt {
            group: self.summary(group),
            subgroup: self.summary(subgroup),
            index: (group.order() / subgroup.order()).to_string(),
            invariant: invariant.kind.to_string(),
            formula: invariant.program.formula(),
            invariant_degree: invariant.program.degree(),
            cosets,
            retries,
            precision: precision(),
            verdict,
        });
    }
}
