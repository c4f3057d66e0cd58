//! What a computation has shown, step by step.
//!
//! Whether the answer is proven, its open steps, its explanation, and the groups that are reported
//! when it stops early are all read off this one list.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use invariants::Invariant;
use permgroup::PermGroup;

use super::bounds::{Bounds, Candidate};

/// A reason why the Galois group lies in a group, other than Stauduhar's test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theorem {
    SquareDiscriminant,
    Jordan,
    PairOrbits,
    LinearRelations,
    SemilinearAction,
    SemilinearGroup,
    Hering,
    Signs,
    FurtherPrimes,
    CoprimeOrders,
    CoprimeDiscriminants,
    RamificationTower,
    Automorphisms,
    Radicals,
    AffineAction,
    Subfields,
    WreathProduct,
    HalfWreathProduct,
    SquareDiscriminants,
    StemFactors,
    Torsion,
}

/// A reason why no conjugate of a subgroup contains the Galois group, other than that test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    Discriminant,
    Frobenius,
    CycleType,
    LargerSubgroup,
}

/// How it was proven that the Galois group permutes some conjugates of a polynomial in the roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    Norms,
    Division,
    Blocks,
    Idempotent,
    Incidence,
    Triples,
}

/// The result of Stauduhar's test on a class of subgroups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    NotContained,
    /// One value of the invariant is proven to be a simple root in the base field.
    ByValue(Proof),
    /// An orbit of the subgroup on sets of roots is proven to be stable under the Galois group.
    ByOrbit(Proof),
    /// One value lies in the base field to the working precision.
    Unproven,
}

/// A power of a prime p, or of the variable z of a power series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precision {
    pub p: Option<u64>,
    pub exponent: usize,
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.p {
            Some(p) => write!(f, "O({p}^{})", self.exponent),
            None => write!(f, "O(z^{})", self.exponent),
        }
    }
}

/// Stauduhar's test of a class of maximal subgroups.
pub(crate) struct Attempt {
    pub group: PermGroup,
    pub subgroup: PermGroup,
    pub invariant: Arc<Invariant>,
    /// How many cosets were evaluated.
    pub cosets: usize,
    /// How many Tschirnhaus transformations were needed.
    pub retries: usize,
    pub precision: Precision,
    pub outcome: Outcome,
}

/// What is taken for true of the restriction of several parameters to a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assumption {
    /// It has the whole group.
    Curve,
    /// It has the whole geometric group.
    Constants,
}

/// One step of the argument.
pub(crate) enum Inference {
    /// A descent starts from this group, by the steps before it.
    Level(PermGroup),
    Bound(PermGroup, Theorem),
    Excluded(PermGroup, Exclusion),
    Attempt(Attempt),
    /// The Galois group preserves a set of pairs of so many points; `None` if that lacks a proof.
    Pairs(usize, Option<Proof>),
    Assumed(Assumption),
    /// This is the Galois group, by the steps before it.
    Conclusion(PermGroup),
}

impl Inference {
    /// The group in which this step puts the Galois group.
    fn bound(&self) -> Option<&PermGroup> {
        match self {
            Self::Level(group) | Self::Bound(group, _) | Self::Conclusion(group) => Some(group),
            Self::Attempt(test) if test.outcome != Outcome::NotContained => Some(&test.subgroup),
            _ => None,
        }
    }

    /// The step in words, if it lacks a proof.
    fn gap(&self) -> Option<String> {
        match self {
            Self::Attempt(test) if test.outcome == Outcome::Unproven => Some(format!(
                "the descent from a group of order {} to a subgroup of order {}",
                test.group.order(),
                test.subgroup.order()
            )),
            Self::Pairs(n, None) => Some(format!("the orbits on pairs of the {n} roots")),
            Self::Assumed(Assumption::Curve) => {
                Some("that the group on a curve, which is a subgroup, is the whole group".into())
            }
            Self::Assumed(Assumption::Constants) => Some(
                "that the geometric group on a curve, which is a subgroup, is the whole one".into(),
            ),
            _ => None,
        }
    }
}

/// What a step's groups act on: sets of roots of one length, listed one after another.
pub(crate) type Points = Arc<[usize]>;

#[derive(Default)]
struct List {
    /// A step has points if its bound is one on the Galois group that is sought.
    steps: Vec<(Inference, Option<Points>)>,
    /// How many calls of [`Evidence::about_another_group`] are under way.
    digressions: usize,
    /// What is being proven. Nothing rests on it, so it is not among the steps.
    candidate: Option<(Arc<Candidate>, Points)>,
    /// The estimated nanoseconds of the proof that is under way, or 0.
    proof_cost: f64,
}

/// The steps so far. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct Evidence(Arc<Mutex<List>>);

impl Evidence {
    fn list(&self) -> MutexGuard<'_, List> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn push(&self, inference: Inference, points: &Points) {
        let mut list = self.list();
        let points = (list.digressions == 0).then(|| points.clone());
        list.steps.push((inference, points));
    }

    pub(super) fn set_candidate(&self, candidate: Option<(Arc<Candidate>, Points)>) {
        let mut list = self.list();
        list.candidate = candidate.filter(|_| list.digressions == 0);
        list.proof_cost = 0.0;
    }

    /// Notes what the proof that now begins is estimated to cost.
    pub fn expect_proof(&self, cost: f64) {
        self.list().proof_cost = cost;
    }

    /// Runs `work`, whose steps the answer rests on, but whose bounds are on some other group.
    pub fn about_another_group<T>(&self, work: impl FnOnce() -> T) -> T {
        self.list().digressions += 1;
        let result = work();
        self.list().digressions -= 1;
        result
    }

    /// How many steps there are.
    pub fn count(&self) -> usize {
        self.list().steps.len()
    }

    /// The position of the first step from `start` on that lacks a proof.
    pub fn first_open(&self, start: usize) -> Option<usize> {
        let list = self.list();
        (start..list.steps.len()).find(|&k| list.steps[k].0.gap().is_some())
    }

    /// The position of the step that makes an assumption.
    pub fn position_of(&self, assumption: Assumption) -> Option<usize> {
        let makes = |(step, _): &(Inference, _)| matches!(step, Inference::Assumed(made) if *made == assumption);
        self.list().steps.iter().position(makes)
    }

    /// Drops a step on which nothing will rest.
    pub fn withdraw(&self, position: usize) {
        self.list().steps.remove(position);
    }

    pub fn is_proven(&self) -> bool {
        self.first_open(0).is_none()
    }

    /// The steps that lack a proof, in words.
    pub fn open_steps(&self) -> Vec<String> {
        let list = self.list();
        let mut gaps: Vec<_> = list.steps.iter().filter_map(|step| step.0.gap()).collect();
        gaps.dedup();
        gaps
    }

    /// The bounds at this instant. Another thread may be adding steps.
    pub fn bounds(&self) -> Bounds {
        let list = self.list();
        let open = list.steps.iter().position(|step| step.0.gap().is_some());
        let (proven, unproven) = list.steps.split_at(open.unwrap_or(list.steps.len()));
        let bound = |(step, points): &(Inference, Option<Points>)| {
            Some((step.bound()?.clone(), points.clone()?))
        };
        Bounds {
            proven: proven.iter().filter_map(bound).collect(),
            unproven: unproven.iter().filter_map(bound).collect(),
            candidate: list.candidate.clone(),
        }
    }

    /// What the computation is doing, in words.
    pub fn stage(&self) -> String {
        let list = self.list();
        if list.proof_cost >= 1e9 {
            return format!(
                "Proving, in about {:.0} s of one core",
                list.proof_cost / 1e9
            );
        }
        let stage = match list.steps.last() {
            _ if list.candidate.is_some() => "Proving",
            None => "Looking for a smaller group",
            Some((Inference::Conclusion(_), _)) => "Naming the group",
            Some(_) => "Descending",
        };
        stage.into()
    }
}
