//! Going up and down a totally ramified step.

use super::basis::Basis;
use super::{Attempt, Doubt, Element, Field, Raw};
use crate::p_adic::Error;
use crate::p_adic::{MAX_FIELD_DEGREE, MAX_RAMIFICATION, MAX_RESIDUE_DEGREE};

/// K(y), where y has degree d over K and a valuation m, in K(y), that is prime to d.
pub(in crate::p_adic) struct Extension {
    pub field: Field,
    pub root: Element,
    /// The new uniformiser is y^s / π^t, for these s and t.
    pub exponents: (usize, i64),
    degree: usize,
    /// Its powers, in the basis of the y^j π^i, which is ordered by valuation.
    basis: Basis,
}

impl Extension {
    /// Adjoins a root of y^d - `tail`(y), whose Newton polygon is one side of coprime height and
    /// width.
    pub fn new(base: &Field, tail: &[Element]) -> Attempt<Self> {
        let (d, m) = (tail.len(), tail[0].valuation()?);
        let (e, width) = (d * base.e, d as i64);
        check_size(e, base.w.degree())?;
        if (0..)
            .zip(tail)
            .any(|(j, c)| width * c.floor() < m * (width - j))
        {
            return Err(Doubt::Precision);
        }
        let s = (1..width)
            .find(|s| (s * m - 1) % width == 0)
            .expect("m is prime to d");
        let (s, t) = (s as usize, (s * m - 1) / width);
        // The y^j / π^(offset j) are a basis of the integers, with valuations jm mod d.
        let offset = |j: usize| (j as i64 * m).div_euclid(width);
        let place = |j: usize| (j as i64 * m).rem_euclid(width);
        let column = |(j, power): (usize, Vec<Element>)| {
            let entry = |(i, c): (usize, &Element)| match c.floor() > i64::from(i32::MAX) {
                true => Element::ZERO,
                false => base.shifted(c, offset(i) - offset(j) - t),
            };
            power.iter().enumerate().map(entry).collect::<Vec<_>>()
        };
        let matrix: Vec<_> = powers_of_root(base, tail)
            .skip(s)
            .take(d)
            .enumerate()
            .map(column)
            .collect();
        let (mut power, mut rows, mut cap) = (unit_vector(base, d), Vec::new(), i64::MAX);
        for _ in 0..=e {
            base.w.budget.check()?;
            let mut row = vec![0; e * base.w.cell];
            for (j, c) in power.iter().enumerate() {
                spread(
                    &mut row,
                    &base.raw(c, 0),
                    (base.w.cell, d, place(j) as usize),
                );
                cap = cap.min(width * c.precision + place(j));
            }
            rows.push(row);
            power = transform(base, &matrix, &power);
        }
        let last = rows.pop().expect("there are e + 1 powers");
        let basis = Basis::new(&base.w, rows)?;
        let field = Field::new(&base.w, basis.coordinates(last), cap)?;
        let mut root = field.quotient.zero();
        root[place(1) as usize * base.w.cell] = 1;
        let mut extension = Self {
            root: field.polynomial(&basis.coordinates(root)),
            exponents: (s, t),
            degree: d,
            field,
            basis,
        };
        if offset(1) != 0 {
            let scale = extension.lift(&base.power(offset(1)));
            extension.root = extension.field.mul(&extension.root, &scale);
        }
        Ok(extension)
    }

    /// An element of the base, in the extension.
    pub fn lift(&self, a: &Element) -> Element {
        let precision = a.precision * self.degree as i64;
        if a.may_be_zero() {
            return Element::around_zero(precision);
        }
        let mut row = self.field.quotient.zero();
        spread(&mut row, &a.raw, (self.field.w.cell, self.degree, 0));
        self.field
            .ball(a.shift, self.basis.coordinates(row), precision)
    }
}

/// Refuses a field that is too large to work in.
pub(in crate::p_adic) fn check_size(e: usize, f: usize) -> Result<(), Error> {
    if e <= MAX_RAMIFICATION && f <= MAX_RESIDUE_DEGREE && e.saturating_mul(f) <= MAX_FIELD_DEGREE {
        return Ok(());
    }
    Err(Error::OutOfReach(format!(
        "an extension of Q_p with ramification index {e} and residue degree {f} would have to be built"
    )))
}

/// Writes the cells of `from` to the cells first, first + step, ... of `row`.
fn spread(row: &mut [u64], from: &[u64], (cell, step, first): (usize, usize, usize)) {
    let targets = row.chunks_exact_mut(cell).skip(first).step_by(step);
    targets
        .zip(from.chunks_exact(cell))
        .for_each(|(to, c)| to.copy_from_slice(c));
}

fn unit_vector(field: &Field, d: usize) -> Vec<Element> {
    (0..d).map(|j| field.integer(i64::from(j == 0))).collect()
}

/// 1, y, y^2, ... in the basis of the first d.
fn powers_of_root(field: &Field, tail: &[Element]) -> impl Iterator<Item = Vec<Element>> {
    std::iter::successors(Some(unit_vector(field, tail.len())), move |power| {
        let (top, lower) = power.split_last()?;
        let moved = [Element::ZERO].into_iter().chain(lower.iter().cloned());
        Some(
            moved
                .zip(tail)
                .map(|(a, c)| field.add(&a, &field.mul(top, c)))
                .collect(),
        )
    })
}

fn transform(field: &Field, columns: &[Vec<Element>], vector: &[Element]) -> Vec<Element> {
    let entry = |i: usize| {
        let terms = columns
            .iter()
            .zip(vector)
            .map(|(column, c)| field.mul(&column[i], c));
        terms.fold(Element::ZERO, |sum, term| field.add(&sum, &term))
    };
    (0..vector.len()).map(entry).collect()
}

/// W(ρ), for an element ρ that is known to be a uniformiser of a subfield.
pub(in crate::p_adic) struct Subfield {
    pub field: Field,
    /// The degree of the whole field over it.
    pub index: usize,
    /// The ρ^i π^j with j below the index, and their precision.
    basis: Basis,
    precision: i64,
}

impl Subfield {
    pub fn new(whole: &Field, rho: &Element) -> Attempt<Self> {
        let (w, index, step) = (&whole.w, rho.valuation()? as usize, whole.raw(rho, 0));
        let mut rows: Vec<Raw> = (0..index)
            .map(|j| whole.raw(&whole.power(j as i64), 0))
            .collect();
        for k in 0..=whole.e - index {
            w.budget.check()?;
            rows.push(whole.quotient.mul(&rows[k], &step));
        }
        let last = rows.pop().expect("there are e + 1 rows");
        let (basis, precision) = (Basis::new(w, rows)?, rho.precision.min(whole.cap));
        let tail = gather(&basis.coordinates(last), (w.cell, index, 0));
        Ok(Self {
            field: Field::new(w, tail, precision / index as i64)?,
            index,
            basis,
            precision,
        })
    }

    /// The coefficients of `a` as a polynomial in π over the subfield. The terms have distinct
    /// valuations, so each is as precise as their sum.
    pub fn coefficients(&self, a: &Element) -> Vec<Element> {
        let (field, index) = (&self.field, self.index as i64);
        if a.may_be_zero() {
            return vec![Element::around_zero(a.precision.div_euclid(index)); self.index];
        }
        let precision = a
            .precision
            .min(a.shift * field.ramification() * index + self.precision);
        let all = self.basis.coordinates(a.raw.clone());
        let coefficient = |j| {
            let raw = gather(&all, (field.w.cell, self.index, j));
            field.ball(a.shift, raw, precision.div_euclid(index))
        };
        (0..self.index).map(coefficient).collect()
    }

    /// An element that is known to lie in the subfield.
    pub fn descend(&self, a: &Element) -> Element {
        let mut coefficients = self.coefficients(a);
        assert!(
            coefficients[1..].iter().all(Element::may_be_zero),
            "not in the subfield"
        );
        coefficients.swap_remove(0)
    }
}

/// The cells first, first + step, ... of `row`.
fn gather(row: &[u64], (cell, step, first): (usize, usize, usize)) -> Raw {
    row.chunks_exact(cell)
        .skip(first)
        .step_by(step)
        .flatten()
        .copied()
        .collect()
}
