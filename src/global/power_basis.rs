//! Sizes of coordinates in an extension R\[a\]/(g).

use invariants::Ring;

use crate::roots::{Size, Sizes, root_size};

/// The size of the sum of the c_i x^i, from the sizes of the c_i and of x.
pub(super) fn value_size(sizes: Sizes, coefficients: &[Size], x: Size) -> Size {
    let mut total = sizes.zero();
    for (i, c) in coefficients.iter().enumerate() {
        sizes.add_assign(&mut total, &Sizes::up(c + i as f64 * x));
    }
    total
}

/// What is needed to recognise an integral v in the field of a, with no maximal order.
///
/// By Euler, g'(a) v = sum of c_j a^j, where c_j is the trace of v b_j and the b_j are the
/// coefficients of g(x) / (x - a). So the c_j lie in R, and are bounded.
#[derive(Clone)]
pub(super) struct PowerBasis {
    /// The size of a.
    pub generator: Size,
    /// The size of c_j is at most that of v plus `slacks[j]`.
    pub slacks: Vec<Size>,
    /// What to add to the size of v to bound g'(a) v, and any sum of c_j a^j within those bounds.
    slack: Size,
    sizes: Sizes,
}

impl PowerBasis {
    /// From the sizes of the coefficients of the monic g.
    pub fn new(sizes: Sizes, modulus: &[Size]) -> Self {
        let m = modulus.len() - 1;
        let generator = root_size(sizes, modulus);
        let slacks: Vec<Size> = (1..=m)
            .map(|j| sizes.sum(value_size(sizes, &modulus[j..], generator), m))
            .collect();
        Self {
            slack: value_size(sizes, &slacks, generator),
            generator,
            slacks,
            sizes,
        }
    }

    pub fn degree(&self) -> usize {
        self.slacks.len()
    }

    /// The size of the norm of g'(a) v - c(a) down to R, for a v with that many conjugates.
    pub fn norm_size(&self, size: Size, conjugates: f64) -> Size {
        Sizes::up(self.sizes.sum(size + self.slack, 2) * conjugates * self.degree() as f64)
    }
}
