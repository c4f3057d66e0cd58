//! What one computation knows so far, for its own errors and for other threads.

use std::fmt;
use std::sync::{Arc, OnceLock, mpsc};
use std::time::Instant;

use permgroup::{Budget, PermGroup};

use crate::core::{Error, Evidence, Group, Label};
use crate::input::{Numbering, Polynomial};
use crate::tuning::{DESCRIBING_GRACE, LABELLING_GRACE};

/// An order with more digits than this is shown as a power of ten.
const SHOWN_DIGITS: usize = 15;

/// A view of one computation from any thread. It costs the computation nothing until it is read.
///
/// It prints as one line for people, with the stage and the best group so far.
#[derive(Clone)]
pub struct Monitor(Arc<Known>);

struct Known {
    degree: usize,
    /// Set once the polynomial is factored.
    numbering: OnceLock<Numbering>,
    evidence: Evidence,
}

/// The budget for one label or one candidate's group, when the computation's own cannot be used.
pub(super) fn grace() -> Budget {
    Budget::new(Some(Instant::now() + LABELLING_GRACE), None)
}

impl Monitor {
    pub(crate) fn new(f: &Polynomial) -> Monitor {
        Monitor(Arc::new(Known {
            degree: f.degree(),
            numbering: OnceLock::new(),
            evidence: Evidence::default(),
        }))
    }

    pub(super) fn evidence(&self) -> &Evidence {
        &self.0.evidence
    }

    /// Says which roots the evidence is about.
    pub(super) fn set_numbering(&self, numbering: &Numbering) {
        self.0.numbering.get_or_init(|| numbering.clone());
    }

    /// The error that the computation would return if its time ran out now. It does not stop it.
    ///
    /// This is for a caller that is about to end the process, and returns within a second: if the
    /// groups take longer to describe, the upper bound is the symmetric group.
    pub fn timeout(&self) -> Error {
        let (sender, receiver) = mpsc::channel();
        let monitor = self.clone();
        let describe = move || sender.send(monitor.add_groups(Error::timeout(), grace));
        _ = std::thread::Builder::new().spawn(describe);
        let described = receiver.recv_timeout(DESCRIBING_GRACE);
        described.unwrap_or_else(|_| self.add_symmetric_group(Error::timeout()))
    }

    /// Gives an error the upper bound and the probable group. Each search has a new `budget`.
    pub(super) fn add_groups(&self, error: Error, budget: impl Fn() -> Budget) -> Error {
        let Some((upper, probable)) = self.groups(&budget) else {
            return self.add_symmetric_group(error);
        };
        let describe = |group| Group::in_haste(&group, Label::of(&group, &budget()).ok().flatten());
        error
            .with_upper_bound(Some(describe(upper)))
            .with_probable(probable.map(describe))
    }

    fn add_symmetric_group(&self, error: Error) -> Error {
        error.with_upper_bound(Group::symmetric(self.0.degree))
    }

    /// The upper bound on all the roots, and a smaller probable group. `None` until they are numbered.
    fn groups(&self, budget: impl Fn() -> Budget) -> Option<(PermGroup, Option<PermGroup>)> {
        let numbering = self.0.numbering.get()?;
        let degrees: Vec<usize> = numbering.moved_degrees().collect();
        let bounds = self.evidence().bounds();
        let upper = bounds.upper(&degrees);
        let probable = bounds.probable(&degrees, &budget());
        let probable = probable.filter(|group| group.order() < upper.order());
        let probable = probable.map(|group| numbering.expand(&group));
        Some((numbering.expand(&upper), probable))
    }
}

impl fmt::Display for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stage = self.evidence().stage();
        match self.groups(grace) {
            None => write!(f, "Factoring the polynomial"),
            Some((_, Some(probable))) => write!(f, "{stage}: probably in {}", in_brief(&probable)),
            Some((upper, None)) => write!(f, "{stage}: contained in {}", in_brief(&upper)),
        }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").finish_non_exhaustive()
    }
}

fn in_brief(group: &PermGroup) -> String {
    let mut order = group.order().to_string();
    if order.len() > SHOWN_DIGITS {
        order = format!("{}.{}e{}", &order[..1], &order[1..3], order.len() - 1);
    }
    match Label::of(group, &grace()) {
        Ok(Some(label)) => format!("{label}, of order {order}"),
        _ => format!("a group of order {order}"),
    }
}
