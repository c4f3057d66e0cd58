//! Polynomials over the integers of a field, modulo ϖ^N. Their arithmetic is exact.

use super::cells::{self, is_zero};
use super::{Eisenstein, Raw};

/// A polynomial is its coefficients one after another, from the constant term up, with no zero at
/// the end.
#[derive(Clone, Copy)]
pub(in crate::p_adic) struct Polynomials<'a>(pub &'a Eisenstein);

impl Polynomials<'_> {
    /// The words of a coefficient.
    pub fn size(self) -> usize {
        self.0.tail.len()
    }

    /// Pads the last coefficient, and drops those at the end that are zero.
    pub fn trimmed(self, mut a: Raw) -> Raw {
        let used = a.iter().rposition(|&word| word != 0).map_or(0, |i| i + 1);
        a.resize(used.next_multiple_of(self.size()), 0);
        a
    }

    /// c x^k, for a polynomial c.
    pub fn shifted(self, c: &[u64], k: usize) -> Raw {
        self.trimmed([&vec![0; k * self.size()], c].concat())
    }

    pub fn add(self, a: &[u64], b: &[u64]) -> Raw {
        let mut sum = padded(a, b.len());
        self.0.ring.add_assign(&mut sum[..b.len()], b);
        self.trimmed(sum)
    }

    pub fn sub(self, a: &[u64], b: &[u64]) -> Raw {
        let mut difference = padded(a, b.len());
        self.0.ring.sub_assign(&mut difference[..b.len()], b);
        self.trimmed(difference)
    }

    /// The product, by Kronecker substitution.
    pub fn mul(self, a: &[u64], b: &[u64]) -> Raw {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let size = self.size();
        let stride = 2 * size - size / self.0.degree();
        let mut product = vec![0; ((a.len() + b.len()) / size - 1) * stride];
        if stride == size {
            cells::mul_into(&self.0.ring, &mut product, a, b);
            return self.trimmed(product);
        }
        let [a, b] = [a, b].map(|f| cells::resized(f, size, stride));
        cells::mul_into(&self.0.ring, &mut product, &a, &b);
        let reduced = product.chunks(stride).map(|c| self.0.reduce(c.to_vec()));
        self.trimmed(reduced.flatten().collect())
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(self, a: &[u64], monic: &[u64]) -> (Raw, Raw) {
        let size = self.size();
        let lower = self.trimmed(monic[..monic.len() - size].to_vec());
        let length = monic.len() - size;
        let mut rest = padded(a, length);
        for start in (length..rest.len()).step_by(size).rev() {
            let top = &rest[start..][..size];
            if !is_zero(top) {
                let multiple = self.mul(&lower, top);
                let target = &mut rest[start - length..][..multiple.len()];
                self.0.ring.sub_assign(target, &multiple);
            }
        }
        let quotient = rest.split_off(length);
        (self.trimmed(quotient), self.trimmed(rest))
    }

    pub fn mul_mod(self, a: &[u64], b: &[u64], monic: &[u64]) -> Raw {
        self.div_rem(&self.mul(a, b), monic).1
    }

    /// f(g).
    pub fn compose(self, f: &[u64], g: &[u64]) -> Raw {
        let step = |sum: Raw, c| self.add(&self.mul(&sum, g), c);
        f.chunks(self.size()).rfold(Vec::new(), step)
    }
}

fn padded(a: &[u64], length: usize) -> Raw {
    let mut padded = a.to_vec();
    padded.resize(a.len().max(length), 0);
    padded
}
