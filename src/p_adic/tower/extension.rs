//! Going up and down a totally ramified step.

use num_integer::Integer as _;

use super::basis::Basis;
use super::cells::{gather, spread};
use super::{Attempt, Ball, Doubt, LocalField, Raw};
use crate::p_adic::Error;
use crate::p_adic::{MAX_FIELD_DEGREE, MAX_RAMIFICATION, MAX_RESIDUE_DEGREE, MAX_STEM_DEGREE};

/// The totally ramified extension K(y) of degree d, where the valuation m of y in K(y) is prime to
/// d. Here π is the uniformiser of K.
pub(in crate::p_adic) struct LocalExtension {
    pub field: LocalField,
    pub root: Ball,
    /// The new uniformiser is y^s / π^t for these s and t, to this precision.
    pub exponents: (usize, i64),
    pub precision: i64,
    degree: usize,
    /// The powers of the new uniformiser, in the basis of the y^j π^i, which is ordered by valuation.
    basis: Basis,
}

impl LocalExtension {
    /// Adjoins a root of y^d - `tail`(y), whose Newton polygon is one side of coprime height and
    /// width.
    pub fn new(base: &LocalField, tail: &[Ball]) -> Attempt<Self> {
        let d = tail.len();
        let m = tail[0].valuation()?;
        let e = d * base.e;
        let width = d as i64;
        check_size(e, base.w.degree())?;
        let is_below_side = |(j, c): (i64, &Ball)| width * c.floor() < m * (width - j);
        if (0..).zip(tail).any(is_below_side) {
            return Err(Doubt::Precision);
        }
        let s = i64::extended_gcd(&m, &width).x.rem_euclid(width);
        let t = (s * m - 1) / width;
        assert!(s * m - t * width == 1, "m is prime to d");
        let s = s as usize;
        // The y^j / π^(offset j) are a basis of the integers, with valuations jm mod d.
        let offset = |j: usize| (j as i64 * m).div_euclid(width);
        let place = |j: usize| (j as i64 * m).rem_euclid(width);
        let column = |(j, power): (usize, Vec<Ball>)| {
            let entry = |(i, c): (usize, &Ball)| match c.floor() > i64::from(i32::MAX) {
                true => Ball::ZERO,
                false => base.shifted(c, offset(i) - offset(j) - t),
            };
            power.iter().enumerate().map(entry).collect::<Vec<_>>()
        };
        // The matrix of multiplication by the new uniformiser, in that basis.
        let powers = powers_of_root(base, tail).skip(s).take(d);
        let matrix: Vec<_> = powers.enumerate().map(column).collect();
        let mut power = unit_vector(base, d);
        let mut rows = Vec::new();
        let mut cap = i64::MAX;
        for _ in 0..=e {
            base.w.budget.check()?;
            let mut row = vec![0; e * base.w.cell];
            for (j, c) in power.iter().enumerate() {
                let layout = (base.w.cell, d, place(j) as usize);
                spread(&mut row, &base.raw(c, 0), layout);
                cap = cap.min(width * c.precision + place(j));
            }
            rows.push(row);
            power = transform(base, &matrix, &power);
        }
        let last = rows.pop().expect("there are e + 1 powers");
        let basis = Basis::new(&base.w, rows)?;
        let field = LocalField::new(&base.w, basis.coordinates(last), cap)?;
        let mut root = field.quotient.zero();
        root[place(1) as usize * base.w.cell] = 1;
        let mut extension = Self {
            root: field.polynomial(&basis.coordinates(root)),
            exponents: (s, t),
            degree: d,
            precision: field.cap,
            field,
            basis,
        };
        if offset(1) != 0 {
            let scale = extension.lift(&base.power(offset(1)));
            extension.root = extension.field.mul(&extension.root, &scale);
        }
        Ok(extension)
    }

    /// The same extension with a nearby uniformiser whose Eisenstein polynomial is exact, so that
    /// losses of precision do not add up in a tower.
    pub fn made_exact(self) -> Self {
        let (field, precision) = self.field.made_exact();
        let moved = self.root.shift * field.ramification() + precision;
        Self {
            root: self.root.widened(moved),
            field,
            precision,
            ..self
        }
    }

    /// An element of the base, in the extension.
    pub fn lift(&self, a: &Ball) -> Ball {
        let precision = a.precision * self.degree as i64;
        if a.may_be_zero() {
            return Ball::around_zero(precision);
        }
        let mut row = self.field.quotient.zero();
        spread(&mut row, &a.raw, (self.field.w.cell, self.degree, 0));
        let precision = precision.min(a.shift * self.field.ramification() + self.precision);
        self.field
            .ball(a.shift, self.basis.coordinates(row), precision)
    }
}

/// Refuses a field that is too large to work in.
pub(in crate::p_adic) fn check_size(e: usize, f: usize) -> Result<(), Error> {
    refuse_unless(
        e <= MAX_RAMIFICATION && e.saturating_mul(f) <= MAX_FIELD_DEGREE,
        e,
        f,
    )
}

/// The same for a field that is built with no linear algebra.
pub(super) fn check_sparse_size(e: usize, f: usize) -> Result<(), Error> {
    refuse_unless(e.saturating_mul(f) <= MAX_STEM_DEGREE, e, f)
}

fn refuse_unless(is_small: bool, e: usize, f: usize) -> Result<(), Error> {
    if is_small && f <= MAX_RESIDUE_DEGREE {
        return Ok(());
    }
    Err(Error::OutOfReach(format!(
        "a local field with ramification index {e} and residue degree {f} would have to be built"
    )))
}

fn unit_vector(field: &LocalField, d: usize) -> Vec<Ball> {
    (0..d).map(|j| field.integer(i64::from(j == 0))).collect()
}

/// 1, y, y^2, ... in the basis of the first d.
fn powers_of_root(field: &LocalField, tail: &[Ball]) -> impl Iterator<Item = Vec<Ball>> {
    std::iter::successors(Some(unit_vector(field, tail.len())), move |power| {
        let (top, lower) = power.split_last()?;
        let moved = [Ball::ZERO].into_iter().chain(lower.iter().cloned());
        let term = |(a, c)| field.add(&a, &field.mul(top, c));
        Some(moved.zip(tail).map(term).collect())
    })
}

/// The product of a matrix and a vector.
fn transform(field: &LocalField, columns: &[Vec<Ball>], vector: &[Ball]) -> Vec<Ball> {
    let entry = |i: usize| {
        let pairs = columns.iter().zip(vector);
        let terms = pairs.map(|(column, c)| field.mul(&column[i], c));
        terms.fold(Ball::ZERO, |sum, term| field.add(&sum, &term))
    };
    (0..vector.len()).map(entry).collect()
}

/// W(ρ), for an element ρ that is known to be a uniformiser of a subfield.
pub(in crate::p_adic) struct LocalSubfield {
    pub field: LocalField,
    /// The degree of the whole field over it.
    pub index: usize,
    /// The ρ^i π^j with j below the index, and their precision.
    basis: Basis,
    precision: i64,
}

impl LocalSubfield {
    pub fn new(whole: &LocalField, rho: &Ball) -> Attempt<Self> {
        let w = &whole.w;
        let index = rho.valuation()? as usize;
        let step = whole.raw(rho, 0);
        let mut rows: Vec<Raw> = (0..index)
            .map(|j| whole.raw(&whole.power(j as i64), 0))
            .collect();
        for k in 0..=whole.e - index {
            w.budget.check()?;
            rows.push(whole.quotient.mul(&rows[k], &step));
        }
        let last = rows.pop().expect("there are e + 1 rows");
        let basis = Basis::new(w, rows)?;
        let precision = rho.precision.min(whole.cap);
        let tail = gather(&basis.coordinates(last), (w.cell, index, 0));
        Ok(Self {
            field: LocalField::new(w, tail, precision / index as i64)?,
            index,
            basis,
            precision,
        })
    }

    /// The coefficients of `a` as a polynomial in π over the subfield. The terms have distinct
    /// valuations, so each is as precise as their sum.
    pub fn coefficients(&self, a: &Ball) -> Vec<Ball> {
        let field = &self.field;
        let index = self.index as i64;
        if a.may_be_zero() {
            return vec![Ball::around_zero(a.precision.div_euclid(index)); self.index];
        }
        let of_basis = a.shift * field.ramification() * index + self.precision;
        let precision = a.precision.min(of_basis);
        let all = self.basis.coordinates(a.raw.clone());
        let coefficient = |j| {
            let raw = gather(&all, (field.w.cell, self.index, j));
            field.ball(a.shift, raw, precision.div_euclid(index))
        };
        (0..self.index).map(coefficient).collect()
    }

    /// An element that is known to lie in the subfield.
    pub fn descend(&self, a: &Ball) -> Ball {
        let mut coefficients = self.coefficients(a);
        let is_inside = coefficients[1..].iter().all(Ball::may_be_zero);
        assert!(is_inside, "not in the subfield");
        coefficients.swap_remove(0)
    }
}
