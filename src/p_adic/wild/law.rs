//! The group law behind the cyclic extensions of degree p.
//!
//! In characteristic 0 it is multiplication, and a radical is a root of θ^p = a (Kummer). In
//! characteristic p it is addition, and a radical is a root of θ^p - θ = a (Artin and Schreier).
//! Both are written ℘θ = a, and the roots are θ ⊕ kζ, where ζ is a root of unity or is 1.

use crate::p_adic::tower::{Attempt, Ball, LocalField, Raw, root_of_unity};

#[derive(Clone, Copy)]
pub(super) struct Law<'a>(pub &'a LocalField);

impl Law<'_> {
    pub fn is_additive(self) -> bool {
        self.0.w.is_series()
    }

    pub fn neutral(self) -> Ball {
        self.0.integer(i64::from(!self.is_additive()))
    }

    /// a ⊕ b.
    pub fn compose(self, a: &Ball, b: &Ball) -> Ball {
        match self.is_additive() {
            true => self.0.add(a, b),
            false => self.0.mul(a, b),
        }
    }

    pub fn inverse(self, a: &Ball) -> Attempt<Ball> {
        match self.is_additive() {
            true => Ok(self.0.neg(a)),
            false => self.0.invert(a),
        }
    }

    /// a ⊕ ... ⊕ a.
    pub fn multiple(self, a: &Ball, k: usize) -> Ball {
        match self.is_additive() {
            true => self.0.mul(a, &self.0.integer(k as i64)),
            false => self.0.pow(a, k),
        }
    }

    /// ℘a.
    pub fn isogeny(self, a: &Ball) -> Ball {
        let power = self.0.pow(a, self.0.w.p());
        match self.is_additive() {
            true => self.0.sub(&power, a),
            false => power,
        }
    }

    /// The difference from the neutral element. Its valuation is the *level* of `a`.
    pub fn deviation(self, a: &Ball) -> Ball {
        self.0.sub(a, &self.neutral())
    }

    /// The valuation of the ε for which ℘ takes the deviation x to x^p + εx, to leading order.
    pub fn loss(self) -> i64 {
        match self.is_additive() {
            true => 0,
            false => self.0.ramification(),
        }
    }

    /// The leading digit of ε, which is p or -1.
    pub fn linear_digit(self) -> Attempt<Raw> {
        let p = self.0.w.p() as i64;
        let epsilon = self.0.integer(if self.is_additive() { -1 } else { p });
        self.0.digit(&epsilon, self.loss())
    }

    /// x / ε.
    pub fn over_linear(self, x: Ball) -> Ball {
        match self.is_additive() {
            true => self.0.neg(&x),
            false => self.0.over_prime(x, 1),
        }
    }

    /// The level c at which x^p and εx meet. Beyond it every element is in the image of ℘.
    pub fn critical(self) -> i64 {
        let p = self.0.w.p() as i64;
        self.loss() * p / (p - 1)
    }

    /// ζ. In characteristic 0, p - 1 must divide the ramification index.
    pub fn torsion(self) -> Attempt<Ball> {
        match self.is_additive() {
            true => Ok(self.0.integer(1)),
            false => root_of_unity(self.0),
        }
    }
}

/// The multiples of ζ.
pub(super) struct Torsion<'a> {
    field: &'a LocalField,
    /// The powers of a root of unity, which may be 1; none under addition.
    powers: Vec<Ball>,
}

impl<'a> Torsion<'a> {
    pub fn new(field: &'a LocalField, zeta: &Ball) -> Self {
        let order = match Law(field) {
            law if law.is_additive() => 0,
            law if law.deviation(zeta).floor() > 2 * field.ramification() => 1,
            _ => field.w.p(),
        };
        let mut powers: Vec<Ball> = Vec::new();
        for _ in 0..order {
            let next = powers.last().map(|power| field.mul(power, zeta));
            powers.push(next.unwrap_or_else(|| field.integer(1)));
        }
        Self { field, powers }
    }

    /// a ⊕ kζ.
    pub fn times(&self, a: &Ball, k: usize) -> Ball {
        match self.powers.len() {
            0 => self.field.add(a, &self.field.integer(k as i64)),
            order if k.is_multiple_of(order) => a.clone(),
            2 => self.field.neg(a),
            order => self.field.mul(a, &self.powers[k % order]),
        }
    }
}

/// Vectors over GF(p) for this p, each written as the number that has its entries as digits.
#[derive(Clone, Copy)]
pub(super) struct Digits(pub usize);

impl Digits {
    pub fn of(self, mut a: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let digit = (a > 0).then_some(a % self.0);
            a /= self.0;
            digit
        })
    }

    pub fn dot(self, a: usize, b: usize) -> usize {
        let products = self.of(a).zip(self.of(b)).map(|(a, b)| a * b);
        products.sum::<usize>() % self.0
    }

    pub fn add(self, a: usize, b: usize) -> usize {
        let p = self.0;
        if a == 0 || b == 0 {
            a + b
        } else {
            (a + b) % p + p * self.add(a / p, b / p)
        }
    }

    /// The unit vectors below `size`.
    pub fn units(self, size: usize) -> impl Iterator<Item = usize> {
        (0..size.ilog(self.0)).map(move |i| self.0.pow(i))
    }

    /// The combinations of some vectors added to `origin`, in the order of their coefficients.
    pub fn span<T: Clone>(self, origin: T, basis: &[T], add: impl Fn(&T, &T) -> T) -> Vec<T> {
        let mut span = vec![origin];
        for vector in basis {
            for k in 0..span.len() * (self.0 - 1) {
                span.push(add(&span[k], vector));
            }
        }
        span
    }

    /// Replaces each line of p values in the direction of a unit vector.
    pub fn map_lines<T: Clone>(self, values: &mut [T], unit: usize, map: impl Fn(&[T]) -> Vec<T>) {
        for start in (0..values.len()).filter(|a| (a / unit).is_multiple_of(self.0)) {
            let line = Vec::from_iter(values[start..].iter().step_by(unit).take(self.0).cloned());
            for (k, value) in map(&line).into_iter().enumerate() {
                values[start + k * unit] = value;
            }
        }
    }
}
