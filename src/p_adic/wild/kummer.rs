//! Kummer theory over a local field M with the p-th roots of unity, in which p has the valuation e.
//!
//! Modulo p-th powers, an element has a valuation prime to p (level 0), or is 1 + u where u has a
//! valuation i that is prime to p and below c = pe/(p - 1) (level i), or gives the unramified
//! extension, or is trivial. Radicands whose leading digits are independent at each level are
//! independent, and the extension by them has a ramification break c - i for each. The unramified
//! class has the level c.

use std::collections::BTreeMap;

use crate::p_adic::tower::{Attempt, Ball, Doubt, LocalField};

/// A radicand in echelon form: `source` times `multiplier`^p and the earlier pivots to the `exponents`.
pub(super) struct Pivot {
    pub radicand: Ball,
    pub level: i64,
    /// The leading digit over GF(p); at level 0, the valuation.
    digit: Vec<u64>,
    pub source: Ball,
    pub multiplier: Ball,
    pub exponents: Vec<usize>,
}

/// A product of powers of the radicals Θ_k, with exponents below p and no final zero among them.
#[derive(Clone)]
pub(super) struct Monomial {
    pub coefficient: Ball,
    pub exponents: Vec<usize>,
}

/// An element of the Kummer extension: the coefficient of each product of radicals.
pub(super) type Sum = BTreeMap<Vec<usize>, Ball>;

/// What is to become of a Kummer extension.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// It may be built as a field, so it must be totally ramified.
    Field,
    /// It only tells roots apart, for which radicals with this many digits should do.
    Permutations(usize),
}

/// The extension of M by independent radicals Θ_k, the p-th roots of the pivots.
pub(super) struct Kummer<'a> {
    pub field: &'a LocalField,
    pub pivots: Vec<Pivot>,
    goal: Goal,
    /// The roots taken so far. An automorphism often permutes their radicands.
    known: Vec<(Ball, Monomial)>,
}

/// The product `rest` of a radicand, `multiplier`^p and the pivots to the `exponents`.
pub(super) struct Reduction {
    rest: Ball,
    multiplier: Ball,
    exponents: Vec<usize>,
}

impl Monomial {
    pub fn constant(coefficient: Ball) -> Self {
        Self::new(coefficient, Vec::new())
    }

    pub fn new(coefficient: Ball, mut exponents: Vec<usize>) -> Self {
        while exponents.pop_if(|last| *last == 0).is_some() {}
        Self {
            coefficient,
            exponents,
        }
    }

    /// `coefficient` Θ_k.
    pub fn radical(coefficient: Ball, k: usize) -> Self {
        Self::new(coefficient, (0..=k).map(|j| usize::from(j == k)).collect())
    }

    pub fn exponent(&self, k: usize) -> usize {
        self.exponents.get(k).copied().unwrap_or(0)
    }
}

impl<'a> Kummer<'a> {
    pub fn new(field: &'a LocalField, goal: Goal) -> Self {
        Self {
            field,
            pivots: Vec::new(),
            goal,
            known: Vec::new(),
        }
    }

    pub fn is_ramified(&self, k: usize) -> bool {
        self.pivots[k].level < self.critical()
    }

    /// The level c.
    pub fn critical(&self) -> i64 {
        let p = self.field.w.p() as i64;
        p * self.field.ramification() / (p - 1)
    }

    /// A p-th root of `a`. It becomes a new radical if the extension has none.
    pub fn root(&mut self, a: &Ball) -> Attempt<Monomial> {
        let field = self.field;
        let valuation = a.valuation()?;
        let a = match self.goal {
            Goal::Field => a.clone(),
            Goal::Permutations(digits) => a
                .clone()
                .widened(valuation + self.critical() + (digits * field.e) as i64),
        };
        for (b, root) in self.known.iter().filter(|(b, _)| b.floor() == valuation) {
            let difference = field.sub(&a, b);
            if difference.may_be_zero() && difference.floor() - valuation > self.critical() {
                let ratio = self.root_of_one(difference.floor() - valuation);
                let coefficient = field.mul(&root.coefficient, &ratio);
                return Ok(Monomial::new(coefficient, root.exponents.clone()));
            }
        }
        let root = self.new_root(&a)?;
        self.known.push((a, root.clone()));
        Ok(root)
    }

    /// A ball that holds a p-th root of each 1 + u with v(u) >= `level` > c: that root is 1 + O(u/p).
    fn root_of_one(&self, level: i64) -> Ball {
        self.field
            .integer(1)
            .widened(level - self.field.ramification())
    }

    fn new_root(&mut self, a: &Ball) -> Attempt<Monomial> {
        let field = self.field;
        let p = self.field.w.p();
        let (mut reduction, pivot) = self.reduce(a)?;
        let mut denominator = reduction.multiplier;
        let powers = self.pivots.iter().zip(&mut reduction.exponents);
        for (pivot, c) in powers.filter(|(_, c)| **c > 0) {
            denominator = field.mul(&denominator, &pivot.radicand);
            *c = p - *c;
        }
        if let Some(pivot) = pivot {
            self.pivots.push(pivot);
            reduction.exponents.push(1);
        }
        let coefficient = field.invert(&denominator)?;
        Ok(Monomial::new(coefficient, reduction.exponents))
    }

    /// Reduces `a`, modulo p-th powers and the pivots, to a new pivot or else to 1. The multipliers
    /// need no proof: the level is read from the ball of the product.
    pub fn reduce(&self, a: &Ball) -> Attempt<(Reduction, Option<Pivot>)> {
        let field = self.field;
        let p = self.field.w.p() as i64;
        let mut state = Reduction {
            rest: a.clone(),
            multiplier: field.integer(1),
            exponents: vec![0; self.pivots.len()],
        };
        let digit = vec![a.valuation()?.rem_euclid(p) as u64];
        let digit = self.eliminate(&mut state, 0, digit);
        let valuation = state.rest.valuation()?;
        if valuation.div_euclid(p) != 0 {
            self.multiply(&mut state, &field.power(-valuation.div_euclid(p)));
        }
        let mut level = 0;
        let mut digit = digit;
        let one = field.integer(1);
        while digit.iter().all(|&c| c == 0) {
            field.w.budget.check()?;
            let u = field.sub(&state.rest, &one);
            level = u.floor();
            if u.may_be_zero() && level > self.critical() {
                state.multiplier = field.mul(&state.multiplier, &self.root_of_one(level));
                return Ok((state, None));
            }
            if u.valuation()? % p != 0 && level < self.critical() {
                let leading = field.w.coordinates(&field.digit(&u, level)?);
                digit = self.eliminate(&mut state, level, leading);
                continue;
            }
            match (self.correction(&state.rest, u), self.goal) {
                (Err(Doubt::Residues(_)), Goal::Permutations(_)) => {
                    digit = self.cancel_unramified(&mut state)
                }
                (guess, _) => self.multiply(&mut state, &guess?),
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

    /// Multiplies what is left of the radicand by b^p.
    fn multiply(&self, state: &mut Reduction, b: &Ball) {
        let field = self.field;
        state.rest = field.mul(&state.rest, &field.pow(b, field.w.p()));
        state.multiplier = field.mul(&state.multiplier, b);
    }

    /// The unramified classes form one line, so some power of a pivot on it cancels any other.
    /// Returns a digit that is zero if there is such a pivot.
    fn cancel_unramified(&self, state: &mut Reduction) -> Vec<u64> {
        let Some(k) = (0..self.pivots.len()).find(|&k| !self.is_ramified(k)) else {
            return vec![1];
        };
        state.rest = self.field.mul(&state.rest, &self.pivots[k].radicand);
        state.exponents[k] += 1;
        Vec::new()
    }

    /// Cancels as much of the leading digit as the pivots of its level can.
    fn eliminate(&self, state: &mut Reduction, level: i64, mut digit: Vec<u64>) -> Vec<u64> {
        let field = self.field;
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
                state.rest = field.mul(&state.rest, &field.pow(&pivot.radicand, c as usize));
                state.exponents[k] = c as usize;
            }
        }
        digit
    }

    /// A b for which `unit` b^p is nearer to 1 than `unit` = 1 + `u` is.
    fn correction(&self, unit: &Ball, u: Ball) -> Attempt<Ball> {
        let field = self.field;
        let w = &self.field.w;
        let level = u.valuation()?;
        let p = w.p() as i64;
        let residues = w.residues();
        if level == 0 {
            let inverse = residues.invert(&field.digit(unit, 0)?).expect("a unit");
            return Ok(field.partial_root(&field.lift(&inverse)));
        }
        let x = if level < self.critical() {
            let terms = field.shifted(&field.centre(u), -level);
            field.shifted(&field.partial_root(&terms), level / p)
        } else if level == self.critical() {
            // To this level (1 + x)^p is 1 + px + x^p. If that Artin-Schreier equation has no root
            // in the residue field, the radical is unramified.
            let mut equation = vec![residues.zero(); w.p() + 1];
            equation[0] = residues.neg(&field.digit(&u, level)?);
            equation[1] = field.digit(&field.integer(p), field.ramification())?;
            equation[w.p()] = residues.one();
            field.shifted(&field.lift(&w.split(&equation)?[0]), level / p)
        } else {
            field.over_p(u, 1)
        };
        x.valuation()?;
        Ok(field.centre(field.sub(&field.integer(1), &field.centre(x))))
    }

    pub fn mul(&self, a: &Monomial, b: &Monomial) -> Monomial {
        let field = self.field;
        let p = self.field.w.p();
        let mut coefficient = field.mul(&a.coefficient, &b.coefficient);
        let mut exponents = Vec::new();
        for (k, pivot) in self.pivots.iter().enumerate() {
            let sum = a.exponent(k) + b.exponent(k);
            if sum >= p {
                coefficient = field.mul(&coefficient, &pivot.radicand);
            }
            exponents.push(sum % p);
        }
        Monomial::new(coefficient, exponents)
    }

    /// Adds a term to a sum.
    pub fn add_term(&self, sum: &mut Sum, exponents: &[usize], coefficient: Ball) {
        match sum.get_mut(exponents) {
            Some(old) => *old = self.field.add(old, &coefficient),
            None => drop(sum.insert(exponents.to_vec(), coefficient)),
        }
    }

    /// a b + `sum`.
    pub fn multiply_add(&self, a: &Sum, b: &Sum, mut sum: Sum) -> Attempt<Sum> {
        let monomial =
            |(exponents, c): (&Vec<usize>, &Ball)| Monomial::new(c.clone(), exponents.clone());
        for x in a.iter().map(monomial) {
            self.field.w.budget.check()?;
            for product in b.iter().map(|y| self.mul(&x, &monomial(y))) {
                self.add_term(&mut sum, &product.exponents, product.coefficient);
            }
        }
        Ok(sum)
    }

    /// The position of the one candidate that `a` may equal, given that it equals one.
    pub fn identify(&self, a: &Sum, candidates: &[Sum]) -> Attempt<usize> {
        let agree = |x: &Sum, y: &Sum| {
            let missing = |(key, c): (_, &Ball)| y.contains_key(key) || c.may_be_zero();
            x.iter().all(missing)
        };
        let may_equal = |b: &Sum| {
            let near = |(key, c)| {
                b.get(key)
                    .is_none_or(|d| self.field.sub(c, d).may_be_zero())
            };
            agree(a, b) && agree(b, a) && a.iter().all(near)
        };
        let mut matches = candidates.iter().enumerate().filter(|(_, b)| may_equal(b));
        let first = matches.next().expect("a conjugate of a root is a root").0;
        matches.next().map_or(Ok(first), |_| Err(Doubt::Precision))
    }
}
