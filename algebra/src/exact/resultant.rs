//! The subresultant algorithm (Collins and Brown), over any integral domain.

use super::poly::{self, Poly};
use super::ring::{Ring, RingElement};

type Coefficients<R> = [<R as Ring>::Element];

fn scale<R: Ring>(ring: &R, f: &Coefficients<R>, c: &R::Element) -> Vec<R::Element> {
    f.iter().map(|a| ring.mul(a, c)).collect()
}

/// A remainder r of the sequence that starts from f and g, with the v in r = u f + v g.
struct Remainder<E> {
    value: Poly<E>,
    cofactor: Poly<E>,
}

/// The pseudo-remainder of `a` by `b`, divided by `divisor`.
fn next_remainder<R: Ring>(
    ring: &R,
    a: Remainder<R::Element>,
    b: &Remainder<R::Element>,
    divisor: &R::Element,
) -> Remainder<R::Element> {
    let mut value = a.value.into_vec();
    let mut cofactor = a.cofactor.into_vec();
    let lower = &b.value[..b.value.degree()];
    let leading = &b.value[b.value.degree()];
    let eliminate = |f: &mut Vec<R::Element>, g: &Coefficients<R>, c: &R::Element, shift| {
        if !ring.is_one(leading) {
            *f = scale(ring, f, leading);
        }
        f.resize(f.len().max(shift + g.len()), ring.zero());
        for (a, b) in f[shift..].iter_mut().zip(g) {
            ring.add_assign(a, &ring.mul(b, c));
        }
    };
    for shift in (0..value.len() - lower.len()).rev() {
        let top = ring.neg(&value.pop().unwrap_or_default());
        eliminate(&mut value, lower, &top, shift);
        eliminate(&mut cofactor, &b.cofactor, &top, shift);
    }
    let divide = |f: Vec<R::Element>| {
        if ring.is_one(divisor) {
            return Poly::new(f);
        }
        let quotient = ring.divide_polys(&Poly::new(f), std::slice::from_ref(divisor));
        quotient.expect("subresultants are integral")
    };
    Remainder {
        value: divide(value),
        cofactor: divide(cofactor),
    }
}

/// Runs the sequence from deg a >= deg b down to a constant. Returns its last non-zero member and
/// the resultant. g is the last leading coefficient, and h the last principal subresultant.
fn subresultants<R: Ring>(
    ring: &R,
    mut a: Remainder<R::Element>,
    mut b: Remainder<R::Element>,
) -> (Remainder<R::Element>, R::Element) {
    let mut g = ring.one();
    let mut h = ring.one();
    let mut negative = false;
    let next_h = |g: &R::Element, h: R::Element, gap: usize| match gap {
        0 => h,
        1 => g.clone(),
        _ => ring.quotient(&ring.pow(g, gap), &ring.pow(&h, gap - 1)),
    };
    while b.value.degree() > 0 {
        let gap = a.value.degree() - b.value.degree();
        negative ^= a.value.degree() % 2 == 1 && b.value.degree() % 2 == 1;
        let remainder = next_remainder(ring, a, &b, &ring.mul(&g, &ring.pow(&h, gap)));
        (a, b) = (b, remainder);
        g = a.value[a.value.degree()].clone();
        h = next_h(&g, h, gap);
    }
    let mut resultant = b
        .value
        .first()
        .map_or(ring.zero(), |c| next_h(c, h, a.value.degree()));
    if negative {
        ring.negate(&mut resultant);
    }
    (if b.value.is_zero() { a } else { b }, resultant)
}

fn start<E: RingElement>(f: &[E], cofactor: E) -> Remainder<E> {
    Remainder {
        value: f.iter().cloned().collect(),
        cofactor: Poly::constant(cofactor),
    }
}

pub(super) fn resultant<R: Ring>(ring: &R, f: &Coefficients<R>, g: &Coefficients<R>) -> R::Element {
    if f.len() >= g.len() {
        return subresultants(ring, start(f, ring.zero()), start(g, ring.zero())).1;
    }
    let swapped = resultant(ring, g, f);
    let both_odd = f.len().is_multiple_of(2) && g.len().is_multiple_of(2);
    if both_odd {
        ring.neg(&swapped)
    } else {
        swapped
    }
}

/// A greatest common divisor over the field of fractions.
pub(super) fn gcd<R: Ring>(ring: &R, f: &Coefficients<R>, g: &Coefficients<R>) -> Poly<R::Element> {
    let (f, g) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    subresultants(ring, start(f, ring.zero()), start(g, ring.zero()))
        .0
        .value
}

/// A polynomial v and a constant c with v g = c modulo the monic `modulus`, which has the higher
/// degree. The constant is zero only if the two have a common factor.
pub(super) fn pseudo_inverse<R: Ring>(
    ring: &R,
    g: &Coefficients<R>,
    modulus: &Coefficients<R>,
) -> (Poly<R::Element>, R::Element) {
    let (last, _) = subresultants(ring, start(modulus, ring.zero()), start(g, ring.one()));
    let reduced = poly::long_division(ring, &last.cofactor, modulus)
        .unwrap_or_default()
        .1;
    let constant = last.value.first().filter(|_| last.value.degree() == 0);
    (reduced, constant.cloned().unwrap_or_default())
}
