//! Finite fields over the residue field k of the ground field.

use std::rc::Rc;

use algebra::p_adic::{GaloisField, ZPoly};
use rug::Integer;
use rug::ops::Pow;

/// A finite field, with an embedding of k.
#[derive(Clone)]
pub(crate) struct Residues {
    pub field: Rc<GaloisField>,
    /// The image of the generator of k.
    pub constants: ZPoly,
    /// The degree of k over GF(p).
    pub below: usize,
}

impl Residues {
    /// k itself.
    pub fn new(field: GaloisField) -> Self {
        Self {
            constants: field.reduce(&ZPoly::small(&[0, 1])),
            below: field.degree(),
            field: Rc::new(field),
        }
    }

    /// The extension of k, which is this field, that has a given degree over GF(p).
    pub fn extension(&self, degree: usize) -> Self {
        if degree == self.below {
            return self.clone();
        }
        let field = GaloisField::of_degree(self.field.p(), degree);
        Self {
            constants: match self.below {
                1 => ZPoly::default(),
                _ => generator_in(&self.field, &field),
            },
            field: Rc::new(field),
            below: self.below,
        }
    }

    /// The degree over k.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.below
    }

    /// The number of elements of k.
    pub fn q(&self) -> Integer {
        self.field.p().pow(self.below as u32).into()
    }

    /// The image of an element of k.
    pub fn constant(&self, c: &ZPoly) -> ZPoly {
        self.field.evaluate(c, &self.constants)
    }

    /// The c_j in k with w^m = c_0 + c_1 w + ..., for the degree m of w over k.
    pub fn relation(&self, w: &ZPoly) -> Vec<ZPoly> {
        let field = &self.field;
        let q = self.q();
        let conjugates = std::iter::successors(Some(field.pow(w, &q)), |a| Some(field.pow(a, &q)));
        let m = 1 + conjugates.take_while(|a| a != w).count();
        let basis = product_basis(field, (&self.constants, self.below), (w, m));
        let coordinates = field.coordinates(&field.pow(w, m), &basis);
        coordinates.chunks(self.below).map(ZPoly::new).collect()
    }

    /// Whether z satisfies such a relation, which may come from another field over k.
    pub fn satisfies(&self, relation: &[ZPoly], z: &ZPoly) -> bool {
        let step = |sum, c| self.field.reduce(&(&(&sum * z) - &self.constant(c)));
        relation.iter().rfold(ZPoly::small(&[1]), step).is_zero()
    }
}

/// The products a^i b^j, for i below l and j below m, where i varies fastest.
pub(super) fn product_basis(
    field: &GaloisField,
    (a, l): (&ZPoly, usize),
    (b, m): (&ZPoly, usize),
) -> Vec<ZPoly> {
    let mut basis = vec![ZPoly::small(&[1])];
    for i in 1..l * m {
        basis.push(match i.checked_sub(l) {
            None => field.mul(&basis[i - 1], a),
            Some(earlier) => field.mul(&basis[earlier], b),
        });
    }
    basis
}

/// A root of a monic polynomial that splits in the field.
pub(super) fn root(field: &GaloisField, f: &[ZPoly]) -> ZPoly {
    field.reduce(&(&ZPoly::default() - &field.factor(f)[0].0[0]))
}

/// An image of the generator of a subfield.
pub(super) fn generator_in(subfield: &GaloisField, field: &GaloisField) -> ZPoly {
    let modulus = subfield.modulus().coefficients();
    root(field, &Vec::from_iter(modulus.iter().map(ZPoly::constant)))
}

/// The element with these coordinates over GF(p).
pub(super) fn from_words(coordinates: &[u64]) -> ZPoly {
    ZPoly::new(&Vec::from_iter(coordinates.iter().map(|&c| c.into())))
}

/// The first coordinates of a reduced element, for a prime that fits a word.
pub(super) fn words(a: &ZPoly, count: usize) -> Vec<u64> {
    let coordinate = |i| a.coefficient(i).to_u64_wrapping();
    (0..count).map(coordinate).collect()
}
