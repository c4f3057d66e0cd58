//! Polynomials from their roots, in any ring.

use invariants::Ring;

/// Multiplies a polynomial by x - a. A monic one is given without its leading 1.
pub(super) fn times_linear<R: Ring>(
    ring: &R,
    f: &mut Vec<R::Element>,
    a: &R::Element,
    is_monic: bool,
) {
    let mut product = ring.zero();
    f.insert(0, ring.zero());
    for i in 1..f.len() {
        ring.mul_into(&mut product, &f[i], a);
        ring.sub_assign(&mut f[i - 1], &product);
    }
    if let Some(top) = f.last_mut().filter(|_| is_monic) {
        ring.sub_assign(top, a);
    }
}

/// The product of the x - v, without its leading 1.
pub(super) fn with_roots<'v, R: Ring<Element: 'v>>(
    ring: &R,
    roots: impl Iterator<Item = &'v R::Element>,
) -> Vec<R::Element> {
    let mut f = Vec::new();
    roots.for_each(|root| times_linear(ring, &mut f, root, true));
    f
}
