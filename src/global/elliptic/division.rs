//! Division polynomials, whose roots are the abscissas of the points of order l.

use algebra::exact::{Field, Poly, PolyRing, Ring};

use super::centred;

/// So many coefficients rule out nearly every other polynomial.
const FIRST_TERMS: usize = 5;

/// Whether a monic polynomial, given from the top down, is a shift of the l-th division polynomial
/// of some y^2 = x^3 + a x + b. Scaling its roots only twists the curve.
pub(super) fn holds<K: Field>(field: &K, l: usize, top_down: &[K::Element]) -> bool {
    let n = top_down.len() - 1;
    let agrees = |length: usize| {
        let f = centred(field, n, &top_down[..length]);
        let [a, b] = curve(field, l, &f)?;
        let scaled = PolyRing::new(field.clone(), 'x').scale(&f, &field.natural(l));
        (scaled == first_terms(field, l, [&a, &b], length)).then_some(())
    };
    agrees(FIRST_TERMS).and_then(|()| agrees(n + 1)).is_some()
}

/// The only curve that fits the coefficients of x^(n-2) and x^(n-3), unless it is singular.
fn curve<K: Field>(field: &K, l: usize, f: &[K::Element]) -> Option<[K::Element; 2]> {
    let m = l * l;
    let ratio = |c: &K::Element, numerator: usize, denominator: usize| {
        let divisor = field.mul(&field.natural(m - 1), &field.natural(denominator));
        field.divide(&field.mul(c, &field.natural(numerator)), &divisor)
    };
    let a = ratio(&f[2], 60, m + 6)?;
    let b = ratio(&f[3], 210, m * m + m + 15)?;
    let discriminant = field.add(
        &field.mul(&field.natural(4), &field.pow(&a, 3)),
        &field.mul(&field.natural(27), &field.pow(&b, 2)),
    );
    (discriminant != field.zero()).then_some([a, b])
}

/// The first coefficients of ψ_l, for an odd l, by the usual recurrence. It is homogeneous, so it
/// runs on series in 1/x. The ψ_m for an even m are kept without their factor 2y.
fn first_terms<K: Field>(
    field: &K,
    l: usize,
    [a, b]: [&K::Element; 2],
    length: usize,
) -> Poly<K::Element> {
    let ring = PolyRing::new(field.clone(), 'x');
    let form = |terms: &[(i32, usize, usize)]| {
        let term = |&(c, i, j): &(i32, usize, usize)| {
            let monomial = field.mul(&field.pow(a, i), &field.pow(b, j));
            Poly::monomial(
                field.mul(&field.integer(c.into()), &monomial),
                2 * i + 3 * j,
            )
        };
        (terms.iter().map(term)).fold(ring.zero(), |sum, term| ring.add(&sum, &term))
    };
    let product = |factors: &[&Poly<K::Element>]| {
        let times = |product: Poly<_>, f: &&Poly<_>| field.mul_series(&product, f, length);
        factors.iter().fold(ring.one(), times)
    };
    let square_of_2y = form(&[(4, 0, 0), (4, 1, 0), (4, 0, 1)]);
    let fourth_power = product(&[&square_of_2y; 2]);
    let next = |psi: &[Poly<K::Element>], index: usize| {
        let m = index / 2;
        let [far, below, own, above, beyond] = [0, 1, 2, 3, 4].map(|i| &psi[m + i - 2]);
        let [left, right] = match (index % 2, m % 2) {
            (0, _) => [[own, beyond, below, below], [own, far, above, above]],
            _ => [[beyond, own, own, own], [below, above, above, above]],
        }
        .map(|factors| product(&factors));
        match (index % 2, m % 2) {
            (0, _) => ring.sub(&left, &right),
            (_, 0) => ring.sub(&product(&[&left, &fourth_power]), &right),
            _ => ring.sub(&left, &product(&[&right, &fourth_power])),
        }
    };
    let third = form(&[(3, 0, 0), (6, 1, 0), (12, 0, 1), (-1, 2, 0)]);
    let fourth = [(2, 0, 0), (10, 1, 0), (40, 0, 1), (-10, 2, 0)];
    let fourth = form(&[&fourth[..], &[(-8, 1, 1), (-16, 0, 2), (-2, 3, 0)]].concat());
    let mut psi = vec![ring.zero(), ring.one(), ring.one(), third, fourth];
    while psi.len() <= l / 2 + 2 {
        psi.push(next(&psi, psi.len()));
    }
    next(&psi, l)
}
