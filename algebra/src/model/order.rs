//! An order of the field Q\[a\]/(f), with the products of its basis elements.

use rug::Integer;

use super::{Enlargement, Scaled, scalar};
use crate::exact::Poly;
use crate::flint::matrix::Matrix;
use crate::flint::polynomial::ZPoly;

/// A lattice that contains Z^n, by the rows of a matrix over a denominator.
pub(super) struct Lattice {
    pub basis: Matrix,
    pub denominator: Integer,
}

impl Lattice {
    /// Z^n with the fractions of some enlargements. Their moduli are coprime, so a sum of one
    /// fraction from each generates as much as its terms do.
    pub fn above(n: usize, parts: &[Enlargement]) -> Self {
        let denominator: Integer = parts.iter().map(|part| &part.modulus).product();
        let mut sums = vec![vec![Integer::new(); n]; n];
        for part in parts {
            let cofactor = Integer::from(&denominator / &part.modulus);
            for (sum, vector) in sums.iter_mut().zip(&part.vectors) {
                (sum.iter_mut().zip(vector)).for_each(|(s, c)| *s += c * &cofactor);
            }
        }
        let basis = match parts {
            [] => scalar(n, &denominator),
            _ => Matrix::hermite(&sums, n, &denominator),
        };
        Self { basis, denominator }
    }

    /// The coordinates of the unit vectors in this basis.
    pub fn inverse(&self) -> Option<Matrix> {
        let [n, _] = self.basis.shape();
        let (inverse, d) = self.basis.solve(&scalar(n, &self.denominator))?;
        Some(inverse.over(&d))
    }
}

/// Elements are rows of coordinates in its basis.
pub(super) struct Order {
    /// Its basis, in the powers of a.
    pub lattice: Lattice,
    /// For each basis element, the matrix of multiplication by it.
    pub table: Vec<Matrix>,
    /// The elements 1 and a.
    known: Matrix,
}

impl Order {
    /// The lattice must be a ring.
    pub fn new(f: &ZPoly, lattice: Lattice) -> Option<Self> {
        let n = f.degree();
        let inverse = lattice.inverse()?;
        let square = lattice.denominator.clone().square();
        let basis = Vec::from_iter(lattice.basis.rows().iter().map(|row| ZPoly::new(row)));
        let products_with_earlier = |i: usize| {
            let row = |other: &ZPoly| {
                let product = (&basis[i] * other).remainder(f);
                (0..n).map(|k| product.coefficient(k)).collect()
            };
            let rows = Vec::from_iter(basis[..=i].iter().map(row));
            (&Matrix::new(&rows) * &inverse).over(&square).rows()
        };
        let products = Vec::from_iter((0..n).map(products_with_earlier));
        let matrix = |i: usize| {
            let rows = (0..n).map(|j| products[i.max(j)][i.min(j)].clone());
            Matrix::new(&Vec::from_iter(rows))
        };
        Some(Self {
            table: (0..n).map(matrix).collect(),
            known: Matrix::new(&inverse.rows()[..2]),
            lattice,
        })
    }

    pub fn multiplication(&self, element: &[Integer]) -> Matrix {
        Matrix::combination(element, &self.table)
    }

    /// The same order or a larger one, whose basis is given in that of this one.
    pub fn rebased(&self, new: &Lattice) -> Option<Self> {
        let inverse = new.inverse()?;
        let square = new.denominator.clone().square();
        let matrix = |row: &Vec<Integer>| {
            (&(&new.basis * &self.multiplication(row)) * &inverse).over(&square)
        };
        Some(Self {
            table: new.basis.rows().iter().map(matrix).collect(),
            known: &self.known * &inverse,
            lattice: Lattice {
                basis: &new.basis * &self.lattice.basis,
                denominator: Integer::from(&new.denominator * &self.lattice.denominator),
            },
        })
    }

    /// An element as a polynomial in a.
    pub fn in_powers(&self, element: &[Integer]) -> Scaled {
        let numerator = &Matrix::new(&[element.to_vec()]) * &self.lattice.basis;
        let denominator = self.lattice.denominator.clone();
        (Poly::new(numerator.rows().remove(0)), denominator)
    }

    /// The root a as a polynomial in an element, if that generates the field.
    pub fn root_in_powers_of(&self, element: &[Integer]) -> Option<Scaled> {
        let multiplication = self.multiplication(element);
        let known = self.known.rows();
        let next = |power: &Matrix| Some(power * &multiplication);
        let powers = std::iter::successors(Some(Matrix::new(&known[..1])), next);
        let rows = Vec::from_iter(powers.take(element.len()).flat_map(|power| power.rows()));
        let root = Matrix::new(&known[1..]).transpose();
        let (column, d) = Matrix::new(&rows).transpose().solve(&root)?;
        Some((Poly::new(column.rows().concat()), d))
    }
}
