//! Zassenhaus's Round 2. An order O is maximal at a prime q unless the multipliers of the radical I
//! of qO form a larger ring. For a composite q they still form a ring of algebraic integers.

use rug::Integer;

use super::moduli::{Moduli, Unsplit, invert};
use super::order::{Lattice, Order};
use super::{Enlargement, scalar};
use crate::flint::matrix::Matrix;

type Vectors = Vec<Vec<Integer>>;

/// One round at each modulus that is still open.
pub(super) fn enlargements(order: &Order, moduli: &mut Moduli) -> Vec<Enlargement> {
    let mut parts = Vec::new();
    moduli.visit(|q| {
        let vectors = multipliers(order, radical(order, q)?, q)?;
        let gain = (!vectors.is_empty()).then_some(vectors.len());
        let modulus = q.clone();
        parts.extend(gain.map(|_| Enlargement { modulus, vectors }));
        Ok(gain)
    });
    parts
}

/// A basis of I/qO: the kernel of the trace form, or for a small prime that of a power of Frobenius.
fn radical(order: &Order, q: &Integer) -> Unsplit<Vectors> {
    let n = order.table.len();
    let Some(p) = q.to_usize().filter(|&p| p <= n) else {
        let traces = Vec::from_iter(order.table.iter().map(|matrix| vec![matrix.trace()]));
        let traces = Matrix::new(&traces);
        let row = |matrix: &Matrix| (matrix * &traces).rows().concat();
        return kernel(
            &Matrix::new(&Vec::from_iter(order.table.iter().map(row))),
            q,
        );
    };
    let power = |(unit, matrix): (Vec<Integer>, &Matrix)| {
        let matrix = matrix.modulo(q);
        let power = (1..p).fold(Matrix::new(&[unit]), |x, _| (&x * &matrix).modulo(q));
        power.rows().remove(0)
    };
    let units = scalar(n, &1.into()).rows().into_iter();
    let mut frobenius = Matrix::new(&Vec::from_iter(units.zip(&order.table).map(power)));
    let mut exponent = p;
    while exponent < n {
        frobenius = (&frobenius * &frobenius).modulo(q);
        exponent *= exponent;
    }
    kernel(&frobenius, q)
}

/// A basis modulo q of the x in I for which xI lies in qI.
fn multipliers(order: &Order, radical: Vectors, q: &Integer) -> Unsplit<Vectors> {
    if radical.is_empty() {
        return Ok(radical);
    }
    let ideal = Lattice {
        basis: Matrix::hermite(&radical, order.table.len(), q),
        denominator: q.clone(),
    };
    let Some(coordinates) = ideal.inverse() else {
        return Ok(Vec::new());
    };
    let mut kept = Matrix::new(&radical);
    for element in &radical {
        let products = &(&kept * &order.multiplication(element)) * &coordinates;
        let residues = products.over(q).modulo(q);
        if !residues.is_zero() {
            let combinations = kernel(&residues, q)?;
            if combinations.is_empty() {
                return Ok(combinations);
            }
            kept = (&Matrix::new(&combinations) * &kept).modulo(q);
        }
    }
    Ok(kept.rows())
}

/// A basis of the relations among the rows modulo q, by Gaussian elimination.
fn kernel(matrix: &Matrix, q: &Integer) -> Unsplit<Vectors> {
    let [height, width] = matrix.shape();
    let mut pivots: Vec<(usize, Vec<Integer>)> = Vec::new();
    let mut relations = Vec::new();
    for (i, mut row) in matrix.modulo(q).rows().into_iter().enumerate() {
        row.extend((0..height).map(|j| Integer::from(i == j)));
        for (column, pivot) in &pivots {
            let c = Integer::from(row[*column].modulo_ref(q));
            if !c.is_zero() {
                row.iter_mut().zip(pivot).for_each(|(a, b)| *a -= &c * b);
            }
        }
        row.iter_mut().for_each(|a| a.modulo_mut(q));
        match row[..width].iter().position(|a| !a.is_zero()) {
            None => relations.push(row.split_off(width)),
            Some(column) => {
                let inverse = invert(&row[column], q)?;
                let scaled = row.into_iter().map(|a| (a * &inverse).modulo(q));
                pivots.push((column, scaled.collect()));
            }
        }
    }
    Ok(relations)
}
