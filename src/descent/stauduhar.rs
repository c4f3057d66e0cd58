//! Stauduhar's test: does a conjugate of a maximal subgroup contain the Galois group?

use invariants::Program;
use permgroup::Perm;

use super::plan::{Class, Plan};
use super::proof::{Claim, Finding, evaluate_all};
use super::{Descent, Error, View};
use crate::core::{Attempt, Candidate, Exclusion, Inference, Outcome, Proof, Theorem};
use crate::roots::{Approximation, Roots, Tschirnhaus, spare_bits};
use crate::tuning::{
    CHEAP_PROOF, DEAR_PROOF, LARGE_INDEX, MOST_COSETS, QUICK_GEOMETRY, SMALL_DEGREE,
};

/// What a coset that passed the screening turns out to be.
enum Settled {
    Contains(Outcome),
    Excluded,
    /// Another coset has its value, so a transformation is needed.
    Collides,
}

/// The round in which a coset survived.
struct Screening {
    tschirnhaus: Tschirnhaus,
    round: usize,
    /// Its precision, if every coset was evaluated.
    of_all: Option<usize>,
}

/// The cosets whose value may lie in the base field, with that value.
type Survivors<R> = Vec<(Perm, Approximation<R>)>;

impl Settled {
    fn new(finding: Finding, outcome: fn(Proof) -> Outcome) -> Self {
        match finding {
            Finding::Holds(proof) => Self::Contains(outcome(proof)),
            Finding::Fails => Self::Excluded,
            Finding::Collision => Self::Collides,
        }
    }
}

impl<R: Roots> Descent<'_, R> {
    /// A t for which the Galois group lies in H^t, where H represents the class.
    pub(crate) fn test(
        &mut self,
        view: &View,
        plan: &Plan,
        class: &Class,
    ) -> Result<Option<Perm>, Error> {
        let budget = &self.run.budget;
        let subgroup = class.subgroup.clone();
        if let Some(is_even) = view.is_even
            && class.index == 2.0
            && subgroup.is_even()
            && !plan.group.is_even()
        {
            let inference = match is_even {
                true => Inference::Bound(subgroup, Theorem::SquareDiscriminant),
                false => Inference::Excluded(subgroup, Exclusion::Discriminant),
            };
            self.record(view, inference);
            return Ok(is_even.then(|| Perm::identity(view.degree())));
        }
        let cosets = plan.short_cosets(class, &self.frobenius(view), MOST_COSETS, budget)?;
        let cosets = cosets.ok_or_else(|| Error::TooManyCosets(subgroup.order().clone()))?;
        if cosets.is_empty() {
            self.record(view, Inference::Excluded(subgroup, Exclusion::Frobenius));
            return Ok(None);
        }
        let invariant = plan.invariant(class, budget)?;
        let count = cosets.len();
        self.search.precision = 0;
        let (found, retries) = self.find_coset(view, (plan, class), &invariant.program, cosets)?;
        let (coset, outcome) = found.unzip();
        let attempt = Attempt {
            group: plan.group.clone(),
            subgroup,
            invariant: invariant.clone(),
            cosets: count,
            retries,
            precision: self.roots.describe(self.search.precision),
            outcome: outcome.unwrap_or(Outcome::NotContained),
        };
        let renumbered = coset.as_ref().map(|t| view.renumbered(t));
        self.record(
            renumbered.as_ref().unwrap_or(view),
            Inference::Attempt(attempt),
        );
        Ok(coset)
    }

    /// The coset that contains the Galois group, if one does, and the transformations it took.
    fn find_coset(
        &mut self,
        view: &View,
        step: (&Plan, &Class),
        program: &Program,
        mut cosets: Vec<Perm>,
    ) -> Result<(Option<(Perm, Outcome)>, usize), Error> {
        for (retries, round) in self.separating_rounds().enumerate() {
            let tschirnhaus = self.separating_transformation(view, round);
            let spare = spare_bits(round, cosets.len() as f64);
            // A coset that fails under one transformation is excluded for good.
            let (survivors, precision) =
                self.screen(view, &tschirnhaus, program, &cosets, spare)?;
            let screening = Screening {
                tschirnhaus,
                round,
                of_all: (cosets.len() as f64 == step.1.index).then_some(precision),
            };
            cosets.clear();
            for (t, value) in &survivors {
                let mut equal = survivors.iter().filter(|(_, other)| other == value);
                let settled = match equal.nth(1) {
                    None => self.settle(view, step, program, &screening, t)?,
                    Some(_) => Settled::Collides,
                };
                match settled {
                    Settled::Contains(outcome) => {
                        self.separated_in(round);
                        return Ok((Some((t.clone(), outcome)), retries));
                    }
                    Settled::Collides => cosets.push(t.clone()),
                    Settled::Excluded => {}
                }
            }
            if cosets.is_empty() {
                self.separated_in(round);
                return Ok((None, retries));
            }
        }
        Err(Error::NoSimpleRoot)
    }

    /// The survivors among some cosets, and the precision of their values.
    fn screen(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        program: &Program,
        cosets: &[Perm],
        spare_bits: f64,
    ) -> Result<(Survivors<R>, usize), Error> {
        let size = self.size(view, tschirnhaus, program);
        let precision = self.roots.screening_precision(size, spare_bits);
        let cost = self.roots.multiplication_cost(precision);
        tracing::debug!(
            cosets = cosets.len(),
            multiplications = program.multiplications(),
            precision,
            "screening"
        );
        self.search.work += cost * program.cost() * cosets.len() as f64;
        let values = self.values(view, tschirnhaus, precision)?;
        let is_rational = self.roots.recogniser(&values.0, size);
        let survivors = evaluate_all(
            &values,
            program,
            cosets,
            (cost, &self.run.budget),
            |t, value| is_rational(value).then(|| (t.clone(), value.clone())),
        )?;
        Ok((survivors, precision))
    }

    /// Proves or refutes a surviving coset in the cheapest way, or accepts it unproven.
    fn settle(
        &mut self,
        view: &View,
        (plan, class): (&Plan, &Class),
        program: &Program,
        screening: &Screening,
        t: &Perm,
    ) -> Result<Settled, Error> {
        let tschirnhaus = &screening.tschirnhaus;
        let view = &view.renumbered(t);
        let others = || plan.other_cosets(class);
        let direct = Claim {
            program,
            inside: vec![vec![Perm::identity(view.degree())]],
            outside: &others,
            conjugates: class.index,
        };
        let choice = self.choose(view, tschirnhaus, &direct);
        let direct_cost = choice.cost;
        // A value may be rational by a coincidence among these roots, which a transformation undoes.
        if direct_cost > DEAR_PROOF && !self.is_plausible(view, &direct, 4)? {
            return Ok(Settled::Excluded);
        }
        let _proving = self.proving(view, Candidate::Subgroup(class.subgroup.clone()));
        if direct_cost > CHEAP_PROOF
            && class.index >= LARGE_INDEX
            && let Some(finding) =
                self.prove_indirectly(view, (plan, class), &direct, direct_cost)?
        {
            return Ok(Settled::new(finding, Outcome::ByOrbit));
        }
        if self.affords(view, &direct, direct_cost) {
            let finding = match screening.of_all.filter(|_| choice.proof == Proof::Norms) {
                Some(precision) => self.verify_screened(view, tschirnhaus, &direct, precision)?,
                None => self.verify(view, (tschirnhaus, screening.round), &direct, choice)?,
            };
            return Ok(Settled::new(finding, Outcome::ByValue));
        }
        Ok(match self.is_plausible(view, &direct, view.degree())? {
            true => Settled::Contains(Outcome::Unproven),
            false => Settled::Excluded,
        })
    }

    /// Decides whether the Galois group preserves something that only the subgroup does, if that
    /// costs less than the `direct` claim. The subgroup is maximal, so it is then the stabiliser.
    fn prove_indirectly(
        &mut self,
        view: &View,
        (plan, class): (&Plan, &Class),
        direct: &Claim,
        direct_cost: f64,
    ) -> Result<Option<Finding>, Error> {
        // In a small degree the orbits on sets are few and ready, and their proof is the quickest.
        let is_dear = direct_cost > DEAR_PROOF && view.degree() > SMALL_DEGREE;
        let geometry = (is_dear && class.subgroup.is_primitive())
            .then(|| plan.geometry(class, &self.run.budget))
            .transpose()?;
        let design = geometry.and_then(|geometry| geometry.design.as_ref());
        let orientation = geometry.and_then(|geometry| geometry.orientation.as_ref());
        let by_incidence = design.map_or(f64::INFINITY, |design| self.incidence_cost(view, design));
        let by_triples = orientation.map_or(f64::INFINITY, |_| self.triples_cost(view));
        let least = by_incidence.min(by_triples);
        if least > QUICK_GEOMETRY.min(direct_cost)
            && let Some(finding) =
                self.prove_by_orbit(view, (plan, class), direct, direct_cost.min(least))?
        {
            return Ok(Some(finding));
        }
        if least >= direct_cost || !self.affords(view, direct, least) {
            return Ok(None);
        }
        let finding = match (design, orientation) {
            (Some(design), _) if by_incidence == least => self.verify_by_incidence(view, design)?,
            (_, Some(orientation)) => self.verify_by_triples(view, orientation)?,
            _ => return Ok(None),
        };
        match finding {
            Finding::Collision => self.prove_by_orbit(view, (plan, class), direct, direct_cost),
            _ => Ok(Some(finding)),
        }
    }

    /// The same for an orbit in a resolvent, if that costs less than the limit.
    fn prove_by_orbit(
        &mut self,
        view: &View,
        (plan, class): (&Plan, &Class),
        direct: &Claim,
        limit: f64,
    ) -> Result<Option<Finding>, Error> {
        let Some(resolvent) = plan.resolvent(class, &self.run.budget)? else {
            return Ok(None);
        };
        let conjugates = |cycle: Vec<usize>| {
            cycle
                .into_iter()
                .map(|i| resolvent.inside[i].clone())
                .collect()
        };
        let cycles = resolvent.cycles(&self.frobenius(view));
        let claim = Claim {
            program: &resolvent.program,
            inside: cycles.into_iter().map(conjugates).collect(),
            outside: &|| Box::new(resolvent.outside.iter().cloned()),
            conjugates: (resolvent.inside.len() + resolvent.outside.len()) as f64,
        };
        let choice = self.choose(view, &Tschirnhaus::default(), &claim);
        match choice.cost < limit && self.affords(view, direct, choice.cost) {
            true => self.decide_from(view, &claim, choice),
            false => Ok(None),
        }
    }
}
