//! An isolated factor: its coefficients to any precision, and a generator of its ring of integers.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, Truncation, ZPoly};
use permgroup::Budget;
use rug::Integer;
use rug::ops::RemRounding;

use super::valuation::Valuation;
use crate::p_adic::Error;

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
        field.mul(
            &field.pow(&self.valuation.residue_of_p(), -1),
            &ZPoly::small(&[-1]),
        )
    }

    /// The number of p-adic digits that cover a value.
    fn digits(&self, value: i64) -> usize {
        (value as usize).div_ceil(self.ramification_index())
    }

    /// The value of a polynomial that is known not to vanish.
    fn exact_value(&self, polynomial: impl Fn(&Truncation) -> ZPoly) -> i64 {
        let attempt = |digits| {
            let ring = Truncation::new(self.p(), digits);
            self.valuation.value(&ring, &polynomial(&ring))
        };
        (3..)
            .find_map(|k| attempt(1 << k))
            .expect("the search has no end")
    }

    /// a_0 and a_1.
    fn first_terms(&self, ring: &Truncation, key: &ZPoly) -> (ZPoly, ZPoly) {
        let (quotient, remainder) = ring.div_rem(&self.f, key);
        (remainder, ring.div_rem(&quotient, key).1)
    }

    fn cofactor_value(&self) -> i64 {
        self.exact_value(|ring| self.first_terms(ring, &self.key).1)
    }

    /// Any monic polynomial that agrees with F to this many digits defines the same field, and
    /// has its roots nearer to those of F than to the other roots of f (Hensel's lemma).
    ///
    /// The lemma needs the value of F' itself: in a wild field that of φ' can be lower.
    pub fn separating_digits(&self, budget: &Budget) -> Result<usize, Error> {
        let mut digits = 8;
        loop {
            let derivative = self.approximation(digits, budget)?.derivative();
            if let Some(value) = self
                .valuation
                .value(&Truncation::new(self.p(), digits), &derivative)
            {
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
        let (valuation, field, cofactor) =
            (&self.valuation, self.residue_field(), self.cofactor_value());
        let shift = self.digits(cofactor + valuation.conductor);
        let ring = &Truncation::new(
            self.p(),
            digits + shift + self.digits(valuation.conductor) + 2,
        );
        let (scale, mut key) = (ring.power(shift), self.key.clone());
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
        let (valuation, field) = (&self.valuation, self.residue_field());
        let residue = field.mul(residue, &field.pow(&valuation.residue_of_p(), shift));
        valuation.lift(
            ring,
            value + shift as i64 * valuation.ramification,
            &residue,
        )
    }

    /// A β whose residue is the generator of the residue field, with modulus m, and for which m(β)
    /// is a uniformiser if the field is ramified. Of γ and γ + π, one will do.
    pub fn generator(&self, digits: usize, budget: &Budget) -> Result<Generator, Error> {
        let (field, shift) = (self.residue_field(), self.digits(self.valuation.conductor));
        let (ring, square) = (
            Truncation::new(self.p(), shift + 2),
            Truncation::new(self.p(), 2),
        );
        let gamma = self.scaled_lift(&ring, shift, 0, &ZPoly::small(&[0, 1]));
        let pi = self.scaled_lift(&ring, shift, 1, &ZPoly::small(&[1]));
        for numerator in [&gamma + &pi, gamma] {
            let common = numerator
                .valuation(self.p())
                .map_or(shift, |v| v.min(shift));
            let (numerator, exponent) = (numerator.over(&ring.power(common)), shift - common);
            let generator = self.describe(&numerator, exponent, digits, budget)?;
            let rest = square
                .div_rem(&ZPoly::new(&generator.polynomial), field.modulus())
                .1;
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
        let (n, p) = (self.degree(), self.p());
        let ring = Truncation::new(p, digits + n * (exponent + 1));
        let (factor, modulus) = (
            self.approximation(ring.digits(), budget)?,
            ring.power(digits + n),
        );
        let (traces, mut power) = (ring.reduce(&factor).power_sums(n + 1), ZPoly::small(&[1]));
        let (mut sums, mut mixed, mut coefficients) =
            (Vec::new(), vec![traces[1].clone()], vec![Integer::from(1)]);
        for k in 1..=n {
            budget.check()?;
            power = ring.mul_mod(&power, numerator, &factor);
            let (terms, scale) = (power.coefficients(), ring.power(k * exponent));
            sums.push(dot(&terms, traces.iter()) / &scale);
            mixed.push(dot(&terms, traces[1..].iter()) / &scale);
            let (unit, lost) = Integer::from(k).remove_factor(p);
            let inverse = unit.invert(&modulus).expect("p is prime");
            let multiple = (-dot(&sums, coefficients.iter().rev()) * inverse).rem_euc(&modulus);
            coefficients.push(multiple / ring.power(lost as usize));
        }
        let modulus = ring.power(digits);
        let polynomial: Vec<Integer> = coefficients
            .into_iter()
            .rev()
            .map(|c| c % &modulus)
            .collect();
        let root = (1..=n)
            .map(|j| dot(&mixed, polynomial[j..].iter()))
            .collect();
        Ok(Generator { polynomial, root })
    }
}

fn dot<'a>(a: &'a [Integer], b: impl Iterator<Item = &'a Integer>) -> Integer {
    Integer::dot(a.iter().zip(b)).into()
}
