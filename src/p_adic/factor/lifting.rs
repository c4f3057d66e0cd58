//! An isolated factor: its coefficients to any precision, and a generator of its ring of integers.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, Truncation, ZPoly};
use permgroup::Budget;
use rug::Integer;
use rug::ops::RemRounding;

use super::valuation::Valuation;
use crate::p_adic::Error;
use crate::tuning::FIRST_TOWER_DIGITS;

/// Each step doubles the precision, so this many mean that something is wrong.
const MOST_STEPS: usize = 200;

/// An irreducible factor F over Q_p of a monic polynomial f over Z.
///
/// The key polynomial φ has the degree of F, and a higher value at a root θ of F than at any other
/// factor's. So if f = a_0 + a_1 φ + ..., then φ(θ) has the value of a_0 less that of a_1.
pub(crate) struct LocalFactor {
    f: Rc<ZPoly>,
    valuation: Valuation,
    key: ZPoly,
}

/// An element β that generates the ring of integers over Z_p, to the precision that was asked for.
pub(crate) struct Generator {
    /// Its minimal polynomial χ.
    pub polynomial: Vec<Integer>,
    /// θ χ'(β), as a polynomial in β.
    pub root: Vec<Integer>,
}

impl LocalFactor {
    pub(super) fn new(f: Rc<ZPoly>, valuation: Valuation, key: ZPoly) -> Self {
        Self { f, valuation, key }
    }

    pub fn degree(&self) -> usize {
        self.key.degree()
    }

    pub fn ramification_index(&self) -> usize {
        self.valuation.ramification as usize
    }

    /// The ramification index and the residue degree.
    pub fn invariants(&self) -> (usize, usize) {
        (self.ramification_index(), self.residue_field().degree())
    }

    pub fn residue_field(&self) -> &GaloisField {
        &self.valuation.residues
    }

    pub fn p(&self) -> &Integer {
        self.residue_field().p()
    }

    pub fn is_wild(&self) -> bool {
        Integer::from(self.ramification_index()).is_divisible(self.p())
    }

    /// The residue of π^e / -p, for a uniformiser π.
    pub fn tame_unit(&self) -> ZPoly {
        let field = self.residue_field();
        let inverse = field.pow(&self.valuation.residue_of_p(), -1);
        field.mul(&inverse, &ZPoly::small(&[-1]))
    }

    /// The number of p-adic digits that cover a value.
    fn digits(&self, value: i64) -> usize {
        (value as usize).div_ceil(self.ramification_index())
    }

    /// The value of a polynomial that does not vanish at θ, by doubling the digits until it shows.
    fn exact_value(&self, polynomial: impl Fn(&Truncation) -> ZPoly) -> i64 {
        let attempt = |digits| {
            let ring = Truncation::new(self.p(), digits);
            self.valuation.value(&ring, &polynomial(&ring))
        };
        let mut doublings = (0..).map(|k| FIRST_TOWER_DIGITS << k);
        doublings.find_map(attempt).expect("the search has no end")
    }

    /// a_0 and a_1.
    fn first_terms(&self, ring: &Truncation, key: &ZPoly) -> (ZPoly, ZPoly) {
        let (quotient, remainder) = ring.div_rem(&self.f, key);
        (remainder, ring.div_rem(&quotient, key).1)
    }

    /// The value of a_1, which is that of f / F at θ.
    fn cofactor_value(&self) -> i64 {
        self.exact_value(|ring| self.first_terms(ring, &self.key).1)
    }

    /// Any monic polynomial that agrees with F to this many digits defines the same field, and
    /// has its roots nearer to those of F than to the other roots of f (Hensel's lemma).
    ///
    /// The lemma needs the value of F' itself: in a wild field that of φ' can be lower.
    pub fn separating_digits(&self, budget: &Budget) -> Result<usize, Error> {
        let mut digits = FIRST_TOWER_DIGITS;
        loop {
            let derivative = self.approximation(digits, budget)?.derivative();
            let ring = Truncation::new(self.p(), digits);
            if let Some(value) = self.valuation.value(&ring, &derivative) {
                return Ok(self.digits(2 * (self.cofactor_value() + value)) + 1);
            }
            digits *= 2;
        }
    }

    /// A polynomial congruent to F modulo p^`digits`, by Newton's iteration φ += a_0 / a_1.
    ///
    /// The iteration itself needs no proof. F - φ has the value of φ(θ), which is read off at the
    /// end and bounds its coefficients.
    pub fn approximation(&self, digits: usize, budget: &Budget) -> Result<ZPoly, Error> {
        if self.degree() == self.f.degree() {
            return Ok((*self.f).clone());
        }
        let valuation = &self.valuation;
        let field = self.residue_field();
        let cofactor = self.cofactor_value();
        let shift = self.digits(cofactor + valuation.conductor);
        let spare = shift + self.digits(valuation.conductor) + 2;
        let ring = &Truncation::new(self.p(), digits + spare);
        let scale = ring.power(shift);
        let mut key = self.key.clone();
        let value = |a: &ZPoly| valuation.value(ring, a).unwrap_or(valuation.limit(ring));
        let (mut a0, mut a1) = self.first_terms(ring, &key);
        let first = value(&a0) - cofactor;
        // This approaches p^shift / a_1.
        let residue = field.pow(&valuation.residue(ring, &a1, cofactor), -1);
        let mut inverse = self.scaled_lift(ring, shift, -cofactor, &residue);
        for _ in 0..MOST_STEPS {
            budget.check()?;
            if value(&a0) - value(&a1)
                >= digits as i64 * valuation.ramification + valuation.conductor
                && value(&a1) == cofactor
                && value(&(&key - &self.key)) >= first
            {
                return Ok(key);
            }
            let excess = ring.mul_mod(&inverse, &ring.mul_mod(&a1, &inverse, &key), &key);
            inverse = &(&inverse + &inverse) - &excess.over(&scale);
            key = &key + &ring.mul_mod(&a0, &inverse, &key).over(&scale);
            (a0, a1) = self.first_terms(ring, &key);
        }
        Err(Error::OutOfReach(
            "a factor over Q_p could not be lifted".into(),
        ))
    }

    /// p^`shift` times an element with this value and residue.
    fn scaled_lift(&self, ring: &Truncation, shift: usize, value: i64, residue: &ZPoly) -> ZPoly {
        let valuation = &self.valuation;
        let field = self.residue_field();
        let residue = field.mul(residue, &field.pow(&valuation.residue_of_p(), shift));
        let value = value + shift as i64 * valuation.ramification;
        valuation.lift(ring, value, &residue)
    }

    /// A generator β of the ring of integers. Let γ lift the generator of the residue field, whose
    /// minimal polynomial is m, and let π be a uniformiser. Then β is whichever of γ + π and γ makes
    /// m(β) a uniformiser; in an unramified field either will do.
    pub fn generator(&self, digits: usize, budget: &Budget) -> Result<Generator, Error> {
        let field = self.residue_field();
        let shift = self.digits(self.valuation.conductor);
        let ring = Truncation::new(self.p(), shift + 2);
        let square = Truncation::new(self.p(), 2);
        let gamma = self.scaled_lift(&ring, shift, 0, &ZPoly::small(&[0, 1]));
        let pi = self.scaled_lift(&ring, shift, 1, &ZPoly::small(&[1]));
        for numerator in [&gamma + &pi, gamma] {
            let common = numerator.valuation(self.p()).unwrap_or(shift).min(shift);
            let numerator = numerator.over(&ring.power(common));
            let exponent = shift - common;
            let generator = self.describe(&numerator, exponent, digits, budget)?;
            // Dedekind's criterion: m does not divide χ modulo p^2.
            let (_, rest) = square.div_rem(&ZPoly::new(&generator.polynomial), field.modulus());
            if self.ramification_index() == 1 || !rest.is_zero() {
                return Ok(generator);
            }
        }
        unreachable!("m(γ + π) - m(γ) is a uniformiser")
    }

    /// The integral element β = `numerator`(θ) / p^`exponent`, from the traces of β^k and θ β^k.
    /// Newton's identities divide by n!, which costs fewer than n digits.
    fn describe(
        &self,
        numerator: &ZPoly,
        exponent: usize,
        digits: usize,
        budget: &Budget,
    ) -> Result<Generator, Error> {
        let n = self.degree();
        let p = self.p();
        let ring = Truncation::new(p, digits + n * (exponent + 1));
        let factor = self.approximation(ring.digits(), budget)?;
        let modulus = ring.power(digits + n);
        let traces = ring.reduce(&factor).power_sums(n + 1);
        let mut power = ZPoly::small(&[1]);
        let mut sums = Vec::new();
        let mut mixed = vec![traces[1].clone()];
        let mut coefficients = vec![Integer::from(1)];
        for k in 1..=n {
            budget.check()?;
            power = ring.mul_mod(&power, numerator, &factor);
            let terms = power.coefficients();
            let scale = ring.power(k * exponent);
            sums.push(dot(&terms, traces.iter()) / &scale);
            mixed.push(dot(&terms, traces[1..].iter()) / &scale);
            let (unit, lost) = Integer::from(k).remove_factor(p);
            let inverse = unit.invert(&modulus).expect("p is prime");
            let multiple = (-dot(&sums, coefficients.iter().rev()) * inverse).rem_euc(&modulus);
            coefficients.push(multiple / ring.power(lost as usize));
        }
        let modulus = ring.power(digits);
        let ascending = coefficients.into_iter().rev();
        let polynomial: Vec<Integer> = ascending.map(|c| c % &modulus).collect();
        // By Euler's formula, θ χ'(β) is the trace of θ χ(x) / (x - β) at x = β.
        let coefficient = |j| dot(&mixed, polynomial[j..].iter());
        let root = (1..=n).map(coefficient).collect();
        Ok(Generator { polynomial, root })
    }
}

fn dot<'a>(a: &'a [Integer], b: impl Iterator<Item = &'a Integer>) -> Integer {
    Integer::dot(a.iter().zip(b)).into()
}
