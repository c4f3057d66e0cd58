//! Upper bounds in characteristic p, from the exponents of a polynomial.

use algebra::exact::{Ring, RingElement, SparseRing};
use num_integer::Integer as _;
use permgroup::BigUint;

use super::{Coefficients, General};

/// The order of a group that contains the Galois group of one factor f.
///
/// If x f has only exponents that are powers of q, and GF(q) lies in the constants, then the roots are
/// the nonzero vectors of a space over GF(q). If f itself has, but for a constant term, they are a
/// coset of one.
pub(super) fn order<C: Coefficients>(
    ring: &SparseRing<C>,
    factors: &[General<C>],
) -> Option<BigUint> {
    let [f] = factors else { return None };
    let p = usize::try_from(ring.characteristic())
        .ok()
        .filter(|&p| p > 0)?;
    let is_affine = f.degree().is_multiple_of(p);
    let exponents = (0..f.len())
        .filter(|&i| !f[i].is_zero())
        .map(|i| i + usize::from(!is_affine));
    let logarithm = |e: usize| Some(e.ilog(p)).filter(|&k| p.pow(k) == e);
    let logarithms: Vec<u32> = exponents
        .filter(|&e| e > 0)
        .map(logarithm)
        .collect::<Option<_>>()?;
    let step = logarithms
        .iter()
        .fold(ring.base().degree_over_prime() as u32, |step, k| {
            step.gcd(k)
        });
    let size = p.pow(*logarithms.last()?);
    let q = p.pow(step);
    let spans =
        std::iter::successors(Some(1), |span| Some(span * q)).take_while(|&span| span < size);
    let linear: BigUint = spans.map(|span| size - span).product();
    Some(if is_affine { linear * size } else { linear })
}
