//! The general proof that the Galois group is smaller: a resolvent has an exact factor.
//!
//! Let the Galois group permute N values of size at most B, with resolvent F, and let m of them
//! be *inside*. Suppose their product of the y - v is congruent modulo P^k to a polynomial R over
//! the base ring, with coefficients no larger than expected, so with roots of size at most B'.
//!
//! 1. No outside value is a root of R, because its distances to the inside ones have total
//!    valuation below k. So D = gcd(R, F) is a product over inside values.
//! 2. Cancel D. Then R/D, of degree j, vanishes modulo P^k at j roots of F/D, so P^(kj) divides
//!    their resultant, which is not zero and has size at most (B + B')^(jN).
//!
//! If P^k exceeds (B + B')^N then j = 0: R is exactly the product, and the Galois group permutes
//! the inside values. With m = 1 this is Stauduhar's test of a simple root. With a larger m it is
//! Geissler and Klüners's test by a resolvent on sets, for which N is far below the index, and F
//! need not be computed.
//!
//! Over an extension by a root a of g, only g'(a) R is seen to be integral. The argument then holds
//! for the values times g'(a), a unit at P, and the field's proof precision allows for that.

use invariants::{Program, Ring};
use permgroup::{Budget, Perm};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Descent, Error, Values, View, to_front};
use crate::core::Proof;
use crate::roots::{
    Approximation, Approximations, Products, Roots, Size, Sizes, Tschirnhaus, spare_bits,
};
use crate::tuning::{
    CONJUGATE_COST, LONGEST_PORTION, MOST_MULTIPLICATION, MOST_ROUNDS, NEGLIGIBLE, PORTION,
    PROOF_PREFERENCE, SEPARATION_BITS, SEPARATION_SAVING,
};

/// What is accepted without proof has passed a test that chance passes once in 2^this.
pub(super) const SPARE_BITS: f64 = 64.0;

/// The claim that the Galois group permutes the inside conjugates P^t of a polynomial.
pub(crate) struct Claim<'a> {
    pub program: &'a Program,
    /// The inside conjugates, as cycles of the Frobenius element.
    pub inside: Vec<Vec<Perm>>,
    /// The other conjugates under a group that is known to contain the Galois group.
    pub outside: &'a dyn Fn() -> Box<dyn Iterator<Item = Perm> + 'a>,
    /// At least the number of all conjugates.
    pub conjugates: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    Holds(Proof),
    Fails,
    /// An outside value looks equal to an inside one.
    Collision,
}

impl Finding {
    pub(super) fn by(proof: Proof, holds: bool) -> Self {
        if holds {
            Self::Holds(proof)
        } else {
            Self::Fails
        }
    }
}

/// A way to decide a claim, and its estimated cost.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub proof: Proof,
    pub cost: f64,
}

impl Claim<'_> {
    pub fn degree(&self) -> usize {
        self.inside.iter().map(Vec::len).sum()
    }
}

/// The results of `test` that are not `None`, on the values of the conjugates, in order.
pub(super) fn evaluate_all<R: Approximations, T: Send>(
    (ring, values): &(R, Vec<R::Element>),
    program: &Program,
    conjugates: &[Perm],
    (multiplication_cost, budget): (f64, &Budget),
    test: impl Fn(&Perm, &R::Element) -> Option<T> + Sync,
) -> Result<Vec<T>, Error> {
    let run = |portion: &[Perm]| -> Result<Vec<T>, Error> {
        budget.check()?;
        let mut evaluator = program.evaluator(ring);
        Ok(portion
            .iter()
            .filter_map(|t| test(t, evaluator.run(|i| &values[t.apply(i)])))
            .collect())
    };
    let portion = (PORTION / (multiplication_cost * program.cost()))
        .clamp(1.0, LONGEST_PORTION as f64) as usize;
    if conjugates.len() <= 2 * portion {
        return run(conjugates);
    }
    let portions: Result<Vec<Vec<T>>, Error> = conjugates.par_chunks(portion).map(run).collect();
    Ok(portions?.into_iter().flatten().collect())
}

impl<R: Roots> Descent<'_, R> {
    pub(crate) fn size(&self, view: &View, tschirnhaus: &Tschirnhaus, program: &Program) -> Size {
        let weight = match self.roots.sizes() {
            Sizes::Archimedean => program.weight(),
            Sizes::Ultrametric => 0.0,
        };
        if view.is_transitive() && weight.is_finite() {
            let value = self.value_size(view, tschirnhaus).max(0.0);
            return Sizes::up(weight + program.degree() as f64 * value);
        }
        // This bounds every conjugate too, since the points of an orbit share one bound.
        program
            .evaluate(&self.roots.sizes(), &self.value_sizes(view, tschirnhaus))
            .max(0.0)
    }

    /// The precision of the proof by norms. The coefficient of y^(m-j) in R is at most (m B)^j, so
    /// by Fujiwara's bound on roots B' = 2 m B.
    fn precision_for(&self, claim: &Claim, size: Size) -> usize {
        let m = claim.degree();
        let sizes = self.roots.sizes();
        let root_size = if m == 1 { size } else { sizes.sum(size, 2 * m) };
        self.roots
            .proof_precision(root_size, claim.conjugates)
            .max(self.rough_precision(claim, size, 0.0))
    }

    /// Enough to recognise every coefficient.
    pub(super) fn rough_precision(&self, claim: &Claim, size: Size, spare_bits: f64) -> usize {
        self.roots.screening_precision(
            self.coefficient_size(size, claim.degree(), claim.degree()),
            spare_bits,
        )
    }

    /// The size of the j-th elementary symmetric function of m values: it has at most m^j terms,
    /// and at most 2^m.
    fn coefficient_size(&self, size: Size, m: usize, j: usize) -> Size {
        let sizes = self.roots.sizes();
        (sizes.sum(0.0, m) * j as f64).min(sizes.sum(0.0, 2) * m as f64) + size * j as f64
    }

    /// The cheapest proof of a claim, with one Tschirnhaus transformation.
    pub(crate) fn choose(&self, view: &View, tschirnhaus: &Tschirnhaus, claim: &Claim) -> Choice {
        let size = self.size(view, tschirnhaus, claim.program);
        let norms = self.local_cost(view, claim, self.precision_for(claim, size));
        let others = [
            (Proof::Division, self.division_cost(view, claim, size)),
            (Proof::Idempotent, self.idempotent_cost(view, claim)),
            (Proof::Blocks, self.blocks_cost(view, claim)),
        ];
        // Where a proof does not apply, its cost may be 0 times infinity, which `<` never prefers.
        let cheaper = |a: (Proof, f64), b: (Proof, f64)| if b.1 < a.1 { b } else { a };
        let (proof, cost) = others.into_iter().fold((Proof::Norms, norms), cheaper);
        Choice { proof, cost }
    }

    /// The cost of the separation, and of the product at a precision.
    pub(super) fn local_cost(&self, view: &View, claim: &Claim, precision: usize) -> f64 {
        let separation = self
            .roots
            .multiplication_cost(self.roots.screening_precision(0.0, 3.0 * SEPARATION_BITS));
        claim.conjugates * (claim.program.cost() * separation + CONJUGATE_COST)
            + self.product_cost(view, claim, precision)
    }

    /// The cost of [`Self::small_product`]. It is infinite if the numbers would not fit in memory.
    fn product_cost(&self, view: &View, claim: &Claim, precision: usize) -> f64 {
        if self.roots.multiplication_cost(precision) > MOST_MULTIPLICATION {
            return f64::INFINITY;
        }
        let m = claim.degree() as f64;
        let program = claim.program;
        let multiplications =
            4.0 * view.degree() as f64 + m * (program.cost() + m.min(16.0).log2());
        // In characteristic 2 there is no FFT, so the last product of polynomials dominates.
        let product = match self.roots.characteristic() {
            2 => self
                .roots
                .multiplication_cost(precision.saturating_mul(claim.degree())),
            _ => 0.0,
        };
        product + multiplications * self.roots.multiplication_cost(precision)
    }

    /// Whether a proof of this cost is to be run, where the alternative is to accept the claim if
    /// it is plausible at full degree. That test often costs more than the proof.
    pub(crate) fn affords(&mut self, view: &View, claim: &Claim, cost: f64) -> bool {
        let is_run = cost <= self.run.reach
            && (self.run.prove
                || cost <= self.search.work.max(NEGLIGIBLE)
                || cost <= PROOF_PREFERENCE * self.plausibility_cost(view, claim));
        if is_run {
            self.run.evidence.expect_proof(cost);
        }
        is_run
    }

    /// The estimated cost of [`Self::is_plausible`] at full degree.
    fn plausibility_cost(&mut self, view: &View, claim: &Claim) -> f64 {
        let n = view.degree();
        // The estimate must not change the transformations that are drawn later.
        let rng = self.search.rng.clone();
        let (_, precision) = self.plausibility_test(view, claim, n);
        self.search.rng = rng;
        let transformation = (n * n) as f64 * self.roots.multiplication_cost(precision);
        transformation + self.product_cost(view, claim, precision)
    }

    /// Decides the claim in the way that was chosen for this transformation.
    pub(super) fn verify(
        &mut self,
        view: &View,
        (tschirnhaus, round): (&Tschirnhaus, usize),
        claim: &Claim,
        choice: Choice,
    ) -> Result<Finding, Error> {
        match choice.proof {
            Proof::Blocks => Ok((self.verify_by_blocks(view, claim)?).expect("its cost is finite")),
            Proof::Idempotent => self.verify_by_idempotent(view, claim),
            Proof::Division => self.verify_by_division(view, tschirnhaus, claim, round),
            _ => self.verify_by_norms(view, tschirnhaus, claim, round),
        }
    }

    /// The proof by norms for one value that has passed a screening at some precision, at which
    /// it differs from all its conjugates.
    pub(super) fn verify_screened(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        screened: usize,
    ) -> Result<Finding, Error> {
        let precision = self.precision_for(claim, self.size(view, tschirnhaus, claim.program));
        let holds = precision <= screened
            || (self.small_product(view, tschirnhaus, claim, precision)?).is_some();
        Ok(Finding::by(Proof::Norms, holds))
    }

    /// Decides the claim by the argument at the top of this file.
    pub(crate) fn verify_by_norms(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        round: usize,
    ) -> Result<Finding, Error> {
        let size = self.size(view, tschirnhaus, claim.program);
        let rough = self.rough_precision(claim, size, SPARE_BITS);
        let precision = self.precision_for(claim, size);
        if 4 * rough < precision
            && self
                .small_product(view, tschirnhaus, claim, rough)?
                .is_none()
        {
            return Ok(Finding::Fails);
        }
        let Some(apart) = self.separation(view, tschirnhaus, claim, round)? else {
            return Ok(Finding::Collision);
        };
        let product = self.small_product(view, tschirnhaus, claim, precision.max(apart))?;
        Ok(Finding::by(Proof::Norms, product.is_some()))
    }

    /// Whether the claim looks true under a random transformation of the given degree. False is a
    /// proof; true is not, though at full degree a value is rational by chance only.
    pub(crate) fn is_plausible(
        &mut self,
        view: &View,
        claim: &Claim,
        degree: usize,
    ) -> Result<bool, Error> {
        let (generic, precision) = self.plausibility_test(view, claim, degree);
        Ok(self
            .small_product(view, &generic, claim, precision)?
            .is_some())
    }

    /// The transformation and the precision of that test.
    fn plausibility_test(
        &mut self,
        view: &View,
        claim: &Claim,
        degree: usize,
    ) -> (Tschirnhaus, usize) {
        let generic = self.tschirnhaus_of_degree(view, degree.min(MOST_ROUNDS / 2), degree);
        let size = self.size(view, &generic, claim.program);
        (generic, self.rough_precision(claim, size, SPARE_BITS))
    }

    /// The product of the y - v over the inside values, without its leading 1, if it is congruent
    /// to a polynomial R as above.
    pub(super) fn small_product(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        precision: usize,
    ) -> Result<Option<Values<R>>, Error> {
        let size = self.size(view, tschirnhaus, claim.program);
        let m = claim.degree();
        tracing::debug!(
            degree = m,
            of = claim.conjugates,
            precision,
            "resolvent factor"
        );
        let (ring, values) = self.values(view, tschirnhaus, precision)?;
        let mut evaluator = claim.program.evaluator(&ring);
        let mut value = |t: &Perm| evaluator.run(|i| &values[t.apply(i)]).clone();
        let cycles = claim
            .inside
            .iter()
            .map(|cycle| cycle.iter().map(&mut value).collect());
        let product = ring.product(cycles.collect(), &self.run.budget)?;
        let is_small = |(c, j)| {
            self.roots
                .recogniser(&ring, self.coefficient_size(size, m, j))(c)
        };
        let holds = product.iter().rev().zip(1..).all(is_small);
        Ok(holds.then_some((ring, product)))
    }

    /// The claim that the Galois group permutes the view's values. The program is the first of them.
    pub(super) fn all_points<'p>(&self, view: &View, program: &'p Program) -> Claim<'p> {
        let n = view.degree();
        let conjugates = |cycle: &Vec<usize>| cycle.iter().map(|&i| to_front(n, &[i])).collect();
        Claim {
            program,
            inside: self
                .frobenius(view)
                .cycles()
                .iter()
                .map(conjugates)
                .collect(),
            outside: &|| Box::new(std::iter::empty()),
            conjugates: n as f64,
        }
    }

    /// The least precision for [`Self::polynomial`].
    pub(super) fn points_precision(&self, view: &View) -> usize {
        let n = view.degree();
        let size = self.size(view, &Tschirnhaus::default(), &Program::sum(1, n));
        (self.roots).screening_precision(self.coefficient_size(size, n, n), 1.0)
    }

    /// The polynomial of the view's values, without its leading 1, if its coefficients are small.
    pub(super) fn polynomial(
        &mut self,
        view: &View,
        precision: usize,
    ) -> Result<Option<Vec<Approximation<R>>>, Error> {
        let program = Program::sum(1, view.degree());
        let points = self.all_points(view, &program);
        let product = self.small_product(view, &Tschirnhaus::default(), &points, precision)?;
        Ok(product.map(|(_, lower)| lower))
    }

    /// Decides the claim, with as many transformations as it takes. `None` if that costs too much.
    pub(crate) fn decide(&mut self, view: &View, claim: &Claim) -> Result<Option<Finding>, Error> {
        let first = self.choose(view, &Tschirnhaus::default(), claim);
        self.decide_from(view, claim, first)
    }

    /// The same, where the proof for the identity has been chosen.
    pub(super) fn decide_from(
        &mut self,
        view: &View,
        claim: &Claim,
        first: Choice,
    ) -> Result<Option<Finding>, Error> {
        for round in self.separating_rounds() {
            let tschirnhaus = self.separating_transformation(view, round);
            let choice = match round {
                0 => first,
                _ => self.choose(view, &tschirnhaus, claim),
            };
            if !self.affords(view, claim, choice.cost) {
                break;
            }
            match self.verify(view, (&tschirnhaus, round), claim, choice)? {
                Finding::Collision => {}
                finding => return Ok(Some(finding)),
            }
        }
        Ok(None)
    }

    /// A precision above the total valuation of any outside value's distances to the inside ones.
    pub(super) fn separation(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        claim: &Claim,
        round: usize,
    ) -> Result<Option<usize>, Error> {
        let inside = claim.inside.concat();
        let bits = spare_bits(round, claim.conjugates * inside.len() as f64);
        let full = self.roots.screening_precision(0.0, bits);
        // Most values lie in an extension, where each term says more than in the completion.
        let short = self
            .roots
            .screening_precision(0.0, bits / SEPARATION_SAVING);
        let program = claim.program;
        let mut outside = (claim.outside)().peekable();
        let mut precision = short;
        while outside.peek().is_some() {
            let chunk: Vec<Perm> = outside.by_ref().take(LONGEST_PORTION).collect();
            let mut close = self.congruent(view, tschirnhaus, program, [&inside, &chunk], short)?;
            if !close.is_empty() && short < full {
                precision = full;
                close = self.congruent(view, tschirnhaus, program, [&inside, &close], full)?;
            }
            if !close.is_empty() {
                return Ok(None);
            }
        }
        if inside.len() == 1 {
            return Ok(Some(precision));
        }
        // Each distance has valuation below `precision`, and only those in one residue class count.
        let mut classes: FxHashMap<<R::Ring as Ring>::Element, usize> = FxHashMap::default();
        let residues = self.values(view, tschirnhaus, 1)?;
        let work = (self.roots.multiplication_cost(1), &self.run.budget);
        for residue in evaluate_all(&residues, program, &inside, work, |_, value| {
            Some(value.clone())
        })? {
            *classes.entry(residue).or_default() += 1;
        }
        Ok(classes
            .into_values()
            .max()
            .map(|crowd| crowd * (precision - 1) + 1))
    }

    /// The outside conjugates whose value is congruent to that of an inside one.
    fn congruent(
        &mut self,
        view: &View,
        tschirnhaus: &Tschirnhaus,
        program: &Program,
        [inside, outside]: [&[Perm]; 2],
        precision: usize,
    ) -> Result<Vec<Perm>, Error> {
        let values = self.values(view, tschirnhaus, precision)?;
        let work = (self.roots.multiplication_cost(precision), &self.run.budget);
        let known = evaluate_all(&values, program, inside, work, |_, value| {
            Some(value.clone())
        })?;
        let known: FxHashSet<_> = known.into_iter().collect();
        evaluate_all(&values, program, outside, work, |t, value| {
            known.contains(value).then(|| t.clone())
        })
    }
}
