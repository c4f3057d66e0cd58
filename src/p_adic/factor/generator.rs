//! A generator β of the ring of integers of a factor's field, and its minimal polynomial.
//!
//! Let m be the modulus of the residue field, lifted to Z. An integer β generates if m(β) is a
//! uniformiser, or in an unramified field if m(β) is no unit.

use std::rc::Rc;

use algebra::p_adic::ZPoly;

use super::lifting::Isolated;
use super::ring::Truncated;
use crate::p_adic::Error;

/// β itself is exact. Its `polynomial` and `root` are right modulo π^`digits`.
pub(super) struct Generator<R: Truncated> {
    /// β is `numerator`(θ) / π^`exponent`.
    pub numerator: R::Poly,
    pub exponent: usize,
    pub digits: usize,
    /// Its minimal polynomial.
    pub polynomial: R::Poly,
    /// θ, as a polynomial in β.
    pub root: R::Poly,
}

/// The lattice π^S O_L inside O\[θ\], where S covers the conductor.
struct Lattice<'a, R: Truncated> {
    ring: &'a R,
    factor: R::Poly,
    shift: usize,
}

impl<R: Truncated> Lattice<'_, R> {
    /// An element of the lattice times `numerator`(θ) / π^`exponent`, which is integral. That loses
    /// at most S digits, and an earlier error does not grow.
    fn times(&self, a: &R::Poly, (numerator, exponent): &(R::Poly, usize)) -> R::Poly {
        let ring = self.ring;
        ring.lower(&ring.mul_mod(a, numerator, &self.factor), *exponent)
    }

    /// The element of the lattice that stands for an integral polynomial in θ.
    fn scaled(&self, a: &R::Poly) -> R::Poly {
        let ring = self.ring;
        ring.div_rem(&ring.raise(a, self.shift), &self.factor).1
    }
}

impl<R: Truncated> Isolated<R> {
    /// The same element at every precision.
    pub fn generator(&self, digits: usize) -> Result<Rc<Generator<R>>, Error> {
        if let Some(known) = self.known.borrow().as_ref().filter(|g| g.digits >= digits) {
            return Ok(known.clone());
        }
        let shift = self.digits(self.valuation.conductor);
        let ring = &self.ring(digits.max(2) + 2 * shift)?;
        let factor = self.approximation(ring.digits())?;
        let lattice = Lattice {
            ring,
            factor,
            shift,
        };
        let theta = (ring.monomial(1), 0);
        let (beta, [polynomial, root]) = match self.generates(&lattice, &theta) {
            true => (theta.clone(), [lattice.factor, theta.0]),
            false => {
                let mut candidates = self.candidates(shift)?.into_iter();
                let beta = candidates.find(|beta| self.generates(&lattice, beta));
                let beta = beta.expect("m(γ + π) - m(γ) is a uniformiser");
                let relations = self.relations(&lattice, &beta)?;
                (beta, relations)
            }
        };
        let generator = Rc::new(Generator {
            numerator: beta.0,
            exponent: beta.1,
            digits,
            polynomial,
            root,
        });
        *self.known.borrow_mut() = Some(generator.clone());
        Ok(generator)
    }

    /// γ + π and γ, where γ lifts the generator of the residue field and π is a uniformiser.
    fn candidates(&self, shift: usize) -> Result<[(R::Poly, usize); 2], Error> {
        let ring = &self.ring(shift + 2)?;
        let gamma = self.scaled_lift(ring, shift, 0, &ZPoly::small(&[0, 1]));
        let pi = self.scaled_lift(ring, shift, 1, &ZPoly::small(&[1]));
        Ok([ring.add(&gamma, &pi), gamma].map(|numerator| {
            let common = ring.valuation(&numerator).unwrap_or(shift).min(shift);
            (ring.lower(&numerator, common), shift - common)
        }))
    }

    fn generates(&self, lattice: &Lattice<R>, beta: &(R::Poly, usize)) -> bool {
        let (ring, valuation) = (lattice.ring, &self.valuation);
        let modulus = valuation.residues.field.modulus().coefficients();
        let step = |sum, c| {
            ring.add(
                &lattice.times(&sum, beta),
                &lattice.scaled(&ring.integer(c)),
            )
        };
        let value = valuation.value(ring, &modulus.iter().rfold(R::Poly::default(), step));
        match value.map(|value| value - lattice.shift as i64 * valuation.ramification) {
            Some(0) => false,
            value => value == Some(1) || valuation.ramification == 1,
        }
    }

    /// The minimal polynomial of β, and θ in its powers.
    ///
    /// Row k is β^k in the lattice, plus x^(n+k) to record the combinations. The first n rows are a
    /// basis, so a pivot of least valuation divides its column, and no digit is lost.
    fn relations(
        &self,
        lattice: &Lattice<R>,
        beta: &(R::Poly, usize),
    ) -> Result<[R::Poly; 2], Error> {
        let (ring, n) = (lattice.ring, self.degrees[0]);
        let mut power = lattice.scaled(&ring.monomial(0));
        let mut rows = Vec::new();
        for k in 0..=n {
            rows.push(ring.add(&power, &ring.monomial(n + k)));
            power = lattice.times(&power, beta);
        }
        rows.push(ring.sub(&R::Poly::default(), &lattice.scaled(&ring.monomial(1))));
        for column in (0..n).rev() {
            self.ground.budget.check()?;
            let height = |row| ring.valuation(&ring.coefficient(row, column));
            let heights = rows[..=column]
                .iter()
                .enumerate()
                .filter_map(|(k, row)| Some((height(row)?, k)));
            let (least, k) = heights.min().expect("the rows are a basis");
            let pivot = rows.remove(k);
            let inverse = ring.invert(&ring.lower(&ring.coefficient(&pivot, column), least));
            for row in &mut rows {
                let multiplier =
                    ring.mul(&ring.lower(&ring.coefficient(row, column), least), &inverse);
                *row = ring.sub(row, &ring.mul(&pivot, &multiplier));
            }
        }
        Ok([0, 1].map(|k| ring.div_rem(&rows[k], &ring.monomial(n)).0))
    }
}
