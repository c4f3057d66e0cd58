//! Elementary abelian extensions of a local field M, under either [`Law`].
//!
//! Modulo the image of ℘, an element has a level i that is prime to p and below the critical level
//! c, or gives the unramified extension (level c), or is trivial. Under multiplication its valuation
//! may also be prime to p (level 0). Radicands whose leading digits are independent at each level are
//! independent, and the extension by them has a ramification break c - i for each.

use super::law::Law;
use crate::p_adic::tower::{Attempt, Ball, Doubt, LocalField};

/// A radicand in echelon form: `source` ⊕ ℘`multiplier` ⊕ the earlier pivots, each `exponents` times.
pub(super) struct Pivot {
    pub radicand: Ball,
    pub level: i64,
    /// The leading digit over GF(p); or the valuation, if that is prime to p under multiplication.
    digit: Vec<u64>,
    pub source: Ball,
    pub multiplier: Ball,
    pub exponents: Vec<usize>,
}

/// `constant` ⊕ each Θ_k so many times. The exponents are below p, and have no final zero.
#[derive(Clone)]
pub(super) struct Radical {
    pub constant: Ball,
    pub exponents: Vec<usize>,
}

/// What is to become of the extension.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// It may be built as a field, so it must be totally ramified.
    Field,
    /// It only tells roots apart, for which radicals with this many digits should do.
    Permutations(usize),
}

/// The extension of M by independent radicals Θ_k, whose images under ℘ are the pivots.
pub(crate) struct Abelian<'a> {
    pub(super) field: &'a LocalField,
    pub(super) pivots: Vec<Pivot>,
    goal: Goal,
    /// The roots taken so far. An automorphism often permutes their radicands.
    known: Vec<(Ball, Radical)>,
}

/// `rest` is a radicand ⊕ ℘`multiplier` ⊕ the pivots, each `exponents` times.
pub(super) struct Reduction {
    rest: Ball,
    multiplier: Ball,
    exponents: Vec<usize>,
}

pub(super) fn trimmed(mut exponents: Vec<usize>) -> Vec<usize> {
    while exponents.pop_if(|last| *last == 0).is_some() {}
    exponents
}

impl Radical {
    pub fn constant(constant: Ball) -> Self {
        Self::new(constant, Vec::new())
    }

    pub fn new(constant: Ball, exponents: Vec<usize>) -> Self {
        Self {
            constant,
            exponents: trimmed(exponents),
        }
    }

    /// `constant` ⊕ Θ_k.
    pub fn pivot(constant: Ball, k: usize) -> Self {
        Self::new(constant, (0..=k).map(|j| usize::from(j == k)).collect())
    }

    pub fn exponent(&self, k: usize) -> usize {
        self.exponents.get(k).copied().unwrap_or(0)
    }
}

impl<'a> Abelian<'a> {
    pub(super) fn new(field: &'a LocalField, goal: Goal) -> Self {
        Self {
            field,
            pivots: Vec::new(),
            goal,
            known: Vec::new(),
        }
    }

    pub(super) fn law(&self) -> Law<'a> {
        Law(self.field)
    }

    /// A root of ℘θ = `a`. It becomes a new radical if the extension has none.
    pub(super) fn root(&mut self, a: &Ball) -> Attempt<Radical> {
        let (field, law) = (self.field, self.law());
        let origin = self.origin(a)?;
        let a = match self.goal {
            Goal::Field => a.clone(),
            Goal::Permutations(digits) => a
                .clone()
                .widened(origin + law.critical() + (digits * field.e) as i64),
        };
        for (b, root) in self.known.iter().filter(|(b, _)| b.floor() == a.floor()) {
            let difference = field.sub(&a, b);
            let level = difference.floor() - origin;
            if difference.may_be_zero() && level > law.critical() {
                let constant = law.compose(&root.constant, &self.small_root(level));
                return Ok(Radical::new(constant, root.exponents.clone()));
            }
        }
        let root = self.new_root(&a)?;
        self.known.push((a, root.clone()));
        Ok(root)
    }

    /// A change of `a` has the level of its valuation, less this.
    fn origin(&self, a: &Ball) -> Attempt<i64> {
        match self.law().is_additive() {
            true => Ok(0),
            false => a.valuation(),
        }
    }

    /// A ball that holds a root for the difference, under the law, of any two elements of `a`.
    pub(super) fn rounding(&self, a: &Ball) -> Attempt<Ball> {
        match a.precision() - self.origin(a)? {
            level if level > self.law().critical() => Ok(self.small_root(level)),
            _ => Err(Doubt::Precision),
        }
    }

    /// A ball that holds a root for each element of at least this level, which is beyond c.
    fn small_root(&self, level: i64) -> Ball {
        self.law().neutral().widened(level - self.law().loss())
    }

    fn new_root(&mut self, a: &Ball) -> Attempt<Radical> {
        let p = self.field.w.p();
        let (mut reduction, pivot) = self.reduce(a)?;
        let mut opposite = reduction.multiplier;
        for (k, c) in reduction
            .exponents
            .iter_mut()
            .enumerate()
            .filter(|(_, c)| **c > 0)
        {
            opposite = self.carry(opposite, k);
            *c = p - *c;
        }
        if let Some(pivot) = pivot {
            self.pivots.push(pivot);
            reduction.exponents.push(1);
        }
        Ok(Radical::new(
            self.law().inverse(&opposite)?,
            reduction.exponents,
        ))
    }

    /// a ⊕ p Θ_k.
    fn carry(&self, a: Ball, k: usize) -> Ball {
        match self.law().is_additive() {
            true => a,
            false => self.field.mul(&a, &self.pivots[k].radicand),
        }
    }

    /// a ⊕ b.
    pub(super) fn compose(&self, a: &Radical, b: &Radical) -> Radical {
        let p = self.field.w.p();
        let mut constant = self.law().compose(&a.constant, &b.constant);
        let mut exponents = Vec::new();
        for k in 0..self.pivots.len() {
            let sum = a.exponent(k) + b.exponent(k);
            if sum >= p {
                constant = self.carry(constant, k);
            }
            exponents.push(sum % p);
        }
        Radical::new(constant, exponents)
    }

    /// Reduces `a`, modulo the image of ℘ and the pivots, to a new pivot or else to the neutral
    /// element. The multipliers need no proof: the level is read from the ball of what is left.
    pub(super) fn reduce(&self, a: &Ball) -> Attempt<(Reduction, Option<Pivot>)> {
        let (field, law) = (self.field, self.law());
        let p = self.field.w.p() as i64;
        let mut state = Reduction {
            rest: a.clone(),
            multiplier: law.neutral(),
            exponents: vec![0; self.pivots.len()],
        };
        let mut level = 0;
        let mut digit = match law.is_additive() {
            true => Vec::new(),
            false => self.reduce_valuation(&mut state)?,
        };
        while digit.iter().all(|&c| c == 0) {
            field.w.budget.check()?;
            let u = law.deviation(&state.rest);
            level = u.floor();
            if u.may_be_zero() && level > law.critical() {
                state.multiplier = law.compose(&state.multiplier, &self.small_root(level));
                return Ok((state, None));
            }
            if u.valuation()? % p != 0 && level < law.critical() {
                let leading = field.w.coordinates(&field.digit(&u, level)?);
                digit = self.eliminate(&mut state, level, leading);
                continue;
            }
            match (self.correction(&state.rest, u), self.goal) {
                (Err(Doubt::Residues(_)), Goal::Permutations(_)) => {
                    digit = self.cancel_unramified(&mut state)
                }
                (guess, _) => self.apply(&mut state, &guess?),
            }
        }
        let pivot = Pivot {
            radicand: state.rest.clone(),
            level,
            digit,
            source: a.clone(),
            multiplier: state.multiplier.clone(),
            exponents: state.exponents.clone(),
        };
        Ok((state, Some(pivot)))
    }

    /// Under multiplication, brings the valuation below p. Returns it as a digit.
    fn reduce_valuation(&self, state: &mut Reduction) -> Attempt<Vec<u64>> {
        let p = self.field.w.p() as i64;
        let digit = vec![state.rest.valuation()?.rem_euclid(p) as u64];
        let digit = self.eliminate(state, 0, digit);
        let excess = state.rest.valuation()?.div_euclid(p);
        if excess != 0 {
            self.apply(state, &self.field.power(-excess));
        }
        Ok(digit)
    }

    /// Composes what is left of the radicand with ℘b.
    fn apply(&self, state: &mut Reduction, b: &Ball) {
        let law = self.law();
        state.rest = law.compose(&state.rest, &law.isogeny(b));
        state.multiplier = law.compose(&state.multiplier, b);
    }

    /// The unramified classes form one line, so some multiple of a pivot on it cancels any other.
    /// Returns a digit that is zero if there is such a pivot.
    fn cancel_unramified(&self, state: &mut Reduction) -> Vec<u64> {
        let law = self.law();
        let Some(k) = self
            .pivots
            .iter()
            .position(|pivot| pivot.level == law.critical())
        else {
            return vec![1];
        };
        state.rest = law.compose(&state.rest, &self.pivots[k].radicand);
        state.exponents[k] += 1;
        Vec::new()
    }

    /// Cancels as much of the leading digit as the pivots of its level can.
    fn eliminate(&self, state: &mut Reduction, level: i64, mut digit: Vec<u64>) -> Vec<u64> {
        let law = self.law();
        let p = self.field.w.p() as u64;
        let pivots = self.pivots.iter().enumerate();
        for (k, pivot) in pivots.filter(|(_, pivot)| pivot.level == level) {
            let place = pivot.digit.iter().position(|&c| c != 0);
            let place = place.expect("a pivot is not zero");
            let cancels = |c: &u64| (digit[place] + c * pivot.digit[place]).is_multiple_of(p);
            let c = (0..p).find(cancels).expect("p is prime");
            if c > 0 {
                for (a, b) in digit.iter_mut().zip(&pivot.digit) {
                    *a = (*a + c * b) % p;
                }
                state.rest = law.compose(&state.rest, &law.multiple(&pivot.radicand, c as usize));
                state.exponents[k] = c as usize;
            }
        }
        digit
    }

    /// A b for which `a` ⊕ ℘b has a higher level than `a`, whose deviation is `u`.
    fn correction(&self, a: &Ball, u: Ball) -> Attempt<Ball> {
        let (field, law) = (self.field, self.law());
        let w = &self.field.w;
        let level = u.valuation()?;
        let p = w.p() as i64;
        let residues = w.residues();
        if level == 0 && !law.is_additive() {
            let inverse = residues.invert(&field.digit(a, 0)?).expect("a unit");
            return Ok(field.partial_root(&field.lift(&inverse)));
        }
        let x = if level < law.critical() {
            let terms = field.shifted(&field.centre(u), -level);
            field.shifted(&field.partial_root(&terms), level / p)
        } else if level == law.critical() {
            // If x^p + εx = u has no root in the residue field, the radical is unramified.
            let mut equation = vec![residues.zero(); w.p() + 1];
            equation[0] = residues.neg(&field.digit(&u, level)?);
            equation[1] = law.linear_digit()?;
            equation[w.p()] = residues.one();
            field.shifted(&field.lift(&w.split(&equation)?[0]), level / p)
        } else {
            law.over_linear(u)
        };
        x.valuation()?;
        Ok(field.centre(field.sub(&law.neutral(), &field.centre(x))))
    }
}
