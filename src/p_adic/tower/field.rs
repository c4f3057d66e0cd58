//! Ball arithmetic in a totally ramified extension of W. Valuations count powers of π.

use std::cell::OnceCell;
use std::rc::Rc;

use algebra::exact::binary_power;
use rug::Integer;

use super::{Attempt, Doubt, Eisenstein, Raw, Unramified};

/// A field needs more digits of ϖ than this. Every ball then tells ζ_p from 1, and ϖ from ϖ^2.
const FEWEST_TOWER_DIGITS: usize = 4;

/// The precision of an exact zero.
const EXACT: i64 = 1 << 40;

/// The ball of all elements that are congruent to its centre ϖ^`shift` `raw`(π) modulo
/// π^`precision`. Here `raw` is a polynomial over W.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) shift: i64,
    /// Not divisible by ϖ; or empty, if the ball contains zero.
    pub(super) raw: Raw,
    /// The valuation of every element of the ball; or the precision, if it contains zero.
    floor: i64,
    pub(super) precision: i64,
}

impl Ball {
    pub const ZERO: Self = Self::around_zero(EXACT);

    pub const fn around_zero(precision: i64) -> Self {
        let is_exact = precision > EXACT / 2;
        let precision = if is_exact { EXACT } else { precision };
        Self {
            shift: 0,
            raw: Vec::new(),
            floor: precision,
            precision,
        }
    }

    pub fn may_be_zero(&self) -> bool {
        self.raw.is_empty()
    }

    /// A lower bound on the valuation, which is exact unless the ball contains zero.
    pub fn floor(&self) -> i64 {
        self.floor
    }

    pub fn is_exactly_zero(&self) -> bool {
        self.floor == EXACT
    }

    pub fn precision(&self) -> i64 {
        self.precision
    }

    pub fn valuation(&self) -> Attempt<i64> {
        if self.may_be_zero() {
            Err(Doubt::Precision)
        } else {
            Ok(self.floor)
        }
    }

    /// The ball widened to at most this precision.
    pub fn widened(self, precision: i64) -> Self {
        let precision = precision.min(self.precision);
        match precision > self.floor {
            true => Self { precision, ..self },
            false => Self::around_zero(precision),
        }
    }
}

/// W\[π\], for a root π of an Eisenstein polynomial.
#[derive(Clone)]
pub(in crate::p_adic) struct LocalField {
    pub w: Rc<Unramified>,
    pub quotient: Eisenstein,
    /// The ramification index.
    pub e: usize,
    /// The Eisenstein polynomial is known only modulo π^cap, so no product is more precise.
    pub(super) cap: i64,
    /// The residues of π^e / ϖ and of its inverse.
    units: [Raw; 2],
    /// π^-e.
    inverse_top: OnceCell<Ball>,
}

impl LocalField {
    /// The field in which π^e is `tail`(π) modulo π^`cap`.
    pub fn new(w: &Rc<Unramified>, tail: Raw, cap: i64) -> Attempt<Self> {
        let e = tail.len() / w.cell;
        let cap = cap.min((e * w.digits()) as i64);
        if cap <= (FEWEST_TOWER_DIGITS * e) as i64 || w.valuation(&tail, e) != Some(e) {
            return Err(Doubt::Precision);
        }
        let mut unit = tail[..w.cell].to_vec();
        w.lower(&mut unit, 1);
        let unit = w.residue(&unit);
        let inverse = w.residues().invert(&unit).expect("the valuation is e");
        Ok(Self {
            quotient: Eisenstein::new(&w.ring, tail),
            w: w.clone(),
            units: [unit, inverse],
            inverse_top: OnceCell::new(),
            e,
            cap,
        })
    }

    /// The field of the roots of an Eisenstein polynomial z^e - `tail` that is known in full.
    pub fn exact(w: &Rc<Unramified>, tail: Raw) -> Attempt<Self> {
        Self::new(w, tail, EXACT)
    }

    /// The field whose Eisenstein polynomial is exactly the one at hand, if that is the same field. Also
    /// the precision to which the uniformisers agree: by Hensel's lemma, the cap less the different.
    pub(super) fn made_exact(self) -> (Self, i64) {
        let (w, cap) = (&self.w, self.cap);
        let full = (self.e * w.digits()) as i64;
        let lower = self.quotient.tail.chunks(w.cell).zip(0..).skip(1);
        let mut derivative: Raw = lower
            .flat_map(|(c, j)| w.scale(c, &w.ring.small(-j)))
            .collect();
        derivative.extend(w.ring.small(self.ramification()));
        match self.polynomial(&derivative).valuation() {
            Ok(different) if cap < full && cap > 2 * different => {
                let exact = Self::new(w, self.quotient.tail.clone(), full);
                (exact.expect("it has more digits"), cap - different)
            }
            _ => (self, cap),
        }
    }

    /// The valuation of ϖ.
    pub fn ramification(&self) -> i64 {
        self.e as i64
    }

    /// The ball around ϖ^`shift` `raw`(π), where `raw` is known to the field's cap at best.
    pub(super) fn ball(&self, shift: i64, mut raw: Raw, precision: i64) -> Ball {
        let base = shift * self.ramification();
        let precision = precision.min(base + self.cap);
        let valuation = self.w.valuation(&raw, self.e);
        let Some(valuation) = valuation.filter(|&v| base + (v as i64) < precision) else {
            return Ball::around_zero(precision);
        };
        self.w.lower(&mut raw, valuation / self.e);
        Ball {
            shift: shift + (valuation / self.e) as i64,
            raw,
            floor: base + valuation as i64,
            precision,
        }
    }

    /// The value at π of a polynomial over W of degree below e.
    pub fn polynomial(&self, coefficients: &[u64]) -> Ball {
        let mut raw = coefficients.to_vec();
        raw.resize(self.e * self.w.cell, 0);
        self.ball(0, raw, EXACT)
    }

    pub fn integer(&self, n: i64) -> Ball {
        match n == 0 || self.w.is_series() && n % self.w.p() as i64 == 0 {
            true => Ball::ZERO,
            false => self.polynomial(&self.w.ring.small(n)),
        }
    }

    pub fn binomial(&self, n: usize, k: usize) -> Ball {
        let binomial = Integer::from(n).binomial(k as u32);
        self.polynomial(&self.w.ring.integer(&binomial))
    }

    /// The integers modulo π^`precision` or a higher power, with the least work.
    pub fn truncated(&self, precision: usize) -> Eisenstein {
        let digits = precision.div_ceil(self.e);
        let ring = match self.w.is_series() {
            true => self.w.ring.with_precision(1, digits),
            // One digit of 2 would have another layout, to which conversion is slow.
            false => self.w.ring.with_precision(digits.max(2), 1),
        };
        match digits {
            1 => Eisenstein::new(&ring, vec![0; precision * ring.zero().len()]),
            _ => self.quotient.over(ring),
        }
    }

    /// A unit with this residue.
    pub fn lift(&self, residue: &[u64]) -> Ball {
        self.polynomial(&self.w.lift(residue))
    }

    /// The centre of the ball, as an exact number. This is sound only for a guess that is checked later.
    pub fn centre(&self, a: Ball) -> Ball {
        let precision = a.shift * self.ramification() + self.cap;
        if a.may_be_zero() {
            Ball::ZERO
        } else {
            Ball { precision, ..a }
        }
    }

    /// The centre of `a` divided by ϖ^`shift`, which must be integral, as a polynomial in π.
    pub(in crate::p_adic) fn raw(&self, a: &Ball, shift: i64) -> Raw {
        if a.may_be_zero() {
            return self.quotient.zero();
        }
        let excess = usize::try_from(a.shift - shift).expect("the element is integral");
        self.w.raise(&a.raw, excess)
    }

    /// The coordinates of `a` in the basis of the y^i π^j, where y generates W. They lie in `prime`,
    /// which is Q_p or GF(p)((t)) with as many digits.
    pub fn coordinates(&self, a: &Ball, prime: &LocalField) -> Vec<Ball> {
        let w = &self.w;
        let coordinate = |(j, i): (usize, usize)| {
            let precision = -(j as i64 - a.precision).div_euclid(self.ramification());
            match a.may_be_zero() {
                true if a.is_exactly_zero() => Ball::ZERO,
                true => Ball::around_zero(precision),
                false => prime.ball(
                    a.shift,
                    w.coordinate(&a.raw[j * w.cell..][..w.cell], i),
                    precision,
                ),
            }
        };
        let places = (0..self.e).flat_map(|j| (0..w.degree()).map(move |i| (j, i)));
        places.map(coordinate).collect()
    }

    /// π^k.
    pub fn power(&self, k: i64) -> Ball {
        let turns = k.div_euclid(self.ramification());
        let rest = k.rem_euclid(self.ramification());
        let mut monomial = self.quotient.zero();
        monomial[rest as usize * self.w.cell] = 1;
        let monomial = self.ball(0, monomial, EXACT);
        let top = || self.ball(0, self.quotient.tail.clone(), EXACT);
        let inverse = || self.invert_scaled_unit(&top());
        let turn = match turns {
            0 => return monomial,
            1.. => &top(),
            _ => self.inverse_top.get_or_init(inverse),
        };
        self.mul(&monomial, &self.pow(turn, turns.unsigned_abs() as usize))
    }

    /// a π^k.
    pub fn shifted(&self, a: &Ball, k: i64) -> Ball {
        if k == 0 {
            a.clone()
        } else {
            self.mul(a, &self.power(k))
        }
    }

    /// a / ϖ^k.
    pub fn over_prime(&self, a: Ball, k: i64) -> Ball {
        let drop = k * self.ramification();
        if a.may_be_zero() {
            return Ball::around_zero(a.precision - drop);
        }
        Ball {
            shift: a.shift - k,
            floor: a.floor - drop,
            precision: a.precision - drop,
            raw: a.raw,
        }
    }

    pub fn add(&self, a: &Ball, b: &Ball) -> Ball {
        self.combine(a, b, false)
    }

    pub fn sub(&self, a: &Ball, b: &Ball) -> Ball {
        self.combine(a, b, true)
    }

    pub fn neg(&self, a: &Ball) -> Ball {
        let mut raw = vec![0; a.raw.len()];
        self.w.ring.sub_assign(&mut raw, &a.raw);
        Ball { raw, ..*a }
    }

    fn combine(&self, a: &Ball, b: &Ball, subtract: bool) -> Ball {
        if b.may_be_zero() {
            return a.clone().widened(b.precision);
        }
        if a.may_be_zero() {
            return if subtract { self.neg(b) } else { b.clone() }.widened(a.precision);
        }
        let shift = a.shift.min(b.shift);
        let mut sum = self.raw(a, shift);
        let other = if b.shift == shift {
            &b.raw
        } else {
            &self.raw(b, shift)
        };
        match subtract {
            true => self.w.ring.sub_assign(&mut sum, other),
            false => self.w.ring.add_assign(&mut sum, other),
        }
        self.ball(shift, sum, a.precision.min(b.precision))
    }

    pub fn mul(&self, a: &Ball, b: &Ball) -> Ball {
        let precision = (a.floor + b.precision).min(b.floor + a.precision);
        if a.may_be_zero() || b.may_be_zero() {
            return Ball::around_zero(precision);
        }
        let product = self.quotient.mul(&a.raw, &b.raw);
        self.ball(a.shift + b.shift, product, precision)
    }

    pub fn pow(&self, a: &Ball, exponent: usize) -> Ball {
        binary_power(a, exponent as u64, |a, b| self.mul(a, b)).unwrap_or_else(|| self.integer(1))
    }

    pub fn invert(&self, a: &Ball) -> Attempt<Ball> {
        let missing = (-a.valuation()?).rem_euclid(self.ramification());
        let unit = self.shifted(a, missing);
        unit.valuation()?;
        Ok(self.shifted(&self.invert_scaled_unit(&unit), missing))
    }

    /// The inverse of a power of ϖ times a unit. It keeps the relative precision.
    fn invert_scaled_unit(&self, a: &Ball) -> Ball {
        let w = &self.w;
        let relative = a.precision - a.floor;
        let residue = w.residue(&a.raw[..w.cell]);
        let first = w.residues().invert(&residue).expect("a unit");
        let digits = (relative as usize).div_ceil(self.e);
        let inverse = self.quotient.invert(&a.raw, w.lift(&first), digits);
        self.ball(-a.shift, inverse, relative - a.floor)
    }

    pub fn div(&self, a: &Ball, b: &Ball) -> Attempt<Ball> {
        Ok(self.mul(a, &self.invert(b)?))
    }

    /// The residue of a / π^k, which must be integral.
    pub fn digit(&self, a: &Ball, k: i64) -> Attempt<Raw> {
        let w = &self.w;
        let residues = self.w.residues();
        if a.floor > k {
            return Ok(residues.zero());
        }
        assert!(a.valuation()? == k, "the element is not integral");
        let cell = &a.raw[k.rem_euclid(self.ramification()) as usize * w.cell..][..w.cell];
        let unit = &self.units[usize::from(a.shift > 0)];
        let unit = residues.pow(unit, a.shift.unsigned_abs());
        Ok(residues.mul(&w.residue(cell), &unit))
    }

    /// A guess at the p-th root of those terms of a unit whose exponents are divisible by p.
    pub fn partial_root(&self, unit: &Ball) -> Ball {
        let w = &self.w;
        let cells = unit.raw.chunks(w.cell).step_by(w.p());
        let cells: Raw = cells.flatten().copied().collect();
        if cells.is_empty() {
            return Ball::ZERO;
        }
        self.polynomial(&w.frobenius(&cells, w.degree() - 1))
    }

    /// The value of a polynomial that is given from the constant term up.
    pub fn evaluate(&self, f: &[Ball], x: &Ball) -> Ball {
        // Horner's rule on the terms that are present.
        let mut terms = f
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_exactly_zero());
        let Some((mut degree, sum)) = terms.next() else {
            return Ball::ZERO;
        };
        let mut sum = sum.clone();
        for (next, c) in terms {
            sum = self.add(&self.mul(&sum, &self.pow(x, degree - next)), c);
            degree = next;
        }
        match degree {
            0 => sum,
            _ => self.mul(&sum, &self.pow(x, degree)),
        }
    }
}
