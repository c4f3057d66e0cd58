//! One computation: its settings, its evidence, and whoever watches it.

use std::sync::Arc;

use permgroup::{Budget, PermGroup};

use super::{
    Attempt, Candidate, Evidence, Exclusion, GroupSummary, Inference, Outcome, Points, Proof, Step,
    Theorem, Verdict,
};

/// What every layer is handed.
#[derive(Clone)]
pub(crate) struct Run<'a> {
    pub seed: u64,
    /// Whether to run proofs that cost more than the descent.
    pub prove: bool,
    /// The estimated cost, in nanoseconds, of the dearest proof that is run.
    pub reach: f64,
    /// Whether to find the geometric monodromy group too.
    pub geometric: bool,
    /// Whether to look for structure in a large factor, and to sift subgroups at further primes.
    pub shortcuts: bool,
    pub budget: Budget,
    pub observer: Option<&'a (dyn Fn(&Step) + Sync)>,
    pub evidence: Evidence,
}

/// Keeps a candidate in the evidence until it is dropped.
#[must_use]
pub(crate) struct Proving<'a>(&'a Run<'a>);

impl Drop for Proving<'_> {
    fn drop(&mut self) {
        // A proof that the budget cut short leaves its candidate to be reported.
        if self.0.budget.check().is_ok() {
            self.0.evidence.set_candidate(None);
        }
    }
}

impl Run<'_> {
    /// The same settings, for a computation whose evidence is kept apart.
    pub fn aside(&self) -> Self {
        Run {
            evidence: Evidence::default(),
            ..self.clone()
        }
    }

    /// Shows a step to the observer. Nothing is computed if there is none.
    pub fn report(&self, step: impl FnOnce() -> Step) {
        if let Some(observer) = self.observer {
            observer(&step());
        }
    }

    /// Adds a step to the evidence, and shows it to the observer.
    pub fn record(&self, points: &Points, inference: Inference) {
        if let Some(observer) = self.observer
            && let Some(step) = self.describe(&inference)
        {
            observer(&step);
        }
        self.evidence.push(inference, points);
    }

    /// Notes that the proof of a candidate begins.
    pub fn proving(&self, points: &Points, candidate: Candidate) -> Proving<'_> {
        self.evidence
            .set_candidate(Some((Arc::new(candidate), points.clone())));
        Proving(self)
    }

    fn describe(&self, inference: &Inference) -> Option<Step> {
        Some(match inference {
            Inference::Level(group) => Step::Level {
                group: self.summary(group),
            },
            Inference::Bound(group, theorem) => Step::Bound {
                group: self.summary(group),
                reason: theorem.phrase().into(),
            },
            Inference::Excluded(subgroup, exclusion) => Step::Skipped {
                subgroup: self.summary(subgroup),
                reason: exclusion.clause().into(),
            },
            Inference::Attempt(attempt) => self.describe_attempt(attempt),
            Inference::Pairs(..) | Inference::Assumed(_) | Inference::Conclusion(_) => return None,
        })
    }

    fn describe_attempt(&self, attempt: &Attempt) -> Step {
        let program = &attempt.invariant.program;
        Step::Attempt {
            group: self.summary(&attempt.group),
            subgroup: self.summary(&attempt.subgroup),
            index: (attempt.group.order() / attempt.subgroup.order()).to_string(),
            invariant: attempt.invariant.kind.to_string(),
            formula: program.formula(),
            invariant_degree: program.degree(),
            cosets: attempt.cosets,
            retries: attempt.retries,
            precision: attempt.precision.to_string(),
            verdict: match attempt.outcome {
                Outcome::NotContained => Verdict::NotContained,
                Outcome::ByValue(_) => Verdict::Contained,
                Outcome::ByOrbit(_) => Verdict::ContainedByResolvent,
                Outcome::Unproven => Verdict::Unproven,
            },
            proof: match attempt.outcome {
                Outcome::ByValue(proof) | Outcome::ByOrbit(proof) => Some(proof.name().into()),
                _ => None,
            },
        }
    }

    fn summary(&self, group: &PermGroup) -> GroupSummary {
        let label = group.label(&self.budget).ok().flatten();
        GroupSummary {
            degree: group.degree(),
            order: group.order().to_string(),
            label: label.map(|label| label.to_string()),
        }
    }
}

impl Theorem {
    /// Words that can follow "by".
    fn phrase(self) -> &'static str {
        match self {
            Self::SquareDiscriminant => "the discriminant, which is a square",
            Self::Jordan => "parity, and it is exact by Jordan's theorem on cycles of prime length",
            Self::PairOrbits => "the orbits on pairs of roots, which show every subfield",
            Self::LinearRelations => "the linear relations among the roots",
            Self::SemilinearAction => "the vector space that the roots come from",
            Self::SemilinearGroup => {
                "the vector space that the roots come from, and it is exact by Moore's determinant and Hering's theorem"
            }
            Self::Hering => {
                "the steps so far, and the cycle types put the special linear group inside it, by Hering's theorem"
            }
            Self::Signs => "the signs of the Frobenius elements, and it is exact",
            Self::FurtherPrimes => {
                "the steps above, and it is exact by the Frobenius elements at further primes"
            }
            Self::CoprimeOrders => "the coprime orders of the factors' groups, and it is exact",
            Self::CoprimeDiscriminants => {
                "the coprime discriminants of the factors, and it is exact"
            }
            Self::RamificationTower => "the layers of the ramification tower",
            Self::Automorphisms => "the automorphisms of the field of a root, and it is exact",
            Self::Radicals => "a radical that generates the field, and it is exact",
            Self::AffineAction => "a radical that generates the field",
            Self::Subfields => "a tower of subfields",
            Self::WreathProduct => {
                "a tower of subfields, and it is exact by cycle types or ramification"
            }
            Self::HalfWreathProduct => {
                "a subfield and a square discriminant, and it is exact by the cycle types"
            }
            Self::SquareDiscriminants => "a tower of subfields whose discriminants are dependent",
            Self::StemFactors => "quadratic factors over the field of a root",
            Self::Torsion => {
                "the torsion of an elliptic curve, and it is exact by a transvection and the Weil pairing"
            }
        }
    }
}

impl Proof {
    fn name(self) -> &'static str {
        match self {
            Self::Norms => "norms",
            Self::Division => "exact division",
            Self::Blocks => "interpolation over blocks",
            Self::Idempotent => "an idempotent",
            Self::Incidence => "an incidence relation",
            Self::Triples => "a sign on triples",
        }
    }
}

impl Exclusion {
    /// Words that can follow "because".
    fn clause(self) -> &'static str {
        match self {
            Self::Discriminant => "the discriminant is not a square",
            Self::Frobenius => "no conjugate contains the Frobenius element",
            Self::CycleType => "it lacks a cycle type that the Galois group has",
            Self::LargerSubgroup => "it lies in a subgroup that was ruled out",
        }
    }
}
