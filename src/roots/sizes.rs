//! Bounds on algebraic integers, and their arithmetic.

use invariants::Ring;
use permgroup::{Budget, Error};

use super::Products;

/// The logarithm of a bound on the absolute values of all the conjugates of an integral element:
/// to base 2 over a number field, and the degree in t over a function field.
pub(crate) type Size = f64;

/// The arithmetic of sizes, rounded upwards. A program run in it bounds its own value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizes {
    Archimedean,
    Ultrametric,
}

/// Covers the rounding of one floating-point operation many times over.
const ROUNDING: f64 = 1e-12;

impl Sizes {
    /// The size of a sum of `count` terms of the given size.
    pub fn sum(self, size: Size, count: usize) -> Size {
        match self {
            Self::Archimedean => Self::up(size + (count as f64).log2()),
            Self::Ultrametric => size,
        }
    }

    /// The sizes of the coefficients of a monic polynomial whose roots have the given size, from
    /// the constant term up and without the leading 1.
    pub fn coefficients(self, root: Size, degree: usize) -> Vec<Size> {
        let mut terms = 0.0;
        let size = |i: usize| {
            let size = Self::up(terms + root * (degree - i) as f64);
            if self == Self::Archimedean {
                terms = Self::up(terms + ((degree - i) as f64 / (i + 1) as f64).log2());
            }
            size
        };
        (0..degree).map(size).collect()
    }

    /// Rounds a computed size upwards.
    pub fn up(size: Size) -> Size {
        if size.is_finite() {
            size + ROUNDING * (1.0 + size.abs())
        } else {
            size
        }
    }
}

impl Ring for Sizes {
    type Element = Size;

    fn zero(&self) -> Size {
        f64::NEG_INFINITY
    }

    fn add_assign(&self, a: &mut Size, &b: &Size) {
        let low = a.min(b);
        let high = a.max(b);
        *a = match self {
            Self::Archimedean if low.is_finite() => {
                Self::up(high + (1.0 + (low - high).exp2()).log2())
            }
            _ => high,
        };
    }

    fn sub_assign(&self, a: &mut Size, b: &Size) {
        self.add_assign(a, b);
    }

    fn mul_into(&self, out: &mut Size, a: &Size, b: &Size) {
        *out = Self::up(a + b);
    }
}

impl Products for Sizes {
    /// Every coefficient is at most the product of the 1 + |v|.
    fn product(&self, cycles: Vec<Vec<Size>>, _: &Budget) -> Result<Vec<Size>, Error> {
        let values = cycles.concat();
        let largest = values.iter().copied().fold(0.0, f64::max);
        Ok(vec![
            Self::up(self.sum(largest, 2) * values.len() as f64);
            values.len()
        ])
    }
}
