//! The steps of a computation, as the user sees them.

use serde::{Deserialize, Serialize};

/// A group met on the way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupSummary {
    /// The number of points it acts on.
    pub degree: usize,
    /// Its order, in decimal.
    pub order: String,
    /// Its label nTk, if it is transitive and its degree has a table.
    pub label: Option<String>,
}

/// What became of an attempt to descend to a subgroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// No conjugate contains the Galois group: no value of the invariant is in the base field.
    NotContained,
    /// A conjugate contains it: one value is in the base field, exactly, and is a simple root.
    Contained,
    /// A conjugate contains it, by an exact factor of a linear resolvent.
    ContainedByResolvent,
    /// A conjugate contains it to the working precision; the proof was skipped or out of reach.
    Unproven,
}

/// One step of a computation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "step", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Step {
    /// Factoring modulo primes showed elements with these cycle types.
    #[non_exhaustive]
    CycleTypes {
        /// The distinct types, each in descending order.
        types: Vec<Vec<usize>>,
    },
    /// The roots are taken in the completion at this prime.
    #[non_exhaustive]
    Prime {
        /// The prime, or the place of a function field.
        prime: String,
        /// The ring in which the roots lie.
        ring: String,
        /// The Frobenius element on the roots, in cycle notation.
        frobenius: String,
    },
    /// The Galois group is proven to lie in this group without a descent.
    #[non_exhaustive]
    Bound {
        /// The upper bound.
        group: GroupSummary,
        /// The reason, as a phrase that can follow "by".
        reason: String,
    },
    /// The descent turns to the action on a factor's roots, on a subfield, or on all the roots.
    #[non_exhaustive]
    Level {
        /// The current upper bound in that action.
        group: GroupSummary,
    },
    /// A class of maximal subgroups was ruled out with no invariant.
    #[non_exhaustive]
    Skipped {
        /// A subgroup of the class.
        subgroup: GroupSummary,
        /// The reason, as a clause that can follow "because".
        reason: String,
    },
    /// Stauduhar's test of a class of maximal subgroups.
    #[non_exhaustive]
    Attempt {
        /// The current upper bound.
        group: GroupSummary,
        /// A subgroup of the class.
        subgroup: GroupSummary,
        /// Its index, in decimal.
        index: String,
        /// The kind of invariant.
        invariant: String,
        /// The invariant written out, if it is short.
        formula: Option<String>,
        /// The invariant's total degree.
        invariant_degree: usize,
        /// How many cosets could hold the group and were evaluated.
        cosets: usize,
        /// How many Tschirnhaus transformations were needed.
        retries: usize,
        /// The highest precision used, such as `O(7^22)`.
        precision: String,
        /// The outcome.
        verdict: Verdict,
        /// The kind of proof that the subgroup contains the Galois group, such as `norms`.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        proof: Option<String>,
    },
    /// The resolvent backend factored resolvents, or counted subfields, and struck off candidates.
    #[non_exhaustive]
    Resolvent {
        /// What was computed, as a noun phrase.
        description: String,
        /// For each resolvent, the degrees of its irreducible factors; or the degrees of the subfields.
        degrees: Vec<Vec<usize>>,
        /// How many Tschirnhaus transformations were tried.
        retries: usize,
        /// The candidates that are left, by label or else by order.
        candidates: Vec<String>,
    },
    /// Over a local field, the group of the tame factors is written down.
    #[non_exhaustive]
    TameFactors {
        /// The ramification index and the residue degree of each.
        factors: Vec<(usize, usize)>,
    },
    /// Over a local field, the only wild factor is totally and wildly ramified with one slope, so its group
    /// is an affine group that is written down.
    #[non_exhaustive]
    OneSlope {
        /// The slope.
        slope: String,
    },
    /// Over a local field, the wild factors are solved by radicals over a tame Galois extension.
    #[non_exhaustive]
    TameBase {
        /// Its ramification index.
        e: usize,
        /// Its residue degree.
        f: usize,
        /// The precision that was enough, such as `O(2^63)`.
        precision: String,
    },
    /// Over a local field, the Galois extension reached so far grows by independent radicals of degree p.
    #[non_exhaustive]
    Radicals {
        /// The degree over the base field before this step.
        degree: usize,
        /// The wild slope that each radical adds.
        slopes: Vec<String>,
    },
}
