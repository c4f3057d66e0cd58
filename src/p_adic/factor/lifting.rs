//! An isolated factor: its coefficients to any precision, and how much they may change.

use std::cell::RefCell;
use std::rc::Rc;

use algebra::p_adic::ZPoly;
use rug::Rational;

use super::Tolerance;
use super::generator::Generator;
use super::ring::Truncated;
use super::valuation::Valuation;
use crate::p_adic::Error;
use crate::p_adic::ground::Ground;
use crate::tuning::FIRST_TOWER_DIGITS;

/// Each step doubles the precision, so this many mean that something is wrong.
const MOST_STEPS: usize = 200;

/// An irreducible factor F of a monic integral polynomial f.
///
/// The key polynomial φ has the degree of F, and a higher value at a root θ of F than at any other
/// factor's. So if f = a_0 + a_1 φ + ..., then φ(θ) has the value of a_0 less that of a_1.
pub(super) struct Isolated<R: Truncated> {
    pub ground: Rc<Ground>,
    pub f: Rc<R::Source>,
    pub valuation: Valuation<R>,
    pub key: R::Poly,
    /// The degrees of F and of f.
    pub degrees: [usize; 2],
    /// The most precise generator so far.
    pub known: RefCell<Option<Rc<Generator<R>>>>,
}

impl<R: Truncated> Isolated<R> {
    pub fn ring(&self, digits: usize) -> Result<R, Error> {
        R::new(&self.ground, digits)
    }

    /// The number of digits of π that cover a value.
    pub fn digits(&self, value: i64) -> usize {
        (value as usize).div_ceil(self.valuation.ramification as usize)
    }

    /// The first answer that some precision gives, where there is one in the end.
    fn with_enough<T>(&self, attempt: impl Fn(&R) -> Result<Option<T>, Error>) -> Result<T, Error> {
        let mut digits = FIRST_TOWER_DIGITS * self.ground.ramification;
        loop {
            self.ground.budget.check()?;
            if let Some(found) = attempt(&self.ring(digits)?)? {
                return Ok(found);
            }
            digits *= 2;
        }
    }

    /// a_0 and a_1.
    fn first_terms(ring: &R, f: &R::Poly, key: &R::Poly) -> (R::Poly, R::Poly) {
        let (quotient, remainder) = ring.div_rem(f, key);
        (remainder, ring.div_rem(&quotient, key).1)
    }

    /// The value of a_1, which is that of f / F at θ.
    fn cofactor_value(&self) -> Result<i64, Error> {
        self.with_enough(|ring| {
            let (_, a1) = Self::first_terms(ring, &ring.read(&self.f)?, &self.key);
            Ok(self.valuation.value(ring, &a1))
        })
    }

    /// Any monic polynomial that agrees with F to this many digits defines the same field, and
    /// has its roots nearer to those of F than to the other roots of f (Hensel's lemma).
    ///
    /// The lemma needs the value of F' itself: in a wild field that of φ' can be lower.
    pub fn separating_digits(&self) -> Result<usize, Error> {
        let own = self.with_enough(|ring| {
            let derivative = ring.hasse_derivative(&self.approximation(ring.digits())?, 1);
            Ok(self.valuation.value(ring, &derivative))
        })?;
        Ok(self.digits(2 * (self.cofactor_value()? + own)) + 1)
    }

    /// From the Newton polygon of f(θ + y). A value that the digits hide counts as less than it is,
    /// which can only make the disc smaller.
    pub fn tolerance(&self) -> Result<Tolerance, Error> {
        let valuation = &self.valuation;
        self.with_enough(|ring| {
            let (f, factor) = (ring.read(&self.f)?, self.approximation(ring.digits())?);
            let value = |a: &R::Poly| valuation.value(ring, &ring.div_rem(a, &factor).1);
            let at_least = |a: &R::Poly| value(a).unwrap_or(valuation.limit(ring));
            let Some(derivative) = value(&ring.hasse_derivative(&f, 1)) else {
                return Ok(None);
            };
            let mut radius = Rational::new();
            for j in 2..=self.degrees[1] {
                self.ground.budget.check()?;
                let drop = derivative - at_least(&ring.hasse_derivative(&f, j));
                radius = radius.max(Rational::from((drop, j - 1)));
            }
            let root = Rational::from(at_least(&ring.monomial(1))).min(radius.clone());
            Ok(Some(Tolerance {
                height: (radius + derivative) / valuation.ramification,
                slope: root / valuation.ramification,
            }))
        })
    }

    /// A polynomial congruent to F modulo π^`digits`, by Newton's iteration φ += a_0 / a_1.
    ///
    /// The iteration itself needs no proof. F - φ has the value of φ(θ), which is read off at the
    /// end and bounds its coefficients.
    pub fn approximation(&self, digits: usize) -> Result<R::Poly, Error> {
        if self.degrees[0] == self.degrees[1] {
            return self.ring(digits)?.read(&self.f);
        }
        let valuation = &self.valuation;
        let field = &valuation.residues.field;
        let cofactor = self.cofactor_value()?;
        let shift = self.digits(cofactor + valuation.conductor);
        let spare = shift + self.digits(valuation.conductor) + 2;
        let ring = &self.ring(digits + spare)?;
        let f = ring.read(&self.f)?;
        let mut key = self.key.clone();
        let value = |a: &R::Poly| valuation.value(ring, a).unwrap_or(valuation.limit(ring));
        let (mut a0, mut a1) = Self::first_terms(ring, &f, &key);
        let first = value(&a0) - cofactor;
        // This approaches π^shift / a_1.
        let residue = field.pow(&valuation.residue(ring, &a1, cofactor), -1);
        let mut inverse = self.scaled_lift(ring, shift, -cofactor, &residue);
        for _ in 0..MOST_STEPS {
            self.ground.budget.check()?;
            if value(&a0) - value(&a1)
                >= digits as i64 * valuation.ramification + valuation.conductor
                && value(&a1) == cofactor
                && value(&ring.sub(&key, &self.key)) >= first
            {
                return Ok(key);
            }
            let excess = ring.mul_mod(&inverse, &ring.mul_mod(&a1, &inverse, &key), &key);
            inverse = ring.sub(&ring.add(&inverse, &inverse), &ring.lower(&excess, shift));
            key = ring.add(&key, &ring.lower(&ring.mul_mod(&a0, &inverse, &key), shift));
            (a0, a1) = Self::first_terms(ring, &f, &key);
        }
        Err(Error::OutOfReach(
            "a factor over the local field could not be lifted".into(),
        ))
    }

    /// π^`shift` times an element with this value and residue, in a ring of at least two digits.
    pub fn scaled_lift(&self, ring: &R, shift: usize, value: i64, residue: &ZPoly) -> R::Poly {
        let valuation = &self.valuation;
        let field = &valuation.residues.field;
        let unit = field.pow(&valuation.residue_of_uniformiser(ring), shift);
        let value = value + shift as i64 * valuation.ramification;
        valuation.lift(ring, value, &field.mul(residue, &unit))
    }
}
