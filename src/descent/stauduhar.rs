//! Stauduhar's test: does a conjugate of a maximal subgroup contain the Galois group?

use invariants::Program;
use permgroup::{Error, Perm};

use super::Descent;
use super::plan::{Class, Plan};
use super::proof::{Claim, Finding, evaluate_all};
use super::roots::{Element, Roots};
use super::step::Verdict;
use super::view::{MOST_ROUNDS, Tschirnhaus, View, spare_bits};

/// No more short cosets than this are evaluated.
const MOST_COSETS: usize = 4_000_000;
/// Below this estimated cost in nanoseconds, the direct proof is run without a look for another.
const CHEAP_PROOF: f64 = 3e4;
/// Above this one, a survivor is screened once more first.
const DEAR_PROOF: f64 = 1e7;
/// From this index on, a resolvent on sets may be the cheaper proof.
const LARGE_INDEX: f64 = 16.0;

/// The outcome for a class: the t for which H^t contains the Galois group, if there is one.
struct Outcome {
    coset: Option<Perm>,
    verdict: Verdict,
    retries: usize,
}

impl<R: Roots> Descent<'_, R> {
    /// A t for which the Galois group lies in H^t, where H represents the class.
    pub(super) fn test(
        &mut self,
        view: &View,
        plan: &Plan,
        class: &Class,
    ) -> Result<Option<Perm>, Error> {
        let (budget, subgroup) = (&self.run.budget, &class.subgroup);
        if let Some(is_even) = view.is_even
            && class.index == 2.0
            && subgroup.is_even()
            && !plan.group.is_even()
        {
            match is_even {
                true => self
                    .run
                    .report_bound(subgroup, "the discriminant, which is a square"),
                false => self
                    .run
                    .report_skipped(subgroup, "the discriminant is not a square"),
            }
            return Ok(is_even.then(|| Perm::identity(view.degree())));
        }
        let Some(cosets) = plan.short_cosets(class, &view.frobenius, MOST_COSETS, budget)? else {
            let order = class.subgroup.order();
            return Err(Error::Unsupported(format!(
                "too many conjugates of a subgroup of order {order} would have to be tested"
            )));
        };
        if cosets.is_empty() {
            self.run.report_skipped(
                &class.subgroup,
                "no conjugate contains the Frobenius element",
            );
            return Ok(None);
        }
        let (invariant, count) = (plan.invariant(class, budget)?, cosets.len());
        self.precision = 0;
        let Outcome {
            coset,
            verdict,
            retries,
        } = self.search(view, (plan, class), &invariant.program, cosets)?;
        let precision = || self.roots.describe(self.precision);
        self.run.report_attempt(
            [&plan.group, &class.subgroup],
            invariant,
            (count, retries),
            precision,
            verdict,
        );
        if verdict == Verdict::Unproven {
            let (group, subgroup) = (plan.group.order(), class.subgroup.order());
            self.open_steps.push(format!(
                "the descent from a group of order {group} to a subgroup of order {subgroup}"
            ));
        }
        Ok(coset)
    }

    fn search(
        &mut self,
        view: &View,
        step: (&Plan, &Class),
        program: &Program,
        mut cosets: Vec<Perm>,
    ) -> Result<Outcome, Error> {
        for (retries, round) in std::iter::once(0)
            .chain(self.useful_round..MOST_ROUNDS)
            .enumerate()
        {
            let tschirnhaus = self.tschirnhaus(view, round);
            // A coset that fails under one transformation is excluded for good.
            let survivors = self.screen(
                view,
                &tschirnhaus,
                program,
                &cosets,
                spare_bits(round, cosets.len() as f64),
            )?;
            let is_simple = |value| {
                survivors
                    .iter()
                    .filter(|(_, other)| other == value)
                    .nth(1)
                    .is_none()
            };
            cosets.clear();
            for (t, value) in &survivors {
                let (finding, verdict) = match is_simple(value) {
                    true => self.settle(view, step, program, (&tschirnhaus, round), t)?,
                    false => (Finding::Collision, Verdict::NotContained),
                };
                match finding {
                    Finding::Holds => {
                        self.useful_round = self
                            .useful_round
                            .max(round.saturating_sub(1))
                            .min(MOST_ROUNDS / 3);
                        return Ok(Outcome {
                            coset: Some(t.clone()),
                            verdict,
                            retries,
                        });
                    }
                    Finding::Collision => cosets.push(t.clone()),
                    Finding::Fails => {}
                }
            }
            if cosets.is_empty() {
                return Ok(Outcome {
                    coset: None,
                    verdict: Verdict::NotContained,
                    retries,
                });
            }
        }
        Err(Error::Unsupported(
            "no Tschirnhaus transformation gave the resolvent a simple root".into(),
        ))
    }

    /// The cosets whose value may lie in the base field, with that value.
    fn screen(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        program: &Program,
        cosets: &[Perm],
        spare_bits: f64,
    ) -> Result<Vec<(Perm, Element<R>)>, Error> {
        let size = self.size(view, tschirnhaus, program);
        let precision = self.roots.screening_precision(size, spare_bits);
        let cost = self.roots.multiplication_cost(precision);
        self.precision = self.precision.max(precision);
        tracing::debug!(
            cosets = cosets.len(),
            multiplications = program.multiplications(),
            precision,
            "screening"
        );
        self.work += cost * program.cost() * cosets.len() as f64;
        let values = self.values(view, tschirnhaus, precision)?;
        let is_rational = self.roots.recogniser(&values.0, size);
        evaluate_all(
            &values,
            program,
            cosets,
            (cost, &self.run.budget),
            |t, value| is_rational(value).then(|| (t.clone(), value.clone())),
        )
    }

    /// Proves or refutes a surviving coset in the cheapest way, or accepts it unproven.
    fn settle(
        &mut self,
        view: &View,
        (plan, class): (&Plan, &Class),
        program: &Program,
        (tschirnhaus, round): (&Tschirnhaus, usize),
        t: &Perm,
    ) -> Result<(Finding, Verdict), Error> {
        let (view, others) = (&view.renumbered(t), || plan.other_cosets(class));
        let direct = Claim {
            program,
            inside: vec![vec![Perm::identity(view.degree())]],
            outside: &others,
            conjugates: class.index,
        };
        let direct_cost = self.cost(view, tschirnhaus, &direct);
        // A value may be rational through a symmetry of these roots alone.
        if direct_cost > DEAR_PROOF && !self.is_plausible(view, &direct, 4)? {
            return Ok((Finding::Fails, Verdict::NotContained));
        }
        if direct_cost > CHEAP_PROOF
            && class.index >= LARGE_INDEX
            && let Some(resolvent) = plan.resolvent(class, &self.run.budget)?
        {
            let conjugates = |cycle: Vec<usize>| {
                cycle
                    .into_iter()
                    .map(|i| resolvent.inside[i].clone())
                    .collect()
            };
            let claim = Claim {
                program: &resolvent.program,
                inside: resolvent
                    .cycles(&view.frobenius)
                    .into_iter()
                    .map(conjugates)
                    .collect(),
                outside: &|| Box::new(resolvent.outside.iter().cloned()),
                conjugates: (resolvent.inside.len() + resolvent.outside.len()) as f64,
            };
            if self.cost(view, &Tschirnhaus::default(), &claim) < direct_cost
                && let Some(holds) = self.decide(view, &claim)?
            {
                return Ok((holds.into(), Verdict::ContainedByResolvent));
            }
        }
        if self.affords(direct_cost) {
            return Ok((
                self.verify(view, tschirnhaus, &direct, round)?,
                Verdict::Contained,
            ));
        }
        let survives = self.is_plausible(view, &direct, view.degree())?;
        Ok((survives.into(), Verdict::Unproven))
    }
}
