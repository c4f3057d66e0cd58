//! Inverses in a residue field.

use super::modulus::Modulus;
use super::ring::trimmed;
use crate::flint::nmod::NmodPoly;
use crate::tuning::MOST_EUCLID_DEGREE;

/// The inverse of a polynomial over GF(p) modulo a longer, irreducible one, unless it is zero.
///
/// Each remainder r of Euclid's algorithm is s a modulo m. A step scales the dividend, so that only
/// the last remainder is inverted.
pub(super) fn invert_modulo(p: u64, a: Vec<u64>, m: Vec<u64>) -> Option<Vec<u64>> {
    let degree = m.len() - 1;
    trimmed(&a, 1).first()?;
    if degree > MOST_EUCLID_DEGREE {
        let inverse = NmodPoly::new(p, &a).invert(&NmodPoly::new(p, &m))?;
        return Some(inverse.coefficients().to_vec());
    }
    let field = Modulus::new(p);
    let [mut dividend, mut divisor] = [m, a].map(|r| (r, vec![0; degree]));
    divisor.1[0] = 1;
    loop {
        let (r, s) = &mut dividend;
        let (divisor_r, divisor_s) = (trimmed(&divisor.0, 1), &divisor.1);
        let leading = *divisor_r.last()?;
        if divisor_r.len() == 1 {
            let inverse = field.invert(leading);
            return Some(divisor_s.iter().map(|&c| field.mul(c, inverse)).collect());
        }
        while let Some(shift) = r.len().checked_sub(divisor_r.len()) {
            let top = r[r.len() - 1];
            for (target, source) in [(&mut *r, divisor_r), (&mut *s, divisor_s)] {
                target.iter_mut().for_each(|c| *c = field.mul(*c, leading));
                for (c, &term) in target[shift..].iter_mut().zip(source) {
                    *c = field.sub(*c, field.mul(term, top));
                }
            }
            r.truncate(trimmed(r, 1).len());
        }
        divisor.0.truncate(divisor_r.len());
        std::mem::swap(&mut dividend, &mut divisor);
    }
}
