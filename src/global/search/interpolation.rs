//! The parts of Lagrange's interpolation at the roots of a factor f.

use algebra::local::{Element, LocalRing};

use crate::completion::Model;
use crate::roots::Size;

/// A bound on the coefficients of each f(x) / (x - a).
pub(super) fn cofactor_size(model: &dyn Model, factor: usize) -> Size {
    let linear = model
        .field()
        .sizes()
        .sum(model.root_size(factor).max(0.0), 2);
    linear * (model.degrees()[factor] - 1) as f64
}

/// The matrix whose row for the root a holds the coefficients of f(x) / (x - a).
pub(super) fn cofactors(ring: &LocalRing, roots: &[Element]) -> Vec<Element> {
    let times_linear =
        |f: Vec<Element>, root: &Element| ring.mul_polynomials(&f, &[ring.neg(root), ring.one()]);
    let f = roots.iter().fold(vec![ring.one()], times_linear);
    let quotient = |root: &Element| {
        let mut row = f[1..].to_vec();
        for i in (1..row.len()).rev() {
            let carried = ring.mul(&row[i], root);
            ring.add_assign(&mut row[i - 1], &carried);
        }
        row
    };
    roots.iter().flat_map(quotient).collect()
}

/// For each root a, the inverse of f'(a).
pub(super) fn inverse_derivatives(ring: &LocalRing, roots: &[Element]) -> Vec<Element> {
    let inverse = |a: &Element| {
        let times_difference = |product: Element, b: &Element| {
            let mut difference = a.clone();
            ring.sub_assign(&mut difference, b);
            ring.mul(&product, &difference)
        };
        let derivative = roots
            .iter()
            .filter(|b| *b != a)
            .fold(ring.one(), times_difference);
        ring.invert(&derivative).expect("the roots are simple")
    };
    roots.iter().map(inverse).collect()
}
