//! A tower of extensions, as one extension by a primitive element that is never printed.

use std::sync::Arc;

use super::extension::Extension;
use super::fractions::{Fraction, FractionOf, Fractions, Order};
use super::poly::{self, Poly};
use super::quotient::Quotient;
use super::ring::{Field, Ring, RingElement, Ufd};

/// Coordinates over the ground field.
type Vector<R> = Vec<Fraction<<R as Ring>::Element>>;

/// The basis of products of powers of the levels' generators. The first varies fastest.
#[derive(Debug)]
pub(super) struct Tower<R: Ufd> {
    /// The name and degree of each level.
    pub levels: Vec<(char, usize)>,
    /// The powers of the primitive element, in that basis.
    pub powers: Vec<Vector<R>>,
}

/// The combination of some rows.
pub(super) fn combination<R: Ufd>(
    ground: &Fractions<R>,
    coefficients: &[Fraction<R::Element>],
    rows: &[Vector<R>],
) -> Vector<R> {
    let mut sum = vec![ground.zero(); rows[0].len()];
    for (c, row) in coefficients.iter().zip(rows).filter(|(c, _)| !c.is_zero()) {
        for (total, entry) in sum
            .iter_mut()
            .zip(row)
            .filter(|(_, entry)| !entry.is_zero())
        {
            ground.add_assign(total, &ground.mul(c, entry));
        }
    }
    sum
}

/// The inverse of a square matrix, by Bareiss's elimination, which keeps the entries integral.
fn inverse<R: Ufd>(ground: &Fractions<R>, matrix: &[Vector<R>]) -> Option<Vec<Vector<R>>> {
    let ring = ground.order();
    let n = matrix.len();
    let augmented = |(i, row): (usize, &Vector<R>)| {
        let (row, denominator) = ground.clear_denominators(row);
        let mut row = row.into_vec();
        row.resize(2 * n, ring.zero());
        row[n + i] = denominator;
        row
    };
    let mut rows = Vec::from_iter(matrix.iter().enumerate().map(augmented));
    let mut previous = ring.one();
    for k in 0..n {
        let pivot = (k..n).find(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, pivot);
        let pivot = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != k) {
            let factor = row[k].clone();
            for (entry, other) in row.iter_mut().zip(&pivot).skip(k) {
                let minor = ring.sub(&ring.mul(entry, &pivot[k]), &ring.mul(&factor, other));
                *entry = ring.quotient(&minor, &previous);
            }
        }
        previous = pivot[k].clone();
    }
    let divided = |row: Vec<_>| {
        row.into_iter()
            .skip(n)
            .map(|c| ground.fraction(c, previous.clone()))
            .collect()
    };
    Some(rows.into_iter().map(divided).collect())
}

/// Appends an element, as a polynomial in the last level over those before.
pub(super) fn write<R: Ufd>(
    ground: &Fractions<R>,
    levels: &[(char, usize)],
    coordinates: &[Fraction<R::Element>],
    out: &mut String,
) {
    let first = out.len();
    for (position, c) in coordinates
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero())
    {
        let exponent = |rest: &mut usize, &(letter, degree): &(char, usize)| {
            Some((letter, std::mem::replace(rest, *rest / degree) % degree))
        };
        let powers = levels
            .iter()
            .scan(position, exponent)
            .filter(|&(_, e)| e > 0);
        poly::write_term(ground, c, powers, first, out);
    }
    if out.len() == first {
        out.push('0');
    }
}

/// A field with one more level.
pub struct Adjoined<R: Ufd> {
    /// The new field.
    pub field: Fractions<Extension<R>>,
    below: Extension<R>,
    /// The basis of the levels, in the powers of the primitive element.
    inverse: Vec<Vector<R>>,
}

impl<R: Ufd> Adjoined<R> {
    /// Adjoins a root of an irreducible, separable h. That root plus all but a few multiples of the
    /// primitive element below is primitive.
    pub fn new(
        below: &Fractions<Extension<R>>,
        h: &[FractionOf<Extension<R>>],
        name: char,
    ) -> Self {
        let order = below.order();
        let ground = Fractions::new(order.scalars().clone());
        let ring = Quotient::new(below.clone(), below.monic(h), name);
        let degree = (h.len() - 1) * order.degree();
        let mut levels = order.levels();
        levels.push((name, h.len() - 1));
        let flat = |element: Poly<_>| {
            let mut coordinates =
                Vec::from_iter(element.iter().flat_map(|c| order.level_coordinates(c)));
            coordinates.resize(degree, ground.zero());
            coordinates
        };
        let attempt = |k: u64| {
            let shift = below.times_scalar(&order.generator(), Some(&order.scalars().nth(k)));
            let primitive = ring.add(&ring.generator(), &Poly::constant(shift.into()));
            let powers =
                std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &primitive)));
            let mut powers = Vec::from_iter(powers.take(degree + 1).map(flat));
            let top = powers.pop()?;
            Some((inverse(&ground, &powers)?, powers, top))
        };
        let (inverse, powers, top) = (0..).find_map(attempt).expect("the extension is separable");
        let mut modulus = combination(&ground, &top, &inverse);
        modulus.iter_mut().for_each(|c| ground.negate(c));
        modulus.push(ground.one());
        let tower = Arc::new(Tower { levels, powers });
        Self {
            field: Fractions::new(Extension::new(&ground, &modulus, name).printed_in(tower)),
            below: order.clone(),
            inverse,
        }
    }

    /// The image of a polynomial in the new root, of a degree below that of h.
    pub fn image(&self, f: &[FractionOf<Extension<R>>]) -> FractionOf<Extension<R>> {
        let field = &self.field;
        let ground = Fractions::new(self.below.scalars().clone());
        let coordinates = Vec::from_iter(f.iter().flat_map(|c| self.below.level_coordinates(c)));
        let in_primitive = combination(&ground, &coordinates, &self.inverse);
        let divided = |(i, c)| ground.quotient(c, &ground.pow(field.order().scale(), i));
        let in_generator = Vec::from_iter(in_primitive.iter().enumerate().map(divided));
        let (numerator, denominator) = ground.clear_denominators(&in_generator);
        field.fraction(numerator, denominator)
    }
}
